#include "draw/plot/solver-page.h"

#include "draw/matrix/aggregates.h"
#include "draw/plot/tdma-moves.h"
#include "linalg/preconditioners/aggregation.h"

void cw_solver_page_free(CwSolverPage *page)
{
    cw_plot_free(page->plot);
    g_free(page->text);
    cw_shading_clear(&page->shading);
    g_free(page);
}

void cw_solver_study_clear(CwSolverStudy *study)
{
    g_clear_pointer(&study->snapshot, cw_snapshot_unref);
    for (int i = 0; i < CW_N_RUNNERS; i++)
        g_clear_pointer(&study->laps[i], cw_lap_free);
    g_clear_pointer(&study->levels, g_ptr_array_unref);
}

static void run_lap(CwSolverStudy *study, int runner, gboolean is_timed, GCancellable *cancellable)
{
    g_clear_pointer(&study->laps[runner], cw_lap_free);
    study->laps[runner] =
        cw_lap_run(study->snapshot->system, &cw_runners[runner], is_timed, cancellable);
    study->is_timed[runner] = is_timed;
}

static CwLapPoint point_of(const CwLap *lap, guint index)
{
    return g_array_index(lap->points, CwLapPoint, MIN(index, lap->points->len - 1));
}

static gboolean is_explicit(const CwLap *lap)
{
    return g_str_equal(lap->report.name, "diagonal");
}

static CwPlot *new_plot(const char *x_label, const char *y_label)
{
    CwPlot *plot = cw_plot_new(x_label, y_label);
    plot->is_log_y = plot->is_whole_x = TRUE;
    return plot;
}

/* Plots one solver's residuals, limited so that neither 0 nor divergence takes the whole axis.
 * Returns the last x. */
static double add_lap(CwPlot *plot, const CwLap *lap, int runner, const char *name,
                      gboolean is_against_time)
{
    /* There are eight colours, so dashes tell the rest apart. */
    const CwCurveStyle style = runner > 8 ? CW_CURVE_DASHED : CW_CURVE_MARKED;
    CwCurve *curve =
        cw_plot_add_curve(plot, name, runner > 0 ? style : CW_CURVE_POINTS, runner - 1);
    double x = 0;
    for (guint i = 0; i < lap->points->len; i++) {
        const CwLapPoint point = point_of(lap, i);
        x = is_against_time ? 1e3 * point.seconds : point.iteration;
        cw_curve_add(curve, x, point.residual < 1e-17 ? 1e-17 : point.residual);
        if (!(point.residual < 1e12))
            break;
    }
    return x;
}

static void add_tolerance(CwPlot *plot, const CwSystem *system, const CwLap *lap, double from,
                          double to)
{
    const CwSolverSettings *settings = &system->equation->solver;
    const double target =
        MAX(settings->tolerance, settings->relative_tolerance * lap->report.initial_residual);
    if (!(target >= 1e-17))
        return;
    CwCurve *curve = cw_plot_add_curve(plot, _("tolerance"), CW_CURVE_DASHED, -1);
    cw_curve_add(curve, from, target);
    cw_curve_add(curve, to, target);
}

static const char *explain_iteration(const CwSnapshot *snapshot, const CwLap *lap, int runner,
                                     guint index)
{
    const gboolean is_last = index == lap->points->len - 1;
    if (is_last && lap->failure != NULL)
        return lap->failure;
    if (is_last && !lap->report.converged)
        return _("The solver gives up here, short of the tolerance.");
    if (is_explicit(lap))
        return _("No cells are coupled, so one division solves it.");
    if (is_last)
        return index == 0 ? _("The start is good enough already.")
                          : _("That is small enough, so the solver stops.");
    if (index == 0)
        return snapshot->reports != NULL && snapshot->reports->len > 1
                   ? _("The step's last solve starts from the one before.")
                   : _("The solver starts from the old T.");
    return _(cw_runners[runner].choice.explanation);
}

