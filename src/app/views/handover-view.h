/* "Run in OpenFOAM": its choices, its progress, the result and the log. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_HANDOVER_VIEW (cw_handover_view_get_type())
G_DECLARE_FINAL_TYPE(CwHandoverView, cw_handover_view, CW, HANDOVER_VIEW, CwPanel)

/* Puts the focus on Run, or on Cancel. */
void cw_handover_view_focus(CwHandoverView *self);
