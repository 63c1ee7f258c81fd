/* The selected cell, face or patch: its stencil and its numbers. */
#pragma once

#include "app/panel.h"

#define CW_TYPE_INSPECTOR (cw_inspector_get_type())
G_DECLARE_FINAL_TYPE(CwInspector, cw_inspector, CW, INSPECTOR, CwPanel)
