#include "app/start-page.h"

#include "app/example-card.h"

struct _CwStartPage {
    CwPanel parent_instance;
    GtkFlowBox *cards;
};

G_DEFINE_FINAL_TYPE(CwStartPage, cw_start_page, CW_TYPE_PANEL)

/* Not before it is seen, so that opening a case does not wait for the examples. */
static void add_cards(CwStartPage *self)
{
    if (gtk_flow_box_get_child_at_index(self->cards, 0) != NULL)
        return;
    for (int i = 0; cw_example_get(i) != NULL; i++) {
        gtk_flow_box_append(self->cards, cw_example_card_new(cw_example_get(i)));
        gtk_widget_set_focusable(GTK_WIDGET(gtk_flow_box_get_child_at_index(self->cards, i)),
                                 FALSE);
    }
}

static void cw_start_page_class_init(CwStartPageClass *klass)
{
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass), CW_UI("start-page.ui"));
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(klass), CwStartPage, cards);
}

static void cw_start_page_init(CwStartPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect(self, "map", G_CALLBACK(add_cards), NULL);
}
