#include "app/views/study-parts.h"

#include "draw/typeset.h"

void cw_grid_clear(GtkGrid *grid)
{
    while (gtk_widget_get_first_child(GTK_WIDGET(grid)) != NULL)
        gtk_grid_remove(grid, gtk_widget_get_first_child(GTK_WIDGET(grid)));
}

GtkWidget *cw_grid_put(GtkGrid *grid, int column, int row, const char *text)
{
    GtkWidget *label = gtk_grid_get_child_at(grid, column, row);
    if (label == NULL) {
        label = g_object_new(GTK_TYPE_LABEL, "xalign", column == 0 ? 0.0 : 1.0, "justify",
                             GTK_JUSTIFY_RIGHT, "selectable", TRUE, "can-focus", FALSE, NULL);
        gtk_widget_add_css_class(label, row == 0 || column == 0 ? "dim-label" : "numeric");
        gtk_grid_attach(grid, label, column, row, 1, 1);
    }
    cw_label_set_text(GTK_LABEL(label), text);
    return label;
}

char *cw_spell_error(double value, const char *unit)
{
    return g_strdup(isfinite(value) ? cw_typeset_with(value, 3, unit).text : "–");
}
