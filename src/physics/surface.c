#include "physics/surface.h"

#define STEFAN_BOLTZMANN 5.670374419e-8 /* W/(m² K⁴) */

typedef struct {
    const CwBoundaryFace *face;
    CwSurfaceParameter first;
} Surface;

static double parameter(Surface surface, CwSurfaceParameter which, double T)
{
    if (which < surface.first)
        return 0;
    const CwValue *formula = &surface.face->formulas[which - surface.first];
    CwSample sample = surface.face->sample;
    sample.unknown = T;
    return cw_value_get_uses(formula) & CW_USES_UNKNOWN
               ? cw_value_at(formula, &sample)
               : surface.face->parameters[which - surface.first];
}

/* An estimate may fall below 0 K. With the sign kept, it is led back from there. */
static double emitted(double T)
{
    return STEFAN_BOLTZMANN * T * T * T * fabs(T);
}

static double flux_in(Surface surface, double T)
{
    const double h = parameter(surface, CW_SURFACE_H, T);
    const double drop = parameter(surface, CW_SURFACE_AMBIENT, T) - T;
    const double emissivity = parameter(surface, CW_SURFACE_EMISSIVITY, T);
    const double surroundings = parameter(surface, CW_SURFACE_SURROUNDINGS, T);
    if (h < 0 || emissivity < 0 || emissivity > 1 || (emissivity > 0 && surroundings < 0))
        return NAN;
    /* Without a drop nothing is convected, even if a formula for h has no value there. */
    return parameter(surface, CW_SURFACE_FLUX, T) + (drop != 0 ? h * drop : 0) +
           emissivity * (emitted(surroundings) - emitted(T));
}

/* Minus the slope of the flux between two temperatures. */
static double chord(Surface surface, double from, double to)
{
    return (flux_in(surface, from) - flux_in(surface, to)) / (to - from);
}

/* The slope is that of a very short chord, which stays finite at a cusp. Any line through the same
 * point leads to the same answer, so a slope that would spoil the matrix is replaced. */
static CwFluxLine tangent_at(Surface surface, double T)
{
    const double size = fmax(fabs(T), 300);
    const double step = 1e-6 * size;
    double slope = chord(surface, T - step, T + step);
    if (!isfinite(slope))
        slope = fmax(chord(surface, T, T + step), chord(surface, T - step, T));
    CwFluxLine line = {T, flux_in(surface, T), isfinite(slope) ? fmax(slope, 0) : 0, T, FALSE};
    /* Where nothing else holds T, a flat line would leave the matrix singular. */
    if (surface.face->is_adrift) {
        const double gentle = fabs(line.flux) / size;
        const double wide = chord(surface, T, T + size);
        const double steep = fmax(gentle, isfinite(wide) ? wide : 0);
        if (line.coefficient < fmax(1e-3 * gentle, 1e-5 * steep))
            line.coefficient = steep;
    }
    line.is_safer = line.coefficient != slope;
    return line;
}

/* The surface and its layers are resistances in series. */
static CwFluxLine behind_layers(CwFluxLine line, double resistance)
{
    const double share = resistance >= 0 ? 1 / (1 + resistance * line.coefficient) : (double)NAN;
    line.flux *= share;
    line.coefficient *= share;
    return line;
}

CwFluxLine cw_surface_straight_line(const CwBoundaryFace *face)
{
    const double *given = face->parameters;
    const CwFluxLine line = {.at = given[CW_SURFACE_AMBIENT],
                             .flux =
                                 given[CW_SURFACE_H] >= 0 ? given[CW_SURFACE_FLUX] : (double)NAN,
                             .coefficient = given[CW_SURFACE_H]};
    return behind_layers(line, given[CW_SURFACE_RESISTANCE]);
}

CwFluxLine cw_surface_tangent(const CwBoundaryFace *face, CwSurfaceParameter first)
{
    const Surface surface = {face, first};
    const double resistance = parameter(surface, CW_SURFACE_RESISTANCE, face->wall);
    CwFluxLine line = tangent_at(surface, face->wall);
    /* Newton's method finds the outer T at which the layers pass what the surface takes in. */
    for (int i = 0; resistance > 0 && i < 200; i++) {
        const double move =
            (resistance * line.flux - (line.at - face->wall)) / (1 + resistance * line.coefficient);
        if (!(fabs(move) > 1e-13 * fabs(line.at)))
            break;
        line = tangent_at(surface, line.at + move / (1 + MAX(i - 40, 0) / 8.0));
    }
    line.flux += line.coefficient * (line.at - face->wall);
    line.at = face->wall;
    return behind_layers(line, resistance);
}

guint cw_surface_parameter_uses(const CwParameter *parameter)
{
    const gboolean takes_T =
        g_strv_contains((const char *const[]){"h", "q", "emissivity", NULL}, parameter->key);
    return CW_USES_PLACE | CW_USES_TIME | (takes_T ? CW_USES_UNKNOWN : 0);
}
