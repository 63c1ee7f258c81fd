#include "app/widgets/dialogs.h"

#include "io/output.h"

static const char CHOOSING_KEY[] = "cw-choosing-file";

AdwMessageDialog *cw_dialog_new(CwPanel *panel, const char *heading, const char *text,
                                GtkWidget *content)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(CW_WINDOW_OF(panel)), heading, NULL));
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
                     gpointer owner)
{
    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "go", go_ahead, NULL);
    adw_message_dialog_set_response_appearance(dialog, "go", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "go");
    g_signal_connect_object(dialog, "response::go", callback, owner, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

void cw_dialog_warn(AdwMessageDialog *dialog, const char *go_ahead, GCallback callback,
                    gpointer owner)
{
    cw_dialog_offer(dialog, go_ahead, callback, owner);
    adw_message_dialog_set_response_appearance(dialog, "go", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "close");
}

void cw_dialog_report(CwPanel *panel, const char *heading, const char *message)
{
    if (message == NULL)
        return;
    AdwMessageDialog *dialog = cw_dialog_new(panel, heading, message, NULL);
    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

/* The window keeps this while its chooser is open. */
typedef struct {
    GtkFileChooserNative *chooser;
    CwFileFunc use;
    char *detail;
} Choosing;

static void free_choosing(gpointer data)
{
    Choosing *choosing = data;
    g_object_unref(choosing->chooser);
    g_free(choosing->detail);
    g_free(choosing);
}

static void on_file_chosen(CwPanel *panel, int response, GtkFileChooser *chooser)
{
    Choosing *choosing = g_object_steal_data(G_OBJECT(CW_WINDOW_OF(panel)), CHOOSING_KEY);
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    if (file != NULL)
        choosing->use(panel, file, choosing->detail);
    free_choosing(choosing);
}

gboolean cw_is_choosing_file(CwPanel *panel)
{
    return g_object_get_data(G_OBJECT(CW_WINDOW_OF(panel)), CHOOSING_KEY) != NULL;
}

GtkNativeDialog *cw_choose_file(CwPanel *panel, const char *title, GtkFileChooserAction action,
                                const char *name, CwFileFunc use, const char *detail)
{
    if (cw_is_choosing_file(panel))
        return NULL;
    GtkWindow *window = GTK_WINDOW(CW_WINDOW_OF(panel));
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, window, action, name != NULL ? _("_Save") : _("_Open"), _("_Cancel"));
    const Choosing choosing = {chooser, use, g_strdup(detail)};
    g_object_set_data_full(G_OBJECT(window), CHOOSING_KEY, g_memdup2(&choosing, sizeof choosing),
                           free_choosing);
    if (name != NULL)
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    g_signal_connect_object(chooser, "response", G_CALLBACK(on_file_chosen), panel,
                            G_CONNECT_SWAPPED);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
    return GTK_NATIVE_DIALOG(chooser);
}

void cw_export_text(CwPanel *panel, GFile *file, const char *text)
{
    g_autoptr(GError) error = NULL;
    if (g_file_peek_path(file) == NULL) {
        cw_dialog_report(panel, _("Cannot Write This"), _("Choose a folder on this computer."));
        return;
    }
    CwOutput *output = cw_output_new(g_file_peek_path(file));
    cw_output_text(output, text);
    if (cw_output_finish(output, &error))
        cw_widget_say(GTK_WIDGET(panel), _("Exported"));
    else
        cw_dialog_report(panel, _("Cannot Write This"), error->message);
}
