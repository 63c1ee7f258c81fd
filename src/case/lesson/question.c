#include "case/lesson/question.h"

#include "fvm/row.h"
#include "fvm/textbook-row.h"

/* Enough for a calculation by hand to three digits. */
static const double SHARE_OF_VALUE = 0.01;
static const double SHARE_OF_RANGE = 0.005; /* of T in the body */

void cw_question_clear(CwQuestion *question)
{
    g_free(question->label);
    g_free(question->unit);
    *question = (CwQuestion){0};
}

static double tolerance_of_T(const CwSnapshot *snapshot)
{
    g_auto(CwReading) low = {0};
    g_auto(CwReading) high = {0};
    cw_measure_one(snapshot, "body/minT", CW_KELVIN, &low, NULL);
    cw_measure_one(snapshot, "body/maxT", CW_KELVIN, &high, NULL);
    return high.value - low.value > 1e-9 * fabs(high.value)
               ? SHARE_OF_RANGE * (high.value - low.value)
               : SHARE_OF_RANGE;
}

static const char *unit_of_flow(const CwSnapshot *snapshot)
{
    return snapshot->source->heat->is_in_watts ? "W" : "K m³/s";
}

static double coefficient(const CwSystem *system, int cell, const char *name, double zero)
{
    g_autofree CwTextbookRow *row = cw_textbook_row_new(system, cell, zero);
    return cw_textbook_row_get(row, name);
}

static gboolean pose_of_cell(const CwSnapshot *snapshot, const char *name, CwQuestion *question,
                             GError **error)
{
    const int cell = question->index;
    const double other_zero = CW_ZERO_CELSIUS - question->zero;
    if (cell >= snapshot->source->mesh->n_cells)
        return cw_fail(error, CW_NOWHERE, _("The mesh has no cell %d."), cell);
    question->label = g_strdup_printf(_("%s of cell %d"), name, cell);
    if (g_str_equal(name, "T")) {
        question->kind = CW_ASK_CELL_T;
        question->is_temperature = TRUE;
        question->unit = g_strdup(question->zero != 0 ? "°C" : "K");
        question->value = cw_temperature(snapshot->state)->values[cell] - question->zero;
        return TRUE;
    }
    question->kind = CW_ASK_COEFFICIENT;
    g_strlcpy(question->name, name, sizeof question->name);
    question->unit = g_strdup(g_str_equal(name, "Su")               ? unit_of_flow(snapshot)
                              : snapshot->source->heat->is_in_watts ? "W/K"
                                                                    : "m³/s");
    if (snapshot->system == NULL)
        return TRUE;
    question->value = coefficient(snapshot->system, cell, name, question->zero);
    question->in_other_degrees = coefficient(snapshot->system, cell, name, other_zero);
    /* What should be zero may be left over from rounding. */
    if (fabs(question->value) < 1e-9 * fabs(coefficient(snapshot->system, cell, "aP", 0)))
        question->value = 0;
    return !isnan(question->value) ||
           cw_fail(error, CW_NOWHERE, _("A cell has no coefficient '%s'."), name);
}

static gboolean pose_of_face(const CwSnapshot *snapshot, CwQuestion *question, GError **error)
{
    const CwMesh *mesh = snapshot->source->mesh;
    const int face = question->index;
    if (face >= mesh->n_faces || cw_mesh_face_is_empty(mesh, face))
        return cw_fail(error, CW_NOWHERE, _("The mesh has no face %d that heat can cross."), face);
    const gboolean is_inner = face < mesh->n_internal;
    question->kind = CW_ASK_FACE_HEAT;
    question->label = is_inner ? g_strdup_printf(_("heat flow from cell %d to cell %d"),
                                                 mesh->owner[face], mesh->neighbour[face])
                               : g_strdup_printf(_("heat in through face %d"), face);
    question->unit = g_strdup(unit_of_flow(snapshot));
    if (snapshot->system == NULL)
        return TRUE;
    /* The heat that a flow carries counts from the zero of the degrees. */
    const CwRowFace seen =
        cw_row_face(snapshot->system, cw_temperature(snapshot->state), face, mesh->owner[face]);
    const double sign = is_inner ? 1 : -1;
    question->value = sign * (seen.outflow - seen.advection.flow * question->zero);
    question->in_other_degrees =
        sign * (seen.outflow - seen.advection.flow * (CW_ZERO_CELSIUS - question->zero));
    return TRUE;
}

