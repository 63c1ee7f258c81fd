/* The linear solver, from system/fvSolution and system/cellwiseDict. */
#include "case/read/readers.h"
#include "case/settings/solver-entries.h"

static const CwNode *if_dict(const CwNode *node)
{
    return node != NULL && node->kind == CW_NODE_DICT ? node : NULL;
}

CwSolverEntries cw_solver_entries_find(const CwCase *self, const CwNode *fv_solution)
{
    const CwNode *entry =
        cw_node_find(if_dict(cw_node_find(fv_solution, "solvers")), self->keys.solved);
    const CwNode *dict = if_dict(entry) != NULL ? entry : if_dict(cw_node_item(entry, 1));
    const CwNode *inner = if_dict(cw_node_find(dict, "preconditioner"));
    const gboolean is_inner = inner != NULL && self->heat->energy->solver.type->is_preconditioned;
    return (CwSolverEntries){self->extras, entry, dict, inner, is_inner ? inner : dict};
}

const CwNode *cw_solver_entries_holder(const CwSolverEntries *entries, const char *key)
{
    const CwNode *const places[] = {
        entries->extras, g_str_equal(key, "preconditioner") ? entries->inner : NULL,
        g_str_equal(key, "smoother") ? entries->multigrid : NULL, entries->dict};
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++)
        if (cw_node_find(places[i], key) != NULL)
            return places[i];
    return NULL;
}

/* Early versions wrote `T ICCG 1e-6 0;`, and later ones `T PCG { ... };`. */
static gboolean read_old_form(CwSolverSettings *settings, const CwSolverEntries *entries,
                              GError **error)
{
    CwCursor cursor = cw_cursor_start(entries->entry);
    return cw_cursor_word(&cursor, error) != NULL &&
           (entries->dict != NULL ||
            (cw_cursor_number(&cursor, CW_RANGE_NOT_NEGATIVE, &settings->tolerance, error) &&
             cw_cursor_number(&cursor, CW_RANGE_FRACTION, &settings->relative_tolerance, error) &&
             cw_cursor_end(&cursor, error)));
}

static gboolean read_type(CwCase *self, const CwNode *fv_solution, GError **error)
{
    const CwSolverEntries entries = cw_solver_entries_find(self, fv_solution);
    const CwNode *holder = cw_solver_entries_holder(&entries, "solver");
    const gboolean is_old = entries.entry != NULL && entries.entry != entries.dict;
    if (is_old && !read_old_form(&self->heat->energy->solver, &entries, error))
        return FALSE;
    if (holder == NULL && !is_old) {
        const CwNode *solvers = cw_node_require_dict(fv_solution, "solvers", error);
        holder = solvers != NULL ? cw_node_require_dict(solvers, self->keys.solved, error) : NULL;
        if (holder == NULL)
            return FALSE;
    }
    GError *cause = NULL;
    const CwChoice *type = holder != NULL
                               ? cw_node_choice(holder, "solver", &cw_solvers, &cause)
                               : cw_family_find(&cw_solvers, cw_node_item(entries.entry, 0)->text,
                                                entries.entry->place, &cause);
    if (type != NULL)
        self->heat->energy->solver.type = (const CwSolverType *)type;
    return cw_case_tolerate(self, cause, error);
}

/* Leaves @choice alone where the files name none. An entry that the solver has no use for is still
 * read, for the user's next choice of solver, but cannot be at fault. */
static gboolean read_part(CwCase *self, const CwSolverEntries *entries, const CwFamily *family,
                          gboolean is_used, const CwChoice **choice, GError **error)
{
    const CwNode *holder = cw_solver_entries_holder(entries, family->what);
    if (holder == NULL && entries->inner != NULL && family == &cw_preconditioners)
        holder = entries->inner;
    if (holder == NULL) {
        const CwNode *near = entries->entry != NULL ? entries->entry : entries->extras;
        if (is_used && near != NULL && self->obstacles->len == 0)
            cw_note(self->notes, near->place, _("no %s is named for T, so %s is used"),
                    _(family->what), (*choice)->name);
        return TRUE;
    }
    GError *cause = NULL;
    const CwChoice *found = cw_node_choice(holder, family->what, family, is_used ? &cause : NULL);
    if (found != NULL)
        *choice = found;
    return cw_case_tolerate(self, cause, error);
}