static CwShading shade_iterate(const CwSnapshot *snapshot, CwField *T)
{
    CwShading shading = cw_shading_of_temperature(snapshot);
    double low = 0;
    double high = 0;
    cw_field_range(T, &low, &high);
    shading.low = fmin(shading.low, fmax(low, -1e300));
    shading.high = fmax(shading.high, fmin(high, 1e300));
    cw_field_unref(shading.field);
    shading.field = cw_field_ref(T);
    return shading;
}

static CwShading shade_residual(const CwSystem *system, const CwField *T)
{
    g_autoptr(CwField) residual = cw_lap_residual(system, T);
    g_autofree char *unit = cw_dimensions_to_unit(residual->dimensions);
    g_autofree char *label = cw_label_with_unit("b − A T", unit);
    return cw_shading_of_signed(residual, label, 1e-30);
}

static CwPlot *plot_lap(const CwSystem *system, const CwLap *lap, int runner)
{
    CwPlot *plot = new_plot(_("iteration"), _("residual"));
    plot->x_low = 0;
    plot->x_high = MAX(point_of(lap, G_MAXUINT).iteration, 1);
    const char *title = _(cw_runners[runner].choice.title);
    add_lap(plot, lap, MAX(runner, 1), runner > 0 ? title : lap->report.name, FALSE);
    add_tolerance(plot, system, lap, 0, plot->x_high);
    return plot;
}

static char *describe_iteration(const CwSnapshot *snapshot, const CwLap *lap, int runner,
                                guint index)
{
    const CwLapPoint point = point_of(lap, index);
    return g_strdup_printf(_("Iteration %d of %d: residual %s. %s"), point.iteration,
                           point_of(lap, G_MAXUINT).iteration, cw_typeset(point.residual, 3).text,
                           explain_iteration(snapshot, lap, runner, index));
}

/* Takes @T on from the iteration before that of @position. */
static void show_move(CwSolverPage *page, const CwSystem *system, const CwLines *lines,
                      int position, CwDegrees degrees, CwField *T)
{
    const int n_done = (position - 1) / page->n_moves;
    g_autofree char *move =
        cw_tdma_move(system, lines, position - n_done * page->n_moves, degrees, T);
    page->plot->cursor = (double)position / page->n_moves;
    page->text = page->last == page->n_moves
                     ? g_strdup(move)
                     : g_strdup_printf(_("Iteration %d of %d. %s"), n_done + 1,
                                       page->last / page->n_moves, move);
}

static void show_iteration(CwSolverPage *page, CwSolverStudy *study, const CwSolverWish *wish,
                           GCancellable *cancellable)
{
    const CwSystem *system = study->snapshot->system;
    const CwRunner *runner = &cw_runners[wish->runner];
    if (study->laps[wish->runner] == NULL)
        run_lap(study, wish->runner, FALSE, cancellable);
    const CwLap *lap = study->laps[wish->runner];
    if (lap == NULL)
        return;
    if (lap->points->len == 0) {
        page->text = g_strdup(lap->failure);
        return;
    }
    const CwSolverSettings settings = cw_runner_settings(system, runner);
    g_autoptr(CwLines) lines = is_explicit(lap) || lap->failure != NULL
                                   ? NULL
                                   : cw_tdma_find_lines(system->matrix, &settings);
    page->n_moves = lines != NULL ? cw_tdma_count_moves(lines) : 1;
    page->last = page->n_moves * MIN(point_of(lap, G_MAXUINT).iteration, G_MAXINT / page->n_moves);
    page->stride = MAX(point_of(lap, 1).iteration, 1);
    page->plot = plot_lap(system, lap, wish->runner);

    const int position = MIN(wish->position, page->last);
    const gboolean is_move = lines != NULL && position > 0;
    const guint index = (guint)(is_move ? (position - 1) / page->n_moves : position / page->stride);
    g_autoptr(CwField) T = NULL;
    if (!cw_lap_repeat(system, runner, point_of(lap, index).iteration, &T, cancellable))
        return;
    if (is_move) {
        show_move(page, system, lines, position, wish->degrees, T);
    } else {
        page->plot->cursor = point_of(lap, index).iteration;
        page->text = describe_iteration(study->snapshot, lap, wish->runner, index);
    }
    page->shading =
        wish->shows_residual ? shade_residual(system, T) : shade_iterate(study->snapshot, T);
}

