/* system/fvSolution, apart from the linear solver. */
#include "case/read/readers.h"

/* Of OpenFOAM's two solvers, only scalarTransportFoam relaxes its equation. Those for solids do. */
static gboolean read_relaxation(CwCase *self, const CwNode *file, GError **error)
{
    const CwNode *factors = cw_node_find(file, "relaxationFactors");
    const CwNode *fields = cw_node_find_exact(factors, "fields");
    const CwNode *equations = cw_node_find_exact(factors, "equations");
    const CwNode *dict = fields != NULL || equations != NULL ? equations : factors;
    const char *key = cw_node_find(dict, self->keys.solved) != NULL ? self->keys.solved : "default";
    if (cw_node_find(fields, self->keys.unknown) != NULL)
        cw_note(self->notes, cw_node_find(fields, self->keys.unknown)->place,
                _("relaxing the field T has no effect, as in OpenFOAM's solvers for T"));
    if (cw_node_find(self->extras, "relaxation") != NULL)
        return cw_node_number(self->extras, "relaxation", CW_RANGE_FRACTION,
                              &self->heat->energy->relaxation, error);
    if (self->heat->flow != NULL || self->solid_file != NULL)
        return cw_node_optional_number(dict, key, CW_RANGE_NOT_NEGATIVE,
                                       &self->heat->energy->relaxation, error);
    if (cw_node_find(dict, key) != NULL)
        cw_note(self->notes, cw_node_find(dict, key)->place,
                _("without a flow this has no effect, as in laplacianFoam; to relax all the same, "
                  "put relaxation in cellwiseDict"));
    return TRUE;
}

static void note_crank_nicolson(CwCase *self, const CwNode *simple)
{
    CwHeat *heat = self->heat;
    heat->schemes.time.renews_rate = heat->schemes.time.scheme->needs_rate &&
                                     heat->energy->n_correctors > 0 &&
                                     cw_node_find(self->extras, "ddtScheme") == NULL;
    if (heat->schemes.time.renews_rate)
        cw_note(self->notes,
                cw_node_find(simple, "nNonOrthogonalCorrectors") != NULL
                    ? cw_node_find(simple, "nNonOrthogonalCorrectors")->place
                    : CW_NOWHERE,
                _("with correctors, OpenFOAM v1912's CrankNicolson gets its old rate wrong, and "
                  "Cellwise gives the same numbers; for the true scheme, use no correctors, or put "
                  "it in cellwiseDict as ddtScheme"));
}

gboolean cw_read_solution(CwCase *self, GError **error)
{
    g_autoptr(CwDict) file = cw_case_read_dict(self, CW_SOLUTION_DICT, error);
    if (file == NULL || !cw_read_solver(self, file->root, error) ||
        !read_relaxation(self, file->root, error))
        return FALSE;
    const CwNode *simple = cw_node_find(file->root, "SIMPLE");
    const CwNode *algorithm = cw_node_find(file->root, self->keys.algorithm);
    if (self->solid_file != NULL || self->function_file != NULL)
        cw_node_excuse(cw_node_match(file->root, "PIMPLE"));
    int *count = &self->heat->energy->n_correctors;
    if (self->function_file == NULL &&
        !cw_node_optional_count(algorithm, "nNonOrthogonalCorrectors", count, error))
        return FALSE;
    *count = (int)MIN(self->n_outer * (*count + 1.0) - 1, G_MAXINT);
    note_crank_nicolson(self, algorithm);
    return cw_node_optional_number(cw_node_find(simple, "residualControl"), "T",
                                   CW_RANGE_NOT_NEGATIVE, &self->heat->energy->residual_target,
                                   error);
}
