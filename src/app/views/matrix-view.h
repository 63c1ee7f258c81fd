/* A T = b, for the whole equation or for one term. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_MATRIX_VIEW (cw_matrix_view_get_type())
G_DECLARE_FINAL_TYPE(CwMatrixView, cw_matrix_view, CW, MATRIX_VIEW, CwPanel)
