#include "app/widgets/choice-list.h"

#include <string.h>

/* An item is one string of markup: its title, and from two spaces on, what only the open list
 * shows. */
static const char *markup_of(GtkListItem *item)
{
    return gtk_string_object_get_string(gtk_list_item_get_item(item));
}

static void set_up_button(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    gtk_list_item_set_child(
        item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
}

static void bind_button(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    g_autofree char *title = g_strdup(markup_of(item));
    char *rest = strstr(title, "  <small>");
    if (rest != NULL)
        *rest = '\0';
    gtk_label_set_markup(GTK_LABEL(gtk_list_item_get_child(item)), title);
}

static void tick_if_chosen(GtkListItem *item, GParamSpec *property G_GNUC_UNUSED,
                           GtkDropDown *drop_down)
{
    GtkWidget *line = gtk_list_item_get_child(item);
    if (line != NULL)
        gtk_widget_set_opacity(gtk_widget_get_first_child(line),
                               gtk_list_item_get_item(item) ==
                                   gtk_drop_down_get_selected_item(drop_down));
}

static void set_up_line(GtkDropDown *drop_down, GtkListItem *item)
{
    GtkWidget *line = g_object_new(GTK_TYPE_BOX, "spacing", 6, "can-target", FALSE, NULL);
    gtk_box_append(GTK_BOX(line), gtk_image_new_from_icon_name("object-select-symbolic"));
    gtk_box_append(GTK_BOX(line), g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL));
    gtk_list_item_set_child(item, line);
    g_signal_connect_object(drop_down, "notify::selected-item", G_CALLBACK(tick_if_chosen), item,
                            G_CONNECT_SWAPPED);
}

static void bind_line(GtkDropDown *drop_down, GtkListItem *item)
{
    gtk_label_set_markup(GTK_LABEL(gtk_widget_get_last_child(gtk_list_item_get_child(item))),
                         markup_of(item));
    tick_if_chosen(item, NULL, drop_down);
}

void cw_choice_list_prepare(GtkDropDown *drop_down)
{
    g_autoptr(GtkListItemFactory) button = gtk_signal_list_item_factory_new();
    g_autoptr(GtkListItemFactory) list = gtk_signal_list_item_factory_new();
    g_autoptr(GtkStringList) items = gtk_string_list_new(NULL);
    /* The widgets are made once: GTK stumbles if one goes while it is under the pointer. */
    g_signal_connect(button, "setup", G_CALLBACK(set_up_button), NULL);
    g_signal_connect(button, "bind", G_CALLBACK(bind_button), NULL);
    g_signal_connect_swapped(list, "setup", G_CALLBACK(set_up_line), drop_down);
    g_signal_connect_swapped(list, "bind", G_CALLBACK(bind_line), drop_down);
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

/* As "Upwind" has `upwind`, which then need not be said again. */
static gboolean title_has_name(const CwChoice *choice)
{
    return g_str_match_string(choice->name, _(choice->title), FALSE);
}

void cw_choice_list_show(GtkDropDown *drop_down, const GPtrArray *options, const char *chosen,
                         gboolean shows_names)
{
    GtkStringList *items = GTK_STRING_LIST(gtk_drop_down_get_model(drop_down));
    g_auto(GStrv) lines = g_new0(char *, options->len + 2);
    guint selected = options->len;
    for (guint i = 0; i < options->len; i++) {
        const CwChoice *choice = options->pdata[i];
        lines[i] = g_markup_printf_escaped(
            "%s  <small><tt>%s</tt></small>\n<small>%s</small>", _(choice->title),
            shows_names && !title_has_name(choice) ? choice->name : "", _(choice->explanation));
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
