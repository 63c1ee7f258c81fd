#include "draw/report/table-layout.h"

#include "draw/powers.h"

static const double WIDE_GAP = 26, NARROW_GAP = 10, ROW_PADDING = 3; /* pixels */

void cw_context_for_print(PangoContext *context)
{
    cairo_font_options_t *unhinted = cairo_font_options_create();
    cairo_font_options_set_hint_style(unhinted, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(unhinted, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, unhinted);
    pango_context_set_round_glyph_positions(context, FALSE);
    cairo_font_options_destroy(unhinted);
}

PangoLayout *cw_lay_out_text(PangoContext *context, const char *markup, double size,
                             gboolean is_bold, double width)
{
    g_autoptr(PangoFontDescription) font =
        pango_font_description_copy(pango_context_get_font_description(context));
    pango_font_description_set_absolute_size(font, size * pango_font_description_get_size(font));
    pango_font_description_set_weight(font, is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    g_autofree char *unlinked = cw_markup_without_links(markup);
    g_autofree char *raised = cw_markup_raise_powers(unlinked);
    /* Without ligatures, a search finds "flow". */
    g_autofree char *whole = g_strconcat("<span font_features='liga 0'>", raised, "</span>", NULL);
    PangoLayout *layout = pango_layout_new(context);
    pango_layout_set_markup(layout, whole, -1);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, (int)(width * PANGO_SCALE));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    return layout;
}

CwPoint cw_layout_size(PangoLayout *layout)
{
    int width = 0;
    int height = 0;
    pango_layout_get_size(layout, &width, &height);
    return (CwPoint){(double)width / PANGO_SCALE, (double)height / PANGO_SCALE};
}

static void clear_row(gpointer row)
{
    g_ptr_array_unref(((CwRowLayout *)row)->cells);
}

static CwRowLayout lay_out_row(PangoContext *context, const CwLine *line, double scale, double room)
{
    static const double sizes[] = {
        [CW_LINE_TITLE] = 1.2,  [CW_LINE_HEADING] = 1,   [CW_LINE_TEXT] = 1,
        [CW_LINE_REMARK] = 0.9, [CW_LINE_FORMULA] = 1.1, [CW_LINE_COLUMNS] = 0.9,
        [CW_LINE_ROW] = 1,      [CW_LINE_TOTAL] = 1};
    const CwLineKind kind = line->kind;
    const gboolean is_bold = kind <= CW_LINE_HEADING || kind == CW_LINE_TOTAL;
    const CwRowLayout row = {kind, g_ptr_array_new_with_free_func(g_object_unref), 0};
    for (int k = 0; line->cells[k] != NULL; k++)
        g_ptr_array_add(row.cells, cw_lay_out_text(context, line->cells[k], scale * sizes[kind],
                                                   is_bold, room));
    return row;
}

/* Of the rows from @first on. Returns their sum. */
static double measure_columns(const CwTableLayout *table, guint first, double *widths, guint n)
{
    for (guint i = first; i < table->rows->len; i++) {
        const GPtrArray *cells = cw_table_layout_row(table, i)->cells;
        for (guint k = 0; k < cells->len; k++)
            widths[k] = MAX(widths[k], ceil(cw_layout_size(cells->pdata[k]).x) + 1);
    }
    double sum = 0;
    for (guint k = 0; k < n; k++)
        sum += widths[k];
    return sum;
}

/* The widest columns give way first, so that text wraps and numbers do not. */
static void narrow_to(double *widths, guint n, double room)
{
    double sum = HUGE_VAL;
    for (int limit = (int)room; sum > room && limit > 1; limit--) {
        sum = 0;
        for (guint k = 0; k < n; k++) {
            widths[k] = MIN(widths[k], limit);
            sum += widths[k];
        }
    }
}

static void set_widths(CwTableLayout *table, guint n, double room)
{
    const double sum = measure_columns(table, 0, table->widths, n);
    table->gap = CLAMP((room - sum) / MAX(n - 1, 1), NARROW_GAP, WIDE_GAP);
    narrow_to(table->widths, n, room - (n - 1) * table->gap);
    table->width = (n - 1) * table->gap;
    for (guint k = 0; k < n; k++)
        table->width += table->widths[k];
}

/* Numbers under headings stand to the right; a list of names and values reads from the left. */
static void wrap_rows(CwTableLayout *table)
{
    const gboolean has_headings = cw_table_layout_row(table, 0)->kind == CW_LINE_COLUMNS;
    for (guint i = 0; i < table->rows->len; i++) {
        CwRowLayout *row = &g_array_index(table->rows, CwRowLayout, i);
        for (guint k = 0; k < row->cells->len; k++) {
            PangoLayout *cell = row->cells->pdata[k];
            pango_layout_set_width(cell, (int)(table->widths[k] * PANGO_SCALE));
            pango_layout_set_alignment(cell, has_headings && k > 0 ? PANGO_ALIGN_RIGHT
                                                                   : PANGO_ALIGN_LEFT);
            row->height = MAX(row->height, cw_layout_size(cell).y + ROW_PADDING);
        }
        table->height += row->height;
    }
}

static void lay_out_rows(CwTableLayout *table, PangoContext *context, const CwPage *page,
                         guint first, double scale, double room)
{
    const guint end = cw_page_end_of_block(page, first);
    g_array_set_size(table->rows, 0);
    for (guint i = first; i < end; i++) {
        const CwRowLayout row = lay_out_row(context, &g_array_index(page, CwLine, i), scale, room);
        g_array_append_val(table->rows, row);
    }
}

CwTableLayout *cw_table_layout_new(PangoContext *context, const CwPage *page, guint first,
                                   double room)
{
    enum { MANY_COLUMNS = 5 };
    const guint n = MAX(cw_page_count_columns(page, first), 1);
    CwTableLayout *table = g_new0(CwTableLayout, 1);
    table->rows = g_array_new(FALSE, FALSE, sizeof(CwRowLayout));
    table->widths = g_new0(double, n);
    g_array_set_clear_func(table->rows, clear_row);
    lay_out_rows(table, context, page, first, 1, room);

    /* Many columns of numbers get smaller type. */
    g_autofree double *numbers = g_new0(double, n);
    const double scale = (room - n * (NARROW_GAP + 2)) / measure_columns(table, 1, numbers, n);
    if (n >= MANY_COLUMNS && scale < 1)
        lay_out_rows(table, context, page, first, MAX(scale, 0.55), room);
    set_widths(table, n, room);
    wrap_rows(table);
    return table;
}

void cw_table_layout_free(CwTableLayout *table)
{
    g_array_unref(table->rows);
    g_free(table->widths);
    g_free(table);
}
