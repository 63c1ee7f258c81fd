#include "case/measure/answer.h"

/* @index counts on from the cells into the boundary's slots. */
static double conductivity_at(const CwAnswer *answer, int cell, int index, CwVec position)
{
    const CwCoefficient *k = answer->heat->conductivity;
    const CwMedium *medium = cw_coefficient_medium(k, cell);
    const CwSample sample = {index, position, answer->time, answer->T->values[index]};
    if (k->fixed != NULL)
        return k->fixed->values[index];
    return k->given != NULL && medium == k->media ? k->given->values[index]
                                                  : cw_value_at(&medium->value, &sample);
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
    return condition->type->rule(&described);
}

double cw_answer_share_of_other(const CwAnswer *answer, int face, int cell)
{
    const CwMesh *mesh = answer->mesh;
    const double weight = mesh->owner[face] == cell ? mesh->weight[face] : 1 - mesh->weight[face];
    const double own = weight * cw_answer_conductivity(answer, cell);
    const double other =
        (1 - weight) * cw_answer_conductivity(answer, cw_mesh_other_cell(mesh, face, cell));
    return own + other > 0 ? other / (own + other) : 1 - weight;
}

double cw_answer_on_face(const CwAnswer *answer, int face)
{
    const double *T = answer->T->values;
    const int owner = answer->mesh->owner[face];
    const int other = cw_mesh_other_cell(answer->mesh, face, owner);
    return other < 0
               ? answer->T->boundary[cw_mesh_slot(answer->mesh, face)]
               : T[owner] + cw_answer_share_of_other(answer, face, owner) * (T[other] - T[owner]);
}
