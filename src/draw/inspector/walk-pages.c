/* What each stage of a walk says. The working is the inspector's own. */
#include "draw/inspector/page-writer.h"
#include "draw/inspector/walk.h"

typedef struct {
    CwPageWriter *writer;
    const CwWalk *walk;
    int stage;
    const CwRow *row;
    const CwRowFace *face; /* NULL for a stage without one */
    const CwPage *whole;   /* the inspector's, for this cell */
} Stop;

static void say(const Stop *stop, const char *markup)
{
    cw_write_markup(stop->writer, CW_LINE_TEXT, markup);
}

static void quote_table(const Stop *stop, const char *heading)
{
    cw_write_quoted_table(stop->writer, stop->whole, heading);
}

static gboolean is_explicit(const Stop *stop)
{
    return stop->writer->system->equation->time_scheme->is_explicit;
}

/* The entries that a face's stencil adds to, apart from the diagonal. */
static void write_fitted_progress(const Stop *stop, const double *entries)
{
    CwPageWriter *writer = stop->writer;
    const CwAddressing *at = writer->system->matrix->addressing;
    const int cell = stop->row->cell;
    const double size = stop->face->diffusion.conductance;
    for (int k = at->row_start[cell]; k < at->row_start[cell + 1]; k++) {
        const double added =
            cw_face_entry(writer->system, CW_ALL_TERMS, stop->face->face, cell, at->column[k]);
        writer->subject = (CwPick){CW_PICK_CELL, at->column[k]};
        if (at->column[k] != cell && cw_unless_rounding(added, size) != 0)
            cw_write(writer, CW_LINE_ROW, "A[%d, %d]\t<b>%s</b>\t%s", cell, at->column[k],
                     CW_FULL(added),
                     CW_FULL(cw_unless_rounding(entries[k - at->row_start[cell]], size)));
    }
    writer->subject = CW_NO_PICK;
}

static void write_progress(const Stop *stop)
{
    CwPageWriter *writer = stop->writer;
    const CwAddressing *at = writer->system->matrix->addressing;
    const int cell = stop->row->cell;
    const int start = at->row_start[cell];
    const CwShare share = cw_walk_share(stop->walk, stop->stage);
    g_autofree double *entries = cw_new(double, at->row_start[cell + 1] - start);
    const double rhs =
        cw_walk_row_entries_from(stop->walk, stop->stage, cell, writer->zero, entries);
    const double added =
        writer->zero == 0
            ? -share.constant
            : cw_unless_rounding(rhs - cw_walk_row_entries_from(stop->walk, stop->stage - 1, cell,
                                                                writer->zero, NULL),
                                 writer->zero * stop->row->diagonal);

    cw_write(writer, CW_LINE_COLUMNS, _("row %d\tthis adds\tso far"), cell);
    cw_write(writer, CW_LINE_ROW, "<i>a</i><sub>P</sub> (%s)\t<b>%s</b>\t%s",
             writer->coefficient_unit, CW_FULL(cw_unless_rounding(share.own, stop->row->diagonal)),
             CW_FULL(entries[at->diagonal[cell] - start]));
    if (stop->face != NULL && cw_equation_is_wide(writer->system->equation))
        write_fitted_progress(stop, entries);
    else if (stop->face != NULL && stop->face->other >= 0)
        cw_write(writer, CW_LINE_ROW, "A[%d, %d]\t<b>%s</b>\t%s", cell, stop->face->other,
                 CW_FULL(share.other),
                 CW_FULL(entries[cw_addressing_find(at, cell, stop->face->other) - start]));
    cw_write(writer, CW_LINE_ROW, "<i>b</i> (%s)\t<b>%s</b>\t%s", writer->heat_unit, CW_FULL(added),
             CW_FULL(rhs));
}

static void write_geometry(const Stop *stop)
{
    cw_write(stop->writer, CW_LINE_HEADING, "%s", _("Geometry"));
    cw_write(
        stop->writer, CW_LINE_TEXT,
        cw_system_is_polynomial(stop->writer->system)
            ? _("The method balances the heat of this cell, whose volume is <i>V</i> "
                "=\u00a0%s\u00a0m³. "
                "Heat crosses only its faces, and each flux is integrated from a polynomial. Its "
                "row of the matrix is still empty.")
            : _("The method balances the heat of this cell, whose volume is <i>V</i> "
                "=\u00a0%s\u00a0m³. "
                "Heat crosses only its faces, so their areas |<i>S</i>| and the distances "
                "|<i>d</i>| across them are what counts. Its row of the matrix is still empty."),
        CW_FULL(stop->writer->system->equation->volume[stop->row->cell]));
    quote_table(stop, _("Faces"));
}

