#include "fvm/dependence.h"

#include "fvm/held-cells.h"

static CwDependence of_condition(const CwEquation *equation, const CwCondition *condition)
{
    const CwConditionType *type = condition->type;
    CwDependence depends = {.is_nonlinear = type->uses_wall};
    for (int k = 0; k < CW_MAX_PARAMETERS; k++)
        if (type->inputs[k].role == CW_ROLE_WEIGHT || type->uses_wall)
            depends.matrix |= cw_value_get_uses(&condition->parameters[k]);
    if (type->uses_wall)
        depends.matrix |= CW_USES_UNKNOWN;
    if (type->uses_diffusivity)
        depends.matrix |= equation->diffusivity->uses;
    depends.rhs = depends.matrix | cw_condition_get_uses(condition);
    return depends;
}

/* An explicit scheme puts the old values into a share, which leaves a constant. */
static void include(CwEquation *equation, CwDependence part, gboolean is_always_implicit)
{
    if (equation->time_scheme->is_explicit && !is_always_implicit)
        part = (CwDependence){.rhs = part.matrix | part.rhs | CW_USES_TIME};
    equation->depends.matrix |= part.matrix & CW_CHANGES;
    equation->depends.rhs |= part.rhs & CW_CHANGES;
    equation->depends.is_nonlinear |= part.is_nonlinear;
}

void cw_gather_dependence(CwEquation *equation)
{
    for (guint i = 0; i < equation->terms->len; i++) {
        const CwTerm *term = equation->terms->pdata[i];
        include(equation, term->type->depends(term, equation), term->type->is_always_implicit);
    }
    equation->depends.rhs |= cw_holds_get_uses(equation) & CW_CHANGES;
    for (int p = 0; p < equation->mesh->n_patches; p++) {
        const CwDependence part = of_condition(equation, &equation->conditions[p]);
        equation->rules_use |= part.rhs & CW_CHANGES;
        include(equation, part, FALSE);
    }
}

gboolean cw_keeps_rules(const CwEquation *equation)
{
    return equation->rules_use == 0;
}

/* A second-order time scheme takes its first step with other weights than the later ones. */
gboolean cw_keeps_matrix(const CwSystem *system, const CwSystem *earlier)
{
    return earlier != NULL && earlier->equation == system->equation &&
           system->equation->depends.matrix == 0 &&
           cw_time_weights(system, 0).now == cw_time_weights(earlier, 0).now;
}
