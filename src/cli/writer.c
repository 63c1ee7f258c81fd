#include "cli/writer.h"

#include "base/parallel.h"
#include "case/run/time-folder.h"
#include "io/output.h"

struct CwWriter {
    const CwCase *document;
    GThread *thread; /* while there is one, the members below are its own */
    CwState *state;
    GQueue written; /* the paths of this run's time folders, oldest first */
    GError *error;
};

CwWriter *cw_writer_new(const CwCase *document)
{
    CwWriter *self = g_new0(CwWriter, 1);
    self->document = document;
    return self;
}

static void write_folder(CwWriter *self)
{
    const CwControl *control = &self->document->control;
    g_autoptr(CwState) state = g_steal_pointer(&self->state);
    g_autofree char *folder = g_file_get_path(cw_files_get_folder(self->document->files));
    char *path = g_build_filename(folder, cw_control_time_name(control, state->time).text, NULL);
    g_queue_push_tail(&self->written, path);
    if (!cw_write_time_folder(self->document, state, path, &self->error) ||
        control->keep_only == 0 || (int)self->written.length <= control->keep_only)
        return;
    g_autofree char *oldest = g_queue_pop_head(&self->written);
    cw_remove_tree(oldest, &self->error);
}

static gpointer write_beside_the_solver(gpointer self)
{
    cw_set_threads(1);
    write_folder(self);
    return NULL;
}

static gboolean wait_for_folder(CwWriter *self, GError **error)
{
    if (self->thread != NULL)
        g_thread_join(g_steal_pointer(&self->thread));
    if (self->error == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&self->error));
    return FALSE;
}

gboolean cw_writer_add(CwWriter *self, const CwState *state, GError **error)
{
    if (!wait_for_folder(self, error))
        return FALSE;
    self->state = cw_state_ref(state);
    /* A large mesh keeps all cores busy, whether it is solved or written. */
    if (cw_count_threads() > 1 && self->document->mesh->n_cells < CW_GRAIN) {
        self->thread = g_thread_new("writer", write_beside_the_solver, self);
        return TRUE;
    }
    write_folder(self);
    return wait_for_folder(self, error);
}

gboolean cw_writer_finish(CwWriter *self, GError **error)
{
    const gboolean done = wait_for_folder(self, error);
    g_queue_clear_full(&self->written, g_free);
    g_free(self);
    return done;
}
