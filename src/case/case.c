#include "case/readers.h"

void cw_case_mesh_clear(CwCaseMesh *meshed)
{
    g_clear_pointer(&meshed->mesh, cw_mesh_unref);
    g_clear_pointer(&meshed->notes, g_ptr_array_unref);
}

CwCaseMesh cw_case_mesh_copy(const CwCaseMesh *meshed)
{
    return (CwCaseMesh){cw_mesh_ref(meshed->mesh), meshed->origin, g_ptr_array_ref(meshed->notes),
                        meshed->old_bandwidth};
}

static void clear_case(CwCase *self)
{
    cw_files_unref(self->files);
    cw_case_mesh_clear(&self->meshed);
    g_clear_pointer(&self->problem, cw_problem_unref);
    g_clear_pointer(&self->start, cw_state_unref);
    g_clear_pointer(&self->T_file, cw_dict_unref);
    g_clear_pointer(&self->properties_file, cw_dict_unref);
    g_clear_pointer(&self->schemes_file, cw_dict_unref);
    g_clear_pointer(&self->extras_file, cw_dict_unref);
    g_clear_pointer(&self->names, g_array_unref);
    g_ptr_array_unref(self->notes);
    g_ptr_array_unref(self->obstacles);
    g_free(self->start_folder);
    g_free(self->title);
}

CW_DEFINE_SHARED(CwCase, cw_case, clear_case)

gboolean cw_case_tolerate(CwCase *self, GError *cause, GError **error)
{
    if (cause == NULL)
        return TRUE;
    if (!g_error_matches(cause, CW_ERROR, CW_ERROR_UNSUPPORTED)) {
        g_propagate_error(error, cause);
        return FALSE;
    }
    cw_note(self->obstacles, CW_NOWHERE, "%s", cause->message);
    g_error_free(cause);
    return TRUE;
}

static double largest_fourier_number(const CwProblem *problem)
{
    const CwMesh *mesh = problem->mesh;
    double delta_coeff = 0;
    for (int face = 0; face < mesh->n_internal; face++)
        delta_coeff = MAX(delta_coeff, mesh->delta_coeff[face]);
    return problem->diffusivity * problem->time_step * delta_coeff * delta_coeff;
}

CwCase *cw_case_read(const CwFiles *files, const char *title, const CwCaseMesh *meshed,
                     GCancellable *cancellable, GError **error)
{
    g_autoptr(CwCase) self = g_atomic_rc_box_new0(CwCase);
    self->files = cw_files_ref(files);
    self->title = g_strdup(title);
    self->notes = cw_notes_new();
    self->obstacles = cw_notes_new();
    if (!cw_control_read(&self->control, files, &self->start_folder, self->notes, error))
        return NULL;
    if (meshed != NULL)
        self->meshed = cw_case_mesh_copy(meshed);
    else if (!cw_read_mesh(files, &self->meshed, cancellable, error))
        return NULL;
    cw_notes_extend(self->notes, self->meshed.notes);

    self->mesh = self->meshed.mesh;
    self->problem = cw_problem_new(self->mesh);
    self->problem->time_step = self->control.time_step;
    if (!cw_read_extras(self, error) || !cw_read_material(self, error) ||
        !cw_read_schemes(self, error) || !cw_read_solution(self, error) ||
        !cw_read_temperature(self, error) ||
        g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    self->fourier = largest_fourier_number(self->problem);
    return g_steal_pointer(&self);
}

gboolean cw_case_check_solvable(const CwCase *self, GError **error)
{
    if (self->obstacles->len == 0)
        return TRUE;
    g_autoptr(GString) all = g_string_new(NULL);
    for (guint i = 0; i < self->obstacles->len; i++)
        g_string_append_printf(all, "%s%s", i > 0 ? "\n" : "",
                               (const char *)self->obstacles->pdata[i]);
    return cw_unsupported(error, CW_NOWHERE, "%s", all->str);
}

int cw_case_count_cells(const CwCase *self)
{
    g_return_val_if_fail(self != NULL, 0);
    return self->mesh->n_cells;
}

const char *cw_case_get_note(const CwCase *self, int index)
{
    g_return_val_if_fail(self != NULL, NULL);
    return (guint)index < self->notes->len ? self->notes->pdata[index] : NULL;
}

char *cw_case_shorten(const CwCase *self, const char *message)
{
    g_autofree char *folder = cw_files_label(self->files, ".");
    g_autofree char *prefix = g_strconcat(folder, "/", NULL);
    return g_strdup(g_str_has_prefix(message, prefix) ? message + strlen(prefix) : message);
}
