/* The buttons that choose the view beside or below the mesh. */
#pragma once

#include <gtk/gtk.h>

#define CW_TYPE_TABS (cw_tabs_get_type())
G_DECLARE_FINAL_TYPE(CwTabs, cw_tabs, CW, TABS, GtkBox)
