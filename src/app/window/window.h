#pragma once

#include <adwaita.h>

#define CW_TYPE_WINDOW (cw_window_get_type())
G_DECLARE_FINAL_TYPE(CwWindow, cw_window, CW, WINDOW, AdwApplicationWindow)

/* Opens @file, or the start page if that is NULL. */
CwWindow *cw_window_new(GtkApplication *application, GFile *file);
