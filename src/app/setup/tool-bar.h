/* The bar that says how to use the drawing tool in hand, and holds what it has drawn. Its property
 * "tool" is a name from cw_tools. */
#pragma once

#include "app/widgets/area.h"
#include "app/widgets/panel.h"
#include "draw/mesh/sketch.h"

#define CW_TYPE_TOOL_BAR (cw_tool_bar_get_type())
G_DECLARE_FINAL_TYPE(CwToolBar, cw_tool_bar, CW, TOOL_BAR, CwPanel)

const CwSketch *cw_tool_bar_get_sketch(const CwToolBar *self);
/* What is being drawn, and the probes and the line that have been. */
void cw_tool_bar_paint(CwToolBar *self, const CwMeshPicture *picture, CwCanvas *canvas);
/* Returns whether a tool has taken the stroke. */
gboolean cw_tool_bar_stroke(CwToolBar *self, const CwMeshPicture *picture, CwStroke stroke,
                            CwPoint at);

/* Makes the patch or the region. FALSE if nothing is marked. */
gboolean cw_tool_bar_finish(CwToolBar *self);
