/* A cell's equation in the notation of Moukalled, Mangani and Darwish. Their FluxC, FluxF and FluxV
 * are a CwShare's own, other and constant. */
#include "draw/inspector/page-writer.h"
#include "fvm/held-cells.h"

static void write_share(CwPageWriter *writer, const char *name, CwShare share, gboolean has_other,
                        CwShare *left)
{
    cw_write(writer, CW_LINE_ROW, "%s\t%s\t%s\t%s", name, CW_FULL(share.own),
             has_other ? CW_FULL(share.other) : "", CW_FULL(share.constant));
    *left = cw_share_add(*left, cw_share_scaled(share, -1));
}

static void write_term(CwPageWriter *writer, const CwRow *row, CwTermKind term, CwShare *left)
{
    const CwShare share = {.own = row->terms[term].own,
                           .constant = -cw_shown_rhs(writer, term, row->cell)};
    g_autofree char *name = cw_choice_title_in_line(cw_terms.row((int)term));
    if (share.own != 0 || share.constant != 0)
        write_share(writer, name, share, FALSE, left);
}

static void write_fluxes(CwPageWriter *writer, const CwRow *row)
{
    const double rhs = cw_shown_rhs(writer, CW_ALL_TERMS, row->cell);
    const double size = row->diagonal * writer->T->values[row->cell];
    CwShare left = {.own = row->diagonal, .constant = -rhs};
    cw_write(writer, CW_LINE_COLUMNS, "\tFluxC\n(%s)\tFluxF\n(%s)\tFluxV\n(%s)",
             writer->coefficient_unit, writer->coefficient_unit, writer->heat_unit);
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++) {
        g_autofree char *name =
            face->other < 0 ? g_strdup_printf(_("wall %s"), writer->mesh->patches[face->patch].name)
                            : g_strdup_printf(_("to cell %d"), face->other);
        CwShare flux = face->flux;
        flux.constant = cw_unless_rounding(
            -cw_face_rhs_from(writer->system, face->face, row->cell, writer->zero), size);
        writer->subject = (CwPick){CW_PICK_FACE, face->face};
        write_share(writer, name, flux, face->other >= 0, &left);
    }
    writer->subject = CW_NO_PICK;
    write_term(writer, row, CW_TERM_DDT, &left);
    write_term(writer, row, CW_TERM_SOURCE, &left);
    write_term(writer, row, CW_TERM_RELAXATION, &left);
    const CwShare rest = {.own = cw_unless_rounding(left.own, row->diagonal),
                          .constant = cw_unless_rounding(left.constant, 10 * size)};
    if (rest.own != 0 || rest.constant != 0)
        write_share(writer, _("the rest"), rest, FALSE, &left);
    cw_write(writer, CW_LINE_TOTAL, "<i>a</i><sub>C</sub>, −<i>b</i><sub>C</sub>\t%s\t\t%s",
             CW_FULL(row->diagonal), CW_FULL(-rhs));
}

void cw_write_flux_equation(CwPageWriter *writer, const CwRow *row)
{
    cw_write_which_step(writer);
    cw_write_markup(writer, CW_LINE_FORMULA,
                    "<i>a</i><sub>C</sub>\u202f<i>T</i><sub>C</sub> + Σ\u202f<i>a</i><sub>F</sub>"
                    "\u202f<i>T</i><sub>F</sub> =\u00a0<i>b</i><sub>C</sub>");
    cw_write_matrix_row(writer, row);
    cw_write_markup(writer, CW_LINE_REMARK,
                    _("Each part takes FluxC\u202f<i>T</i><sub>C</sub> + FluxF\u202f<i>T</i><sub>F"
                      "</sub> + FluxV out of the cell. So <i>a</i><sub>C</sub> = Σ\u202fFluxC, "
                      "<i>a</i><sub>F</sub> = FluxF and <i>b</i><sub>C</sub> = −Σ\u202fFluxV."));
    if (!cw_is_held(writer->system->equation, row->cell))
        write_fluxes(writer, row);
    if (cw_equation_is_wide(writer->system->equation))
        cw_write(writer, CW_LINE_REMARK, "%s",
                 _("With this scheme a face also takes from cells beyond its own two."));
}
