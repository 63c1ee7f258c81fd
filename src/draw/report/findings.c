#include "draw/report/findings.h"

#include "case/measure/marks.h"
#include "draw/report/lines.h"

CwFindings cw_findings_copy(const CwFindings *findings)
{
    return (CwFindings){findings->study != NULL ? cw_study_ref(findings->study) : NULL,
                        findings->sweep != NULL ? cw_parameter_sweep_ref(findings->sweep) : NULL};
}

void cw_findings_clear(CwFindings *findings)
{
    g_clear_pointer(&findings->study, cw_study_unref);
    g_clear_pointer(&findings->sweep, cw_parameter_sweep_unref);
}

GArray *cw_findings_array_new(void)
{
    GArray *array = g_array_new(FALSE, FALSE, sizeof(CwFindings));
    g_array_set_clear_func(array, (GDestroyNotify)cw_findings_clear);
    return array;
}

static const CwTracks *tracks_of(const CwFindings *findings)
{
    g_assert(findings->study != NULL || findings->sweep != NULL);
    return findings->sweep != NULL ? findings->sweep->tracks : findings->study->series[0].tracks;
}

static gboolean has_moved(const char *id, const GArray *before, const GArray *now)
{
    const char *name = g_str_has_prefix(id, "point/") ? id + strlen("point/") : "";
    const int old = cw_marks_find(before, name);
    const int new = cw_marks_find(now, name);
    return old >= 0 && (new < 0 || cw_vec_distance(g_array_index(before, CwMark, old).at,
                                                   g_array_index(now, CwMark, new).at) > 0);
}

gboolean cw_findings_hold_for(const CwFindings *findings, const CwCase *document)
{
    const CwCase *studied = cw_findings_get_case(findings);
    if (studied == document || !cw_cases_differ_only_in_marks(studied, document))
        return studied == document;
    g_autoptr(GArray) before = cw_case_list_marks(studied, CW_MARK_POINT);
    g_autoptr(GArray) now = cw_case_list_marks(document, CW_MARK_POINT);
    for (guint i = 0; i < tracks_of(findings)->len; i++)
        if (has_moved(cw_tracks_at(tracks_of(findings), i)->reading.id, before, now))
            return FALSE;
    return TRUE;
}

static const char *name_change(const CwFindings *findings)
{
    return findings->sweep != NULL              ? findings->sweep->variable.present.id
           : findings->study->plan.refines_step ? "step"
                                                : "mesh";
}

gboolean cw_findings_are_alike(const CwFindings *a, const CwFindings *b)
{
    gboolean are_alike =
        g_str_equal(name_change(a), name_change(b)) && tracks_of(a)->len == tracks_of(b)->len;
    for (guint i = 0; are_alike && i < tracks_of(a)->len; i++)
        are_alike = g_str_equal(cw_tracks_at(tracks_of(a), i)->reading.id,
                                cw_tracks_at(tracks_of(b), i)->reading.id);
    return are_alike;
}

static void add_heading_cell(CwPage *page, const char *name, const CwReading *reading,
                             CwDegrees degrees)
{
    g_autofree char *label = cw_label_with_unit(name, cw_reading_shown_unit(reading, degrees));
    cw_page_add_cell(page, label);
}

static void begin_levels(CwPage *page, const CwStudy *study)
{
    cw_page_add(page, CW_LINE_COLUMNS, "%s", study->plan.refines_step ? _("Δt (s)") : _("Cells"));
}

static void begin_level(CwPage *page, const CwStudy *study, const CwLevel *level)
{
    cw_page_add(page, CW_LINE_ROW, "%s",
                study->plan.refines_step ? CW_FULL(level->time_step)
                                         : cw_digits(level->n_cells, 9).text);
}

static void add_order(CwPage *page, double order)
{
    cw_page_add_cell(page, isfinite(order) ? cw_digits_as(order, 'f', 2).text : "–");
}

/* Enough to show the first two digits of the band. */
static int count_digits(double value, double band)
{
    const double needed = band > 0 ? floor(log10(fabs(value))) - floor(log10(band)) + 2 : 0;
    return (int)CLAMP(needed, CW_TEMPERATURE_DIGITS, 12);
}

static void write_estimate(CwPage *page, const CwReading *reading, const CwEstimate *estimate,
                           int digits)
{
    const double share = 100 * estimate->band / fabs(estimate->value);
    cw_page_add(page, CW_LINE_TOTAL, "%s\t%s", _("extrapolated"),
                cw_typeset(estimate->extrapolated, digits).text);
    add_order(page, estimate->order);
    /* A share of a temperature would depend on where its scale starts. */
    if (reading->is_temperature || !isfinite(share))
        cw_page_add(page, CW_LINE_TEXT,
                    _("Grid convergence index: <b>±%s</b> about the finest value"),
                    cw_typeset_with(estimate->band, 2, reading->unit).text);
    else
        cw_page_add(page, CW_LINE_TEXT,
                    _("Grid convergence index: <b>%s</b>, or ±%s about the finest value"),
                    cw_typeset_with(share, 2, "%").text,
                    cw_typeset_with(estimate->band, 2, reading->unit).text);
}

