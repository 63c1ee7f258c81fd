/* Settings in degrees Celsius. A case's files are always in kelvin, so numbers and formulas are
 * restated on their way to the user and back. */
#pragma once

#include "case/settings/settings.h"

/* Restates the temperatures and the formulas among @settings, which are @document's. */
void cw_settings_to_celsius(GPtrArray *settings, const CwCase *document);

/* Before a text for cw_case_set(), this says that its temperatures are in °C. */
#define CW_IN_CELSIUS "in °C: "

/* What was typed for a setting that is in @degrees, as cw_case_set() takes it. */
char *cw_mark_degrees(const char *text, CwDegrees degrees);

/* A table of times and temperatures, "((0 20) (60 80))", from the other degrees to @wanted. */
char *cw_restate_pairs(const char *text, CwDegrees wanted);

/* Whether the choice of degrees bears on @setting. */
gboolean cw_setting_has_degrees(const CwSetting *setting, const CwCase *document);
