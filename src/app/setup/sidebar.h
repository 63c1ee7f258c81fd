/* The set-up: the case's settings, section by section. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_SIDEBAR (cw_sidebar_get_type())
G_DECLARE_FINAL_TYPE(CwSidebar, cw_sidebar, CW, SIDEBAR, CwPanel)
