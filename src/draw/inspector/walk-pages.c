/* What each stage of a walk says. The working is the inspector's own. */
#include "draw/inspector/page-writer.h"
#include "draw/inspector/walk.h"

typedef struct {
    CwSheetWriter *writer;
    const CwWalk *walk;
    int stage;
    const CwRow *row;
    const CwRowFace *face; /* NULL for a stage without one */
    const CwSheet *whole;  /* the inspector's, for this cell */
} Page;

static void say(const Page *page, const char *markup)
{
    cw_write_markup(page->writer, CW_LINE_TEXT, markup);
}

static void quote_table(const Page *page, const char *heading)
{
    cw_write_quoted_table(page->writer, page->whole, heading);
}

static gboolean is_explicit(const Page *page)
{
    return page->writer->equation->problem->time_scheme->is_explicit;
}

/* The entries that a face's stencil adds to, apart from the diagonal. */
static void write_wide_progress(const Page *page, const double *entries)
{
    CwSheetWriter *writer = page->writer;
    const CwAddressing *at = writer->equation->matrix->addressing;
    const int cell = page->row->cell;
    const double size = page->face->diffusion.conductance;
    for (int k = at->row_start[cell]; k < at->row_start[cell + 1]; k++) {
        const double added =
            cw_face_entry(writer->equation, CW_ALL_TERMS, page->face->face, cell, at->column[k]);
        writer->subject = (CwPick){CW_PICK_CELL, at->column[k]};
        if (at->column[k] != cell && cw_unless_rounding(added, size) != 0)
            cw_write(writer, CW_LINE_ROW, "A[%d, %d]\t<b>%s</b>\t%s", cell, at->column[k],
                     CW_FULL(added),
                     CW_FULL(cw_unless_rounding(entries[k - at->row_start[cell]], size)));
    }
    writer->subject = CW_NO_PICK;
}

static void write_progress(const Page *page)
{
    CwSheetWriter *writer = page->writer;
    const CwAddressing *at = writer->equation->matrix->addressing;
    const int cell = page->row->cell;
    const int start = at->row_start[cell];
    const CwShare share = cw_walk_share(page->walk, page->stage);
    g_autofree double *entries = cw_new(double, at->row_start[cell + 1] - start);
    const double rhs = cw_walk_row_entries(page->walk, page->stage, cell, entries);

    cw_write(writer, CW_LINE_COLUMNS, _("row %d\tthis adds\tso far"), cell);
    cw_write(writer, CW_LINE_ROW, "<i>a</i><sub>P</sub> (%s)\t<b>%s</b>\t%s",
             writer->coefficient_unit, CW_FULL(cw_unless_rounding(share.own, page->row->diagonal)),
             CW_FULL(entries[at->diagonal[cell] - start]));
    if (page->face != NULL && cw_equation_is_wide(writer->equation))
        write_wide_progress(page, entries);
    else if (page->face != NULL && page->face->other >= 0)
        cw_write(writer, CW_LINE_ROW, "A[%d, %d]\t<b>%s</b>\t%s", cell, page->face->other,
                 CW_FULL(share.other),
                 CW_FULL(entries[cw_addressing_find(at, cell, page->face->other) - start]));
    cw_write(writer, CW_LINE_ROW, "<i>b</i> (%s)\t<b>%s</b>\t%s", writer->heat_unit,
             CW_FULL(-share.constant), CW_FULL(rhs));
}

static void write_geometry(const Page *page)
{
    cw_write(page->writer, CW_LINE_HEADING, "%s", _("Geometry"));
    cw_write(
        page->writer, CW_LINE_TEXT,
        cw_equation_is_wide(page->writer->equation)
            ? _("The method balances the heat of this cell, whose volume is <i>V</i> "
                "=\u00a0%s\u00a0m³. "
                "Heat crosses only its faces, and each flux is integrated from a polynomial. Its "
                "row of the matrix is still empty.")
            : _("The method balances the heat of this cell, whose volume is <i>V</i> "
                "=\u00a0%s\u00a0m³. "
                "Heat crosses only its faces, so their areas |<i>S</i>| and the distances "
                "|<i>d</i>| across them are what counts. Its row of the matrix is still empty."),
        CW_FULL(page->writer->equation->problem->volume[page->row->cell]));
    quote_table(page, _("Faces"));
}

