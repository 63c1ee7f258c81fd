/* The working of contacts, tensors and cross diffusion. */
#include "draw/inspector/page-writer.h"

void cw_write_tensor_across(CwPageWriter *writer, int cell, const CwRowFace *face)
{
    if (cw_coefficient_medium(writer->system->equation->diffusivity, cell)->is_anisotropic)
        cw_write(
            writer, CW_LINE_TEXT,
            _("across face %d, the tensor gives <i>n</i> · <b>%s</b>\u202f<i>n</i> "
              "=\u00a0<b>%s</b>"),
            face->face, writer->D,
            CW_FULL(face->other >= 0 ? face->diffusion.sides[0] : face->diffusion.diffusivity));
}

void cw_write_contact(CwPageWriter *writer, int cell, const CwRowFace *face)
{
    const CwDiffusion *diffusion = &face->diffusion;
    if (!(diffusion->resistance > 0))
        return;
    const CwFaceSide beyond = cw_side_beyond(writer->mesh, face->face, cell);
    const double own = cw_value_on_side(writer->system, writer->T, face->face, cell);
    const double other = cw_value_on_side(writer->system, writer->T, beyond.face, beyond.cell);
    cw_write(writer, CW_LINE_REMARK,
             _("the contact on face %d, in series with the two half cells:"), face->face);
    cw_write(
        writer, CW_LINE_TEXT,
        "1/(1/<i>%s</i> + <i>R</i>\u202f<i>δ</i>) =\u00a01 / (1 / %s + %s · %s) =\u00a0<b>%s</b>",
        writer->D, CW_FULL(diffusion->interpolated), CW_FULL(diffusion->resistance),
        CW_FULL(diffusion->delta_coeff), CW_FULL(diffusion->diffusivity));
    cw_write(
        writer, CW_LINE_TEXT,
        _("The face has <b>%s</b> on the side of cell %d, and <b>%s</b> on that of cell %d: a "
          "jump of <b>%s</b>."),
        cw_typeset_temperature(own, writer->T_unit, writer->degrees).text, cell,
        cw_typeset_temperature(other, writer->T_unit, writer->degrees).text, beyond.cell,
        cw_typeset_with(cw_unless_rounding(fabs(own - other), own), CW_TABLE_DIGITS, writer->T_unit)
            .text);
}

static void write_face(CwPageWriter *writer, int cell, const CwRowFace *face)
{
    const CwField *T = cw_flux_field(writer);
    const double size = T->values[cell];
    const double own = cw_unless_rounding(
        cw_cross_shift(writer->system, T, cw_side_of(writer->mesh, face->face, cell)), size);
    const double other =
        face->other >= 0
            ? cw_unless_rounding(
                  cw_cross_shift(writer->system, T, cw_side_beyond(writer->mesh, face->face, cell)),
                  size)
            : 0;
    writer->subject = (CwPick){CW_PICK_FACE, face->face};
    cw_write(writer, CW_LINE_ROW, "%d\t%s\t%s\t%s\t<b>%s</b>", face->face,
             CW_SHORT(face->diffusion.flux.own), CW_SHORT(own),
             face->other >= 0 ? CW_SHORT(other) : "",
             CW_SHORT(face->diffusion.flux.own * (own - other)));
}

void cw_write_cross_diffusion(CwPageWriter *writer, int cell, const CwRowFace *faces, int n)
{
    if (writer->system->equation->cross == NULL)
        return;
    cw_write_markup(
        writer, CW_LINE_REMARK,
        _("cross: the gradient shifts each cell's T by <i>s</i>, onto the line along which "
          "heat crosses the face. That takes <i>a</i>\u202f(<i>s</i><sub>P</sub> − "
          "<i>s</i><sub>N</sub>) more out, and brings the cells around into the row."));
    cw_write(writer, CW_LINE_COLUMNS,
             "%s\t<i>a</i>\t<i>s</i><sub>P</sub> (%s)\t<i>s</i><sub>N</sub> (%s)\t(%s)", _("face"),
             writer->T_unit, writer->T_unit, writer->heat_unit);
    for (int i = 0; i < n; i++)
        write_face(writer, cell, &faces[i]);
    writer->subject = CW_NO_PICK;
}
