/* The controls that show the inside of a 3D mesh: the cutting plane, and isolating a cell. It emits
 * "changed" when it has another scene to show. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_SOLID_BAR (cw_solid_bar_get_type())
G_DECLARE_FINAL_TYPE(CwSolidBar, cw_solid_bar, CW, SOLID_BAR, CwPanel)

/* Borrowed. It tells which side of a new cut faces the viewer. */
void cw_solid_bar_set_camera(CwSolidBar *self, const CwCamera *camera);

/* The model's scene, or a part of it. Borrowed. */
const CwScene *cw_solid_bar_get_scene(CwSolidBar *self);

/* Whether it would isolate a cell, were one selected. */
gboolean cw_solid_bar_awaits_cell(const CwSolidBar *self);
void cw_solid_bar_stop_isolating(CwSolidBar *self);
