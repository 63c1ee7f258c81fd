#include "draw/matrix/painter.h"
#include "draw/typeset.h"

#include <string.h>

/* The sides on which the matrix goes on out of sight. */
typedef struct {
    gboolean left, right, top, bottom;
} Cuts;

static Cuts find_cuts(const CwMatrixPainter *painter)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwBox first = cw_matrix_box_of(layout, 0, 0);
    const CwBox beyond = cw_matrix_box_of(layout, painter->at->n_rows, painter->at->n_rows);
    const CwBox grid = cw_box_grown(layout->grid, 1);
    return (Cuts){first.x<grid.x, beyond.x> grid.x + grid.width,
                  first.y<grid.y, beyond.y> grid.y + grid.height};
}

/* A zigzag, as for a part that is broken off in an engineer's drawing. */
static void trace_break(cairo_t *cr, CwPoint from, CwPoint to, double em)
{
    const double length = cw_point_distance(from, to);
    const CwPoint along = {(to.x - from.x) / length, (to.y - from.y) / length};
    const int n = (int)(length / (0.35 * em)) + 1;
    cairo_new_sub_path(cr);
    for (int i = 0; i <= n; i++) {
        const CwPoint at = cw_point_along(cw_point_along(from, along, length * i / n),
                                          (CwPoint){along.y, -along.x}, i % 2 * 0.2 * em);
        cairo_line_to(cr, at.x, at.y);
    }
}

/* A bracket stands only where the matrix ends. The name stands below, in the middle if @shift is 0
 * and at the right end if it is -1. */
static void paint_brackets(const CwMatrixPainter *painter, CwBox box, Cuts cuts, const char *name,
                           double shift)
{
    CwCanvas *canvas = painter->canvas;
    const double em = painter->layout->em;
    box = cw_box_grown(box, 2);
    const double bottom = box.y + box.height;
    for (int side = 0; side < 2; side++) {
        const double x = floor(box.x + side * box.width) + 0.5;
        const double tip = (side == 0 ? 0.35 : -0.35) * em;
        if (side == 0 ? cuts.left : cuts.right)
            continue;
        cairo_move_to(canvas->cr, x + (cuts.top ? 0 : tip), box.y);
        cairo_line_to(canvas->cr, x, box.y);
        cairo_line_to(canvas->cr, x, bottom);
        cairo_line_to(canvas->cr, x + (cuts.bottom ? 0 : tip), bottom);
    }
    cw_canvas_stroke(canvas, 1.2, canvas->theme->text);
    const CwPoint corners[] = {
        {box.x, box.y}, {box.x + box.width, box.y}, {box.x + box.width, bottom}, {box.x, bottom}};
    const gboolean is_cut[] = {cuts.top, cuts.right, cuts.bottom, cuts.left};
    for (int i = 0; i < 4; i++)
        if (is_cut[i])
            trace_break(canvas->cr, corners[i], corners[(i + 1) % 4], em);
    cw_canvas_stroke(canvas, 1, canvas->theme->faint_text);
    const CwTextStyle style = {
        .colour = canvas->theme->text, .is_markup = TRUE, .shift_x = shift, .shift_y = 1};
    CwPoint at = {box.x + (1 - shift) * box.width / 2, bottom + 0.25 * em};
    at.x -= MIN(cw_canvas_measure(canvas, at, &style, name).x - 2, 0); /* a long name stays whole */
    cw_canvas_text(canvas, at, &style, name);
}

/* Left of @box, which is A or T. */
static void number_rows(const CwMatrixPainter *painter, CwBox box)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwPick selected = painter->picture->selected;
    CwTextStyle style = {
        .colour = painter->canvas->theme->text, .size = 0.85, .shift_x = -1, .is_bold = TRUE};
    const double x = box.x - 0.5 * layout->em;
    if (selected.kind == CW_PICK_CELL && selected.index >= painter->first_row &&
        selected.index < painter->end_row)
        cw_canvas_number(
            painter->canvas,
            (CwPoint){x, cw_box_middle(cw_matrix_row_in(layout, selected.index, box)).y}, &style,
            selected.index);
    style.colour = painter->canvas->theme->faint_text;
    style.is_bold = FALSE;
    const double pitch = cw_matrix_row_in(layout, 0, box).height;
    const int row_step =
        cw_matrix_shows_numbers(layout) ? 1 : (int)MAX(cw_round_step(3.5 * layout->em / pitch), 1);
    for (int row = painter->first_row / row_step * row_step; row < painter->end_row;
         row += row_step) {
        const double y = cw_box_middle(cw_matrix_row_in(layout, row, box)).y;
        if (y >= box.y && y <= box.y + box.height)
            cw_canvas_number(painter->canvas, (CwPoint){x, y}, &style, row);
    }
}

