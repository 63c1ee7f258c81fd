/* Where the parts of the matrix picture lie, and what is under the pointer. */
#include "draw/matrix/painter.h"

#include "draw/inspector/degrees.h"
#include "draw/inspector/stencil-extent.h"
#include "draw/typeset.h"
#include "fvm/row.h"

/* In em. */
static const double NUMBER_WIDTH = 3.1, LARGEST_PITCH = 2.6;
static const double VECTOR_WIDTHS[2] = {4.2, 5}, VECTOR_GAPS[2] = {0.9, 1.8}; /* before T and b */
static const double NAME_HEIGHT = 1.9, STACK_GAP = 2.4;

double cw_matrix_number_pitch(double em)
{
    return 1.5 * em;
}

double cw_matrix_picture_zero(const CwMatrixPicture *picture)
{
    const CwDimensions T = cw_snapshot_get_unknown(picture->snapshot)->dimensions;
    return cw_degrees_zero(T, picture->degrees);
}

double cw_matrix_picture_row(const CwMatrixPicture *picture, int row, double *entries)
{
    const double zero = cw_matrix_picture_zero(picture);
    return picture->walk != NULL
               ? cw_walk_row_entries_from(picture->walk, picture->stage, row, zero, entries)
               : cw_row_entries_from(picture->snapshot->system, picture->term, row, zero, entries);
}

/* Entries are square until they near the height of a number; then they widen to hold one. */
static double column_pitch(double row_pitch, double em)
{
    const double widened = CLAMP((row_pitch / cw_matrix_number_pitch(em) - 0.7) / 0.3, 0, 1);
    return MAX(row_pitch, row_pitch + widened * (NUMBER_WIDTH * em - row_pitch));
}

/* Below A, the rows of T and b are as low as their numbers allow, or else thin stripes. */
static double stacked_vector_pitch(double row_pitch, double em)
{
    return row_pitch >= em ? 1.1 * em : 0.4 * row_pitch;
}

static double width_of_vectors(double em)
{
    return (VECTOR_GAPS[0] + VECTOR_WIDTHS[0] + VECTOR_GAPS[1] + VECTOR_WIDTHS[1]) * em;
}

/* What T and b leave of the @whole for A. */
static CwPoint room_for_grid(CwPoint whole, gboolean is_stacked, double row_pitch, double em)
{
    if (!is_stacked)
        return (CwPoint){MAX(whole.x - width_of_vectors(em), em), MAX(whole.y, em)};
    const double share = row_pitch / (row_pitch + stacked_vector_pitch(row_pitch, em));
    return (CwPoint){MAX(whole.x, em), MAX(share * (whole.y - STACK_GAP * em), em)};
}

/* The largest row pitch that shows all @n rows and columns. */
static double fit_pitch(int n, CwPoint whole, gboolean is_stacked, double em)
{
    double pitch = MIN(MAX(whole.y, em) / n, LARGEST_PITCH * em);
    for (;;) {
        const CwPoint room = room_for_grid(whole, is_stacked, pitch, em);
        if (n * column_pitch(pitch, em) <= room.x && n * pitch <= room.y * (1 + 1e-9))
            return pitch;
        pitch *= 0.98;
    }
}

/* A T = b reads best in one line, so it is broken only where that makes A much larger. */
static gboolean is_better_stacked(int n, CwPoint whole, double em)
{
    const double beside = fit_pitch(n, whole, FALSE, em);
    const double stacked = fit_pitch(n, whole, TRUE, em);
    return beside < cw_matrix_number_pitch(em) && whole.x >= width_of_vectors(em) &&
           column_pitch(stacked, em) > 1.3 * column_pitch(beside, em);
}

