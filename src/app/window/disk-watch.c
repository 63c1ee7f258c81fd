#include "app/window/disk-watch.h"

#include "case/store/store.h"

enum { INTERVAL_MS = 1500 };

typedef struct {
    CwBanners *banners;
    guint timeout;
    gboolean is_looking;
    char *last_fingerprint;
} Watch;

typedef struct {
    GFile *folder;
    char *start_folder, *known;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    g_object_unref(job->folder);
    g_free(job->start_folder);
    g_free(job->known);
    g_free(job);
}

static void look(GTask *task, gpointer banners G_GNUC_UNUSED, gpointer data,
                 GCancellable *cancellable G_GNUC_UNUSED)
{
    const Job *job = data;
    g_task_return_pointer(task, cw_folder_fingerprint(job->folder, job->start_folder), g_free);
}

static void on_looked(GObject *banners, GAsyncResult *result, gpointer data)
{
    Watch *self = data;
    const Job *job = g_task_get_task_data(G_TASK(result));
    g_autofree char *found = g_task_propagate_pointer(G_TASK(result), NULL);
    self->is_looking = FALSE;
    if (CW_WINDOW_OF(banners) == NULL)
        return;
    /* A change made by our own saving is not reported. */
    const CwView *view = CW_VIEW_OF(self->banners);
    if (view->is_busy || g_strcmp0(job->known, view->fingerprint) != 0)
        return;
    if (g_str_equal(found, job->known))
        cw_banners_set_disk_changed(self->banners, FALSE);
    else if (g_strcmp0(found, self->last_fingerprint) != 0)
        cw_banners_set_disk_changed(self->banners, TRUE);
    g_free(self->last_fingerprint);
    self->last_fingerprint = g_steal_pointer(&found);
}

static gboolean ask(gpointer data)
{
    Watch *self = data;
    const CwView *view = CW_VIEW_OF(self->banners);
    if (view->fingerprint == NULL || self->is_looking)
        return G_SOURCE_CONTINUE;
    Job *job = g_new(Job, 1);
    *job = (Job){g_object_ref(view->folder), g_strdup(view->snapshot->document->start_folder),
                 g_strdup(view->fingerprint)};
    g_autoptr(GTask) task = g_task_new(self->banners, NULL, on_looked, self);
    g_task_set_task_data(task, job, free_job);
    g_task_run_in_thread(task, look);
    self->is_looking = TRUE;
    return G_SOURCE_CONTINUE;
}

static void free_watch(gpointer data)
{
    Watch *self = data;
    g_source_remove(self->timeout);
    g_free(self->last_fingerprint);
    g_free(self);
}

void cw_disk_watch_start(CwBanners *banners)
{
    Watch *self = g_new(Watch, 1);
    *self = (Watch){.banners = banners, .timeout = g_timeout_add(INTERVAL_MS, ask, self)};
    g_object_set_data_full(G_OBJECT(banners), "cw-disk-watch", self, free_watch);
}
