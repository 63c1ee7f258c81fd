#include "library/library.h"

GStrv cw_solver_list_methods(void)
{
    return cw_family_list_names(&cw_solvers);
}

GStrv cw_solver_list_preconditioners(void)
{
    return cw_family_list_names(&cw_preconditioners);
}

GStrv cw_solver_list_smoothers(void)
{
    return cw_family_list_names(&cw_smoothers);
}

CwSolver *cw_solver_new(const char *method, GError **error)
{
    g_return_val_if_fail(method != NULL, NULL);
    const CwSolverType *type =
        (const CwSolverType *)cw_family_find(&cw_solvers, method, CW_NOWHERE, error);
    if (type == NULL)
        return NULL;
    CwSolver *solver = g_new0(CwSolver, 1);
    solver->settings = cw_solver_settings_default();
    solver->settings.type = type;
    solver->settings.preconditioner =
        cw_preconditioner_named(type->needs_symmetry ? "DIC" : "DILU");
    solver->context = cw_solve_context_new();
    return solver;
}

void cw_solver_free(CwSolver *solver)
{
    g_return_if_fail(solver != NULL);
    cw_solve_context_free(solver->context);
    g_free(solver);
}

gboolean cw_solver_set_preconditioner(CwSolver *solver, const char *name, GError **error)
{
    g_return_val_if_fail(solver != NULL && name != NULL, FALSE);
    CwSolverSettings *settings = &solver->settings;
    if (!settings->type->is_preconditioned)
        return cw_fail(error, CW_NOWHERE, _("the solver '%s' takes no preconditioner"),
                       settings->type->choice.name);
    const CwChoice *found = cw_family_find(&cw_preconditioners, name, CW_NOWHERE, error);
    if (found != NULL)
        settings->preconditioner = (const CwPreconditionerType *)found;
    return found != NULL;
}

gboolean cw_solver_set_smoother(CwSolver *solver, const char *name, GError **error)
{
    g_return_val_if_fail(solver != NULL && name != NULL, FALSE);
    CwSolverSettings *settings = &solver->settings;
    if (!settings->type->is_smoothed && !cw_solver_uses_multigrid(settings))
        return cw_fail(error, CW_NOWHERE, _("the solver '%s' takes no smoother"),
                       settings->type->choice.name);
    const CwChoice *found = cw_family_find(&cw_smoothers, name, CW_NOWHERE, error);
    if (found != NULL)
        settings->smoother = (const CwSmootherType *)found;
    return found != NULL;
}

void cw_solver_set_tolerance(CwSolver *solver, double absolute, double relative)
{
    g_return_if_fail(solver != NULL && absolute >= 0 && relative >= 0 && relative <= 1);
    solver->settings.tolerance = absolute;
    solver->settings.relative_tolerance = relative;
}

void cw_solver_set_iteration_limits(CwSolver *solver, int least, int most)
{
    g_return_if_fail(solver != NULL && least >= 0 && least <= most);
    solver->settings.min_iterations = least;
    solver->settings.max_iterations = most;
}

gboolean cw_solver_solve(CwSolver *solver, const CwMatrix *matrix, const double *b, double *x,
                         GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(solver != NULL && matrix != NULL, FALSE);
    g_return_val_if_fail(b != NULL && x != NULL && b != x, FALSE);
    return cw_solve(matrix, b, x, &solver->settings, solver->context, &solver->report, cancellable,
                    error);
}

gboolean cw_solver_has_converged(const CwSolver *solver)
{
    g_return_val_if_fail(solver != NULL, FALSE);
    return solver->report.converged;
}

int cw_solver_count_iterations(const CwSolver *solver)
{
    g_return_val_if_fail(solver != NULL, 0);
    return solver->report.n_iterations;
}

double cw_solver_get_initial_residual(const CwSolver *solver)
{
    g_return_val_if_fail(solver != NULL, NAN);
    return solver->report.initial_residual;
}

double cw_solver_get_final_residual(const CwSolver *solver)
{
    g_return_val_if_fail(solver != NULL, NAN);
    return solver->report.final_residual;
}

const char *cw_solver_get_method_used(const CwSolver *solver)
{
    g_return_val_if_fail(solver != NULL, NULL);
    return solver->report.name;
}
