/* The plots of the run, and the pinned run beside it. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_PLOTS_VIEW (cw_plots_view_get_type())
G_DECLARE_FINAL_TYPE(CwPlotsView, cw_plots_view, CW, PLOTS_VIEW, CwPanel)
