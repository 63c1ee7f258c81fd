#include "draw/spelling.h"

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
    g_return_val_if_reached(((Symbol){name, "?", NAN}));
}

static Symbol find_for_face(const CwSymbols *at, const char *name)
{
    const CwDiffusion *diffusion = &at->face->diffusion;
    const CwBoundaryRule rule =
        at->face->patch >= 0 ? at->equation->rules[cw_mesh_slot(at->equation->mesh, at->face->face)]
                             : (CwBoundaryRule){0};
    const Symbol symbols[] = {
        {"a", "<i>a</i>", diffusion->conductance},  {"D", "<i>D</i>", diffusion->diffusivity},
        {"S", "|<i>S</i>|", diffusion->area},       {"delta", "<i>δ</i>", diffusion->delta_coeff},
        {"Tb", "<i>T</i><sub>b</sub>", rule.value}, {"g", "<i>g</i>", rule.gradient},
    };
    return find_in(symbols, G_N_ELEMENTS(symbols), name);
}

static Symbol find_for_cell(const CwSymbols *at, const char *name)
{
    const CwEquation *equation = at->equation;
    const Symbol symbols[] = {
        {"V", "<i>V</i>", equation->mesh->volume[at->cell]},
        {"dt", "Δ<i>t</i>", equation->problem->time_step},
        {"Told", "<i>T</i><sub>old</sub>", equation->before->T->values[at->cell]},
    };
    return find_in(symbols, G_N_ELEMENTS(symbols), name);
}

static void append_symbol(GString *out, Symbol symbol, CwSpellingStyle style)
{
    if (style == CW_SPELL_SYMBOLS)
        g_string_append(out, symbol.markup);
    else if (style == CW_SPELL_ARITHMETIC)
        g_string_append_printf(out, "(%s)", cw_digits_exact(symbol.value).text);
    else
        g_string_append_printf(out, symbol.value < 0 && out->len > 0 ? "(%s)" : "%s",
                               cw_typeset(symbol.value, CW_FULL_DIGITS).text);
}

static void append_sign(GString *out, char sign, CwSpellingStyle style)
{
    const gboolean is_symbols = style == CW_SPELL_SYMBOLS;
    if (style == CW_SPELL_ARITHMETIC || strchr("*/+-", sign) == NULL)
        g_string_append_c(out, sign);
    else if (sign == '*')
        g_string_append(out, is_symbols ? "\u202f" : " · ");
    else if (sign == '/')
        g_string_append(out, is_symbols ? "/" : " / ");
    else
        g_string_append(out, sign == '+' ? " + " : out->len > 0 ? " − " : "−");
}

char *cw_spell(const char *spelling, const CwSymbols *symbols, CwSpellingStyle style)
{
    GString *out = g_string_new(NULL);
    for (const char *at = spelling; *at != '\0'; at++) {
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
