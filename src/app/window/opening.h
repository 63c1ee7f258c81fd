/* The ways to another case. Each first makes sure that no edit is lost. */
#pragma once

#include "app/window/saving.h"

void cw_opening_add_actions(CwSaving *saving, GActionMap *window);
