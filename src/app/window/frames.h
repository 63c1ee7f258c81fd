/* Exports a run as numbered pictures of the mesh. */
#pragma once

#include "app/widgets/area.h"
#include "app/widgets/panel.h"

/* Asks for the steps and the folder, and then does it. @area is the window's mesh picture. */
void cw_frames_ask(CwPanel *panel, CwArea *area);
