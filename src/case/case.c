#include "case/read/readers.h"

#include "case/application.h"
#include "case/lesson/lesson.h"
#include "fvm/checks/diagnosis.h"
#include "mesh/parts.h"

void cw_case_mesh_replace(CwCaseMesh *meshed, CwMesh *mesh)
{
    g_clear_pointer(&meshed->mesh, cw_mesh_unref);
    g_clear_pointer(&meshed->addressing, cw_addressing_unref);
    meshed->mesh = mesh;
}

void cw_case_mesh_clear(CwCaseMesh *meshed)
{
    cw_case_mesh_replace(meshed, NULL);
    g_clear_pointer(&meshed->notes, g_ptr_array_unref);
}

CwCaseMesh cw_case_mesh_copy(const CwCaseMesh *meshed)
{
    return (CwCaseMesh){cw_mesh_ref(meshed->mesh), meshed->origin, g_ptr_array_ref(meshed->notes),
                        meshed->old_bandwidth,
                        meshed->addressing != NULL ? cw_addressing_ref(meshed->addressing) : NULL};
}

static void clear_case(CwCase *self)
{
    cw_files_unref(self->files);
    cw_case_mesh_clear(&self->meshed);
    g_clear_pointer(&self->heat, cw_heat_free);
    g_clear_pointer(&self->start, cw_state_unref);
    g_clear_pointer(&self->T_file, cw_dict_unref);
    g_clear_pointer(&self->properties_file, cw_dict_unref);
    g_clear_pointer(&self->solid_file, cw_dict_unref);
    g_clear_pointer(&self->schemes_file, cw_dict_unref);
    g_clear_pointer(&self->extras_file, cw_dict_unref);
    g_clear_pointer(&self->exact, cw_formula_unref);
    g_clear_pointer(&self->names, g_array_unref);
    g_clear_pointer(&self->sets, cw_cell_sets_free);
    g_clear_pointer(&self->regions, g_array_unref);
    g_ptr_array_unref(self->options_files);
    g_ptr_array_unref(self->watched);
    g_ptr_array_unref(self->steps_taken);
    g_ptr_array_unref(self->cautions);
    g_free(self->application);
    g_free(self->has_condition);
    g_ptr_array_unref(self->notes);
    g_ptr_array_unref(self->obstacles);
    g_ptr_array_unref(self->faults);
    g_ptr_array_unref(self->warnings);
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

static double largest_fourier_number(const CwCase *self)
{
    const CwMesh *mesh = self->mesh;
    g_autoptr(CwField) diffusivity = cw_heat_diffusivity(self->heat, self->start);
    double largest = 0;
    for (int face = 0; face < mesh->n_internal; face++) {
        const double D =
            MAX(diffusivity->values[mesh->owner[face]], diffusivity->values[mesh->neighbour[face]]);
        largest = MAX(largest, D * mesh->delta_coeff[face] * mesh->delta_coeff[face]);
    }
    return largest * self->heat->schemes.time.step;
}

static gboolean read_set_up(CwCase *self, GCancellable *cancellable, GError **error)
{
    static gboolean (*const parts[])(CwCase *, GError **) = {
        cw_read_extras,  cw_read_solid,    cw_read_transport_function,
        cw_read_keys,    cw_read_exact,    cw_read_regions,
        cw_read_flow,    cw_read_material, cw_read_sources,
        cw_read_schemes, cw_read_solution};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        if (!parts[i](self, error) || g_cancellable_set_error_if_cancelled(cancellable, error))
            return FALSE;
    if (!cw_read_polynomial(self, cancellable, error) || !cw_read_temperature(self, error))
        return FALSE;
    CwEquation *energy = self->heat->energy;
    if (energy->cross != NULL)
        cw_suit_solver_to_wide_stencil(self, cw_node_find(self->extras, "material")->place);
    /* Without corrections or relaxation, a steady case's later iterations find little to do. */
    const gboolean is_soon_solved =
        energy->time_scheme->is_steady && self->mesh->is_orthogonal && energy->relaxation == 0;
    const int n_steps = cw_control_steps_left(&self->control, self->start->time);
    const int n_real_steps = is_soon_solved ? MIN(n_steps, 2) : n_steps;
    energy->solver.n_solves =
        energy->depends.matrix != 0
            ? 1
            : (int)CLAMP(n_real_steps * (1.0 + energy->n_correctors), 1, G_MAXINT);
    self->fourier = largest_fourier_number(self);
    if (energy->time_scheme->is_explicit) {
        g_autoptr(CwSystem) terms = cw_system_new_terms(energy, self->start, self->start->time);
        self->step_limits = cw_step_limits(terms);
    }
    cw_mesh_note_parts(self->mesh, self->warnings);
    if (self->obstacles->len == 0)
        cw_diagnose_start(energy, self->start, n_steps, self->faults, self->warnings);
    return TRUE;
}

/* Every entry and every file is either used or named. */
static gboolean name_the_rest(CwCase *self, GError **error)
{
    g_autoptr(CwLesson) lesson = cw_lesson_of(self);
    cw_notes_extend(self->notes, lesson->faults);
    cw_note_application(self);
    cw_name_unused_files(self);
    if (!cw_name_unused_entries(self, error))
        return FALSE;
    cw_notes_extend(self->notes, self->cautions);
    for (guint i = 0; i < self->watched->len; i++)
        cw_dict_unwatch(self->watched->pdata[i]);
    g_ptr_array_set_size(self->watched, 0);
    return TRUE;
}

/* What a reader misses may be misspelt, or be something that the case's own solver does without. */
static void add_likely_causes(const CwCase *self, GError *error)
{
    if (error == NULL || error->domain != CW_ERROR)
        return;
    g_autoptr(CwNotes) lines = cw_notes_new();
    g_ptr_array_add(lines, error->message);
    cw_note_misspelt_extras(self, lines);
    cw_note_if_foreign(self, lines);
    g_ptr_array_add(lines, NULL);
    error->message = g_strjoinv("\n", (GStrv)lines->pdata);
}

CwCase *cw_case_read(const CwFiles *files, const char *title, const CwCaseMesh *meshed,
                     GCancellable *cancellable, GError **error)
{
    g_autoptr(CwCase) self = g_atomic_rc_box_new0(CwCase);
    self->files = cw_files_ref(files);
    self->title = g_strdup(title);
    self->notes = cw_notes_new();
    self->cautions = cw_notes_new();
    self->obstacles = cw_notes_new();
    self->faults = cw_notes_new();
    self->warnings = cw_notes_new();
    self->steps_taken = cw_notes_new();
    self->options_files = g_ptr_array_new_with_free_func((GDestroyNotify)cw_dict_unref);
    self->watched = g_ptr_array_new_with_free_func((GDestroyNotify)cw_dict_unref);
    cw_read_application(self);
    if (!cw_control_read(&self->control, files, &self->start_folder, self->notes, error) ||
        !cw_check_has_temperature(self, error))
        return NULL;
    if (meshed != NULL)
        self->meshed = cw_case_mesh_copy(meshed);
    else if (!cw_read_mesh(files, &self->meshed, cancellable, error))
        return NULL;
    cw_notes_extend(self->notes, self->meshed.notes);

    self->mesh = self->meshed.mesh;
    if (self->meshed.addressing == NULL)
        self->meshed.addressing = cw_address_cells(self->mesh);
    self->heat = cw_heat_new(self->mesh, self->meshed.addressing);
    self->heat->schemes.time.step = self->control.time_step;
    if (!read_set_up(self, cancellable, error)) {
        add_likely_causes(self, error != NULL ? *error : NULL);
        return NULL;
    }
    return name_the_rest(self, error) ? g_steal_pointer(&self) : NULL;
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
    const guint warning = (guint)index - self->notes->len;
    return (guint)index < self->notes->len ? self->notes->pdata[index]
           : warning < self->warnings->len ? self->warnings->pdata[warning]
                                           : NULL;
}

char *cw_case_shorten(const CwCase *self, const char *message)
{
    g_autofree char *folder = cw_files_label(self->files, ".");
    g_autofree char *prefix = g_strconcat(folder, "/", NULL);
    return g_strdup(g_str_has_prefix(message, prefix) ? message + strlen(prefix) : message);
}
