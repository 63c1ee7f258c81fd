/* Export a Report: asks for the title, the author and the cells, and writes it in the background.
 */
#pragma once

#include "app/window/workspace.h"

void cw_report_add_action(CwWorkspace *self, GActionMap *window);
