/* What a study's levels say about the readings that it follows. */
#include "case/study/study.h"

#include <cellwise/reconstruction.h>

/* What a scheme promises for a smooth problem. */
typedef struct {
    double least, most;
} Orders;

static Orders formal_orders(const CwStudy *study, const CwSeries *series)
{
    const CwHeat *heat = study->document->heat;
    if (study->plan.refines_step) {
        const CwTimeScheme *scheme = (const CwTimeScheme *)series->scheme;
        const gboolean is_off_centre =
            scheme == heat->schemes.time.scheme && heat->schemes.time.parameter < 1;
        const double most = scheme->needs_older || scheme->needs_rate ? 2 : 1;
        return (Orders){scheme->needs_rate && is_off_centre ? 1 : most, most};
    }
    /* Upwinding and limiters are first order, at least in places. A polynomial scheme's heat flows
     * are of high order, but T between the cells' centres need not be. */
    const gboolean is_two_point = series->scheme == cw_study_run_schemes.row(0);
    return (Orders){heat->flow != NULL ? 1 : 2, is_two_point ? 2 : CW_MAX_DEGREE + 1};
}

static gboolean is_too_fast(const CwEstimate *estimate, Orders formal)
{
    return estimate->trend == CW_TREND_CONVERGES && estimate->order > formal.most + 0.5;
}

/* An order above the scheme's often comes of errors that happen to cancel, and makes the band far
 * too narrow. So that is taken from the two finest levels that have a value, at the order given. */
static void widen(CwEstimate *estimate, const CwLevelValue *levels, int n_levels, double order)
{
    CwEstimate assumed = {.trend = CW_TREND_UNKNOWN};
    for (int n = 2; n <= n_levels && assumed.trend == CW_TREND_UNKNOWN; n++)
        assumed = cw_richardson(levels + n_levels - n, n, order, 0);
    estimate->safety_factor = assumed.safety_factor;
    estimate->band = assumed.band;
}

CwEstimate cw_study_estimate(const CwStudy *study, const CwSeries *series, const CwTrack *track,
                             int n_levels, CwDegrees degrees)
{
    CwLevelValue levels[CW_MOST_LEVELS];
    for (int i = 0; i < n_levels; i++)
        levels[i] = (CwLevelValue){cw_study_size(study, &series->levels[i]),
                                   cw_track_value(track, i, degrees)};
    const Orders formal = formal_orders(study, series);
    CwEstimate estimate = cw_richardson(levels, n_levels, formal.least, track->rounding);
    if (is_too_fast(&estimate, formal))
        widen(&estimate, levels, n_levels, formal.most);
    return estimate;
}

double cw_study_observed_order(const CwStudy *study, const CwSeries *series, const CwTrack *track,
                               int level, CwDegrees degrees)
{
    const CwEstimate estimate = cw_study_estimate(study, series, track, level + 1, degrees);
    return estimate.trend == CW_TREND_CONVERGES && isfinite(cw_track_value(track, level, degrees))
               ? estimate.order
               : (double)NAN;
}

static const struct {
    const char *name, *explanation;
} trends[] = {
    [CW_TREND_UNKNOWN] = {"unknown",
                          N_("Fewer than two levels gave a value, so its error is not known.")},
    [CW_TREND_ASSUMED] = {"assumed",
                          N_("Two levels show no order, so it is assumed, and the safety factor "
                             "is 3. Add a level to observe it.")},
    [CW_TREND_CONVERGES] = {"converges",
                            N_("The value converges. The index comes from the three finest levels, "
                               "with a safety factor of 1.25.")},
    [CW_TREND_EXACT] = {"exact", N_("Refining changes the value by no more than rounding, so "
                                    "there is nothing to extrapolate.")},
    [CW_TREND_OSCILLATES] = {"oscillates",
                             N_("The value rises and falls as it settles, so the orders in the "
                                "table mean little. The scheme's own "
                                "is assumed, and the index is at least half of that swing.")},
    [CW_TREND_DIVERGES] = {"diverges",
                           N_("The changes do not shrink, so the value does not converge. The "
                              "levels may be too coarse, or it has no limit, as for the heat flow "
                              "where two fixed temperatures meet.")},
};

const char *cw_trend_name(CwTrend trend)
{
    return trends[trend].name;
}

const char *cw_study_explain(const CwStudy *study, const CwSeries *series,
                             const CwEstimate *estimate)
{
    const Orders formal = formal_orders(study, series);
    if (is_too_fast(estimate, formal))
        return _("The value converges faster than the scheme promises. That may be chance, so "
                 "the index takes the scheme's order and a safety factor of 3; add a level to see "
                 "whether the order stays.");
    if (estimate->trend == CW_TREND_CONVERGES && estimate->order < 0.7 * formal.least)
        return _("The value converges more slowly than the scheme promises, as on coarse levels "
                 "or near a sharp corner. The index has a safety factor of 1.25; add a level to "
                 "see whether the order stays.");
    return _(trends[estimate->trend].explanation);
}

static void add_row(GString *csv, const CwStudy *study, const CwSeries *series,
                    const CwTrack *track, int index, CwDegrees degrees)
{
    const CwLevel *level = &series->levels[index];
    const double value = cw_track_value(track, index, degrees);
    const CwEstimate estimate =
        cw_study_estimate(study, series, track, isfinite(value) ? index + 1 : 0, degrees);
    cw_csv_add_reading(csv, &track->reading, degrees);
    cw_csv_add_text(csv, series->scheme->name);
    const double numbers[] = {level->n_cells, level->h,       level->time_step,
                              value,          estimate.order, estimate.extrapolated,
                              estimate.band};
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        cw_csv_add_number(csv, numbers[i]);
    cw_csv_add_text(csv, cw_trend_name(estimate.trend));
    g_string_append_c(csv, '\n');
}

char *cw_study_readings_to_csv(const CwStudy *study, CwDegrees degrees)
{
    GString *csv =
        g_string_new("reading,scheme,cells,h,deltaT,value,order,extrapolated,band,trend\n");
    for (int s = 0; s < study->plan.n_schemes; s++) {
        const CwSeries *series = &study->series[s];
        for (guint t = 0; t < series->tracks->len; t++)
            for (int i = 0; i < study->plan.n_levels; i++)
                add_row(csv, study, series, cw_tracks_at(series->tracks, t), i, degrees);
    }
    return g_string_free(csv, FALSE);
}
