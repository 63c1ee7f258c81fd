#include "draw/matrix-picture.h"

#include "draw/typeset.h"
#include "fvm/row.h"

typedef struct {
    const CwMatrixPicture *picture;
    const CwMatrixLayout *layout;
    CwCanvas *canvas;
    const CwAddressing *at;
    int first_row, end_row; /* in sight */
    double unit; /* a power of ten that is taken out of A's numbers, to keep them short */
} Painter;

static CwBox box_of(const CwMatrixLayout *layout, int row, int column)
{
    return (CwBox){layout->grid.x + (column - layout->first.x) * layout->pitch.x,
                   layout->grid.y + (row - layout->first.y) * layout->pitch.y, layout->pitch.x,
                   layout->pitch.y};
}

static CwPoint middle_of(CwBox box)
{
    return (CwPoint){box.x + box.width / 2, box.y + box.height / 2};
}

static gboolean shows_numbers(const CwMatrixLayout *layout)
{
    return layout->pitch.y >= 0.999 * cw_matrix_number_pitch(layout->em);
}

/* A row's band, at least as high as can be seen. */
static CwBox band_of(const Painter *painter, int row, CwBox across)
{
    const double height = MAX(painter->layout->pitch.y, 3);
    return (CwBox){across.x, middle_of(box_of(painter->layout, row, 0)).y - height / 2,
                   across.width, height};
}

static void frame_entry(const Painter *painter, int row, int column, CwColour colour)
{
    CwBox box = box_of(painter->layout, row, column);
    box = cw_box_grown(box, MAX(3 - box.height / 2, 0));
    cairo_rectangle(painter->canvas->cr, box.x, box.y, box.width, box.height);
    cw_canvas_stroke_rimmed(painter->canvas, 1.5, colour);
}

static void light_row(const Painter *painter, int row, CwColour colour)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwBox across = {layout->grid.x, 0,
                          layout->vectors[1].x + layout->vectors[1].width - layout->grid.x, 0};
    cw_canvas_fill_box(painter->canvas, band_of(painter, row, across),
                       cw_colour_faded(colour, painter->canvas->theme->is_dark ? 0.3 : 0.45));
}

static void light_rows(const Painter *painter, CwPick pick, CwColour colour)
{
    const CwMesh *mesh = painter->picture->snapshot->source->mesh;
    const CwTheme *theme = painter->canvas->theme;
    if (pick.kind == CW_PICK_CELL)
        light_row(painter, pick.index, colour);
    if (pick.kind == CW_PICK_FACE) {
        const int other = cw_mesh_other_cell(mesh, pick.index, mesh->owner[pick.index]);
        light_row(painter, mesh->owner[pick.index], theme->owner);
        if (other >= 0)
            light_row(painter, other, theme->neighbour);
    }
    if (pick.kind == CW_PICK_PATCH) {
        const CwPatch *patch = &mesh->patches[pick.index];
        for (int i = 0; i < patch->size; i += 1 + patch->size / 500)
            light_row(painter, mesh->owner[patch->start + i], colour);
    }
}

static void frame_face(const Painter *painter, CwPick pick, CwColour colour)
{
    const CwMesh *mesh = painter->picture->snapshot->source->mesh;
    if (pick.kind != CW_PICK_FACE)
        return;
    const int owner = mesh->owner[pick.index];
    const int other = cw_mesh_other_cell(mesh, pick.index, owner);
    const CwPolynomialScheme *scheme = painter->picture->snapshot->source->problem->polynomial;
    if (scheme != NULL) {
        const CwWideFace *wide = &scheme->faces[pick.index];
        for (int i = 0; i < wide->n; i++) {
            frame_entry(painter, owner, wide->cells[i], colour);
            if (other >= 0)
                frame_entry(painter, other, wide->cells[i], colour);
        }
        return;
    }
    frame_entry(painter, owner, other >= 0 ? other : owner, colour);
    if (other >= 0)
        frame_entry(painter, other, owner, colour);
}

