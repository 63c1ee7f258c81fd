/* The linear solver. A method that OpenFOAM can run on the case is written to fvSolution. Any other
 * goes to cellwiseDict as a whole, so that fvSolution stays runnable. */
#include "case/settings/form.h"
#include "case/settings/solver-entries.h"

/* OpenFOAM keeps apart the methods for symmetric matrices and those for the rest. */
static CwFoamUse kind_of_matrix(const CwCase *document)
{
    return document->heat->flow != NULL ? CW_FOAM_ASYMMETRIC : CW_FOAM_SYMMETRIC;
}

static gboolean uses_smoother(const CwSolverSettings *solver)
{
    return solver->type->is_smoothed || cw_solver_uses_multigrid(solver);
}

/* OpenFOAM's multigrid cannot work on the transposed matrix. */
static gboolean is_bicg_with_multigrid(const CwSolverSettings *solver)
{
    return solver->type == cw_solver_named("PBiCG") && cw_solver_uses_multigrid(solver);
}

static gboolean runs_in_openfoam(const CwSolverSettings *solver, CwFoamUse kind)
{
    return (solver->type->in_openfoam & kind) && !is_bicg_with_multigrid(solver) &&
           (!solver->type->is_preconditioned || (solver->preconditioner->in_openfoam & kind)) &&
           (!uses_smoother(solver) || (solver->smoother->in_openfoam & kind));
}

/* The case's settings with another solver, and with its other parts if they suit that. */
static CwSolverSettings with_solver(const CwCase *document, const char *name)
{
    CwSolverSettings solver = document->heat->energy->solver;
    solver.type = cw_solver_named(name);
    const CwFoamUse own = solver.type->in_openfoam;
    const CwFoamUse kind =
        own == CW_FOAM_SYMMETRIC || own == CW_FOAM_ASYMMETRIC ? own : kind_of_matrix(document);
    if (!(solver.preconditioner->in_openfoam & kind) || is_bicg_with_multigrid(&solver))
        solver.preconditioner = cw_preconditioner_named(kind == CW_FOAM_SYMMETRIC ? "DIC" : "DILU");
    if (solver.smoother->in_openfoam != CW_FOAM_NEVER && !(solver.smoother->in_openfoam & kind))
        solver.smoother = cw_smoother_named("GaussSeidel");
    return solver;
}

/* NULL removes an entry. */
static gboolean set_extras(CwDraft *draft, const char *solver, const char *preconditioner,
                           const char *smoother, GError **error)
{
    return cw_draft_set_extra(draft, CW_PATH("solver"), solver, error) &&
           cw_draft_set_extra(draft, CW_PATH("preconditioner"), preconditioner, error) &&
           cw_draft_set_extra(draft, CW_PATH("smoother"), smoother, error);
}

static gboolean write_extras(CwDraft *draft, const CwSolverSettings *solver, GError **error)
{
    return set_extras(draft, solver->type->choice.name,
                      solver->type->is_preconditioned ? solver->preconditioner->choice.name : NULL,
                      uses_smoother(solver) ? solver->smoother->choice.name : NULL, error);
}

static gboolean write_entry(CwDraft *draft, const char *key, const char *inner_key,
                            const char *value, GError **error)
{
    return cw_draft_set(draft, CW_SOLUTION_DICT,
                        CW_PATH("solvers", draft->document->keys.solved, key, inner_key), value,
                        error);
}

/* Turns `T ICCG 1e-6 0;` and `T PCG { ... };` into dictionaries, which can be edited. */
static gboolean update_old_form(CwDraft *draft, const CwSolverEntries *entries, GError **error)
{
    if (entries->entry == entries->dict)
        return TRUE;
    const CwSolverSettings *solver = &draft->document->heat->energy->solver;
    const char *name = cw_node_item(entries->entry, 0)->text;
    g_autofree char *text = entries->dict != NULL
                                ? cw_node_to_text(entries->dict)
                                : g_strdup_printf("{ tolerance %s; relTol %s; }",
                                                  cw_digits_exact(solver->tolerance).text,
                                                  cw_digits_exact(solver->relative_tolerance).text);
    return write_entry(draft, NULL, NULL, text, error) &&
           write_entry(draft, "solver", NULL, name, error);
}

