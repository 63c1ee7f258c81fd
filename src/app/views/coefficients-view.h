/* The Table tab: the textbooks' coefficients, cell by cell. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_COEFFICIENTS_VIEW (cw_coefficients_view_get_type())
G_DECLARE_FINAL_TYPE(CwCoefficientsView, cw_coefficients_view, CW, COEFFICIENTS_VIEW, CwPanel)
