#include "draw/inspector/page-picture.h"

#include "draw/powers.h"

/* In em. */
static const double WIDTH = 36, MARGIN = 1, STENCIL_HEIGHT = 14, COLUMN_GAP = 0.6;

typedef struct {
    CwCanvas *canvas;
    CwBox free; /* its top moves down the page */
} Paper;

static PangoLayout *lay_out(const Paper *paper, CwLineKind kind, const char *markup, double width)
{
    const CwTheme *theme = paper->canvas->theme;
    const double size = kind == CW_LINE_TITLE                               ? 1.3
                        : kind == CW_LINE_FORMULA                           ? 1.1
                        : kind == CW_LINE_REMARK || kind == CW_LINE_COLUMNS ? 0.9
                                                                            : 1;
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, theme->font);
    pango_font_description_set_absolute_size(font, size * theme->em * PANGO_SCALE);
    if (kind == CW_LINE_TITLE || kind == CW_LINE_HEADING || kind == CW_LINE_TOTAL)
        pango_font_description_set_weight(font, PANGO_WEIGHT_BOLD);

    /* The canvas's context, so that the lines break alike on every surface. */
    PangoLayout *layout = pango_layout_new(pango_layout_get_context(paper->canvas->layout));
    g_autofree char *unlinked = cw_markup_without_links(markup);
    g_autofree char *shown = cw_hide_numbers(&paper->canvas->theme->hidden, unlinked, TRUE);
    g_autofree char *raised = cw_markup_raise_powers(shown);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(layout, (int)(width * PANGO_SCALE));
    pango_layout_set_markup(layout, raised, -1);
    return layout;
}

/* Returns its height. */
static double paint_cell(const Paper *paper, const CwLine *line, int column, double x, double width)
{
    const CwTheme *theme = paper->canvas->theme;
    const gboolean is_faint = line->kind == CW_LINE_REMARK || line->kind == CW_LINE_COLUMNS;
    g_autoptr(PangoLayout) layout = lay_out(paper, line->kind, line->cells[column], width);
    int height = 0;
    pango_layout_set_alignment(layout, column > 0 ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
    pango_layout_get_pixel_size(layout, NULL, &height);
    cw_canvas_set_colour(paper->canvas, is_faint ? theme->faint_text : theme->text);
    cairo_move_to(paper->canvas->cr, x, paper->free.y);
    pango_cairo_show_layout(paper->canvas->cr, layout);
    cairo_new_path(paper->canvas->cr);
    return height;
}

/* They fill the page, each in proportion to its widest cell. */
static double *column_widths(const Paper *paper, const CwPage *page, guint first)
{
    const guint n = cw_page_count_columns(page, first);
    const guint end = cw_page_end_of_block(page, first);
    double *widths = g_new0(double, n);
    for (guint i = first; i < end; i++) {
        const CwLine *line = &g_array_index(page, CwLine, i);
        for (guint k = 0; line->cells[k] != NULL; k++) {
            g_autoptr(PangoLayout) layout =
                lay_out(paper, line->kind, line->cells[k], paper->free.width);
            int width = 0;
            pango_layout_get_pixel_size(layout, &width, NULL);
            widths[k] = MAX(widths[k], width + COLUMN_GAP * paper->canvas->theme->em);
        }
    }
    double sum = 0;
    for (guint k = 0; k < n; k++)
        sum += widths[k];
    for (guint k = 0; k < n; k++)
        widths[k] *= paper->free.width / sum;
    return widths;
}

static void paint_rule(const Paper *paper)
{
    cw_canvas_fill_box(paper->canvas,
                       (CwBox){paper->free.x, round(paper->free.y) - 1, paper->free.width, 1},
                       paper->canvas->theme->line);
}

static void paint_block(Paper *paper, const CwPage *page, guint first)
{
    const double em = paper->canvas->theme->em;
    const guint end = cw_page_end_of_block(page, first);
    g_autofree double *widths = column_widths(paper, page, first);
    for (guint i = first; i < end; i++) {
        const CwLine *line = &g_array_index(page, CwLine, i);
        double x = paper->free.x;
        double height = 0;
        paper->free.y += (line->kind == CW_LINE_HEADING ? 0.8 : i == first ? 0.3 : 0.1) * em;
        if (line->kind == CW_LINE_TOTAL)
            paint_rule(paper);
        for (int k = 0; line->cells[k] != NULL; k++) {
            const double taken = paint_cell(paper, line, k, x, widths[k]);
            height = MAX(height, taken);
            x += widths[k];
        }
        paper->free.y += height;
        if (line->kind == CW_LINE_COLUMNS)
            paint_rule(paper);
    }
}

static void paint_stencil(Paper *paper, CwStencilPicture *stencil)
{
    const CwCanvas *whole = paper->canvas;
    const double height = STENCIL_HEIGHT * whole->theme->em;
    cairo_save(whole->cr);
    cairo_translate(whole->cr, 0, round(paper->free.y));
    cairo_rectangle(whole->cr, 0, 0, whole->width, height);
    cairo_clip(whole->cr);
    g_auto(CwCanvas) canvas = cw_canvas_begin(whole->cr, whole->theme, whole->width, height);
    canvas.is_export = whole->is_export;
    cw_stencil_picture_paint(stencil, &canvas);
    cairo_restore(whole->cr);
    paper->free.y += height;
}

/* Returns the height of it all. */
static double paint_page(const CwPagePicture *picture, CwCanvas *canvas)
{
    const double margin = MARGIN * canvas->theme->em;
    Paper paper = {canvas, {margin, margin / 2, MAX(canvas->width - 2 * margin, 1), 0}};

    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(pango_layout_get_context(canvas->layout), options);
    cairo_font_options_destroy(options);

    for (guint i = 0; i < picture->page->len; i = cw_page_end_of_block(picture->page, i)) {
        paint_block(&paper, picture->page, i);
        if (i == 0 && picture->stencil != NULL)
            paint_stencil(&paper, picture->stencil);
    }
    return paper.free.y + margin;
}

static void paint(gpointer picture, CwCanvas *canvas)
{
    paint_page(picture, canvas);
}

CwFigure cw_page_picture_to_figure(CwPagePicture *picture, const CwTheme *theme, double width)
{
    CwFigure figure = {paint, picture, *theme, width > 0 ? width : ceil(WIDTH * theme->em), 0, 1};
    cairo_surface_t *trial = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1, 1);
    cairo_t *cr = cairo_create(trial);
    g_auto(CwCanvas) canvas = cw_canvas_begin(cr, theme, figure.width, 1);
    figure.height = ceil(paint_page(picture, &canvas));
    cairo_destroy(cr);
    cairo_surface_destroy(trial);
    return figure;
}
