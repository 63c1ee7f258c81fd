/* A cell's equation, taken apart. */
#include "draw/inspector/page-writer.h"

#include "fvm/textbook-row.h"

static void write_row_of_matrix(CwPageWriter *writer, const CwRow *row)
{
    g_autoptr(GString) symbols = g_string_new(NULL);
    g_autoptr(GString) numbers = g_string_new(NULL);
    g_autofree CwTextbookRow *links = cw_textbook_row_new(writer->system, row->cell, 0);
    g_string_printf(symbols, CW_A_P "\u202f<i>T</i><sub>%d</sub>", row->cell);
    g_string_printf(numbers, "%s\u202f<i>T</i><sub>%d</sub>", CW_FULL(row->diagonal), row->cell);
    for (int i = 0; i < links->n_neighbours && !writer->system->equation->time_scheme->is_explicit;
         i++) {
        const CwLink *link = &links->neighbours[i];
        g_autofree char *target = link->face >= 0 ? g_strdup_printf("face:%d", link->face)
                                                  : g_strdup_printf("cell:%d", link->cell);
        g_string_append_printf(
            symbols, " <a href='%s'>−\u00a0<i>a</i><sub>%d</sub>\u202f<i>T</i><sub>%d</sub></a>",
            target, link->cell, link->cell);
        g_string_append_printf(numbers, " <a href='%s'>%s\u00a0%s\u202f<i>T</i><sub>%d</sub></a>",
                               target, link->a < 0 ? "+" : "−", CW_FULL(fabs(link->a)), link->cell);
    }
    g_string_append(symbols, " =\u00a0<i>b</i>");
    g_string_append_printf(numbers, " =\u00a0%s",
                           CW_FULL(cw_shown_rhs(writer, CW_ALL_TERMS, row->cell)));
    cw_write_which_step(writer);
    cw_write_markup(writer, CW_LINE_FORMULA, symbols->str);
    cw_write_markup(writer, CW_LINE_FORMULA, numbers->str);
}

static void write_equation(CwPageWriter *writer, const CwRow *row)
{
    if (writer->notation == CW_NOTATION_TEXTBOOK)
        cw_write_textbook_equation(writer, row);
    else if (writer->notation == CW_NOTATION_FLUX)
        cw_write_flux_equation(writer, row);
    else if (cw_system_is_polynomial(writer->system))
        cw_write_polynomial_equation(writer, row);
    else
        write_row_of_matrix(writer, row);
}

static char *name_other_side(const CwPageWriter *writer, const CwRowFace *face)
{
    return face->other >= 0 ? g_strdup_printf("%d", face->other)
                            : g_strdup(writer->mesh->patches[face->patch].name);
}

/* Two decimals say enough of a direction. */
static CwTypeset typeset_normal(CwVec normal)
{
    return cw_typeset_vector((CwVec){round(100 * normal.x) / 100, round(100 * normal.y) / 100,
                                     round(100 * normal.z) / 100},
                             2);
}

static void write_geometry(CwPageWriter *writer, const CwRow *row)
{
    /* The polynomial scheme has no use for the distance. */
    const gboolean is_polynomial = cw_system_is_polynomial(writer->system);
    cw_write(writer, CW_LINE_HEADING, "%s", _("Faces"));
    cw_write(writer, CW_LINE_COLUMNS,
             is_polynomial ? "%s\t%s\t%s <i>n</i>\t|<i>S</i>| (m²)"
                           : "%s\t%s\t%s <i>n</i>\t|<i>S</i>| (m²)\t|<i>d</i>| (m)",
             _("face"), _("to"), _("normal"));
    for (int i = 0; i < row->n_faces; i++) {
        const CwRowFace *face = &row->faces[i];
        g_autofree char *other = name_other_side(writer, face);
        writer->subject = (CwPick){CW_PICK_FACE, face->face};
        cw_write(writer, CW_LINE_ROW, "%d\t%s\t%s\t%s%s%s", face->face, other,
                 typeset_normal(face->normal).text, CW_SHORT(face->diffusion.area),
                 is_polynomial ? "" : "\t", is_polynomial ? "" : CW_SHORT(face->distance));
    }
    writer->subject = CW_NO_PICK;
}

static void write_coefficients(CwPageWriter *writer, const CwRow *row)
{
    cw_write(writer, CW_LINE_COLUMNS, "%s\t<i>δ</i> (1/m)\t<i>%s</i> · |<i>S</i>| · <i>δ</i>\t(%s)",
             writer->system->equation->flow != NULL ? _("diffusion") : "", writer->D,
             writer->coefficient_unit);
    for (int i = 0; i < row->n_faces; i++) {
        const CwRowFace *face = &row->faces[i];
        const CwDiffusion *diffusion = &face->diffusion;
        writer->subject = (CwPick){CW_PICK_FACE, face->face};
        g_autofree char *other = name_other_side(writer, face);
        if (face->other < 0 && diffusion->flux.own == 0)
            cw_write(writer, CW_LINE_ROW, "<i>a</i><sub>%s</sub>\t%s\t%s\t0", other,
                     CW_SHORT(diffusion->delta_coeff), _("its flux is given"));
        else
            cw_write(writer, CW_LINE_ROW, "<i>a</i><sub>%s</sub>\t%s\t%s · %s · %s\t<b>%s</b>",
                     other, CW_SHORT(diffusion->delta_coeff), CW_SHORT(diffusion->diffusivity),
                     CW_SHORT(diffusion->area), CW_SHORT(diffusion->delta_coeff),
                     CW_SHORT(diffusion->conductance));
    }
    writer->subject = CW_NO_PICK;
    cw_write_markup(writer, CW_LINE_REMARK,
                    _("|<i>S</i>| is the area, <i>d</i> leads to the next centre, and <i>δ</i> = "
                      "1/(<i>n</i> · <i>d</i>)."));
}