static void place_vectors(CwMatrixLayout *layout, double right)
{
    const double em = layout->em;
    const CwBox grid = layout->grid;
    layout->vector_pitch =
        layout->is_stacked ? stacked_vector_pitch(layout->pitch.y, em) : layout->pitch.y;
    const double height = grid.height / layout->pitch.y * layout->vector_pitch;
    CwPoint at = layout->is_stacked ? (CwPoint){right - width_of_vectors(em),
                                                grid.y + grid.height + STACK_GAP * em}
                                    : (CwPoint){grid.x + grid.width, grid.y};
    for (int i = 0; i < 2; i++) {
        layout->vectors[i] =
            (CwBox){at.x + VECTOR_GAPS[i] * em, at.y, VECTOR_WIDTHS[i] * em, height};
        at.x += (VECTOR_GAPS[i] + VECTOR_WIDTHS[i]) * em;
    }
}

void cw_matrix_picture_lay_out(CwMatrixPicture *picture, double width, double height, double em)
{
    const int n = picture->snapshot->source->mesh->n_cells;
    const double left = (1.7 + 0.5 * floor(log10(n) + 1)) * em;
    const double top = 1.7 * em;
    const CwPoint whole = {width - left - 0.8 * em, height - top - NAME_HEIGHT * em};

    CwMatrixLayout *layout = &picture->layout;
    layout->em = em;
    layout->is_stacked = is_better_stacked(n, whole, em);
    layout->fit = fit_pitch(n, whole, layout->is_stacked, em);
    layout->pitch.y = MAX(picture->pitch, layout->fit);
    layout->pitch.x = column_pitch(layout->pitch.y, em);
    const CwPoint room = room_for_grid(whole, layout->is_stacked, layout->pitch.y, em);
    layout->grid =
        (CwBox){left, top, MIN(n * layout->pitch.x, room.x), MIN(n * layout->pitch.y, room.y)};
    layout->grid.x += 0.75 * (room.x - layout->grid.width); /* the read-out stands on the left */

    if (layout->pitch.y >= cw_matrix_number_pitch(em)) /* no row is cut in half */
        layout->grid.height =
            MAX(floor(layout->grid.height / layout->pitch.y + 1e-9), 1) * layout->pitch.y;
    const CwPoint half = {layout->grid.width / layout->pitch.x / 2,
                          layout->grid.height / layout->pitch.y / 2};
    picture->centre = (CwPoint){CLAMP(picture->centre.x, half.x, n - half.x),
                                CLAMP(picture->centre.y, half.y, n - half.y)};
    layout->first = (CwPoint){picture->centre.x - half.x, picture->centre.y - half.y};
    if (layout->pitch.y >= cw_matrix_number_pitch(em))
        layout->first.y = round(layout->first.y);
    place_vectors(layout, MAX(layout->grid.x + layout->grid.width, left + width_of_vectors(em)));
}

CwBox cw_matrix_vector_band(const CwMatrixLayout *layout)
{
    const CwBox b = layout->vectors[1];
    const double left =
        layout->vectors[0].x - (layout->is_stacked ? 0 : VECTOR_GAPS[0]) * layout->em;
    return (CwBox){left, b.y, b.x + b.width - left, b.height};
}

/* The entry under @point. Its column is -1 where there is only a row. */
static gboolean locate(const CwMatrixPicture *picture, CwPoint point, int *row, int *column)
{
    const CwMatrixLayout *layout = &picture->layout;
    const CwBox grid = layout->grid;
    const CwBox band = cw_matrix_vector_band(layout);
    const CwBox rows = {grid.x - 3 * layout->em, grid.y, grid.width + 3 * layout->em, grid.height};
    const gboolean is_on_vectors = cw_box_contains(band, point);
    if (picture->snapshot == NULL || picture->snapshot->system == NULL ||
        !(is_on_vectors || cw_box_contains(rows, point)))
        return FALSE;
    const CwAddressing *at = picture->snapshot->system->matrix->addressing;
    const double down = is_on_vectors ? (point.y - band.y) / layout->vector_pitch
                                      : (point.y - grid.y) / layout->pitch.y;
    *row = CLAMP((int)(layout->first.y + down), 0, at->n_rows - 1);
    *column = (int)floor(layout->first.x + (point.x - grid.x) / layout->pitch.x);
    if (!cw_box_contains(grid, point) || cw_addressing_find(at, *row, *column) < 0)
        *column = -1;
    return TRUE;
}

