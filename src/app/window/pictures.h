/* Copying and saving the pictures. Actions name a picture by where it is: "mesh", "lower" for the
 * tab on show, "inspector", or "focus" for the one that has the focus. */
#pragma once

#include "app/window/workspace.h"

void cw_pictures_add_actions(CwWorkspace *self, GActionMap *window);
/* Appends the submenu that chooses the size of figures. */
void cw_pictures_offer_sizes(GMenu *menu);
