/* A face's flux under the polynomial scheme. */
#include "draw/inspector/page-writer.h"

static const CwPolynomialFace *fitted_face(const CwPageWriter *writer, int face)
{
    return &writer->system->equation->polynomial->faces[face];
}

static gboolean has_own_mean(const CwPageWriter *writer, int face)
{
    return cw_face_has_own_mean(&writer->system->equation->polynomial->fit_mesh, face);
}

/* The cells' part of the integral of grad p . dS, by the fit on one @side. */
static double slope_of_cells(const CwPageWriter *writer, int face, int side)
{
    const CwPolynomialFace *fitted = fitted_face(writer, face);
    double sum = 0;
    for (int i = 0; i < fitted->n; i++)
        sum += fitted->shares[i].slope[side] *
               (cw_flux_field(writer)->values[fitted->cells[i]] - writer->zero);
    return sum;
}

static double own_mean(const CwPageWriter *writer, int face)
{
    return has_own_mean(writer, face)
               ? cw_polynomial_face_mean(writer->system, face, cw_flux_field(writer)->values) -
                     writer->zero
               : 0;
}

static void write_wall_mean(CwPageWriter *writer, int face)
{
    const CwBoundaryRule rule = writer->system->rules[cw_mesh_slot(writer->mesh, face)];
    const CwTypeset mean =
        cw_typeset_with(own_mean(writer, face), CW_TEMPERATURE_DIGITS, cw_shown_unit(writer));
    const double area = cw_vec_length(writer->mesh->face_area[face]);
    const double own = fitted_face(writer, face)->own.slope[0];
    if (rule.fraction == 1)
        cw_write(writer, CW_LINE_TEXT,
                 _("The condition gives the face's mean: <i>T</i><sub>f</sub> =\u00a0<b>%s</b>."),
                 mean.text);
    else if (rule.fraction == 0)
        cw_write(writer, CW_LINE_TEXT,
                 _("The condition gives the slope <i>g</i>, and the face's mean follows: "
                   "<i>T</i><sub>f</sub> =\u00a0(<i>g</i>\u202f|<i>S</i>| − "
                   "Σ\u202f<i>s</i>\u202f<i>T</i>)/<i>s</i><sub>f</sub> =\u00a0(%s − (%s)) / %s "
                   "=\u00a0<b>%s</b>."),
                 CW_FULL(rule.gradient * area), CW_FULL(slope_of_cells(writer, face, 0)),
                 CW_FULL(own), mean.text);
    else
        cw_write(
            writer, CW_LINE_TEXT,
            _("The condition ties the slope to the face's mean: Σ\u202f<i>s</i>\u202f<i>T</i> + "
              "<i>s</i><sub>f</sub>\u202f<i>T</i><sub>f</sub> =\u00a0%s + "
              "%s\u202f<i>T</i><sub>f</sub> must be %s + %s · (%s − <i>T</i><sub>f</sub>). So "
              "<i>T</i><sub>f</sub> =\u00a0<b>%s</b>."),
            CW_FULL(slope_of_cells(writer, face, 0)), CW_FULL(own), CW_FULL(rule.gradient * area),
            CW_FULL(rule.fraction / (1 - rule.fraction) * writer->mesh->delta_coeff[face] * area),
            CW_IN_DEGREES(writer, rule.value), mean.text);
}

/* Nothing, unless a wall or another material lies behind the face. */
static void write_own_mean(CwPageWriter *writer, int face)
{
    const CwPolynomialFace *fitted = fitted_face(writer, face);
    if (fitted->n == 0 || !has_own_mean(writer, face))
        return;
    if (cw_mesh_other_cell(writer->mesh, face, writer->mesh->owner[face]) < 0) {
        write_wall_mean(writer, face);
        return;
    }
    cw_write(writer, CW_LINE_TEXT,
             _("Two materials meet here, and each has its own fit. Both keep the face's mean "
               "<i>T</i><sub>f</sub>, and both must conduct the same heat, "
               "<i>%s</i>\u202f(Σ\u202f<i>s</i>\u202f<i>T</i> + "
               "<i>s</i><sub>f</sub>\u202f<i>T</i><sub>f</sub>):"),
             writer->D);
    for (int side = 0; side < 2; side++)
        cw_write(writer, CW_LINE_TEXT, "%s%s · (%s %s %s\u202f<i>T</i><sub>f</sub>)",
                 side == 0 ? "" : "= ",
                 CW_FULL(cw_polynomial_diffusivity(writer->system, face, side)),
                 CW_FULL(slope_of_cells(writer, face, side)),
                 fitted->own.slope[side] < 0 ? "−" : "+", CW_FULL(fabs(fitted->own.slope[side])));
    cw_write(
        writer, CW_LINE_TEXT, _("So <i>T</i><sub>f</sub> =\u00a0<b>%s</b>."),
        cw_typeset_with(own_mean(writer, face), CW_TEMPERATURE_DIGITS, cw_shown_unit(writer)).text);
}

