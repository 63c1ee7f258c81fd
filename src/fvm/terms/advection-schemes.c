/* OpenFOAM's schemes. Each is a limiter between upwind and linear interpolation. */
#include "fvm/terms/advection.h"

static double upwind(const CwUpwindView *view G_GNUC_UNUSED)
{
    return 0;
}

double cw_no_limit(const CwUpwindView *view G_GNUC_UNUSED)
{
    return 1;
}

/* Sweby's r, the rise behind the upwind cell over the rise ahead: 1 on a straight line, and
 * negative at a peak. Where the rise ahead vanishes, only the signs count. */
static double smoothness(const CwUpwindView *view)
{
    const double largest = 1000;
    if (fabs(view->expected_rise) < largest * fabs(view->rise))
        return 2 * view->expected_rise / view->rise - 1;
    const gboolean agree =
        (view->sign * view->expected_rise >= 0) == (view->sign * view->rise >= 0);
    return (agree ? 2 : -2) * largest - 1;
}

static double limited_linear(const CwUpwindView *view)
{
    return CLAMP(2 * smoothness(view) / MAX(view->parameter, 1e-15), 0, 1);
}

static double van_leer(const CwUpwindView *view)
{
    const double r = smoothness(view);
    return (r + fabs(r)) / (1 + fabs(r));
}

static double minmod(const CwUpwindView *view)
{
    return CLAMP(smoothness(view), 0, 1);
}

/* Half way between interpolating and extrapolating, which on an even mesh is a parabola. */
static double quick(const CwUpwindView *view)
{
    const double wanted =
        0.5 * (view->interpolated + view->upwind + view->way * view->expected_rise);
    const double offered = view->interpolated - view->upwind;
    return CLAMP((wanted - view->upwind) / (offered + (offered >= 0 ? 1e-15 : -1e-15)), 0, 2);
}

static const CwAdvectionScheme schemes[] = {
    {{.name = "upwind",
      .title = N_("Upwind"),
      .explanation =
          N_("The value of the cell that the flow comes from: never wiggles, but smears.")},
     .limiter = upwind},
    {{.name = "linear",
      .title = N_("Central differences"),
      .explanation = N_("Second order, but wiggles where the Peclet number is above 2.")},
     .limiter = cw_no_limit,
     .wiggles_above = 2},
    {{.name = "linearUpwind",
      .title = N_("Linear upwind"),
      .explanation = N_("Upwind, plus that cell's gradient times its way to the face.")},
     .limiter = upwind,
     .needs_gradient = TRUE,
     .extrapolates = TRUE},
    {{"limitedLinear",
      N_("Limited linear"),
      N_("Central differences, which turn upwind near steps and peaks."),
      {{"k", N_("Strength of the limit"), "", CW_RANGE_FRACTION, 1}}},
     .limiter = limited_linear,
     .needs_gradient = TRUE},
    {{.name = "vanLeer",
      .title = N_("Van Leer"),
      .explanation = N_("A smooth limiter that keeps fronts sharp without wiggles.")},
     .limiter = van_leer,
     .needs_gradient = TRUE},
    {{.name = "Minmod",
      .title = N_("Minmod"),
      .explanation = N_("The most cautious limiter: always the smaller slope.")},
     .limiter = minmod,
     .needs_gradient = TRUE},
    {{.name = "QUICK",
      .title = N_("QUICK"),
      .explanation = N_("A parabola through two cells upwind and one downwind.")},
     .limiter = quick,
     .needs_gradient = TRUE,
     .wiggles_above = 8.0 / 3},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(schemes, index);
}

const CwFamily cw_advection_schemes = {
    .what = N_("advection scheme"),
    .row = row,
    .unsupported =
        (const char *const[]){"QUICKV", "vanLeer01", "vanLeerV", "MinmodV", "limitedLinear01",
                              "limitedLinearV", "linearUpwindV", "downwind", NULL}};
