/* What the files that paint the matrix share. */
#pragma once

#include "draw/matrix/picture.h"

typedef struct {
    const CwMatrixPicture *picture;
    const CwMatrixLayout *layout;
    CwCanvas *canvas;
    const CwAddressing *at;
    int first_row, end_row; /* in sight */
} CwMatrixPainter;

static inline CwBox cw_matrix_box_of(const CwMatrixLayout *layout, int row, int column)
{
    return (CwBox){layout->grid.x + (column - layout->first.x) * layout->pitch.x,
                   layout->grid.y + (row - layout->first.y) * layout->pitch.y, layout->pitch.x,
                   layout->pitch.y};
}

/* The box that holds T and b. Where they stand beside A, it joins A. */
CwBox cw_matrix_vector_band(const CwMatrixLayout *layout);

/* A row's part of @box, which spans the rows in sight: A, T or b. */
static inline CwBox cw_matrix_row_in(const CwMatrixLayout *layout, int row, CwBox box)
{
    const double pitch = layout->pitch.y * box.height / layout->grid.height;
    return (CwBox){box.x, box.y + (row - layout->first.y) * pitch, box.width, pitch};
}

static inline CwPoint cw_box_middle(CwBox box)
{
    return (CwPoint){box.x + box.width / 2, box.y + box.height / 2};
}

static inline gboolean cw_matrix_shows_numbers(const CwMatrixLayout *layout)
{
    return layout->pitch.y >= 0.999 * cw_matrix_number_pitch(layout->em);
}

/* The brackets, the names below them, and the numbers of rows and columns. */
void cw_paint_matrix_frame(const CwMatrixPainter *painter);
