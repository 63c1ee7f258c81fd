#include "app/window/arrangement.h"

/* The window's widths from which a pane fits together with Setup and the picture. */
enum { ROOM_FOR_RESULTS = 1000, ROOM_FOR_INSPECTOR = 1200, ROOM_FOR_TABS = 1700 };

static gboolean fits_with_setup(CwPane pane, int width)
{
    return width >= (pane == CW_PANE_RESULTS     ? ROOM_FOR_RESULTS
                     : pane == CW_PANE_INSPECTOR ? ROOM_FOR_INSPECTOR
                                                 : ROOM_FOR_TABS);
}

static gboolean shows_setup(const CwArrangement *self, int width)
{
    return self->is_wanted[CW_PANE_SETUP] && (self->is_setting_up || width >= ROOM_FOR_TABS);
}

static gboolean has_room(const CwArrangement *self, CwPane pane, int width)
{
    return self->is_wanted[pane] && (!shows_setup(self, width) || fits_with_setup(pane, width));
}

gboolean cw_arrangement_shows(const CwArrangement *self, CwPane pane, int width)
{
    const gboolean shows_results =
        has_room(self, CW_PANE_RESULTS, width) &&
        !(self->is_inspecting && has_room(self, CW_PANE_INSPECTOR, width));
    if (pane == CW_PANE_SETUP)
        return shows_setup(self, width);
    if (pane == CW_PANE_RESULTS)
        return shows_results;
    return has_room(self, pane, width) && !(pane == CW_PANE_INSPECTOR && shows_results);
}

void cw_arrangement_switch(CwArrangement *self, CwPane pane, gboolean is_shown, int width)
{
    const gboolean showed_setup = shows_setup(self, width);
    self->is_wanted[pane] = is_shown;
    if (pane == CW_PANE_SETUP)
        self->is_setting_up = is_shown;
    else if (is_shown && (pane == CW_PANE_TABS || !fits_with_setup(pane, width)))
        self->is_setting_up = FALSE;

    if (pane == CW_PANE_RESULTS)
        self->is_inspecting = FALSE;
    else if (pane == CW_PANE_INSPECTOR)
        self->is_wanted[CW_PANE_RESULTS] = FALSE;
    /* On a small screen, Results comes and goes with Setup. */
    else if (width < ROOM_FOR_TABS && showed_setup != shows_setup(self, width))
        self->is_wanted[CW_PANE_RESULTS] = !showed_setup;
}

void cw_arrangement_begin(CwArrangement *self, int width)
{
    self->is_wanted[CW_PANE_RESULTS] = shows_setup(self, width) && width < ROOM_FOR_TABS;
}

int cw_arrangement_inspector_width(int width)
{
    return width < ROOM_FOR_INSPECTOR ? 350 : width < ROOM_FOR_TABS ? 390 : 420;
}
