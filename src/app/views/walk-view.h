/* Leads a walk through a step, and shows the bar with Back and Next while it lasts. */
#pragma once

#include "app/widgets/panel.h"
#include "draw/inspector/walk.h"

#define CW_TYPE_WALK_VIEW (cw_walk_view_get_type())
G_DECLARE_FINAL_TYPE(CwWalkView, cw_walk_view, CW, WALK_VIEW, CwPanel)

/* The walk that the model's stage belongs to. NULL if there is none, or it is not ready. */
const CwWalk *cw_walk_in(const CwView *view);
