/* Questions and messages, each in a dialog of its own. */
#include "app/window/window-private.h"

AdwMessageDialog *cw_window_ask(CwWindow *self, const char *heading, const char *text,
                                GtkWidget *content)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), heading, NULL));
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                PANGO_WRAP_WORD_CHAR, "selectable", TRUE, "can-focus", FALSE,
                                "xalign", 0.0, "width-chars", 45, "max-width-chars", 60, NULL));
    if (content != NULL)
        gtk_box_append(GTK_BOX(box), content);
    adw_message_dialog_set_extra_child(dialog, box);
    gtk_window_set_destroy_with_parent(GTK_WINDOW(dialog), TRUE);
    return dialog;
}

void cw_dialog_offer(AdwMessageDialog *dialog, const char *go_ahead, GCallback callback,
                     CwWindow *self)
{
    adw_message_dialog_add_response(dialog, "close", go_ahead != NULL ? _("_Cancel") : _("_Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    if (go_ahead != NULL) {
        adw_message_dialog_add_response(dialog, "go", go_ahead);
        adw_message_dialog_set_response_appearance(dialog, "go", ADW_RESPONSE_SUGGESTED);
        adw_message_dialog_set_default_response(dialog, "go");
        g_signal_connect_object(dialog, "response::go", callback, self, G_CONNECT_SWAPPED);
    }
    gtk_window_present(GTK_WINDOW(dialog));
}

void cw_window_report(CwWindow *self, const char *heading, const char *message)
{
    if (message != NULL)
        cw_dialog_offer(cw_window_ask(self, heading, message, NULL), NULL, NULL, self);
}

static void on_file_chosen(CwWindow *self, int response)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(self->chooser))
                                : NULL;
    g_clear_object(&self->chooser);
    if (file != NULL)
        self->use_file(self, file);
    else
        cw_window_forget_sequel(self);
}

void cw_window_choose_file(CwWindow *self, const char *title, GtkFileChooserAction action,
                           const char *name, CwFileFunc use_file)
{
    if (self->chooser != NULL)
        return;
    self->use_file = use_file;
    self->chooser = GTK_NATIVE_DIALOG(gtk_file_chooser_native_new(
        title, GTK_WINDOW(self), action, name != NULL ? _("_Save") : _("_Open"), _("_Cancel")));
    if (name != NULL)
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(self->chooser), name);
    gtk_native_dialog_set_modal(self->chooser, TRUE);
    g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_file_chosen), self);
    gtk_native_dialog_show(self->chooser);
}
