/* Each page is recorded first, since its foot tells how many there are. */
#include "draw/report/paper.h"

#include "draw/powers.h"
#include "draw/report/table-layout.h"
#include "io/output.h"

#include <cairo-pdf.h>

static const double POINTS_PER_PIXEL = 0.7, A4_WIDTH = 595.276, A4_HEIGHT = 841.89; /* pt */
static const double LEFT = 80, TOP = 76, BOTTOM = 1110, FOOT = 1136;                /* pixels */
static const double SECTION_GAP = 26, SECTION_HEIGHT = 32;

typedef struct {
    char *title;
    guint page; /* from 1 */
    double y;
} Bookmark;

struct CwPaper {
    char *title, *author;
    CwTheme theme;
    PangoContext *context;
    GPtrArray *pages; /* of recording surfaces */
    cairo_t *cr;      /* on the last of them */
    double y;         /* where its free part starts */
    char *section;    /* the heading that waits for its first content; or NULL */
    GArray *bookmarks;
    int n_figures;
};

static void turn_page(CwPaper *paper)
{
    const cairo_rectangle_t sheet = {0, 0, A4_WIDTH / POINTS_PER_PIXEL,
                                     A4_HEIGHT / POINTS_PER_PIXEL};
    cairo_surface_t *page = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &sheet);
    g_ptr_array_add(paper->pages, page);
    g_clear_pointer(&paper->cr, cairo_destroy);
    paper->cr = cairo_create(page);
    paper->y = TOP;
}

static void use_colour(cairo_t *cr, CwColour colour)
{
    cairo_set_source_rgb(cr, colour.red, colour.green, colour.blue);
}

static void show(cairo_t *cr, PangoLayout *layout, CwPoint at, CwColour colour)
{
    use_colour(cr, colour);
    cairo_move_to(cr, at.x, at.y);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

static void rule(const CwPaper *paper, double width)
{
    use_colour(paper->cr, paper->theme.line);
    cairo_rectangle(paper->cr, LEFT, paper->y, width, 0.8);
    cairo_fill(paper->cr);
}

static PangoLayout *lay_out_plain(const CwPaper *paper, const char *text, double size,
                                  gboolean is_bold)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    return cw_lay_out_text(paper->context, markup, size, is_bold, CW_PAPER_TEXT_WIDTH);
}

static void add_plain(CwPaper *paper, const char *text, double size, gboolean is_bold)
{
    g_autoptr(PangoLayout) layout = lay_out_plain(paper, text, size, is_bold);
    show(paper->cr, layout, (CwPoint){LEFT, paper->y},
         is_bold ? paper->theme.text : paper->theme.faint_text);
    paper->y += cw_layout_size(layout).y + 4;
}

/* Turns the page unless @height fits on it, and sets the heading that waits. */
static void make_room(CwPaper *paper, double height)
{
    const double heading = paper->section != NULL ? SECTION_GAP + SECTION_HEIGHT : 0;
    if (paper->y > TOP && paper->y + heading + height > BOTTOM)
        turn_page(paper);
    if (paper->section == NULL)
        return;
    paper->y += paper->y > TOP ? SECTION_GAP : 0;
    const Bookmark bookmark = {g_strdup_printf("%u  %s", paper->bookmarks->len + 1, paper->section),
                               paper->pages->len, paper->y};
    g_array_append_val(paper->bookmarks, bookmark);
    add_plain(paper, bookmark.title, 1.4, TRUE);
    g_clear_pointer(&paper->section, g_free);
}

static void clear_bookmark(gpointer bookmark)
{
    g_free(((Bookmark *)bookmark)->title);
}

/* Without hinting, which is for a screen's pixels. */
static PangoContext *new_context(const CwTheme *theme)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, theme->font);
    pango_font_description_set_absolute_size(font, theme->em * PANGO_SCALE);
    pango_context_set_font_description(context, font);
    cw_context_for_print(context);
    return context;
}

