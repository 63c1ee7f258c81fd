#include "case/run/step-summary.h"

#include "fvm/row.h"

static void sum_flows(CwMoment *moment, const CwEquation *equation)
{
    const CwMesh *mesh = equation->mesh;
    const double *T = moment->state->T->values;
    for (CwTerm term = 0; term < CW_N_TERMS; term++) {
        const gboolean is_in_cells = term != CW_TERM_LAPLACIAN && term != CW_TERM_BOUNDARY &&
                                     cw_problem_has_term(equation->problem, term);
        double sum = 0;
        for (int cell = 0; is_in_cells && cell < mesh->n_cells; cell++)
            sum += cw_share_value(cw_term_in_cell(equation, term, cell), T[cell], 0);
        if (term == CW_TERM_DDT)
            moment->stored = sum;
        else
            moment->made -= sum;
    }
    for (int p = 0; p < mesh->n_patches; p++)
        for (int i = 0; i < cw_patch_count_slots(&mesh->patches[p]); i++) {
            const int face = mesh->patches[p].start + i;
            moment->inflow[p] -=
                cw_row_face(equation, moment->state->T, face, mesh->owner[face]).outflow;
        }
}

CwMoment *cw_moment_new(const CwState *state, const CwEquation *equation)
{
    const int n_patches = equation != NULL ? equation->mesh->n_patches : 0;
    CwMoment *moment = g_atomic_rc_box_alloc0(sizeof(CwMoment) + (gsize)n_patches * sizeof(double));
    moment->state = cw_state_ref(state);
    moment->has_flows = equation != NULL;
    if (moment->has_flows)
        sum_flows(moment, equation);
    return moment;
}

static void clear_moment(CwMoment *moment)
{
    cw_state_unref(moment->state);
}

CW_DEFINE_SHARED(CwMoment, cw_moment, clear_moment)

GPtrArray *cw_moments_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)cw_moment_unref);
}

GPtrArray *cw_moments_with(const GPtrArray *moments, const CwMoment *present)
{
    GPtrArray *copy = cw_moments_new();
    for (guint i = 0; i <= moments->len; i++) {
        const CwMoment *moment = i < moments->len ? moments->pdata[i] : NULL;
        if (present != NULL && (moment == NULL || moment->state->step >= present->state->step)) {
            if (moment == NULL || moment->state->step > present->state->step)
                g_ptr_array_add(copy, cw_moment_ref(present));
            present = NULL;
        }
        if (moment != NULL)
            g_ptr_array_add(copy, cw_moment_ref(moment));
    }
    return copy;
}
