#include "app/model/handover-job.h"

/* A fast solver writes more than a window can lay out. */
enum { MOST_WAITING_LINES = 400 };

typedef struct {
    CwCase *document;
    int n_ranks;
    char *hostfile, *folder;
    GMutex lock; /* for the rest */
    GQueue lines;
    gboolean has_gap;
    const char *stage;
    double share;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    cw_case_unref(job->document);
    g_free(job->hostfile);
    g_free(job->folder);
    g_queue_clear_full(&job->lines, g_free);
    g_mutex_clear(&job->lock);
    g_free(job);
}

static void keep_stage(const char *stage, double share, gpointer data)
{
    Job *job = data;
    g_mutex_lock(&job->lock);
    job->stage = stage;
    job->share = share;
    g_mutex_unlock(&job->lock);
}

static void keep_line(const char *line, gpointer data)
{
    Job *job = data;
    g_mutex_lock(&job->lock);
    g_queue_push_tail(&job->lines, g_strdup(line));
    if (job->lines.length > MOST_WAITING_LINES) {
        g_free(g_queue_pop_head(&job->lines));
        job->has_gap = TRUE;
    }
    g_mutex_unlock(&job->lock);
}

static void work(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                 GCancellable *cancellable)
{
    Job *job = data;
    const CwHandoverPlan plan = {job->n_ranks, job->hostfile, job->folder,
                                 keep_stage,   keep_line,     job};
    GError *error = NULL;
    CwHandover *result = cw_handover_run(job->document, &plan, cancellable, &error);
    if (result != NULL)
        g_task_return_pointer(task, result, (GDestroyNotify)cw_handover_free);
    else
        g_task_return_error(task, error);
}

/* A window has no working folder to speak of, so a typed path starts at home. */
static char *complete_path(const char *typed)
{
    return *typed != '\0' ? g_canonicalize_filename(typed + (g_str_has_prefix(typed, "~/") ? 2 : 0),
                                                    g_get_home_dir())
                          : NULL;
}

GTask *cw_handover_job_start(const CwCase *document, int n_ranks, const char *hostfile,
                             const char *folder, GAsyncReadyCallback callback, gpointer data)
{
    Job *job = g_new(Job, 1);
    *job = (Job){cw_case_ref(document), n_ranks,     complete_path(hostfile),
                 complete_path(folder), .stage = "", .share = -1};
    g_mutex_init(&job->lock);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    GTask *task = g_task_new(NULL, cancellable, callback, data);
    g_task_set_task_data(task, job, free_job);
    g_task_run_in_thread(task, work);
    return task;
}

char *cw_handover_job_poll(GTask *task, const char **stage, double *share)
{
    Job *job = g_task_get_task_data(task);
    g_mutex_lock(&job->lock);
    GString *text = g_string_new(job->has_gap ? "…\n" : "");
    for (const GList *line = job->lines.head; line != NULL; line = line->next)
        g_string_append_printf(text, "%s\n", (const char *)line->data);
    g_queue_clear_full(&job->lines, g_free);
    job->has_gap = FALSE;
    *stage = job->stage;
    *share = job->share;
    g_mutex_unlock(&job->lock);
    return g_string_free(text, FALSE);
}
