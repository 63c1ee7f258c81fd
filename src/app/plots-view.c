#include "app/plots-view.h"

struct _CwPlotsView {
    CwPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(CwPlotsView, cw_plots_view, CW_TYPE_PANEL)

static void cw_plots_view_class_init(CwPlotsViewClass *klass G_GNUC_UNUSED)
{
}

static void cw_plots_view_init(CwPlotsView *self G_GNUC_UNUSED)
{
}
