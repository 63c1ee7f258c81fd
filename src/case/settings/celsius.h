/* Settings in degrees Celsius. */
#pragma once

#include "case/settings/settings.h"

/* Restates the temperatures among @settings, which are @document's. A formula that was written in
 * kelvin stays so. */
void cw_settings_to_celsius(GPtrArray *settings, const CwCase *document);

/* What was typed for a setting that is in @degrees, as cw_case_set() takes it. */
char *cw_typed_in_kelvin(const char *text, CwDegrees degrees);
