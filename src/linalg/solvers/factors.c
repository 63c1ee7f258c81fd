#include "linalg/solvers/factors.h"

#include "linalg/solvers/substitution.h"

#include <cholmod.h>
#include <float.h>
#include <math.h>
#include <umfpack.h>

#define MOST_ENTRIES 2e8 /* 4 GB, while they are copied */

enum {
    ENTRIES_FOR_A_THREAD = 20000, /* of the matrix; fewer are factorised in no time */
    MICROSECONDS_BETWEEN_LOOKS = 20000,
};

/* What is done, in order. */
typedef enum { STAGE_NEW, STAGE_PLANNED, STAGE_COMPUTED } Stage;

/* SuiteSparse cannot be interrupted. It runs on a thread that shares this object, and that may
 * outlive the caller and its matrix. */
struct CwFactors {
    CwMatrix *matrix; /* a copy */
    gboolean is_symmetric;
    GAsyncQueue *finished; /* the thread posts here */
    gboolean is_busy;      /* until that post is read, the rest belongs to the thread */

    Stage stage;
    CwFactorsState state;
    CwFactorsCost cost;

    cholmod_common common;
    cholmod_factor *cholesky;
    CwSubstitution *substitution;

    void *lu;
    double control[UMFPACK_CONTROL];
};

/* SuiteSparse stores by columns, so it takes our rows for the transposed matrix. */
static cholmod_sparse as_symmetric(const CwMatrix *matrix)
{
    const CwAddressing *at = matrix->addressing;
    return (cholmod_sparse){.nrow = (size_t)at->n_rows,
                            .ncol = (size_t)at->n_rows,
                            .nzmax = (size_t)at->row_start[at->n_rows],
                            .p = at->row_start,
                            .i = at->column,
                            .x = matrix->values,
                            .stype = 1,
                            .itype = CHOLMOD_INT,
                            .xtype = CHOLMOD_REAL,
                            .dtype = CHOLMOD_DOUBLE,
                            .sorted = TRUE,
                            .packed = TRUE};
}

CwFactors *cw_factors_new(const CwMatrix *matrix, gboolean is_symmetric)
{
    CwFactors *self = g_atomic_rc_box_new0(CwFactors);
    self->matrix = cw_matrix_copy(matrix);
    self->finished = g_async_queue_new();
    self->is_symmetric = is_symmetric;
    cholmod_common *common = &self->common;
    cholmod_start(common);
    common->print = 0;
    /* Only minimum degree: METIS draws on random numbers that all threads share. */
    common->nmethods = 1;
    common->method[0].ordering = CHOLMOD_AMD;
    /* L Lᵀ fails where L D Lᵀ would go on without the pivoting that it needs. */
    common->final_ll = TRUE;
    /* Dense blocks pay only when they are large. The result is plain columns either way. */
    common->supernodal_switch = 300;
    common->final_asis = FALSE;
    common->final_super = FALSE;
    return self;
}

static void clear_factors(gpointer data)
{
    CwFactors *self = data;
    umfpack_di_free_numeric(&self->lu);
    g_clear_pointer(&self->substitution, cw_substitution_free);
    cholmod_free_factor(&self->cholesky, &self->common);
    cholmod_finish(&self->common);
    g_async_queue_unref(self->finished);
    cw_matrix_free(self->matrix);
}

void cw_factors_free(CwFactors *self)
{
    g_atomic_rc_box_release_full(self, clear_factors);
}

/* The pattern is always symmetric, so Cholesky's plan also tells what L U costs: about double. */
static CwFactorsCost plan_order(CwFactors *self)
{
    cholmod_sparse view = as_symmetric(self->matrix);
    self->cholesky = cholmod_analyze(&view, &self->common);
    if (self->cholesky == NULL)
        return (CwFactorsCost){HUGE_VAL, HUGE_VAL};
    const double share = self->is_symmetric ? 1 : 2;
    return (CwFactorsCost){share * self->common.lnz, share * self->common.fl};
}

static gboolean compute_cholesky(CwFactors *self)
{
    cholmod_sparse view = as_symmetric(self->matrix);
    cholmod_factor *l = self->cholesky;
    if (!cholmod_factorize(&view, l, &self->common) || self->common.status != CHOLMOD_OK ||
        l->is_super)
        return FALSE;
    self->substitution =
        cw_substitution_new((CwCholesky){(int)l->n, l->Perm, l->p, l->nz, l->i, l->x});
    return TRUE;
}