static int face_between(const CwMesh *mesh, int cell, int other)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; other >= 0 && other != cell && i < faces.n; i++)
        if (cw_mesh_other_cell(mesh, faces.at[i], cell) == other)
            return faces.at[i];
    return -1;
}

/* The size of what a face adds to an entry, as the picture shows it. Rounding counts as nothing. */
static double part_of_face(const CwMatrixPicture *picture, int face, int row, int column)
{
    const CwSystem *system = picture->snapshot->system;
    if (picture->walk != NULL && !cw_walk_has_face(picture->walk, picture->stage, face))
        return 0;
    const double part = fabs(cw_face_entry(system, picture->term, face, row, column));
    return part > 1e-12 * fabs(cw_matrix_diagonal(system->matrix, row)) ? part : 0;
}

/* The face that adds most to an entry off the diagonal; -1 if there is none. */
static int chief_face(const CwMatrixPicture *picture, int row, int column)
{
    const CwMesh *mesh = picture->snapshot->source->mesh;
    const CwSystem *system = picture->snapshot->system;
    if (system == NULL || !cw_equation_is_wide(system->equation) || column < 0 || column == row)
        return face_between(mesh, row, column);
    const CwLabels faces = cw_mesh_cell_faces(mesh, row);
    int chief = -1;
    double largest = 0;
    for (int i = 0; i < faces.n; i++) {
        const double part = part_of_face(picture, faces.at[i], row, column);
        chief = part > largest ? faces.at[i] : chief;
        largest = MAX(largest, part);
    }
    return chief;
}

/* Apart from the @chief one. */
static int count_other_faces(const CwMatrixPicture *picture, int row, int column, int chief)
{
    const CwLabels faces = cw_mesh_cell_faces(picture->snapshot->source->mesh, row);
    int n = 0;
    for (int i = 0; i < faces.n; i++)
        n += faces.at[i] != chief && part_of_face(picture, faces.at[i], row, column) > 0;
    return n;
}

CwPick cw_matrix_picture_pick(const CwMatrixPicture *picture, CwPoint point)
{
    int row = 0;
    int column = 0;
    if (!locate(picture, point, &row, &column))
        return CW_NO_PICK;
    const int face = chief_face(picture, row, column);
    return face >= 0 ? (CwPick){CW_PICK_FACE, face} : (CwPick){CW_PICK_CELL, row};
}

char *cw_matrix_picture_describe(const CwMatrixPicture *picture, CwPoint point)
{
    int row = 0;
    int column = 0;
    if (!locate(picture, point, &row, &column))
        return NULL;
    const CwSystem *system = picture->snapshot->system;
    const CwAddressing *at = system->matrix->addressing;
    g_autofree double *entries = cw_new(double, at->row_start[row + 1] - at->row_start[row]);
    const double rhs = cw_matrix_picture_row(picture, row, entries);
    if (column < 0)
        return g_strdup_printf(_("Row %d: b = %s"), row, cw_typeset(rhs, CW_FULL_DIGITS).text);
    const CwTypeset value = cw_typeset(
        entries[cw_addressing_find(at, row, column) - at->row_start[row]], CW_FULL_DIGITS);
    const int face = chief_face(picture, row, column);
    if (face < 0)
        return g_strdup_printf("A[%d, %d] = %s", row, column, value.text);
    const int n_others = count_other_faces(picture, row, column, face);
    if (n_others > 0)
        return g_strdup_printf(_("A[%d, %d] = %s, from face %d and %d more"), row, column,
                               value.text, face, n_others);
    return g_strdup_printf(_("A[%d, %d] = %s, from face %d"), row, column, value.text, face);
}
