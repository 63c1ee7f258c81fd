#include "draw/matrix/painter.h"
#include "draw/typeset.h"
#include "fvm/row.h"

#include <string.h>

/* A row's band, at least as high as can be seen. */
static CwBox band_of(const CwMatrixPainter *painter, int row, CwBox across)
{
    const CwBox band = cw_matrix_row_in(painter->layout, row, across);
    const double height = MAX(band.height, 3);
    return (CwBox){band.x, cw_box_middle(band).y - height / 2, band.width, height};
}

static void frame_entry(const CwMatrixPainter *painter, int row, int column, CwColour colour)
{
    CwBox box = cw_matrix_box_of(painter->layout, row, column);
    box = cw_box_grown(box, MAX(3 - box.height / 2, 0));
    cairo_rectangle(painter->canvas->cr, box.x, box.y, box.width, box.height);
    cw_canvas_stroke_rimmed(painter->canvas, 1.5, colour);
}

static void light_row(const CwMatrixPainter *painter, int row, CwColour colour)
{
    const CwBox parts[] = {painter->layout->grid, cw_matrix_vector_band(painter->layout)};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        CwBox band = band_of(painter, row, parts[i]);
        const double bottom = MIN(band.y + band.height, parts[i].y + parts[i].height);
        band.y = MAX(band.y, parts[i].y);
        band.height = bottom - band.y;
        if (band.height > 0)
            cw_canvas_fill_box(
                painter->canvas, band,
                cw_colour_faded(colour, painter->canvas->theme->is_dark ? 0.3 : 0.45));
    }
}

static void light_rows(const CwMatrixPainter *painter, CwPick pick, CwColour colour)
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

static void frame_face(const CwMatrixPainter *painter, CwPick pick, CwColour colour)
{
    const CwMesh *mesh = painter->picture->snapshot->source->mesh;
    if (pick.kind != CW_PICK_FACE)
        return;
    const int owner = mesh->owner[pick.index];
    const int other = cw_mesh_other_cell(mesh, pick.index, owner);
    const CwPolynomialScheme *scheme =
        cw_snapshot_get_equation(painter->picture->snapshot)->polynomial;
    if (scheme != NULL) {
        const CwPolynomialFace *stencil = &scheme->faces[pick.index];
        for (int i = 0; i < stencil->n; i++) {
            frame_entry(painter, owner, stencil->cells[i], colour);
            if (other >= 0)
                frame_entry(painter, other, stencil->cells[i], colour);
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
    const CwBox box = cw_matrix_box_of(layout, row, column);
    return box.x > layout->grid.x - 0.4 * layout->em &&
           box.x + box.width < layout->grid.x + layout->grid.width + 0.4 * layout->em;
}

/* Names the nearest column on each side whose number is out of sight. */
static void point_to_hidden(const CwMatrixPainter *painter, int row, const double *entries)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwAddressing *at = painter->at;
    int nearest[2] = {-1, -1};
    for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++) {
        const int side = cw_matrix_box_of(layout, row, at->column[k]).x > layout->grid.x;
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
                              cw_box_middle(cw_matrix_box_of(layout, row, 0)).y};
        if (nearest[side] >= 0 && cw_pick_is(painter->picture->selected, CW_PICK_CELL, row))
            cw_canvas_label(painter->canvas, edge, &style, text);
    }
}

/* In five characters, so the smallest entries keep only their sign. */
static CwTypeset typeset_entry(double value)
{
    const double size = fabs(value);
    CwTypeset text = cw_typeset(value, size >= 1e4   ? 5
                                       : size >= 1e3 ? 4
                                       : size >= 1   ? 3
                                       : size >= 0.1 ? 2
                                                     : 1);
    if (fabs(value) < 0.01)
        g_strlcpy(text.text, value < 0 ? "−0.00" : "0.00", sizeof text.text);
    return text;
}

/* Whether typeset_entry() leaves nothing out of @value, and fits a column. */
static gboolean is_short(double value)
{
    const CwTypeset text = typeset_entry(value);
    return value == 0 ||
           (g_utf8_strlen(text.text, -1) <= 5 && strcmp(text.text, cw_typeset(value, 3).text) == 0);
}

