#include "io/fvlib/element.h"

#include "base/memory.h"
#include "base/number.h"
#include "io/mesh-reading/scanner.h"

#include <math.h>

const CwElement *cw_element_child(const CwElement *element, const char *name, GError **error)
{
    for (guint i = 0; i < element->children->len; i++) {
        const CwElement *child = element->children->pdata[i];
        if (g_str_equal(child->name, name))
            return child;
    }
    cw_set_error(error, CW_ERROR_INPUT, element->place, _("<%s> holds no <%s>; add one"),
                 element->name, name);
    return NULL;
}

const char *cw_element_text(const CwElement *element, const char *key, GError **error)
{
    for (int i = 0; element->keys[i] != NULL; i++)
        if (g_str_equal(element->keys[i], key))
            return element->values[i];
    cw_set_error(error, CW_ERROR_INPUT, element->place, _("<%s> lacks the attribute '%s'; add it"),
                 element->name, key);
    return NULL;
}

gboolean cw_element_number(const CwElement *element, const char *key, double *value, GError **error)
{
    const char *text = cw_element_text(element, key, error);
    if (text == NULL)
        return FALSE;
    return cw_number_parse(text, value) ||
           cw_fail(error, element->place, _("%s=\"%s\" is not a number; write one like 2.5"), key,
                   text);
}

static gboolean is_whole(double value, int least, int most)
{
    return value >= least && value <= most && value == floor(value);
}

gboolean cw_element_count(const CwElement *element, const char *key, int most, int *count,
                          GError **error)
{
    double value = 0;
    if (!cw_element_number(element, key, &value, error))
        return FALSE;
    if (!is_whole(value, 1, most))
        return cw_fail(error, element->place, _("'%s' is %s; make it a whole number from 1 to %d"),
                       key, cw_digits_exact(value).text, most);
    *count = (int)value;
    return TRUE;
}

CwNumerals cw_numerals_start(const CwElement *element)
{
    return (CwNumerals){element, element->text->str, element->place};
}

/* Whether anything follows. */
static gboolean skip_space(CwNumerals *numerals)
{
    for (; g_ascii_isspace(*numerals->at); numerals->at++)
        numerals->place.line += *numerals->at == '\n';
    return *numerals->at != '\0';
}

static gboolean fail_short(const CwElement *element, CwPlace place, GError **error)
{
    return cw_fail(error, place,
                   _("<%s> holds fewer numbers than announced; add the rest or correct the count"),
                   element->name);
}

gboolean cw_numerals_next(CwNumerals *numerals, double *value, GError **error)
{
    if (!skip_space(numerals))
        return fail_short(numerals->element, numerals->place, error);
    const char *start = numerals->at;
    const char *end = numerals->element->text->str + numerals->element->text->len;
    do
        numerals->at++;
    while (numerals->at < end && !g_ascii_isspace(*numerals->at) &&
           !cw_starts_negative_number(numerals->at, end));
    if (cw_number_scan(start, numerals->at, value) == numerals->at)
        return TRUE;
    g_autofree char *word = g_utf8_make_valid(start, MIN(numerals->at - start, 40));
    return cw_fail(error, numerals->place, _("'%s' is not a number; write one like 2.5"), word);
}

gboolean cw_numerals_next_int(CwNumerals *numerals, int least, int most, int *value, GError **error)
{
    double number = 0;
    if (!cw_numerals_next(numerals, &number, error))
        return FALSE;
    if (!is_whole(number, least, most))
        return cw_fail(error, numerals->place,
                       _("%s stands where <%s> needs a whole number from %d to %d; check this row"),
                       cw_digits_exact(number).text, numerals->element->name, least, most);
    *value = (int)number;
    return TRUE;
}

gboolean cw_numerals_end(CwNumerals *numerals, GError **error)
{
    return !skip_space(numerals) ||
           cw_fail(error, numerals->place,
                   _("<%s> holds more numbers than announced; remove them or correct the count"),
                   numerals->element->name);
}

gboolean cw_element_has_room(const CwElement *element, double count, GError **error)
{
    return 2 * count - 1 <= (double)element->text->len ||
           fail_short(element, element->place, error);
}

double *cw_element_numbers(const CwElement *element, double count, GError **error)
{
    if (!cw_element_has_room(element, count, error))
        return NULL;
    g_autofree double *values = cw_new(double, count);
    CwNumerals numerals = cw_numerals_start(element);
    for (gsize i = 0; i < (gsize)count; i++)
        if (!cw_numerals_next(&numerals, &values[i], error))
            return NULL;
    return cw_numerals_end(&numerals, error) ? g_steal_pointer(&values) : NULL;
}