/* Readies fvSolution for write_entry(), and tells whether the preconditioner is a dictionary. */
static gboolean begin_edit(CwDraft *draft, gboolean *has_inner, GError **error)
{
    g_autoptr(CwDict) file = cw_dict_read(draft->files, CW_SOLUTION_DICT, NULL, error);
    if (file == NULL)
        return FALSE;
    const CwSolverEntries entries = cw_solver_entries_find(draft->document, file->root);
    *has_inner = entries.inner != NULL;
    return update_old_form(draft, &entries, error);
}

static gboolean write_method(CwDraft *draft, const CwSolverSettings *solver, GError **error)
{
    if (!runs_in_openfoam(solver, kind_of_matrix(draft->document)))
        return write_extras(draft, solver, error);
    gboolean has_inner = FALSE;
    if (!begin_edit(draft, &has_inner, error) || !set_extras(draft, NULL, NULL, NULL, error) ||
        !write_entry(draft, "solver", NULL, solver->type->choice.name, error))
        return FALSE;
    const char *preconditioner = solver->preconditioner->choice.name;
    const char *smoother = solver->smoother->choice.name;
    if (solver->type->is_smoothed)
        return write_entry(draft, "smoother", NULL, smoother, error);
    if (!cw_solver_uses_multigrid(solver))
        return write_entry(draft, "preconditioner", NULL, preconditioner, error);
    return (has_inner || write_entry(draft, "preconditioner", NULL, NULL, error)) &&
           write_entry(draft, "preconditioner", "preconditioner", preconditioner, error) &&
           write_entry(draft, "preconditioner", "smoother", smoother, error);
}

static gboolean apply_name(const CwSetting *setting, CwDraft *draft, const char *value,
                           GError **error)
{
    const char *key = setting->path[2];
    CwSolverSettings solver = draft->document->heat->energy->solver;
    if (g_str_equal(key, "solver"))
        solver = with_solver(draft->document, value);
    else if (g_str_equal(key, "preconditioner"))
        solver.preconditioner = cw_preconditioner_named(value);
    else
        solver.smoother = cw_smoother_named(value);
    return write_method(draft, &solver, error);
}

static gboolean apply_number(const CwSetting *setting, CwDraft *draft, const char *value,
                             GError **error)
{
    gboolean has_inner = FALSE;
    return begin_edit(draft, &has_inner, error) &&
           write_entry(draft, setting->path[2], setting->path[3], value, error);
}

gboolean cw_draft_suit_solver(CwDraft *draft, gboolean has_flow, GError **error)
{
    const CwFoamUse kind = has_flow ? CW_FOAM_ASYMMETRIC : CW_FOAM_SYMMETRIC;
    const CwSolverSettings *solver = &draft->document->heat->energy->solver;
    const gboolean is_overridden = cw_node_find(draft->document->extras, "solver") != NULL;
    gboolean has_inner = FALSE;
    if (!is_overridden && runs_in_openfoam(solver, kind))
        return TRUE;
    return (!has_flow || !solver->type->needs_symmetry ||
            set_extras(draft, NULL, NULL, NULL, error)) &&
           begin_edit(draft, &has_inner, error) &&
           write_entry(draft, "solver", NULL, has_flow ? "PBiCGStab" : "PCG", error) &&
           write_entry(draft, "preconditioner", NULL, has_flow ? "DILU" : "DIC", error);
}

CwCase *cw_case_override_solver(CwCase *self, const char *name, GError **error)
{
    g_autoptr(CwCase) old = self;
    if (cw_family_find(&cw_solvers, name, CW_NOWHERE, error) == NULL)
        return NULL;
    const CwSolverSettings solver = with_solver(old, name);
    g_autofree char *title = g_strdup(old->title);
    g_auto(CwDraft) draft = cw_draft_begin(old);
    if (!write_extras(&draft, &solver, error))
        return NULL;
    g_clear_pointer(&old, cw_case_unref);
    return cw_case_read(draft.files, title, &draft.meshed, NULL, error);
}

