#include "fvm/problem.h"

#include <omp.h>

int cw_count_parts(const CwMesh *mesh)
{
    /* Each part looks at every face, so many would not pay. */
    return mesh->n_cells < 50000 ? 1 : MIN(omp_get_max_threads(), 8);
}

CwAddressing *cw_address_cells(const CwMesh *mesh)
{
    if (mesh->twin == NULL)
        return cw_addressing_new(mesh->n_cells, mesh->n_internal, mesh->owner, mesh->neighbour);
    g_autofree int *others = cw_new(int, mesh->n_faces);
    for (int face = 0; face < mesh->n_faces; face++) {
        const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
        others[face] = other >= 0 ? other : mesh->owner[face];
    }
    return cw_addressing_new(mesh->n_cells, mesh->n_faces, mesh->owner, others);
}

CwProblem *cw_problem_new(const CwMesh *mesh, const CwAddressing *addressing)
{
    CwProblem *problem = g_atomic_rc_box_new0(CwProblem);
    problem->mesh = cw_mesh_ref(mesh);
    problem->addressing = cw_addressing_ref(addressing);
    problem->volume = mesh->volume;
    problem->conditions = cw_new(CwCondition, mesh->n_patches);
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatchKind kind = mesh->patches[p].kind;
        problem->conditions[p].type = cw_condition_type(kind == CW_PATCH_EMPTY    ? "empty"
                                                        : kind == CW_PATCH_CYCLIC ? "cyclic"
                                                                                  : "zeroGradient");
    }
    problem->sources = g_array_new(FALSE, TRUE, sizeof(CwSource));
    g_array_set_clear_func(problem->sources, (GDestroyNotify)cw_source_clear);
    problem->materials = g_array_new(FALSE, TRUE, sizeof(CwMaterial));
    g_array_set_clear_func(problem->materials, (GDestroyNotify)cw_material_clear);
    g_array_set_size(problem->materials, 1);

    problem->time_step = 1;
    problem->time_scheme = (const CwTimeScheme *)cw_time_schemes.row(0);
    problem->gradient.scheme = (const CwGradientScheme *)cw_gradient_schemes.row(0);
    problem->advection_gradient = problem->gradient;
    problem->interpolation = (const CwInterpolationScheme *)cw_interpolation_schemes.row(0);
    problem->normal_gradient = (const CwNormalGradientScheme *)cw_normal_gradient_schemes.row(0);
    problem->advection = (const CwAdvectionScheme *)cw_advection_schemes.row(0);
    problem->solver = cw_solver_settings_default();
    return problem;
}

static void clear_problem(CwProblem *problem)
{
    for (int p = 0; p < problem->mesh->n_patches; p++)
        cw_condition_clear(&problem->conditions[p]);
    for (int axis = 0; axis < 3; axis++)
        cw_value_clear(&problem->velocity_formulas[axis]);
    g_clear_pointer(&problem->polynomial, cw_polynomial_scheme_free);
    g_free(problem->fixed_rules);

    g_free(problem->conditions);
    g_free(problem->material_of);
    g_array_unref(problem->sources);
    g_array_unref(problem->materials);
    g_clear_pointer(&problem->diffusivity_field, cw_field_unref);
    g_clear_pointer(&problem->velocity, cw_field_unref);
    g_clear_pointer(&problem->flow, cw_field_unref);
    g_clear_pointer(&problem->inverse_steps, cw_field_unref);
    cw_properties_clear(&problem->fixed_properties);
    cw_addressing_unref(problem->addressing);
    cw_mesh_unref(problem->mesh);
}
CW_DEFINE_SHARED(CwProblem, cw_problem, clear_problem)

static void find_nonlinearity(CwProblem *problem)
{
    gboolean exchange_is_nonlinear = (cw_materials_get_uses(problem) & CW_USES_T) != 0;
    for (guint i = 0; i < problem->materials->len; i++)
        problem->stores_enthalpy |=
            cw_capacity_uses_T(&g_array_index(problem->materials, CwMaterial, i));
    for (guint i = 0; i < problem->sources->len; i++) {
        CwSource *source = &g_array_index(problem->sources, CwSource, i);
        source->is_nonlinear = !cw_value_is_linear(&source->value) ||
                               (problem->stores_enthalpy && !source->is_in_watts);
        exchange_is_nonlinear |= source->is_nonlinear;
    }
    problem->is_nonlinear =
        problem->time_scheme->is_explicit ? problem->stores_enthalpy : exchange_is_nonlinear;
}

static gboolean find_whether_matrix_varies(const CwProblem *problem)
{
    gboolean varies = problem->fixed_properties.conductivity == NULL || problem->is_nonlinear ||
                      (problem->flow != NULL && problem->advection->needs_gradient &&
                       !problem->advection->extrapolates);
    for (guint i = 0; i < problem->sources->len; i++) {
        const CwSource *source = &g_array_index(problem->sources, CwSource, i);
        const guint uses = cw_value_get_uses(&source->value);
        varies = varies || isfinite(source->from) || isfinite(source->until) ||
                 (cw_value_get_uses(&source->slope) & CW_USES_TIME) ||
                 ((uses & CW_USES_T) && (uses & CW_USES_TIME));
    }
    /* Only a condition with several parameters has one that sets the fraction. */
    for (int p = 0; p < problem->mesh->n_patches; p++)
        varies = varies || (cw_choice_count_parameters(&problem->conditions[p].type->choice) > 1 &&
                            (cw_condition_get_uses(&problem->conditions[p]) & CW_USES_TIME));
    return varies;
}

