#include "linalg/preconditioners/preconditioner.h"

static const CwPreconditionerType preconditioners[] = {
    {{.name = "DIC",
      .title = N_("Incomplete Cholesky"),
      .explanation = N_("Factorises a symmetric matrix roughly, changing only its diagonal.")},
     CW_FOAM_SYMMETRIC,
     cw_dilu_new},
    {{.name = "FDIC",
      .title = N_("Faster incomplete Cholesky"),
      .explanation = N_("Gives the same numbers as incomplete Cholesky.")},
     CW_FOAM_SYMMETRIC,
     cw_dilu_new},
    {{.name = "DILU",
      .title = N_("Incomplete LU"),
      .explanation = N_("Factorises any matrix roughly, changing only its diagonal.")},
     CW_FOAM_ASYMMETRIC,
     cw_dilu_new},
    {{.name = "GAMG",
      .title = N_("Multigrid"),
      .explanation = N_("One cycle over coarser meshes: dear, but few iterations on any mesh.")},
     CW_FOAM_ALWAYS,
     NULL},
    {{.name = "diagonal",
      .title = N_("Diagonal"),
      .explanation = N_("Divides each row by its diagonal, which evens out the cells' sizes.")},
     CW_FOAM_ALWAYS,
     cw_diagonal_new},
    {{.name = "none",
      .title = N_("None"),
      .explanation = N_("Leaves the matrix as it is, to show what the others gain.")},
     CW_FOAM_ALWAYS,
     cw_identity_new},
};

static const CwSmootherType smoothers[] = {
    {{.name = "GaussSeidel",
      .title = N_("Gauss-Seidel"),
      .explanation =
          N_("Solves each cell's equation in turn, with its neighbours' newest values.")},
     CW_FOAM_ALWAYS,
     .sweep = cw_gauss_seidel_sweep},
    {{.name = "symGaussSeidel",
      .title = N_("Symmetric Gauss-Seidel"),
      .explanation = N_("Sweeps through the cells forwards and then backwards.")},
     CW_FOAM_ALWAYS,
     .sweep = cw_symmetric_gauss_seidel_sweep},
    {{.name = "Jacobi",
      .title = N_("Jacobi"),
      .explanation = N_("Solves every cell's equation with its neighbours' old values.")},
     CW_FOAM_NEVER,
     .sweep = cw_jacobi_sweep},
    {{.name = "DIC",
      .title = N_("Incomplete Cholesky"),
      .explanation = N_("Corrects all cells with rough factors of a symmetric matrix.")},
     CW_FOAM_SYMMETRIC,
     .factorise = cw_dilu_new},
    {{.name = "FDIC",
      .title = N_("Faster incomplete Cholesky"),
      .explanation = N_("Gives the same numbers as incomplete Cholesky.")},
     CW_FOAM_SYMMETRIC,
     .factorise = cw_dilu_new},
    {{.name = "DILU",
      .title = N_("Incomplete LU"),
      .explanation = N_("Corrects all cells with rough factors of any matrix.")},
     CW_FOAM_ASYMMETRIC,
     .factorise = cw_dilu_new},
    {{.name = "DICGaussSeidel",
      .title = N_("Cholesky, then Gauss-Seidel"),
      .explanation = N_("Follows DIC with Gauss-Seidel, which removes the spikes that it leaves.")},
     CW_FOAM_SYMMETRIC,
     .factorise = cw_dilu_new,
     .sweep = cw_gauss_seidel_sweep},
    {{.name = "DILUGaussSeidel",
      .title = N_("LU, then Gauss-Seidel"),
      .explanation =
          N_("Follows DILU with Gauss-Seidel, which removes the spikes that it leaves.")},
     CW_FOAM_ASYMMETRIC,
     .factorise = cw_dilu_new,
     .sweep = cw_gauss_seidel_sweep},
};

static const CwChoice *preconditioner_row(int index)
{
    return CW_ROW_OF(preconditioners, index);
}

static const CwChoice *smoother_row(int index)
{
    return CW_ROW_OF(smoothers, index);
}

const CwFamily cw_preconditioners = {
    .what = N_("preconditioner"),
    .row = preconditioner_row,
    .unsupported = (const char *const[]){"Cholesky", "ILU0", "ILUC0", "ILUCp", NULL}};

const CwFamily cw_smoothers = {.what = N_("smoother"),
                               .row = smoother_row,
                               .unsupported =
                                   (const char *const[]){"nonBlockingGaussSeidel", "ILU", NULL}};

const CwPreconditionerType *cw_preconditioner_named(const char *name)
{
    return (const CwPreconditionerType *)cw_family_find(&cw_preconditioners, name, CW_NOWHERE,
                                                        NULL);
}

const CwSmootherType *cw_smoother_named(const char *name)
{
    return (const CwSmootherType *)cw_family_find(&cw_smoothers, name, CW_NOWHERE, NULL);
}
