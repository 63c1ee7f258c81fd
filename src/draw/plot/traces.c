#include "draw/plot/traces.h"

typedef struct {
    CwCase *document, *source;
    char *id;
    CwDegrees degrees;
    GPtrArray *past;
    double *values; /* one for each of those steps */
} Trace;

struct CwTraces {
    GPtrArray *last, *present; /* of Trace */
};

static void free_trace(gpointer data)
{
    Trace *trace = data;
    cw_case_unref(trace->document);
    cw_case_unref(trace->source);
    g_ptr_array_unref(trace->past);
    g_free(trace->id);
    g_free(trace->values);
    g_free(trace);
}

CwTraces *cw_traces_new(void)
{
    CwTraces *self = g_new(CwTraces, 1);
    self->last = g_ptr_array_new_with_free_func(free_trace);
    self->present = g_ptr_array_new_with_free_func(free_trace);
    return self;
}

void cw_traces_free(CwTraces *self)
{
    g_ptr_array_unref(self->last);
    g_ptr_array_unref(self->present);
    g_free(self);
}

void cw_traces_tidy(CwTraces *self)
{
    g_ptr_array_unref(self->last);
    self->last = self->present;
    self->present = g_ptr_array_new_with_free_func(free_trace);
}

static const Trace *find_last(const CwTraces *self, CwTraced wanted)
{
    for (guint i = 0; self != NULL && i < self->last->len; i++) {
        const Trace *trace = self->last->pdata[i];
        if (trace->document == wanted.document && trace->source == wanted.source &&
            trace->degrees == wanted.degrees && g_str_equal(trace->id, wanted.id))
            return trace;
    }
    return NULL;
}

static int step_of(const GPtrArray *past, guint index)
{
    return ((const CwStepSummary *)past->pdata[index])->state->step;
}

void cw_traces_draw(CwTraces *self, CwTraced wanted, CwCurve *curve)
{
    const Trace *last = find_last(self, wanted);
    const guint n_known = last != NULL ? last->past->len : 0;
    g_autofree double *values = cw_new(double, wanted.past->len);
    for (guint i = 0, k = 0; i < wanted.past->len; i++) {
        const CwStepSummary *step = wanted.past->pdata[i];
        while (k < n_known && step_of(last->past, k) < step->state->step)
            k++;
        values[i] = k < n_known && last->past->pdata[k] == step
                        ? last->values[k]
                        : cw_measure_at_step(wanted.document, wanted.source, step, wanted.id,
                                             wanted.degrees);
        if (!isnan(values[i]))
            cw_curve_add(curve, step->state->time, values[i]);
    }
    if (self == NULL)
        return;
    Trace *trace = g_new(Trace, 1);
    *trace = (Trace){cw_case_ref(wanted.document),
                     cw_case_ref(wanted.source),
                     g_strdup(wanted.id),
                     wanted.degrees,
                     cw_step_summaries_with(wanted.past, NULL),
                     g_steal_pointer(&values)};
    g_ptr_array_add(self->present, trace);
}
