#include "app/views/study-parts.h"

#include "app/window/window-private.h"
#include "draw/typeset.h"
#include "io/output.h"

static const char TEXT_KEY[] = "cw-table-to-export";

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

static void write_table(CwWindow *window, GFile *file)
{
    g_autoptr(GError) error = NULL;
    if (g_file_peek_path(file) == NULL) {
        cw_window_report(window, _("Cannot Write This"), _("Choose a folder on this computer."));
        return;
    }
    CwOutput *output = cw_output_new(g_file_peek_path(file));
    cw_output_text(output, g_object_get_data(G_OBJECT(window), TEXT_KEY));
    if (cw_output_finish(output, &error))
        cw_window_say(window, _("Exported"));
    else
        cw_window_report(window, _("Cannot Write This"), error->message);
}

void cw_export_table(GtkWidget *panel, const char *suggested_name, const char *text)
{
    CwWindow *window = CW_WINDOW(gtk_widget_get_root(panel));
    g_object_set_data_full(G_OBJECT(window), TEXT_KEY, g_strdup(text), g_free);
    cw_window_choose_file(window, _("Export the Table"), GTK_FILE_CHOOSER_ACTION_SAVE,
                          suggested_name, write_table);
}