/* The inspector's table of the flow, without the other faces. */
static void write_flow(const Page *page)
{
    CwSheet *sheet = page->writer->sheet;
    const guint first = sheet->len;
    cw_write_advection(page->writer, page->row);
    for (guint i = sheet->len; i-- > first;) {
        const CwLine *line = &g_array_index(sheet, CwLine, i);
        if (line->kind == CW_LINE_TEXT ||
            (line->kind == CW_LINE_ROW && line->subject.index != page->face->face))
            g_array_remove_index(sheet, i);
    }
}

static void write_conductance(const Page *page)
{
    const CwSymbols symbols = {page->writer->equation, page->row->cell, page->face, NULL};
    cw_write(page->writer, CW_LINE_REMARK, _("Its coefficient <i>a</i>, in %s:"),
             page->writer->coefficient_unit);
    cw_write_working(page->writer, "{D}*{S}*{delta}", &symbols, page->face->diffusion.conductance);
}

static void finish_face(const Page *page)
{
    const double outflow =
        cw_unless_rounding(page->face->outflow, page->face->diffusion.conductance *
                                                    page->writer->T->values[page->row->cell]);
    if (!cw_equation_is_wide(page->writer->equation))
        write_flow(page);
    write_progress(page);
    cw_write(page->writer, CW_LINE_REMARK,
             outflow == 0  ? _("At the present T, %s crosses here.")
             : outflow > 0 ? _("At the present T, %s leaves here.")
                           : _("At the present T, %s comes in here."),
             cw_typeset_with(fabs(outflow), CW_TABLE_DIGITS, page->writer->heat_unit).text);
}

static void write_wide_face(const Page *page)
{
    CwSheetWriter *writer = page->writer;
    const int face = page->face->face;
    g_autoptr(CwReach) reach = cw_reach_new(writer->equation, (CwPick){CW_PICK_FACE, face});
    if (reach != NULL) {
        say(page, is_explicit(page)
                      ? _("A polynomial is fitted to the old means about the face, so its flux all "
                          "goes to the right side.")
                      : _("A polynomial is fitted to the means about the face. Its flux is linear "
                          "in them, so each gets an entry. At the present T:"));
        cw_write_polynomial(writer, reach->fits[0], cw_flux_temperatures(writer));
    }
    cw_write_wide_flux(writer, face, page->row->cell);
    finish_face(page);
}

static void write_face(const Page *page)
{
    CwSheetWriter *writer = page->writer;
    const CwRowFace *face = page->face;
    cw_write(writer, CW_LINE_HEADING, _("The flux through face %d, to cell %d"), face->face,
             face->other);
    if (cw_equation_is_wide(writer->equation)) {
        write_wide_face(page);
        return;
    }
    cw_write(writer, CW_LINE_TEXT,
             _("Conduction takes "
               "<i>a</i>\u202f(<i>T</i><sub>%d</sub>\u00a0−\u00a0<i>T</i><sub>%d</sub>) "
               "out, and cell %d gains just as much. %s"),
             page->row->cell, face->other, face->other,
             is_explicit(page)
                 ? _("The explicit scheme puts in the old T, so it all goes to the right side.")
                 : _("Both new T are unknown, so their factors go into the matrix."));
    write_conductance(page);
    cw_write_mean(writer, page->row->cell, face);
    if (writer->equation->gradient != NULL)
        cw_write(writer, CW_LINE_TEXT, _("The correction for skew adds <b>%s</b> to <i>b</i>."),
                 CW_FULL(-cw_skew_correction(writer, page->row->cell, face)));
    finish_face(page);
}