static void write_terms(CwPageWriter *writer, const CwRow *row)
{
    cw_write(writer, CW_LINE_HEADING, "%s", _("Terms"));
    cw_write(writer, CW_LINE_COLUMNS, "\t%s <i>a</i><sub>P</sub>\n(%s)\t%s <i>b</i>\n(%s)",
             _("diagonal"), writer->coefficient_unit, _("right side"), writer->heat_unit);
    for (int term = 0; term < CW_N_TERMS; term++) {
        const CwChoice *choice = cw_terms.row(term);
        if (cw_equation_has_term(writer->system->equation, (CwTermKind)term))
            cw_write(writer, CW_LINE_ROW, "%s\t%s\t%s", choice->name,
                     CW_FULL(cw_unless_rounding(row->terms[term].own, row->diagonal)),
                     CW_FULL(cw_unless_rounding(cw_shown_rhs(writer, (CwTermKind)term, row->cell),
                                                row->rhs)));
    }
    cw_write(writer, CW_LINE_TOTAL, "%s\t%s\t%s", _("sum"), CW_FULL(row->diagonal),
             CW_FULL(cw_shown_rhs(writer, CW_ALL_TERMS, row->cell)));
}

static void write_flow(CwPageWriter *writer, const char *of_heat, const char *of_other, double flow)
{
    cw_write(writer, CW_LINE_ROW, "%s\t%s", writer->is_of_heat ? of_heat : of_other,
             cw_typeset_with(flow, CW_FULL_DIGITS, writer->heat_unit).text);
}

static void write_balance(CwPageWriter *writer, const CwRow *row)
{
    double in = MAX(row->sides, 0) + MAX(row->held, 0);
    double out = MAX(-row->sides, 0) + MAX(-row->held, 0);
    double made = row->made;
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++) {
        in += MAX(-cw_shown_outflow(writer, face), 0);
        out += MAX(cw_shown_outflow(writer, face), 0);
        made -= writer->zero * face->advection.flow;
    }
    made = cw_unless_rounding(made, row->diagonal * writer->T->values[row->cell]);
    cw_write(writer, CW_LINE_HEADING, "%s", cw_balance_title(writer));
    write_flow(writer, _("heat in"), _("inflow"), in);
    write_flow(writer, _("heat out"), _("outflow"), out);
    if (made != 0)
        write_flow(writer, _("heat made"), _("made"), made);
    if (!writer->snapshot->is_solved) {
        cw_write(writer, CW_LINE_ROW, "%s\t%s", writer->is_of_heat ? _("heat stored") : _("stored"),
                 _("known after the step"));
        cw_write(writer, CW_LINE_REMARK, "%s",
                 _("These are the flows at the present T. The solver looks for the T at which in − "
                   "out = stored."));
        return;
    }
    write_flow(writer, _("heat stored"), _("stored"), row->stored);
    cw_write(writer, CW_LINE_TOTAL, "%s\t%s",
             made != 0 ? _("in − out + made − stored") : _("in − out − stored"),
             cw_typeset_with(in - out + made - row->stored, 2, writer->heat_unit).text);
    cw_write_markup(writer, CW_LINE_REMARK,
                    writer->system->capacity != NULL || !writer->is_of_heat
                        ? _("What is left is the linear solver's residual.")
                        : _("What is left is the linear solver's residual. Multiply by "
                            "<i>ρ</i>\u202f<i>c</i><sub>p</sub> to get watts."));
}

void cw_write_cell(CwPageWriter *writer, int cell)
{
    g_autofree char *name = g_strdup_printf(_("Cell %d"), cell);
    cw_write(writer, CW_LINE_TITLE, "%s\tT = %s", name,
             cw_typeset_temperature(writer->T->values[cell], writer->T_unit, writer->degrees).text);
    cw_write(writer, CW_LINE_REMARK, _("<i>V</i> = %s m³, centre %s m"),
             CW_FULL(cw_snapshot_get_equation(writer->snapshot)->volume[cell]),
             cw_typeset_position(writer->mesh, writer->mesh->cell_centre[cell]).text);
    if (writer->system == NULL)
        return;
    g_autofree CwRow *row = cw_row_new(writer->system, writer->T, cell);
    g_autoptr(CwStencilExtent) extent = cw_extent_new(writer->system, (CwPick){CW_PICK_CELL, cell});
    if (extent != NULL)
        cw_write_cell_polynomial(writer, extent);
    write_equation(writer, row);
    write_geometry(writer, row);
    (extent != NULL ? cw_write_polynomial_faces : write_coefficients)(writer, row);
    if (writer->notation == CW_NOTATION_OPENFOAM)
        cw_write_openfoam_cell(writer, row);
    write_terms(writer, row);
    cw_write_storage(writer, row);
    cw_write_advection(writer, row);
    cw_write_conduction(writer, row);
    cw_write_walls(writer, row);
    cw_write_sources(writer, row);
    write_balance(writer, row);
    cw_write_rules(writer, cell);
    if (extent != NULL)
        cw_write_cell_members(writer, extent);
}
