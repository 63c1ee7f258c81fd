/* The advection schemes of Patankar, and of Versteeg and Malalasekera.
 *
 * With the flow F, the conductance D and the Peclet number P = F/D of a face, a neighbour has
 *
 *     a_nb = D A(|P|) + max(F_in, 0)
 *
 * The exponential A is exact for steady flow along a rod. The others approach it at less cost. */
#include "fvm/terms/advection.h"

static double upwind(double peclet G_GNUC_UNUSED, double way G_GNUC_UNUSED)
{
    return 1;
}

/* Central differences have A = 1 - |P|/2 on an even mesh. Spalding cuts that off at zero. */
static double hybrid(double peclet, double way)
{
    return fmax(0, 1 - way * peclet);
}

static double power_law(double peclet, double way G_GNUC_UNUSED)
{
    return pow(fmax(0, 1 - 0.1 * peclet), 5);
}

static double exponential(double peclet, double way G_GNUC_UNUSED)
{
    return peclet == 0 ? 1 : isinf(peclet) ? 0 : peclet / expm1(peclet);
}

static const CwAdvectionScheme schemes[] = {
    {{.name = "upwind",
      .title = N_("Upwind"),
      .explanation = N_("Carries the last cell's value out through a fixed outlet, where "
                        "OpenFOAM's carries the wall's.")},
     .attenuation = upwind},
    {{.name = "central",
      .title = N_("Central differences"),
      .explanation = N_(
          "Second order, but wiggles above a Peclet number of 2. The same as OpenFOAM's linear.")},
     .limiter = cw_no_limit,
     .wiggles_above = 2},
    {{.name = "hybrid",
      .title = N_("Hybrid"),
      .explanation = N_("Central up to a Peclet number of 2, then upwind without diffusion; upwind "
                        "at the ends. OpenFOAM has none.")},
     .attenuation = hybrid,
     .is_upwind_at_walls = TRUE},
    {{.name = "powerLaw",
      .title = N_("Power law"),
      .explanation = N_("A close fit to the exponential scheme, also over the half cell at a wall. "
                        "OpenFOAM has none.")},
     .attenuation = power_law},
    {{.name = "exponential",
      .title = N_("Exponential"),
      .explanation = N_("Exact for steady flow along a rod without sources. OpenFOAM has none.")},
     .attenuation = exponential},
    {{.name = "QUICK",
      .title = N_("QUICK"),
      .explanation = N_("A parabola through three cells, all in the matrix, and at the ends too. "
                        "OpenFOAM's is limited, and lags by an iteration.")},
     .is_quadratic = TRUE,
     .wiggles_above = 8.0 / 3},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(schemes, index);
}

const CwFamily cw_textbook_schemes = {.what = N_("advection scheme"), .row = row};
