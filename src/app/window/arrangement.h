/* Which panes a window of some width shows. People either set a case up or look inside it, and a
 * small screen has room for one of the two at a time. */
#pragma once

#include <glib.h>

/* The last two share one place, where Results goes first. */
typedef enum { CW_PANE_SETUP, CW_PANE_TABS, CW_PANE_INSPECTOR, CW_PANE_RESULTS, CW_N_PANES } CwPane;

typedef struct {
    gboolean is_wanted[CW_N_PANES]; /* though it may have made way for another */
    gboolean is_setting_up;         /* Setup goes first where not all fit */
    gboolean is_inspecting;         /* Results has made way for a selection */
} CwArrangement;

/* Each @width is in pixels at the usual size of type. */
gboolean cw_arrangement_shows(const CwArrangement *self, CwPane pane, int width);
/* Shows or hides a pane. Others make way for it if they must. */
void cw_arrangement_switch(CwArrangement *self, CwPane pane, gboolean is_shown, int width);
/* Puts Results or the inspector in their place, as suits the other panes. */
void cw_arrangement_begin(CwArrangement *self, int width);
/* The width of the inspector, unless the user widens it. */
int cw_arrangement_inspector_width(int width);
