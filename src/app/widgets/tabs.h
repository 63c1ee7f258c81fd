/* The buttons that choose the view below the mesh. Each of those views has them in its bar. */
#pragma once

#include <gtk/gtk.h>

#define CW_TYPE_TABS (cw_tabs_get_type())
G_DECLARE_FINAL_TYPE(CwTabs, cw_tabs, CW, TABS, GtkBox)
