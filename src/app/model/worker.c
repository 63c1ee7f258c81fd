#include "app/model/worker.h"

#include "app/model/commands.h"

#include <sys/resource.h>
#include <unistd.h>

/* While playing, there is no use in more news than a screen shows. */
enum { NEWS_INTERVAL = G_USEC_PER_SEC / 30 };

/* A command with the strings that it points to. */
typedef struct {
    CwWorkerCommand command;
    char *id, *text;
} QueuedCommand;

typedef struct {
    GSource source;
    CwWorker *worker;
} NewsSource;

struct CwWorker {
    GThread *thread;
    GAsyncQueue *commands, *news;
    GSource *news_source;
    CwNewsFunc on_news;
    GObject *listener;
    int n_sent;    /* main thread only */
    int is_ending; /* atomic */

    GMutex lock;               /* guards the next two */
    GCancellable *cancellable; /* of the work in hand */
    gboolean is_play_step;     /* a step while playing, which nobody is waiting for */
};

static void free_queued(gpointer data)
{
    QueuedCommand *queued = data;
    g_clear_object(&queued->command.file);
    g_clear_pointer(&queued->command.import, cw_import_unref);
    g_clear_pointer(&queued->command.slide_edit.slide, cw_slide_unref);
    g_free(queued->id);
    g_free(queued->text);
    g_free(queued);
}

static void free_news(gpointer data)
{
    CwNews *news = data;
    g_clear_pointer(&news->staging, cw_staging_unref);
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

/* Makes the cancellable ready for the next piece of work. */
static void begin_work(CwWorker *worker, gboolean is_play_step)
{
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&worker->lock);
    g_cancellable_reset(worker->cancellable);
    worker->is_play_step = is_play_step;
    /* A command may have come in just before the reset. */
    if (g_atomic_int_get(&worker->is_ending) ||
        (is_play_step && g_async_queue_length(worker->commands) > 0))
        g_cancellable_cancel(worker->cancellable);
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
    g_source_set_ready_time(worker->news_source, 0);
}

static void play(CwWorker *worker, CwSession *session, Pace *pace)
{
    CwNews *news = g_new0(CwNews, 1);
    const gint64 now = g_get_monotonic_time();
    const gint64 period =
        session->speed > 0 && !cw_session_is_steady(session) ? G_USEC_PER_SEC / session->speed : 0;
    pace->next_step = MAX(pace->next_step + period, now + period / 2);
    begin_work(worker, TRUE);
    cw_session_play_step(session, news);
    const gboolean window_keeps_up = g_async_queue_length(worker->news) <= 0;
    if (!session->is_playing || period >= NEWS_INTERVAL ||
        (window_keeps_up && g_get_monotonic_time() - pace->last_news >= NEWS_INTERVAL))
        post(worker, session, pace, news);
    else
        free_news(news);
}

static QueuedCommand *wait_for_command(CwWorker *worker, const CwSession *session, const Pace *pace)
{
    if (!session->is_playing)
        return g_async_queue_pop(worker->commands);
    const gint64 wait = pace->next_step - g_get_monotonic_time();
    return wait > 0 ? g_async_queue_timeout_pop(worker->commands, (guint64)wait)
                    : g_async_queue_try_pop(worker->commands);
}

/* The solver's threads fill every core, and must yield to the one that draws. They inherit this. */
static void give_way_to_the_window(void)
{
#ifdef __linux__ /* Elsewhere a priority belongs to the whole process. */
    const id_t thread = (id_t)gettid();
    setpriority(PRIO_PROCESS, thread, getpriority(PRIO_PROCESS, thread) + 10);
#endif
}

