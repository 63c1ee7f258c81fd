/* What the window's files (window*.c) share. */
#pragma once

#include "app/views/mesh-view.h"
#include "app/views/timebar.h"
#include "app/widgets/banner.h"
#include "app/window/key-picker.h"
#include "app/window/window.h"

typedef void (*CwFileFunc)(CwWindow *self, GFile *file);

struct _CwWindow {
    AdwApplicationWindow parent_instance;
    GtkLabel *title, *subtitle;
    AdwToastOverlay *toasts;
    GtkStack *pages, *side;
    GtkWidget *waiting, *setup_switch, *inspector_switch, *back, *save, *edited_mark,
        *results_switch;
    CwBanner *banner, *warning_banner, *departure_banner, *changed_banner, *recovery_banner;
    char *caution; /* the last that the banner has shown */
    GtkPaned *sides, *views, *columns;
    GtkWidget *sidebar, *lower, *inspector;
    GMenu *export_menu, *shape_menu, *recent_menu, *picture_menu;
    GtkWidget *header;
    CwMeshView *mesh_view;
    CwTimebar *timebar;

    CwModel *model;
    guint n_warnings; /* that have been shown */
    CwKeyPicker picker;
    AdwToast *toast; /* the one on show, or NULL */
    guint toast_timeout, waiting_timeout;
    GtkNativeDialog *chooser;
    CwFileFunc use_file; /* with what it returns */
    const char *export_format;

    char *sequel; /* the action that waits for the edits to be saved or given up */
    GVariant *sequel_parameter;
    gboolean has_leave; /* it is under way, and must not ask again */

    guint watch_timeout;
    gboolean is_looking; /* at the disk */
    char *last_fingerprint;
};

/* @callback takes the window, the parameter and the action. */
void cw_window_add_action(CwWindow *self, const char *name, const char *parameter,
                          GCallback callback);
/* Applies what is in the field that has the focus. */
void cw_window_finish_typing(CwWindow *self);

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

/* window-opening.c */
void cw_window_add_opening(CwWindow *self);

/* window-saving.c. With unsaved edits the answer is no: the user is asked, and @action is activated
 * again if they go on. */
gboolean cw_window_may_leave(CwWindow *self, const char *action, GVariant *parameter);
void cw_window_forget_sequel(CwWindow *self);
void cw_window_save_as(CwWindow *self);
void cw_window_hear_of_saving(CwWindow *self, const CwNews *news);

/* window-pictures.c */
void cw_window_add_pictures(CwWindow *self);

/* window-presenting.c */
void cw_window_add_presenting(CwWindow *self);

/* window-handover.c */
void cw_window_run_in_openfoam(CwWindow *self);
void cw_window_close_handover(CwWindow *self);

/* window-scripting.c */
void cw_window_add_scripting(CwWindow *self);

/* window-watch.c */
void cw_window_watch_disk(CwWindow *self);

/* window-layout.c */
void cw_window_restore_layout(CwWindow *self);
void cw_window_remember_layout(CwWindow *self);

/* window-import.c */
void cw_window_ask_unit(CwWindow *self, const CwImport *import);
void cw_window_ask_consent(CwWindow *self, const CwImport *import);
void cw_window_offer_meshes(CwWindow *self, GPtrArray *offers, const char *problem);

/* window-tables.c */
void cw_window_add_tables(CwWindow *self);
void cw_window_ask_columns(CwWindow *self, const CwImport *import);

/* window-export.c */
void cw_window_export(CwWindow *self, GVariant *name);
void cw_window_export_plot(CwWindow *self);
void cw_window_list_exports(CwWindow *self);

/* The case, or else the start page. */
void cw_window_show_case(CwWindow *self, gboolean shows_case);
gboolean cw_window_shows_case(const CwWindow *self);
