#include "draw/matrix/painter.h"
#include "draw/typeset.h"

/* The name stands below, in the middle if @shift is 0 and at the right end if it is -1. */
static void paint_brackets(const CwMatrixPainter *painter, CwBox box, const char *name,
                           double shift)
{
    CwCanvas *canvas = painter->canvas;
    const double em = painter->layout->em;
    box = cw_box_grown(box, 2);
    for (int side = 0; side < 2; side++) {
        const double x = floor(box.x + side * box.width) + 0.5;
        const double tip = x + (side == 0 ? 0.35 : -0.35) * em;
        cairo_move_to(canvas->cr, tip, box.y);
        cairo_line_to(canvas->cr, x, box.y);
        cairo_line_to(canvas->cr, x, box.y + box.height);
        cairo_line_to(canvas->cr, tip, box.y + box.height);
    }
    cw_canvas_stroke(canvas, 1.2, canvas->theme->text);
    const CwTextStyle style = {
        .colour = canvas->theme->text, .is_markup = TRUE, .shift_x = shift, .shift_y = 1};
    cw_canvas_text(canvas,
                   (CwPoint){box.x + (1 - shift) * box.width / 2, box.y + box.height + 0.25 * em},
                   &style, name);
}

static void paint_indices(const CwMatrixPainter *painter)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwBox grid = layout->grid;
    const CwPick selected = painter->picture->selected;
    CwTextStyle style = {
        .colour = painter->canvas->theme->text, .size = 0.85, .shift_x = -1, .is_bold = TRUE};
    const double x = grid.x - 0.5 * layout->em;
    if (selected.kind == CW_PICK_CELL && selected.index >= painter->first_row &&
        selected.index < painter->end_row)
        cw_canvas_number(painter->canvas,
                         (CwPoint){x, cw_box_middle(cw_matrix_box_of(layout, selected.index, 0)).y},
                         &style, selected.index);
    style.colour = painter->canvas->theme->faint_text;
    style.is_bold = FALSE;
    const int row_step = cw_matrix_shows_numbers(layout)
                             ? 1
                             : (int)MAX(cw_round_step(3.5 * layout->em / layout->pitch.y), 1);
    for (int row = painter->first_row / row_step * row_step; row < painter->end_row;
         row += row_step) {
        const double y = cw_box_middle(cw_matrix_box_of(layout, row, 0)).y;
        if (y >= grid.y && y <= grid.y + grid.height)
            cw_canvas_number(painter->canvas, (CwPoint){x, y}, &style, row);
    }
    style.shift_x = 0;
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

static char *markup_in(CwColour colour, const char *text)
{
    return g_markup_printf_escaped("<span foreground='#%06x'>%s</span>",
                                   cw_colour_to_pixel(colour) & 0xffffffU, text);
}

void cw_paint_matrix_frame(const CwMatrixPainter *painter)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwTheme *theme = painter->canvas->theme;
    g_autofree char *lower = markup_in(theme->lower, _("lower"));
    g_autofree char *upper = markup_in(theme->upper, _("upper"));
    g_autofree char *diagonal = markup_in(theme->diagonal, _("diagonal"));
    g_autofree char *unit = painter->unit != 1 ? g_strdup_printf(_(" in units of %s"),
                                                                 cw_typeset(painter->unit, 1).text)
                                               : g_strdup("");
    g_autofree char *name =
        painter->unit != 1
            ? g_strdup_printf("<b>A</b>%s", unit)
            : g_strdup_printf("<small>%s · %s · %s</small>   <b>A</b>", lower, diagonal, upper);
    paint_brackets(painter, layout->grid, name, -1);
    paint_brackets(painter, layout->vectors[0], "<b>T</b>", 0);
    paint_brackets(painter, layout->vectors[1], "<b>b</b>", 0);
    const CwTextStyle style = {.colour = theme->text, .size = 1.2};
    cw_canvas_text(
        painter->canvas,
        (CwPoint){layout->vectors[1].x - 0.9 * layout->em, cw_box_middle(layout->grid).y}, &style,
        "=");
    paint_indices(painter);
}
