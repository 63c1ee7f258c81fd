#include "case/settings/celsius-formula.h"

#include "case/settings/tables.h"

#include <string.h>

#define ZERO G_STRINGIFY(CW_ZERO_CELSIUS)

/* A temperature that was typed in °C is kept as this, the formula, and a closing bracket. */
#define SHIFT ZERO " + ("

typedef struct {
    const CwCase *document;
    char sign, opposite; /* each temperature in the formula becomes "T sign 273.15" */
} Change;

/* The first of @signs that lies in no bracket opened within @text; or the end of @text. */
static const char *find_outside_brackets(const char *text, const char *signs)
{
    for (int depth = 0; *text != '\0' && (depth > 0 || strchr(signs, *text) == NULL); text++)
        depth += (*text == '(') - (*text == ')');
    return text;
}

/* Whether it has no operator that binds more loosely than + does. */
static gboolean is_sum(const char *text)
{
    return *find_outside_brackets(text, "?<>=&|") == '\0';
}

/* @text without the "@sign 273.15" that it ends with; NULL if it does not. */
static char *without_zero(const char *text, char sign)
{
    g_auto(GStrv) parts =
        g_regex_split_simple("(?<=[\\w.)])\\s*([-+])\\s*\\Q" ZERO "\\E\\s*$", text, 0, 0);
    return g_strv_length(parts) > 1 && parts[1][0] == sign && is_sum(text) ? g_strdup(parts[0])
                                                                           : NULL;
}

/* "@text @sign 273.15", where that does not cancel. */
static char *with_zero(const char *text, char sign)
{
    char *cancelled = without_zero(text, sign == '+' ? '-' : '+');
    return cancelled != NULL
               ? cancelled
               : g_strdup_printf(is_sum(text) ? "%s %c " ZERO : "(%s) %c " ZERO, text, sign);
}

/* Whether @name is a table that takes a temperature, and whether it gives one. */
static void find_temperature_columns(const CwCase *document, const char *name, gboolean columns[2])
{
    CwTableOptions options;
    g_autoptr(CwSpreadsheet) sheet =
        cw_node_find_exact(cw_node_find(document->extras, "tables"), name) != NULL
            ? cw_case_get_spreadsheet(document, name, &options, NULL)
            : NULL;
    for (int i = 0; i < 2; i++)
        columns[i] = sheet != NULL && options.units[i] != NULL &&
                     options.units[i]->quantity == CW_QUANTITY_TEMPERATURE &&
                     !cw_heading_names_difference(&sheet->columns[options.columns[i]].heading);
}

static char *restate(const Change *change, const char *text);

/* Restates the bracket that opens at @at, which moves past it. */
static void append_bracket(GString *out, const Change *change, const char **at,
                           gboolean takes_temperature)
{
    do {
        const char *end = find_outside_brackets(*at + 1, ",)");
        g_autofree char *argument = g_strndup(*at + 1, (gsize)(end - *at - 1));
        g_autofree char *restated = restate(change, argument);
        g_autofree char *shifted = takes_temperature ? with_zero(restated, change->opposite) : NULL;
        g_string_append_printf(out, "%c%s", **at, shifted != NULL ? shifted : restated);
        *at = end;
    } while (**at == ',');
    g_string_append_c(out, ')');
    *at += **at == ')';
}

/* Restates the name, call, number or bracket at @at, which moves past it. Returns whether it is a
 * temperature, which the caller must shift. */
static gboolean read_operand(GString *out, const Change *change, const char **at)
{
    while (g_ascii_isalnum(**at) || **at == '_' || **at == '.')
        g_string_append_c(out, *(*at)++);
    const char *next = *at + strspn(*at, " \t\n");
    if (*next != '(')
        return g_str_equal(out->str, "T");
    gboolean columns[2];
    find_temperature_columns(change->document, out->str, columns);
    *at = next;
    append_bracket(out, change, at, columns[0]);
    return columns[1];
}