/* Out of the owner. */
static double carried(const CwPageWriter *writer, int face)
{
    CwStencilShare rest;
    rest.n = 0;
    const CwShare flux = cw_polynomial_flux(writer->system, CW_TERM_DIV, face, &rest);
    return cw_flux_value(writer->mesh, face, flux, &rest, cw_flux_field(writer));
}

void cw_write_polynomial_flux(CwPageWriter *writer, int face, int cell)
{
    const CwPolynomialFace *fitted = fitted_face(writer, face);
    if (fitted->n == 0) {
        cw_write(writer, CW_LINE_TEXT, "%s", _("No heat crosses this face."));
        return;
    }
    const double sign = cw_mesh_face_sign(writer->mesh, face, cell);
    const double of_cells = slope_of_cells(writer, face, 0);
    const double size =
        fabs(fitted->shares[0].slope[0] * cw_flux_field(writer)->values[cell]) + fabs(of_cells);
    const double slope =
        cw_unless_rounding(sign * (of_cells + fitted->own.slope[0] * own_mean(writer, face)), size);
    const double k = cw_polynomial_diffusivity(writer->system, face, 0);

    write_own_mean(writer, face);
    cw_write(writer, CW_LINE_REMARK, _("Heat conducted out of cell %d, in %s:"), cell,
             writer->heat_unit);
    cw_write(writer, CW_LINE_TEXT,
             "−<i>%s</i>\u202fΣ<sub>g</sub>\u202f∇<i>p</i> · <i>S</i><sub>g</sub> =\u00a0−%s · "
             "(%s) =\u00a0<b>%s</b>",
             writer->D, CW_FULL(k), CW_FULL(slope), CW_FULL(0 - k * slope));
    if (writer->system->equation->flow != NULL)
        cw_write(writer, CW_LINE_TEXT,
                 _("The flow <i>F</i> =\u00a0%s carries <b>%s</b> out. Each Gauss point takes its "
                   "T from the polynomial upwind of it."),
                 cw_typeset_with(sign * cw_capacity_flow(writer->system, face), CW_FULL_DIGITS,
                                 writer->coefficient_unit)
                     .text,
                 CW_FULL(sign * carried(writer, face)));
}

static void write_members(CwPageWriter *writer, const CwStencilExtent *extent, int side)
{
    const int face = extent->pick.index;
    const CwPolynomialFace *fitted = fitted_face(writer, face);
    const CwNeighbourhood *fit = extent->fits[side];
    cw_write(writer, CW_LINE_COLUMNS, "%s\t%s\t%s <i>s</i> (m)\t<i>T</i> (%s)", _("cell"),
             _("weight"), _("share"), cw_shown_unit(writer));
    if (has_own_mean(writer, face))
        cw_write(writer, CW_LINE_ROW, "%s\t%s\t%s\t%s", _("face"), _("kept"),
                 CW_SHORT(fitted->own.slope[side]), CW_FULL(own_mean(writer, face)));
    for (int i = 0; i < fit->n; i++) {
        const int cell = fit->members[i].cell;
        int first = 0;
        int k = 0;
        while (fit->members[first].cell != cell)
            first++;
        while (k < fitted->n - 1 && fitted->cells[k] != cell)
            k++;
        /* A cell that comes again across a periodic boundary has one share for all its places. */
        if (first == i)
            cw_write_member(
                writer, cell, fit->members[i].weight,
                cw_unless_rounding(fitted->shares[k].slope[side], fitted->shares[side].slope[side]),
                cw_flux_field(writer)->values[cell]);
    }
}

