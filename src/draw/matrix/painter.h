/* What the files that paint the matrix share. */
#pragma once

#include "draw/matrix/picture.h"

typedef struct {
    const CwMatrixPicture *picture;
    const CwMatrixLayout *layout;
    CwCanvas *canvas;
    const CwAddressing *at;
    int first_row, end_row; /* in sight */
    double unit; /* a power of ten that is taken out of A's numbers, to keep them short */
} CwMatrixPainter;

static inline CwBox cw_matrix_box_of(const CwMatrixLayout *layout, int row, int column)
{
    return (CwBox){layout->grid.x + (column - layout->first.x) * layout->pitch.x,
                   layout->grid.y + (row - layout->first.y) * layout->pitch.y, layout->pitch.x,
                   layout->pitch.y};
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
