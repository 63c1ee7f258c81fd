/* Each scheme is its weights; see CwTimeWeights. */
#include "fvm/system.h"

static CwTimeWeights euler_with(double time_step)
{
    return (CwTimeWeights){.now = 1, .old = 1, .time_step = time_step};
}

static CwTimeWeights euler(const CwSystem *system, int cell G_GNUC_UNUSED)
{
    return euler_with(system->equation->ddt->method.step);
}

static CwTimeWeights steady(const CwSystem *system G_GNUC_UNUSED, int cell G_GNUC_UNUSED)
{
    return (CwTimeWeights){.time_step = 1};
}

/* The slope of a parabola through three times. The first step has only two, and is Euler's. */
static CwTimeWeights backward(const CwSystem *system, int cell)
{
    if (system->past->older == NULL)
        return euler(system, cell);
    const double step = system->equation->ddt->method.step;
    const double before = system->before->time_step;
    const double now = 1 + step / (step + before);
    const double older = step * step / (before * (step + before));
    return (CwTimeWeights){now, now + older, older, 0, step};
}

/* The mean of the rates at both ends of the step is (u - u_old) / dt. The old rate stands in for
 * all the old fluxes. With psi below 1, the mean leans towards the end. */
static CwTimeWeights crank_nicolson(const CwSystem *system, int cell)
{
    if (system->past->rate == NULL)
        return euler(system, cell);
    const double psi = system->equation->ddt->method.parameter;
    return (CwTimeWeights){1 + psi, 1 + psi, 0, psi, system->equation->ddt->method.step};
}

static CwTimeWeights courant_limited(const CwSystem *system, int cell)
{
    const CwTimeMethod *method = &system->equation->ddt->method;
    const CwMesh *mesh = system->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double rate = 1 / method->step;
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        const double speed =
            fabs(cw_flow_through(system->equation, face)) / cw_vec_length(mesh->face_area[face]);
        rate = MAX(rate, speed / cw_vec_length(cw_mesh_delta(mesh, face)) / method->parameter);
    }
    return euler_with(1 / rate);
}

/* The step at which the cell's equation is as diagonally dominant as relaxation by alpha makes it.
 */
static CwTimeWeights stabilised(const CwSystem *system, int cell)
{
    const CwTimeMethod *method = &system->equation->ddt->method;
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    double needed = 0;
    for (int i = 0; i < faces.n; i++) {
        const double outflow = cw_mesh_face_sign(system->mesh, faces.at[i], cell) *
                               cw_flow_through(system->equation, faces.at[i]);
        needed += outflow > 0 ? (1 / method->parameter - 2) * outflow : -outflow;
    }
    return euler_with(1 / MAX(needed / system->mesh->volume[cell], 1 / method->step));
}

static CwTimeWeights local(const CwSystem *system, int cell)
{
    const CwTimeMethod *method = &system->equation->ddt->method;
    if (method->inverse_steps != NULL)
        return euler_with(1 / method->inverse_steps->values[cell]);
    const double rate = cw_diffusion_rate(system, cell);
    return euler_with(rate > 0 ? method->parameter / rate : method->step);
}

#define EULER_TEXT                                                                                 \
    .text = {"{V}/{dt}", "{V}*{old}/{dt}"},                                                        \
    .integral_rhs = "{volume}*({capacity}*{latest}-{dH})/{dt}"

static const CwTimeScheme schemes[] = {
    {.choice = {.name = "Euler",
                .title = N_("Implicit Euler"),
                .explanation = N_("First order, and stable for any time step.")},
     .weights = euler,
     EULER_TEXT},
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
     EULER_TEXT,
     .is_explicit = TRUE,
     .is_own = TRUE},
    {.choice = {"CrankNicolson",
                N_("Crank-Nicolson"),
                N_("Second order; long steps ring. A coefficient below 1 blends in Euler."),
                {{"ocCoeff", N_("Coefficient ψ"), "", CW_RANGE_FRACTION, 1}}},
     .weights = crank_nicolson,
     .text = {"{c}*{V}/{dt}", "{V}*({c}*{old}/{dt}+{psi}*{rate})"},
     .integral_rhs = "{volume}*({c}*({capacity}*{latest}-{dH})/{dt}+{psi}*{Hrate})",
     .needs_rate = TRUE},
    {.choice = {.name = "backward",
                .title = N_("Backward"),
                .explanation = N_("Second order, from the last two steps; it can overshoot.")},
     .weights = backward,
     .text = {"{c}*{V}/{dt}", "{V}*({c0}*{old}-{c00}*{older})/{dt}"},
     .integral_rhs = "{volume}*({c}*({capacity}*{latest}-{dH})+{c00}*{dHold})/{dt}",
     .needs_older = TRUE},
    {.choice = {"localEuler",
                N_("Local steps"),
                N_("Each cell steps at its own pace, to reach the steady state sooner."),
                {{"localFourier", N_("Local Fourier number"), "", CW_RANGE_POSITIVE, 1}}},
     .weights = local,
     EULER_TEXT,
     .is_local = TRUE,
     .is_own = TRUE},
    {.choice = {"CoEuler",
                N_("Courant-limited steps"),
                N_("Euler, with a shorter step in cells where the flow is fast."),
                {{"maxCo", N_("Largest Courant number"), "", CW_RANGE_POSITIVE, 0.5}}},
     .weights = courant_limited,
     EULER_TEXT,
     .operands = "phi rho",
     .is_local = TRUE},
    {.choice = {"SLTS",
                N_("Stabilised local steps"),
                N_("Euler, with steps short enough to keep advection diagonally dominant."),
                {{"alpha", N_("Relaxation α"), "", CW_RANGE_POSITIVE, 0.7}}},
     .weights = stabilised,
     EULER_TEXT,
     .operands = "phi rho",
     .is_local = TRUE},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(schemes, index);
}

const CwFamily cw_time_schemes = {.what = N_("time scheme"), .row = row};
