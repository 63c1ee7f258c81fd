/* The Results panel: what is measured in the step on show, and the case's points and lines. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_RESULTS_VIEW (cw_results_view_get_type())
G_DECLARE_FINAL_TYPE(CwResultsView, cw_results_view, CW, RESULTS_VIEW, CwPanel)