static char *name_with_count(const CwLap *lap, int runner)
{
    const CwRunner *entry = &cw_runners[runner];
    g_autofree char *name = entry->solver != NULL
                                ? g_strdup(_(entry->choice.title))
                                : g_strdup_printf(_("Case (%s)"), lap->report.name);
    if (lap->failure != NULL)
        return g_strdup_printf(_("%s: failed"), name);
    return g_strdup_printf(lap->report.converged ? "%s: %d" : "%s: > %d", name,
                           lap->report.n_iterations);
}

static const CwLap *lap_in_race(const CwSolverStudy *study, const CwSolverWish *wish, int runner)
{
    return wish->races[runner] && study->is_timed[runner] ? study->laps[runner] : NULL;
}

static CwPlot *plot_race(const CwSolverStudy *study, const CwSolverWish *wish)
{
    g_autoptr(CwPlot) plot =
        new_plot(wish->is_against_time ? _("time (ms)") : _("iteration"), _("residual"));
    plot->is_whole_x = !wish->is_against_time;
    const CwLap *any = NULL;
    double from = HUGE_VAL;
    double to = 0;
    for (int turn = 1; turn <= CW_N_RUNNERS; turn++) {
        /* The case's solver is often one of the others too, so it comes last, as dots on top. */
        const int i = turn % CW_N_RUNNERS;
        const CwLap *lap = lap_in_race(study, wish, i);
        if (lap == NULL || lap->points->len == 0)
            continue;
        g_autofree char *name = name_with_count(lap, i);
        to = fmax(to, add_lap(plot, lap, i, name, wish->is_against_time));
        from = fmin(from, 1e3 * point_of(lap, 0).seconds);
        any = lap;
    }
    if (any == NULL)
        return NULL;
    /* Slow solvers would press the fast ones against the axis. */
    plot->is_log_x = wish->is_against_time || to > 200;
    if (!wish->is_against_time)
        from = plot->is_log_x ? 1 : 0;
    add_tolerance(plot, study->snapshot->system, any, from,
                  wish->is_against_time ? to : MAX(to, 1));
    return g_steal_pointer(&plot);
}

static char *name_winner(int runner, double score, gboolean is_against_time, const char *unfit)
{
    const char *title = _(cw_runners[runner].choice.title);
    GString *text = g_string_new(NULL);
    if (is_against_time)
        g_string_printf(text, _("Fastest: %s (%s)."), title,
                        cw_typeset_with(1e3 * score, 2, "ms").text);
    else
        g_string_printf(text, _("Fewest iterations: %s (%d)."), title, (int)score);
    g_string_append_c(text, ' ');
    if (*unfit != '\0')
        g_string_append_printf(text, _("Not fit for this matrix: %s."), unfit);
    else
        g_string_append(text, is_against_time
                                  ? _("The legend counts iterations.")
                                  : _("But iterations differ in cost: compare the time."));
    return g_string_free(text, FALSE);
}

static char *explain_race(const CwSolverStudy *study, const CwSolverWish *wish)
{
    g_autoptr(GString) unfit = g_string_new(NULL);
    const char *verdict = _("Choose the runners in the menu above.");
    int winner = -1;
    double best = HUGE_VAL;
    for (int i = 0; i < CW_N_RUNNERS; i++) {
        const CwLap *lap = lap_in_race(study, wish, i);
        if (lap == NULL)
            continue;
        if (is_explicit(lap))
            return g_strdup(
                _("No cells are coupled, so every solver just divides by the diagonal."));
        if (lap->points->len == 0)
            g_string_append_printf(unfit, "%s%s", unfit->len > 0 ? "; " : "",
                                   _(cw_runners[i].choice.title));
        verdict = lap->failure != NULL ? lap->failure : _("No runner reaches the tolerance.");
        if (lap->failure != NULL || !lap->report.converged)
            continue;
        const double score =
            wish->is_against_time ? point_of(lap, G_MAXUINT).seconds : lap->report.n_iterations;
        winner = score < best ? i : winner;
        best = MIN(best, score);
    }
    return winner < 0 ? g_strdup(verdict)
                      : name_winner(winner, best, wish->is_against_time, unfit->str);
}

