#include "case/openfoam/condition.h"

#include "case/openfoam/export.h"
#include "io/foam/field-file.h"

#include <string.h>

static CwBoundaryRule rule_at(const CwCase *self, const CwProperties *properties, int patch, int i,
                              double time)
{
    const CwBoundaryFace face = cw_problem_boundary_face(
        self->problem, properties, self->mesh->patches[patch].start + i, time);
    return self->problem->conditions[patch].type->rule(&face);
}

/* With a row for each step, the table is exact wherever OpenFOAM looks. */
static CwFoamCondition as_table(const CwCase *self, const CwProperties *properties, int patch)
{
    const gboolean is_value = rule_at(self, properties, patch, 0, 0).fraction == 1;
    GString *text = g_string_new("table\n(\n");
    double time = self->start->time;
    for (int step = 0; step <= MAX(cw_control_steps_left(&self->control, self->start->time), 1);
         step++) {
        const CwBoundaryRule rule = rule_at(self, properties, patch, 0, time);
        if (isfinite(rule.value + rule.gradient))
            g_string_append_printf(text, "(%s %s)\n", cw_digits_exact(time).text,
                                   cw_digits_exact(is_value ? rule.value : rule.gradient).text);
        time += self->control.time_step;
    }
    return (CwFoamCondition){
        &cw_condition_type(is_value ? "uniformFixedValue" : "uniformFixedGradient")->choice,
        {g_string_free(g_string_append(text, ")"), FALSE)}};
}

CwFoamCondition cw_foam_condition(const CwCase *self, const CwState *state, int patch)
{
    const int size = self->mesh->patches[patch].size;
    const CwConditionType *own = self->problem->conditions[patch].type;
    g_auto(CwProperties) properties = cw_wall_properties_at(self->problem, state->T, state->time);
    if (size > 0 && cw_condition_fits_table(self, patch))
        return as_table(self, &properties, patch);
    const gboolean is_plain = !own->is_in_watts && !own->takes_function;
    CwFoamCondition result = {
        &(is_plain ? own
                   : cw_condition_type(own->spelling.diagonal == NULL ? "fixedGradient"
                                       : own->takes_function          ? "fixedValue"
                                                                      : "mixed"))
             ->choice,
        {NULL}};
    for (int k = 0; k < cw_choice_count_parameters(result.type); k++) {
        const char *key = result.type->parameters[k].key;
        g_autofree double *values = cw_new(double, size);
        for (int i = 0; i < size; i++) {
            const CwBoundaryRule rule = rule_at(self, &properties, patch, i, state->time);
            values[i] = strstr(key, "radient") != NULL      ? rule.gradient
                        : g_str_equal(key, "valueFraction") ? rule.fraction
                                                            : rule.value;
        }
        result.values[k] = cw_values_to_short_text(values, size, 1);
    }
    return result;
}

void cw_foam_condition_clear(CwFoamCondition *condition)
{
    for (int k = 0; k < CW_MAX_PARAMETERS; k++)
        g_free(condition->values[k]);
}

/* cellwiseDict may name the type alone, and leave a function of time in T's file. */
static gboolean is_overridden(const CwCase *self, int patch)
{
    const CwConditionType *type = self->problem->conditions[patch].type;
    const CwNode *extra =
        cw_find_patch_entry(cw_node_find(self->extras, "boundary"), &self->mesh->patches[patch]);
    return cw_condition_is_extra(self, patch) &&
           (!type->takes_function || cw_node_find(extra, type->choice.parameters[0].key) != NULL);
}

GStrv cw_case_list_overrides(const CwCase *self, const CwState *state)
{
    GStrv entries = cw_new(char *, self->mesh->n_patches);
    for (int p = 0; p < self->mesh->n_patches; p++) {
        GString *text = g_string_new(NULL);
        if (is_overridden(self, p)) {
            g_auto(CwFoamCondition) condition = cw_foam_condition(self, state, p);
            g_string_printf(text, "        type            %s;\n", condition.type->name);
            for (int k = 0; k < cw_choice_count_parameters(condition.type); k++)
                if (!g_str_equal(condition.type->parameters[k].key, "value"))
                    g_string_append_printf(text, "        %-15s %s;\n",
                                           condition.type->parameters[k].key, condition.values[k]);
        }
        entries[p] = g_string_free(text, FALSE);
    }
    return entries;
}
