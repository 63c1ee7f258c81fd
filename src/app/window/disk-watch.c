/* Noticing that the case's files have changed on disk. Asking now and then also works on network
 * drives, and for folders that are replaced as a whole. */
#include "app/window/window-private.h"

#include "case/store/store.h"

enum { INTERVAL_MS = 1500 };

typedef struct {
    GFile *folder;
    char *start_folder, *known;
} Question;

static void free_question(gpointer data)
{
    Question *question = data;
    g_object_unref(question->folder);
    g_free(question->start_folder);
    g_free(question->known);
    g_free(question);
}

static void look(GTask *task, gpointer window G_GNUC_UNUSED, gpointer data,
                 GCancellable *cancellable G_GNUC_UNUSED)
{
    const Question *question = data;
    g_task_return_pointer(task, cw_folder_fingerprint(question->folder, question->start_folder),
                          g_free);
}

static void on_looked(GObject *window, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    CwWindow *self = CW_WINDOW(window);
    const Question *question = g_task_get_task_data(G_TASK(result));
    g_autofree char *found = g_task_propagate_pointer(G_TASK(result), NULL);
    self->is_looking = FALSE;
    if (self->model == NULL)
        return;
    /* What our own saving does is no news. */
    const CwView *view = cw_model_get(self->model);
    if (view->is_busy || g_strcmp0(question->known, view->fingerprint) != 0)
        return;
    if (g_str_equal(found, question->known))
        cw_banner_show(self->changed_banner, NULL);
    else if (g_strcmp0(found, self->last_fingerprint) != 0)
        cw_banner_show(self->changed_banner, _("The case's files have changed on disk."));
    g_free(self->last_fingerprint);
    self->last_fingerprint = g_steal_pointer(&found);
}

static gboolean ask(gpointer window)
{
    CwWindow *self = window;
    const CwView *view = cw_model_get(self->model);
    if (view->fingerprint == NULL || self->is_looking)
        return G_SOURCE_CONTINUE;
    Question *question = g_new(Question, 1);
    *question =
        (Question){g_object_ref(view->folder), g_strdup(view->snapshot->document->start_folder),
                   g_strdup(view->fingerprint)};
    g_autoptr(GTask) task = g_task_new(self, NULL, on_looked, NULL);
    g_task_set_task_data(task, question, free_question);
    g_task_run_in_thread(task, look);
    self->is_looking = TRUE;
    return G_SOURCE_CONTINUE;
}

void cw_window_watch_disk(CwWindow *self)
{
    self->watch_timeout = g_timeout_add(INTERVAL_MS, ask, self);
}
