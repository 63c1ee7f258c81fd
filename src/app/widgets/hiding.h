/* The number that a window hides while a lesson asks for it. See draw/hidden.h. */
#pragma once

#include "draw/hidden.h"

#include <gtk/gtk.h>

/* Both are of the window that @widget is in. Its labels and pictures follow at once. */
void cw_widget_set_hidden(GtkWidget *widget, CwHidden hidden);
CwHidden cw_widget_get_hidden(GtkWidget *widget);

/* Sets a label's text or markup, with its powers raised, and keeps it up with what is hidden. */
void cw_label_set_hiding(GtkLabel *label, const char *text, gboolean is_markup);

/* Puts @text on the clipboard, without what is hidden. */
void cw_widget_copy_text(GtkWidget *widget, const char *text);
