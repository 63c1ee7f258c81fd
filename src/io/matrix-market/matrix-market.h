/* Matrix Market files, which MATLAB, Octave and SciPy read. */
#pragma once

#include "linalg/matrix.h"

gboolean cw_write_matrix_market(const char *path, const CwMatrix *matrix, GError **error);
gboolean cw_write_matrix_market_vector(const char *path, const double *values, int size,
                                       GError **error);
