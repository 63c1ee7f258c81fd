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

static GArray *findings_of(CwModel *model)
{
    static const char KEY[] = "cw-findings";
    if (g_object_get_data(G_OBJECT(model), KEY) == NULL)
        g_object_set_data_full(G_OBJECT(model), KEY, cw_findings_array_new(),
                               (GDestroyNotify)g_array_unref);
    return g_object_get_data(G_OBJECT(model), KEY);
}

void cw_keep_findings(CwModel *model, const CwFindings *findings)
{
    /* Undo may bring another case back, but each holds on to a mesh, so only a few are kept. */
    enum { MOST_OF_OTHER_CASES = 3 };
    GArray *kept = findings_of(model);
    int n_of_others = 0;
    for (guint i = kept->len; i-- > 0;) {
        const CwFindings *old = &g_array_index(kept, CwFindings, i);
        if (cw_findings_hold_for(old, cw_findings_get_case(findings))
                ? cw_findings_are_alike(old, findings)
                : ++n_of_others > MOST_OF_OTHER_CASES)
            g_array_remove_index(kept, i);
    }
    const CwFindings copy = cw_findings_copy(findings);
    g_array_append_val(kept, copy);
}

void cw_list_findings(CwModel *model, const CwCase *document, GArray *list)
{
    const GArray *kept = findings_of(model);
    for (guint i = 0; i < kept->len; i++) {
        if (!cw_findings_hold_for(&g_array_index(kept, CwFindings, i), document))
            continue;
        const CwFindings copy = cw_findings_copy(&g_array_index(kept, CwFindings, i));
        g_array_append_val(list, copy);
    }
}
