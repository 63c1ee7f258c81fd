#include "draw/plot/study-plot.h"

CwPlot *cw_study_plot(const CwStudy *study, CwNorm norm)
{
    g_autofree char *label =
        g_strdup_printf(study->series[0].reference == CW_AGAINST_LEVEL_BEFORE ? _("%s change (%s)")
                                                                              : _("%s error (%s)"),
                        cw_norm_title(norm), *study->unit != '\0' ? study->unit : "1");
    CwPlot *plot = cw_plot_new(study->plan.refines_step ? "Δt (s)" : "h (m)", label);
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