static void show_race(CwSolverPage *page, CwSolverStudy *study, const CwSolverWish *wish,
                      GCancellable *cancellable)
{
    gboolean has_run = FALSE;
    for (int i = 0; i < CW_N_RUNNERS && !page->is_partial; i++) {
        if (!wish->races[i] || lap_in_race(study, wish, i) != NULL)
            continue;
        page->is_partial = has_run;
        if (has_run)
            page->text = g_strdup_printf(_("Running: %s…"), _(cw_runners[i].choice.title));
        else
            run_lap(study, i, TRUE, cancellable);
        has_run = TRUE;
    }
    page->plot = plot_race(study, wish);
    if (!page->is_partial)
        page->text = explain_race(study, wish);
}

static GPtrArray *list_levels(const CwSystem *system)
{
    GPtrArray *levels = cw_list_aggregates(system->matrix, system->equation->solver.n_coarsest);
    int *cells = cw_new(int, system->mesh->n_cells);
    for (int cell = 0; cell < system->mesh->n_cells; cell++)
        cells[cell] = cell;
    g_ptr_array_insert(levels, 0, cells);
    return levels;
}

static char *explain_level(const int *aggregate, int n_cells, int level, int last)
{
    if (last == 0)
        return g_strdup(_("GAMG makes no coarse level: the cells are too few, or not coupled."));
    if (level == 0)
        return g_strdup_printf(_("Level 0 of %d is the mesh: %d cells. GAMG joins the most "
                                 "strongly coupled in fours."),
                               last, n_cells);
    int n_joined = 0;
    for (int cell = 0; cell < n_cells; cell++)
        n_joined += aggregate[cell] >= 0;
    const int count = cw_count_aggregates(aggregate, n_cells);
    const char *remark = level == last ? _("This level is the coarsest.")
                                       : _("Each area of one colour is one unknown.");
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "Level %d of %d: %d aggregate of about %s cells. %s",
                    "Level %d of %d: %d aggregates of about %s cells. %s", (gulong)count),
        level, last, count, cw_typeset((double)n_joined / MAX(count, 1), 2).text,
        n_joined < n_cells ? _("Blank cells had nothing to join.") : remark);
}

static void show_level(CwSolverPage *page, CwSolverStudy *study, const CwSolverWish *wish)
{
    const CwSystem *system = study->snapshot->system;
    const int n_cells = system->mesh->n_cells;
    if (study->levels == NULL)
        study->levels = list_levels(system);
    page->last = (int)study->levels->len - 1;
    const int level = MIN(wish->position, page->last);
    page->plot = new_plot(_("level"), _("unknowns"));
    page->plot->cursor = level;
    page->plot->x_low = -0.25;
    page->plot->x_high = page->last + 0.25;
    CwCurve *curve = cw_plot_add_curve(page->plot, "", CW_CURVE_MARKED, 0);
    for (int i = 0; i <= page->last; i++)
        cw_curve_add(curve, i, cw_count_aggregates(study->levels->pdata[i], n_cells));
    page->text = explain_level(study->levels->pdata[level], n_cells, level, page->last);
    page->shading = cw_shading_of_aggregates(system, study->levels->pdata[level]);
}

CwSolverPage *cw_solver_page_new(CwSolverStudy *study, const CwSolverWish *wish,
                                 GCancellable *cancellable)
{
    g_autoptr(CwSolverPage) page = g_new0(CwSolverPage, 1);
    page->stride = page->n_moves = 1;
    if (study->snapshot->system == NULL)
        page->text = g_strdup(_("There is no equation to solve until the set-up is complete."));
    else if (wish->mode == CW_SOLVER_ITERATE)
        show_iteration(page, study, wish, cancellable);
    else if (wish->mode == CW_SOLVER_RACE)
        show_race(page, study, wish, cancellable);
    else
        show_level(page, study, wish);
    return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&page);
}
