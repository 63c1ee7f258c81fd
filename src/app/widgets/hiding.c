#include "app/widgets/hiding.h"

#include "draw/powers.h"

static const char HIDDEN[] = "cw-hidden";
static const char WHOLE_TEXT[] = "cw-whole-text";

typedef struct {
    gboolean is_markup;
    guint hash; /* of what the label was given, to tell whether others have set it since */
    char text[];
} WholeText;

CwHidden cw_widget_get_hidden(GtkWidget *widget)
{
    GtkRoot *window = gtk_widget_get_root(widget);
    const CwHidden *hidden = window != NULL ? g_object_get_data(G_OBJECT(window), HIDDEN) : NULL;
    return hidden != NULL ? *hidden : (CwHidden){0};
}

static void show(GtkLabel *label, WholeText *whole)
{
    const CwHidden hidden = cw_widget_get_hidden(GTK_WIDGET(label));
    g_autofree char *text = cw_hide_numbers(&hidden, whole->text, whole->is_markup);
    g_autofree char *markup = whole->is_markup     ? cw_markup_raise_powers(text)
                              : cw_has_power(text) ? cw_text_raise_powers(text)
                                                   : NULL;
    if (markup != NULL)
        gtk_label_set_markup(label, markup);
    else
        gtk_label_set_text(label, text);
    whole->hash = g_str_hash(gtk_label_get_label(label));
}

static void show_again(GtkLabel *label)
{
    WholeText *whole = g_object_get_data(G_OBJECT(label), WHOLE_TEXT);
    if (whole != NULL && whole->hash == g_str_hash(gtk_label_get_label(label)))
        show(label, whole);
}

/* A label may get its text before it has a window. */
static void on_rooted(GtkLabel *label)
{
    if (cw_widget_get_hidden(GTK_WIDGET(label)).count > 0)
        show_again(label);
}

void cw_label_set_hiding(GtkLabel *label, const char *text, gboolean is_markup)
{
    const gsize size = strlen(text) + 1;
    WholeText *whole = g_malloc(sizeof *whole + size);
    whole->is_markup = is_markup;
    g_strlcpy(whole->text, text, size);
    show(label, whole);
    if (g_object_get_data(G_OBJECT(label), WHOLE_TEXT) == NULL)
        g_signal_connect(label, "notify::root", G_CALLBACK(on_rooted), NULL);
    g_object_set_data_full(G_OBJECT(label), WHOLE_TEXT, whole, g_free);
}

static void renew(GtkWidget *widget)
{
    if (GTK_IS_LABEL(widget))
        show_again(GTK_LABEL(widget));
    else if (GTK_IS_DRAWING_AREA(widget))
        gtk_widget_queue_draw(widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        renew(child);
}

void cw_widget_set_hidden(GtkWidget *widget, CwHidden hidden)
{
    GtkRoot *window = gtk_widget_get_root(widget);
    const CwHidden old = cw_widget_get_hidden(widget);
    gboolean is_same = old.count == hidden.count && old.is_temperature == hidden.is_temperature;
    for (int i = 0; is_same && i < hidden.count; i++)
        is_same = old.values[i] == hidden.values[i];
    if (is_same || window == NULL)
        return;
    g_object_set_data_full(G_OBJECT(window), HIDDEN, g_memdup2(&hidden, sizeof hidden), g_free);
    renew(GTK_WIDGET(window));
}

void cw_widget_copy_text(GtkWidget *widget, const char *text)
{
    const CwHidden hidden = cw_widget_get_hidden(widget);
    g_autofree char *shown = cw_hide_numbers(&hidden, text, FALSE);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), shown);
}
