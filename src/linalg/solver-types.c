#include "linalg/solvers/iteration.h"

static const CwSolverType types[] = {
    {.choice = {.name = "auto",
                .title = N_("Automatic"),
                .explanation = N_("Picks the method that should be fastest for this matrix.")},
     .iterate = cw_auto_iterate,
     .is_direct = TRUE},
    {.choice = {.name = "PCG",
                .title = N_("Conjugate gradients"),
                .explanation = N_("The usual choice for diffusion, whose matrix is symmetric.")},
     .in_openfoam = CW_FOAM_SYMMETRIC,
     .iterate = cw_pcg_iterate,
     .needs_symmetry = TRUE,
     .is_preconditioned = TRUE},
    {.choice = {.name = "PBiCG",
                .title = N_("Biconjugate gradients"),
                .explanation =
                    N_("Works on any matrix, at twice the cost of an iteration of PCG.")},
     .in_openfoam = CW_FOAM_ASYMMETRIC,
     .iterate = cw_pbicg_iterate,
     .is_preconditioned = TRUE},
    {.choice = {.name = "PBiCGStab",
                .title = N_("Stabilised biconjugate gradients"),
                .explanation =
                    N_("The usual choice with a flow; it converges more evenly than PBiCG.")},
     .in_openfoam = CW_FOAM_ALWAYS,
     .iterate = cw_pbicgstab_iterate,
     .is_preconditioned = TRUE},
    {.choice = {.name = "GMRES",
                .title = N_("Generalised minimal residual"),
                .explanation =
                    N_("Mixes up to 30 directions for the least residual; for any matrix.")},
     .iterate = cw_gmres_iterate,
     .is_preconditioned = TRUE},
    {.choice = {.name = "smoothSolver",
                .title = N_("Repeated sweeps"),
                .explanation = N_(
                    "Repeats a smoother, such as Gauss-Seidel: simple, but slow on fine meshes.")},
     .in_openfoam = CW_FOAM_ALWAYS,
     .iterate = cw_smooth_solver_iterate,
     .is_smoothed = TRUE},
    {.choice = {.name = "GAMG",
                .title = N_("Multigrid"),
                .explanation = N_("Removes the smooth part of the error on ever coarser meshes.")},
     .in_openfoam = CW_FOAM_ALWAYS,
     .iterate = cw_gamg_iterate,
     .is_smoothed = TRUE,
     .is_multigrid = TRUE},
    {.choice = {.name = "direct",
                .title = N_("Direct"),
                .explanation = N_("Gaussian elimination: exact, but it needs much memory in 3D.")},
     .iterate = cw_direct_iterate,
     .is_direct = TRUE},
    {.choice = {.name = "TDMA",
                .title = N_("Tridiagonal (TDMA)"),
                .explanation = N_("Thomas's algorithm: exact, for cells in a single row.")},
     .iterate = cw_tdma_iterate,
     .lines = CW_WHOLE_LINE,
     .is_direct = TRUE},
    {.choice = {.name = "lineTDMA",
                .title = N_("Line-by-line TDMA"),
                .explanation = N_("Solves one south-north line after another, and repeats that.")},
     .iterate = cw_tdma_iterate,
     .lines = CW_LINES_ALONG_ONE_AXIS},
    {.choice = {.name = "alternatingTDMA",
                .title = N_("Alternating line TDMA"),
                .explanation = N_("Each iteration solves the lines along every axis in turn.")},
     .iterate = cw_tdma_iterate,
     .lines = CW_LINES_ALONG_ALL_AXES},
    {.choice = {.name = "diagonal",
                .title = N_("Diagonal"),
                .explanation =
                    N_("Divides by the diagonal; only for explicit steps, which couple no cells.")},
     .iterate = cw_diagonal_iterate,
     .is_direct = TRUE},
    {.choice = {.name = "ICCG",
                .title = N_("Incomplete Cholesky CG"),
                .explanation = N_("The old name of PCG with DIC.")},
     .new_name = "PCG",
     .own_preconditioner = "DIC"},
    {.choice = {.name = "BICCG",
                .title = N_("Incomplete LU BiCG"),
                .explanation = N_("The old name of PBiCG with DILU.")},
     .new_name = "PBiCG",
     .own_preconditioner = "DILU"},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(types, index);
}

const CwFamily cw_solvers = {.what = N_("solver"),
                             .row = row,
                             .unsupported =
                                 (const char *const[]){"PPCG", "PPCR", "FPCG", "PBiCCCG", "PBiCICG",
                                                       "CG", "BiCG", "BiCGStab", "AMG", NULL}};

const CwSolverType *cw_solver_named(const char *name)
{
    return (const CwSolverType *)cw_family_find(&cw_solvers, name, CW_NOWHERE, NULL);
}

CwSolverSettings cw_solver_settings_default(void)
{
    return (CwSolverSettings){.type = cw_solver_named("PCG"),
                              .preconditioner = cw_preconditioner_named("DIC"),
                              .smoother = cw_smoother_named("GaussSeidel"),
                              .tolerance = 1e-6,
                              .max_iterations = 1000,
                              .n_sweeps = 1,
                              .n_coarsest = 10};
}

gboolean cw_solver_uses_multigrid(const CwSolverSettings *settings)
{
    return settings->type->is_multigrid ||
           (settings->type->is_preconditioned && settings->preconditioner->make == NULL);
}
