/* A number of the case that a sweep can vary: a numeric setting, or one of its named constants. */
#pragma once

#include "case/measure/readings.h"
#include "case/settings/settings.h"

enum { CW_MOST_SWEPT_VALUES = 1000, CW_USUAL_SWEPT_VALUES = 10 };

typedef struct {
    /* The setting's id, or "constants/NAME". The value is NAN unless the case has one number there.
     */
    CwReading present;
    gboolean is_count;
} CwVariable;

void cw_variable_clear(CwVariable *variable);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwVariable, cw_variable_clear)

/* FALSE for one that does nothing in this case. */
gboolean cw_setting_bears_on_results(const CwSetting *setting, const CwCase *document);
/* A label that stands without its group: "Ambient, top". */
char *cw_setting_name_in_full(const CwSetting *setting);

/* An array of CwVariable, without those that bear on no result. */
GArray *cw_case_list_variables(const CwCase *document);
gboolean cw_case_find_variable(const CwCase *document, const char *id, CwVariable *variable,
                               GError **error);

/* The case with @variable at @value. Here and below, temperatures come out in kelvin. */
CwCase *cw_case_vary(const CwCase *document, const CwVariable *variable, double value,
                     GCancellable *cancellable, GError **error);

/* What a person types. Each number may have a unit; a temperature without one is in @degrees. */
typedef struct {
    const char *from, *to;
    int count;
    gboolean is_log; /* each value is the same multiple of the one before, in @degrees */
    CwDegrees degrees;
} CwTypedRange;

/* Both give an array of double. A count is rounded, and taken only once. */
GArray *cw_variable_spread(const CwVariable *variable, const CwTypedRange *range, GError **error);
/* @list is parted by commas, or by semicolons if it has any. */
GArray *cw_variable_read_list(const CwVariable *variable, const char *list, CwDegrees degrees,
                              GError **error);
