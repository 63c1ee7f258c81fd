/* Presentation mode: the full screen, without the header bar. The larger type comes from
 * ui/style.css, and the pictures follow the type. */
#pragma once

#include "app/window/workspace.h"

void cw_presenting_add_action(CwWorkspace *workspace, GtkWidget *header, GActionMap *window);
gboolean cw_is_presenting(CwWorkspace *workspace);
