#include "case/measure/answer.h"

#include "fvm/held-cells.h"

/* @index counts on from the cells into the boundary's slots. */
static double conductivity_at(const CwAnswer *answer, int cell, int index, CwVec position)
{
    const CwCoefficient *k = answer->heat->conductivity;
    const CwMedium *medium = cw_coefficient_medium(k, cell);
    const CwSample sample = {index, position, answer->time, answer->T->values[index]};
    if (k->fixed != NULL)
        return k->fixed->values[index];
    if (k->given != NULL && medium == k->media)
        return k->given->values[index];
    const int face = index != cell ? answer->mesh->slot_face[index - answer->mesh->n_cells] : -1;
    return cw_value_at(&medium->value, &sample) *
           (face >= 0 ? cw_coefficient_across(k, cell, cw_vec_unit(answer->mesh->face_area[face]))
                      : 1);
}

double cw_answer_conductivity(const CwAnswer *answer, int cell)
{
    return conductivity_at(answer, cell, cell, answer->mesh->cell_centre[cell]);
}

CwBoundaryRule cw_answer_rule(const CwAnswer *answer, int face, CwVec position)
{
    const CwMesh *mesh = answer->mesh;
    const int patch = cw_mesh_patch_of(mesh, face);
    const int slot = cw_mesh_slot(mesh, face);
    const CwCondition *condition = &answer->heat->energy->conditions[patch];
    const CwSample sample = {face - mesh->patches[patch].start, position, answer->time, 0};
    CwBoundaryFace described = {.delta_coeff = mesh->delta_coeff[face],
                                .flow = cw_flow_through(answer->heat->energy, face),
                                .diffusivity = condition->diffusivity > 0
                                                   ? condition->diffusivity
                                                   : conductivity_at(answer, mesh->owner[face],
                                                                     mesh->n_cells + slot,
                                                                     mesh->face_centre[face]),
                                .wall = answer->T->boundary[slot],
                                .formulas = condition->parameters,
                                .sample = sample,
                                .is_adrift = answer->heat->energy->is_adrift};
    for (int i = 0; i < CW_MAX_PARAMETERS && condition->type->choice.parameters[i].key != NULL; i++)
        described.parameters[i] = cw_value_at(&condition->parameters[i], &sample);
    // cppcheck-suppress returnDanglingLifetime ; a rule returns numbers alone
    return condition->type->rule(&described);
}

CwVec cw_answer_below(const CwAnswer *answer, CwFaceSide side)
{
    return cw_vec_scale(cw_coefficient_conormal(answer->heat->conductivity, side.cell, side.normal),
                        -side.depth);
}

static double conductivity_across(const CwAnswer *answer, CwFaceSide side)
{
    return cw_answer_conductivity(answer, side.cell) *
           cw_coefficient_across(answer->heat->conductivity, side.cell, side.normal);
}

/* The resistance of the cell's half over that of all three, each multiplied by both k. */
double cw_answer_share_of_other(const CwAnswer *answer, int face, int cell)
{
    const CwMesh *mesh = answer->mesh;
    const double weight = mesh->owner[face] == cell ? mesh->weight[face] : 1 - mesh->weight[face];
    const double own = conductivity_across(answer, cw_side_of(mesh, face, cell));
    const double other = conductivity_across(answer, cw_side_beyond(mesh, face, cell));
    const double whole = (1 - weight) * other + weight * own +
                         cw_contact_resistance(answer->heat->conductivity, face) * own * other *
                             mesh->delta_coeff[face];
    return whole > 0 ? (1 - weight) * other / whole : 1 - weight;
}

double cw_answer_on_side(const CwAnswer *answer, int face, int cell)
{
    const double *T = answer->T->values;
    const int other = cw_mesh_other_cell(answer->mesh, face, cell);
    return other < 0
               ? answer->T->boundary[cw_mesh_slot(answer->mesh, face)]
               : T[cell] + cw_answer_share_of_other(answer, face, cell) * (T[other] - T[cell]);
}

gboolean cw_answer_has_kink(const CwAnswer *answer, int face, int cell)
{
    /* A k that changes by more than this share from cell to cell has a jump. */
    const double jump = 0.2;
    const CwCoefficient *k = answer->heat->conductivity;
    const int other = cw_mesh_other_cell(answer->mesh, face, cell);
    if (other < 0)
        return FALSE;
    const double own = cw_answer_conductivity(answer, cell);
    const double beyond = cw_answer_conductivity(answer, other);
    const gboolean media_meet = cw_coefficient_medium(k, cell) != cw_coefficient_medium(k, other);
    return (media_meet && (own != beyond || k->has_tensors)) ||
           fabs(own - beyond) > jump * MAX(own, beyond) || cw_contact_resistance(k, face) > 0;
}

gboolean cw_answer_is_held_evenly(const CwAnswer *answer, int cell)
{
    const CwEquation *energy = answer->heat->energy;
    return cw_is_held(energy, cell) &&
           !(cw_value_get_uses(&g_array_index(energy->holds, CwHold, energy->hold_of[cell]).value) &
             CW_USES_PLACE);
}
