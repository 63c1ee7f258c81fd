#include "fvm/problem.h"

CwProblem *cw_problem_new(const CwMesh *mesh)
{
    CwProblem *problem = g_atomic_rc_box_new0(CwProblem);
    problem->mesh = cw_mesh_ref(mesh);
    problem->addressing =
        cw_addressing_new(mesh->n_cells, mesh->n_internal, mesh->owner, mesh->neighbour);
    problem->conditions = cw_new(CwCondition, mesh->n_patches);
    for (int p = 0; p < mesh->n_patches; p++) {
        const char *name = mesh->patches[p].kind == CW_PATCH_EMPTY ? "empty" : "zeroGradient";
        problem->conditions[p].type =
            (const CwConditionType *)cw_family_find(&cw_conditions, name, CW_NOWHERE, NULL);
    }
    problem->time_step = 1;
    problem->time_scheme = (const CwTimeScheme *)cw_time_schemes.row(0);
    problem->gradient_scheme = (const CwGradientScheme *)cw_gradient_schemes.row(0);
    problem->interpolation = (const CwInterpolationScheme *)cw_interpolation_schemes.row(0);
    problem->normal_gradient = (const CwNormalGradientScheme *)cw_normal_gradient_schemes.row(0);
    problem->solver = cw_solver_settings_default();
    return problem;
}

static void clear_problem(CwProblem *problem)
{
    for (int p = 0; p < problem->mesh->n_patches; p++)
        cw_condition_clear(&problem->conditions[p]);
    g_free(problem->conditions);
    cw_addressing_unref(problem->addressing);
    cw_mesh_unref(problem->mesh);
}

CW_DEFINE_SHARED(CwProblem, cw_problem, clear_problem)

CwBoundaryRule *cw_problem_rules(const CwProblem *problem, double time)
{
    const CwMesh *mesh = problem->mesh;
    CwBoundaryRule *rules = cw_new(CwBoundaryRule, mesh->n_slots);
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        const CwCondition *condition = &problem->conditions[p];
        const int n_parameters = cw_choice_count_parameters(&condition->type->choice);
        for (int i = 0; i < cw_patch_count_slots(patch); i++) {
            const CwSample sample = {i, mesh->face_centre[patch->start + i], time, 0};
            CwBoundaryFace face = {0};
            for (int k = 0; k < n_parameters; k++)
                face.parameters[k] = cw_value_at(&condition->parameters[k], &sample);
            rules[patch->first_slot + i] = condition->type->rule(&face);
        }
    }
    return rules;
}

void cw_apply_rules(const CwMesh *mesh, const CwBoundaryRule *rules, CwField *T)
{
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        for (int i = 0; i < cw_patch_count_slots(patch); i++) {
            const int face = patch->start + i;
            const int slot = patch->first_slot + i;
            const CwShare value = cw_rule_value(rules[slot], mesh->delta_coeff[face]);
            T->boundary[slot] = cw_share_value(value, T->values[mesh->owner[face]], 0);
        }
    }
}
