#include "app/model/session.h"

#include <sys/resource.h>
#include <unistd.h>

/* While playing, there is no use in more news than a screen shows. */
enum { NEWS_INTERVAL = G_USEC_PER_SEC / 30 };

/* A command with the strings that it points to. */
typedef struct {
    CwWorkerCommand command;
    char *id, *text;
} Letter;

typedef struct {
    GSource source;
    CwWorker *worker;
} Postman;

struct CwWorker {
    GThread *thread;
    GAsyncQueue *letters, *news;
    GSource *postman;
    CwNewsFunc on_news;
    GObject *listener;
    int n_sent;    /* main thread only */
    int is_ending; /* atomic */

    GMutex lock;               /* guards the next two */
    GCancellable *cancellable; /* of the work in hand */
    gboolean is_own_work;      /* a step while playing, which nobody is waiting for */
};

static void free_letter(gpointer data)
{
    Letter *letter = data;
    g_clear_object(&letter->command.file);
    g_clear_pointer(&letter->command.import, cw_import_unref);
    g_free(letter->id);
    g_free(letter->text);
    g_free(letter);
}

static void free_news(gpointer data)
{
    CwNews *news = data;
    g_clear_pointer(&news->snapshot, cw_snapshot_unref);
    g_clear_pointer(&news->scene, cw_scene_unref);
    g_clear_pointer(&news->import, cw_import_unref);
    g_clear_pointer(&news->offers, g_ptr_array_unref);
    g_clear_pointer(&news->pinned, cw_comparison_unref);
    g_clear_object(&news->folder);
    g_free(news->fingerprint);
    g_free(news->id);
    g_free(news->message);
    g_free(news);
}

static GCancellable *begin_work(CwWorker *worker, gboolean is_own_work)
{
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&worker->lock);
    g_cancellable_reset(worker->cancellable);
    worker->is_own_work = is_own_work;
    /* A command may have come in just before the reset. */
    if (g_atomic_int_get(&worker->is_ending) ||
        (is_own_work && g_async_queue_length(worker->letters) > 0))
        g_cancellable_cancel(worker->cancellable);
    return worker->cancellable;
}

typedef struct {
    gint64 next_step, last_news; /* µs */

    int n_obeyed;
} Pace;

static void post(CwWorker *worker, const CwSession *session, Pace *pace, CwNews *news)
{
    cw_session_describe(session, news);
    news->n_obeyed = pace->n_obeyed;
    pace->last_news = g_get_monotonic_time();
    g_async_queue_push(worker->news, news);
    g_source_set_ready_time(worker->postman, 0);
}

static void play(CwWorker *worker, CwSession *session, Pace *pace)
{
    CwNews *news = g_new0(CwNews, 1);
    const gint64 now = g_get_monotonic_time();
    const gint64 period = session->speed > 0 ? G_USEC_PER_SEC / session->speed : 0;
    pace->next_step = MAX(pace->next_step + period, now + period / 2);
    cw_session_play_step(session, begin_work(worker, TRUE), news);
    const gboolean window_keeps_up = g_async_queue_length(worker->news) <= 0;
    if (!session->is_playing || period >= NEWS_INTERVAL ||
        (window_keeps_up && g_get_monotonic_time() - pace->last_news >= NEWS_INTERVAL))
        post(worker, session, pace, news);
    else
        free_news(news);
}

static Letter *wait_for_letter(CwWorker *worker, const CwSession *session, const Pace *pace)
{
    if (!session->is_playing)
        return g_async_queue_pop(worker->letters);
    const gint64 wait = pace->next_step - g_get_monotonic_time();
    return wait > 0 ? g_async_queue_timeout_pop(worker->letters, (guint64)wait)
                    : g_async_queue_try_pop(worker->letters);
}

/* The solver's threads fill every core, and must yield to the one that draws. They inherit this. */
static void give_way_to_the_window(void)
{
#ifdef __linux__ /* Elsewhere a priority belongs to the whole process. */
    const id_t thread = (id_t)gettid();
    setpriority(PRIO_PROCESS, thread, getpriority(PRIO_PROCESS, thread) + 10);
#endif
}

