#include "fvm/boundary.h"

#include "base/formula/mean.h"

gboolean cw_wall_takes_mean(const CwEquation *equation, int face)
{
    const CwMesh *mesh = equation->mesh;
    const CwConditionType *type = equation->conditions[cw_mesh_patch_of(mesh, face)].type;
    return (cw_coefficient_uses_in(equation->diffusivity, mesh->owner[face]) & CW_USES_UNKNOWN) &&
           type->inputs[0].role != CW_ROLE_GRADIENT;
}

CwField *cw_diffusivity_at(const CwEquation *equation, CwInstant instant, gboolean only_walls)
{
    const CwMesh *mesh = equation->mesh;
    const CwField *u = instant.unknown;
    CwField *field = cw_coefficient_at(equation->diffusivity, instant, only_walls);
    for (int slot = 0; (equation->diffusivity->uses & CW_USES_UNKNOWN) && slot < mesh->n_slots;
         slot++) {
        const int face = mesh->slot_face[slot];
        const int cell = mesh->owner[face];
        const CwMedium *medium = cw_coefficient_medium(equation->diffusivity, cell);
        if (cw_wall_takes_mean(equation, face))
            field->boundary[slot] = cw_mean_between(
                &medium->value, &medium->factor,
                (CwSample){cell, mesh->face_centre[face], instant.time, u->boundary[slot]},
                u->values[cell]);
    }
    return field;
}

static CwBoundaryFace describe_face(const CwEquation *equation, const CwField *diffusivity,
                                    CwInstant instant, int patch, int i)
{
    const CwMesh *mesh = equation->mesh;
    const CwCondition *condition = &equation->conditions[patch];
    const int face = mesh->patches[patch].start + i;
    const int slot = mesh->patches[patch].first_slot + i;
    const CwSample sample = {i, mesh->face_centre[face], instant.time, 0};
    CwBoundaryFace described = {.delta_coeff = mesh->delta_coeff[face],
                                .flow = cw_flow_through(equation, face),
                                .diffusivity = condition->diffusivity > 0
                                                   ? condition->diffusivity
                                                   : diffusivity->boundary[slot],
                                .wall = instant.unknown->boundary[slot],
                                .formulas = condition->parameters,
                                .sample = sample,
                                .is_adrift = equation->is_adrift};
    for (int k = 0; k < CW_MAX_PARAMETERS && condition->type->choice.parameters[k].key != NULL; k++)
        described.parameters[k] =
            condition->type->inputs[k].role == CW_ROLE_GRADIENT
                ? cw_gradient_on(equation->polynomial, face, &condition->parameters[k], sample)
                : cw_value_in(equation->polynomial, (CwEntity){CW_FACE, face},
                              &condition->parameters[k], sample);
    return described;
}

CwBoundaryFace cw_boundary_face(const CwEquation *equation, const CwField *diffusivity,
                                CwInstant instant, int face)
{
    const int patch = cw_mesh_patch_of(equation->mesh, face);
    return describe_face(equation, diffusivity, instant, patch,
                         face - equation->mesh->patches[patch].start);
}

CwBoundaryRule *cw_boundary_rules(const CwEquation *equation, const CwField *diffusivity,
                                  CwInstant instant)
{
    const CwMesh *mesh = equation->mesh;
    CwBoundaryRule *rules = g_atomic_rc_box_alloc0((gsize)(mesh->n_slots + 1) * sizeof *rules);
    for (int p = 0; p < mesh->n_patches; p++)
        for (int i = 0; i < cw_patch_count_slots(&mesh->patches[p]); i++) {
            const CwBoundaryFace face = describe_face(equation, diffusivity, instant, p, i);
            rules[mesh->patches[p].first_slot + i] = equation->conditions[p].type->rule(&face);
        }
    return rules;
}

void cw_apply_rules(const CwMesh *mesh, const CwBoundaryRule *rules, CwField *u)
{
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const CwShare value = cw_rule_value(rules[slot], mesh->delta_coeff[face]);
        u->boundary[slot] = cw_mesh_twin(mesh, face) >= 0
                                ? cw_field_on_face(u, mesh, face)
                                : cw_share_value(value, u->values[mesh->owner[face]], 0);
    }
}

static void apply_once(const CwEquation *equation, CwField *u, CwInstant instant)
{
    g_autoptr(CwField) diffusivity = cw_diffusivity_at(equation, instant, TRUE);
    CwBoundaryRule *rules = cw_boundary_rules(equation, diffusivity, instant);
    cw_apply_rules(equation->mesh, rules, u);
    g_atomic_rc_box_release(rules);
}

void cw_apply_conditions(const CwEquation *equation, CwField *u, double time, const CwState *others)
{
    const CwInstant instant = {time, u, others};
    for (int slot = 0; slot < u->n_slots; slot++)
        u->boundary[slot] = u->values[equation->mesh->owner[equation->mesh->slot_face[slot]]];
    apply_once(equation, u, instant);
    /* Rules that depend on the wall's own value are iterated, with ever more relaxation. */
    gboolean moves = (equation->rules_use & CW_USES_UNKNOWN) != 0;
    for (int sweep = 0; moves && sweep < 200; sweep++) {
        g_autofree double *last = cw_copy(double, u->boundary, u->n_slots);
        apply_once(equation, u, instant);
        moves = FALSE;
        for (int slot = 0; slot < u->n_slots; slot++) {
            const double move = u->boundary[slot] - last[slot];
            moves = moves || fabs(move) > 1e-13 * fabs(last[slot]);
            u->boundary[slot] = last[slot] + (isfinite(move) ? move / (1 + sweep / 8.0) : 0);
        }
    }
}

const CwChoice *cw_name_condition(const CwEquation *equation, const CwConditionType *type,
                                  int patch)
{
    const CwPatch *faces = &equation->mesh->patches[patch];
    if (equation->flow == NULL || type->as_outlet == NULL)
        return &type->choice;
    double low = 0;
    double high = 0;
    cw_field_range(equation->flow, &low, &high);
    const double rounding = 1e-9 * MAX(-low, high);
    const CwChoice *choice = &type->choice;
    for (int face = faces->start; face < faces->start + faces->size; face++) {
        if (equation->flow->values[face] > rounding)
            return type->as_outlet;
        if (equation->flow->values[face] < -rounding)
            choice = type->as_inlet;
    }
    return choice;
}
