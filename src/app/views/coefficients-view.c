#include "app/views/coefficients-view.h"

#include "app/widgets/hiding.h"
#include "app/widgets/number-table.h"
#include "draw/inspector/coefficient-table.h"
#include "draw/inspector/latex.h"

enum { MOST_NEIGHBOURS = 8, MOST_COPIED_CELLS = 20000 };

struct _CwCoefficientsView {
    CwPanel parent_instance;
    GtkLabel *equation, *explanation;
    CwNumberTable *numbers;
    CwCoefficientTable *table; /* NULL while out of sight, or without an equation */
    CwDegrees degrees;         /* that it was asked for in */
    CwTableContent content;
};

G_DEFINE_FINAL_TYPE(CwCoefficientsView, cw_coefficients_view, CW_TYPE_PANEL)

static int count_rows(CwPanel *owner)
{
    const CwCoefficientTable *table = CW_COEFFICIENTS_VIEW(owner)->table;
    return table != NULL ? table->snapshot->source->mesh->n_cells : 0;
}

static char *text_at(CwPanel *owner, int cell, int column)
{
    const CwCoefficientTable *table = CW_COEFFICIENTS_VIEW(owner)->table;
    if ((guint)column >= table->columns->len)
        return g_strdup("");
    g_autofree CwTextbookRow *row = cw_coefficient_table_row(table, cell);
    return cw_coefficient_table_text(table, row, cw_table_column(table, (guint)column));
}

/* By some cells from all over the mesh. A column only grows, so that the table keeps still. */
static gboolean fit_columns(CwCoefficientsView *self)
{
    enum { N_SAMPLES = 60 };
    const int n_cells = count_rows(CW_PANEL(self));
    const int n = MIN(n_cells, N_SAMPLES);
    gboolean has_grown = FALSE;
    for (int i = 0; i < n; i++) {
        const int cell = (int)((gint64)i * (n_cells - 1) / MAX(n - 1, 1));
        for (int k = 0; self->content.columns[k].heading != NULL; k++) {
            g_autofree char *text = text_at(CW_PANEL(self), cell, k);
            const int width = (int)g_utf8_strlen(text, -1);
            has_grown = has_grown || width > self->content.columns[k].width;
            self->content.columns[k].width = MAX(self->content.columns[k].width, width);
        }
    }
    return has_grown;
}

static void make_table(CwCoefficientsView *self, const CwView *view)
{
    g_clear_pointer(&self->table, cw_coefficient_table_free);
    self->content = (CwTableContent){CW_PICK_CELL, count_rows, text_at, {{NULL, 0}}};
    self->degrees = view->degrees;
    if (view->snapshot->system == NULL || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->table = cw_coefficient_table_new(view->snapshot, view->degrees, MOST_NEIGHBOURS);
    for (guint k = 0; k < self->table->columns->len; k++) {
        self->content.columns[k].heading = cw_table_column(self->table, k)->markup;
        self->content.columns[k].width = k == 0 ? 4 : 3;
    }
}

static void show_words(CwCoefficientsView *self)
{
    const CwCoefficientTable *table = self->table;
    g_autofree char *equation = table != NULL ? cw_coefficient_table_equation(table) : g_strdup("");
    g_autofree char *explanation =
        table != NULL ? cw_coefficient_table_explain(table)
                      : g_strdup(_("There is no equation to solve until the set-up is complete."));
    cw_label_set_markup(self->equation, equation);
    cw_label_set_text(self->explanation, explanation);
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwCoefficientsView *self = CW_COEFFICIENTS_VIEW(panel);
    const gboolean is_shown = gtk_widget_get_mapped(GTK_WIDGET(self));
    if (!is_shown && self->table == NULL)
        return;
    const gboolean is_kept = is_shown && self->table != NULL && self->degrees == view->degrees &&
                             cw_coefficient_table_move(self->table, view->snapshot);
    if (!is_kept)
        make_table(self, view);
    if (fit_columns(self) || !is_kept)
        cw_number_table_set_content(self->numbers, &self->content, panel);
    show_words(self);
    cw_panel_refresh(CW_PANEL(self->numbers));
}

/* @format is "csv" or "tex". */
static void copy(CwCoefficientsView *self, GVariant *format)
{
    const CwView *view = CW_VIEW_OF(self);
    if (view->snapshot == NULL || view->snapshot->system == NULL)
        return;
    if (view->snapshot->source->mesh->n_cells > MOST_COPIED_CELLS) {
        cw_widget_say(GTK_WIDGET(self),
                      _("That is too long for the clipboard. cellwise-cli table prints it."));
        return;
    }
    g_autoptr(CwCoefficientTable) table =
        cw_coefficient_table_new(view->snapshot, view->degrees, G_MAXINT);
    g_autoptr(CwPage) page = g_str_equal(g_variant_get_string(format, NULL), "tex")
                                 ? cw_coefficient_table_to_page(table)
                                 : NULL;
    g_autofree char *text =
        page != NULL ? cw_page_to_latex(page) : cw_coefficient_table_to_csv(table);
    cw_widget_copy_text(GTK_WIDGET(self), text);
    cw_widget_say(GTK_WIDGET(self), _("Copied"));
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    cw_add_action(window, "copy-table", "s", G_CALLBACK(copy), panel);
}

static void cw_coefficients_view_finalize(GObject *object)
{
    g_clear_pointer(&CW_COEFFICIENTS_VIEW(object)->table, cw_coefficient_table_free);
    G_OBJECT_CLASS(cw_coefficients_view_parent_class)->finalize(object);
}

static void cw_coefficients_view_class_init(CwCoefficientsViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_coefficients_view_finalize;
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    CW_ENSURE_TYPES(CW_TYPE_NUMBER_TABLE);
    CW_SET_TEMPLATE(klass, "coefficients-view.ui");
    CW_BIND_CHILDREN(klass, CwCoefficientsView, equation, explanation, numbers);
}

static void cw_coefficients_view_init(CwCoefficientsView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->content = (CwTableContent){CW_PICK_CELL, count_rows, text_at, {{NULL, 0}}};
    cw_number_table_set_content(self->numbers, &self->content, CW_PANEL(self));
    g_signal_connect(self, "map", G_CALLBACK(cw_panel_refresh), NULL);
}
