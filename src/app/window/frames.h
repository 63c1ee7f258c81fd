/* Exports a run as numbered pictures of the mesh. */
#pragma once

#include "app/widgets/panel.h"
#include "draw/figure.h"

/* Asks for the steps and the folder, and then does it. @picture paints the window's mesh. */
void cw_frames_ask(CwPanel *panel, CwFigure picture);
