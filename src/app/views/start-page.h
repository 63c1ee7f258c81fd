/* The examples, each with a picture. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_START_PAGE (cw_start_page_get_type())
G_DECLARE_FINAL_TYPE(CwStartPage, cw_start_page, CW, START_PAGE, CwPanel)
