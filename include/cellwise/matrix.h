/* Sparse square matrices, and solvers for A x = b. Rows and columns count from 0.
 *
 * A matrix's pattern says which entries may differ from zero, and is fixed when it is made. It
 * always holds the diagonal, and with (i, j) also (j, i). */
#pragma once

#include <cellwise/mesh.h>

G_BEGIN_DECLS

typedef struct CwMatrix CwMatrix;

/* All zero, with a row for each cell, and an entry for each two cells that share a face, also
 * across a cyclic patch. The caller owns what these four return. */
CW_PUBLIC CwMatrix *cw_matrix_new_for_mesh(const CwMesh *mesh);
/* The entries may come in any order, and those in one place add up. @values may be NULL for all
 * zero. */
CW_PUBLIC CwMatrix *cw_matrix_new_from_entries(int n_rows, int n_entries, const int *rows,
                                               const int *columns, const double *values);
CW_PUBLIC CwMatrix *cw_matrix_copy(const CwMatrix *matrix);
CW_PUBLIC CwMatrix *cw_matrix_transpose(const CwMatrix *matrix);

CW_PUBLIC void cw_matrix_free(CwMatrix *matrix);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwMatrix, cw_matrix_free)

CW_PUBLIC int cw_matrix_count_rows(const CwMatrix *matrix);

/* 0 outside the pattern. */
CW_PUBLIC double cw_matrix_get_entry(const CwMatrix *matrix, int row, int column);
/* The entry must be in the pattern. */
CW_PUBLIC void cw_matrix_set_entry(CwMatrix *matrix, int row, int column, double value);
CW_PUBLIC void cw_matrix_add_to_entry(CwMatrix *matrix, int row, int column, double value);
/* The @n columns of @row that are in the pattern, ascending. Borrowed from @matrix. */
CW_PUBLIC const int *cw_matrix_get_columns(const CwMatrix *matrix, int row, int *n);

/* y = A x, for two separate arrays. */
CW_PUBLIC void cw_matrix_multiply(const CwMatrix *matrix, const double *x, double *y);

/* A method with its settings, and the report of its latest solve. It keeps its factors for as long
 * as the matrix's values stay the same. Only one thread may use it at a time. */
typedef struct CwSolver CwSolver;

/* The names that the functions below take, as in fvSolution. Free with g_strfreev(). */
CW_PUBLIC GStrv cw_solver_list_methods(void);
CW_PUBLIC GStrv cw_solver_list_preconditioners(void);
CW_PUBLIC GStrv cw_solver_list_smoothers(void);

/* @method is "auto", "direct", "PCG", "GAMG" and so on. It starts with DIC or DILU and GaussSeidel,
 * a tolerance of 1e-6, and at most 1000 iterations. The caller owns it; NULL on error. */
CW_PUBLIC CwSolver *cw_solver_new(const char *method, GError **error);
CW_PUBLIC void cw_solver_free(CwSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwSolver, cw_solver_free)

/* These fail if the method has no use for one. The preconditioner GAMG has a smoother too. */
CW_PUBLIC gboolean cw_solver_set_preconditioner(CwSolver *solver, const char *name, GError **error);
CW_PUBLIC gboolean cw_solver_set_smoother(CwSolver *solver, const char *name, GError **error);

/* A solve has converged once its residual is below @absolute, or @relative times the first. The
 * residual is OpenFOAM's: sum |b - A x| / sum (|A x - A m| + |b - A m|), with m the mean of x. */
CW_PUBLIC void cw_solver_set_tolerance(CwSolver *solver, double absolute, double relative);
CW_PUBLIC void cw_solver_set_iteration_limits(CwSolver *solver, int least, int most);

/* Improves the guess @x in place. It fails if the matrix is singular or does not suit the method.
 * Running out of iterations is no error: ask cw_solver_has_converged(). */
CW_PUBLIC gboolean cw_solver_solve(CwSolver *solver, const CwMatrix *matrix, const double *b,
                                   double *x, GCancellable *cancellable, GError **error);

/* The report of the latest solve. */
CW_PUBLIC gboolean cw_solver_has_converged(const CwSolver *solver);
CW_PUBLIC int cw_solver_count_iterations(const CwSolver *solver);
CW_PUBLIC double cw_solver_get_initial_residual(const CwSolver *solver);
CW_PUBLIC double cw_solver_get_final_residual(const CwSolver *solver);
/* As in a log: "DICPCG", or what "auto" chose. Borrowed until the next solve. */
CW_PUBLIC const char *cw_solver_get_method_used(const CwSolver *solver);

G_END_DECLS
