/* The matrix as OpenFOAM stores it: two lists of cells and three of coefficients. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_LDU_VIEW (cw_ldu_view_get_type())
G_DECLARE_FINAL_TYPE(CwLduView, cw_ldu_view, CW, LDU_VIEW, CwPanel)
