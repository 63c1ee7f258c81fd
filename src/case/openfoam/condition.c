#include "case/openfoam/condition.h"

#include "case/openfoam/export.h"
#include "io/foam/field-file.h"

static CwBoundaryRule rule_at(const CwCase *self, const CwField *k, CwInstant instant, int patch,
                              int i)
{
    const CwEquation *energy = self->heat->energy;
    const CwBoundaryFace face =
        cw_boundary_face(energy, k, instant, self->mesh->patches[patch].start + i);
    const CwConditionType *type = energy->conditions[patch].type;
    /* A rule holds only numbers, but cppcheck takes this call for a constructor. */
    // cppcheck-suppress returnDanglingLifetime
    return type->rule(&face);
}

static double part_of(CwBoundaryRule rule, CwRole role)
{
    return role == CW_ROLE_VALUE      ? rule.value
           : role == CW_ROLE_GRADIENT ? rule.gradient
                                      : rule.fraction;
}

/* With a row for each step, the table is exact wherever OpenFOAM looks. */
static CwFoamCondition as_table(const CwCase *self, const CwField *k, CwInstant instant, int patch)
{
    const CwConditionType *type =
        cw_condition_type(self->heat->energy->conditions[patch].type->saved_in_time_as);
    GString *text = g_string_new("table\n(\n");
    instant.time = self->start->time;
    for (int step = 0; step <= MAX(cw_control_steps_left(&self->control, self->start->time), 1);
         step++) {
        const double value = part_of(rule_at(self, k, instant, patch, 0), type->inputs[0].role);
        if (isfinite(value))
            g_string_append_printf(text, "(%s %s)\n", cw_digits_exact(instant.time).text,
                                   cw_digits_exact(value).text);
        instant.time += self->control.time_step;
    }
    return (CwFoamCondition){&type->choice, {g_string_free(g_string_append(text, ")"), FALSE)}};
}

CwFoamCondition cw_foam_condition(const CwCase *self, const CwState *state, int patch)
{
    const int size = self->mesh->patches[patch].size;
    const CwConditionType *own = self->heat->energy->conditions[patch].type;
    const CwInstant instant = {state->time, cw_temperature(state), state};
    g_autoptr(CwField) k = cw_diffusivity_at(self->heat->energy, instant, TRUE);
    if (size > 0 && cw_condition_fits_table(self, patch))
        return as_table(self, k, instant, patch);
    const CwConditionType *type = own->saved_as != NULL ? cw_condition_type(own->saved_as) : own;
    CwFoamCondition result = {&type->choice, {NULL}};
    for (int n = 0; n < cw_choice_count_parameters(result.type); n++) {
        g_autofree double *values = cw_new(double, size);
        for (int i = 0; i < size; i++)
            values[i] = part_of(rule_at(self, k, instant, patch, i), type->inputs[n].role);
        result.values[n] = cw_values_to_short_text(values, size, 1);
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
    const CwConditionType *type = self->heat->energy->conditions[patch].type;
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
