#pragma once

#include "app/panel.h"

#define CW_TYPE_WALK_VIEW (cw_walk_view_get_type())
G_DECLARE_FINAL_TYPE(CwWalkView, cw_walk_view, CW, WALK_VIEW, CwPanel)
