/* Judges an answer. A wrong one is compared with what each of the usual slips would have given. */
#include "case/lesson/question.h"

#include "base/number.h"
#include "base/quantity.h"
#include "fvm/row.h"
#include "fvm/textbook-row.h"

/* In the question's unit. */
static gboolean parse(const CwQuestion *question, const char *typed, double *value)
{
    g_autoptr(GString) text = g_string_new(typed);
    g_string_replace(text, "−", "-", 0);
    CwTypedQuantity given;
    CwTypedQuantity unit;
    if (cw_number_parse_typed(text->str, value))
        return TRUE;
    if (!cw_quantity_parse(g_strstrip(text->str), &given) ||
        !cw_unit_parse(question->unit, &unit) ||
        !cw_dimensions_equal(given.dimensions, unit.dimensions))
        return FALSE;
    *value = question->is_temperature ? given.value + given.zero - question->zero
                                      : given.value / unit.value;
    return TRUE;
}

/* What a wall no longer conducts, as a share, if it is taken to be twice as far away. Its condition
 * with the fraction f is in series with the cell, so the conductance falls by 1/(1 + f). */
static double share_lost(const CwSystem *system, int face)
{
    const CwMesh *mesh = system->mesh;
    const double f =
        face >= mesh->n_internal ? system->rules[cw_mesh_slot(mesh, face)].fraction : 0;
    return f / (1 + f);
}

/* The cell's row with a whole cell to each of its walls. */
static CwTextbookRow *row_with_whole_cells(const CwSnapshot *snapshot, int cell, double zero)
{
    const CwSystem *system = snapshot->system;
    CwTextbookRow *row = cw_textbook_row_new(system, cell, zero);
    g_autofree CwRow *parts = cw_row_new(system, cw_temperature(snapshot->state), cell);
    for (int i = 0; i < parts->n_faces; i++) {
        const CwRowFace *face = &parts->faces[i];
        const CwShare lost = cw_share_scaled(face->diffusion.flux, share_lost(system, face->face));
        row->Su += lost.constant + lost.own * zero;
        row->Sp += lost.own;
        row->aP -= system->equation->time_scheme->is_explicit ? 0 : lost.own;
    }
    return row;
}

/* T of @cell if all rows are made so, by Gauss-Seidel. Only what one might solve by hand. */
static double solve_with_whole_cells(const CwSnapshot *snapshot, int cell)
{
    enum { MOST_CELLS = 50, SWEEPS = 10000 };
    const int n = snapshot->system->mesh->n_cells;
    const double *old = snapshot->system->past->now->values;
    const gboolean is_explicit = snapshot->system->equation->time_scheme->is_explicit;
    if (n > MOST_CELLS)
        return NAN;
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_free);
    g_autofree double *T = g_memdup2(old, (gsize)n * sizeof *old);
    for (int i = 0; i < n; i++)
        g_ptr_array_add(rows, row_with_whole_cells(snapshot, i, 0));
    for (int sweep = 0; sweep < (is_explicit ? 1 : SWEEPS); sweep++) {
        for (int i = 0; i < n; i++) {
            const CwTextbookRow *row = rows->pdata[i];
            double sum = row->Su + row->aP0 * old[i] + (is_explicit ? row->Sp * old[i] : 0);
            for (int k = 0; k < row->n_neighbours; k++) {
                const CwLink *link = &row->neighbours[k];
                sum += link->a * (is_explicit ? old[link->cell] - old[i] : T[link->cell]);
            }
            T[i] = sum / row->aP;
        }
    }
    return T[cell];
}

/* The faces that a question about a heat flow is about. */
static CwPatch faces_of(const CwQuestion *question, const CwMesh *mesh)
{
    if (question->kind == CW_ASK_FACE_HEAT)
        return (CwPatch){.start = question->index, .size = 1};
    return question->kind == CW_ASK_READING && question->index >= 0 && !question->is_temperature
               ? mesh->patches[question->index]
               : (CwPatch){0};
}

