#include "fvm/equation.h"

static CwTimeWeights euler_with(double time_step)
{
    return (CwTimeWeights){.now = 1, .old = 1, .time_step = time_step};
}

static CwTimeWeights euler(const CwEquation *equation, int cell G_GNUC_UNUSED)
{
    return euler_with(equation->problem->time_step);
}

static CwTimeWeights steady(const CwEquation *equation G_GNUC_UNUSED, int cell G_GNUC_UNUSED)
{
    return (CwTimeWeights){.time_step = 1};
}

/* The slope of a parabola through three times. The first step has only two, and is Euler's. */
static CwTimeWeights backward(const CwEquation *equation, int cell)
{
    if (equation->before->older == NULL)
        return euler(equation, cell);
    const double step = equation->problem->time_step;
    const double before = equation->before->time_step;
    const double now = 1 + step / (step + before);
    const double older = step * step / (before * (step + before));
    return (CwTimeWeights){now, now + older, older, 0, step};
}

/* The mean of the rates at both ends of the step is (T - T_old) / dt. The old rate stands in for
 * all the old fluxes. With psi below 1, the mean leans towards the end. */
static CwTimeWeights crank_nicolson(const CwEquation *equation, int cell)
{
    if (equation->before->rate == NULL)
        return euler(equation, cell);
    const double psi = equation->problem->time_parameter;
    return (CwTimeWeights){1 + psi, 1 + psi, 0, psi, equation->problem->time_step};
}

static CwTimeWeights courant_limited(const CwEquation *equation, int cell)
{
    const CwProblem *problem = equation->problem;
    const CwMesh *mesh = equation->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double rate = 1 / problem->time_step;
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        const double speed =
            fabs(cw_problem_flow(problem, face)) / cw_vec_length(mesh->face_area[face]);
        rate =
            MAX(rate, speed / cw_vec_length(cw_mesh_delta(mesh, face)) / problem->time_parameter);
    }
    return euler_with(1 / rate);
}

/* The step at which the cell's equation is as diagonally dominant as relaxation by alpha makes it.
 */
static CwTimeWeights stabilised(const CwEquation *equation, int cell)
{
    const CwProblem *problem = equation->problem;
    const CwLabels faces = cw_mesh_cell_faces(equation->mesh, cell);
    double needed = 0;
    for (int i = 0; i < faces.n; i++) {
        const double outflow = cw_mesh_face_sign(equation->mesh, faces.at[i], cell) *
                               cw_problem_flow(problem, faces.at[i]);
        needed += outflow > 0 ? (1 / problem->time_parameter - 2) * outflow : -outflow;
    }
    return euler_with(1 / MAX(needed / equation->mesh->volume[cell], 1 / problem->time_step));
}

static CwTimeWeights local(const CwEquation *equation, int cell)
{
    const CwProblem *problem = equation->problem;
    if (problem->inverse_steps != NULL)
        return euler_with(1 / problem->inverse_steps->values[cell]);
    const double rate = cw_diffusion_rate(equation, cell);
    return euler_with(rate > 0 ? problem->time_parameter / rate : problem->time_step);
}

#define EULER_SPELLING                                                                             \
    .spelling = {"{V}/{dt}", "{V}*{Told}/{dt}"},                                                   \
    .enthalpy_rhs = "{volume}*({rhocp}*{Tlatest}-{dH})/{dt}"

static const CwTimeScheme schemes[] = {
    {.choice = {.name = "Euler",
                .title = N_("Implicit Euler"),
                .explanation = N_("First order, and stable for any time step.")},
     .weights = euler,
     EULER_SPELLING},
    {.choice = {.name = "steadyState",
                .title = N_("Steady state"),
                .explanation =
                    N_("Nothing is stored: each step is an iteration towards the final state.")},
     .weights = steady,
     .is_steady = TRUE},
    {.choice = {.name = "explicitEuler",
                .title = N_("Explicit Euler"),
                .explanation = N_("Nothing to solve, but unstable if the step is too long.")},
     .weights = euler,
     EULER_SPELLING,
     .is_explicit = TRUE,
     .is_own = TRUE},
    {.choice = {"CrankNicolson",
                N_("Crank-Nicolson"),
                N_("Second order; long steps ring. A coefficient below 1 blends in Euler."),
                {{"ocCoeff", N_("Coefficient ψ"), "", CW_RANGE_FRACTION, 1}}},
     .weights = crank_nicolson,
     .spelling = {"{c}*{V}/{dt}", "{V}*({c}*{Told}/{dt}+{psi}*{rate})"},
     .enthalpy_rhs = "{volume}*({c}*({rhocp}*{Tlatest}-{dH})/{dt}+{psi}*{Hrate})",
     .needs_rate = TRUE},
    {.choice = {.name = "backward",
                .title = N_("Backward"),
                .explanation = N_("Second order, from the last two steps; it can overshoot.")},
     .weights = backward,
     .spelling = {"{c}*{V}/{dt}", "{V}*({c0}*{Told}-{c00}*{Tolder})/{dt}"},
     .enthalpy_rhs = "{volume}*({c}*({rhocp}*{Tlatest}-{dH})+{c00}*{dHold})/{dt}",
     .needs_older = TRUE},
    {.choice = {"localEuler",
                N_("Local steps"),
                N_("Each cell steps at its own pace, to reach the steady state sooner."),
                {{"localFourier", N_("Local Fourier number"), "", CW_RANGE_POSITIVE, 1}}},
     .weights = local,
     EULER_SPELLING,
     .is_local = TRUE,
     .is_own = TRUE},
    {.choice = {"CoEuler",
                N_("Courant-limited steps"),
                N_("Euler, with a shorter step in cells where the flow is fast."),
                {{"maxCo", N_("Largest Courant number"), "", CW_RANGE_POSITIVE, 0.5}}},
     .weights = courant_limited,
     EULER_SPELLING,
     .operands = "phi rho",
     .is_local = TRUE},
    {.choice = {"SLTS",
                N_("Stabilised local steps"),
                N_("Euler, with steps short enough to keep advection diagonally dominant."),
                {{"alpha", N_("Relaxation α"), "", CW_RANGE_POSITIVE, 0.7}}},
     .weights = stabilised,
     EULER_SPELLING,
     .operands = "phi rho",
     .is_local = TRUE},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(schemes, index);
}

