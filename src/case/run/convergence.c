#include "case/run/convergence.h"

#include "fvm/held-cells.h"

/* The iterations are given up once so many have not made the change smaller. */
enum { PATIENCE = 500 };

static double largest_change(const CwField *before, const CwField *after)
{
    double change = 0;
    for (int cell = 0; cell < after->size; cell++)
        change = fmax(change, fabs(after->values[cell] - before->values[cell]));
    return change;
}

/* Either the old T already meets the solver's tolerance, or little but rounding moves it. */
static gboolean changes_nothing(const CwStep *next, double change)
{
    const double residual = g_array_index(next->reports, CwSolveReport, 0).initial_residual;
    const CwEquation *equation = next->system->equation;
    if (residual < equation->solver.tolerance && !equation->depends.is_nonlinear)
        return TRUE;
    /* A solver that may take no iterations changes nothing either, however wrong T is. */
    return equation->solver.max_iterations > 0 &&
           change <= 1e-11 * cw_field_largest(cw_temperature(next->state));
}

static gboolean depends_on_time(const CwEquation *equation)
{
    guint uses = equation->rules_use | equation->diffusivity->uses | cw_holds_get_uses(equation);
    for (guint i = 0; i < equation->sources->len; i++) {
        const CwTerm *source = equation->sources->pdata[i];
        const CwDependence depends = source->type->depends(source, equation);
        uses |= depends.matrix | depends.rhs;
    }
    return (uses & CW_USES_TIME) != 0;
}

/* In a steady case t counts the iterations. What is ramped by it has until the end time. */
static gboolean is_ramping(const CwCase *document, const CwState *now)
{
    return depends_on_time(document->heat->energy) &&
           cw_control_steps_left(&document->control, now->time) > 0;
}

void cw_convergence_judge(CwConvergence *self, const CwCase *document, const CwState *now,
                          const CwStep *next)
{
    self->last_step = now->step;
    self->change = largest_change(cw_temperature(now), cw_temperature(next->state));
    if (now->step == 0 || (is_ramping(document, now) && !now->has_settled))
        return;
    if (self->least_step == 0 || self->change < 0.99 * self->least_change) {
        self->least_change = self->change;
        self->least_step = now->step;
    }
    if (now->has_settled || changes_nothing(next, self->change))
        self->verdict = CW_CONVERGED;
    else if (now->step - self->least_step >= PATIENCE)
        self->verdict = CW_NOT_CONVERGING;
}

void cw_convergence_warn(const CwConvergence *self, CwNotes *warnings)
{
    if (self->verdict == CW_NOT_CONVERGING)
        cw_note(warnings, CW_NOWHERE,
                _("this is not the steady answer: after %d iterations T still changes by %s and "
                  "does not converge; try relaxation, an implicit source, or a run in time"),
                self->last_step, cw_digits(self->change, 3).text);
}
