/* The menu for how the field is drawn. It emits "changed" when the look does. */
#pragma once

#include "app/widgets/panel.h"
#include "draw/look.h"

#define CW_TYPE_LOOK_MENU (cw_look_menu_get_type())
G_DECLARE_FINAL_TYPE(CwLookMenu, cw_look_menu, CW, LOOK_MENU, CwPanel)

const CwLook *cw_look_menu_get_look(const CwLookMenu *self);
