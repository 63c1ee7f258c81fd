/* The linear solver at work: its iterations, a race between solvers, and multigrid's levels. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_SOLVER_VIEW (cw_solver_view_get_type())
G_DECLARE_FINAL_TYPE(CwSolverView, cw_solver_view, CW, SOLVER_VIEW, CwPanel)