static CwFactorsState compute_lu(CwFactors *self)
{
    const CwAddressing *at = self->matrix->addressing;
    const double *values = self->matrix->values;
    umfpack_di_defaults(self->control);
    self->control[UMFPACK_IRSTEP] = 0; /* the caller refines, if the residual asks for it */
    void *plan = NULL;
    int status = umfpack_di_symbolic(at->n_rows, at->n_rows, at->row_start, at->column, values,
                                     &plan, self->control, NULL);
    if (status == UMFPACK_OK)
        status = umfpack_di_numeric(at->row_start, at->column, values, plan, &self->lu,
                                    self->control, NULL);
    umfpack_di_free_symbolic(&plan);
    if (status == UMFPACK_WARNING_singular_matrix)
        return CW_FACTORS_SINGULAR;
    return status == UMFPACK_OK ? CW_FACTORS_READY : CW_FACTORS_TOO_LARGE;
}

/* Rounding can leave a tiny pivot where there should be none. A right-hand side of the rows' own
 * size then has a solution near 1 / epsilon. Its entries may cancel, so a second try gives
 * them the signs of the first solution. */
static gboolean is_singular_to_rounding(CwFactors *self)
{
    const CwAddressing *at = self->matrix->addressing;
    g_autofree double *b = cw_new(double, at->n_rows);
    g_autofree double *x = cw_new(double, at->n_rows);
    for (int row = 0; row < at->n_rows; row++)
        for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++)
            b[row] += fabs(self->matrix->values[k]) * (1 + row % 7) / 7;
    cw_factors_solve(self, b, x);
    for (int row = 0; row < at->n_rows; row++)
        b[row] = copysign(b[row], x[row]);
    cw_factors_solve(self, b, x);
    for (int row = 0; row < at->n_rows; row++)
        if (!(fabs(x[row]) < 0.02 / DBL_EPSILON))
            return TRUE;
    return FALSE;
}

static CwFactorsState factorise(CwFactors *self)
{
    if (self->cost.n_entries > MOST_ENTRIES)
        return CW_FACTORS_TOO_LARGE;
    const gboolean has_cholesky = self->is_symmetric && compute_cholesky(self);
    cholmod_free_factor(&self->cholesky, &self->common);
    const CwFactorsState state = has_cholesky ? CW_FACTORS_READY : compute_lu(self);
    return state == CW_FACTORS_READY && is_singular_to_rounding(self) ? CW_FACTORS_SINGULAR : state;
}

static void do_next_stage(CwFactors *self)
{
    if (self->stage == STAGE_NEW)
        self->cost = plan_order(self);
    else
        self->state = factorise(self);
    self->stage++;
}

static gpointer work(gpointer data)
{
    CwFactors *self = data;
    do_next_stage(self);
    g_async_queue_push(self->finished, self);
    cw_factors_free(self);
    return NULL;
}

/* Returns FALSE if it is cancelled first. */
static gboolean reach(CwFactors *self, Stage stage, GCancellable *cancellable)
{
    const CwAddressing *at = self->matrix->addressing;
    while (self->is_busy || self->stage < stage) {
        if (g_cancellable_is_cancelled(cancellable))
            return FALSE;
        if (self->is_busy) {
            self->is_busy =
                g_async_queue_timeout_pop(self->finished, MICROSECONDS_BETWEEN_LOOKS) == NULL;
        } else if (cancellable == NULL || at->row_start[at->n_rows] < ENTRIES_FOR_A_THREAD) {
            do_next_stage(self);
        } else {
            self->is_busy = TRUE;
            g_thread_unref(g_thread_new("factors", work, g_atomic_rc_box_acquire(self)));
        }
    }
    return TRUE;
}

CwFactorsCost cw_factors_get_cost(CwFactors *self, GCancellable *cancellable)
{
    return reach(self, STAGE_PLANNED, cancellable) ? self->cost
                                                   : (CwFactorsCost){HUGE_VAL, HUGE_VAL};
}

CwFactorsState cw_factors_compute(CwFactors *self, GCancellable *cancellable)
{
    return reach(self, STAGE_COMPUTED, cancellable) ? self->state : CW_FACTORS_CANCELLED;
}

void cw_factors_solve(CwFactors *self, const double *b, double *x)
{
    if (self->substitution != NULL)
        cw_substitution_solve(self->substitution, b, x);
    else if (umfpack_di_solve(UMFPACK_At, NULL, NULL, NULL, x, b, self->lu, self->control, NULL) !=
             UMFPACK_OK)
        x[0] = NAN; /* memory has run out; the residual will show that there is no result */
}
