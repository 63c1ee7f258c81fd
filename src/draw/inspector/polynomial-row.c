/* A cell's row under the polynomial scheme. */
#include "draw/inspector/page-writer.h"
#include "draw/inspector/walk.h"

void cw_write_matrix_row(CwPageWriter *writer, const CwRow *row)
{
    const CwMatrix *matrix = writer->system->matrix;
    const CwAddressing *at = matrix->addressing;
    g_autoptr(GString) numbers = g_string_new(NULL);
    g_string_printf(numbers, "%s\u202f<i>T</i><sub>%d</sub>", CW_FULL(row->diagonal), row->cell);
    for (int k = at->row_start[row->cell]; k < at->row_start[row->cell + 1]; k++)
        if (at->column[k] != row->cell && cw_unless_rounding(matrix->values[k], row->diagonal) != 0)
            g_string_append_printf(numbers,
                                   " <a href='cell:%d'>%s\u00a0%s\u202f<i>T</i><sub>%d</sub></a>",
                                   at->column[k], matrix->values[k] > 0 ? "+" : "−",
                                   CW_FULL(fabs(matrix->values[k])), at->column[k]);
    g_string_append_printf(numbers, " =\u00a0%s",
                           CW_FULL(cw_shown_rhs(writer, CW_ALL_TERMS, row->cell)));
    cw_write_markup(writer, CW_LINE_FORMULA, numbers->str);
}

void cw_write_polynomial_equation(CwPageWriter *writer, const CwRow *row)
{
    const gboolean is_explicit = writer->system->equation->time_scheme->is_explicit;
    cw_write_which_step(writer);
    cw_write(
        writer, CW_LINE_FORMULA,
        is_explicit
            ? "<i>a</i><sub>P</sub>\u202f<i>T</i><sub>%d</sub> =\u00a0<i>b</i>"
            : "<i>a</i><sub>P</sub>\u202f<i>T</i><sub>%d</sub> + "
              "Σ<sub>j</sub>\u202f<i>A</i><sub>j</sub>\u202f<i>T</i><sub>j</sub> =\u00a0<i>b</i>",
        row->cell);
    cw_write_matrix_row(writer, row);
    cw_write(
        writer, CW_LINE_REMARK, "%s",
        is_explicit
            ? _("Each T is a cell's mean. The old means in the faces' stencils are all in b.")
            : _("Each T is a cell's mean. The row holds every cell that one of the faces uses."));
}

void cw_write_polynomial_faces(CwPageWriter *writer, const CwRow *row)
{
    const CwPolynomialScheme *scheme = writer->system->equation->polynomial;
    cw_write(writer, CW_LINE_COLUMNS, "%s\t%s\t%s <i>a</i><sub>P</sub>\n(%s)\t%s\n(%s)", _("face"),
             _("cells"), _("adds to"), writer->coefficient_unit, _("heat out"), writer->heat_unit);
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++) {
        const double size = face->diffusion.conductance;
        writer->subject = (CwPick){CW_PICK_FACE, face->face};
        cw_write(writer, CW_LINE_ROW, "<a href='face:%d'>%d</a>\t%d\t%s\t%s", face->face,
                 face->face, scheme->faces[face->face].n,
                 CW_SHORT(cw_unless_rounding(face->flux.own, size)),
                 CW_SHORT(cw_shown_outflow(writer, face)));
    }
    writer->subject = CW_NO_PICK;
    cw_write(writer, CW_LINE_REMARK, "%s",
             _("Each flux is integrated from a polynomial. Pick a face to see it."));
}

CwPage *cw_page_of_entries(const CwSnapshot *snapshot, const CwWalk *walk, int stage, int row)
{
    g_auto(CwPageWriter) writer = cw_page_writer_begin(snapshot, CW_KELVIN);
    const CwAddressing *at = snapshot->system->matrix->addressing;
    const int start = at->row_start[row];
    g_autofree double *entries = cw_new(double, at->row_start[row + 1] - start);
    if (walk != NULL)
        cw_walk_row_entries(walk, stage, row, entries);
    else
        cw_row_entries(snapshot->system, CW_ALL_TERMS, row, entries);

    cw_write(&writer, CW_LINE_TITLE, "%d", row);
    cw_write(&writer, CW_LINE_COLUMNS, _("in row %d\tcolumn\tvalue"), row);
    for (int k = start; k < at->row_start[row + 1]; k++) {
        writer.subject = (CwPick){CW_PICK_CELL, at->column[k]};
        cw_write(
            &writer, CW_LINE_ROW, "%d\t%d\t%s", k, at->column[k],
            CW_SHORT(cw_unless_rounding(entries[k - start], entries[at->diagonal[row] - start])));
    }
    return g_steal_pointer(&writer.page);
}
