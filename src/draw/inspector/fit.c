/* A polynomial, and the cells that it is fitted to. */
#include "draw/inspector/page-writer.h"

const CwField *cw_flux_field(const CwPageWriter *writer)
{
    const CwSystem *system = writer->system;
    return system->equation->time_scheme->is_explicit ? system->past->now : writer->T;
}

static void append_monomial(GString *out, const int power[3])
{
    static const char *const raised[] = {"", "", "²", "³", "⁴", "⁵"};
    for (int axis = 0; axis < 3; axis++)
        if (power[axis] > 0)
            g_string_append_printf(out, "\u202f<i>%c</i>%s", "xyz"[axis], raised[power[axis]]);
}

void cw_write_polynomial(CwPageWriter *writer, const CwNeighbourhood *fit, const double *T)
{
    if (!isfinite(fit->fit.conditioning)) {
        cw_write(writer, CW_LINE_TEXT, "%s",
                 _("The cells about it cannot fix a polynomial of this degree."));
        return;
    }
    const CwPolynomial polynomial = cw_polynomial_of(fit, writer->system, T);
    double size = 0;
    for (int i = 0; i < fit->n; i++)
        size = MAX(size, fabs(T[fit->members[i].cell]));

    g_autoptr(GString) markup = g_string_new(NULL);
    g_string_printf(markup, "<i>p</i> =\u00a0%s",
                    cw_typeset(cw_unless_rounding(polynomial.coefficients[0] - writer->zero, size),
                               CW_TEMPERATURE_DIGITS)
                        .text);
    for (int m = 1; m < polynomial.monomials->n; m++) {
        const double coefficient = polynomial.coefficients[m];
        if (cw_unless_rounding(coefficient * fit->fit.scale[m], fit->fit.conditioning * size) == 0)
            continue;
        g_string_append_printf(markup, " %s\u00a0%s", coefficient > 0 ? "+" : "−",
                               CW_FULL(fabs(coefficient)));
        append_monomial(markup, polynomial.monomials->power[m]);
    }
    cw_write_markup(writer, CW_LINE_TEXT, markup->str);
    cw_write(writer, CW_LINE_REMARK, _("In %s, with lengths in m from %s."), cw_shown_unit(writer),
             cw_typeset_position(writer->mesh, fit->origin).text);
    cw_write(writer, CW_LINE_ROW, "%s\t%d", _("coefficients"), polynomial.monomials->n);
    cw_write(writer, CW_LINE_ROW, "%s\t%d", _("cells fitted"), fit->n);
    cw_write(writer, CW_LINE_ROW, "%s\t%s", _("conditioning number"),
             cw_typeset(fit->fit.conditioning, 3).text);
}

void cw_write_member(CwPageWriter *writer, int cell, double weight, double share, double T)
{
    writer->subject = (CwPick){CW_PICK_CELL, cell};
    cw_write(writer, CW_LINE_ROW, "<a href='cell:%d'>%d</a>\t%s\t%s\t%s", cell, cell,
             isnan(weight) ? _("kept") : cw_typeset(weight, 3).text, CW_SHORT(share),
             CW_IN_DEGREES(writer, T));
    writer->subject = CW_NO_PICK;
}

void cw_write_cell_polynomial(CwPageWriter *writer, const CwStencilExtent *extent)
{
    cw_write(writer, CW_LINE_HEADING, _("Its polynomial, of degree %d"),
             writer->snapshot->source->degree);
    cw_write_polynomial(writer, extent->fits[0], writer->T->values);
    cw_write(writer, CW_LINE_REMARK, "%s",
             writer->system->equation->flow != NULL
                 ? _("It keeps the cell's mean, and gives the T that the flow carries out. For "
                     "conduction each face has its own.")
                 : _("It keeps the cell's mean, and shows T within the cell. For conduction each "
                     "face has its own."));
}

void cw_write_cell_members(CwPageWriter *writer, const CwStencilExtent *extent)
{
    const CwNeighbourhood *fit = extent->fits[0];
    const double *T = writer->T->values;
    const double at_centre[CW_MAX_MONOMIALS] = {1};
    double shares[CW_MAX_STENCIL];
    if (!isfinite(fit->fit.conditioning))
        return;
    const double own = cw_fit_shares(&fit->fit, at_centre, shares);

    cw_write(writer, CW_LINE_HEADING, "%s", _("Stencil"));
    cw_write(writer, CW_LINE_COLUMNS, "%s\t%s\t%s\t<i>T</i> (%s)", _("cell"), _("weight"),
             _("share"), cw_shown_unit(writer));
    cw_write_member(writer, extent->pick.index, NAN, own, T[extent->pick.index]);
    for (int i = 0; i < fit->n; i++)
        cw_write_member(writer, fit->members[i].cell, fit->members[i].weight,
                        cw_unless_rounding(shares[i], 1), T[fit->members[i].cell]);
    cw_write_markup(writer, CW_LINE_REMARK,
                    _("A share is what that mean counts for in <i>p</i> at the centre. On the "
                      "mesh, a darker green is a greater weight, the grey cells are the rest of "
                      "the row, and the red dots are the faces' Gauss points."));
}
