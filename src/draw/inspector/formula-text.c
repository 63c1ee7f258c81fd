#include "draw/inspector/formula-text.h"

#include "base/number.h"
#include "draw/inspector/degrees.h"
#include "draw/typeset.h"
#include "fvm/boundary.h"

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
    const CwSystem *system = at->system;
    const int face = at->face->face;
    const CwConditionType *type = system->equation->conditions[at->face->patch].type;
    const CwBoundaryRule rule = system->rules[cw_mesh_slot(system->mesh, face)];
    const CwBoundaryFace given =
        cw_boundary_face(system->equation, system->diffusivity, cw_system_instant(system), face);
    for (int k = 0; k < cw_choice_count_parameters(&type->choice); k++)
        if (type->inputs[k].symbol != NULL && g_str_equal(type->choice.parameters[k].key, name))
            return (Symbol){name, type->inputs[k].symbol, given.parameters[k]};
    const Symbol symbols[] = {
        {"value", "<i>T</i><sub>b</sub>", rule.value},
        {"g", "<i>g</i>", rule.gradient},
        {"f", "<i>f</i>", rule.fraction},
        {"H", "<i>H</i>", type->line != NULL ? type->line(&given).coefficient : 0},
        {"k", "<i>k</i>", given.diffusivity},
        {"wall", "<i>T</i><sub>w</sub>", given.wall},
    };
    return find_in(symbols, G_N_ELEMENTS(symbols), name);
}

static Symbol find_for_face(const CwSymbols *at, const char *name)
{
    const CwMesh *mesh = at->system->mesh;
    const CwRowFace *face = at->face;
    const Symbol symbols[] = {
        {"a", "<i>a</i>", face->diffusion.conductance},
        {"D", "<i>@D</i>", face->diffusion.diffusivity},
        {"S", "|<i>S</i>|", face->diffusion.area},
        {"delta", "<i>δ</i>", face->diffusion.delta_coeff},
        {"w", "<i>w</i>",
         mesh->owner[face->face] == at->cell ? mesh->weight[face->face]
                                             : 1 - mesh->weight[face->face]},
        {"DP", "<i>@D</i><sub>P</sub>", face->diffusion.sides[0]},
        {"DN", "<i>@D</i><sub>N</sub>", face->diffusion.sides[1]},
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
    const CwSystem *system = at->system;
    const CwCoefficient *capacity = system->equation->capacity;
    const CwTimeWeights weights = cw_time_weights(system, at->cell);
    const CwLinearSource none = {.u = system->estimate->values[at->cell]};
    const CwLinearSource *source = at->source != NULL ? at->source : &none;
    const CwStored H = cw_stored(system, at->cell);
    const Symbol symbols[] = {
        {"volume", "<i>V</i>", system->equation->volume[at->cell]},
        {"capacity", capacity != NULL ? capacity->symbol : "1", H.capacity},
        {"dH", "Δ<i>H</i>", H.gained},
        {"dHold", "Δ<i>H</i><sub>old</sub>", H.gained_before},
        {"Hrate", "<i>Ḣ</i><sub>old</sub>", H.old_rate},
        {"dt", "Δ<i>t</i>", weights.time_step},
        {"c", "<i>c</i>", weights.now},
        {"c0", "<i>c</i><sub>1</sub>", weights.old},
        {"c00", "<i>c</i><sub>2</sub>", weights.older},
        {"psi", "<i>ψ</i>", weights.carried},
        {"old", "<i>T</i><sub>old</sub>", system->past->now->values[at->cell]},
        {"older", "<i>T</i><sub>older</sub>", past_value(system->past->older, at->cell)},
        {"rate", "<i>Ṫ</i><sub>old</sub>", past_value(system->past->rate, at->cell)},
        {"SC", "<i>S</i><sub>C</sub>", source->constant},
        {"SP", "<i>S</i><sub>P</sub>", source->slope},
        {"latest", "<i>T</i>*", source->u},
    };
    return find_in(symbols, G_N_ELEMENTS(symbols), name);
}

static gboolean is_temperature(const CwSymbols *at, const char *name)
{
    static const char *const always[] = {"value", "wall", "old", "latest", NULL};
    const CwConditionType *type = at->face != NULL && at->face->other < 0
                                      ? at->system->equation->conditions[at->face->patch].type
                                      : NULL;
    for (int k = 0; type != NULL && k < cw_choice_count_parameters(&type->choice); k++)
        if (g_str_equal(type->choice.parameters[k].key, name))
            return type->inputs[k].role == CW_ROLE_VALUE || type->inputs[k].role == CW_ROLE_AMBIENT;
    return g_strv_contains(always, name) ||
           (g_str_equal(name, "older") && at->system->past->older != NULL);
}

static Symbol find_symbol(const CwSymbols *at, const char *name, CwDegrees degrees)
{
    Symbol symbol = (at->face != NULL ? find_for_face : find_for_cell)(at, name);
    if (degrees == CW_CELSIUS && is_temperature(at, name))
        symbol.value = cw_to_celsius(symbol.value);
    if (degrees == CW_CELSIUS && at->source != NULL && g_str_equal(name, "SC"))
        symbol.value = cw_source_constant_from(at->source, CW_ZERO_CELSIUS);
    return symbol;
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

/* A number, or a ^ with its exponent. Returns where it ends. */
static const char *append_literal(GString *out, const char *at)
{
    const gboolean is_exponent = *at == '^';
    double value = 0;
    const char *end = cw_number_scan(at + is_exponent, at + strlen(at), &value);
    if (end == NULL) {
        g_string_append_c(out, *at);
        return at + 1;
    }
    g_string_append_printf(out, is_exponent ? "<sup>%s</sup>" : "%s",
                           cw_typeset(value, CW_FULL_DIGITS).text);
    return end;
}

char *cw_formula_text(const char *text, const CwSymbols *symbols, CwFormulaStyle style)
{
    return cw_formula_text_in(text, symbols, style, CW_KELVIN);
}

char *cw_formula_text_in(const char *text, const CwSymbols *symbols, CwFormulaStyle style,
                         CwDegrees degrees)
{
    /* What a cell stores goes with c V, if the equation has a c. */
    g_autoptr(GString) whole = g_string_new(text);
    g_string_replace(
        whole, "{V}",
        symbols->system->equation->capacity != NULL ? "{capacity}*{volume}" : "{volume}", 0);

    GString *out = g_string_new(NULL);
    for (const char *at = whole->str; *at != '\0'; at++) {
        if (style != CW_AS_ARITHMETIC && (*at == '^' || g_ascii_isdigit(*at))) {
            at = append_literal(out, at) - 1;
            continue;
        }
        if (*at != '{') {
            append_sign(out, *at, style);
            continue;
        }
        const size_t length = strcspn(at, "}");
        g_autofree char *name = g_strndup(at + 1, length - 1);
        append_symbol(out, find_symbol(symbols, name, degrees), style);
        at += length;
    }
    g_string_replace(out, "@D", symbols->system->equation->diffusivity->symbol, 0);
    return g_string_free(out, FALSE);
}