static void number_columns(const CwMatrixPainter *painter)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwBox grid = layout->grid;
    const CwTextStyle style = {.colour = painter->canvas->theme->faint_text, .size = 0.85};
    const int column_step = (int)MAX(
        cw_round_step((4 + log10(painter->at->n_rows) * 1.2) * layout->em / layout->pitch.x), 1);
    for (int column = (int)layout->first.x / column_step * column_step;
         column < painter->at->n_rows; column += column_step) {
        const CwPoint at = {cw_box_middle(cw_matrix_box_of(layout, 0, column)).x,
                            grid.y - 0.8 * layout->em};
        if (at.x > grid.x + grid.width)
            break;
        if (at.x >= grid.x)
            cw_canvas_number(painter->canvas, at, &style, column);
    }
}

/* Where nothing else stands: above T and b if they are beside A, or else left of T's name. */
static void name_rows_in_sight(const CwMatrixPainter *painter)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwBox T = layout->vectors[0];
    const CwBox b = layout->vectors[1];
    const CwPoint at = layout->is_stacked ? (CwPoint){T.x, T.y + T.height + layout->em}
                                          : (CwPoint){b.x + b.width, b.y - 0.95 * layout->em};
    const CwTextStyle style = {
        .colour = painter->canvas->theme->faint_text, .size = 0.85, .shift_x = -1};
    g_autofree char *text = g_strdup_printf(
        _("%d of %d rows"), painter->end_row - painter->first_row, painter->at->n_rows);
    cw_canvas_label(painter->canvas, at, &style, text);
}

static char *markup_in(CwColour colour, const char *text)
{
    return g_markup_printf_escaped("<span foreground='#%06x'>%s</span>",
                                   cw_colour_to_pixel(colour) & 0xffffffU, text);
}

/* Markup. A factor that is taken out of the numbers matters more than the key to their colours. */
static char *name_matrix(const CwMatrixPainter *painter)
{
    const CwTheme *theme = painter->canvas->theme;
    if (painter->picture->factor != 1) {
        const CwTypeset factor = cw_typeset(painter->picture->factor, 1);
        const char *times = strstr(factor.text, "×"); /* 10⁻⁷ says as much as 1×10⁻⁷ */
        g_autofree char *words = g_markup_escape_text(_("numbers shown"), -1);
        return g_strdup_printf("<b>A</b> = <small>%s</small> <b>× %s</b>", words,
                               times != NULL ? times + strlen("×") : factor.text);
    }
    g_autofree char *lower = markup_in(theme->lower, _("lower"));
    g_autofree char *upper = markup_in(theme->upper, _("upper"));
    g_autofree char *diagonal = markup_in(theme->diagonal, _("diagonal"));
    return g_strdup_printf("<small>%s · %s · %s</small>   <b>A</b>", lower, diagonal, upper);
}

/* Below A the equation starts anew, or it would seem to say T = b. */
static void paint_signs(const CwMatrixPainter *painter)
{
    const CwMatrixLayout *layout = painter->layout;
    const double y = cw_box_middle(layout->vectors[0]).y;
    CwTextStyle style = {.colour = painter->canvas->theme->text, .size = 1.2, .is_markup = TRUE};
    cw_canvas_text(painter->canvas, (CwPoint){layout->vectors[1].x - 0.9 * layout->em, y}, &style,
                   "=");
    if (!layout->is_stacked)
        return;
    const double row_numbers = (2.2 + 0.55 * floor(log10(painter->at->n_rows))) * layout->em;
    style.shift_x = -1;
    cw_canvas_text(painter->canvas, (CwPoint){layout->vectors[0].x - row_numbers, y}, &style,
                   "<b>A</b> ×");
}

void cw_paint_matrix_frame(const CwMatrixPainter *painter)
{
    const CwMatrixLayout *layout = painter->layout;
    g_autofree char *name = name_matrix(painter);
    const Cuts cuts = find_cuts(painter);
    const Cuts of_vectors = {.top = cuts.top, .bottom = cuts.bottom};
    paint_brackets(painter, layout->grid, cuts, name, -1);
    paint_brackets(painter, layout->vectors[0], of_vectors, "<b>T</b>", 0);
    paint_brackets(painter, layout->vectors[1], of_vectors, "<b>b</b>", 0);
    if (cuts.top || cuts.bottom)
        name_rows_in_sight(painter);
    paint_signs(painter);
    number_rows(painter, layout->grid);
    if (layout->is_stacked)
        number_rows(painter, layout->vectors[0]);
    number_columns(painter);
}