/* Whether the entry's number would be whole. */
static gboolean is_in_sight(const CwMatrixLayout *layout, int row, int column)
{
    const CwBox box = box_of(layout, row, column);
    return box.x > layout->grid.x - 0.4 * layout->em &&
           box.x + box.width < layout->grid.x + layout->grid.width + 0.4 * layout->em;
}

/* Names the nearest column on each side whose number is out of sight. */
static void point_to_hidden(const Painter *painter, int row, const double *entries)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwAddressing *at = painter->at;
    int nearest[2] = {-1, -1};
    for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++) {
        const int side = box_of(layout, row, at->column[k]).x > layout->grid.x;
        if (entries[k - at->row_start[row]] != 0 && !is_in_sight(layout, row, at->column[k]) &&
            (side == 0 || nearest[1] < 0))
            nearest[side] = at->column[k];
    }
    for (int side = 0; side < 2; side++) {
        g_autofree char *text = g_strdup_printf(side == 0 ? "← %d" : "%d →", nearest[side]);
        const CwTextStyle style = {.colour = painter->canvas->theme->faint_text,
                                   .size = 0.8,
                                   .shift_x = side == 0 ? 1 : -1};
        const CwPoint edge = {layout->grid.x + 2 + side * (layout->grid.width - 4),
                              middle_of(box_of(layout, row, 0)).y};
        if (nearest[side] >= 0 && cw_pick_is(painter->picture->selected, CW_PICK_CELL, row))
            cw_canvas_label(painter->canvas, edge, &style, text);
    }
}

/* In five characters, so the smallest entries keep only their sign. */
static CwTypeset typeset_entry(double value)
{
    CwTypeset text = cw_typeset(value, fabs(value) >= 1 ? 3 : fabs(value) >= 0.1 ? 2 : 1);
    if (fabs(value) < 0.01)
        g_strlcpy(text.text, value < 0 ? "−0.00" : "0.00", sizeof text.text);
    return text;
}

/* The largest entry in sight gets two digits before the point. */
static double choose_unit(const Painter *painter)
{
    double largest = 0;
    for (int row = painter->first_row; row < painter->end_row; row++) {
        const int n = painter->at->row_start[row + 1] - painter->at->row_start[row];
        g_autofree double *entries = cw_new(double, n);
        cw_row_entries(painter->picture->snapshot->equation, painter->picture->term, row, entries);
        for (int k = 0; k < n; k++)
            largest = MAX(largest, fabs(entries[k]));
    }
    return largest > 0 ? pow(10, floor(log10(largest) + 1e-9) - 1) : 1;
}

static void paint_entry(const Painter *painter, int row, int column, double value)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwTheme *theme = painter->canvas->theme;
    const CwColour colour = column == row  ? theme->diagonal
                            : column > row ? theme->upper
                                           : theme->lower;
    const CwBox box = box_of(layout, row, column);
    const CwPoint middle = middle_of(box);
    if (value == 0 || box.x + box.width < layout->grid.x ||
        box.x > layout->grid.x + layout->grid.width)
        return;
    if (shows_numbers(layout) && is_in_sight(layout, row, column)) {
        const CwTextStyle style = {.colour = colour, .size = 0.88, .is_bold = row == column};
        cw_canvas_text(painter->canvas, middle, &style, typeset_entry(value / painter->unit).text);
    } else if (shows_numbers(layout)) {
        return;
    } else if (layout->pitch.y < 4 || row == column) {
        /* From afar, entries pile up to a density. */
        const double side = MAX(0.78 * layout->pitch.y, 1.5);
        cw_canvas_fill_box(painter->canvas,
                           (CwBox){middle.x - side / 2, middle.y - side / 2, side, side},
                           cw_colour_faded(colour, layout->pitch.y < 0.5 ? 0.55 : 1));
    } else {
        cw_canvas_dot(painter->canvas, middle, 0.36 * layout->pitch.y, colour);
    }
}

