/* What window.c, window-actions.c and window-keys.c share. */
#pragma once

#include "app/mesh-view.h"
#include "app/timebar.h"
#include "app/window.h"

struct _CwWindow {
    AdwApplicationWindow parent_instance;
    AdwWindowTitle *title;
    AdwToastOverlay *toasts;
    GtkStack *pages;
    GtkWidget *waiting, *banner, *setup_switch, *inspector_switch, *back;
    GtkLabel *banner_text;
    GtkPaned *views, *columns;
    CwPanel *sidebar, *matrix_view, *inspector;
    CwMeshView *mesh_view;
    CwTimebar *timebar;

    CwModel *model;
    AdwToast *toast; /* the one on show; weak */
    guint waiting_timeout;
    GtkNativeDialog *chooser;
};

void cw_window_add_actions(CwWindow *self);
void cw_window_update_actions(CwWindow *self);
void cw_window_add_keys(CwWindow *self);

/* A short remark that goes away by itself. */
void cw_window_say(CwWindow *self, const char *text);

/* The case, or else the start page. */
void cw_window_show_case(CwWindow *self, gboolean shows_case);
gboolean cw_window_shows_case(const CwWindow *self);
