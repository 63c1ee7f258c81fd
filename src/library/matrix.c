#include "fvm/equation.h"
#include "library/library.h"

CwMatrix *cw_matrix_new_for_mesh(const CwMesh *mesh)
{
    g_return_val_if_fail(mesh != NULL, NULL);
    g_autoptr(CwAddressing) addressing = cw_address_cells(mesh);
    return cw_matrix_new(addressing);
}

CwMatrix *cw_matrix_new_from_entries(int n_rows, int n_entries, const int *rows, const int *columns,
                                     const double *values)
{
    g_return_val_if_fail(n_rows > 0 && cw_is_index(n_entries, (G_MAXINT - n_rows) / 2), NULL);
    g_return_val_if_fail(n_entries == 0 || (rows != NULL && columns != NULL), NULL);
    for (int i = 0; i < n_entries; i++)
        g_return_val_if_fail(cw_is_index(rows[i], n_rows) && cw_is_index(columns[i], n_rows), NULL);
    g_autoptr(CwAddressing) addressing = cw_addressing_new(n_rows, n_entries, rows, columns);
    CwMatrix *matrix = cw_matrix_new(addressing);
    for (int i = 0; values != NULL && i < n_entries; i++)
        cw_matrix_add(matrix, rows[i], columns[i], values[i]);
    return matrix;
}

int cw_matrix_count_rows(const CwMatrix *matrix)
{
    g_return_val_if_fail(matrix != NULL, 0);
    return cw_matrix_size(matrix);
}

static gboolean has_row(const CwMatrix *matrix, int row)
{
    return matrix != NULL && cw_is_index(row, cw_matrix_size(matrix));
}

static gboolean is_in_pattern(const CwMatrix *matrix, int row, int column)
{
    return has_row(matrix, row) && cw_addressing_find(matrix->addressing, row, column) >= 0;
}

double cw_matrix_get_entry(const CwMatrix *matrix, int row, int column)
{
    g_return_val_if_fail(has_row(matrix, row) && has_row(matrix, column), NAN);
    return cw_matrix_get(matrix, row, column);
}

void cw_matrix_set_entry(CwMatrix *matrix, int row, int column, double value)
{
    g_return_if_fail(is_in_pattern(matrix, row, column));
    matrix->values[cw_addressing_find(matrix->addressing, row, column)] = value;
}

void cw_matrix_add_to_entry(CwMatrix *matrix, int row, int column, double value)
{
    g_return_if_fail(is_in_pattern(matrix, row, column));
    cw_matrix_add(matrix, row, column, value);
}

const int *cw_matrix_get_columns(const CwMatrix *matrix, int row, int *n)
{
    g_return_val_if_fail(n != NULL, NULL);
    *n = 0;
    g_return_val_if_fail(has_row(matrix, row), NULL);
    const int *start = matrix->addressing->row_start + row;
    *n = start[1] - start[0];
    return matrix->addressing->column + start[0];
}
