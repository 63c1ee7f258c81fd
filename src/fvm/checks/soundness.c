#include "fvm/checks/soundness.h"

/* As a share of the row's size: less than this is rounding, or the last digit of a file. */
static const double NOISE = 1e-9;
static const double FLOW_NOISE = 1e-5;

static const struct {
    CwChoice choice;
} rules[CW_N_RULES] = {
    {{.name = "consistent",
      .title = N_("One flux to a face"),
      .explanation = N_("What leaves one cell enters the other.")}},
    {{.name = "positive",
      .title = N_("Positive coefficients"),
      .explanation = N_("A neighbour that rises never lowers the cell's value.")}},
    {{.name = "sink",
      .title = N_("No implicit growth"),
      .explanation = N_("The part of a source on the diagonal is a sink.")}},
    {{.name = "sum",
      .title = N_("Sum of the neighbours"),
      .explanation = N_("A solution plus a constant solves the equation too.")}},
    {{.name = "dominant",
      .title = N_("Diagonal dominance"),
      .explanation = N_("The diagonal outweighs the rest of its row.")}},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(rules, index);
}

const CwFamily cw_rules = {.what = N_("rule"), .row = row};

/* What a cell exchanges, apart from what it stores, with every term taken implicitly. */
typedef struct {
    double own;    /* its share of the diagonal */
    double others; /* the sizes of the neighbours' coefficients, summed */
} Exchange;

static CwShare implicit_flux(const CwSystem *system, int face, int cell)
{
    const CwShare flux = cw_implicit_on_face(system, CW_ALL_TERMS, face, NULL);
    return system->mesh->owner[face] == cell ? flux : cw_share_reversed(flux);
}

static Exchange exchange_of(const CwSystem *system, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    Exchange sum = {cw_implicit_in_cell(system, CW_TERM_DIV, cell).own +
                        cw_implicit_in_cell(system, CW_TERM_SOURCE, cell).own,
                    0};
    for (int i = 0; i < faces.n; i++) {
        if (cw_mesh_face_is_empty(system->mesh, faces.at[i]))
            continue;
        const CwShare flux = implicit_flux(system, faces.at[i], cell);
        sum.own += flux.own;
        sum.others += fabs(flux.other);
        CwStencilShare rest;
        cw_implicit_on_face(system, CW_ALL_TERMS, faces.at[i], &rest);
        for (int k = 0; k < rest.n; k++)
            sum.others += fabs(rest.coefficients[k]);
    }
    return sum;
}

static void blame(CwVerdict *verdict, double coefficient, double noise, int face, CwCulprit culprit)
{
    if (coefficient < -noise && coefficient < verdict->amount)
        *verdict = (CwVerdict){TRUE, coefficient, face, culprit};
}

/* Two cells share one number at an internal face. A cyclic pair works out two, which must agree. */
static void judge_faces(const CwSystem *system, int cell, double size,
                        CwVerdict verdicts[CW_N_RULES])
{
    const CwMesh *mesh = system->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (cw_mesh_face_is_empty(mesh, face))
            continue;
        const CwShare flux = implicit_flux(system, face, cell);
        const int other = cw_mesh_other_cell(mesh, face, cell);
        if (other < 0) {
            blame(&verdicts[CW_RULE_POSITIVE], flux.own - cw_capacity_flow(system, face),
                  NOISE * size, face, CW_CULPRIT_WALL);
            continue;
        }
        blame(&verdicts[CW_RULE_POSITIVE], -flux.other, NOISE * size, face, CW_CULPRIT_NEIGHBOUR);
        const CwShare back = implicit_flux(
            system, cw_mesh_twin(mesh, face) >= 0 ? cw_mesh_twin(mesh, face) : face, other);
        const double mismatch = fabs(flux.own + back.other) + fabs(flux.other + back.own);
        if (mismatch > FLOW_NOISE * size)
            verdicts[CW_RULE_CONSISTENT] = (CwVerdict){TRUE, mismatch, face, CW_CULPRIT_NEIGHBOUR};
    }
}

