#include "base/choice.h"

#include "base/number.h"

#include <math.h>

const CwChoice *cw_family_find(const CwFamily *family, const char *name, CwPlace place,
                               GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (int i = 0; family->row(i) != NULL; i++) {
        if (g_str_equal(family->row(i)->name, name))
            return family->row(i);
        g_strv_builder_add(builder, family->row(i)->name);
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    const char *const *known = (const char *const *)names;
    const gboolean exists =
        family->unsupported != NULL && g_strv_contains(family->unsupported, name);
    g_autofree char *cure = cw_suggest(exists ? "" : name, known);
    /* A name far from all of ours may be right in some OpenFOAM version or library. */
    if (exists || cw_nearest_word(name, known) == NULL)
        cw_set_error(error, CW_ERROR_UNSUPPORTED, place, _("the %s '%s' is not supported; %s"),
                     _(family->what), name, cure);
    else
        cw_set_error(error, CW_ERROR_INPUT, place, _("unknown %s '%s'; %s"), _(family->what), name,
                     cure);
    return NULL;
}

char *cw_choice_title_in_line(const CwChoice *choice)
{
    const char *title = _(choice->title);
    return g_str_equal(title, choice->title) ? g_utf8_strdown(title, -1) : g_strdup(title);
}

int cw_choice_count_parameters(const CwChoice *choice)
{
    int n = 0;
    while (n < CW_MAX_PARAMETERS && choice->parameters[n].key != NULL)
        n++;
    return n;
}

static const char *unmet_demand(CwRange range, double value)
{
    if (!isfinite(value))
        return _("it must be a finite number");
    switch (range) {
    case CW_RANGE_POSITIVE:
        return value > 0 ? NULL : _("use a number above zero");
    case CW_RANGE_NOT_NEGATIVE:
        return value >= 0 ? NULL : _("it cannot be negative");
    case CW_RANGE_FRACTION:
        return value >= 0 && value <= 1 ? NULL : _("use a number from 0 to 1");
    case CW_RANGE_COUNT:
        return value >= 0 && value <= G_MAXINT && value == floor(value)
                   ? NULL
                   : _("use a whole number, 0 or more");
    case CW_RANGE_ANY:
        break;
    }
    return NULL;
}

gboolean cw_range_check(CwRange range, const char *name, double value, CwPlace place,
                        GError **error)
{
    const char *demand = unmet_demand(range, value);
    return demand == NULL ||
           cw_fail(error, place, _("%s is %s; %s"), name, cw_digits(value, 9).text, demand);
}
