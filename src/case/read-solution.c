/* system/fvSolution */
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

static gboolean read_solver(CwCase *self, const CwNode *file, GError **error)
{
    static const char *const known[] = {"tolerance", "relTol", "minIter", "maxIter", NULL};
    CwSolverSettings *settings = &self->problem->solver;
    const CwNode *solvers = cw_node_require_dict(file, "solvers", error);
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

gboolean cw_read_solution(CwCase *self, GError **error)
{
    static const char *const known[] = {"nNonOrthogonalCorrectors", "residualControl", NULL};
    g_autoptr(CwDict) file = cw_dict_read(self->files, CW_SOLUTION_DICT, self->notes, error);
    if (file == NULL || !read_solver(self, file->root, error))
        return FALSE;
    const CwNode *simple = cw_node_find(file->root, "SIMPLE");
    const CwNode *control = cw_node_find(cw_node_find(simple, "residualControl"), "T");
    if (control != NULL)
        cw_note(self->obstacles, control->place, _("residualControl is not supported; remove it"));
    cw_node_note_misspellings(simple, known, self->notes);
    return cw_node_optional_count(simple, "nNonOrthogonalCorrectors", &self->problem->n_correctors,
                                  error);
}
