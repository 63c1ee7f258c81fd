/* Play, step and speed, and where the run stands. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_TIMEBAR (cw_timebar_get_type())
G_DECLARE_FINAL_TYPE(CwTimebar, cw_timebar, CW, TIMEBAR, CwPanel)

/* Moves @notches up or down the list of speeds. */
void cw_timebar_change_speed(CwTimebar *self, int notches);