static void paint_vector_item(const Painter *painter, int row, CwBox column, CwTypeset text,
                              CwColour swatch)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwBox band = {column.x, box_of(layout, row, 0).y, column.width, MAX(layout->pitch.y, 1)};
    const CwTextStyle style = {.colour = painter->canvas->theme->text, .size = 0.88};
    if (layout->pitch.y >= 0.95 * layout->em)
        cw_canvas_text(painter->canvas, middle_of(band), &style, text.text);
    else
        cw_canvas_fill_box(painter->canvas,
                           (CwBox){middle_of(band).x - 0.6 * layout->em, floor(band.y),
                                   1.2 * layout->em,
                                   ceil(band.y + band.height) - floor(band.y) - (band.height > 5)},
                           swatch);
}

static void paint_rows(const Painter *painter)
{
    const CwMatrixPicture *picture = painter->picture;
    const CwMatrixLayout *layout = painter->layout;
    const CwAddressing *at = painter->at;
    CwCanvas *canvas = painter->canvas;
    /* A few rows to a pixel tell as much as all of them. */
    const int stride = MAX((int)(0.25 / layout->pitch.y), 1);
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) rhs = g_array_new(FALSE, FALSE, sizeof(double));
    double largest = 0;
    cairo_save(canvas->cr);
    cairo_rectangle(canvas->cr, layout->grid.x, layout->grid.y, layout->grid.width,
                    layout->grid.height);
    cairo_clip(canvas->cr);
    for (int row = painter->first_row; row < painter->end_row; row += stride) {
        g_array_set_size(entries, (guint)(at->row_start[row + 1] - at->row_start[row]));
        const double b = cw_matrix_picture_row(picture, row, &g_array_index(entries, double, 0));
        g_array_append_val(rhs, b);
        largest = MAX(largest, fabs(b));
        /* Shares of a polynomial's faces can cancel, but for rounding. */
        const double diagonal =
            g_array_index(entries, double, at->diagonal[row] - at->row_start[row]);
        const double noise = picture->snapshot->source->degree > 0 ? 1e-12 * fabs(diagonal) : 0;
        for (guint k = 0; k < entries->len; k++)
            if (fabs(g_array_index(entries, double, k)) > noise)
                paint_entry(painter, row, at->column[at->row_start[row] + (int)k],
                            g_array_index(entries, double, k));
        if (shows_numbers(layout))
            point_to_hidden(painter, row, &g_array_index(entries, double, 0));
    }
    frame_face(painter, picture->selected, canvas->theme->selected);
    frame_face(painter, picture->hovered, canvas->theme->hovered);
    cairo_restore(canvas->cr);

    for (guint i = 0; i < rhs->len; i++) {
        const int row = painter->first_row + (int)i * stride;
        const double b = g_array_index(rhs, double, i);
        const CwTypeset T =
            picture->snapshot->is_solved
                ? cw_typeset(picture->temperature->field->values[row], CW_FULL_DIGITS)
                : (CwTypeset){"?"};
        paint_vector_item(painter, row, layout->vectors[0], T,
                          picture->snapshot->is_solved
                              ? cw_shading_colour(picture->temperature, canvas->theme, row)
                              : canvas->theme->line);
        paint_vector_item(painter, row, layout->vectors[1], cw_typeset(b, CW_TABLE_DIGITS),
                          cw_colour_mix(canvas->theme->blank, canvas->theme->faint_text,
                                        largest > 0 ? fabs(b) / largest : 0));
    }
}

/* Where the rows are too low for numbers, the selected one still gets its own. */
static void call_out_row(const Painter *painter)
{
    const CwMatrixPicture *picture = painter->picture;
    const CwMatrixLayout *layout = painter->layout;
    const int row = picture->selected.index;
    if (picture->selected.kind != CW_PICK_CELL || row < painter->first_row ||
        row >= painter->end_row || layout->pitch.y >= 0.95 * layout->em)
        return;
    g_autofree double *entries =
        cw_new(double, painter->at->row_start[row + 1] - painter->at->row_start[row]);
    const double b = cw_matrix_picture_row(picture, row, entries);
    const CwTextStyle style = {
        .colour = {0, 0, 0, 1}, .size = 0.88, .plate = painter->canvas->theme->selected};
    cw_canvas_text(painter->canvas, middle_of(band_of(painter, row, layout->vectors[0])), &style,
                   picture->snapshot->is_solved
                       ? cw_typeset(picture->temperature->field->values[row], CW_FULL_DIGITS).text
                       : " ? ");
    cw_canvas_text(painter->canvas, middle_of(band_of(painter, row, layout->vectors[1])), &style,
                   cw_typeset(b, CW_FULL_DIGITS).text);
}