/* 1 if the plain numbers fit. Otherwise the largest in sight gets two digits before the point. */
static double choose_factor(const CwMatrixPainter *painter)
{
    double largest = 0;
    gboolean all_are_short = TRUE;
    for (int row = painter->first_row; row < painter->end_row; row++) {
        const int n = painter->at->row_start[row + 1] - painter->at->row_start[row];
        g_autofree double *entries = cw_new(double, n);
        cw_row_entries(painter->picture->snapshot->system, painter->picture->term, row, entries);
        for (int k = 0; k < n; k++) {
            largest = MAX(largest, fabs(entries[k]));
            all_are_short = all_are_short && is_short(entries[k]);
        }
    }
    if (all_are_short || (largest >= 1 && largest < 1e4))
        return 1;
    return pow(10, floor(log10(largest) + 1e-9) - 1);
}

static void paint_entry(const CwMatrixPainter *painter, int row, int column, double value)
{
    const CwMatrixLayout *layout = painter->layout;
    const CwTheme *theme = painter->canvas->theme;
    const CwColour colour = column == row  ? theme->diagonal
                            : column > row ? theme->upper
                                           : theme->lower;
    const CwBox box = cw_matrix_box_of(layout, row, column);
    const CwPoint middle = cw_box_middle(box);
    if (value == 0 || box.x + box.width < layout->grid.x ||
        box.x > layout->grid.x + layout->grid.width)
        return;
    if (cw_matrix_shows_numbers(layout) && is_in_sight(layout, row, column)) {
        const CwTextStyle style = {.colour = colour, .size = 0.88, .is_bold = row == column};
        /* With a factor taken out, the canvas would not know a hidden number. */
        g_autofree char *whole =
            cw_hide_numbers(&theme->hidden, cw_typeset(value, CW_FULL_DIGITS).text, FALSE);
        cw_canvas_text(painter->canvas, middle, &style,
                       *whole == '?' ? whole
                                     : typeset_entry(value / painter->picture->factor).text);
    } else if (cw_matrix_shows_numbers(layout)) {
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

/* Of the entries that fall on one spot in one colour, the first stands for all. */
static void paint_entries(const CwMatrixPainter *painter, int row, const double *entries)
{
    const CwAddressing *at = painter->at;
    const int start = at->row_start[row];
    /* Shares of a wide stencil can cancel, but for rounding. */
    const double noise = cw_equation_is_wide(cw_snapshot_get_equation(painter->picture->snapshot))
                             ? 1e-12 * fabs(entries[at->diagonal[row] - start])
                             : 0;
    const int half_a_pixel = (int)(0.5 / painter->layout->pitch.x); /* in columns */
    int last = -1;
    for (int k = start; k < at->row_start[row + 1]; k++) {
        const int column = at->column[k];
        const gboolean is_alike = last >= 0 && (column < row || last > row);
        if (!(fabs(entries[k - start]) > noise) || (is_alike && column - last <= half_a_pixel))
            continue;
        paint_entry(painter, row, column, entries[k - start]);
        last = column;
    }
}

static gboolean vectors_show_numbers(const CwMatrixLayout *layout)
{
    return layout->vector_pitch >= 0.95 * layout->em;
}

static void paint_vector_item(const CwMatrixPainter *painter, int row, CwBox column, CwTypeset text,
                              CwColour swatch)
{
    const CwMatrixLayout *layout = painter->layout;
    CwBox band = cw_matrix_row_in(layout, row, column);
    band.height = MAX(band.height, 1);
    const CwTextStyle style = {.colour = painter->canvas->theme->text, .size = 0.88};
    if (vectors_show_numbers(layout))
        cw_canvas_text(painter->canvas, cw_box_middle(band), &style, text.text);
    else
        cw_canvas_fill_box(painter->canvas,
                           (CwBox){cw_box_middle(band).x - 0.6 * layout->em, floor(band.y),
                                   1.2 * layout->em,
                                   ceil(band.y + band.height) - floor(band.y) - (band.height > 5)},
                           swatch);
}

static double shown_temperature(const CwMatrixPicture *picture, int row)
{
    const double T = picture->temperature->field->values[row];
    return cw_matrix_picture_zero(picture) != 0 ? cw_to_celsius(T) : T;
}

static void paint_rows(const CwMatrixPainter *painter)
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
    cw_canvas_save_and_clip(canvas, layout->grid);
    for (int row = painter->first_row; row < painter->end_row; row += stride) {
        g_array_set_size(entries, (guint)(at->row_start[row + 1] - at->row_start[row]));
        const double b = cw_matrix_picture_row(picture, row, &g_array_index(entries, double, 0));
        g_array_append_val(rhs, b);
        largest = MAX(largest, fabs(b));
        paint_entries(painter, row, &g_array_index(entries, double, 0));
        if (cw_matrix_shows_numbers(layout))
            point_to_hidden(painter, row, &g_array_index(entries, double, 0));
    }
    frame_face(painter, picture->selected, canvas->theme->selected);
    frame_face(painter, picture->hovered, canvas->theme->hovered);
    cairo_restore(canvas->cr);

    const gboolean has_numbers = vectors_show_numbers(layout);
    cw_canvas_save_and_clip(
        canvas, (CwBox){0, layout->vectors[0].y, canvas->width, layout->vectors[0].height});
    for (guint i = 0; i < rhs->len; i++) {
        const int row = painter->first_row + (int)i * stride;
        const double b = g_array_index(rhs, double, i);
        const CwBox band = cw_matrix_row_in(layout, row, layout->vectors[0]);
        if (i + 1 < rhs->len && floor(band.y) == floor(band.y + stride * band.height))
            continue; /* the next row would cover it */
        const CwTypeset T = picture->snapshot->is_solved && has_numbers
                                ? cw_typeset(shown_temperature(picture, row), CW_FULL_DIGITS)
                                : (CwTypeset){"?"};
        paint_vector_item(painter, row, layout->vectors[0], T,
                          picture->snapshot->is_solved
                              ? cw_shading_colour(picture->temperature, canvas->theme, row)
                              : canvas->theme->line);
        paint_vector_item(painter, row, layout->vectors[1],
                          has_numbers ? cw_typeset(b, CW_TABLE_DIGITS) : (CwTypeset){""},
                          cw_colour_mix(canvas->theme->blank, canvas->theme->faint_text,
                                        largest > 0 ? fabs(b) / largest : 0));
    }
    cairo_restore(canvas->cr);
}

/* Where the rows are too low for numbers, the selected one still gets its own. */
static void call_out_row(const CwMatrixPainter *painter)
{
    const CwMatrixPicture *picture = painter->picture;
    const CwMatrixLayout *layout = painter->layout;
    const int row = picture->selected.index;
    if (picture->selected.kind != CW_PICK_CELL || row < painter->first_row ||
        row >= painter->end_row || vectors_show_numbers(layout))
        return;
    g_autofree double *entries =
        cw_new(double, painter->at->row_start[row + 1] - painter->at->row_start[row]);
    const double b = cw_matrix_picture_row(picture, row, entries);
    const CwTextStyle style = {
        .colour = {0, 0, 0, 1}, .size = 0.88, .plate = painter->canvas->theme->selected};
    cw_canvas_text(painter->canvas, cw_box_middle(band_of(painter, row, layout->vectors[0])),
                   &style,
                   picture->snapshot->is_solved
                       ? cw_typeset(shown_temperature(picture, row), CW_FULL_DIGITS).text
                       : " ? ");
    cw_canvas_text(painter->canvas, cw_box_middle(band_of(painter, row, layout->vectors[1])),
                   &style, cw_typeset(b, CW_FULL_DIGITS).text);
}

void cw_matrix_picture_paint(CwMatrixPicture *picture, CwCanvas *canvas)
{
    if (picture->snapshot->system == NULL) {
        const CwTextStyle style = {.colour = canvas->theme->faint_text};
        cw_canvas_text(canvas, (CwPoint){canvas->width / 2, canvas->height / 2}, &style,
                       _("There is no equation until the set-up is complete."));
        return;
    }
    cw_matrix_picture_lay_out(picture, canvas->width, canvas->height, canvas->theme->em);
    const CwMatrixLayout *layout = &picture->layout;
    const CwAddressing *at = picture->snapshot->system->matrix->addressing;
    CwMatrixPainter painter = {
        picture,
        layout,
        canvas,
        at,
        MAX((int)layout->first.y, 0),
        MIN((int)ceil(layout->first.y + layout->grid.height / layout->pitch.y - 1e-9), at->n_rows)};
    picture->factor = cw_matrix_shows_numbers(layout) ? choose_factor(&painter) : 1;

    light_rows(&painter, picture->hovered, cw_colour_faded(canvas->theme->hovered, 0.7));
    light_rows(&painter, picture->selected, canvas->theme->selected);
    paint_rows(&painter);
    cw_paint_matrix_frame(&painter);
    call_out_row(&painter);
}