static void write_entries(CwPageWriter *writer, const CwRowFace *face, int owner)
{
    const CwPolynomialFace *fitted = fitted_face(writer, face->face);
    cw_write(writer, CW_LINE_HEADING, "%s", _("In the matrix"));
    cw_write(writer, CW_LINE_COLUMNS, "\t%s", _("this face adds"));
    CwShare flux = {.constant = face->flux.constant};
    for (int i = 0; i < fitted->n; i++) {
        const double entry =
            cw_face_entry(writer->system, CW_ALL_TERMS, face->face, owner, fitted->cells[i]);
        if (i == 0)
            flux.own = entry;
        else if (i != 1 || fitted->cells[1] != owner)
            flux.other += entry;
        writer->subject = (CwPick){CW_PICK_CELL, fitted->cells[i]};
        if (cw_unless_rounding(entry, face->diffusion.conductance) != 0 &&
            (i != 1 || fitted->cells[1] != owner))
            cw_write(writer, CW_LINE_ROW, "A[%d, %d]\t%s", owner, fitted->cells[i], CW_FULL(entry));
    }
    writer->subject = CW_NO_PICK;
    cw_write(writer, CW_LINE_ROW, "b[%d]\t%s", owner,
             CW_FULL(cw_flux_rhs_from(flux, face->advection.flow, writer->zero)));
    if (face->other >= 0)
        cw_write(writer, CW_LINE_REMARK, _("Row %d gets the same, with the signs turned over."),
                 face->other);
}

double cw_extent_face_mean(const CwPageWriter *writer, const CwStencilExtent *extent)
{
    const CwPolynomial polynomial =
        cw_polynomial_of(extent->fits[0], writer->system, writer->T->values);
    double mean = 0;
    for (guint i = 0; i < extent->points->len; i++)
        mean += cw_placed_point(extent->points, i)->weight *
                cw_polynomial_at(&polynomial, cw_placed_point(extent->points, i)->at);
    return mean;
}

static void name_side(CwPageWriter *writer, const CwStencilExtent *extent, int side)
{
    if (extent->n_fits > 1)
        cw_write(writer, CW_LINE_REMARK, "%s",
                 side == 0 ? _("On the owner's side:") : _("On the neighbour's side:"));
}

void cw_write_polynomial_face(CwPageWriter *writer, const CwStencilExtent *extent)
{
    const int face = extent->pick.index;
    const int owner = writer->mesh->owner[face];
    const CwRowFace part = cw_row_face(writer->system, writer->T, face, owner);

    cw_write(writer, CW_LINE_HEADING, _("Its polynomial, of degree %d"),
             writer->snapshot->source->degree);
    if (writer->system->equation->time_scheme->is_explicit)
        cw_write(writer, CW_LINE_REMARK, "%s", _("The explicit scheme fits it to the old T."));
    for (int side = 0; side < extent->n_fits; side++) {
        name_side(writer, extent, side);
        cw_write_polynomial(writer, extent->fits[side], cw_flux_field(writer)->values);
    }
    cw_write(writer, CW_LINE_ROW, "%s\t%u", _("Gauss points"), extent->points->len);

    cw_write_which_step(writer);
    if (part.other < 0) {
        const CwChoice *choice =
            cw_name_condition(writer->system->equation,
                              writer->system->equation->conditions[part.patch].type, part.patch);
        cw_write(writer, CW_LINE_REMARK, "%s (%s)", _(choice->title), choice->name);
    }
    cw_write_polynomial_flux(writer, face, owner);

    cw_write(writer, CW_LINE_HEADING, "%s", _("Stencil"));
    for (int side = 0; side < extent->n_fits; side++) {
        name_side(writer, extent, side);
        write_members(writer, extent, side);
    }
    cw_write_markup(writer, CW_LINE_REMARK,
                    _("The shares times the means add up to Σ<sub>g</sub>\u202f∇<i>p</i> · "
                      "<i>S</i><sub>g</sub>. On the "
                      "mesh, a darker green is a greater weight, grey cells serve only the flow, "
                      "and the red dots are the Gauss points."));
    write_entries(writer, &part, owner);
}
