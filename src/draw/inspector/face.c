/* A face, or a patch of them. */
#include "draw/inspector/page-writer.h"

#include "case/settings/settings.h"

static void write_sides(CwPageWriter *writer, int face)
{
    const CwMesh *mesh = writer->mesh;
    const int owner = mesh->owner[face];
    const int patch = cw_mesh_patch_of(mesh, face);
    if (patch < 0)
        cw_write(
            writer, CW_LINE_TEXT,
            _("<a href='cell:%d'>owner <b>%d</b></a>, <a href='cell:%d'>neighbour <b>%d</b></a>"),
            owner, owner, mesh->neighbour[face], mesh->neighbour[face]);
    else
        cw_write(writer, CW_LINE_TEXT,
                 _("<a href='cell:%d'>owner <b>%d</b></a>, on the <a href='patch:%d'>patch "
                   "<b>%s</b></a>"),
                 owner, owner, patch, mesh->patches[patch].name);
}

static void write_geometry(CwPageWriter *writer, int face)
{
    const CwMesh *mesh = writer->mesh;
    cw_write(writer, CW_LINE_HEADING, "%s", _("Geometry"));
    cw_write_quantity(writer, _("area"), "|<i>S</i>|", cw_vec_length(mesh->face_area[face]), "m²");
    cw_write(writer, CW_LINE_ROW, "%s\t<i>n</i>\t%s", _("normal"),
             cw_typeset_vector(cw_vec_unit(mesh->face_area[face]), CW_TABLE_DIGITS).text);
    cw_write(writer, CW_LINE_ROW, "%s\t\t%s m", _("centre"),
             cw_typeset_position(mesh, mesh->face_centre[face]).text);
    if (!cw_system_is_polynomial(writer->system)) {
        cw_write_quantity(writer, _("distance"), "|<i>d</i>|",
                          cw_vec_length(cw_mesh_delta(mesh, face)), "m");
        if (!cw_mesh_face_is_empty(mesh, face))
            cw_write_quantity(writer, _("inverse distance"), "<i>δ</i>", mesh->delta_coeff[face],
                              "m⁻¹");
        if (face < mesh->n_internal)
            cw_write_quantity(writer, _("owner's weight"), "<i>w</i>", mesh->weight[face], "");
    }
    cw_write(writer, CW_LINE_REMARK, "%s", _("The normal points out of the owner."));
}

static void write_carried(CwPageWriter *writer, const CwRowFace *face)
{
    const CwEquation *equation = writer->system->equation;
    const CwAdvection *advection = &face->advection;
    if (equation->flow == NULL)
        return;
    cw_write(writer, CW_LINE_HEADING, "%s (%s)", _("Advection"),
             face->other >= 0 ? equation->div->method.scheme->choice.name : _("at the boundary"));
    if (cw_write_textbook_advection(writer, face, 1))
        return;
    cw_write_quantity(writer, _("flow out of the owner"), "<i>F</i>", advection->flow,
                      writer->coefficient_unit);
    if (face->other >= 0)
        cw_write_quantity(writer, _("limiter (0 upwind, 1 linear)"), "<i>ψ</i>", advection->limiter,
                          "");
    cw_write_quantity(writer, _("weight of the owner's T"), "<i>w</i>", advection->weight, "");
    cw_write_quantity(writer, _("explicit rest of the face's T"), "", cw_shown_rest(writer, face),
                      writer->T_unit);
}

static void write_between_cells(CwPageWriter *writer, const CwRowFace *face, int owner)
{
    const CwDiffusion *diffusion = &face->diffusion;
    const double *T = writer->T->values;
    const double conducted = cw_share_value(diffusion->flux, T[owner], T[face->other]);
    const int digits = cw_digits_to_tell_apart(T[owner], T[face->other]);
    cw_write(writer, CW_LINE_REMARK, _("Heat conducted from cell %d to cell %d, in %s:"), owner,
             face->other, writer->heat_unit);
    cw_write(writer, CW_LINE_TEXT,
             "<i>a</i>\u202f(<i>T</i><sub>%d</sub> − <i>T</i><sub>%d</sub>) =\u00a0%s · (%s − %s) "
             "=\u00a0<b>%s</b>",
             owner, face->other, CW_FULL(diffusion->conductance),
             cw_typeset(cw_shown_temperature(writer, T[owner]), digits).text,
             cw_typeset(cw_shown_temperature(writer, T[face->other]), digits).text,
             CW_SHORT(conducted - diffusion->flux.constant));
    if (writer->system->gradient != NULL)
        cw_write(writer, CW_LINE_TEXT, _("with the non-orthogonal correction, %s: <b>%s</b>"),
                 CW_FULL(cw_non_orthogonal_share(writer, owner, face)),
                 CW_FULL(cw_unless_rounding(conducted, diffusion->conductance * T[owner])));
    if (writer->system->equation->capacity != NULL)
        cw_write(writer, CW_LINE_TEXT, _("That is <b>%s</b> W/m²."),
                 CW_SHORT(cw_unless_rounding(conducted, diffusion->conductance * T[owner]) /
                          diffusion->area));

    write_carried(writer, face);
    cw_write(writer, CW_LINE_HEADING, "%s", _("In the matrix"));
    cw_write(writer, CW_LINE_ROW, "A[%d, %d]\t%s\t%s", owner, face->other,
             face->patch < 0 ? "upper" : "", CW_FULL(face->flux.other));
    cw_write(writer, CW_LINE_ROW, "A[%d, %d]\t%s\t%s", face->other, owner,
             face->patch < 0 ? "lower" : "", CW_FULL(-face->flux.own));
    cw_write(writer, CW_LINE_ROW, "A[%d, %d]\t%s\t%s", owner, owner, _("is raised by"),
             CW_FULL(face->flux.own));
    cw_write(writer, CW_LINE_ROW, "A[%d, %d]\t%s\t%s", face->other, face->other, _("is raised by"),
             CW_FULL(-face->flux.other));
}

