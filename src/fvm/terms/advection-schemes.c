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

static double muscl(const CwUpwindView *view)
{
    const double r = smoothness(view);
    return CLAMP(MIN(2 * r, 0.5 * r + 0.5), 0, 2);
}

static double superbee(const CwUpwindView *view)
{
    const double r = smoothness(view);
    return fmax(fmax(fmin(2 * r, 1), fmin(r, 2)), 0);
}

static double van_albada(const CwUpwindView *view)
{
    const double r = smoothness(view);
    return r * (r + 1) / (r * r + 1);
}

/* Jasak's scheme goes by the normalised upwind value, which is 1/2 on a straight line. */
static double gamma_blend(const CwUpwindView *view)
{
    const gboolean agree =
        (view->sign * view->expected_rise >= 0) == (view->sign * view->rise >= 0);
    if (fabs(view->rise) >= 1000 * fabs(view->expected_rise))
        return !agree;
    const double normalised = 1 - 0.5 * view->rise / view->expected_rise;
    return CLAMP(normalised / MAX(view->parameter / 2, 1e-15), 0, 1);
}

static double lust(const CwUpwindView *view G_GNUC_UNUSED)
{
    return 0.75;
}

/* The limiter that gives the face the value @wanted. */
static double limiter_for(const CwUpwindView *view, double wanted)
{
    const double offered = view->interpolated - view->upwind;
    return CLAMP((wanted - view->upwind) / (offered + (offered >= 0 ? 1e-15 : -1e-15)), 0, 2);
}

static double limited_cubic(const CwUpwindView *view)
{
    const double wanted = view->interpolated + 0.25 * (view->way * view->expected_rise -
                                                       (1 - view->way) * view->expected_back);
    return fmax(fmin(2 * smoothness(view) / MAX(view->parameter, 1e-15), limiter_for(view, wanted)),
                0);
}

/* Half way between interpolating and extrapolating, which on an even mesh is a parabola. */
static double quick(const CwUpwindView *view)
{
    return limiter_for(view,
                       0.5 * (view->interpolated + view->upwind + view->way * view->expected_rise));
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
     .extrapolates = 1},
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
    {{.name = "MUSCL",
      .title = N_("MUSCL"),
      .explanation = N_("The mean of both slopes, but at most twice the smaller one.")},
     .limiter = muscl,
     .needs_gradient = TRUE},
    {{.name = "SuperBee",
      .title = N_("SuperBee"),
      .explanation =
          N_("The boldest limiter: keeps steps sharpest, but squares off smooth hills.")},
     .limiter = superbee,
     .needs_gradient = TRUE},
    {{.name = "vanAlbada",
      .title = N_("Van Albada"),
      .explanation = N_("A smooth limiter, a little more cautious than van Leer's.")},
     .limiter = van_albada,
     .needs_gradient = TRUE},
    {{.name = "Gamma",
      .title = N_("Gamma"),
      .explanation = N_("Central differences, blended smoothly into upwind near peaks."),
      .parameters = {{"k", N_("Strength of the limit"), "", CW_RANGE_FRACTION, 1}}},
     .limiter = gamma_blend,
     .needs_gradient = TRUE},
    {{.name = "limitedCubic",
      .title = N_("Limited cubic"),
      .explanation = N_("A cubic, which turns upwind near steps and peaks."),
      .parameters = {{"k", N_("Strength of the limit"), "", CW_RANGE_FRACTION, 1}}},
     .limiter = limited_cubic,
     .needs_gradient = TRUE},
    {{.name = "cubic",
      .title = N_("Cubic"),
      .explanation = N_("Central differences, corrected by the gradients of both cells.")},
     .limiter = cw_no_limit,
     .needs_gradient = TRUE,
     .is_cubic = TRUE,
     .wiggles_above = 2},
    {{.name = "LUST",
      .title = N_("LUST"),
      .explanation = N_("Three parts central differences and one part linear upwind.")},
     .limiter = lust,
     .needs_gradient = TRUE,
     .extrapolates = 0.25},
    {{.name = "limitedLinear01",
      .title = N_("Limited linear, within bounds"),
      .explanation = N_("Also turns upwind where T leaves its bounds."),
      .parameters = {{"k", N_("Strength of the limit"), "", CW_RANGE_FRACTION, 1}}},
     .limiter = limited_linear,
     .needs_gradient = TRUE,
     .name_with_bounds = "limitedLimitedLinear"},
    {{.name = "vanLeer01",
      .title = N_("Van Leer, within bounds"),
      .explanation = N_("Also turns upwind where T leaves its bounds.")},
     .limiter = van_leer,
     .needs_gradient = TRUE,
     .name_with_bounds = "limitedVanLeer"},
    {{.name = "MUSCL01",
      .title = N_("MUSCL, within bounds"),
      .explanation = N_("Also turns upwind where T leaves its bounds.")},
     .limiter = muscl,
     .needs_gradient = TRUE,
     .name_with_bounds = "limitedMUSCL"},
    {{.name = "Gamma01",
      .title = N_("Gamma, within bounds"),
      .explanation = N_("Also turns upwind where T leaves its bounds."),
      .parameters = {{"k", N_("Strength of the limit"), "", CW_RANGE_FRACTION, 1}}},
     .limiter = gamma_blend,
     .needs_gradient = TRUE,
     .name_with_bounds = "limitedGamma"},
    {{.name = "limitedCubic01",
      .title = N_("Limited cubic, within bounds"),
      .explanation = N_("Also turns upwind where T leaves its bounds."),
      .parameters = {{"k", N_("Strength of the limit"), "", CW_RANGE_FRACTION, 1}}},
     .limiter = limited_cubic,
     .needs_gradient = TRUE,
     .name_with_bounds = "limitedLimitedCubic"},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(schemes, index);
}

const CwFamily cw_advection_schemes = {
    .what = N_("advection scheme"),
    .row = row,
    .unsupported = (const char *const[]){"QUICKV", "vanLeerV", "MinmodV", "MUSCLV", "SuperBeeV",
                                         "vanAlbadaV", "GammaV", "limitedCubicV", "limitedLinearV",
                                         "linearUpwindV", "downwind", NULL}};
