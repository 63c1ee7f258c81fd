#include "case/measure/point.h"

#include "case/measure/cell-fit.h"

typedef struct {
    double first; /* the rest are summed as differences from it, so that equal values stay exact */
    double sum, weight;
} Mean;

static void weigh(Mean *mean, double weight, double value)
{
    if (mean->weight == 0)
        mean->first = value;
    mean->sum += weight * (value - mean->first);
    mean->weight += weight;
}

gboolean cw_wall_is_fixed(const CwAnswer *answer, int face)
{
    return cw_answer_rule(answer, face, answer->mesh->face_centre[face]).fraction == 1;
}

/* Whether the face's condition is a list of numbers that differ from face to face. */
static gboolean is_given_by_faces(const CwAnswer *answer, int face)
{
    const CwValue *parameters =
        answer->heat->energy->conditions[cw_mesh_patch_of(answer->mesh, face)].parameters;
    for (const CwValue *each = parameters; each < parameters + CW_MAX_PARAMETERS; each++)
        for (guint i = 1; each->kind == CW_VALUE_LIST && i < each->numbers->len; i++)
            if (g_array_index(each->numbers, double, i) != g_array_index(each->numbers, double, 0))
                return TRUE;
    return FALSE;
}

/* The wall's rule is applied at the point, to the fit's T as far below it as the cell's centre is.
 */
static double on_wall(const CwAnswer *answer, const CwCellFit *fit, int face, CwVec point)
{
    const CwMesh *mesh = answer->mesh;
    const CwVec centre = mesh->face_centre[face];
    const double delta_coeff = mesh->delta_coeff[face];
    const double at_centre = cw_answer_on_face(answer, face);
    const CwBoundaryRule rule = cw_answer_rule(answer, face, point);
    const gboolean is_listed = is_given_by_faces(answer, face);
    if (answer->heat->energy->polynomial != NULL && (rule.fraction < 1 || is_listed))
        return cw_cell_fit_at(fit, point);
    if (answer->heat->energy->polynomial != NULL)
        return rule.value;
    const CwVec inwards = cw_answer_below(answer, cw_side_of(mesh, face, mesh->owner[face]));
    const CwVec below = cw_vec_add(point, inwards);
    const double by_rule =
        cw_share_value(cw_rule_value(rule, delta_coeff), cw_cell_fit_at(fit, below), 0);
    const double used = answer->heat->energy->cross != NULL
                            ? cw_cell_fit_at(fit, cw_vec_add(centre, inwards))
                            : answer->T->values[mesh->owner[face]];
    /* The step may have had other conditions than the case has now, or come from a file. */
    const double lag =
        at_centre -
        cw_share_value(cw_rule_value(cw_answer_rule(answer, face, centre), delta_coeff), used, 0);
    const double along_list =
        is_listed ? rule.fraction * (cw_cell_fit_at(fit, point) - cw_cell_fit_at(fit, centre)) : 0;
    return by_rule + lag + along_list;
}

double cw_temperature_on_wall(const CwAnswer *answer, int face, CwVec point)
{
    const CwCellFit fit = cw_cell_fit(answer, answer->mesh->owner[face]);
    return on_wall(answer, &fit, face, point);
}

/* Each cell that touches the point gives its own estimate. Those count by k over distance, since T
 * varies least in the best conductor. A wall outranks the cells, and a fixed wall all others. */
double cw_temperature_at(const CwAnswer *answer, const CwSpot *spot)
{
    const CwMesh *mesh = answer->mesh;
    Mean inside = {0};
    Mean walls = {0};
    Mean fixed = {0};
    for (int k = 0; k < spot->n_cells; k++) {
        const int cell = spot->cells[k];
        const CwCellFit fit = cw_cell_fit(answer, cell);
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        const double weight =
            fmax(cw_answer_conductivity(answer, cell), 1e-100) /
            (cw_vec_distance(spot->at, mesh->cell_centre[cell]) + spot->tolerance);
        weigh(&inside, weight, cw_cell_fit_at(&fit, spot->at));
        for (int i = 0; i < faces.n; i++) {
            const int face = faces.at[i];
            if (cw_mesh_other_cell(mesh, face, cell) >= 0 || !(mesh->delta_coeff[face] > 0) ||
                !cw_spot_is_on_face(spot, mesh, face))
                continue;
            const double free = 1 - cw_answer_rule(answer, face, spot->at).fraction;
            weigh(free > 0 ? &walls : &fixed, free > 0 ? weight / free : 1,
                  on_wall(answer, &fit, face, spot->at));
        }
    }
    const Mean *best = fixed.weight > 0 ? &fixed : walls.weight > 0 ? &walls : &inside;
    return best->first + best->sum / best->weight;
}
