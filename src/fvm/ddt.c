#include "fvm/equation.h"

/* V (T - T_old) / dt */
static CwShare euler(const CwEquation *equation, int cell)
{
    const double a = equation->mesh->volume[cell] / equation->problem->time_step;
    return (CwShare){.own = a, .constant = -a * equation->before->T->values[cell]};
}

static CwShare steady(const CwEquation *equation G_GNUC_UNUSED, int cell G_GNUC_UNUSED)
{
    return (CwShare){0};
}

static const CwTimeScheme schemes[] = {
    {.choice = {.name = "Euler",
                .title = N_("Implicit Euler"),
                .explanation = N_("First order, and stable for any time step.")},
     .share = euler,
     .spelling = {"{V}/{dt}", "{V}*{Told}/{dt}"}},
    {.choice = {.name = "steadyState",
                .title = N_("Steady state"),
                .explanation =
                    N_("Nothing is stored: each step is an iteration towards the final state.")},
     .share = steady,
     .is_steady = TRUE},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(schemes, index);
}

const CwFamily cw_time_schemes = {.what = N_("time scheme"), .row = row};
