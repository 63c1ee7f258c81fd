/* Writing the mesh and the results for other programs. */
#pragma once

#include "app/widgets/panel.h"

void cw_export_add_action(CwPanel *self, GActionMap *window);
