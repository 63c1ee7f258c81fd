#include "linalg/factors.h"

#include <cholmod.h>
#include <float.h>
#include <math.h>
#include <umfpack.h>

#define MOST_ENTRIES 4e8 /* over 3 GB */

struct CwFactors {
    const CwMatrix *matrix;
    gboolean is_symmetric;
    CwFactorsState state;
    CwFactorsCost cost;

    cholmod_common common;
    cholmod_factor *cholesky;
    cholmod_dense *solution, *work[2];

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
    CwFactors *self = g_new0(CwFactors, 1);
    self->matrix = matrix;
    self->is_symmetric = is_symmetric;
    cholmod_common *common = &self->common;
    cholmod_start(common);
    common->print = 0;
    /* Only minimum degree: METIS draws on random numbers that all threads share. */
    common->nmethods = 1;
    common->method[0].ordering = CHOLMOD_AMD;
    /* L Lᵀ fails where L D Lᵀ would go on without the pivoting that it needs. */
    common->final_ll = TRUE;
    /* Dense blocks pay only when they are large, and they slow each solve. */
    common->supernodal_switch = 300;

    /* The pattern is always symmetric, so this plan also tells what L U costs: about double. */
    cholmod_sparse view = as_symmetric(matrix);
    self->cholesky = cholmod_analyze(&view, common);
    const double share = is_symmetric ? 1 : 2;
    self->cost = self->cholesky != NULL ? (CwFactorsCost){share * common->lnz, share * common->fl}
                                        : (CwFactorsCost){HUGE_VAL, HUGE_VAL};
    self->state = self->cost.n_entries > MOST_ENTRIES ? CW_FACTORS_TOO_LARGE : CW_FACTORS_PLANNED;
    return self;
}

void cw_factors_free(CwFactors *self)
{
    umfpack_di_free_numeric(&self->lu);
    cholmod_free_factor(&self->cholesky, &self->common);
    cholmod_free_dense(&self->solution, &self->common);
    cholmod_free_dense(&self->work[0], &self->common);
    cholmod_free_dense(&self->work[1], &self->common);
    cholmod_finish(&self->common);
    g_free(self);
}

CwFactorsCost cw_factors_get_cost(const CwFactors *self)
{
    return self->cost;
}

static gboolean compute_cholesky(CwFactors *self)
{
    cholmod_sparse view = as_symmetric(self->matrix);
    return cholmod_factorize(&view, self->cholesky, &self->common) &&
           self->common.status == CHOLMOD_OK;
}

static CwFactorsState compute_lu(CwFactors *self)
{
    const CwAddressing *at = self->matrix->addressing;
    const double *values = self->matrix->values;
    cholmod_free_factor(&self->cholesky, &self->common);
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

CwFactorsState cw_factors_compute(CwFactors *self)
{
    if (self->state != CW_FACTORS_PLANNED)
        return self->state;
    self->state =
        self->is_symmetric && compute_cholesky(self) ? CW_FACTORS_READY : compute_lu(self);
    if (self->state == CW_FACTORS_READY && is_singular_to_rounding(self))
        self->state = CW_FACTORS_SINGULAR;
    return self->state;
}

static gboolean solve_by_cholesky(CwFactors *self, const double *b, double *x)
{
    const size_t n = (size_t)cw_matrix_size(self->matrix);
    cholmod_dense rhs = {.nrow = n,
                         .ncol = 1,
                         .nzmax = n,
                         .d = n,
                         .x = (void *)b,
                         .xtype = CHOLMOD_REAL,
                         .dtype = CHOLMOD_DOUBLE};
    if (!cholmod_solve2(CHOLMOD_A, self->cholesky, &rhs, NULL, &self->solution, NULL,
                        &self->work[0], &self->work[1], &self->common))
        return FALSE;
    memcpy(x, self->solution->x, n * sizeof *x);
    return TRUE;
}

void cw_factors_solve(CwFactors *self, const double *b, double *x)
{
    const gboolean is_solved = self->cholesky != NULL
                                   ? solve_by_cholesky(self, b, x)
                                   : umfpack_di_solve(UMFPACK_At, NULL, NULL, NULL, x, b, self->lu,
                                                      self->control, NULL) == UMFPACK_OK;
    /* Memory has run out. The residual will show that there is no result. */
    if (!is_solved)
        x[0] = NAN;
}