static gboolean pose_of_reading(const CwSnapshot *snapshot, const char *id, CwDegrees degrees,
                                CwQuestion *question, GError **error)
{
    g_auto(CwReading) reading = {0};
    g_auto(GStrv) parts = g_strsplit(id, "/", 3);
    if (!cw_measure_one(snapshot, id, degrees, &reading, error))
        return FALSE;
    question->kind = CW_ASK_READING;
    question->index =
        g_str_has_prefix(id, "patch/") ? cw_mesh_find_patch(snapshot->source->mesh, parts[1]) : -1;
    question->label = g_steal_pointer(&reading.label);
    question->unit = g_steal_pointer(&reading.unit);
    question->is_temperature = reading.is_temperature;
    question->value = reading.value;
    question->per_metre = reading.per_metre;
    return TRUE;
}

gboolean cw_question_pose(const CwSnapshot *snapshot, const char *id, CwDegrees degrees,
                          CwQuestion *question, GError **error)
{
    const CwField *T = cw_temperature(snapshot->state);
    g_auto(GStrv) parts = g_strsplit(id, "/", 3);
    gint64 index = 0;
    const gboolean has_index = g_strv_length(parts) == 3 &&
                               g_ascii_string_to_signed(parts[1], 10, 0, G_MAXINT, &index, NULL);
    *question = (CwQuestion){.index = (int)index,
                             .zero = cw_degrees_zero(T->dimensions, degrees),
                             .value = NAN,
                             .in_other_degrees = NAN,
                             .per_metre = NAN};
    const gboolean is_posed =
        has_index && g_str_equal(parts[0], "cell")
            ? pose_of_cell(snapshot, parts[2], question, error)
        : has_index && g_str_equal(parts[0], "face") && g_str_equal(parts[2], "heat")
            ? pose_of_face(snapshot, question, error)
            : pose_of_reading(snapshot, id, degrees, question, error);
    if (!is_posed) {
        cw_question_clear(question);
        return FALSE;
    }
    if (question->is_temperature)
        question->in_other_degrees = question->value + 2 * question->zero - CW_ZERO_CELSIUS;
    else if (isnan(question->in_other_degrees))
        question->in_other_degrees = question->value;
    question->tolerance = question->is_temperature ? tolerance_of_T(snapshot)
                                                   : SHARE_OF_VALUE * fabs(question->value);
    return TRUE;
}

static void add_id(GStrvBuilder *ids, const char *kind, int index, const char *name)
{
    g_autofree char *id = g_strdup_printf("%s/%d/%s", kind, index, name);
    g_strv_builder_add(ids, id);
}

static void list_coefficients(GStrvBuilder *ids, const CwSnapshot *snapshot, int cell)
{
    g_autofree CwTextbookRow *row = cw_textbook_row_new(snapshot->system, cell, 0);
    for (int i = 0; i < row->n_neighbours; i++) {
        g_autofree char *name = g_strconcat("a", cw_link_subscript(&row->neighbours[i]).text, NULL);
        add_id(ids, "cell", cell, name);
    }
    add_id(ids, "cell", cell, "aP");
    if (!cw_case_is_steady_state(snapshot->source))
        add_id(ids, "cell", cell, "aP0");
    add_id(ids, "cell", cell, "Su");
    add_id(ids, "cell", cell, "Sp");
}

GStrv cw_question_list(const CwSnapshot *snapshot, int cell, int face)
{
    g_autoptr(GStrvBuilder) ids = g_strv_builder_new();
    if (cell >= 0 && snapshot->system != NULL)
        list_coefficients(ids, snapshot, cell);
    if (cell >= 0)
        add_id(ids, "cell", cell, "T");
    if (face >= 0)
        add_id(ids, "face", face, "heat");
    g_autoptr(CwReadings) readings = cw_measure_all(snapshot, CW_KELVIN);
    for (guint i = 0; i < readings->len; i++)
        g_strv_builder_add(ids, g_array_index(readings, CwReading, i).id);
    return g_strv_builder_end(ids);
}
