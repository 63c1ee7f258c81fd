#include "case/run/step-summary.h"

#include "fvm/held-cells.h"

static void sum_flows(CwStepSummary *summary, const CwSystem *system)
{
    const CwMesh *mesh = system->mesh;
    const double *T = cw_temperature(summary->state)->values;
    for (CwTermKind term = 0; term < CW_N_TERMS; term++) {
        const gboolean is_in_cells = term != CW_TERM_LAPLACIAN && term != CW_TERM_BOUNDARY &&
                                     cw_equation_has_term(system->equation, term);
        double sum = 0;
        for (int cell = 0; is_in_cells && cell < mesh->n_cells; cell++)
            sum += cw_share_value(cw_term_in_cell(system, term, cell), T[cell], 0);
        if (term == CW_TERM_DDT)
            summary->stored = sum;
        else
            summary->made -= sum;
    }
    for (int p = 0; p < mesh->n_patches; p++)
        for (int i = 0; i < cw_patch_count_slots(&mesh->patches[p]); i++) {
            const int face = mesh->patches[p].start + i;
            summary->inflow[p].heat -=
                cw_face_outflow(system, cw_temperature(summary->state), face);
            summary->inflow[p].capacity_flow -= cw_capacity_flow(system, face);
        }
}

/* The sides are solved as a source, but their heat crosses the empty patches. */
static void sum_sides(CwStepSummary *summary, const CwSystem *system)
{
    const CwMesh *mesh = system->mesh;
    const double *T = cw_temperature(summary->state)->values;
    for (int face = mesh->n_internal; face < mesh->n_faces; face++) {
        const int cell = mesh->owner[face];
        if (cw_mesh_face_is_empty(mesh, face))
            summary->inflow[cw_mesh_patch_of(mesh, face)].heat +=
                cw_side_inflow(system, cell, T[cell]) * cw_vec_length(mesh->face_area[face]) /
                system->equation->sides->side_area[cell];
    }
    double sum = 0;
    for (int cell = 0; cell < mesh->n_cells; cell++)
        sum += cw_side_inflow(system, cell, T[cell]);
    summary->made -= sum;
}

static void sum_holds(CwStepSummary *summary, const CwSystem *system)
{
    summary->n_holds = (int)system->equation->holds->len;
    summary->held = cw_new(double, summary->n_holds);
    for (int cell = 0; cell < system->mesh->n_cells; cell++)
        if (cw_is_held(system->equation, cell))
            summary->held[cw_hold_of(system->equation, cell)] +=
                cw_hold_supply(system, cw_temperature(summary->state), cell);
}

CwStepSummary *cw_step_summary_new(const CwState *state, const CwSystem *system)
{
    const int n_patches = system != NULL ? system->mesh->n_patches : 0;
    CwStepSummary *summary =
        g_atomic_rc_box_alloc0(sizeof(CwStepSummary) + (gsize)n_patches * sizeof(CwInflow));
    summary->n_patches = n_patches;
    summary->state = cw_state_ref(state);
    summary->has_flows = system != NULL;
    if (system == NULL)
        return summary;
    sum_flows(summary, system);
    if (system->equation->sides != NULL)
        sum_sides(summary, system);
    if (system->equation->holds != NULL)
        sum_holds(summary, system);
    return summary;
}

static void clear_summary(CwStepSummary *summary)
{
    cw_state_unref(summary->state);
    g_free(summary->held);
}

CW_DEFINE_SHARED(CwStepSummary, cw_step_summary, clear_summary)

double cw_step_summary_inflow(const CwStepSummary *summary, int patch, double zero)
{
    return summary->inflow[patch].heat - zero * summary->inflow[patch].capacity_flow;
}

/* Where more flows in than out, the difference shows up as made, so that the sum still balances. */
double cw_step_summary_made(const CwStepSummary *summary, double zero)
{
    double net = 0;
    double gross = 0;
    for (int p = 0; p < summary->n_patches; p++) {
        net += summary->inflow[p].capacity_flow;
        gross += fabs(summary->inflow[p].capacity_flow);
    }
    return summary->made + (fabs(net) > 1e-12 * gross ? zero * net : 0);
}

double cw_step_summary_held(const CwStepSummary *summary)
{
    double sum = 0;
    for (int i = 0; i < summary->n_holds; i++)
        sum += summary->held[i];
    return sum;
}

GPtrArray *cw_step_summaries_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)cw_step_summary_unref);
}

GPtrArray *cw_step_summaries_with(const GPtrArray *summaries, const CwStepSummary *present)
{
    GPtrArray *copy = cw_step_summaries_new();
    for (guint i = 0; i <= summaries->len; i++) {
        const CwStepSummary *summary = i < summaries->len ? summaries->pdata[i] : NULL;
        if (present != NULL && (summary == NULL || summary->state->step >= present->state->step)) {
            if (summary == NULL || summary->state->step > present->state->step)
                g_ptr_array_add(copy, cw_step_summary_ref(present));
            present = NULL;
        }
        if (summary != NULL)
            g_ptr_array_add(copy, cw_step_summary_ref(summary));
    }
    return copy;
}
