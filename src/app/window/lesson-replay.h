/* Records the window's view in a slide, and brings it back. Only what cw_view_keys lists is
 * touched.
 */
#pragma once

#include "app/window/workspace.h"

CwSlide *cw_record_view(CwWorkspace *workspace);

/* What is left to the user and not in @slide is taken from @fallback, a recorded view. The step is
 * the worker's business. Returns sentences about what does not fit the case, or an empty text. */
char *cw_replay_view(CwWorkspace *workspace, const CwSlide *slide, const CwSlide *fallback);