CwPaper *cw_paper_new(const char *title, const char *author)
{
    CwPaper *paper = g_new0(CwPaper, 1);
    paper->title = cw_make_printable(title);
    paper->author = cw_make_printable(author);
    paper->theme = cw_theme_new(FALSE);
    paper->context = new_context(&paper->theme);
    paper->pages = g_ptr_array_new_with_free_func((GDestroyNotify)cairo_surface_destroy);
    paper->bookmarks = g_array_new(FALSE, FALSE, sizeof(Bookmark));
    g_array_set_clear_func(paper->bookmarks, clear_bookmark);
    turn_page(paper);

    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *date = g_date_time_format(now, "%F");
    g_autofree char *byline = g_strconcat(paper->author, *author != '\0' ? " · " : "", date,
                                          " · Cellwise " CW_VERSION, NULL);
    add_plain(paper, paper->title, 2, TRUE);
    add_plain(paper, byline, 1, FALSE);
    rule(paper, CW_PAPER_TEXT_WIDTH);
    return paper;
}

void cw_paper_free(CwPaper *paper)
{
    cairo_destroy(paper->cr);
    g_ptr_array_unref(paper->pages);
    g_array_unref(paper->bookmarks);
    g_object_unref(paper->context);
    g_free(paper->section);
    g_free(paper->title);
    g_free(paper->author);
    g_free(paper);
}

void cw_paper_begin_section(CwPaper *paper, const char *title)
{
    g_free(paper->section);
    paper->section = g_strdup(title);
}

static void add_row(CwPaper *paper, const CwTableLayout *table, guint index)
{
    const CwRowLayout *row = cw_table_layout_row(table, index);
    const gboolean is_faint = row->kind == CW_LINE_REMARK || row->kind == CW_LINE_COLUMNS;
    double x = LEFT;
    if (row->kind == CW_LINE_TOTAL)
        rule(paper, table->width);
    for (guint k = 0; k < row->cells->len; k++) {
        show(paper->cr, row->cells->pdata[k], (CwPoint){x, paper->y + 1.5},
             is_faint ? paper->theme.faint_text : paper->theme.text);
        x += table->widths[k] + table->gap;
    }
    paper->y += row->height;
    if (row->kind == CW_LINE_COLUMNS)
        rule(paper, table->width);
}

static double gap_before(const CwTableLayout *block)
{
    const CwLineKind kind = cw_table_layout_row(block, 0)->kind;
    return kind == CW_LINE_TITLE ? 16 : kind == CW_LINE_HEADING ? 10 : 4;
}

static CwLineKind kind_of(const GPtrArray *blocks, guint index)
{
    return index < blocks->len ? cw_table_layout_row(blocks->pdata[index], 0)->kind : CW_LINE_TITLE;
}

/* What must share a page with the start of block @first: a heading stays with what follows, and a
 * short table with the line that explains it. */
static double height_to_keep(const GPtrArray *blocks, guint first)
{
    static const double SHORT_TABLE = 380;
    static const double FIRST_ROWS = 120;
    double height = 0;
    for (guint i = first; i < blocks->len; i++) {
        const CwTableLayout *block = blocks->pdata[i];
        if (block->height > SHORT_TABLE)
            return height + FIRST_ROWS;
        height += gap_before(block) + block->height;
        const CwLineKind next = kind_of(blocks, i + 1);
        const gboolean is_explained = kind_of(blocks, i) >= CW_LINE_COLUMNS &&
                                      (next == CW_LINE_TEXT || next == CW_LINE_REMARK);
        if (kind_of(blocks, i) > CW_LINE_HEADING && !is_explained)
            break;
    }
    return height;
}

static void add_block(CwPaper *paper, const CwTableLayout *block)
{
    paper->y += paper->y > TOP ? gap_before(block) : 0;
    for (guint i = 0; i < block->rows->len; i++) {
        if (i > 0 && paper->y + cw_table_layout_row(block, i)->height > BOTTOM) {
            turn_page(paper);
            if (cw_table_layout_row(block, 0)->kind == CW_LINE_COLUMNS)
                add_row(paper, block, 0);
        }
        add_row(paper, block, i);
    }
}

void cw_paper_add_text(CwPaper *paper, const CwPage *text)
{
    g_autoptr(GPtrArray) blocks =
        g_ptr_array_new_with_free_func((GDestroyNotify)cw_table_layout_free);
    for (guint i = 0; i < text->len; i = cw_page_end_of_block(text, i))
        g_ptr_array_add(blocks, cw_table_layout_new(paper->context, text, i, CW_PAPER_TEXT_WIDTH));
    for (guint i = 0; i < blocks->len; i++) {
        make_room(paper, height_to_keep(blocks, i));
        add_block(paper, blocks->pdata[i]);
    }
}

