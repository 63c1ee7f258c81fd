#include "case/run/export.h"

#include "case/run/time-folder.h"
#include "case/settings/form.h"
#include "io/foam/field-file.h"
#include "physics/heat-flux.h"
#include "physics/melting.h"

static int compare_times(gconstpointer a, gconstpointer b)
{
    const double difference =
        g_ascii_strtod(*(char *const *)a, NULL) - g_ascii_strtod(*(char *const *)b, NULL);
    return (difference > 0) - (difference < 0);
}

GStrv cw_case_list_results(const CwCase *self)
{
    g_autoptr(CwFiles) files = cw_files_new(cw_files_get_folder(self->files));
    return cw_list_time_folders(files);
}

GStrv cw_list_time_folders(const CwFiles *files)
{
    g_auto(GStrv) names = cw_files_list(files, "");
    GPtrArray *times = g_ptr_array_new();
    for (int i = 0; names[i] != NULL; i++) {
        g_autofree char *file = g_build_filename(names[i], "T", NULL);
        double time = 0;
        if (cw_number_parse(names[i], &time) && cw_files_has(files, file))
            g_ptr_array_add(times, g_strdup(names[i]));
    }
    g_ptr_array_sort(times, compare_times);
    g_ptr_array_add(times, NULL);
    return (GStrv)g_ptr_array_free(times, FALSE);
}

/* Whether @folder is one that a user has set up, as opposed to one that a run wrote. */
static gboolean is_set_up(const CwCase *self, const CwFiles *files, const char *folder)
{
    g_autofree char *name = g_build_filename(folder, "uniform", "time", NULL);
    g_autoptr(CwDict) time = cw_dict_read(files, name, NULL, NULL);
    int step = 0;
    if (time != NULL && cw_node_optional_count(time->root, "index", &step, NULL) && step > 0)
        return FALSE;
    g_auto(GStrv) folders = cw_list_time_folders(files);
    return g_strcmp0(folders[0], folder) == 0 || g_str_equal(folder, self->start_folder);
}

/* The state in which a run from @folder starts: with `initial`, regions and setFieldsDict. */
static CwState *read_start(const CwCase *self, const char *folder, GError **error)
{
    if (g_str_equal(folder, self->start_folder))
        return cw_state_ref(self->start);
    g_auto(CwDraft) draft = cw_draft_begin(self);
    if (!cw_draft_set(&draft, CW_CONTROL_DICT, CW_PATH("startFrom"), "startTime", error) ||
        !cw_draft_set(&draft, CW_CONTROL_DICT, CW_PATH("startTime"), folder, error))
        return NULL;
    g_autoptr(CwCase) earlier = cw_draft_finish(&draft, NULL, error);
    return earlier != NULL ? cw_state_ref(earlier->start) : NULL;
}

/* OpenFOAM writes no value for a condition that gives the gradient. */
static gboolean read_wall_values(const CwMesh *mesh, const CwPatch *patch, const CwNode *entry,
                                 CwField *T, GError **error)
{
    const gboolean has_value = cw_node_find(entry, "value") != NULL;
    const gboolean is_given = has_value || cw_node_find(entry, "gradient") != NULL;
    if (!is_given && !cw_node_is_word(cw_node_item(cw_node_find(entry, "type"), 0), "zeroGradient"))
        return TRUE;
    g_autoptr(GArray) given =
        is_given
            ? cw_read_field_numbers(entry, has_value ? "value" : "gradient", patch->size, 1, error)
            : NULL;
    if (is_given && given == NULL)
        return FALSE;
    for (int i = 0; i < patch->size; i++) {
        const int face = patch->start + i;
        const double number = is_given ? g_array_index(given, double, i) : 0;
        T->boundary[patch->first_slot + i] =
            has_value ? number : T->values[mesh->owner[face]] + number / mesh->delta_coeff[face];
    }
    return TRUE;
}

CwState *cw_case_read_result(const CwCase *self, GFile *root, const char *folder, GError **error)
{
    /* Files of its own, so that the case does not keep every result's text. */
    g_autoptr(CwFiles) files = cw_files_new(root);
    if (is_set_up(self, files, folder))
        return read_start(self, folder, error);
    g_autofree char *name = g_build_filename(folder, "T", NULL);
    g_autoptr(CwDict) file = cw_dict_read(files, name, NULL, error);
    g_autoptr(CwField) T =
        file != NULL ? cw_read_internal_field(file->root, self->mesh, 1, error) : NULL;
    if (T == NULL)
        return NULL;
    const double time = g_ascii_strtod(folder, NULL);
    /* The conditions may have changed since, so they serve only where the file gives no values. */
    cw_apply_conditions(self->heat->energy, T, time, NULL);
    const CwNode *boundary = cw_node_find(file->root, "boundaryField");
    for (int p = 0; p < self->mesh->n_patches; p++) {
        const CwPatch *patch = &self->mesh->patches[p];
        if (patch->kind == CW_PATCH_PLAIN &&
            !read_wall_values(self->mesh, patch, cw_find_patch_entry(boundary, patch), T, error))
            return NULL;
    }
    return cw_state_new(0, time, CW_T, T);
}