/* The old u is a neighbour in time. Its coefficient loses whatever is taken at the old time. */
static void judge_past(const CwSystem *system, int cell, Exchange exchange, double size,
                       CwVerdict *verdict)
{
    const CwTimeScheme *scheme = system->equation->time_scheme;
    const CwTimeWeights weights = scheme->weights(system, cell);
    const double a = cw_cell_capacity(system, cell) / weights.time_step;
    blame(verdict, weights.old * a - (scheme->is_explicit ? 1 : weights.carried) * exchange.own,
          NOISE * size, -1, CW_CULPRIT_OLD);
    blame(verdict, -weights.older * a, NOISE * size, -1, CW_CULPRIT_OLDER);
}

int cw_judge_cell(const CwSystem *system, int cell, CwVerdict verdicts[CW_N_RULES])
{
    const CwAddressing *at = system->matrix->addressing;
    const Exchange exchange = exchange_of(system, cell);
    const double diagonal = cw_matrix_diagonal(system->matrix, cell);
    const double size = fabs(exchange.own) + exchange.others;
    for (CwRule rule = 0; rule < CW_N_RULES; rule++)
        verdicts[rule] = (CwVerdict){.face = -1};
    judge_faces(system, cell, size, verdicts);
    for (int k = at->row_start[cell];
         cw_equation_is_wide(system->equation) && k < at->row_start[cell + 1]; k++)
        if (at->column[k] != cell)
            blame(&verdicts[CW_RULE_POSITIVE], -system->matrix->values[k], NOISE * size, -1,
                  CW_CULPRIT_STENCIL);
    judge_past(system, cell, exchange, size, &verdicts[CW_RULE_POSITIVE]);
    blame(&verdicts[CW_RULE_POSITIVE], diagonal, NOISE * size, -1, CW_CULPRIT_DIAGONAL);

    const double growth =
        -cw_term_in_cell(system, CW_TERM_SOURCE, cell).own / system->mesh->volume[cell];
    verdicts[CW_RULE_SINK] = (CwVerdict){.fails = growth > 0, .amount = growth, .face = -1};

    const double leak =
        system->equation->flow != NULL
            ? cw_net_flow(system, cell) + cw_implicit_in_cell(system, CW_TERM_DIV, cell).own
            : 0;
    verdicts[CW_RULE_SUM] =
        (CwVerdict){.fails = fabs(leak) > FLOW_NOISE * size, .amount = leak, .face = -1};

    double shortfall = -2 * fabs(diagonal);
    for (int k = at->row_start[cell]; k < at->row_start[cell + 1]; k++)
        shortfall += fabs(system->matrix->values[k]);
    verdicts[CW_RULE_DOMINANT] = (CwVerdict){
        .fails = shortfall > (system->equation->flow != NULL ? FLOW_NOISE : NOISE) * size,
        .amount = shortfall,
        .face = -1};

    int n_failed = 0;
    for (CwRule rule = 0; rule < CW_N_RULES; rule++)
        n_failed += verdicts[rule].fails;
    return n_failed;
}

/* Gershgorin: no mode decays faster than (own + others) / capacity, and a step may take up to
 * twice a mode away before that mode grows. */
CwStepLimits cw_step_limits_of_cell(const CwSystem *system, int cell)
{
    const Exchange exchange = exchange_of(system, cell);
    const double capacity = cw_cell_capacity(system, cell);
    return (CwStepLimits){2 * capacity / fmax(exchange.own + exchange.others, 0),
                          capacity / fmax(exchange.own, 0), cell, cell};
}

CwStepLimits cw_step_limits(const CwSystem *system)
{
    CwStepLimits least = {HUGE_VAL, HUGE_VAL, 0, 0};
    for (int cell = 0; cell < system->mesh->n_cells; cell++) {
        const CwStepLimits here = cw_step_limits_of_cell(system, cell);
        /* Among equals the first is named, whatever the rounding. */
        if (here.stable < least.stable * (1 - NOISE))
            least = (CwStepLimits){here.stable, least.monotone, cell, least.monotone_cell};
        if (here.monotone < least.monotone * (1 - NOISE))
            least = (CwStepLimits){least.stable, here.monotone, least.stable_cell, cell};
    }
    return least;
}
