/* The latent heat in a cell's equation. */
#include "draw/inspector/page-writer.h"

#include "fvm/terms/latent.h"

gboolean cw_write_latent_storage(CwPageWriter *writer, int cell)
{
    const CwSystem *system = writer->system;
    if (!cw_equation_has_latent(system->equation) || !cw_stores_integral(system->equation))
        return FALSE;
    const CwMedium *medium = cw_coefficient_medium(system->equation->capacity, cell);
    if (medium->latent == 0)
        return FALSE;
    const double old = system->past->now->values[cell];
    const double latest = system->estimate->values[cell];
    const CwStored H = cw_stored(system, cell);
    cw_write(writer, CW_LINE_TEXT,
             _("From <i>T</i><sub>old</sub> = %s to the latest <i>T</i>* = %s, the liquid fraction "
               "<i>f</i> goes from %s to <b>%s</b>."),
             CW_IN_DEGREES(writer, old), CW_IN_DEGREES(writer, latest),
             CW_FULL(cw_ramp_at(medium->ramp, old)), CW_FULL(cw_ramp_at(medium->ramp, latest)));
    cw_write(writer, CW_LINE_TEXT,
             _("sensible: ∫\u202f<i>ρc</i><sub>p</sub>\u202fd<i>T</i> =\u00a0%s J/m³"),
             CW_FULL(H.gained - H.latent));
    cw_write(writer, CW_LINE_TEXT, _("latent: <i>ρL</i>\u202fΔ<i>f</i> =\u00a0%s J/m³"),
             CW_FULL(H.latent));
    cw_write(writer, CW_LINE_TEXT,
             _("Together, Δ<i>H</i> =\u00a0<b>%s</b> J/m³. The rest follows the tangent at "
               "<i>T</i>*."),
             CW_FULL(H.gained));
    if (cw_ramp_slope(medium->ramp, latest) > 0)
        cw_write(writer, CW_LINE_TEXT,
                 _("The cell is partly melted, so <i>ρc</i><sub>p</sub> below includes "
                   "<i>ρL</i>\u202fd<i>f</i>/d<i>T</i> =\u00a0%s J/(m³ K), which holds <i>T</i> "
                   "back."),
                 CW_FULL(cw_latent_at(system->equation, cell, system->time, latest).slope));
    return TRUE;
}

void cw_write_latent_advection(CwPageWriter *writer, const CwRow *row)
{
    const CwSystem *system = writer->system;
    if (!cw_equation_has_latent(system->equation))
        return;
    double out = 0;
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++)
        out += cw_mesh_face_sign(writer->mesh, face->face, row->cell) *
               cw_flux_value(writer->mesh, face->face, cw_latent_flux(system, face->face),
                             &(CwStencilShare){0}, system->latest);
    out += cw_share_value(cw_latent_flux_in_cell(system, row->cell),
                          system->latest->values[row->cell], 0);
    cw_write(writer, CW_LINE_TEXT,
             _("Each face also carries the latent heat <i>ρL</i>\u202f<i>f</i> from upwind, by its "
               "tangent. In all, that takes <b>%s</b> W out."),
             CW_FULL(out));
}
