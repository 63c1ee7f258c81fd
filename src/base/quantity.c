#include "base/quantity.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

#define FAHRENHEIT_ZERO (459.67 * 5 / 9) /* K */

typedef struct {
    const char *spellings; /* with a space after each */
    CwTypedQuantity one;
} Unit;

/* There is no millikelvin, because people write W/mK. */
static const Unit units[] = {
    {"m ", {1, {{0, 1}}, 0}},
    {"km ", {1e3, {{0, 1}}, 0}},
    {"dm ", {0.1, {{0, 1}}, 0}},
    {"cm ", {1e-2, {{0, 1}}, 0}},
    {"mm ", {1e-3, {{0, 1}}, 0}},
    {"µm μm um ", {1e-6, {{0, 1}}, 0}},
    {"in inch ", {0.0254, {{0, 1}}, 0}},
    {"ft ", {0.3048, {{0, 1}}, 0}},
    {"s sec second seconds ", {1, {{0, 0, 1}}, 0}},
    {"ms ", {1e-3, {{0, 0, 1}}, 0}},
    {"µs μs us ", {1e-6, {{0, 0, 1}}, 0}},
    {"min minute minutes ", {60, {{0, 0, 1}}, 0}},
    {"h hr hour hours ", {3600, {{0, 0, 1}}, 0}},
    {"d day days ", {86400, {{0, 0, 1}}, 0}},
    {"Hz ", {1, {{0, 0, -1}}, 0}},
    {"kHz ", {1e3, {{0, 0, -1}}, 0}},
    {"kg ", {1, {{1}}, 0}},
    {"g ", {1e-3, {{1}}, 0}},
    {"lb ", {0.45359237, {{1}}, 0}},
    {"W ", {1, {{1, 2, -3}}, 0}},
    {"mW ", {1e-3, {{1, 2, -3}}, 0}},
    {"kW ", {1e3, {{1, 2, -3}}, 0}},
    {"MW ", {1e6, {{1, 2, -3}}, 0}},
    {"GW ", {1e9, {{1, 2, -3}}, 0}},
    {"J ", {1, {{1, 2, -2}}, 0}},
    {"kJ ", {1e3, {{1, 2, -2}}, 0}},
    {"MJ ", {1e6, {{1, 2, -2}}, 0}},
    {"Btu BTU ", {1055.05585262, {{1, 2, -2}}, 0}},
    {"K ", {1, {{0, 0, 0, 1}}, 0}},
    {"°C ºC ℃ degC C ", {1, {{0, 0, 0, 1}}, CW_ZERO_CELSIUS}},
    {"°F ºF ℉ degF F ", {5.0 / 9, {{0, 0, 0, 1}}, FAHRENHEIT_ZERO}},
    {"° deg ", {1, {{0}}, 0}},
};

/* The unit with the longest spelling that starts at @at, which moves past it; or NULL. */
static const Unit *read_unit(const char **at)
{
    const Unit *found = NULL;
    size_t longest = 0;
    for (const Unit *unit = units; unit < units + G_N_ELEMENTS(units); unit++) {
        for (const char *word = unit->spellings; *word != '\0'; word = strchr(word, ' ') + 1) {
            const size_t length = strcspn(word, " ");
            if (length > longest && strncmp(*at, word, length) == 0) {
                found = unit;
                longest = length;
            }
        }
    }
    *at += longest;
    return found;
}

/* As in m2, m^2 and m-2; 1 if there is none. */
static int read_power(const char **at)
{
    const char *next = *at + (**at == '^');
    const int sign = *next == '-' ? -1 : 1;
    next += sign < 0;
    if (!g_ascii_isdigit(*next))
        return 1;
    *at = next + 1;
    return sign * g_ascii_digit_value(*next);
}

gboolean cw_unit_parse(const char *text, CwTypedQuantity *one)
{
    static const char *const plainer[][2] = {{"²", "2"}, {"³", "3"}, {"¹", "1"},
                                             {"⁻", "-"}, {"·", " "}, {"⋅", " "}};
    g_autoptr(GString) plain = g_string_new(text + (g_str_has_prefix(text, "1/") ? 1 : 0));
    for (gsize i = 0; i < G_N_ELEMENTS(plainer); i++)
        g_string_replace(plain, plainer[i][0], plainer[i][1], 0);
    *one = (CwTypedQuantity){.value = 1};
    int side = 1;
    int n_factors = 0;
    for (const char *at = plain->str; *at != '\0';) {
        if (strchr(" *.()/", *at) != NULL) {
            side = *at++ == '/' ? -1 : side;
            continue;
        }
        const Unit *unit = read_unit(&at);
        if (unit == NULL)
            return FALSE;
        const int power = side * read_power(&at);
        one->value *= pow(unit->one.value, power);
        for (int i = 0; i < CW_N_BASE_UNITS; i++)
            one->dimensions.power[i] += power * unit->one.dimensions.power[i];
        one->zero = ++n_factors == 1 && power == 1 ? unit->one.zero : 0;
    }
    return n_factors > 0 || *text == '\0';
}

gboolean cw_quantity_parse(const char *text, CwTypedQuantity *quantity)
{
    /* A unit starts with no operator, so no formula is taken for one. */
    g_auto(GStrv) parts = g_regex_split_simple(
        "^\\s*([-+]?[0-9.,]++(?:[eE][-+]?[0-9]++)?+)\\s*+((?:1/|[^-+*/^(0-9]).*)$", text, 0, 0);
    double number = 0;
    if (g_strv_length(parts) < 3 || !cw_number_parse_typed(parts[1], &number) ||
        !cw_unit_parse(parts[2], quantity))
        return FALSE;
    quantity->value *= number;
    return isfinite(quantity->value);
}
