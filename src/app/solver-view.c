#include "app/solver-view.h"

struct _CwSolverView {
    CwPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(CwSolverView, cw_solver_view, CW_TYPE_PANEL)

static void cw_solver_view_class_init(CwSolverViewClass *klass G_GNUC_UNUSED)
{
}

static void cw_solver_view_init(CwSolverView *self G_GNUC_UNUSED)
{
}
