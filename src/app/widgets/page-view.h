/* Shows a CwSheet as labels that can be selected, pointed at and read aloud. */
#pragma once

#include "app/widgets/panel.h"
#include "draw/inspector/page.h"

#define CW_TYPE_SHEET_VIEW (cw_sheet_view_get_type())
G_DECLARE_FINAL_TYPE(CwSheetView, cw_sheet_view, CW, SHEET_VIEW, CwPanel)

/* Shows all but the title, and keeps a reference. */
void cw_sheet_view_show(CwSheetView *self, CwSheet *sheet);
