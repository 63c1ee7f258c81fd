/* Shows a CwPage as labels that can be selected, pointed at and read aloud. */
#pragma once

#include "app/widgets/panel.h"
#include "draw/inspector/page.h"

#define CW_TYPE_PAGE_VIEW (cw_page_view_get_type())
G_DECLARE_FINAL_TYPE(CwPageView, cw_page_view, CW, PAGE_VIEW, CwPanel)

/* Shows all but the title, and keeps a reference. */
void cw_page_view_show(CwPageView *self, CwPage *page);
