/* The linear solver, from system/fvSolution. */
#include "case/readers.h"

static gboolean read_solver_type(CwSolverSettings *settings, const CwNode *dict, GError **error)
{
    const CwChoice *type = cw_node_choice(dict, "solver", &cw_solvers, error);
    if (type == NULL)
        return FALSE;
    settings->type = (const CwSolverType *)type;
    const CwNode *inner = cw_node_find(dict, "preconditioner");
    const CwChoice *preconditioner =
        cw_node_choice(inner != NULL && inner->kind == CW_NODE_DICT ? inner : dict,
                       "preconditioner", &cw_preconditioners, error);
    if (preconditioner != NULL)
        settings->preconditioner = (const CwPreconditionerType *)preconditioner;
    return preconditioner != NULL;
}

gboolean cw_read_solver(CwCase *self, const CwNode *fv_solution, GError **error)
{
    static const char *const known[] = {"tolerance", "relTol", "minIter", "maxIter", NULL};
    CwSolverSettings *settings = &self->problem->solver;
    const CwNode *solvers = cw_node_require_dict(fv_solution, "solvers", error);
    const CwNode *dict = solvers != NULL ? cw_node_require_dict(solvers, "T", error) : NULL;
    if (dict == NULL)
        return FALSE;
    cw_node_note_misspellings(dict, known, self->notes);
    GError *cause = NULL;
    read_solver_type(settings, dict, &cause);
    return cw_case_tolerate(self, cause, error) &&
           cw_node_optional_number(dict, "tolerance", CW_RANGE_NOT_NEGATIVE, &settings->tolerance,
                                   error) &&
           cw_node_optional_number(dict, "relTol", CW_RANGE_FRACTION, &settings->relative_tolerance,
                                   error) &&
           cw_node_optional_count(dict, "minIter", &settings->min_iterations, error) &&
           cw_node_optional_count(dict, "maxIter", &settings->max_iterations, error);
}
