#include "case/study/study.h"

#include "case/settings/form.h"
#include "mesh/around.h"

typedef struct {
    CwStudy *study;
    GCancellable *cancellable;
    CwCase *base;                  /* on the present level's mesh */
    CwMesh *coarser;               /* the mesh of the level before */
    int n_steps;                   /* of the case as it is */
    CwState *fine_step;            /* the reference when the step is refined */
    CwState *ends[CW_MOST_SERIES]; /* of the level before; NULL if it failed */
    GError *first_failure;
    int n_solved;
} Work;

static void clear_work(Work *work)
{
    g_clear_pointer(&work->base, cw_case_unref);
    g_clear_pointer(&work->coarser, cw_mesh_unref);
    g_clear_pointer(&work->fine_step, cw_state_unref);
    for (int s = 0; s < CW_MOST_SERIES; s++)
        g_clear_pointer(&work->ends[s], cw_state_unref);
    g_clear_error(&work->first_failure);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Work, clear_work)

static double cell_size(const CwMesh *mesh)
{
    const CwVec extent = cw_vec_sub(mesh->high, mesh->low);
    double size = cw_mesh_total_volume(mesh) / mesh->n_cells;
    for (int axis = 0; axis < 3; axis++)
        if (mesh->is_empty_axis[axis] || mesh->wedge_axis == axis)
            size /= cw_vec_component(extent, axis);
    return pow(size, 1.0 / MAX(mesh->n_dimensions, 1));
}

static CwNorms distance(const CwMesh *mesh, const CwField *a, const CwField *b)
{
    g_autofree double *difference = cw_new(double, a->size);
    for (int cell = 0; cell < a->size; cell++)
        difference[cell] = a->values[cell] - b->values[cell];
    return cw_norms_of(mesh, difference);
}

static CwSnapshot *solve(const Work *work, const CwChoice *scheme, int division, GError **error)
{
    g_autoptr(CwCase) variant =
        cw_study_run_prepare(work->base, scheme, division, work->cancellable, error);
    return variant != NULL ? cw_study_run_solve(variant, work->n_steps * division,
                                                work->study->notes, work->cancellable, error)
                           : NULL;
}

static CwNorms measure(const Work *work, int s, const CwCase *variant, const CwState *end)
{
    if (work->fine_step != NULL)
        return distance(variant->mesh, cw_temperature(end), cw_temperature(work->fine_step));
    if (variant->exact != NULL) {
        g_autoptr(CwField) error = cw_error_field(variant->heat, variant->exact, end);
        const CwNorms norms = cw_norms_of(variant->mesh, error->values);
        if (isnan(norms.of[CW_NORM_MAX]))
            cw_note(work->study->notes, CW_NOWHERE,
                    _("The exact solution has no value in some cells; change its formula."));
        return norms;
    }
    if (work->ends[s] == NULL)
        return CW_NO_NORMS;
    g_autoptr(CwField) restricted =
        cw_restrict_solution(variant->heat, cw_temperature(end), work->coarser);
    return distance(work->coarser, restricted, cw_temperature(work->ends[s]));
}

/* An estimate. Rounding gathers along the rows of cells, and from step to step. */
static double rounding_in(const CwMesh *mesh, const CwState *end)
{
    double low = 0;
    double high = 0;
    cw_field_range(cw_temperature(end), &low, &high);
    const double across = pow(mesh->n_cells, 1.0 / MAX(mesh->n_dimensions, 1));
    return DBL_EPSILON * fmax(-low, high) * (100 + across * across / 8 + end->step);
}

static void find_orders(const CwStudy *study, CwLevel *level, const CwLevel *before)
{
    for (CwNorm norm = 0; norm < CW_N_NORMS; norm++)
        level->order[norm] =
            before == NULL || level->is_rounding || before->is_rounding
                ? (double)NAN
                : log(before->error.of[norm] / level->error.of[norm]) /
                      log(cw_study_size(study, before) / cw_study_size(study, level));
    if (level->is_rounding)
        cw_note(study->notes, CW_NOWHERE,
                _("Errors marked * have reached rounding, so they have no order."));
}

