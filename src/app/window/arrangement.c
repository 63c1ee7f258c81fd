#include "app/window/arrangement.h"

/* The window's widths from which a pane fits together with Setup and the picture. */
enum { ROOM_FOR_INSPECTOR = 1200, ROOM_FOR_TABS = 1700 };

static gboolean fits_with_setup(CwPane pane, int width)
{
    return width >= (pane == CW_PANE_INSPECTOR ? ROOM_FOR_INSPECTOR : ROOM_FOR_TABS);
}

gboolean cw_arrangement_shows(const CwArrangement *self, CwPane pane, int width)
{
    const gboolean shows_setup =
        self->is_wanted[CW_PANE_SETUP] && (self->is_setting_up || width >= ROOM_FOR_TABS);
    if (pane == CW_PANE_SETUP)
        return shows_setup;
    return self->is_wanted[pane] && (!shows_setup || fits_with_setup(pane, width));
}

void cw_arrangement_switch(CwArrangement *self, CwPane pane, gboolean is_shown, int width)
{
    self->is_wanted[pane] = is_shown;
    if (pane == CW_PANE_SETUP)
        self->is_setting_up = is_shown;
    else if (is_shown && (pane == CW_PANE_TABS || !fits_with_setup(pane, width)))
        self->is_setting_up = FALSE;
}

int cw_arrangement_inspector_width(int width)
{
    return width < ROOM_FOR_INSPECTOR ? 350 : width < ROOM_FOR_TABS ? 390 : 420;
}
