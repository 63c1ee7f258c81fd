/* The working of the textbooks' advection schemes. */
#include "draw/inspector/page-writer.h"

#include "fvm/terms/quick.h"

static void append_weight(GString *text, double weight, int cell)
{
    if (fabs(weight) > 1e-12)
        g_string_append_printf(text, "%s%s\u202f<i>T</i><sub>%d</sub>",
                               weight < 0      ? " −\u00a0"
                               : text->len > 0 ? " +\u00a0"
                                               : "",
                               CW_SHORT(fabs(weight)), cell);
}

/* The T that the flow carries through a face, as a sum over cells and what the walls add. */
static char *spell_carried(const CwPageWriter *writer, int face)
{
    const int owner = writer->mesh->owner[face];
    CwStencilShare rest;
    rest.n = 0;
    const CwAdvection advection = cw_advection(writer->system, face, &rest);
    if (advection.flow == 0)
        return g_strdup("");
    const CwShare weights = cw_share_scaled(advection.flux, 1 / advection.flow);
    GString *text = g_string_new(NULL);
    double of_walls = 1 - weights.own - weights.other;
    append_weight(text, weights.own, owner);
    append_weight(text, weights.other, cw_mesh_other_cell(writer->mesh, face, owner));
    for (int i = 0; i < rest.n; i++) {
        append_weight(text, rest.coefficients[i] / advection.flow, rest.cells[i]);
        of_walls -= rest.coefficients[i] / advection.flow;
    }
    const double known =
        cw_unless_rounding(weights.constant - writer->zero * of_walls, writer->zero);
    if (text->len == 0)
        g_string_append(text, CW_FULL(known));
    else if (known != 0)
        g_string_append_printf(text, " %s\u00a0%s", known < 0 ? "−" : "+", CW_FULL(fabs(known)));
    return g_string_free(text, FALSE);
}

static void write_parabolas(CwPageWriter *writer, const CwRowFace *faces, int n)
{
    cw_write_markup(writer, CW_LINE_REMARK,
                    _("div, QUICK: a face carries <i>F</i>\u202f<i>T</i><sub>f</sub> out. A plain "
                      "number in <i>T</i><sub>f</sub> comes from a wall."));
    cw_write(writer, CW_LINE_COLUMNS, "%s\t<i>F</i> (%s)\t<i>T</i><sub>f</sub>", _("face"),
             writer->coefficient_unit);
    for (const CwRowFace *face = faces; face < faces + n; face++) {
        g_autofree char *carried = spell_carried(writer, face->face);
        g_autofree char *markup =
            g_strdup_printf("%d\t%s\t%s", face->face, CW_SHORT(face->advection.flow), carried);
        writer->subject = (CwPick){CW_PICK_FACE, face->face};
        cw_write_markup(writer, CW_LINE_ROW, markup);
    }
}

static void write_attenuations(CwPageWriter *writer, const CwRowFace *faces, int n)
{
    cw_write(
        writer, CW_LINE_REMARK,
        _("div, %s: with the outflow <i>F</i> and <i>P</i> = <i>F</i>/<i>a</i>, the value beyond "
          "a face gets <i>a</i><sub>nb</sub> = <i>a</i>\u202f<i>A</i>(|<i>P</i>|) + "
          "max(−<i>F</i>, 0)."),
        _(writer->system->equation->div->method.scheme->choice.title));
    cw_write(writer, CW_LINE_COLUMNS,
             "%s\t<i>F</i> (%s)\t|<i>P</i>|\t<i>A</i>\t<i>a</i><sub>nb</sub>", _("face"),
             writer->coefficient_unit);
    for (const CwRowFace *face = faces; face < faces + n; face++) {
        const CwAdvection *advection = &face->advection;
        writer->subject = (CwPick){CW_PICK_FACE, face->face};
        if (isnan(advection->attenuation))
            cw_write(writer, CW_LINE_ROW, "%d\t%s\t\t\t", face->face, CW_SHORT(advection->flow));
        else
            cw_write(writer, CW_LINE_ROW, "%d\t%s\t%s\t%s\t<b>%s</b>", face->face,
                     CW_SHORT(advection->flow), CW_SHORT(advection->peclet),
                     CW_SHORT(advection->attenuation),
                     CW_SHORT(face->diffusion.conductance * advection->attenuation +
                              fmax(-advection->flow, 0)));
    }
}

gboolean cw_write_textbook_advection(CwPageWriter *writer, const CwRowFace *faces, int n)
{
    const CwAdvectionScheme *scheme = writer->system->equation->div->method.scheme;
    if (scheme->limiter == NULL)
        (scheme->is_quadratic ? write_parabolas : write_attenuations)(writer, faces, n);
    writer->subject = CW_NO_PICK;
    return scheme->limiter == NULL;
}

void cw_write_wall_parabola(CwPageWriter *writer, int face)
{
    CwStencilShare rest;
    rest.n = 0;
    if (!cw_equation_is_quadratic(writer->system->equation))
        return;
    CwShare added = cw_quick_wall_diffusion(writer->system, face, &rest);
    if (rest.n == 0)
        return;
    added.other = rest.coefficients[0];
    cw_write(writer, CW_LINE_TEXT,
             _("QUICK takes the slope at this wall from a parabola. That adds <b>%s</b> to the "
               "diagonal, <b>%s</b> to the entry of cell %d, and <b>%s</b> to the right side."),
             CW_FULL(added.own), CW_FULL(added.other), rest.cells[0],
             CW_FULL(cw_share_rhs_from(added, writer->zero)));
}