static gpointer work(gpointer data)
{
    CwWorker *worker = data;
    give_way_to_the_window();
    g_auto(CwSession) session = cw_session_start();
    Pace pace = {0};
    while (!g_atomic_int_get(&worker->is_ending)) {
        Letter *letter = wait_for_letter(worker, &session, &pace);
        if (letter == NULL) {
            play(worker, &session, &pace);
            continue;
        }
        CwNews *news = g_new0(CwNews, 1);
        cw_session_obey(&session, &letter->command, begin_work(worker, FALSE), news);
        free_letter(letter);
        pace.n_obeyed++;
        pace.next_step = MIN(pace.next_step, g_get_monotonic_time() + NEWS_INTERVAL);
        /* A burst of key presses is obeyed in full, but need not be shown in full. */
        if (news->kind == CW_NEWS_PROGRESS && g_async_queue_length(worker->letters) > 0 &&
            g_async_queue_length(worker->news) > 0)
            free_news(news);
        else
            post(worker, &session, &pace, news);
    }
    return NULL;
}

static gboolean deliver(GSource *source, GSourceFunc callback G_GNUC_UNUSED,
                        gpointer data G_GNUC_UNUSED)
{
    CwWorker *worker = ((Postman *)source)->worker;
    g_source_set_ready_time(source, -1);
    /* The listener may free the worker, which destroys this source. */
    for (int left = g_async_queue_length(worker->news); left > 0 && !g_source_is_destroyed(source);
         left--) {
        CwNews *news = g_async_queue_pop(worker->news);
        worker->on_news(worker->listener, news);
        free_news(news);
    }
    return G_SOURCE_CONTINUE;
}

CwWorker *cw_worker_new(CwNewsFunc on_news, GObject *listener)
{
    static GSourceFuncs functions = {.dispatch = deliver};
    CwWorker *worker = g_new0(CwWorker, 1);
    worker->on_news = on_news;
    worker->listener = listener;
    worker->letters = g_async_queue_new_full(free_letter);
    worker->news = g_async_queue_new_full(free_news);
    worker->cancellable = g_cancellable_new();
    g_mutex_init(&worker->lock);
    worker->postman = g_source_new(&functions, sizeof(Postman));
    ((Postman *)worker->postman)->worker = worker;
    /* GDK's priority for drawing, so that the two take turns and neither can starve the other. */
    g_source_set_priority(worker->postman, G_PRIORITY_HIGH_IDLE + 20);
    g_source_attach(worker->postman, NULL);
    worker->thread = g_thread_new("solver", work, worker);
    return worker;
}

void cw_worker_free(CwWorker *worker)
{
    g_atomic_int_set(&worker->is_ending, TRUE);
    cw_worker_send(worker, (CwWorkerCommand){.kind = CW_COMMAND_QUIT});
    cw_worker_cancel(worker);
    g_thread_join(worker->thread);
    g_source_destroy(worker->postman);
    g_source_unref(worker->postman);
    g_async_queue_unref(worker->letters);
    g_async_queue_unref(worker->news);
    g_object_unref(worker->cancellable);
    g_mutex_clear(&worker->lock);
    g_free(worker);
}

int cw_worker_send(CwWorker *worker, CwWorkerCommand command)
{
    Letter *letter = g_new(Letter, 1);
    *letter = (Letter){command, g_strdup(command.id), g_strdup(command.text)};
    letter->command.id = letter->id;
    letter->command.text = letter->text;
    if (command.file != NULL)
        g_object_ref(command.file);
    if (command.import != NULL)
        cw_import_ref(command.import);

    /* Playing gives way to any command, but a step that was asked for is always finished. */
    g_mutex_lock(&worker->lock);
    if (worker->is_own_work && command.kind != CW_COMMAND_SPEED)
        g_cancellable_cancel(worker->cancellable);
    g_async_queue_push(worker->letters, letter);
    g_mutex_unlock(&worker->lock);
    return ++worker->n_sent;
}

void cw_worker_cancel(CwWorker *worker)
{
    g_mutex_lock(&worker->lock);
    g_cancellable_cancel(worker->cancellable);
    g_mutex_unlock(&worker->lock);
}
