#include "linalg/solvers/tdma.h"

#include "linalg/solvers/iteration.h"

static CwEliminatedRow read_row(const CwMatrix *matrix, const double *b, const double *x,
                                CwLineOfRows line, int i)
{
    const CwAddressing *at = matrix->addressing;
    const int row = line.rows[i];
    CwEliminatedRow parts = {.known = b[row]};
    for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++) {
        const int column = at->column[k];
        if (column == row)
            parts.a = matrix->values[k];
        else if (i > 0 && column == line.rows[i - 1])
            parts.before = -matrix->values[k];
        else if (i + 1 < line.n && column == line.rows[i + 1])
            parts.after = -matrix->values[k];
        else
            parts.known -= matrix->values[k] * x[column];
    }
    return parts;
}

void cw_tdma_eliminate(const CwMatrix *matrix, const double *b, const double *x, CwLineOfRows line,
                       CwEliminatedRow *rows)
{
    CwEliminatedRow last = {0};
    for (int i = 0; i < line.n; i++) {
        CwEliminatedRow row = read_row(matrix, b, x, line, i);
        const double pivot = row.a - row.before * last.P;
        row.P = row.after / pivot;
        row.Q = (row.known + row.before * last.Q) / pivot;
        rows[i] = last = row;
    }
}

void cw_tdma_substitute(CwLineOfRows line, const CwEliminatedRow *rows, int first, double *x)
{
    double next = 0;
    for (int i = line.n - 1; i >= first; i--)
        x[line.rows[i]] = next = rows[i].P * next + rows[i].Q;
}

void cw_tdma_sweep(const CwMatrix *matrix, const double *b, const CwLines *lines, int n_lines,
                   double *x)
{
    int longest = 0;
    for (int i = 0; i < n_lines; i++)
        longest = MAX(longest, cw_lines_get(lines, i).n);
    g_autofree CwEliminatedRow *rows = cw_new(CwEliminatedRow, longest);
    for (int i = 0; i < n_lines; i++) {
        cw_tdma_eliminate(matrix, b, x, cw_lines_get(lines, i), rows);
        cw_tdma_substitute(cw_lines_get(lines, i), rows, 0, x);
    }
}

CwLines *cw_tdma_find_lines(const CwMatrix *matrix, const CwSolverSettings *settings)
{
    const CwLineChoice choice = settings->type->lines;
    if (choice == CW_NO_LINES)
        return NULL;
    return choice == CW_WHOLE_LINE ? cw_lines_of_tridiagonal(matrix->addressing)
                                   : cw_lines_along_axes(matrix->addressing, settings->positions,
                                                         choice == CW_LINES_ALONG_ALL_AXES);
}

void cw_tdma_iterate(CwSolve *solve)
{
    g_autoptr(CwLines) lines = cw_tdma_find_lines(solve->matrix, &solve->settings);
    do {
        cw_tdma_sweep(solve->matrix, solve->b, lines, cw_lines_count(lines), solve->x);
        cw_matrix_residual(solve->matrix, solve->x, solve->b, solve->r);
    } while (cw_solve_continues(solve) && !solve->settings.type->is_direct);
}
