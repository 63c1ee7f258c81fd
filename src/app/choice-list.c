#include "app/choice-list.h"

#include <string.h>

/* An item is one string of markup: its title, and from two spaces on, what only the open list
 * shows. */
static const char *markup_of(GtkListItem *item)
{
    return gtk_string_object_get_string(gtk_list_item_get_item(item));
}

static void bind_button(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    g_autofree char *title = g_strdup(markup_of(item));
    char *rest = strstr(title, "  <small>");
    if (rest != NULL)
        *rest = '\0';
    gtk_list_item_set_child(item,
                            g_object_new(GTK_TYPE_LABEL, "label", title, "use-markup", TRUE,
                                         "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
}

static void bind_line(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "label", markup_of(item),
                                               "use-markup", TRUE, "xalign", 0.0, NULL));
}

void cw_choice_list_prepare(GtkDropDown *drop_down)
{
    g_autoptr(GtkListItemFactory) button = gtk_signal_list_item_factory_new();
    g_autoptr(GtkListItemFactory) list = gtk_signal_list_item_factory_new();
    g_autoptr(GtkStringList) items = gtk_string_list_new(NULL);
    g_signal_connect(button, "bind", G_CALLBACK(bind_button), NULL);
    g_signal_connect(list, "bind", G_CALLBACK(bind_line), NULL);
    gtk_drop_down_set_factory(drop_down, button);
    gtk_drop_down_set_list_factory(drop_down, list);
    gtk_drop_down_set_model(drop_down, G_LIST_MODEL(items));
}

static gboolean holds(GtkStringList *items, GStrv lines)
{
    guint i = 0;
    while (lines[i] != NULL && g_strcmp0(gtk_string_list_get_string(items, i), lines[i]) == 0)
        i++;
    return lines[i] == NULL && gtk_string_list_get_string(items, i) == NULL;
}

void cw_choice_list_show(GtkDropDown *drop_down, const GPtrArray *options, const char *chosen,
                         gboolean shows_names)
{
    GtkStringList *items = GTK_STRING_LIST(gtk_drop_down_get_model(drop_down));
    g_auto(GStrv) lines = g_new0(char *, options->len + 2);
    guint selected = options->len;
    for (guint i = 0; i < options->len; i++) {
        const CwChoice *choice = options->pdata[i];
        lines[i] = g_markup_printf_escaped("%s  <small><tt>%s</tt></small>\n<small>%s</small>",
                                           _(choice->title), shows_names ? choice->name : "",
                                           _(choice->explanation));
        if (g_str_equal(choice->name, chosen))
            selected = i;
    }
    if (selected == options->len)
        lines[selected] = g_markup_escape_text(_("Choose one…"), -1);
    if (!holds(items, lines))
        gtk_string_list_splice(items, 0, g_list_model_get_n_items(G_LIST_MODEL(items)),
                               (const char *const *)lines);
    gtk_drop_down_set_selected(drop_down, selected);
}
