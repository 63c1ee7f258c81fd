/* The questions and reports on the way from a file to a case, or to a table of the case. */
#pragma once

#include "app/widgets/panel.h"

void cw_import_add_actions(CwPanel *self, GActionMap *window);
void cw_import_hear(CwPanel *self, const CwNews *news);