/* The inspector's table of the flow, without the other faces. */
static void write_flow(const Stop *stop)
{
    CwPage *page = stop->writer->page;
    const guint first = page->len;
    cw_write_advection(stop->writer, stop->row);
    for (guint i = page->len; i-- > first;) {
        const CwLine *line = &g_array_index(page, CwLine, i);
        if (line->kind == CW_LINE_TEXT ||
            (line->kind == CW_LINE_ROW && line->subject.index != stop->face->face))
            g_array_remove_index(page, i);
    }
}

static void write_conductance(const Stop *stop)
{
    const CwSymbols symbols = {stop->writer->system, stop->row->cell, stop->face, NULL};
    cw_write(stop->writer, CW_LINE_REMARK, _("Its coefficient <i>a</i>, in %s:"),
             stop->writer->coefficient_unit);
    cw_write_working(stop->writer, "{D}*{S}*{delta}", &symbols, stop->face->diffusion.conductance);
}

static void finish_face(const Stop *stop)
{
    const double outflow = cw_shown_outflow(stop->writer, stop->face);
    if (!cw_system_is_polynomial(stop->writer->system))
        write_flow(stop);
    write_progress(stop);
    cw_write(stop->writer, CW_LINE_REMARK,
             outflow == 0  ? _("At the present T, %s crosses here.")
             : outflow > 0 ? _("At the present T, %s leaves here.")
                           : _("At the present T, %s comes in here."),
             cw_typeset_with(fabs(outflow), CW_TABLE_DIGITS, stop->writer->heat_unit).text);
}

static void write_fitted_face(const Stop *stop)
{
    CwPageWriter *writer = stop->writer;
    const int face = stop->face->face;
    g_autoptr(CwStencilExtent) extent = cw_extent_new(writer->system, (CwPick){CW_PICK_FACE, face});
    if (extent != NULL) {
        say(stop, is_explicit(stop)
                      ? _("A polynomial is fitted to the old means about the face, so its flux all "
                          "goes to the right side.")
                      : _("A polynomial is fitted to the means about the face. Its flux is linear "
                          "in them, so each gets an entry. At the present T:"));
        cw_write_polynomial(writer, extent->fits[0], cw_flux_field(writer)->values);
    }
    cw_write_polynomial_flux(writer, face, stop->row->cell);
    finish_face(stop);
}

static void write_face(const Stop *stop)
{
    CwPageWriter *writer = stop->writer;
    const CwRowFace *face = stop->face;
    cw_write(writer, CW_LINE_HEADING, _("The flux through face %d, to cell %d"), face->face,
             face->other);
    if (cw_system_is_polynomial(writer->system)) {
        write_fitted_face(stop);
        return;
    }
    cw_write(writer, CW_LINE_TEXT,
             _("Conduction takes "
               "<i>a</i>\u202f(<i>T</i><sub>%d</sub>\u00a0−\u00a0<i>T</i><sub>%d</sub>) "
               "out, and cell %d gains just as much. %s"),
             stop->row->cell, face->other, face->other,
             is_explicit(stop)
                 ? _("The explicit scheme puts in the old T, so it all goes to the right side.")
                 : _("Both new T are unknown, so their factors go into the matrix."));
    write_conductance(stop);
    cw_write_mean(writer, stop->row->cell, face);
    if (writer->system->gradient != NULL)
        cw_write(writer, CW_LINE_TEXT,
                 _("The non-orthogonal correction adds <b>%s</b> to <i>b</i>."),
                 CW_FULL(-cw_non_orthogonal_share(writer, stop->row->cell, face)));
    finish_face(stop);
}

static void write_boundary(const Stop *stop)
{
    CwPageWriter *writer = stop->writer;
    const CwRowFace *face = stop->face;
    if (face == NULL) {
        cw_write(writer, CW_LINE_HEADING, "%s", _("Boundary faces"));
        say(stop, _("This cell has no boundary face, so no condition enters its row. It feels the "
                    "boundary only through its neighbours."));
        write_progress(stop);
        return;
    }
    const CwEquation *equation = writer->system->equation;
    const CwChoice *choice =
        cw_name_condition(equation, equation->conditions[face->patch].type, face->patch);
    cw_write(writer, CW_LINE_HEADING, _("Boundary face %d, on %s (%s)"), face->face,
             writer->mesh->patches[face->patch].name, choice->name);
    cw_write(writer, CW_LINE_TEXT, "%s %s",
             _("No cell lies beyond this face, so its condition gives the flux."),
             _(choice->explanation));
    if (cw_system_is_polynomial(writer->system)) {
        write_fitted_face(stop);
        return;
    }
    if (face->diffusion.flux.own != 0)
        write_conductance(stop);
    if (writer->system->equation->conditions[face->patch].type->text.rhs != NULL)
        cw_write(writer, CW_LINE_REMARK, "%s", _("The condition's shares:"));
    cw_write_condition(writer, stop->row->cell, face);
    if (is_explicit(stop) && face->diffusion.flux.own != 0)
        say(stop, _("With the old T put in, it all goes to the right side."));
    finish_face(stop);
}