static void paint_figure(const CwPaper *paper, const CwFigure *figure)
{
    cairo_save(paper->cr);
    cairo_translate(paper->cr, round(LEFT + (CW_PAPER_TEXT_WIDTH - figure->width) / 2),
                    round(paper->y));
    cairo_rectangle(paper->cr, 0, 0, figure->width, figure->height);
    cairo_clip(paper->cr);
    g_auto(CwCanvas) canvas =
        cw_canvas_begin(paper->cr, &figure->theme, figure->width, figure->height);
    canvas.is_export = TRUE;
    cw_context_for_print(pango_layout_get_context(canvas.layout));
    figure->paint(figure->data, &canvas);
    cairo_restore(paper->cr);
}

void cw_paper_add_figure(CwPaper *paper, const CwFigure *figure, const char *caption)
{
    static const double GAP = 10;
    static const double CAPTION_HEIGHT = 36;
    make_room(paper, GAP + figure->height + (caption != NULL ? CAPTION_HEIGHT : 0));
    paper->y += GAP;
    paint_figure(paper, figure);
    paper->y += figure->height + 4;
    if (caption == NULL)
        return;
    g_autofree char *text = g_strdup_printf(_("Figure %d. %s"), ++paper->n_figures, caption);
    add_plain(paper, text, 0.9, FALSE);
}

static void print_page(const CwPaper *paper, cairo_t *cr, guint index)
{
    g_autofree char *number = g_strdup_printf(_("Page %u of %u"), index + 1, paper->pages->len);
    g_autoptr(PangoLayout) left = lay_out_plain(paper, paper->title, 0.85, FALSE);
    g_autoptr(PangoLayout) right = lay_out_plain(paper, number, 0.85, FALSE);
    pango_layout_set_width(left, CW_PAPER_TEXT_WIDTH * PANGO_SCALE * 3 / 4);
    pango_layout_set_ellipsize(left, PANGO_ELLIPSIZE_END);
    pango_layout_set_alignment(right, PANGO_ALIGN_RIGHT);
    cairo_set_source_surface(cr, paper->pages->pdata[index], 0, 0);
    cairo_paint(cr);
    show(cr, left, (CwPoint){LEFT, FOOT}, paper->theme.faint_text);
    show(cr, right, (CwPoint){LEFT, FOOT}, paper->theme.faint_text);
    cairo_show_page(cr);
}

static void describe(const CwPaper *paper, cairo_surface_t *pdf)
{
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_TITLE, paper->title);
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_AUTHOR, paper->author);
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATOR, "Cellwise " CW_VERSION);
    for (guint i = 0; i < paper->bookmarks->len; i++) {
        const Bookmark *bookmark = &g_array_index(paper->bookmarks, Bookmark, i);
        g_autofree char *place = g_strdup_printf("page=%u pos=[0 %d]", bookmark->page,
                                                 (int)(bookmark->y * POINTS_PER_PIXEL));
        cairo_pdf_surface_add_outline(pdf, CAIRO_PDF_OUTLINE_ROOT, bookmark->title, place, 0);
    }
}

gboolean cw_paper_save(const CwPaper *paper, const char *path, GError **error)
{
    CwOutput *output = cw_output_new(path);
    cairo_surface_t *pdf =
        cairo_pdf_surface_create_for_stream(cw_write_for_cairo, output, A4_WIDTH, A4_HEIGHT);
    cairo_t *cr = cairo_create(pdf);
    cairo_scale(cr, POINTS_PER_PIXEL, POINTS_PER_PIXEL);
    for (guint i = 0; i < paper->pages->len; i++)
        print_page(paper, cr, i);
    describe(paper, pdf);
    cairo_surface_finish(pdf);
    const cairo_status_t status =
        cairo_status(cr) != CAIRO_STATUS_SUCCESS ? cairo_status(cr) : cairo_surface_status(pdf);
    cairo_destroy(cr);
    cairo_surface_destroy(pdf);
    if (status == CAIRO_STATUS_SUCCESS)
        return cw_output_finish(output, error);
    cw_output_abandon(output);
    return cw_fail(error, (CwPlace){path, 0}, _("cannot draw the report (%s)"),
                   cairo_status_to_string(status));
}
