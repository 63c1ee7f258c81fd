#include "app/look-menu.h"

struct _CwLookMenu {
    CwPanel parent_instance;
    CwLook look;
};

G_DEFINE_FINAL_TYPE(CwLookMenu, cw_look_menu, CW_TYPE_PANEL)

const CwLook *cw_look_menu_get_look(const CwLookMenu *self)
{
    return &self->look;
}

static void cw_look_menu_class_init(CwLookMenuClass *klass)
{
    g_signal_new("changed", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void cw_look_menu_init(CwLookMenu *self G_GNUC_UNUSED)
{
}
