/* The picture of A T = b: a density from afar, dots from closer, and then numbers. */
#pragma once

#include "draw/canvas.h"
#include "draw/colouring.h"
#include "draw/inspector/walk.h"
#include "draw/selection.h"

/* Where the last painting put things. */
typedef struct {
    CwBox grid;          /* the part of A that is seen */
    CwBox vectors[2];    /* T and b */
    CwPoint pitch;       /* pixels from one entry to the next */
    CwPoint first;       /* the column and the row at the grid's top left corner */
    gboolean is_stacked; /* T and b stand below A, and not beside it */
    double vector_pitch; /* of their rows */
    double fit;          /* the row pitch that shows the whole matrix */
    double em;
} CwMatrixLayout;

typedef struct {
    /* Set by the caller; all borrowed. */
    const CwSnapshot *snapshot;
    const CwShading *temperature;
    CwDegrees degrees; /* of T and b */
    CwTermKind term;
    const CwWalk *walk; /* if not NULL, only what it has added by @stage is shown */
    int stage;
    CwPick selected, hovered;
    double pitch;   /* of the rows, in pixels; anything below the fit shows it all */
    CwPoint centre; /* the column and the row in the middle */

    CwMatrixLayout layout;
    double factor; /* that the last painting took out of A's numbers to keep them short, or 1 */
} CwMatrixPicture;

void cw_matrix_picture_paint(CwMatrixPicture *picture, CwCanvas *canvas);

/* Works out the layout for a picture of this size, and keeps the centre within the matrix. */
void cw_matrix_picture_lay_out(CwMatrixPicture *picture, double width, double height, double em);

/* What T counts from, in K. */
double cw_matrix_picture_zero(const CwMatrixPicture *picture);

/* A row as it is shown, in the order of the addressing. Returns its b. */
double cw_matrix_picture_row(const CwMatrixPicture *picture, int row, double *entries);

/* The row pitch from which entries are numbers. */
double cw_matrix_number_pitch(double em);

/* For an entry off the diagonal the face that adds most to it, and otherwise the row's cell. */
CwPick cw_matrix_picture_pick(const CwMatrixPicture *picture, CwPoint point);

/* What is under @point, in words; NULL for nothing. */
char *cw_matrix_picture_describe(const CwMatrixPicture *picture, CwPoint point);
