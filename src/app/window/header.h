/* The header bar: the case's name, the menus, and a spinner while the worker is busy. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_HEADER (cw_header_get_type())
G_DECLARE_FINAL_TYPE(CwHeader, cw_header, CW, HEADER, CwPanel)

/* Shows the titles and the buttons of the case, or else those of the start page. */
void cw_header_update(CwHeader *self, gboolean shows_case);