/* Carries out a command, and brings up to date what depends on it. */
static void obey(CwSession *session, const CwWorkerCommand *command, CwNews *news)
{
    static const struct {
        CwObeyFunc *obey;
        gboolean needs_no_case;
    } commands[CW_COMMAND_QUIT + 1] = {
        [CW_COMMAND_OPEN] = {cw_session_open, TRUE},
        [CW_COMMAND_OPEN_EXAMPLE] = {cw_session_open_example, TRUE},
        [CW_COMMAND_IMPORT] = {cw_session_import, TRUE},
        [CW_COMMAND_READ_TABLE] = {cw_session_read_table, FALSE},
        [CW_COMMAND_ADD_TABLE] = {cw_session_add_table, FALSE},
        [CW_COMMAND_EXPORT] = {cw_session_export, FALSE},
        [CW_COMMAND_NEW] = {cw_session_new_case, TRUE},
        [CW_COMMAND_NEW_STEADY] = {cw_session_new_case, TRUE},
        [CW_COMMAND_SAVE] = {cw_session_save, FALSE},
        [CW_COMMAND_SAVE_RESULTS] = {cw_session_save_results, FALSE},
        [CW_COMMAND_FIND_LOST_EDITS] = {cw_session_find_lost_edits, TRUE},
        [CW_COMMAND_DISCARD_LOST_EDITS] = {cw_session_find_lost_edits, TRUE},
        [CW_COMMAND_RECOVER] = {cw_session_recover, TRUE},
        [CW_COMMAND_STEP] = {cw_session_move, FALSE},
        [CW_COMMAND_STEP_BACK] = {cw_session_move, FALSE},
        [CW_COMMAND_SEEK] = {cw_session_move, FALSE},
        [CW_COMMAND_PLAY] = {cw_session_play, FALSE},
        [CW_COMMAND_PAUSE] = {cw_session_play, FALSE},
        [CW_COMMAND_RESET] = {cw_session_play, FALSE},
        [CW_COMMAND_SPEED] = {cw_session_play, FALSE},
        [CW_COMMAND_BUDGET] = {cw_session_set_budget, TRUE},
        [CW_COMMAND_PIN] = {cw_session_pin, FALSE},
        [CW_COMMAND_SHOW_RESULTS] = {cw_session_show_results, FALSE},
        [CW_COMMAND_SET] = {cw_session_edit, FALSE},
        [CW_COMMAND_SHOW_SLIDE] = {cw_session_show_slide, FALSE},
        [CW_COMMAND_EDIT_LESSON] = {cw_session_edit_lesson, FALSE},
        [CW_COMMAND_UNDO] = {cw_session_undo_or_redo, FALSE},
        [CW_COMMAND_REDO] = {cw_session_undo_or_redo, FALSE},
    };
    if (commands[command->kind].obey != NULL &&
        (session->run != NULL || commands[command->kind].needs_no_case))
        commands[command->kind].obey(session, command, news);
    if (news->kind == CW_NEWS_EDITED || news->kind == CW_NEWS_SAVED ||
        news->kind == CW_NEWS_RESULTS_SAVED)
        cw_session_keep_edits(session, news);
    if (news->kind == CW_NEWS_OPENED ||
        (news->kind == CW_NEWS_EDITED && !news->keeps_run && !news->is_new_slide))
        cw_session_solve_unasked(session);
    if (news->kind == CW_NEWS_OPENED || news->kind == CW_NEWS_SAVED ||
        news->kind == CW_NEWS_RESULTS_SAVED)
        session->n_results =
            session->store.folder != NULL ? cw_saved_results_count(session->store.folder) : 0;
    cw_session_compare(session);
}

static gpointer work(gpointer data)
{
    CwWorker *worker = data;
    give_way_to_the_window();
    g_auto(CwSession) session = cw_session_start(worker->cancellable);
    Pace pace = {0};
    while (!g_atomic_int_get(&worker->is_ending)) {
        QueuedCommand *queued = wait_for_command(worker, &session, &pace);
        if (queued == NULL) {
            play(worker, &session, &pace);
            continue;
        }
        CwNews *news = g_new0(CwNews, 1);
        begin_work(worker, FALSE);
        obey(&session, &queued->command, news);
        free_queued(queued);
        pace.n_obeyed++;
        pace.next_step = MIN(pace.next_step, g_get_monotonic_time() + NEWS_INTERVAL);
        /* A burst of key presses is obeyed in full, but need not be shown in full. */
        if (news->kind == CW_NEWS_PROGRESS && g_async_queue_length(worker->commands) > 0 &&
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
    CwWorker *worker = ((NewsSource *)source)->worker;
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
    worker->commands = g_async_queue_new_full(free_queued);
    worker->news = g_async_queue_new_full(free_news);
    worker->cancellable = g_cancellable_new();
    g_mutex_init(&worker->lock);
    worker->news_source = g_source_new(&functions, sizeof(NewsSource));
    ((NewsSource *)worker->news_source)->worker = worker;
    /* GDK's priority for drawing, so that the two take turns and neither can starve the other. */
    g_source_set_priority(worker->news_source, G_PRIORITY_HIGH_IDLE + 20);
    g_source_attach(worker->news_source, NULL);
    worker->thread = g_thread_new("solver", work, worker);
    return worker;
}

void cw_worker_free(CwWorker *worker)
{
    g_atomic_int_set(&worker->is_ending, TRUE);
    cw_worker_send(worker, (CwWorkerCommand){.kind = CW_COMMAND_QUIT});
    cw_worker_cancel(worker);
    g_thread_join(worker->thread);
    g_source_destroy(worker->news_source);
    g_source_unref(worker->news_source);
    g_async_queue_unref(worker->commands);
    g_async_queue_unref(worker->news);
    g_object_unref(worker->cancellable);
    g_mutex_clear(&worker->lock);
    g_free(worker);
}

int cw_worker_send(CwWorker *worker, CwWorkerCommand command)
{
    QueuedCommand *queued = g_new(QueuedCommand, 1);
    *queued = (QueuedCommand){command, g_strdup(command.id), g_strdup(command.text)};
    queued->command.id = queued->id;
    queued->command.text = queued->text;
    if (command.file != NULL)
        g_object_ref(command.file);
    if (command.import != NULL)
        cw_import_ref(command.import);
    if (command.slide_edit.slide != NULL)
        cw_slide_ref(command.slide_edit.slide);

    /* Playing gives way to any command, but a step that was asked for is always finished. */
    g_mutex_lock(&worker->lock);
    if (worker->is_play_step && command.kind != CW_COMMAND_SPEED)
        g_cancellable_cancel(worker->cancellable);
    g_async_queue_push(worker->commands, queued);
    g_mutex_unlock(&worker->lock);
    return ++worker->n_sent;
}

void cw_worker_cancel(CwWorker *worker)
{
    g_mutex_lock(&worker->lock);
    g_cancellable_cancel(worker->cancellable);
    g_mutex_unlock(&worker->lock);
}