/* Where the files name something unsupported, nothing is shown as chosen. */
static void add_name(CwForm *form, const CwSolverEntries *entries, const char *id,
                     const char *label, const CwFamily *family, const CwChoice *chosen)
{
    const char *key = family->what;
    const CwNode *holder = cw_solver_entries_holder(entries, key);
    const gboolean is_known = holder == NULL || cw_node_choice(holder, key, family, NULL) != NULL;
    CwSetting *setting = cw_form_add_choice(form, id, label, family, is_known ? chosen : NULL);
    cw_setting_bind(setting, CW_SOLUTION_DICT,
                    CW_PATH("solvers", form->document->keys.solved, key));
    setting->apply = apply_name;
}

static CwSetting *add_number(CwForm *form, const char *key, const char *label, double value,
                             CwRange range, const char *explanation)
{
    g_autofree char *id = g_strconcat(form->group == NULL ? "solver/" : "", key, NULL);
    CwSetting *setting = cw_form_add_number(form, id, label, value, NULL, range);
    cw_setting_bind(setting, CW_SOLUTION_DICT,
                    CW_PATH("solvers", form->document->keys.solved, key));
    setting->explanation = explanation;
    setting->apply = apply_number;
    return setting;
}

static void add_rarer(CwForm *form, const CwSolverEntries *entries)
{
    const CwSolverSettings *solver = &form->document->heat->energy->solver;
    g_autofree char *summary = g_strdup_printf(_("at most %d"), solver->max_iterations);
    cw_form_begin_group(form, "solver/iterations", _("Iterations"), summary);
    add_number(
        form, "relTol", _("Relative tolerance"), solver->relative_tolerance, CW_RANGE_FRACTION,
        _("Also stops when the residual has fallen to this share of the first; 0 for never."));
    add_number(form, "minIter", _("At least"), solver->min_iterations, CW_RANGE_COUNT,
               _("Iterates this often even if the residual is small enough already."));
    add_number(form, "maxIter", _("At most"), solver->max_iterations, CW_RANGE_COUNT,
               _("Gives up after this many iterations, and says so."));
    if (cw_solver_uses_multigrid(solver)) {
        const char *key = "nCellsInCoarsestLevel";
        CwSetting *setting =
            add_number(form, key, _("Coarsest level"), solver->n_coarsest, CW_RANGE_COUNT,
                       _("Multigrid solves directly once a level has no more cells than this."));
        if (entries->multigrid != entries->dict) {
            g_strfreev(setting->path);
            setting->path = g_strdupv(
                (GStrv)CW_PATH("solvers", form->document->keys.solved, "preconditioner", key));
        }
    } else if (solver->type->is_smoothed) {
        add_number(form, "nSweeps", _("Sweeps"), solver->n_sweeps, CW_RANGE_COUNT,
                   _("Sweeps this often between two looks at the residual."));
    }
    form->group = NULL;
}

void cw_form_add_solver(CwForm *form)
{
    const CwSolverSettings *solver = &form->document->heat->energy->solver;
    const CwSolverType *type = solver->type;
    g_autoptr(CwDict) file = cw_dict_read(form->document->files, CW_SOLUTION_DICT, NULL, NULL);
    const CwSolverEntries entries =
        cw_solver_entries_find(form->document, file != NULL ? file->root : NULL);
    add_name(form, &entries, "solver/type", _("Method"), &cw_solvers, &type->choice);
    if (type->is_preconditioned)
        add_name(form, &entries, "solver/preconditioner", _("Preconditioner"), &cw_preconditioners,
                 &solver->preconditioner->choice);
    if (uses_smoother(solver))
        add_name(form, &entries, "solver/smoother", _("Smoother"), &cw_smoothers,
                 &solver->smoother->choice);
    if (type == cw_solver_named("diagonal"))
        return;
    add_number(form, "tolerance", _("Tolerance"), solver->tolerance, CW_RANGE_NOT_NEGATIVE,
               _("The equations count as solved when the scaled residual is below this."));
    if (type != cw_solver_named("direct") && type != cw_solver_named("TDMA"))
        add_rarer(form, &entries);
}
