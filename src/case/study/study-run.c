#include "case/study/study-run.h"

#include "case/settings/form.h"

enum { MOST_ITERATIONS = 1000 };

static const CwChoice space_schemes[] = {
    {.name = "twoPoint", .title = N_("Two-point"), .explanation = N_("OpenFOAM's; second order.")},
    {.name = "degree1", .title = N_("Degree 1"), .explanation = N_("Linear fits.")},
    {.name = "degree2", .title = N_("Degree 2"), .explanation = N_("Quadratic fits.")},
    {.name = "degree3", .title = N_("Degree 3"), .explanation = N_("Cubic fits; fourth order.")},
    {.name = "degree4", .title = N_("Degree 4"), .explanation = N_("Quartic fits.")},
    {.name = "degree5", .title = N_("Degree 5"), .explanation = N_("Quintic fits; sixth order.")},
};
enum { N_IN_SPACE = G_N_ELEMENTS(space_schemes) };

static gboolean follows_time(const CwTimeScheme *scheme)
{
    return !scheme->is_steady && !scheme->is_local;
}

static const CwChoice *row(int index)
{
    if (index < N_IN_SPACE)
        return &space_schemes[index];
    for (int i = 0; cw_time_schemes.row(i) != NULL; i++)
        if (follows_time((const CwTimeScheme *)cw_time_schemes.row(i)) && index-- == N_IN_SPACE)
            return cw_time_schemes.row(i);
    return NULL;
}

const CwFamily cw_study_run_schemes = {.what = N_("scheme"), .row = row};

/* -1 for a scheme in time. */
static int degree_of(const CwChoice *scheme)
{
    int degree = N_IN_SPACE - 1;
    while (degree >= 0 && scheme != &space_schemes[degree])
        degree--;
    return degree;
}

gboolean cw_scheme_is_in_time(const CwChoice *scheme)
{
    return degree_of(scheme) < 0;
}

const CwChoice *cw_case_own_scheme(const CwCase *document, gboolean in_time)
{
    return in_time ? &document->heat->schemes.time.scheme->choice
                   : &space_schemes[document->degree];
}

gboolean cw_case_is_steady(const CwCase *document)
{
    return !follows_time(document->heat->schemes.time.scheme);
}

/* The case's own scheme keeps its parameters. */
static gboolean set_scheme(CwDraft *draft, const CwChoice *scheme, GError **error)
{
    const int degree = degree_of(scheme);
    if (scheme == cw_case_own_scheme(draft->document, degree < 0))
        return TRUE;
    if (degree >= 0)
        return cw_draft_set_extra(draft, CW_PATH("scheme", "type"),
                                  degree > 0 ? "polynomial" : "twoPoint", error) &&
               cw_draft_set_extra(draft, CW_PATH("scheme", "degree"),
                                  degree > 0 ? cw_digits_exact(degree).text : NULL, error);
    const CwParameter *parameter = &scheme->parameters[0];
    g_autofree char *text = g_strjoin(
        " ", scheme->name,
        parameter->key != NULL ? cw_digits_exact(parameter->suggestion).text : NULL, NULL);
    return cw_draft_set_extra(draft, CW_PATH("ddtScheme"), text, error);
}

/* Solves to rounding, since the linear solver's own error would hide the scheme's order. */
static void tighten(CwHeat *heat)
{
    const int most_direct = heat->mesh->n_dimensions < 3 ? 20000 : 2000;
    CwSolverSettings *solver = &heat->energy->solver;
    solver->type = cw_solver_named(heat->mesh->n_cells <= most_direct ? "direct" : "auto");
    solver->tolerance = 1e-12;
    solver->relative_tolerance = 0;
    solver->max_iterations = MAX(solver->max_iterations, MOST_ITERATIONS);
}