static void write_condition_name(CwPageWriter *writer, int patch)
{
    const CwEquation *equation = writer->system->equation;
    const CwChoice *choice = cw_name_condition(equation, equation->conditions[patch].type, patch);
    cw_write(writer, CW_LINE_HEADING, "%s (%s)", _(choice->title), choice->name);
    cw_write(writer, CW_LINE_REMARK, "%s", _(choice->explanation));
}

static void write_at_boundary(CwPageWriter *writer, const CwRowFace *face, int owner)
{
    write_condition_name(writer, face->patch);
    cw_write_condition(writer, owner, face);
    cw_write_wall_parabola(writer, face->face);
    cw_write_quantity(writer, _("adds to the diagonal"), "<i>a</i><sub>P</sub>", face->flux.own,
                      writer->coefficient_unit);
    cw_write_quantity(writer, _("adds to the right side"), "<i>b</i>",
                      cw_face_rhs_from(writer->system, face->face, owner, writer->zero),
                      writer->heat_unit);
    cw_write_heat_flow(writer, cw_shown_outflow(writer, face));
    write_carried(writer, face);
}

void cw_write_face(CwPageWriter *writer, int face)
{
    const CwMesh *mesh = writer->mesh;
    g_autofree char *name = g_strdup_printf(_("Face %d"), face);
    const gboolean is_empty = cw_mesh_face_is_empty(mesh, face);
    g_autoptr(CwStencilExtent) extent = cw_extent_new(writer->system, (CwPick){CW_PICK_FACE, face});
    if (is_empty)
        cw_write(writer, CW_LINE_TITLE, "%s\t%s", name, _("not solved"));
    else
        cw_write(writer, CW_LINE_TITLE, "%s\tT = %s", name,
                 cw_typeset_temperature(extent != NULL ? cw_extent_face_mean(writer, extent)
                                                       : cw_field_on_face(writer->T, mesh, face),
                                        writer->T_unit, writer->degrees)
                     .text);
    write_sides(writer, face);
    if (extent != NULL)
        cw_write_polynomial_face(writer, extent);
    write_geometry(writer, face);
    if (is_empty || writer->system == NULL || cw_system_is_polynomial(writer->system))
        return;
    const int owner = mesh->owner[face];
    const CwRowFace part = cw_row_face(writer->system, writer->T, face, owner);
    cw_write_which_step(writer);
    cw_write(writer, CW_LINE_REMARK, _("Its coefficient <i>a</i>, in %s:"),
             writer->coefficient_unit);
    cw_write_working(writer, "{D}*{S}*{delta}", &(CwSymbols){writer->system, owner, &part, NULL},
                     part.diffusion.conductance);
    cw_write_mean(writer, owner, &part);
    cw_write_cross_diffusion(writer, owner, &part, 1);
    if (part.other >= 0)
        write_between_cells(writer, &part, owner);
    else
        write_at_boundary(writer, &part, owner);
    if (writer->notation == CW_NOTATION_OPENFOAM)
        cw_write_openfoam_face(writer, &part);
}

void cw_write_patch(CwPageWriter *writer, int index)
{
    const CwMesh *mesh = writer->mesh;
    const CwPatch *patch = &mesh->patches[index];
    g_autofree char *name = g_strdup_printf(_("Patch %s"), patch->name);
    g_autofree char *summary =
        cw_case_describe_condition(writer->snapshot->source, index, writer->degrees);
    cw_write(writer, CW_LINE_TITLE, "%s\t%s", name, summary);
    cw_write(writer, CW_LINE_REMARK,
             g_dngettext(GETTEXT_PACKAGE, "%d face, number %d; its type in the mesh is “%s”",
                         "%d faces from face %d; its type in the mesh is “%s”",
                         (gulong)patch->size),
             patch->size, patch->start, patch->type);
    if (writer->system == NULL || cw_patch_count_slots(patch) == 0)
        return;
    double area = 0;
    double mean = 0;
    double outflow = 0;
    for (int face = patch->start; face < patch->start + patch->size; face++) {
        const CwRowFace part = cw_row_face(writer->system, writer->T, face, mesh->owner[face]);
        area += part.diffusion.area;
        mean += part.diffusion.area * cw_field_on_face(writer->T, mesh, face);
        outflow += cw_shown_outflow(writer, &part);
    }
    write_condition_name(writer, index);
    cw_write_quantity(writer, _("area"), "", area, "m²");
    cw_write_temperature(writer, _("mean temperature"), mean / area);
    cw_write_heat_flow(writer, outflow);
}