static void write_storage(const Stop *stop)
{
    cw_write(stop->writer, CW_LINE_HEADING, "%s", _("Storage (ddt)"));
    say(stop, stop->writer->system->equation->time_scheme->is_steady
                  ? _("In a steady state T no longer changes. All the heat that comes in must "
                      "leave again, and this term adds nothing.")
                  : _("Heat that does not leave stays, and changes T. The unknown new T goes on "
                      "the diagonal, and the known past goes to the right side."));
    cw_write_storage(stop->writer, stop->row);
    write_progress(stop);
}

static void write_sources(const Stop *stop)
{
    CwPageWriter *writer = stop->writer;
    cw_write(writer, CW_LINE_HEADING, "%s", _("Sources"));
    say(stop,
        _("A source makes <i>S</i><sub>C</sub>\u00a0+\u00a0<i>S</i><sub>P</sub>\u202f<i>T</i> "
          "in each unit of volume. What is known goes to the right side, and what is "
          "implicit goes on the diagonal."));
    const guint length = writer->page->len;
    cw_write_sources(writer, stop->row);
    if (writer->page->len == length)
        say(stop, _("No source acts in this cell."));
    if (writer->system->equation->flow != NULL && writer->system->equation->div->method.is_bounded)
        say(stop, _("The bounded scheme also takes the net outflow off the diagonal."));
    write_progress(stop);
}

static void write_formulas(const Stop *stop)
{
    g_autoptr(CwPage) formulas = cw_page_formulas(stop->whole);
    for (guint i = 0; i < formulas->len; i++)
        cw_write_markup(stop->writer, CW_LINE_FORMULA, g_array_index(formulas, CwLine, i).cells[0]);
}

static void write_row(const Stop *stop)
{
    cw_write(stop->writer, CW_LINE_HEADING, "%s", _("The assembled row"));
    cw_write(stop->writer, CW_LINE_TEXT,
             _("The shares add up to row %d of <b>A</b>\u202f<b>T</b>\u00a0=\u00a0<b>b</b>. Every "
               "other cell gets its row in the same way. Next takes the step."),
             stop->row->cell);
    write_formulas(stop);
    quote_table(stop, _("Terms"));
}

static void write_solve(const Stop *stop)
{
    CwPageWriter *writer = stop->writer;
    const GArray *reports = writer->snapshot->reports;
    cw_write(writer, CW_LINE_HEADING, "%s", _("The solve"));
    say(stop, is_explicit(stop)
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
        say(stop, _("The solver did not reach its tolerance."));
    if (reports->len > 1)
        cw_write(writer, CW_LINE_REMARK,
                 _("Parts of the row rest on the latest T, so it was assembled and solved %u "
                   "times. The matrix now shows the last."),
                 reports->len);
    g_autofree CwRow *row = cw_row_new(writer->system, writer->T, stop->row->cell);
    cw_write_wall_sweeps(writer, row);
}

static void write_result(const Stop *stop)
{
    CwPageWriter *writer = stop->writer;
    const int cell = stop->row->cell;
    const double old = cw_snapshot_get_unknown(stop->walk->ahead)->values[cell];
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
    quote_table(stop, cw_balance_title(writer));
}

CwPage *cw_walk_page_new(const CwWalk *walk, int stage, CwDegrees degrees)
{
    static void (*const writers[])(const Stop *) = {
        [CW_STAGE_GEOMETRY] = write_geometry, [CW_STAGE_FACE] = write_face,
        [CW_STAGE_BOUNDARY] = write_boundary, [CW_STAGE_STORAGE] = write_storage,
        [CW_STAGE_SOURCES] = write_sources,   [CW_STAGE_ROW] = write_row,
        [CW_STAGE_SOLVE] = write_solve,       [CW_STAGE_RESULT] = write_result};
    const CwSnapshot *snapshot = cw_walk_snapshot(walk, stage);
    const CwStage at = cw_walk_stage(walk, stage);
    g_auto(CwPageWriter) writer = cw_page_writer_begin(snapshot, degrees);
    g_autoptr(CwPage) whole = cw_page_new(snapshot, (CwPick){CW_PICK_CELL, walk->cell}, degrees);
    g_autofree CwRow *row = cw_row_new(writer.system, writer.T, walk->cell);

    Stop stop = {&writer, walk, stage, row, NULL, whole};
    for (int i = 0; i < row->n_faces; i++)
        if (row->faces[i].face == at.face)
            stop.face = &row->faces[i];

    cw_page_add_copy(writer.page, &g_array_index(whole, CwLine, 0));
    writers[at.kind](&stop);
    return g_steal_pointer(&writer.page);
}
