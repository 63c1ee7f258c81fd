/* Questions, messages and file choosers, over the window that a panel is in. */
#pragma once

#include "app/widgets/panel.h"

/* It has no buttons yet, and is not shown. @content may be NULL. */
AdwMessageDialog *cw_dialog_new(CwPanel *panel, const char *heading, const char *text,
                                GtkWidget *content);
/* Shows it with Cancel ("close") and a button labelled @go_ahead ("go"). The second calls @callback
 * with @owner, the response and the dialog. */
void cw_dialog_offer(AdwMessageDialog *dialog, const char *go_ahead, GCallback callback,
                     gpointer owner);
/* The same where going ahead can do harm, so that Cancel is the default. */
void cw_dialog_warn(AdwMessageDialog *dialog, const char *go_ahead, GCallback callback,
                    gpointer owner);
/* Does nothing if @message is NULL. */
void cw_dialog_report(CwPanel *panel, const char *heading, const char *message);

typedef void (*CwFileFunc)(CwPanel *panel, GFile *file, const char *detail);

/* @name is suggested for saving; NULL for opening. @use gets the file and a copy of @detail.
 * Returns the chooser, borrowed; or NULL if the window has one open already. */
GtkNativeDialog *cw_choose_file(CwPanel *panel, const char *title, GtkFileChooserAction action,
                                const char *name, CwFileFunc use, const char *detail);
gboolean cw_is_choosing_file(CwPanel *panel);

/* Writes @text to a file that the user chose, and says how that went. */
void cw_export_text(CwPanel *panel, GFile *file, const char *text);