static double with_whole_cells(const CwQuestion *question, const CwSnapshot *snapshot)
{
    const CwSystem *system = snapshot->system;
    const CwField *T = cw_temperature(snapshot->state);
    if (question->kind == CW_ASK_CELL_T)
        return solve_with_whole_cells(snapshot, question->index) - question->zero;
    if (question->kind == CW_ASK_COEFFICIENT) {
        g_autofree CwTextbookRow *row =
            row_with_whole_cells(snapshot, question->index, question->zero);
        return cw_textbook_row_get(row, question->name);
    }
    const CwPatch faces = faces_of(question, system->mesh);
    double inflow = question->value;
    for (int face = faces.start; face < faces.start + faces.size; face++) {
        const int owner = system->mesh->owner[face];
        const CwShare conducted = cw_row_face(system, T, face, owner).diffusion.flux;
        inflow += share_lost(system, face) * cw_share_value(conducted, T->values[owner], 0);
    }
    return inflow;
}

static gboolean matches(const CwQuestion *question, double given, double slipped)
{
    const double scale =
        question->is_temperature || question->value == 0 ? 1 : fabs(slipped / question->value);
    return fabs(given - slipped) <= question->tolerance * scale;
}

static gboolean lacks_area(const CwQuestion *question, const CwMesh *mesh, double given)
{
    if (question->kind == CW_ASK_COEFFICIENT) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, question->index);
        for (int i = 0; i < faces.n; i++) {
            const int face = faces.at[i];
            if (!cw_mesh_face_is_empty(mesh, face) &&
                matches(question, given, question->value / cw_vec_length(mesh->face_area[face])))
                return TRUE;
        }
    }
    const CwPatch faces = faces_of(question, mesh);
    double area = 0;
    for (int face = faces.start; face < faces.start + faces.size; face++)
        area += cw_vec_length(mesh->face_area[face]);
    return area > 0 && matches(question, given, question->value / area);
}

/* The coefficient as a whole, or just the sources in Su, may have been left per cubic metre. */
static gboolean lacks_volume(const CwQuestion *question, const CwSystem *system, double given)
{
    if (question->kind != CW_ASK_COEFFICIENT)
        return FALSE;
    const double volume = system->mesh->volume[question->index];
    g_autofree CwRow *row = cw_row_new(system, system->latest, question->index);
    double sources = question->value;
    for (int i = 0; i < row->n_faces; i++)
        sources -= cw_face_source(system, row->cell, row->faces[i].face, question->zero).Su;
    return matches(question, given, question->value / volume) ||
           (g_str_equal(question->name, "Su") &&
            matches(question, given, question->value - sources + sources / volume));
}

CwAnswerVerdict cw_question_judge(const CwQuestion *question, const CwSnapshot *snapshot,
                                  const char *typed)
{
    double given = 0;
    if (!parse(question, typed, &given))
        return CW_ANSWER_UNREADABLE;
    if (matches(question, given, question->value))
        return CW_ANSWER_RIGHT;
    if (matches(question, given, question->in_other_degrees))
        return CW_SLIP_DEGREES;
    if (snapshot->system != NULL && matches(question, given, with_whole_cells(question, snapshot)))
        return CW_SLIP_WHOLE_CELL;
    if (matches(question, given, -question->value))
        return CW_SLIP_SIGN;
    if (lacks_area(question, snapshot->source->mesh, given))
        return CW_SLIP_AREA;
    if (snapshot->system != NULL && lacks_volume(question, snapshot->system, given))
        return CW_SLIP_VOLUME;
    return fabs(given - question->value) <= 3 * question->tolerance ? CW_ANSWER_NEAR
                                                                    : CW_ANSWER_WRONG;
}

const char *cw_answer_verdict_explain(CwAnswerVerdict verdict)
{
    static const char *const texts[] = {
        [CW_ANSWER_UNREADABLE] = N_("Type a number, alone or with a unit that fits."),
        [CW_ANSWER_RIGHT] = N_("Right."),
        [CW_ANSWER_WRONG] = N_("Not right. The views now show the solver's number."),
        [CW_ANSWER_NEAR] = N_("Nearly. Carry more digits."),
        [CW_SLIP_DEGREES] = N_("Not right. Have you mixed up kelvin and °C?"),
        [CW_SLIP_WHOLE_CELL] = N_("Not right. A wall is half a cell away, not a whole one."),
        [CW_SLIP_SIGN] = N_("The size is right. Check the sign."),
        [CW_SLIP_AREA] = N_("Not right. Have you left out the area?"),
        [CW_SLIP_VOLUME] = N_("Not right. Have you left out the cell's volume?"),
    };
    return _(texts[verdict]);
}
