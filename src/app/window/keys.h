/* The keys that need no modifier. They work wherever the focus is, since a lecturer should not have
 * to think about it, except where the focused widget has a better use for them. */
#pragma once

#include "app/window/workspace.h"

void cw_keys_add(CwWorkspace *workspace);
