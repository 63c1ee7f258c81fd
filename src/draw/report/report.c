#include "draw/report/report.h"

#include "draw/gauges.h"
#include "draw/inspector/coefficient-table.h"
#include "draw/inspector/stencil-picture.h"
#include "draw/report/lines.h"
#include "draw/report/paper.h"

enum {
    MOST_LABELLED_CELLS = 150,
    MOST_TABULATED_CELLS = 100,
    MOST_NEIGHBOURS = 4,
    FIGURE_HEIGHT = 460,
    STRIP_HEIGHT = 200
};

CwReport *cw_report_new(void)
{
    CwReport *report = g_new0(CwReport, 1);
    report->step = CW_TO_THE_END;
    report->cells = g_array_new(FALSE, FALSE, sizeof(int));
    report->findings = cw_findings_array_new();
    return report;
}

void cw_report_free(CwReport *report)
{
    g_clear_pointer(&report->document, cw_case_unref);
    g_array_unref(report->cells);
    g_array_unref(report->findings);
    g_free(report->title);
    g_free(report->author);
    g_free(report);
}

static gboolean add_cells(CwReport *report, const char *range, GError **error)
{
    const int last_cell = report->document->mesh->n_cells - 1;
    g_auto(GStrv) ends = g_strsplit(range, "-", 2);
    gint64 first = 0;
    gint64 last = 0;
    if (!g_ascii_string_to_signed(ends[0], 10, 0, last_cell, &first, NULL) ||
        !g_ascii_string_to_signed(ends[ends[1] != NULL], 10, first, last_cell, &last, NULL))
        return cw_fail(error, CW_NOWHERE, _("There is no cell '%s'; choose from 0 to %d."), range,
                       last_cell);
    if (report->cells->len + last - first >= CW_MOST_REPORTED_CELLS)
        return cw_fail(error, CW_NOWHERE, _("A report shows at most %d cells."),
                       CW_MOST_REPORTED_CELLS);
    for (int cell = (int)first; cell <= last; cell++)
        g_array_append_val(report->cells, cell);
    return TRUE;
}

gboolean cw_report_set_cells(CwReport *report, const char *list, GError **error)
{
    g_auto(GStrv) ranges = g_strsplit_set(list, ",; ", -1);
    g_array_set_size(report->cells, 0);
    for (int i = 0; ranges[i] != NULL; i++)
        if (*ranges[i] != '\0' && !add_cells(report, ranges[i], error))
            return FALSE;
    return TRUE;
}