/* If @text is just a temperature whose shift this change undoes, that temperature; else NULL. */
static char *cancel_shift(const Change *change, const char *text)
{
    g_autofree char *rest = without_zero(text, change->opposite);
    if (rest == NULL)
        return NULL;
    const char *at = g_strstrip(rest);
    g_autoptr(GString) operand = g_string_new(NULL);
    /* A bracket is no temperature, and to look into it twice would double the work each level. */
    const gboolean may_be_one = g_ascii_isalpha(*at) || *at == '_';
    g_autofree char *name = g_strndup(at, strcspn(at, " \t\n("));
    gboolean columns[2];
    find_temperature_columns(change->document, name, columns);
    return may_be_one && (columns[1] || g_str_equal(name, "T")) &&
                   *find_outside_brackets(at, "+-*/^") == '\0' && read_operand(operand, change, &at)
               ? g_strdup(operand->str)
               : NULL;
}

/* The same for a bracket at @at, as in "(T - 273.15)". Then @at moves past it. */
static char *cancel_bracket(const Change *change, const char **at)
{
    const char *end = find_outside_brackets(*at + 1, ")");
    g_autofree char *inside = g_strndup(*at + 1, (gsize)(end - *at - 1));
    char *cancelled = *end == ')' ? cancel_shift(change, inside) : NULL;
    *at = cancelled != NULL ? end + 1 : *at;
    return cancelled;
}

static void append_operand(GString *out, const Change *change, const char **at)
{
    g_autofree char *cancelled = **at == '(' ? cancel_bracket(change, at) : NULL;
    g_autoptr(GString) operand = g_string_new(cancelled);
    if (cancelled != NULL || !read_operand(operand, change, at)) {
        g_string_append(out, operand->str);
        return;
    }
    const gboolean is_alone = out->len == 0 && **at == '\0';
    g_string_append_printf(out, is_alone ? "%s %c " ZERO : "(%s %c " ZERO ")", operand->str,
                           change->sign);
}

static char *restate(const Change *change, const char *text)
{
    char *cancelled = cancel_shift(change, text);
    if (cancelled != NULL)
        return cancelled;
    GString *out = g_string_new(NULL);
    for (const char *at = text; *at != '\0';) {
        if (g_ascii_isalnum(*at) || strchr("_.(", *at) != NULL)
            append_operand(out, change, &at);
        else
            g_string_append_c(out, *at++);
    }
    return g_string_free(out, FALSE);
}

/* "300 + x" reads better as "26.85 + x" than as "300 + x - 273.15". */
static char *result_in_celsius(const char *text)
{
    double kelvin = 0;
    if (g_str_has_prefix(text, SHIFT) &&
        g_str_equal(find_outside_brackets(text + strlen(SHIFT), ")"), ")"))
        return g_strndup(text + strlen(SHIFT), strlen(text) - strlen(SHIFT) - 1);
    const char *rest = cw_number_scan(text, text + strlen(text), &kelvin);
    if (rest != NULL && is_sum(text) && g_regex_match_simple("^\\s*[-+]", rest, 0, 0))
        return g_strconcat(cw_digits_exact(cw_to_celsius(kelvin)).text, rest, NULL);
    return with_zero(text, '-');
}

char *cw_formula_to_celsius(const char *text, gboolean is_temperature, const CwCase *document)
{
    g_autofree char *restated = restate(&(Change){document, '+', '-'}, text);
    return is_temperature ? result_in_celsius(restated) : g_steal_pointer(&restated);
}

char *cw_formula_to_kelvin(const char *text, gboolean is_temperature, const CwCase *document)
{
    g_autofree char *restated = restate(&(Change){document, '-', '+'}, text);
    if (!is_temperature)
        return g_steal_pointer(&restated);
    char *cancelled = without_zero(restated, '-');
    return cancelled != NULL ? cancelled : g_strconcat(SHIFT, restated, ")", NULL);
}
