/* A message across the window that stays until it is dealt with. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_BANNER (cw_banner_get_type())
G_DECLARE_FINAL_TYPE(CwBanner, cw_banner, CW, BANNER, GtkBox)

/* NULL hides it. */
void cw_banner_show(CwBanner *self, const char *text);
void cw_banner_add_button(CwBanner *self, const char *label, const char *action);
