/* The questions and reports on the way from a file to a case. */
#pragma once

#include "app/widgets/panel.h"

void cw_import_hear(CwPanel *self, const CwNews *news);