static void write_boundary(const Page *page)
{
    CwSheetWriter *writer = page->writer;
    const CwRowFace *face = page->face;
    if (face == NULL) {
        cw_write(writer, CW_LINE_HEADING, "%s", _("Boundary faces"));
        say(page, _("This cell has no boundary face, so no condition enters its row. It feels the "
                    "boundary only through its neighbours."));
        write_progress(page);
        return;
    }
    const CwChoice *choice = &writer->equation->problem->conditions[face->patch].type->choice;
    cw_write(writer, CW_LINE_HEADING, _("Boundary face %d, on %s (%s)"), face->face,
             writer->mesh->patches[face->patch].name, choice->name);
    cw_write(writer, CW_LINE_TEXT, "%s %s",
             _("No cell lies beyond this face, so its condition gives the flux."),
             _(choice->explanation));
    if (cw_equation_is_wide(writer->equation)) {
        write_wide_face(page);
        return;
    }
    if (face->diffusion.flux.own != 0)
        write_conductance(page);
    if (writer->equation->problem->conditions[face->patch].type->spelling.rhs != NULL)
        cw_write(writer, CW_LINE_REMARK, "%s", _("The condition's shares:"));
    cw_write_condition(writer, page->row->cell, face);
    if (is_explicit(page) && face->diffusion.flux.own != 0)
        say(page, _("With the old T put in, it all goes to the right side."));
    finish_face(page);
}

static void write_storage(const Page *page)
{
    cw_write(page->writer, CW_LINE_HEADING, "%s", _("Storage (ddt)"));
    say(page, page->writer->equation->problem->time_scheme->is_steady
                  ? _("In a steady state T no longer changes. All the heat that comes in must "
                      "leave again, and this term adds nothing.")
                  : _("Heat that does not leave stays, and changes T. The unknown new T goes on "
                      "the diagonal, and the known past goes to the right side."));
    cw_write_storage(page->writer, page->row);
    write_progress(page);
}

static void write_sources(const Page *page)
{
    CwSheetWriter *writer = page->writer;
    cw_write(writer, CW_LINE_HEADING, "%s", _("Sources"));
    say(page,
        _("A source makes <i>S</i><sub>C</sub>\u00a0+\u00a0<i>S</i><sub>P</sub>\u202f<i>T</i> "
          "in each unit of volume. What is known goes to the right side, and what is "
          "implicit goes on the diagonal."));
    const guint length = writer->sheet->len;
    cw_write_sources(writer, page->row);
    if (writer->sheet->len == length)
        say(page, _("No source acts in this cell."));
    if (writer->equation->problem->flow != NULL && writer->equation->problem->is_bounded)
        say(page, _("The bounded scheme also takes the net outflow off the diagonal."));
    write_progress(page);
}

static void write_formulas(const Page *page)
{
    g_autoptr(CwSheet) formulas = cw_sheet_formulas(page->whole);
    for (guint i = 0; i < formulas->len; i++)
        cw_write_markup(page->writer, CW_LINE_FORMULA, g_array_index(formulas, CwLine, i).cells[0]);
}

static void write_row(const Page *page)
{
    cw_write(page->writer, CW_LINE_HEADING, "%s", _("The assembled row"));
    cw_write(page->writer, CW_LINE_TEXT,
             _("The shares add up to row %d of <b>A</b>\u202f<b>T</b>\u00a0=\u00a0<b>b</b>. Every "
               "other cell gets its row in the same way. Next takes the step."),
             page->row->cell);
    write_formulas(page);
    quote_table(page, _("Terms"));
}

