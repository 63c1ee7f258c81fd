/* The tridiagonal matrix algorithm of Thomas. Along a line of unknowns each row reads
 *
 *     a_i x_i = before_i x_(i-1) + after_i x_(i+1) + known_i
 *
 * Forward elimination turns it into x_i = P_i x_(i+1) + Q_i, by putting in the row before. The last
 * row has no P, so back substitution can start there.
 *
 * On a plate or in a solid the rows have neighbours off the line too. Their latest values go into
 * the known part, and the lines are solved one after another until those values stop changing. */
#pragma once

#include "linalg/lines.h"
#include "linalg/solver.h"

typedef struct {
    double a, before, after, known;
    double P, Q;
} CwEliminatedRow;

/* Fills one of @rows for each of the line's. */
void cw_tdma_eliminate(const CwMatrix *matrix, const double *b, const double *x, CwLineOfRows line,
                       CwEliminatedRow *rows);
/* From the line's end back to its row number @first. */
void cw_tdma_substitute(CwLineOfRows line, const CwEliminatedRow *rows, int first, double *x);

/* Solves the first @n_lines in turn. */
void cw_tdma_sweep(const CwMatrix *matrix, const double *b, const CwLines *lines, int n_lines,
                   double *x);

/* The lines that the solver takes; NULL if it takes none, or if the matrix has none for it. */
CwLines *cw_tdma_find_lines(const CwMatrix *matrix, const CwSolverSettings *settings);