/* The name stands below, in the middle if @shift is 0 and at the right end if it is -1. */
static void paint_brackets(const Painter *painter, CwBox box, const char *name, double shift)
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
    cairo_set_line_width(canvas->cr, 1.2);
    cw_canvas_set_colour(canvas, canvas->theme->text);
    cairo_stroke(canvas->cr);
    const CwTextStyle style = {
        .colour = canvas->theme->text, .is_markup = TRUE, .shift_x = shift, .shift_y = 1};
    cw_canvas_text(canvas,
                   (CwPoint){box.x + (1 - shift) * box.width / 2, box.y + box.height + 0.25 * em},
                   &style, name);
}

static void paint_indices(const Painter *painter)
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
                         (CwPoint){x, middle_of(box_of(layout, selected.index, 0)).y}, &style,
                         selected.index);
    style.colour = painter->canvas->theme->faint_text;
    style.is_bold = FALSE;
    const int row_step =
        shows_numbers(layout) ? 1 : (int)MAX(cw_round_step(3.5 * layout->em / layout->pitch.y), 1);
    for (int row = painter->first_row / row_step * row_step; row < painter->end_row;
         row += row_step) {
        const double y = middle_of(box_of(layout, row, 0)).y;
        if (y >= grid.y && y <= grid.y + grid.height)
            cw_canvas_number(painter->canvas, (CwPoint){x, y}, &style, row);
    }
    style.shift_x = 0;
    const int column_step = (int)MAX(
        cw_round_step((4 + log10(painter->at->n_rows) * 1.2) * layout->em / layout->pitch.x), 1);
    for (int column = (int)layout->first.x / column_step * column_step;
         column < painter->at->n_rows; column += column_step) {
        const CwPoint at = {middle_of(box_of(layout, 0, column)).x, grid.y - 0.8 * layout->em};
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

static void paint_frame(const Painter *painter)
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
    cw_canvas_text(painter->canvas,
                   (CwPoint){layout->vectors[1].x - 0.9 * layout->em, middle_of(layout->grid).y},
                   &style, "=");
    paint_indices(painter);
}

void cw_matrix_picture_paint(CwMatrixPicture *picture, CwCanvas *canvas)
{
    if (picture->snapshot->equation == NULL) {
        const CwTextStyle style = {.colour = canvas->theme->faint_text};
        cw_canvas_text(canvas, (CwPoint){canvas->width / 2, canvas->height / 2}, &style,
                       _("There is no equation until the set-up is complete."));
        return;
    }
    cw_matrix_picture_lay_out(picture, canvas->width, canvas->height, canvas->theme->em);
    const CwMatrixLayout *layout = &picture->layout;
    const CwAddressing *at = picture->snapshot->equation->matrix->addressing;
    Painter painter = {
        picture,
        layout,
        canvas,
        at,
        MAX((int)layout->first.y, 0),
        MIN((int)ceil(layout->first.y + layout->grid.height / layout->pitch.y), at->n_rows),
        1};
    if (shows_numbers(layout))
        painter.unit = choose_unit(&painter);

    cairo_save(canvas->cr);
    cairo_rectangle(canvas->cr, 0, layout->grid.y, canvas->width, layout->grid.height);
    cairo_clip(canvas->cr);
    light_rows(&painter, picture->hovered, cw_colour_faded(canvas->theme->hovered, 0.7));
    light_rows(&painter, picture->selected, canvas->theme->selected);
    paint_rows(&painter);
    cairo_restore(canvas->cr);
    paint_frame(&painter);
    call_out_row(&painter);
}
