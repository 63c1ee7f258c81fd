#include "app/walk-view.h"

struct _CwWalkView {
    CwPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(CwWalkView, cw_walk_view, CW_TYPE_PANEL)

static void cw_walk_view_class_init(CwWalkViewClass *klass G_GNUC_UNUSED)
{
}

static void cw_walk_view_init(CwWalkView *self G_GNUC_UNUSED)
{
}
