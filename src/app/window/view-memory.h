/* Reopens a case with the view, the selection, the step and the probes that it was left with. They
 * are kept in the user's state folder, since looking at a case writes nothing into its own. */
#pragma once

#include "app/window/workspace.h"

/* Call it after all else has begun to watch the model, so that it has the last word. */
void cw_view_memory_start(CwWorkspace *workspace);
