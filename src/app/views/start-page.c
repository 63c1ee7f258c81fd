#include "app/views/start-page.h"

#include "app/model/preferences.h"
#include "app/views/example-card.h"

enum { CARDS_PER_LINE = 5 };

struct _CwStartPage {
    CwPanel parent_instance;
    GtkBox *course;
    GtkFlowBox *shapes, *recent;
    GtkWidget *recent_line;
};

G_DEFINE_FINAL_TYPE(CwStartPage, cw_start_page, CW_TYPE_PANEL)

static void add_button(GtkFlowBox *box, GtkWidget *button)
{
    gtk_flow_box_append(box, button);
    gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
}

static void list_recent(CwStartPage *self)
{
    g_autoptr(GPtrArray) folders = cw_preferences_list_recent();
    while (gtk_flow_box_get_child_at_index(self->recent, 0) != NULL)
        gtk_flow_box_remove(self->recent,
                            GTK_WIDGET(gtk_flow_box_get_child_at_index(self->recent, 0)));
    for (guint i = 0; i < folders->len; i++) {
        g_autofree char *uri = g_file_get_uri(folders->pdata[i]);
        g_autofree char *path = g_file_get_parse_name(folders->pdata[i]);
        g_autofree char *name = g_path_get_basename(path);
        GtkWidget *button = gtk_button_new_with_label(name);
        gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                                PANGO_ELLIPSIZE_MIDDLE);
        gtk_widget_set_tooltip_text(button, path);
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", uri);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.open-uri");
        add_button(self->recent, button);
    }
    gtk_widget_set_visible(self->recent_line, folders->len > 0);
}

/* Returns the place for its cards. */
static GtkFlowBox *add_chapter(CwStartPage *self, int number, const char *title)
{
    g_autofree char *text = g_strdup_printf("%d. %s", number, title);
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "margin-top", 8,
                                      "margin-start", 4, NULL);
    GtkFlowBox *cards = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                     "homogeneous", TRUE, "max-children-per-line", CARDS_PER_LINE,
                                     "column-spacing", 4, "row-spacing", 4, NULL);
    gtk_widget_add_css_class(heading, "heading");
    gtk_box_append(self->course, heading);
    gtk_box_append(self->course, GTK_WIDGET(cards));
    return cards;
}

static void list_examples(CwStartPage *self)
{
    GtkFlowBox *cards = NULL;
    int n_chapters = 0;
    for (int i = 0; cw_example_get(i) != NULL; i++) {
        const CwExample *example = cw_example_get(i);
        if (example->chapter != NULL)
            cards = add_chapter(self, ++n_chapters, _(example->chapter));
        add_button(cards, cw_example_card_new(example));
    }
}

/* Not before it is seen, so that opening a case does not wait for the examples. */
static void fill(CwStartPage *self)
{
    list_recent(self);
    if (gtk_widget_get_first_child(GTK_WIDGET(self->course)) != NULL)
        return;
    for (int i = 0; cw_generators.row(i) != NULL; i++)
        add_button(self->shapes,
                   cw_example_card_new_for_shape((const CwGenerator *)cw_generators.row(i)));
    add_button(self->shapes, g_object_new(GTK_TYPE_BUTTON, "label", _("Mesh File…"), "action-name",
                                          "win.open-file", "css-classes",
                                          (const char *const[]){"card", NULL}, NULL));
    list_examples(self);
}

static void cw_start_page_class_init(CwStartPageClass *klass)
{
    CW_SET_TEMPLATE(klass, "start-page.ui");
    CW_BIND_CHILDREN(klass, CwStartPage, course, shapes, recent, recent_line);
}

static void cw_start_page_init(CwStartPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect(self, "map", G_CALLBACK(fill), NULL);
}