static void write_track(CwPage *page, const CwStudy *study, const CwSeries *series,
                        const CwTrack *track, CwDegrees degrees)
{
    const CwReading *reading = &track->reading;
    const CwEstimate estimate =
        cw_study_estimate(study, series, track, study->plan.n_levels, degrees);
    const int digits = count_digits(estimate.value, estimate.band);
    if (study->plan.n_schemes > 1)
        cw_page_add(page, CW_LINE_HEADING, "%s: %s", _(series->scheme->title), reading->label);
    else
        cw_page_add(page, CW_LINE_HEADING, "%s", reading->label);
    begin_levels(page, study);
    add_heading_cell(page, _("value"), reading, degrees);
    cw_page_add_cell(page, _("order"));
    for (int i = 0; i < study->plan.n_levels; i++) {
        const double value = cw_track_value(track, i, degrees);
        const double shown = fabs(value) <= track->rounding ? 0 : value;
        begin_level(page, study, &series->levels[i]);
        cw_page_add_cell(page, cw_typeset_known(shown, digits, "").text);
        add_order(page, cw_study_observed_order(study, series, track, i, degrees));
    }
    if (estimate.band > 0)
        write_estimate(page, reading, &estimate, digits);
    cw_page_add(page, CW_LINE_REMARK, "%s", cw_study_explain(study, series, &estimate));
}

static void write_errors(CwPage *page, const CwStudy *study, const CwSeries *series)
{
    cw_page_add(page, CW_LINE_HEADING, "%s", _(series->scheme->title));
    begin_levels(page, study);
    for (CwNorm norm = 0; norm < CW_N_NORMS; norm++) {
        g_autofree char *label = cw_label_with_unit(cw_norm_title(norm), study->unit);
        cw_page_add_cell(page, label);
        cw_page_add_cell(page, _("order"));
    }
    for (int i = 0; i < study->plan.n_levels; i++) {
        const CwLevel *level = &series->levels[i];
        begin_level(page, study, level);
        for (CwNorm norm = 0; norm < CW_N_NORMS; norm++) {
            cw_page_add_cell(
                page,
                cw_typeset_known(level->error.of[norm], 3, level->is_rounding ? "*" : "").text);
            add_order(page, level->order[norm]);
        }
    }
}

static void write_study(CwPage *page, const CwStudy *study, CwDegrees degrees)
{
    cw_page_add(page, CW_LINE_TITLE, "%s",
                study->plan.refines_step ? _("Convergence in time") : _("Convergence in space"));
    for (int s = 0; s < study->plan.n_schemes; s++) {
        const CwSeries *series = &study->series[s];
        if (series->tracks->len == 0)
            write_errors(page, study, series);
        for (guint t = 0; t < series->tracks->len; t++)
            write_track(page, study, series, cw_tracks_at(series->tracks, t), degrees);
    }
    cw_page_add_notes(page, CW_LINE_REMARK, study->notes, study->document);
}

static void write_sweep(CwPage *page, const CwParameterSweep *sweep, CwDegrees degrees)
{
    const CwReading *varied = &sweep->variable.present;
    g_autofree char *label =
        cw_label_with_unit(varied->label, cw_reading_shown_unit(varied, degrees));
    cw_page_add(page, CW_LINE_TITLE, _("Sweep of %s"), varied->label);
    cw_page_add(page, CW_LINE_COLUMNS, "%s", label);
    for (guint t = 0; t < sweep->tracks->len; t++) {
        const CwReading *reading = &cw_tracks_at(sweep->tracks, t)->reading;
        add_heading_cell(page, reading->label, reading, degrees);
    }
    for (int i = 0; i < (int)sweep->values->len; i++) {
        const double value =
            cw_reading_show(varied, g_array_index(sweep->values, double, i), degrees);
        cw_page_add(page, CW_LINE_ROW, "%s", cw_typeset(value, CW_TEMPERATURE_DIGITS).text);
        for (guint t = 0; t < sweep->tracks->len; t++) {
            const CwTrack *track = cw_tracks_at(sweep->tracks, t);
            const double shown = cw_track_value(track, i, degrees);
            cw_page_add_cell(page, cw_typeset_known(shown, CW_TEMPERATURE_DIGITS, "").text);
        }
    }
    if (!cw_case_is_steady(sweep->document))
        cw_page_add(page, CW_LINE_REMARK, "%s", _("The results are those at the end time."));
    cw_page_add_notes(page, CW_LINE_REMARK, sweep->notes, sweep->document);
}

CwPage *cw_findings_to_page(const CwFindings *findings, CwDegrees degrees)
{
    CwPage *page = cw_page_new_empty();
    if (findings->study != NULL)
        write_study(page, findings->study, degrees);
    else
        write_sweep(page, findings->sweep, degrees);
    return page;
}

GPtrArray *cw_findings_to_plots(const CwFindings *findings, CwDegrees degrees)
{
    if (findings->sweep != NULL)
        return cw_sweep_plots(findings->sweep, degrees);
    GPtrArray *plots = g_ptr_array_new_with_free_func((GDestroyNotify)cw_plot_free);
    for (guint t = 0; t < tracks_of(findings)->len; t++)
        g_ptr_array_add(plots, cw_study_plot_reading(findings->study, t, degrees));
    if (plots->len == 0)
        g_ptr_array_add(plots, cw_study_plot(findings->study, CW_NORM_L2));
    return plots;
}

char *cw_findings_to_csv(const CwFindings *findings, CwDegrees degrees)
{
    if (findings->sweep != NULL)
        return cw_sweep_to_csv(findings->sweep, degrees);
    return tracks_of(findings)->len > 0 ? cw_study_readings_to_csv(findings->study, degrees)
                                        : cw_study_to_csv(findings->study);
}
