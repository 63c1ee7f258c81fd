#include "case/run/time-folder.h"

#include "case/openfoam/condition.h"
#include "io/foam/field-file.h"
#include "io/foam/header.h"
#include "io/folder.h"
#include "physics/heat-flux.h"
#include "physics/melting.h"

#include <string.h>
#include <time.h>

CwSchedule cw_schedule_start(const CwControl *control)
{
    return (CwSchedule){.control = control, .clock_start = g_get_monotonic_time()};
}

gboolean cw_schedule_is_due(CwSchedule *schedule, const CwState *state)
{
    const CwControl *control = schedule->control;
    double elapsed = 0;
    switch (control->write_control) {
    case CW_WRITE_NEVER:
        return FALSE;
    case CW_WRITE_BY_STEP:
        return fmod((double)control->start_index + state->step, floor(control->write_interval)) ==
               0;
    case CW_WRITE_BY_TIME:
        elapsed = state->time - control->start_time + 0.5 * control->time_step;
        break;
    case CW_WRITE_BY_CPU:
        elapsed = (double)clock() / CLOCKS_PER_SEC;
        break;
    case CW_WRITE_BY_CLOCK:
        elapsed = (double)(g_get_monotonic_time() - schedule->clock_start) / G_USEC_PER_SEC;
        break;
    }
    const double interval = floor(elapsed / control->write_interval);
    const gboolean is_due = interval > schedule->last_interval;
    schedule->last_interval = interval;
    return is_due;
}

/* At a melting point, the last digits of T tell how much has melted. */
static int precision_of(const CwCase *document, const CwField *field)
{
    return cw_heat_melts(document->heat) && cw_dimensions_equal(field->dimensions, CW_TEMPERATURE)
               ? MAX(document->control.write_precision, 17)
               : document->control.write_precision;
}

static gboolean write_plain(const CwCase *document, const CwField *field, const char *folder,
                            const char *name, GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return cw_write_field(path, document->mesh, field, NULL, NULL, precision_of(document, field),
                          error);
}

static gboolean write_components(const CwCase *document, const CwField *gradient,
                                 const char *folder, GError **error)
{
    static const char *const names[] = {"gradTx", "gradTy", "gradTz"};
    g_autoptr(CwField) component =
        cw_field_new(document->mesh, CW_ON_CELLS, 1, gradient->dimensions);
    for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < gradient->size + gradient->n_slots; i++)
            component->values[i] = cw_vec_component(cw_field_vector(gradient, i), axis);
        if (!write_plain(document, component, folder, names[axis], error))
            return FALSE;
    }
    return TRUE;
}

/* OpenFOAM's "flux" is DT grad T: it points up the slope. */
static gboolean write_derived(const CwCase *document, const CwState *state, const char *folder,
                              GError **error)
{
    g_autoptr(CwField) gradient = cw_temperature_gradient(document->heat, state);
    if (!write_components(document, gradient, folder, error))
        return FALSE;
    g_autoptr(CwField) diffusivity = cw_heat_diffusivity(document->heat, state);
    CwField *flux = gradient; /* in its place, to save memory */
    flux->dimensions = cw_dimensions_multiply(gradient->dimensions, CW_DIFFUSIVITY);
    for (int i = 0; i < flux->size + flux->n_slots; i++)
        cw_field_set_vector(flux, i,
                            cw_vec_scale(cw_field_vector(gradient, i), diffusivity->values[i]));
    return write_plain(document, diffusivity, folder, "DT", error) &&
           write_plain(document, flux, folder, "flux", error);
}

/* What a later run needs to go on from here, and the liquid fraction. */
static gboolean write_carried(const CwCase *document, const CwState *state, const char *folder,
                              GError **error)
{
    const CwHeat *heat = document->heat;
    /* After the first step there is no older rate yet, and OpenFOAM writes zeros. */
    g_autoptr(CwField) older_rate =
        state->fields[0].older_rate == NULL && state->fields[0].rate != NULL
            ? cw_field_new(document->mesh, CW_ON_CELLS, 1, state->fields[0].rate->dimensions)
            : cw_field_ref_or_null(state->fields[0].older_rate);
    g_autoptr(CwField) fraction =
        cw_heat_melts(heat) ? cw_liquid_fraction(heat, cw_temperature(state)) : NULL;
    const struct {
        const char *name;
        const CwField *field;
    } fields[] = {{"U", heat->velocity},
                  {"phi", heat->flow},
                  {"rDeltaT", heat->schemes.time.inverse_steps},
                  {CW_LIQUID_FRACTION, fraction},
                  {"T_0", state->fields[0].older},
                  {"ddt0(T)", older_rate}};
    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
        g_autofree char *usual = g_build_filename("0", fields[i].name, NULL);
        g_autofree char *place = cw_files_place(document->files, usual);
        g_autofree char *name = g_path_get_basename(place);
        if (fields[i].field != NULL && !write_plain(document, fields[i].field, folder, name, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean write_time(const CwControl *control, const CwState *state, const char *folder,
                           GError **error)
{
    g_autofree char *path = g_build_filename(folder, "uniform", "time", NULL);
    g_autofree char *header = cw_foam_header("dictionary", "time", NULL);
    const CwDigits step = cw_digits_exact(control->time_step);
    CwOutput *out = cw_output_new(path);
    cw_output_printf(
        out,
        "%svalue           %s;\nname            \"%s\";\nindex           %" G_GINT64_FORMAT ";\n",
        header, cw_digits_exact(state->time).text, cw_control_time_name(control, state->time).text,
        (gint64)control->start_index + state->step);
    cw_output_printf(out, "deltaT          %s;\ndeltaT0         %s;\n", step.text, step.text);
    return cw_output_finish(out, error);
}

/* A solid's solver wants a pressure to go on, though it does nothing with it. */
static gboolean copy_pressure(const CwCase *document, const char *folder, GError **error)
{
    g_autofree char *name = cw_case_field_path(document, "p");
    g_autoptr(GBytes) text = cw_files_read_once(document->files, name, NULL);
    if (text == NULL)
        return TRUE;
    g_autofree char *path = g_build_filename(folder, "p", NULL);
    CwOutput *out = cw_output_new(path);
    cw_output_bytes(out, g_bytes_get_data(text, NULL), g_bytes_get_size(text));
    return cw_output_finish(out, error);
}

gboolean cw_write_time_folder(const CwCase *document, const CwState *state, const char *folder,
                              GError **error)
{
    g_auto(CwFolderDraft) draft = {0};
    if (!cw_folder_draft_begin(&draft, folder, error))
        return FALSE;
    g_autofree char *place = cw_files_place(document->files, "0/T");
    g_autofree char *path = g_build_filename(draft.path, place + strlen("0/"), NULL);
    g_autofree char *fields = g_path_get_dirname(path);
    const CwNode *conditions = cw_node_find(document->T_file->root, "boundaryField");
    g_auto(GStrv) overrides = cw_case_list_overrides(document, state);
    return cw_write_field(path, document->mesh, cw_temperature(state), conditions, overrides,
                          precision_of(document, cw_temperature(state)), error) &&
           (document->solid_file != NULL ? copy_pressure(document, fields, error)
            : document->heat->flow != NULL
                ? document->heat->diffusivity_field == NULL ||
                      write_plain(document, document->heat->diffusivity_field, draft.path, "DT",
                                  error)
                : write_derived(document, state, draft.path, error)) &&
           write_carried(document, state, fields, error) &&
           write_time(&document->control, state, draft.path, error) &&
           cw_folder_draft_finish(&draft, NULL, error);
}