void cw_problem_ready(CwProblem *problem, CwField *T, double time)
{
    const guint uses = cw_materials_get_uses(problem);
    if (!(uses & (CW_USES_TIME | CW_USES_T)))
        problem->fixed_properties = cw_properties_at(problem, T, time);
    cw_problem_apply_conditions(problem, T, time);
    double low = 0;
    double high = 0;
    cw_field_range(T, &low, &high);
    problem->scale = low == 0 && high == 0 ? 1 : MAX(fabs(low), fabs(high));
    find_nonlinearity(problem);
    problem->matrix_varies = find_whether_matrix_varies(problem);
    for (int p = 0; p < problem->mesh->n_patches; p++)
        problem->conditions_vary |=
            (cw_condition_get_uses(&problem->conditions[p]) & CW_USES_TIME) != 0;
    if (problem->fixed_properties.conductivity != NULL && !problem->conditions_vary)
        problem->fixed_rules = cw_problem_rules(problem, &problem->fixed_properties, time);
}

const CwChoice *cw_problem_name_condition(const CwProblem *problem, const CwConditionType *type,
                                          int patch)
{
    const CwPatch *faces = &problem->mesh->patches[patch];
    if (problem->flow == NULL || type->as_outlet == NULL)
        return &type->choice;
    double low = 0;
    double high = 0;
    cw_field_range(problem->flow, &low, &high);
    const double rounding = 1e-9 * MAX(-low, high);
    const CwChoice *choice = &type->choice;
    for (int face = faces->start; face < faces->start + faces->size; face++) {
        if (problem->flow->values[face] > rounding)
            return type->as_outlet;
        if (problem->flow->values[face] < -rounding)
            choice = type->as_inlet;
    }
    return choice;
}

static CwBoundaryFace describe_face(const CwProblem *problem, const CwProperties *properties,
                                    int patch, int face, double time)
{
    const CwMesh *mesh = problem->mesh;
    const CwCondition *condition = &problem->conditions[patch];
    const CwSample sample = {face - mesh->patches[patch].start, mesh->face_centre[face], time, 0};
    CwBoundaryFace described = {
        .flow = cw_problem_flow(problem, face),
        .conductivity =
            problem->is_in_watts
                ? properties->conductivity->boundary[mesh->patches[patch].first_slot + sample.index]
                : condition->conductivity,
        .delta_coeff = mesh->delta_coeff[face]};
    for (int k = 0; k < CW_MAX_PARAMETERS && condition->type->choice.parameters[k].key != NULL; k++)
        described.parameters[k] =
            problem->polynomial != NULL &&
                    g_strcmp0(condition->type->choice.parameters[k].unit, "K/m") == 0
                ? cw_problem_mean_gradient(problem, face, &condition->parameters[k], sample)
                : cw_problem_mean(problem, (CwEntity){CW_FACE, face}, &condition->parameters[k],
                                  sample);
    return described;
}

CwBoundaryFace cw_problem_boundary_face(const CwProblem *problem, const CwProperties *properties,
                                        int face, double time)
{
    return describe_face(problem, properties, cw_mesh_patch_of(problem->mesh, face), face, time);
}

CwBoundaryRule *cw_problem_rules(const CwProblem *problem, const CwProperties *properties,
                                 double time)
{
    const CwMesh *mesh = problem->mesh;
    CwBoundaryRule *rules = cw_new(CwBoundaryRule, mesh->n_slots);
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        for (int i = 0; i < cw_patch_count_slots(patch); i++) {
            const CwBoundaryFace face =
                describe_face(problem, properties, p, patch->start + i, time);
            rules[patch->first_slot + i] = problem->conditions[p].type->rule(&face);
        }
    }
    return rules;
}

void cw_apply_rules(const CwMesh *mesh, const CwBoundaryRule *rules, CwField *T)
{
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const CwShare value = cw_rule_value(rules[slot], mesh->delta_coeff[face]);
        T->boundary[slot] = cw_mesh_twin(mesh, face) >= 0
                                ? cw_field_on_face(T, mesh, face)
                                : cw_share_value(value, T->values[mesh->owner[face]], 0);
    }
}

static void apply_once(const CwProblem *problem, CwField *T, double time)
{
    g_auto(CwProperties) properties = cw_wall_properties_at(problem, T, time);
    g_autofree CwBoundaryRule *rules = cw_problem_rules(problem, &properties, time);
    cw_apply_rules(problem->mesh, rules, T);
}

void cw_problem_apply_conditions(const CwProblem *problem, CwField *T, double time)
{
    for (int slot = 0; slot < T->n_slots; slot++)
        T->boundary[slot] = T->values[problem->mesh->owner[problem->mesh->slot_face[slot]]];
    apply_once(problem, T, time);
    /* With k(T), a wall's temperature and its k depend on each other. */
    gboolean moves = (cw_materials_get_uses(problem) & CW_USES_T) != 0;
    for (int sweep = 0; moves && sweep < 200; sweep++) {
        g_autofree double *last = cw_copy(double, T->boundary, T->n_slots);
        apply_once(problem, T, time);
        moves = FALSE;
        for (int slot = 0; slot < T->n_slots; slot++) {
            const double move = T->boundary[slot] - last[slot];
            moves = moves || fabs(move) > 1e-13 * fabs(last[slot]);
            T->boundary[slot] = last[slot] + (isfinite(move) ? move / (1 + sweep / 8.0) : 0);
        }
    }
}