static void write_solve(const Page *page)
{
    CwSheetWriter *writer = page->writer;
    const GArray *reports = writer->snapshot->reports;
    cw_write(writer, CW_LINE_HEADING, "%s", _("The solve"));
    say(page, is_explicit(page)
                  ? _("No row holds a neighbour's new T. Each cell needs only one division, "
                      "<i>b</i>/<i>a</i><sub>P</sub>.")
                  : _("The row holds the neighbours' new T too, so all rows must be solved "
                      "together. The residual tells how far <b>A</b>\u202f<b>T</b> is from "
                      "<b>b</b>."));
    if (reports == NULL) {
        cw_write(writer, CW_LINE_REMARK, "%s", _("Solving…"));
        return;
    }
    const CwSolveReport *last = &g_array_index(reports, CwSolveReport, reports->len - 1);
    int n_iterations = 0;
    for (guint i = 0; i < reports->len; i++)
        n_iterations += g_array_index(reports, CwSolveReport, i).n_iterations;
    cw_write(writer, CW_LINE_ROW, "%s\t%s", _("solver"), last->name);
    cw_write(writer, CW_LINE_ROW, "%s\t%d", _("unknowns"), writer->mesh->n_cells);
    cw_write(writer, CW_LINE_ROW, "%s\t%d", _("iterations"), n_iterations);
    cw_write(writer, CW_LINE_ROW, "%s\t%s", _("residual before"),
             CW_SHORT(g_array_index(reports, CwSolveReport, 0).initial_residual));
    cw_write(writer, CW_LINE_ROW, "%s\t%s", _("residual after"), CW_SHORT(last->final_residual));
    if (!last->converged)
        say(page, _("The solver did not reach its tolerance."));
    if (reports->len > 1)
        cw_write(writer, CW_LINE_REMARK,
                 _("Parts of the row rest on the latest T, so it was assembled and solved %u "
                   "times. The matrix now shows the last."),
                 reports->len);
}

static void write_result(const Page *page)
{
    CwSheetWriter *writer = page->writer;
    const int cell = page->row->cell;
    const double old = page->walk->ahead->state->T->values[cell];
    cw_write(writer, CW_LINE_HEADING, "%s", _("The new T"));
    if (!writer->snapshot->is_solved) {
        cw_write(writer, CW_LINE_REMARK, "%s", _("Solving…"));
        return;
    }
    cw_write(writer, CW_LINE_TEXT,
             _("T has gone from %s to <b>%s</b>, a change of %s. At the new T the cell's heat "
               "balances, as far as the solver went."),
             cw_typeset_temperature(old, writer->T_unit, writer->degrees).text,
             cw_typeset_temperature(writer->T->values[cell], writer->T_unit, writer->degrees).text,
             cw_typeset_with(writer->T->values[cell] - old, CW_TABLE_DIGITS, writer->T_unit).text);
    quote_table(page, _("Heat balance"));
}

CwSheet *cw_walk_sheet_new(const CwWalk *walk, int stage, CwDegrees degrees)
{
    static void (*const writers[])(const Page *) = {
        [CW_STAGE_GEOMETRY] = write_geometry, [CW_STAGE_FACE] = write_face,
        [CW_STAGE_BOUNDARY] = write_boundary, [CW_STAGE_STORAGE] = write_storage,
        [CW_STAGE_SOURCES] = write_sources,   [CW_STAGE_ROW] = write_row,
        [CW_STAGE_SOLVE] = write_solve,       [CW_STAGE_RESULT] = write_result};
    const CwSnapshot *snapshot = cw_walk_snapshot(walk, stage);
    const CwStage at = cw_walk_stage(walk, stage);
    g_auto(CwSheetWriter) writer = cw_sheet_writer_begin(snapshot, degrees);
    g_autoptr(CwSheet) whole = cw_sheet_new(snapshot, (CwPick){CW_PICK_CELL, walk->cell}, degrees);
    g_autofree CwRow *row = cw_row_new(writer.equation, writer.T, walk->cell);

    Page page = {&writer, walk, stage, row, NULL, whole};
    for (int i = 0; i < row->n_faces; i++)
        if (row->faces[i].face == at.face)
            page.face = &row->faces[i];

    cw_sheet_add_copy(writer.sheet, &g_array_index(whole, CwLine, 0));
    writers[at.kind](&page);
    return g_steal_pointer(&writer.sheet);
}