CwCase *cw_study_run_prepare(const CwCase *document, const CwChoice *scheme, int division,
                             GCancellable *cancellable, GError **error)
{
    g_auto(CwDraft) draft = cw_draft_begin(document);
    if (!set_scheme(&draft, scheme, error) ||
        !cw_draft_set(&draft, CW_CONTROL_DICT, CW_PATH("deltaT"),
                      cw_digits_exact(document->control.time_step / division).text, error) ||
        (document->heat->schemes.time.scheme->is_local &&
         !cw_draft_set_extra(&draft, CW_PATH("ddtScheme"), "steadyState", error)))
        return NULL;
    CwCase *variant = cw_draft_finish(&draft, cancellable, error);
    if (variant != NULL)
        tighten(variant->heat); /* nobody shares it yet */
    return variant;
}

/* The largest change of T in the last step, as a share of T's size. */
static double latest_change(const CwStep *step)
{
    const CwField *T = cw_temperature(step->state);
    double change = 0;
    double size = DBL_MIN;
    for (int cell = 0; cell < T->size; cell++) {
        change = fmax(change, fabs(T->values[cell] - step->system->past->now->values[cell]));
        size = fmax(size, fabs(T->values[cell]));
    }
    return change / size;
}

/* Corrections and relaxation lag by a step, so one solve may not be enough. */
static gboolean settle(CwRun *run, CwNotes *notes, GCancellable *cancellable, GError **error)
{
    double before = HUGE_VAL;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        if (!cw_run_step(run, cancellable, error))
            return FALSE;
        const double change = latest_change(cw_run_get_step(run));
        if (change < 1e-14 || (change < 1e-10 && change >= before))
            return TRUE;
        before = change;
    }
    cw_note(notes, CW_NOWHERE,
            _("On %d cells T still changed after %d iterations, which adds to the error."),
            cw_run_get_case(run)->mesh->n_cells, MOST_ITERATIONS);
    return TRUE;
}

gboolean cw_case_check_stable(const CwCase *document, GError **error)
{
    if (!document->heat->schemes.time.scheme->is_explicit ||
        document->control.time_step <= document->step_limits.stable)
        return TRUE;
    cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE,
                 _("the step is too long to be stable; shorten it to %s s"),
                 cw_digits(document->step_limits.stable, 3).text);
    return FALSE;
}

CwSnapshot *cw_case_solve(const CwCase *document, int n_steps, CwNotes *notes,
                          GCancellable *cancellable, GError **error)
{
    g_autoptr(CwRun) run = cw_run_new(document);
    cw_run_seek_steady_answers(run);
    if (cw_case_is_steady_state(document))
        return cw_run_converge(run, G_MAXINT64, cancellable, error) ? cw_run_snapshot(run) : NULL;
    for (int i = 0; i < n_steps && !cw_run_is_finished(run); i++) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
            !cw_run_step(run, cancellable, error))
            return NULL;
        if (!cw_run_has_converged(run))
            cw_note(notes, CW_NOWHERE, _("the linear solver did not converge in every step"));
    }
    return cw_run_snapshot(run);
}

CwSnapshot *cw_study_run_solve(const CwCase *variant, int n_steps, CwNotes *notes,
                               GCancellable *cancellable, GError **error)
{
    g_autoptr(CwRun) run = cw_run_new(variant);
    const CwStep *step = cw_run_get_step(run);
    if (!cw_case_check_stable(variant, error))
        return NULL;
    if (cw_case_is_steady(variant) && !settle(run, notes, cancellable, error))
        return NULL;
    for (int i = 0; !cw_case_is_steady(variant) && i < n_steps; i++)
        if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
            !cw_run_step(run, cancellable, error))
            return NULL;
    if (variant->heat->energy->solver.type != cw_solver_named("direct") && step->reports != NULL &&
        g_array_index(step->reports, CwSolveReport, step->reports->len - 1).final_residual > 1e-9)
        cw_note(notes, CW_NOWHERE,
                _("On %d cells the linear solver did not converge, which adds to the error."),
                variant->mesh->n_cells);
    return cw_run_snapshot(run);
}
