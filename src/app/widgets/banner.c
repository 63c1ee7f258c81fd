#include "app/widgets/banner.h"

struct _CwBanner {
    GtkBox parent_instance;
    GtkLabel *text;
    GtkBox *buttons;
};

G_DEFINE_FINAL_TYPE(CwBanner, cw_banner, GTK_TYPE_BOX)

/* Only a plain word gets a capital: the name of a file or a keyword must stay as it is. */
static char *capitalize(const char *text)
{
    const char *end = text;
    while (g_unichar_islower(g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    if (end == text || *end != ' ')
        return g_strdup(text);
    char first[8] = "";
    g_unichar_to_utf8(g_unichar_totitle(g_utf8_get_char(text)), first);
    return g_strconcat(first, g_utf8_next_char(text), NULL);
}

void cw_banner_show(CwBanner *self, const char *text)
{
    g_autofree char *sentence = capitalize(text != NULL ? text : "");
    gtk_label_set_text(self->text, sentence);
    gtk_widget_set_visible(GTK_WIDGET(self), text != NULL);
}

static void on_closed(CwBanner *self)
{
    cw_banner_show(self, NULL);
}

void cw_banner_add_button(CwBanner *self, const char *label, const char *action)
{
    gtk_box_append(self->buttons,
                   g_object_new(GTK_TYPE_BUTTON, "label", label, "action-name", action, NULL));
}

static void cw_banner_class_init(CwBannerClass *klass)
{
    CW_SET_TEMPLATE(klass, "banner.ui");
    CW_BIND_CHILDREN(klass, CwBanner, text, buttons);
    CW_BIND_CALLBACKS(klass, on_closed);
}

static void cw_banner_init(CwBanner *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