/* Frames come from @folders, or else from @run at @steps. */
typedef struct {
    CwExport base;
    const CwCase *document;
    GStrv folders;
    CwRun *run;
    GArray *steps;
    GCancellable *cancellable;
    CwFrame frame;
    CwState *state;
    CwField *gradient, *fraction;
} Source;

static void drop_frame(Source *source)
{
    g_clear_pointer(&source->state, cw_state_unref);
    g_clear_pointer(&source->gradient, cw_field_unref);
    g_clear_pointer(&source->fraction, cw_field_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Source, drop_frame)

static gboolean reach(const Source *source, int step, GError **error)
{
    return cw_run_get_step(source->run)->state->step == step ||
           cw_run_seek(source->run, step, source->cancellable, error);
}

static const CwFrame *get_frame(CwExport *base, int index, GError **error)
{
    Source *source = (Source *)base;
    drop_frame(source);
    if (source->folders != NULL)
        source->state =
            cw_case_read_result(source->document, cw_files_get_folder(source->document->files),
                                source->folders[index], error);
    else if (reach(source, g_array_index(source->steps, int, index), error))
        source->state = cw_state_ref(cw_run_get_step(source->run)->state);
    if (source->state == NULL)
        return NULL;
    source->gradient = cw_temperature_gradient(source->document->heat, source->state);
    source->frame = (CwFrame){
        source->state->time, 2, {"T", "gradT"}, {cw_temperature(source->state), source->gradient}};
    if (cw_heat_melts(source->document->heat)) {
        source->fraction =
            cw_liquid_fraction(source->document->heat, cw_temperature(source->state));
        source->frame.names[source->frame.n_fields] = CW_LIQUID_FRACTION;
        source->frame.fields[source->frame.n_fields++] = source->fraction;
    }
    return &source->frame;
}

/* In a table, the start guess and the iterations would be rows that pass for the answer. */
static gboolean takes_answer_alone(const CwExportFormat *format, const CwCase *document)
{
    return cw_case_is_steady_state(document) && g_str_equal(format->choice.name, "csv");
}

gboolean cw_export_folders(const CwCase *document, const CwExportFormat *format, const char *path,
                           CwNotes *notes, GError **error)
{
    g_auto(GStrv) folders = cw_case_list_results(document);
    const int n = (int)g_strv_length(folders);
    const int first = takes_answer_alone(format, document) ? MAX(n - 1, 0) : 0;
    g_auto(Source) source = {.base = {document->mesh, n - first, get_frame, notes},
                             .document = document,
                             .folders = folders + first};
    return format->write(&source.base, path, error);
}

GArray *cw_list_kept_steps(const CwControl *control, int last_step)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(int));
    CwSchedule schedule = cw_schedule_start(control);
    for (int step = 0; step <= last_step; step++) {
        const CwState summary = {.step = step,
                                 .time = control->start_time + step * control->time_step};
        if (step == 0 || step == last_step || cw_schedule_is_due(&schedule, &summary))
            g_array_append_val(steps, step);
    }
    return steps;
}

/* The one step that is a steady case's answer: an array of int. */
static GArray *find_answer(CwRun *run, CwNotes *notes, GCancellable *cancellable, GError **error)
{
    cw_run_seek_steady_answers(run);
    if (!cw_run_converge(run, G_MAXINT64, cancellable, error))
        return NULL;
    cw_convergence_warn(cw_run_get_convergence(run), notes);
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(int));
    return g_array_append_vals(steps, &cw_run_get_convergence(run)->last_step, 1);
}

gboolean cw_export_run(CwRun *run, int last_step, const CwExportFormat *format, const char *path,
                       CwNotes *notes, GCancellable *cancellable, GError **error)
{
    const CwCase *document = cw_run_get_case(run);
    g_autoptr(GArray) steps = takes_answer_alone(format, document)
                                  ? find_answer(run, notes, cancellable, error)
                                  : cw_list_kept_steps(&document->control, last_step);
    if (steps == NULL)
        return FALSE;
    g_auto(Source) source = {
        .base = {document->mesh, format->holds_results ? (int)steps->len : 0, get_frame, notes},
        .document = document,
        .run = run,
        .steps = steps,
        .cancellable = cancellable};
    return format->write(&source.base, path, error);
}
