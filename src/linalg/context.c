#include "linalg/context.h"

typedef struct {
    const CwMatrix *matrix;
    CwMakePreconditioner make;
    CwMultigridPlan plan;
    CwPreconditioner *preconditioner;
} Prepared;

struct CwSolveContext {
    CwSolveObserver observer;
    gpointer observer_data;

    int n;
    GPtrArray *vectors; /* each of n doubles */
    guint n_in_use;

    const CwMatrix *matrix;
    CwMatrix *copy; /* the same, unless that is borrowed */
    CwMatrix *transposed;
    CwMatrixProperties *properties;
    CwFactors *factors;
    GArray *prepared;
};

static void clear_prepared(gpointer data)
{
    cw_preconditioner_free(((Prepared *)data)->preconditioner);
}

CwSolveContext *cw_solve_context_new(void)
{
    CwSolveContext *self = g_new0(CwSolveContext, 1);
    self->vectors = g_ptr_array_new_with_free_func(g_free);
    self->prepared = g_array_new(FALSE, FALSE, sizeof(Prepared));
    g_array_set_clear_func(self->prepared, clear_prepared);
    return self;
}

static void forget_matrix(CwSolveContext *self)
{
    g_array_set_size(self->prepared, 0);
    g_clear_pointer(&self->factors, cw_factors_free);
    g_clear_pointer(&self->properties, cw_matrix_properties_free);
    g_clear_pointer(&self->transposed, cw_matrix_free);
    g_clear_pointer(&self->copy, cw_matrix_free);
    self->matrix = NULL;
}

void cw_solve_context_free(CwSolveContext *context)
{
    forget_matrix(context);
    g_array_unref(context->prepared);
    g_ptr_array_unref(context->vectors);
    g_free(context);
}

void cw_solve_context_observe(CwSolveContext *context, CwSolveObserver observer, gpointer data)
{
    context->observer = observer;
    context->observer_data = data;
}

gboolean cw_context_is_observed(const CwSolveContext *self)
{
    return self->observer != NULL;
}

gboolean cw_context_notify_observer(const CwSolveContext *self, const CwIterate *iterate)
{
    return self->observer == NULL || self->observer(iterate, self->observer_data);
}

const CwMatrix *cw_context_begin(CwSolveContext *self, const CwMatrix *matrix, gboolean keeps)
{
    const CwAddressing *at = matrix->addressing;
    const gsize size = (gsize)at->row_start[at->n_rows] * sizeof(double);
    if (self->copy != NULL && self->copy->addressing == at &&
        memcmp(self->copy->values, matrix->values, size) == 0)
        return self->matrix;

    forget_matrix(self);
    if (self->n != at->n_rows)
        g_ptr_array_set_size(self->vectors, 0);
    self->n = at->n_rows;
    if (keeps)
        self->copy = cw_matrix_copy(matrix);
    self->matrix = keeps ? self->copy : matrix;
    return self->matrix;
}

void cw_context_end(CwSolveContext *self, gboolean was_cancelled)
{
    if (was_cancelled)
        g_array_set_size(self->prepared, 0);
    self->n_in_use = 0;
    if (self->copy == NULL)
        forget_matrix(self);
}

double *cw_context_scratch(CwSolveContext *self)
{
    if (self->n_in_use == self->vectors->len)
        g_ptr_array_add(self->vectors, cw_new(double, self->n));
    return self->vectors->pdata[self->n_in_use++];
}

double *cw_context_vector(CwSolveContext *self)
{
    const gboolean is_used = self->n_in_use < self->vectors->len;
    double *vector = cw_context_scratch(self);
    if (is_used)
        memset(vector, 0, (gsize)self->n * sizeof *vector);
    return vector;
}

const CwMatrixProperties *cw_context_properties(CwSolveContext *self)
{
    if (self->properties == NULL)
        self->properties = cw_matrix_properties_new(self->matrix);
    return self->properties;
}

const CwMatrix *cw_context_transposed(CwSolveContext *self)
{
    if (self->transposed == NULL)
        self->transposed = cw_matrix_transpose(self->matrix);
    return self->transposed;
}

CwFactors *cw_context_factors(CwSolveContext *self)
{
    if (self->factors == NULL)
        self->factors = cw_factors_new(self->matrix, cw_context_properties(self)->is_symmetric);
    return self->factors;
}

static CwPreconditioner *prepare(CwSolveContext *self, Prepared wanted, GCancellable *cancellable)
{
    for (guint i = 0; i < self->prepared->len; i++) {
        const Prepared *old = &g_array_index(self->prepared, Prepared, i);
        if (old->matrix == wanted.matrix && old->make == wanted.make &&
            old->plan.smoother == wanted.plan.smoother &&
            old->plan.n_coarsest == wanted.plan.n_coarsest &&
            old->plan.is_v_cycle == wanted.plan.is_v_cycle)
            return old->preconditioner;
    }
    wanted.preconditioner = wanted.make != NULL
                                ? wanted.make(wanted.matrix)
                                : cw_multigrid_new(wanted.matrix, &wanted.plan, cancellable);
    g_array_append_val(self->prepared, wanted);
    return wanted.preconditioner;
}

CwPreconditioner *cw_context_preconditioner(CwSolveContext *self, const CwMatrix *matrix,
                                            CwMakePreconditioner make)
{
    return prepare(self, (Prepared){.matrix = matrix, .make = make}, NULL);
}

CwPreconditioner *cw_context_multigrid(CwSolveContext *self, const CwMatrix *matrix,
                                       CwMultigridPlan plan, GCancellable *cancellable)
{
    return prepare(self, (Prepared){.matrix = matrix, .plan = plan}, cancellable);
}
