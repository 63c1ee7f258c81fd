/* The actions that go straight to the model. Menus, buttons, keys and D-Bus all use them. */
#pragma once

#include "app/window/workspace.h"

void cw_actions_add(CwWorkspace *self, GActionMap *window);
