/* The window's size, which is kept from one start to the next together with its panes'. */
#pragma once

#include "app/window/workspace.h"

void cw_window_size_restore(CwWorkspace *workspace);
void cw_window_size_remember(CwWorkspace *workspace);