const CwFamily cw_time_schemes = {.what = N_("time scheme"), .row = row};

static inline CwShare store(const CwEquation *equation, CwTimeWeights weights, int cell)
{
    const CwState *before = equation->before;
    const double size = cw_heat_capacity(equation, cell);
    const double a = size / weights.time_step;
    CwShare share = {.own = weights.now * a,
                     .constant = -weights.old * a * before->T->values[cell]};
    if (weights.older != 0)
        share.constant += weights.older * a * before->older->values[cell];
    if (weights.carried != 0)
        share.constant -= weights.carried * size * before->rate->values[cell];
    return share;
}

static double heat_between(const CwEquation *equation, int cell, double from, double to)
{
    return cw_mean_capacity(equation->problem, cell, equation->time, from, to) * (to - from);
}

CwEnthalpy cw_enthalpy(const CwEquation *equation, int cell)
{
    const CwState *before = equation->before;
    const double estimate = equation->estimate->values[cell];
    const double old = before->T->values[cell];
    CwEnthalpy H = {
        .capacity = cw_mean_capacity(equation->problem, cell, equation->time, estimate, estimate),
        .gained = heat_between(equation, cell, old, estimate)};
    if (before->older != NULL && equation->problem->time_scheme->needs_older)
        H.gained_before = heat_between(equation, cell, before->older->values[cell], old);
    if (before->rate != NULL)
        H.old_rate = cw_mean_capacity(equation->problem, cell, equation->time, old, old) *
                     before->rate->values[cell];
    return H;
}

static CwShare store_enthalpy(const CwEquation *equation, CwTimeWeights weights, int cell)
{
    const CwEnthalpy H = cw_enthalpy(equation, cell);
    const double rest = H.gained - H.capacity * equation->estimate->values[cell];
    const CwShare per_volume = {.own = weights.now * H.capacity / weights.time_step,
                                .constant = (weights.now * rest - weights.older * H.gained_before) /
                                                weights.time_step -
                                            weights.carried * H.old_rate};
    return cw_share_scaled(per_volume, equation->problem->volume[cell]);
}

double cw_storage_slope(const CwEquation *equation, int cell, double T)
{
    const CwProblem *problem = equation->problem;
    const CwTimeWeights weights = problem->time_scheme->weights(equation, cell);
    const double capacity =
        problem->stores_enthalpy && weights.now != 0
            ? cw_mean_capacity(problem, cell, equation->time, equation->estimate->values[cell], T)
            : cw_properties_capacity(&equation->properties, cell);
    return weights.now * capacity * problem->volume[cell] / weights.time_step;
}

CwShareText cw_storage_spelling(const CwEquation *equation)
{
    const CwTimeScheme *scheme = equation->problem->time_scheme;
    return (CwShareText){scheme->spelling.diagonal, equation->problem->stores_enthalpy
                                                        ? scheme->enthalpy_rhs
                                                        : scheme->spelling.rhs};
}

CwShare cw_storage(const CwEquation *equation, int cell)
{
    const CwTimeWeights weights = equation->problem->time_scheme->weights(equation, cell);
    return equation->problem->stores_enthalpy && weights.now != 0
               ? store_enthalpy(equation, weights, cell)
               : store(equation, weights, cell);
}

void cw_add_stored_heat(const CwEquation *equation, double *restrict rhs)
{
    const CwTimeWeights weights = equation->problem->time_scheme->weights(equation, 0);
    for (int cell = 0; cell < equation->mesh->n_cells; cell++)
        rhs[cell] -= store(equation, weights, cell).constant;
}
