/* What the window's files (window*.c) share. */
#pragma once

#include "app/mesh-view.h"
#include "app/timebar.h"
#include "app/window.h"

typedef void (*CwFileFunc)(CwWindow *self, GFile *file);

struct _CwWindow {
    AdwApplicationWindow parent_instance;
    AdwWindowTitle *title;
    AdwToastOverlay *toasts;
    GtkStack *pages;
    GtkWidget *waiting, *banner, *setup_switch, *inspector_switch, *back;
    GtkLabel *banner_text;
    GtkPaned *views, *columns;
    GtkWidget *sidebar, *lower, *inspector;
    GMenu *export_menu;
    CwMeshView *mesh_view;
    CwTimebar *timebar;

    CwModel *model;
    AdwToast *toast; /* the one on show; weak */
    guint waiting_timeout;
    GtkNativeDialog *chooser;
    CwFileFunc use_file; /* with what it returns */
    const char *export_format;
};

void cw_window_add_actions(CwWindow *self);
void cw_window_update_actions(CwWindow *self);
void cw_window_add_keys(CwWindow *self);

/* A short remark that goes away by itself. */
void cw_window_say(CwWindow *self, const char *text);

/* window-dialogs.c. A dialog from cw_window_ask() gets its buttons, and is shown, by
 * cw_dialog_offer();
 * @callback takes the window, the response and the dialog. @content and @go_ahead may be NULL. */
AdwMessageDialog *cw_window_ask(CwWindow *self, const char *heading, const char *text,
                                GtkWidget *content);
void cw_dialog_offer(AdwMessageDialog *dialog, const char *go_ahead, GCallback callback,
                     CwWindow *self);
/* Does nothing if @message is NULL. */
void cw_window_report(CwWindow *self, const char *heading, const char *message);
/* @name is suggested for saving; NULL for opening. */
void cw_window_choose_file(CwWindow *self, const char *title, GtkFileChooserAction action,
                           const char *name, CwFileFunc use_file);

/* window-import.c */
void cw_window_ask_unit(CwWindow *self, const CwImport *import);
void cw_window_ask_consent(CwWindow *self, const CwImport *import);
void cw_window_offer_meshes(CwWindow *self, GPtrArray *offers, const char *problem);

/* window-export.c */
void cw_window_export(CwWindow *self, GVariant *name);
void cw_window_list_exports(CwWindow *self);

/* The case, or else the start page. */
void cw_window_show_case(CwWindow *self, gboolean shows_case);
gboolean cw_window_shows_case(const CwWindow *self);
