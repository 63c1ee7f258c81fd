#include "draw/plot/study-plot.h"

CwPlot *cw_study_plot(const CwStudy *study, CwNorm norm)
{
    g_autofree char *label =
        g_strdup_printf(study->series[0].reference == CW_AGAINST_LEVEL_BEFORE ? _("%s change (%s)")
                                                                              : _("%s error (%s)"),
                        cw_norm_title(norm), *study->unit != '\0' ? study->unit : "1");
    CwPlot *plot = cw_plot_new(study->plan.refines_step ? "Δt (s)" : _("cell size h (m)"), label);
    plot->is_log_x = plot->is_log_y = TRUE;
    for (int s = 0; s < study->plan.n_schemes; s++) {
        const CwSeries *series = &study->series[s];
        CwCurve *curve = cw_plot_add_curve(plot, _(series->scheme->title), CW_CURVE_MARKED, s);
        for (int i = study->plan.n_levels - 1; i >= 0; i--)
            cw_curve_add(curve, cw_study_size(study, &series->levels[i]),
                         series->levels[i].error.of[norm]);
    }
    return plot;
}

static char *label_of(const CwReading *reading, CwDegrees degrees)
{
    return cw_label_with_unit(reading->label, cw_reading_shown_unit(reading, degrees));
}

/* A whole label is too long to stand upright beside a small plot. */
static char *short_label_of(const CwReading *reading, CwDegrees degrees)
{
    const char *unit = cw_reading_shown_unit(reading, degrees);
    return reading->is_temperature ? cw_label_with_unit("T", unit) : g_strdup(unit);
}

CwPlot *cw_study_plot_reading(const CwStudy *study, guint reading, CwDegrees degrees)
{
    const CwReading *what = &cw_tracks_at(study->series[0].tracks, reading)->reading;
    const int n = study->plan.n_levels;
    g_autofree char *label = short_label_of(what, degrees);
    CwPlot *plot = cw_plot_new(study->plan.refines_step ? "Δt (s)" : _("cell size h (m)"), label);
    for (int s = 0; s < study->plan.n_schemes; s++) {
        const CwSeries *series = &study->series[s];
        const CwTrack *track = cw_tracks_at(series->tracks, reading);
        const CwEstimate estimate = cw_study_estimate(study, series, track, n, degrees);
        CwCurve *curve = cw_plot_add_curve(plot, _(series->scheme->title), CW_CURVE_MARKED, s);
        CwCurve *limit = estimate.band > 0
                             ? cw_plot_add_curve(plot, _("extrapolated"), CW_CURVE_DASHED, s)
                             : NULL;
        if (limit != NULL)
            cw_curve_add(limit, 0, estimate.extrapolated);
        for (int i = n - 1; i >= 0; i--) {
            const double size = cw_study_size(study, &series->levels[i]);
            cw_curve_add(curve, size, cw_track_value(track, i, degrees));
            if (limit != NULL)
                cw_curve_add(limit, size, estimate.extrapolated);
        }
    }
    return plot;
}

/* The plot among @plots that has the unit of @reading; a new one if none has. */
static CwPlot *plot_for(GPtrArray *plots, const CwParameterSweep *sweep, const CwReading *reading,
                        CwDegrees degrees)
{
    g_autofree char *y_label = short_label_of(reading, degrees);
    for (guint i = 0; i < plots->len; i++)
        if (g_str_equal(((const CwPlot *)plots->pdata[i])->y_label, y_label))
            return plots->pdata[i];
    g_autofree char *x_label = label_of(&sweep->variable.present, degrees);
    CwPlot *plot = cw_plot_new(x_label, y_label);
    plot->is_log_x = sweep->is_log;
    plot->is_whole_x = sweep->variable.is_count && !sweep->is_log;
    g_ptr_array_add(plots, plot);
    return plot;
}

GPtrArray *cw_sweep_plots(const CwParameterSweep *sweep, CwDegrees degrees)
{
    GPtrArray *plots = g_ptr_array_new_with_free_func((GDestroyNotify)cw_plot_free);
    for (guint t = 0; t < sweep->tracks->len; t++) {
        const CwTrack *track = cw_tracks_at(sweep->tracks, t);
        CwPlot *plot = plot_for(plots, sweep, &track->reading, degrees);
        CwCurve *curve = cw_plot_add_curve(plot, track->reading.label, CW_CURVE_MARKED, (int)t);
        for (int i = 0; i < (int)sweep->values->len; i++) {
            const double x = cw_reading_show(&sweep->variable.present,
                                             g_array_index(sweep->values, double, i), degrees);
            plot->is_log_x = plot->is_log_x && x > 0;
            cw_curve_add(curve, x, cw_track_value(track, i, degrees));
        }
    }
    return plots;
}
