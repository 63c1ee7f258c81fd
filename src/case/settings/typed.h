/* From what the user types into a field to what a file holds. */
#pragma once

#include "case/settings/settings.h"

/* A number, perhaps with a unit, in the setting's own unit; or a formula, in quotes. @degrees are
 * those of the temperatures in @text. */
char *cw_typed_number(const CwCase *document, const CwSetting *setting, const char *text,
                      CwDegrees degrees, GError **error);

/* "0.1 0.2", "0.1, 0.2, 0" or "(1 2 3) cm". With a number for each solved direction of @mesh only,
 * @point keeps its other components. */
gboolean cw_typed_point(const CwMesh *mesh, const char *text, CwVec *point, GError **error);