/* Halving the step takes away at least half of the error in time. */
static void check_time_error(const Work *work, const CwSeries *series, const CwLevel *level,
                             int division, const CwState *end)
{
    g_autoptr(CwSnapshot) finer = solve(work, series->scheme, 2 * division, NULL);
    const double change = finer != NULL ? distance(work->base->mesh, cw_temperature(end),
                                                   cw_temperature(finer->state))
                                              .of[CW_NORM_L1]
                                        : 0;
    if (change > 0.2 * level->error.of[CW_NORM_L1])
        cw_note(
            work->study->notes, CW_NOWHERE,
            _("%s: on the finest mesh the error in time dominates and hides the order, as half "
              "the step changes T by %s %s. Shorten the step, or use a second-order time scheme."),
            _(series->scheme->title), cw_digits(change, 2).text, work->study->unit);
}

static void note_failure(Work *work, const CwSeries *series, int index, GError *cause)
{
    g_autofree char *message = cw_case_shorten(work->base, cause->message);
    cw_note(work->study->notes, CW_NOWHERE, _("%s, level %d: %s"), _(series->scheme->title),
            index + 1, message);
    if (work->first_failure == NULL)
        work->first_failure = g_error_copy(cause);
}

static void run_level(Work *work, int s, int index)
{
    const CwStudyPlan *plan = &work->study->plan;
    const CwMesh *mesh = work->base->mesh;
    const gboolean is_steady = cw_case_is_steady(work->base);
    const int division = cw_study_plan_division(plan, work->base, index);
    CwSeries *series = &work->study->series[s];
    CwLevel *level = &series->levels[index];
    g_autoptr(GError) cause = NULL;
    g_autoptr(GTimer) timer = g_timer_new();

    g_autoptr(CwSnapshot) last = solve(work, series->scheme, division, &cause);
    CwState *end = last != NULL ? cw_state_ref(last->state) : NULL;
    *level =
        (CwLevel){.n_cells = mesh->n_cells,
                  .h = cell_size(mesh),
                  .time_step = is_steady ? (double)NAN : work->base->control.time_step / division,
                  .error = CW_NO_NORMS,
                  .seconds = g_timer_elapsed(timer, NULL)};
    cw_tracks_add(series->tracks, last, work->study->notes);
    work->n_solved += end != NULL;
    if (end == NULL) {
        note_failure(work, series, index, cause);
    } else if (!plan->skips_errors) {
        level->error = measure(work, s, last->document, end);
        level->is_rounding = level->error.of[CW_NORM_L1] <= rounding_in(mesh, end);
        if (index == plan->n_levels - 1 && series->reference <= CW_AGAINST_MEANS && !is_steady &&
            !level->is_rounding)
            check_time_error(work, series, level, division, end);
    }
    find_orders(work->study, level, index > 0 ? level - 1 : NULL);
    g_clear_pointer(&work->ends[s], cw_state_unref);
    work->ends[s] = end;
}

static gboolean refine(Work *work, GError **error)
{
    CwCase *finer = cw_case_set(work->base, "mesh/refine", "", work->cancellable, error);
    if (finer == NULL)
        return FALSE;
    g_clear_pointer(&work->coarser, cw_mesh_unref);
    work->coarser = cw_mesh_ref(work->base->mesh);
    cw_case_unref(work->base);
    work->base = finer;
    return finer->mesh->n_cells <= work->study->plan.most_cells ||
           cw_fail(error, CW_NOWHERE,
                   _("A level has %d cells, and the limit is %d; use fewer levels."),
                   finer->mesh->n_cells, work->study->plan.most_cells);
}

static void note_set_up(const CwStudy *study, const CwCase *document)
{
    if (cw_case_is_steady(document))
        return;
    if (study->plan.readings != NULL)
        cw_note(
            study->notes, CW_NOWHERE,
            study->plan.refines_step
                ? _("The results are those at t = %s s. The index leaves out the mesh's error.")
                : _("The results are those at t = %s s. Refine the step too, to find its error."),
            cw_digits(document->start->time +
                          document->control.time_step *
                              cw_control_steps_left(&document->control, document->start->time),
                      6)
                .text);
    if (study->plan.refines_step)
        return;
    if (document->heat->schemes.time.scheme->is_explicit)
        cw_note(study->notes, CW_NOWHERE,
                _("The step is quartered at each level, to stay stable."));
    if (isnan(cw_case_get_uniform(document, "T")) &&
        cw_node_find(document->extras, "initial") == NULL)
        cw_note(study->notes, CW_NOWHERE,
                _("The start is a list of values, which gets no finer; give it as a formula."));
}

