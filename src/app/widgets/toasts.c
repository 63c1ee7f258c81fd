#include "app/widgets/toasts.h"

enum { TOAST_MS = 3000 };

void cw_toasts_clear(CwToasts *self)
{
    g_clear_handle_id(&self->timeout, g_source_remove);
    if (self->toast != NULL)
        g_signal_handlers_disconnect_by_data(self->toast, self);
    g_clear_object(&self->toast);
}

static gboolean dismiss_toast(gpointer data)
{
    CwToasts *self = data;
    g_autoptr(AdwToast) toast = g_object_ref(self->toast);
    self->timeout = 0;
    adw_toast_dismiss(toast);
    return G_SOURCE_REMOVE;
}

/* A toast on show takes the new words. One that is dismissed while it slides in or out can crash
 * libadwaita 1.2. */
void cw_toasts_show(CwToasts *self, AdwToastOverlay *overlay, const char *text)
{
    if (self->toast != NULL) {
        gtk_label_set_text(GTK_LABEL(adw_toast_get_custom_title(self->toast)), text);
    } else {
        /* A toast's own title would cut a long message short. */
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE,
                                        "max-width-chars", 42, "xalign", 0.0, NULL);
        gtk_widget_add_css_class(label, "heading");
        self->toast = g_object_new(ADW_TYPE_TOAST, "custom-title", label, NULL);
        adw_toast_set_timeout(self->toast, 0);
        g_signal_connect_swapped(self->toast, "dismissed", G_CALLBACK(cw_toasts_clear), self);
        adw_toast_overlay_add_toast(overlay, g_object_ref(self->toast));
    }
    g_clear_handle_id(&self->timeout, g_source_remove);
    self->timeout = g_timeout_add(TOAST_MS, dismiss_toast, self);
}
