/* The same coefficients under the names and with the signs that OpenFOAM gives them. */
#include "draw/inspector/page-writer.h"

static void write_heading(CwPageWriter *writer)
{
    cw_write(writer, CW_LINE_HEADING, "%s",
             writer->degrees == CW_CELSIUS ? _("As OpenFOAM prints it, in kelvin")
                                           : _("As OpenFOAM prints it"));
}

static void write_boundary_coeffs(CwPageWriter *writer, const CwRowFace *face)
{
    const CwShare slope = cw_rule_gradient(
        writer->system->rules[cw_mesh_slot(writer->mesh, face->face)], face->diffusion.delta_coeff);
    cw_write(writer, CW_LINE_ROW, "gradientInternalCoeffs[%d]\t%s", face->face, CW_FULL(slope.own));
    cw_write(writer, CW_LINE_ROW, "gradientBoundaryCoeffs[%d]\t%s", face->face,
             CW_FULL(slope.constant));
    cw_write(writer, CW_LINE_ROW, "fvm::laplacian internalCoeffs[%d]\t%s", face->face,
             CW_FULL(-face->diffusion.flux.own));
    cw_write(writer, CW_LINE_ROW, "fvm::laplacian boundaryCoeffs[%d]\t%s", face->face,
             CW_FULL(face->diffusion.flux.constant));
}

void cw_write_openfoam_cell(CwPageWriter *writer, const CwRow *row)
{
    const CwEquation *equation = writer->system->equation;
    write_heading(writer);
    if (equation->capacity != NULL || equation->time_scheme->is_explicit ||
        cw_equation_is_wide(equation)) {
        cw_write(writer, CW_LINE_REMARK, "%s",
                 _("laplacianFoam has no such matrix: it takes a diffusivity D, an implicit time "
                   "scheme and two-point fluxes."));
        return;
    }
    cw_write(writer, CW_LINE_ROW, "fvm::ddt diag\t%s", CW_FULL(row->terms[CW_TERM_DDT].own));
    cw_write(writer, CW_LINE_ROW, "fvm::ddt source\t%s",
             CW_FULL(-row->terms[CW_TERM_DDT].constant));
    cw_write(writer, CW_LINE_ROW, "fvm::laplacian diag\t%s",
             CW_FULL(-row->terms[CW_TERM_LAPLACIAN].own));
    for (int i = 0; i < row->n_faces; i++) {
        const CwRowFace *face = &row->faces[i];
        writer->subject = (CwPick){CW_PICK_FACE, face->face};
        if (face->patch < 0)
            cw_write(writer, CW_LINE_ROW, "fvm::laplacian %s[%d]\t%s",
                     face->other > row->cell ? "upper" : "lower", face->face,
                     CW_FULL(face->diffusion.conductance));
        else if (face->other < 0)
            write_boundary_coeffs(writer, face);
    }
    writer->subject = CW_NO_PICK;
    cw_write(writer, CW_LINE_ROW, "TEqn diag\t%s",
             CW_FULL(row->diagonal - row->terms[CW_TERM_BOUNDARY].own));
    cw_write(writer, CW_LINE_REMARK, "%s",
             _("The equation is ddt − laplacian, so the laplacian's signs turn over. OpenFOAM adds "
               "the boundary's share only when it solves."));
}

void cw_write_openfoam_face(CwPageWriter *writer, const CwRowFace *face)
{
    write_heading(writer);
    cw_write(writer, CW_LINE_ROW, "deltaCoeffs[%d]\t%s", face->face,
             CW_FULL(face->diffusion.delta_coeff));
    if (face->other < 0)
        write_boundary_coeffs(writer, face);
    else
        cw_write(writer, CW_LINE_ROW, "fvm::laplacian upper[%d]\t%s", face->face,
                 CW_FULL(face->diffusion.conductance));
}
