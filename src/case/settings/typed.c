#include "case/settings/typed.h"

#include "base/quantity.h"
#include "case/settings/celsius-formula.h"

#include <string.h>

/* Without the last bits that a conversion leaves, so that 7 cm is 0.07 m. */
static double tidy(double value)
{
    return g_ascii_strtod(cw_digits(value, 14).text, NULL);
}

static gboolean convert(const CwSetting *setting, const char *text, CwTypedQuantity quantity,
                        double *number, GError **error)
{
    const char *unit = setting->unit != NULL ? setting->unit : "";
    CwTypedQuantity wanted;
    if (*unit == '\0' || !cw_unit_parse(unit, &wanted))
        return cw_fail(error, CW_NOWHERE, _("%s takes a number without a unit."), setting->label);
    g_autofree char *found = cw_dimensions_to_unit(quantity.dimensions);
    if (!cw_dimensions_equal(quantity.dimensions, wanted.dimensions))
        return cw_fail(error, CW_NOWHERE, _("%s is measured in %s, but '%s' comes to %s."),
                       setting->label, unit, text, *found != '\0' ? found : "°");
    *number = tidy(quantity.value / wanted.value + (setting->is_temperature ? quantity.zero : 0));
    return TRUE;
}

static char *check_formula(const CwCase *document, const CwSetting *setting, const char *text,
                           CwDegrees degrees, GError **error)
{
    if (setting->formula_uses == 0 || *text == '\0')
        return cw_fail_null(
            error, CW_NOWHERE,
            setting->unit != NULL && g_ascii_isdigit(*text) && *setting->unit != 0
                ? _("Type a number, with or without a known unit such as cm or min.")
                : _("Type a number, such as 300 or 4e-5."));
    g_autoptr(CwFormula) formula =
        cw_formula_new(text, document->names, setting->formula_uses, CW_NOWHERE, error);
    if (formula == NULL)
        return NULL;
    g_autofree char *in_kelvin = degrees == CW_CELSIUS
                                     ? cw_formula_to_kelvin(text, setting->is_temperature, document)
                                     : g_strdup(text);
    return cw_quote(in_kelvin);
}

char *cw_typed_number(const CwCase *document, const CwSetting *setting, const char *text,
                      CwDegrees degrees, GError **error)
{
    double number = 0;
    CwTypedQuantity quantity;
    if (cw_number_parse_typed(text, &number))
        number =
            degrees == CW_CELSIUS && setting->is_temperature ? cw_from_celsius(number) : number;
    else if (!cw_quantity_parse(text, &quantity))
        return check_formula(document, setting, text, degrees, error);
    else if (!convert(setting, text, quantity, &number, error))
        return NULL;
    if (number < 0 && setting->is_temperature)
        return cw_fail_null(error, CW_NOWHERE,
                            _("That is below absolute zero, which is 0 K or −273.15 °C."));
    return cw_range_check(setting->range, setting->label, number, CW_NOWHERE, error)
               ? g_strdup(cw_digits_exact(number).text)
               : NULL;
}

/* A comma between digits is a decimal comma only where something else parts the numbers. */
static GStrv split_point(const char *text)
{
    g_autofree char *bare = g_strstrip(g_strdelimit(g_strdup(text), "()", ' '));
    const gboolean has_gaps = g_regex_match_simple("[\\s;][-+]?[0-9.]", bare, 0, 0);
    return g_regex_split_simple(has_gaps ? "\\s*(?:;|,\\s|\\s(?=[-+0-9.]))\\s*" : ",", bare, 0, 0);
}

/* A number without a unit takes that of the next one that has any, as in "1 2 cm". */
static gboolean read_lengths(GStrv words, int n, double *lengths)
{
    double scale = 1;
    for (int i = n - 1; i >= 0; i--) {
        CwTypedQuantity length;
        if (cw_number_parse_typed(words[i], &lengths[i])) {
            lengths[i] = scale == 1 ? lengths[i] : tidy(lengths[i] * scale);
            continue;
        }
        CwTypedQuantity unit;
        if (!cw_quantity_parse(words[i], &length) ||
            !cw_dimensions_equal(length.dimensions, CW_DIMENSIONS(0, 1, 0, 0)) ||
            !cw_unit_parse(words[i] + strspn(words[i], "+-0123456789.,eE"), &unit))
            return FALSE;
        lengths[i] = tidy(length.value);
        scale = unit.value;
    }
    return TRUE;
}

gboolean cw_typed_point(const CwMesh *mesh, const char *text, CwVec *point, GError **error)
{
    g_auto(GStrv) words = split_point(text);
    const int n = (int)g_strv_length(words);
    const int n_solved = mesh->n_dimensions;
    double lengths[3] = {0};
    if (n < n_solved || n > 3 || !read_lengths(words, n, lengths))
        return cw_fail(error, CW_NOWHERE,
                       n_solved == 3
                           ? _("Type a point as three lengths, such as 0.1 0.05 0.")
                           : _("Type a point as two or three lengths, such as 0.1 0.05."));
    double *const components[] = {&point->x, &point->y, &point->z};
    for (int axis = 0, i = 0; axis < 3 && i < n; axis++)
        if (n > n_solved || !(mesh->is_empty_axis[axis] || axis == mesh->wedge_axis))
            *components[axis] = lengths[i++];
    return TRUE;
}
