#include "draw/inspector/formula-text.h"

#include "base/number.h"
#include "draw/typeset.h"

#include <string.h>

typedef struct {
    const char *name, *markup;
    double value;
} Symbol;

static Symbol find_in(const Symbol *symbols, gsize n, const char *name)
{
    for (gsize i = 0; i < n; i++)
        if (g_str_equal(symbols[i].name, name))
            return symbols[i];
    return (Symbol){NULL, "?", NAN};
}

static Symbol find_for_wall(const CwSymbols *at, const char *name)
{
    const CwEquation *equation = at->equation;
    const CwBoundaryRule rule = equation->rules[cw_mesh_slot(equation->mesh, at->face->face)];
    const CwBoundaryFace given = cw_problem_boundary_face(equation->problem, &equation->properties,
                                                          at->face->face, equation->time);
    const Symbol symbols[] = {
        {"Tb", "<i>T</i><sub>b</sub>", rule.value}, {"Tinf", "<i>T</i><sub>∞</sub>", rule.value},
        {"g", "<i>g</i>", rule.gradient},           {"f", "<i>f</i>", rule.fraction},
        {"q", "<i>q</i>", given.parameters[0]},     {"h", "<i>h</i>", given.parameters[0]},
        {"k", "<i>k</i>", given.conductivity},
    };
    return find_in(symbols, G_N_ELEMENTS(symbols), name);
}

static Symbol find_for_face(const CwSymbols *at, const char *name)
{
    const CwMesh *mesh = at->equation->mesh;
    const CwRowFace *face = at->face;
    const gboolean in_watts = at->equation->problem->is_in_watts;
    const Symbol symbols[] = {
        {"a", "<i>a</i>", face->diffusion.conductance},
        {"D", in_watts ? "<i>k</i>" : "<i>D</i>", face->diffusion.diffusivity},
        {"S", "|<i>S</i>|", face->diffusion.area},
        {"delta", "<i>δ</i>", face->diffusion.delta_coeff},
        {"w", "<i>w</i>",
         mesh->owner[face->face] == at->cell ? mesh->weight[face->face]
                                             : 1 - mesh->weight[face->face]},
        {"DP", in_watts ? "<i>k</i><sub>P</sub>" : "<i>D</i><sub>P</sub>",
         face->diffusion.sides[0]},
        {"DN", in_watts ? "<i>k</i><sub>N</sub>" : "<i>D</i><sub>N</sub>",
         face->diffusion.sides[1]},
    };
    const Symbol found = find_in(symbols, G_N_ELEMENTS(symbols), name);
    return found.name == NULL && face->other < 0 ? find_for_wall(at, name) : found;
}

static double past_value(const CwField *field, int cell)
{
    return field != NULL ? field->values[cell] : 0;
}

static Symbol find_for_cell(const CwSymbols *at, const char *name)
{
    const CwEquation *equation = at->equation;
    const CwTimeWeights weights = equation->problem->time_scheme->weights(equation, at->cell);
    const CwLinearSource none = {0};
    const CwLinearSource *source = at->source != NULL ? at->source : &none;
    const CwEnthalpy H =
        equation->problem->stores_enthalpy
            ? cw_enthalpy(equation, at->cell)
            : (CwEnthalpy){.capacity = cw_properties_capacity(&equation->properties, at->cell)};
    const Symbol symbols[] = {
        {"volume", "<i>V</i>", equation->problem->volume[at->cell]},
        {"rhocp", "<i>ρc</i><sub>p</sub>", H.capacity},
        {"dH", "Δ<i>H</i>", H.gained},
        {"dHold", "Δ<i>H</i><sub>old</sub>", H.gained_before},
        {"Hrate", "<i>Ḣ</i><sub>old</sub>", H.old_rate},
        {"dt", "Δ<i>t</i>", weights.time_step},
        {"c", "<i>c</i>", weights.now},
        {"c0", "<i>c</i><sub>1</sub>", weights.old},
        {"c00", "<i>c</i><sub>2</sub>", weights.older},
        {"psi", "<i>ψ</i>", weights.carried},
        {"Told", "<i>T</i><sub>old</sub>", equation->before->T->values[at->cell]},
        {"Tolder", "<i>T</i><sub>older</sub>", past_value(equation->before->older, at->cell)},
        {"rate", "<i>Ṫ</i><sub>old</sub>", past_value(equation->before->rate, at->cell)},
        {"SC", "<i>S</i><sub>C</sub>", source->constant},
        {"SP", "<i>S</i><sub>P</sub>", source->slope},
        {"Tlatest", "<i>T</i>*",
         at->source != NULL ? source->T : equation->estimate->values[at->cell]},
    };
    return find_in(symbols, G_N_ELEMENTS(symbols), name);
}

static void append_symbol(GString *out, Symbol symbol, CwFormulaStyle style)
{
    g_return_if_fail(symbol.name != NULL);
    if (style == CW_AS_SYMBOLS)
        g_string_append(out, symbol.markup);
    else if (style == CW_AS_ARITHMETIC)
        g_string_append_printf(out, "(%s)", cw_digits_exact(symbol.value).text);
    else
        g_string_append_printf(out, symbol.value < 0 && out->len > 0 ? "(%s)" : "%s",
                               cw_typeset(symbol.value, CW_FULL_DIGITS).text);
}

static void append_sign(GString *out, char sign, CwFormulaStyle style)
{
    const gboolean is_symbols = style == CW_AS_SYMBOLS;
    if (style == CW_AS_ARITHMETIC || strchr("*/+-", sign) == NULL)
        g_string_append_c(out, sign);
    else if (sign == '*')
        g_string_append(out, is_symbols ? "\u202f" : " · ");
    else if (sign == '/')
        g_string_append(out, is_symbols ? "/" : " / ");
    else
        g_string_append(out, sign == '+' ? " + " : out->len > 0 ? " − " : "−");
}

char *cw_formula_text(const char *spelling, const CwSymbols *symbols, CwFormulaStyle style)
{
    /* What a cell stores goes with rho cp V, where those are known. */
    g_autoptr(GString) whole = g_string_new(spelling);
    g_string_replace(whole, "{V}",
                     symbols->equation->problem->is_in_watts ? "{rhocp}*{volume}" : "{volume}", 0);

    GString *out = g_string_new(NULL);
    for (const char *at = whole->str; *at != '\0'; at++) {
        if (*at != '{') {
            append_sign(out, *at, style);
            continue;
        }
        const size_t length = strcspn(at, "}");
        g_autofree char *name = g_strndup(at + 1, length - 1);
        append_symbol(out, (symbols->face != NULL ? find_for_face : find_for_cell)(symbols, name),
                      style);
        at += length;
    }
    return g_string_free(out, FALSE);
}