gboolean cw_report_check_path(const char *path, GError **error)
{
    return g_regex_match_simple("\\.pdf$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0) ||
           cw_fail(error, (CwPlace){path, 0}, _("a report is a PDF file; end its name in .pdf"));
}

/* What the sections are written from. */
typedef struct {
    const CwReport *report;
    CwPaper *paper;
    const CwSnapshot *snapshot;
    const CwScene *scene;
    const CwShading *temperature;
} Writer;

/* Takes over @text. */
static void add_text(const Writer *writer, CwPage *text)
{
    cw_paper_add_text(writer->paper, text);
    g_array_unref(text);
}

static void add_section(const Writer *writer, const char *title, CwPage *text)
{
    cw_paper_begin_section(writer->paper, title);
    add_text(writer, text);
}

static void add_figure(const Writer *writer, CwPaintFunc paint, gpointer data, CwPoint size,
                       const char *caption)
{
    const CwFigure figure = {paint, data, cw_theme_new(FALSE), size.x, size.y, 1};
    cw_paper_add_figure(writer->paper, &figure, caption);
}

/* With the case's points and lines, unless their names could cover a cell's T. */
static void paint_mesh(gpointer data, CwCanvas *canvas)
{
    CwMeshPicture *picture = data;
    g_auto(CwGauges) gauges = cw_gauges_new(picture->document->mesh);
    cw_mesh_picture_paint(picture, canvas);
    if (!picture->look.has_cell_values)
        cw_gauges_paint(&gauges, picture, canvas);
}

/* Found by a trial, since a few values alone would look as if they had been singled out. */
static gboolean has_room_for_values(CwMeshPicture *picture, CwPoint size)
{
    const CwFigure trial = {paint_mesh, picture, cw_theme_new(FALSE), size.x, size.y, 1};
    cairo_surface_destroy(cw_figure_to_image(&trial));
    return !picture->hides_labels;
}

/* The bare mesh with its names and numbers, or else T on it. */
static void add_mesh_figure(const Writer *writer, gboolean shows_T, const char *caption)
{
    const CwTheme theme = cw_theme_new(FALSE);
    const CwSnapshot *snapshot = writer->snapshot;
    const gboolean is_small = snapshot->source->mesh->n_cells <= MOST_LABELLED_CELLS;
    const CwShading blank = {0};
    g_auto(CwMeshPicture) picture = {
        .document = snapshot->source,
        .time = snapshot->state->time,
        .scene = writer->scene,
        .shading = shows_T ? writer->temperature : &blank,
        .snapshot = shows_T ? snapshot : NULL,
        .look = shows_T ? writer->report->look : (CwLook){0},
        .camera = cw_camera_home(writer->scene),
        .show = CW_SHOW_LEGEND |
                (shows_T ? 0 : CW_SHOW_PATCHES | (is_small ? CW_SHOW_CELL_NUMBERS : 0)),
        .selected = CW_NO_PICK,
        .degrees = writer->report->degrees};
    picture.look.has_cell_values |= shows_T && is_small && writer->scene->is_flat;
    const gboolean is_strip = !shows_T && snapshot->source->mesh->n_dimensions == 1;
    const double height = cw_mesh_picture_fit_size(&picture, &theme, CW_PAPER_TEXT_WIDTH).y;
    const CwPoint size = {CW_PAPER_TEXT_WIDTH,
                          MIN(height, is_strip ? STRIP_HEIGHT : FIGURE_HEIGHT)};
    if (picture.look.has_cell_values)
        picture.look.has_cell_values = has_room_for_values(&picture, size);
    add_figure(writer, paint_mesh, &picture, size, caption);
}

static void add_results(const Writer *writer)
{
    const CwState *state = writer->snapshot->state;
    g_autoptr(CwReadings) readings = cw_measure_all(writer->snapshot, writer->report->degrees);
    g_autofree char *caption =
        cw_case_is_steady(writer->snapshot->source)
            ? g_strdup(_("The steady temperature."))
            : g_strdup_printf(_("The temperature at t = %s s, after step %d."),
                              cw_typeset(state->time, CW_TEMPERATURE_DIGITS).text, state->step);
    cw_paper_begin_section(writer->paper, _("Results"));
    add_mesh_figure(writer, TRUE, caption);
    add_text(writer, cw_report_list_results(writer->snapshot->document, readings));
    add_section(writer, _("Heat balance"), cw_report_list_balance(readings));
}

static void add_warnings(const Writer *writer, const CwNotes *of_the_run)
{
    const CwCase *document = writer->snapshot->document;
    g_autoptr(CwNotes) warnings =
        cw_snapshot_list_warnings(writer->snapshot, writer->report->degrees);
    cw_notes_extend(warnings, of_the_run);
    cw_notes_extend(warnings, document->cautions);
    CwPage *text = cw_page_new_empty();
    cw_page_add_notes(text, CW_LINE_TEXT, warnings, document);
    if (warnings->len == 0)
        cw_page_add(text, CW_LINE_TEXT, "%s", _("There are none."));
    add_section(writer, _("Warnings"), text);
}

static void add_coefficients(const Writer *writer)
{
    if (writer->snapshot->source->mesh->n_cells > MOST_TABULATED_CELLS)
        return;
    g_autoptr(CwCoefficientTable) table =
        cw_coefficient_table_new(writer->snapshot, writer->report->degrees, MOST_NEIGHBOURS);
    add_section(writer, _("Coefficients"), cw_coefficient_table_to_page(table));
}

static void paint_stencil(gpointer picture, CwCanvas *canvas)
{
    cw_stencil_picture_paint(picture, canvas);
}

/* The inspector's page, with the stencil before it. */
static void add_cell(const Writer *writer, int cell)
{
    const CwPick pick = {CW_PICK_CELL, cell};
    CwPage *text = cw_page_of_equation(writer->snapshot, cell, writer->report->degrees,
                                       writer->report->notation);
    CwStencilPicture stencil = {writer->scene, writer->temperature, pick, CW_NO_PICK, NULL};
    g_autofree char *title = g_strdup_printf(_("The equation of cell %d"), cell);
    const double height = writer->snapshot->source->mesh->n_dimensions == 1 ? 130 : 220;
    cw_paper_begin_section(writer->paper, title);
    add_figure(writer, paint_stencil, &stencil, (CwPoint){480, height}, NULL);
    add_text(writer, text);
    cw_stencil_picture_clear(&stencil);
}

static void paint_plot(gpointer plot, CwCanvas *canvas)
{
    cw_plot_paint(plot, canvas);
}

static void add_findings(const Writer *writer, const CwFindings *findings)
{
    g_autoptr(GPtrArray) plots = cw_findings_to_plots(findings, writer->report->degrees);
    CwPage *text = cw_findings_to_page(findings, writer->report->degrees);
    g_autofree char *title = NULL;
    pango_parse_markup(g_array_index(text, CwLine, 0).cells[0], -1, 0, NULL, &title, NULL, NULL);
    add_section(writer, title, g_array_remove_index(text, 0));
    const CwTracks *tracks = findings->study != NULL ? findings->study->series[0].tracks : NULL;
    for (guint i = 0; i < plots->len; i++) {
        g_autofree char *caption =
            tracks != NULL && tracks->len > 0
                ? g_strdup_printf("%s: %s.", title, cw_tracks_at(tracks, i)->reading.label)
                : g_strconcat(title, ".", NULL);
        add_figure(writer, paint_plot, plots->pdata[i], (CwPoint){560, 280}, caption);
    }
}

static void write_sections(const Writer *writer, const CwNotes *notes, GCancellable *cancellable)
{
    const CwReport *report = writer->report;
    add_section(writer, _("The problem"),
                cw_report_state_problem(writer->snapshot, report->degrees));
    add_section(writer, _("Mesh"), cw_report_describe_mesh(report->document));
    add_mesh_figure(writer, FALSE, _("The mesh and its patches."));
    add_section(writer, _("Schemes and solver"), cw_report_describe_method(writer->snapshot));
    add_results(writer);
    add_warnings(writer, notes);
    add_coefficients(writer);
    for (guint i = 0; i < report->cells->len && !g_cancellable_is_cancelled(cancellable); i++)
        add_cell(writer, g_array_index(report->cells, int, i));
    for (guint i = 0; i < report->findings->len; i++)
        add_findings(writer, &g_array_index(report->findings, CwFindings, i));
}

/* The window's scale also spans the start, so that it stands still in time. One figure need not. */
static void fit_range(CwShading *shading)
{
    double low = 0;
    double high = 0;
    cw_field_range(shading->field, &low, &high);
    if (high - low > 1e-3 * (shading->high - shading->low)) {
        shading->low = low;
        shading->high = high;
    }
}

gboolean cw_report_save(const CwReport *report, const char *path, GCancellable *cancellable,
                        GError **error)
{
    g_autoptr(CwNotes) notes = cw_notes_new();
    if (!cw_report_check_path(path, error) || !cw_case_check_solvable(report->document, error))
        return FALSE;
    g_autoptr(CwSnapshot) snapshot =
        cw_case_solve(report->document, report->step, notes, cancellable, error);
    if (snapshot == NULL)
        return FALSE;
    const gboolean has_title = report->title != NULL && *report->title != '\0';
    g_autoptr(CwPaper) paper = cw_paper_new(has_title ? report->title : report->document->title,
                                            report->author != NULL ? report->author : "");
    g_autoptr(CwScene) scene = cw_scene_new(report->document->mesh);
    g_auto(CwShading) temperature = cw_shading_of_temperature(snapshot);
    fit_range(&temperature);
    cw_shading_set_degrees(&temperature, report->degrees);
    write_sections(&(Writer){report, paper, snapshot, scene, &temperature}, notes, cancellable);
    return !g_cancellable_set_error_if_cancelled(cancellable, error) &&
           cw_paper_save(paper, path, error);
}
