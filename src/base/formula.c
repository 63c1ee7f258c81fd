#include "base/formula.h"

#include "base/limits.h"

#include <muParserDLL.h>
#include <string.h>

enum { N_VARIABLES = 5 };

static const struct {
    const char *name;
    CwUses use;
} variables[N_VARIABLES] = {{"x", CW_USES_PLACE},
                            {"y", CW_USES_PLACE},
                            {"z", CW_USES_PLACE},
                            {"t", CW_USES_TIME},
                            {"T", CW_USES_T}};

/* muparser reads its variables from fixed addresses, so threads take turns. */
typedef struct {
    GMutex lock;
    muParserHandle_t parser;
    double values[N_VARIABLES];
} Machine;

struct CwFormula {
    char *text;
    guint uses;
    CwNames *names;
    Machine *machine;
};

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

static void clear_formula(CwFormula *formula)
{
    mupRelease(formula->machine->parser);
    g_mutex_clear(&formula->machine->lock);
    g_free(formula->machine);
    g_free(formula->text);
    g_array_unref(formula->names);
}
CW_DEFINE_SHARED(CwFormula, cw_formula, clear_formula)

static double look_up_3(gpointer data, double a, double b, double c)
{
    const CwName *name = data;
    return cw_table_at(name->table, (const double[]){a, b, c}, name->beyond);
}

static double look_up_2(gpointer name, double a, double b)
{
    return look_up_3(name, a, b, 0);
}

static double look_up_1(gpointer name, double a)
{
    return look_up_3(name, a, 0, 0);
}

static void define_names(const CwFormula *formula)
{
    muParserHandle_t parser = formula->machine->parser;
    mupDefineConst(parser, "pi", G_PI);
    mupDefineFun1(parser, "erf", erf, TRUE);
    mupDefineFun1(parser, "erfc", erfc, TRUE);
    mupDefineFun1(parser, "floor", floor, TRUE);
    mupDefineFun2(parser, "pow", pow, TRUE);
    for (int i = 0; i < N_VARIABLES; i++)
        mupDefineVar(parser, variables[i].name, &formula->machine->values[i]);
    for (guint i = 0; i < formula->names->len; i++) {
        CwName *name = &g_array_index(formula->names, CwName, i);
        if (name->table == NULL)
            mupDefineConst(parser, name->name, name->constant);
        else if (name->table->n_axes == 1)
            mupDefineFunUserData1(parser, name->name, look_up_1, name, FALSE);
        else if (name->table->n_axes == 2)
            mupDefineFunUserData2(parser, name->name, look_up_2, name, FALSE);
        else
            mupDefineFunUserData3(parser, name->name, look_up_3, name, FALSE);
    }
}

static gboolean fail_to_parse(const CwFormula *formula, CwPlace place, GError **error)
{
    muParserHandle_t parser = formula->machine->parser;
    g_autofree char *token = g_strdup(mupGetErrorToken(parser));
    g_autofree char *cause = g_strdup(mupGetErrorMsg(parser));
    if (mupGetErrorCode(parser) != 1 /* ecUNASSIGNABLE_TOKEN */)
        return cw_fail(error, place, _("cannot read the formula \"%s\": %s"), formula->text, cause);
    g_autoptr(GPtrArray) known = g_ptr_array_new();
    static const char *const built_in[] = {"x",   "y",   "z",  "t",    "pi",  "sin", "cos",
                                           "tan", "exp", "ln", "sqrt", "abs", "min", "max"};
    for (gsize i = 0; i < G_N_ELEMENTS(built_in); i++)
        g_ptr_array_add(known, (gpointer)built_in[i]);
    for (guint i = 0; i < formula->names->len; i++)
        g_ptr_array_add(known, g_array_index(formula->names, CwName, i).name);
    g_ptr_array_add(known, NULL);
    g_autofree char *cure = cw_suggest(g_strstrip(token), (const char *const *)known->pdata);
    return cw_fail(error, place, _("'%s' means nothing in the formula \"%s\"; %s"), token,
                   formula->text, cure);
}

static gboolean check_variables(CwFormula *formula, guint allowed, CwPlace place, GError **error)
{
    for (int i = 0; i < N_VARIABLES; i++) {
        g_autofree char *alone = g_strdup_printf("(?<![\\w.])%s(?!\\w)", variables[i].name);
        if (!g_regex_match_simple(alone, formula->text, G_REGEX_RAW, 0))
            continue;
        if (!(allowed & variables[i].use))
            return cw_fail(error, place,
                           _("the formula \"%s\" cannot depend on %s here; take it out"),
                           formula->text, variables[i].name);
        formula->uses |= variables[i].use;
    }
    return TRUE;
}

static gboolean parse(CwFormula *formula, CwPlace place, GError **error)
{
    if (strlen(formula->text) > CW_MAX_FORMULA_LENGTH)
        return cw_fail(error, place, _("a formula may have at most %d characters; shorten it"),
                       CW_MAX_FORMULA_LENGTH);
    if (g_regex_match_simple("(?<![<>=!])=(?!=)|\"|\\brnd\\b", formula->text, G_REGEX_RAW, 0))
        return cw_fail(
            error, place,
            _("the formula \"%s\" must be just one expression, such as 300 + 20*sin(pi*x)"),
            formula->text);
    int n_results = 0;
    define_names(formula);
    mupSetExpr(formula->machine->parser, formula->text);
    mupEvalMulti(formula->machine->parser, &n_results);
    if (mupError(formula->machine->parser))
        return fail_to_parse(formula, place, error);
    return n_results == 1 ||
           cw_fail(error, place,
                   _("the formula \"%s\" has a stray comma; in formulas, write a decimal point"),
                   formula->text);
}

CwFormula *cw_formula_new(const char *text, CwNames *names, guint allowed, CwPlace place,
                          GError **error)
{
    g_autoptr(CwFormula) formula = g_atomic_rc_box_new0(CwFormula);
    formula->text = g_strdup(text);
    formula->names = names != NULL ? g_array_ref(names) : cw_names_new();
    formula->machine = g_new0(Machine, 1);
    g_mutex_init(&formula->machine->lock);
    formula->machine->parser = mupCreate(muBASETYPE_FLOAT);
    return parse(formula, place, error) && check_variables(formula, allowed, place, error)
               ? g_steal_pointer(&formula)
               : NULL;
}

double cw_formula_at(const CwFormula *formula, const CwSample *sample)
{
    Machine *machine = formula->machine;
    const double values[N_VARIABLES] = {sample->position.x, sample->position.y, sample->position.z,
                                        sample->time, sample->T};
    g_mutex_lock(&machine->lock);
    memcpy(machine->values, values, sizeof values);
    const double result = mupEval(machine->parser);
    g_mutex_unlock(&machine->lock);
    return result;
}

const char *cw_formula_get_text(const CwFormula *formula)
{
    return formula->text;
}

guint cw_formula_get_uses(const CwFormula *formula)
{
    return formula->uses;
}