static CwStudy *new_study(const CwCase *document, const CwStudyPlan *plan, GError **error)
{
    g_autoptr(CwStudy) study = g_atomic_rc_box_new0(CwStudy);
    study->document = cw_case_ref(document);
    study->plan = *plan;
    study->unit = cw_dimensions_to_unit(cw_temperature(document->start)->dimensions);
    study->notes = cw_notes_new();
    if (plan->n_schemes == 0)
        study->plan.schemes[study->plan.n_schemes++] =
            cw_case_own_scheme(document, plan->refines_step);
    for (int s = 0; s < study->plan.n_schemes; s++) {
        CwSeries *series = &study->series[s];
        series->scheme = study->plan.schemes[s];
        series->reference = plan->refines_step        ? CW_AGAINST_FINE_STEP
                            : document->exact == NULL ? CW_AGAINST_LEVEL_BEFORE
                            : series->scheme == cw_study_run_schemes.row(0) ? CW_AGAINST_CENTRES
                                                                            : CW_AGAINST_MEANS;
        series->tracks = cw_tracks_new(document, plan->readings, error);
        if (series->tracks == NULL)
            return NULL;
        if (!plan->skips_errors)
            cw_note(study->notes, CW_NOWHERE, "%s", cw_reference_explain(series->reference));
    }
    note_set_up(study, document);
    study->plan.readings = NULL; /* they are the caller's */
    return g_steal_pointer(&study);
}

static gboolean begin(Work *work, const CwCase *document, GError **error)
{
    const CwStudyPlan *plan = &work->study->plan;
    work->n_steps = cw_control_steps_left(&document->control, document->start->time);
    /* Without polynomials, which each refinement would only fit for nothing. */
    work->base = plan->refines_step ? cw_case_ref(document)
                                    : cw_study_run_prepare(document, cw_study_run_schemes.row(0), 1,
                                                           work->cancellable, error);
    if (work->base == NULL || !plan->refines_step || plan->skips_errors)
        return work->base != NULL;
    g_autoptr(CwSnapshot) reference =
        solve(work, cw_family_find(&cw_study_run_schemes, "backward", CW_NOWHERE, NULL),
              cw_study_plan_division(plan, document, plan->n_levels + 2), error);
    work->fine_step = reference != NULL ? cw_state_ref(reference->state) : NULL;
    return work->fine_step != NULL;
}

CwStudy *cw_study_run(const CwCase *document, const CwStudyPlan *plan, CwStudyProgress progress,
                      gpointer data, GCancellable *cancellable, GError **error)
{
    g_autoptr(CwStudy) study = new_study(document, plan, error);
    if (study == NULL)
        return NULL;
    g_auto(Work) work = {.study = study, .cancellable = cancellable};
    const int n_schemes = study->plan.n_schemes;
    if (!cw_study_plan_check(plan, document, error) || !begin(&work, document, error))
        return NULL;
    for (int level = 0; level < plan->n_levels; level++) {
        if (level > 0 && !plan->refines_step && !refine(&work, error))
            return NULL;
        for (int s = 0; s < n_schemes; s++) {
            if (progress != NULL)
                progress(level * n_schemes + s, plan->n_levels * n_schemes, data);
            run_level(&work, s, level);
            if (g_cancellable_set_error_if_cancelled(cancellable, error))
                return NULL;
        }
    }
    if (work.n_solved == 0) {
        g_propagate_error(error, g_steal_pointer(&work.first_failure));
        return NULL;
    }
    return g_steal_pointer(&study);
}

static void clear_study(CwStudy *study)
{
    cw_case_unref(study->document);
    for (int s = 0; s < study->plan.n_schemes; s++)
        g_clear_pointer(&study->series[s].tracks, g_array_unref);
    g_ptr_array_unref(study->notes);
    g_free(study->unit);
}

CW_DEFINE_SHARED(CwStudy, cw_study, clear_study)