static gboolean read_parts(CwCase *self, const CwSolverEntries *entries, GError **error)
{
    CwSolverSettings *settings = &self->heat->energy->solver;
    const CwSolverType *type = settings->type;
    const CwChoice *part = &cw_preconditioner_named(type->needs_symmetry ? "DIC" : "DILU")->choice;
    if (!read_part(self, entries, &cw_preconditioners, type->is_preconditioned, &part, error))
        return FALSE;
    settings->preconditioner = (const CwPreconditionerType *)part;

    part = &settings->smoother->choice;
    if (!read_part(self, entries, &cw_smoothers,
                   type->is_smoothed || cw_solver_uses_multigrid(settings), &part, error))
        return FALSE;
    settings->smoother = (const CwSmootherType *)part;
    return TRUE;
}

static gboolean read_positive_count(const CwNode *dict, const char *key, int *value, GError **error)
{
    return cw_node_optional_count(dict, key, value, error) &&
           (*value > 0 ||
            cw_fail(error, cw_node_find(dict, key)->place, _("%s is 0; use 1 or more"), key));
}

static gboolean read_multigrid(CwCase *self, const CwSolverEntries *entries, GError **error)
{
    static const char *const idle[] = {"agglomerator",
                                       "mergeLevels",
                                       "cacheAgglomeration",
                                       "processorAgglomerator",
                                       "nPreSweeps",
                                       "preSweepsLevelMultiplier",
                                       "maxPreSweeps",
                                       "nPostSweeps",
                                       "postSweepsLevelMultiplier",
                                       "maxPostSweeps",
                                       "nFinestSweeps",
                                       "nSweeps",
                                       "nVcycles",
                                       "interpolateCorrection",
                                       "scaleCorrection",
                                       "directSolveCoarsest",
                                       "coarsestLevelCorr",
                                       NULL};
    const CwNode *dict = entries->multigrid;
    if (dict == NULL)
        return TRUE;
    g_autoptr(GString) found = g_string_new(NULL);
    for (int i = 0; i < cw_node_count(dict); i++) {
        const char *key = cw_node_item(dict, i)->key;
        const gboolean is_inner_limit =
            dict == entries->inner && (g_str_equal(key, "tolerance") || g_str_equal(key, "relTol"));
        if (is_inner_limit || g_strv_contains(idle, key))
            g_string_append_printf(found, "%s%s", found->len > 0 ? ", " : "", key);
    }
    if (found->len > 0)
        cw_note(self->notes, dict->place,
                _("Cellwise's GAMG has its own levels and cycle, so these have no effect: %s"),
                found->str);
    return read_positive_count(dict, "nCellsInCoarsestLevel",
                               &self->heat->energy->solver.n_coarsest, error);
}

gboolean cw_read_solver(CwCase *self, const CwNode *fv_solution, GError **error)
{
    if (!read_type(self, fv_solution, error))
        return FALSE;
    CwSolverSettings *settings = &self->heat->energy->solver;
    const CwSolverEntries entries = cw_solver_entries_find(self, fv_solution);
    const CwNode *dict = entries.dict;
    if (!read_parts(self, &entries, error))
        return FALSE;
    if (cw_solver_uses_multigrid(settings)
            ? !read_multigrid(self, &entries, error)
            : settings->type->is_smoothed &&
                  !read_positive_count(dict, "nSweeps", &settings->n_sweeps, error))
        return FALSE;
    return cw_node_optional_number(dict, "tolerance", CW_RANGE_NOT_NEGATIVE, &settings->tolerance,
                                   error) &&
           cw_node_optional_number(dict, "relTol", CW_RANGE_FRACTION, &settings->relative_tolerance,
                                   error) &&
           cw_node_optional_count(dict, "minIter", &settings->min_iterations, error) &&
           cw_node_optional_count(dict, "maxIter", &settings->max_iterations, error);
}

void cw_suit_solver_to_wide_stencil(CwCase *self, CwPlace place)
{
    CwSolverSettings *solver = &self->heat->energy->solver;
    const gboolean is_unfit = solver->type->needs_symmetry ||
                              (solver->type->is_preconditioned &&
                               g_str_has_suffix(solver->preconditioner->choice.name, "DIC")) ||
                              ((solver->type->is_smoothed || solver->type->is_multigrid) &&
                               cw_node_find(self->extras, "solver") == NULL);
    if (is_unfit) {
        cw_note(self->notes, place,
                _("%s does not suit the matrix of this scheme, so auto solves it"),
                solver->type->choice.name);
        solver->type = cw_solver_named("auto");
    }
}
