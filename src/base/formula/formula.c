#include "base/formula/tree.h"

static void clear_name(CwName *name)
{
    g_free(name->name);
    g_clear_pointer(&name->table, cw_table_unref);
}

CwNames *cw_names_new(void)
{
    CwNames *names = g_array_new(FALSE, TRUE, sizeof(CwName));
    g_array_set_clear_func(names, (GDestroyNotify)clear_name);
    return names;
}

gboolean cw_formula_allows_name(const char *name)
{
    return g_regex_match_simple("^(?![xyztT]$|pi$)[A-Za-z_]\\w{0,63}$", name, G_REGEX_RAW, 0);
}

static double sign(double x)
{
    return (x > 0) - (x < 0);
}

static double round_half_up(double x)
{
    return floor(x + 0.5);
}

const CwMathFunction *cw_math_function(const char *name)
{
    static const CwMathFunction functions[] = {{"sin", sin, CW_PERIODIC},
                                               {"cos", cos, CW_PERIODIC},
                                               {"tan", tan, CW_PERIODIC},
                                               {"asin", asin, CW_BENDS_NEAR_ZERO},
                                               {"acos", acos, CW_BENDS_NEAR_ZERO},
                                               {"atan", atan, CW_BENDS_NEAR_ZERO},
                                               {"sinh", sinh, CW_BENDS_NEAR_ZERO},
                                               {"cosh", cosh, CW_BENDS_NEAR_ZERO},
                                               {"tanh", tanh, CW_BENDS_NEAR_ZERO},
                                               {"asinh", asinh, CW_BENDS_NEAR_ZERO},
                                               {"acosh", acosh, CW_BENDS_NEAR_ZERO},
                                               {"atanh", atanh, CW_BENDS_NEAR_ZERO},
                                               {"exp", exp, CW_BENDS_NEAR_ZERO},
                                               {"erf", erf, CW_BENDS_NEAR_ZERO},
                                               {"erfc", erfc, CW_BENDS_NEAR_ZERO},
                                               {"ln", log, CW_SINGULAR_AT_ZERO},
                                               {"log", log, CW_SINGULAR_AT_ZERO},
                                               {"log2", log2, CW_SINGULAR_AT_ZERO},
                                               {"log10", log10, CW_SINGULAR_AT_ZERO},
                                               {"sqrt", sqrt, CW_SINGULAR_AT_ZERO},
                                               {"abs", fabs, CW_BREAKS_AT_ZERO},
                                               {"sign", sign, CW_BREAKS_AT_ZERO},
                                               {"floor", floor, CW_BREAKS_IN_STEPS},
                                               {"rint", round_half_up, CW_BREAKS_IN_STEPS}};
    for (gsize i = 0; i < G_N_ELEMENTS(functions); i++)
        if (g_str_equal(functions[i].name, name))
            return &functions[i];
    return NULL;
}

static void clear_formula(CwFormula *formula)
{
    g_free(formula->text);
    g_array_unref(formula->names);
    g_ptr_array_unref(formula->branches);
}
CW_DEFINE_SHARED(CwFormula, cw_formula, clear_formula)

CwFormula *cw_formula_new(const char *text, CwNames *names, guint allowed, CwPlace place,
                          GError **error)
{
    g_autoptr(CwFormula) formula = g_atomic_rc_box_new0(CwFormula);
    formula->text = g_strdup(text);
    formula->names = names != NULL ? g_array_ref(names) : cw_names_new();
    formula->branches = g_ptr_array_new_with_free_func(g_free);
    return cw_formula_parse(formula, allowed, place, error) ? g_steal_pointer(&formula) : NULL;
}

static double variable_at(CwVariable variable, const CwSample *sample)
{
    return variable == CW_UNKNOWN ? sample->unknown
           : variable == CW_TIME  ? sample->time
                                  : cw_vec_component(sample->position, (int)variable);
}

double cw_branch_at(const CwBranch *branch, const CwSample *sample)
{
    double v[3] = {0};
    const int n_needed = branch->operation == CW_OP_CHOICE ? 1 : 3;
    for (int i = 0; i < n_needed && branch->operands[i] != NULL; i++)
        v[i] = cw_branch_at(branch->operands[i], sample);
    switch (branch->operation) {
    case CW_OP_NUMBER:
        break;
    case CW_OP_VARIABLE:
        return variable_at(branch->variable, sample);
    case CW_OP_ADD:
        return v[0] + v[1];
    case CW_OP_SUBTRACT:
        return v[0] - v[1];
    case CW_OP_MULTIPLY:
        return v[0] * v[1];
    case CW_OP_DIVIDE:
        return v[0] / v[1];
    case CW_OP_POWER:
        return v[1] == 2 ? v[0] * v[0] : pow(v[0], v[1]);
    case CW_OP_LESS:
        return v[0] < v[1];
    case CW_OP_AT_MOST:
        return v[0] <= v[1];
    case CW_OP_EQUAL:
        return v[0] == v[1];
    case CW_OP_UNEQUAL:
        return v[0] != v[1];
    case CW_OP_MIN:
        return v[1] < v[0] ? v[1] : v[0];
    case CW_OP_MAX:
        return v[1] > v[0] ? v[1] : v[0];
    case CW_OP_ATAN2:
        return atan2(v[0], v[1]);
    case CW_OP_CHOICE:
        return cw_branch_at(branch->operands[v[0] != 0 ? 1 : 2], sample);
    case CW_OP_FUNCTION:
        return branch->function->at(v[0]);
    case CW_OP_TABLE:
        return cw_table_at(branch->table->table, v, branch->table->beyond);
    }
    return branch->number;
}

double cw_formula_at(const CwFormula *formula, const CwSample *sample)
{
    return cw_branch_at(formula->root, sample);
}

const char *cw_formula_get_text(const CwFormula *formula)
{
    return formula->text;
}

guint cw_formula_get_uses(const CwFormula *formula)
{
    return formula->uses;
}

gboolean cw_formula_is_linear(const CwFormula *formula)
{
    return formula->root->degree != CW_NONLINEAR_IN_T;
}
