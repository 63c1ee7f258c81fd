#include "fvm/row.h"
#include "fvm/step.h"
#include "library/library.h"

enum { MOST_PASSES = 200 };

typedef struct {
    CwEquation *equation;
    CwSolveContext *context;
    CwSystem *system; /* the last that it solved; NULL at the start */
} Member;

struct CwSimulation {
    double time_step;
    GArray *members; /* of Member, in the order of the state's fields */
    CwState *state;  /* NULL while there are none */
    gboolean has_begun;
};

static void clear_member(Member *member)
{
    cw_equation_unref(member->equation);
    cw_solve_context_free(member->context);
    g_clear_pointer(&member->system, cw_system_unref);
}

CwSimulation *cw_simulation_new(double time_step)
{
    g_return_val_if_fail(time_step > 0, NULL);
    CwSimulation *self = g_new0(CwSimulation, 1);
    self->time_step = time_step;
    self->members = g_array_new(FALSE, FALSE, sizeof(Member));
    g_array_set_clear_func(self->members, (GDestroyNotify)clear_member);
    return self;
}

void cw_simulation_free(CwSimulation *simulation)
{
    g_array_unref(simulation->members);
    g_clear_pointer(&simulation->state, cw_state_unref);
    g_free(simulation);
}

static Member *member_at(const CwSimulation *self, guint index)
{
    return &g_array_index(self->members, Member, index);
}

static int find(const CwSimulation *self, const char *name)
{
    return self != NULL && self->state != NULL && name != NULL ? cw_state_find(self->state, name)
                                                               : -1;
}

void cw_simulation_add(CwSimulation *simulation, CwEquation *equation, const CwField *start)
{
    g_return_if_fail(simulation != NULL && !simulation->has_begun &&
                     cw_is_open_to_change(equation));
    g_return_if_fail(find(simulation, equation->name) < 0 && cw_field_fits(start, equation->mesh));
    g_return_if_fail(start->location == CW_ON_CELLS && start->n_components == 1);
    g_return_if_fail(simulation->members->len == 0 ||
                     member_at(simulation, 0)->equation->mesh == equation->mesh);
    const Member member = {cw_equation_ref(equation), cw_solve_context_new(), NULL};
    g_array_append_val(simulation->members, member);
    g_autoptr(CwField) copy = cw_field_copy(start);
    g_autoptr(CwState) before = simulation->state;
    simulation->state = before != NULL ? cw_state_with(before, equation->name, copy)
                                       : cw_state_new(0, 0, equation->name, copy);
}

static gboolean check_other(const CwSimulation *self, const CwEquation *equation, const char *other,
                            GError **error)
{
    return other == NULL || find(self, other) >= 0 ||
           cw_fail(
               error, CW_NOWHERE,
               _("the equation for %s follows a field '%s', which the simulation does not have"),
               equation->name, other);
}

static gboolean check_others(const CwSimulation *self, const CwEquation *equation, GError **error)
{
    const CwCoefficient *const coefficients[] = {equation->capacity, equation->diffusivity};
    for (gsize i = 0; i < G_N_ELEMENTS(coefficients); i++)
        if (coefficients[i] != NULL && !check_other(self, equation, coefficients[i]->other, error))
            return FALSE;
    for (guint i = 0; i < equation->sources->len; i++)
        if (!check_other(self, equation, ((const CwSource *)equation->sources->pdata[i])->other,
                         error))
            return FALSE;
    return TRUE;
}

static gboolean begin(CwSimulation *self, GError **error)
{
    for (guint i = 0; i < self->members->len; i++)
        if (!check_others(self, member_at(self, i)->equation, error))
            return FALSE;
    for (guint i = 0; i < self->members->len; i++) {
        CwEquation *equation = member_at(self, i)->equation;
        g_autoptr(CwCoefficient) zero = cw_coefficient_new_constant(equation->mesh, 0);
        if (equation->ddt == NULL)
            cw_equation_add(equation, cw_term_new_ddt(NULL, "steadyState", 0, NULL));
        if (equation->laplacian == NULL)
            cw_equation_add(equation, cw_term_new_laplacian(zero, "uncorrected", 0, NULL));
        ((CwDdt *)equation->ddt)->method.step = self->time_step;
        cw_equation_finish(equation, self->state->fields[i].now, 0, self->state);
    }
    self->has_begun = TRUE;
    return TRUE;
}

static gboolean has_moved(const CwField *before, const CwField *after)
{
    double size = 0;
    double change = 0;
    for (int cell = 0; cell < after->size; cell++) {
        size = MAX(size, fabs(after->values[cell]));
        change = MAX(change, fabs(after->values[cell] - before->values[cell]));
    }
    return change > 1e-10 * size;
}

/* Solves each equation in turn, with the @latest values of the others. */
static gboolean take_pass(const CwSimulation *self, CwStep *steps, CwState **latest,
                          gboolean *moves, GCancellable *cancellable, GError **error)
{
    for (guint i = 0; i < self->members->len; i++) {
        const Member *member = member_at(self, i);
        g_auto(CwStep) last = steps[i];
        const CwStepAids aids = {*latest, last.system != NULL ? last.system : member->system,
                                 member->context, cancellable};
        steps[i] = (CwStep){0};
        if (!cw_step_take(&steps[i], member->equation, self->state, aids, error))
            return FALSE;
        if (!g_array_index(steps[i].reports, CwSolveReport, steps[i].reports->len - 1).converged) {
            cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE,
                         _("the linear solver for %s did not converge; allow it more iterations"),
                         member->equation->name);
            return FALSE;
        }
        *moves = *moves || has_moved((*latest)->fields[i].now, steps[i].state->fields[i].now);
        cw_state_unref(*latest);
        *latest = cw_state_ref(steps[i].state);
    }
    return TRUE;
}

static gboolean is_coupled(const CwSimulation *self)
{
    guint uses = 0;
    for (guint i = 0; i < self->members->len; i++)
        uses |= member_at(self, i)->equation->depends.matrix |
                member_at(self, i)->equation->depends.rhs;
    return (uses & CW_USES_OTHER) != 0;
}

gboolean cw_simulation_step(CwSimulation *simulation, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(simulation != NULL && simulation->state != NULL, FALSE);
    if (!simulation->has_begun && !begin(simulation, error))
        return FALSE;
    g_autofree CwStep *steps = cw_new(CwStep, simulation->members->len);
    g_autoptr(CwState) latest = cw_state_ref(simulation->state);
    gboolean is_fine = TRUE;
    gboolean moves = TRUE;
    for (int pass = 0; is_fine && moves && pass < MOST_PASSES; pass++) {
        moves = FALSE;
        is_fine = take_pass(simulation, steps, &latest, &moves, cancellable, error);
        moves = moves && is_coupled(simulation);
    }
    if (is_fine && moves)
        cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE,
                     _("the fields still change each other after %d passes; shorten the step"),
                     MOST_PASSES);
    is_fine = is_fine && !moves;
    for (guint i = 0; i < simulation->members->len; i++) {
        if (is_fine) {
            g_clear_pointer(&member_at(simulation, i)->system, cw_system_unref);
            member_at(simulation, i)->system = g_steal_pointer(&steps[i].system);
        }
        cw_step_clear(&steps[i]);
    }
    if (is_fine) {
        cw_state_unref(simulation->state);
        simulation->state = g_steal_pointer(&latest);
    }
    return is_fine;
}

double cw_simulation_get_time(const CwSimulation *simulation)
{
    g_return_val_if_fail(simulation != NULL, 0);
    return simulation->state != NULL ? simulation->state->time : 0;
}

const CwField *cw_simulation_get_field(const CwSimulation *simulation, const char *name)
{
    g_return_val_if_fail(find(simulation, name) >= 0, NULL);
    return cw_state_levels(simulation->state, name)->now;
}

const CwMatrix *cw_simulation_get_matrix(const CwSimulation *simulation, const char *name)
{
    g_return_val_if_fail(find(simulation, name) >= 0, NULL);
    const CwSystem *system = member_at(simulation, (guint)find(simulation, name))->system;
    return system != NULL ? system->matrix : NULL;
}

double cw_simulation_get_row(const CwSimulation *simulation, const char *name, int cell,
                             const char *term, double *entries)
{
    g_return_val_if_fail(cw_simulation_get_matrix(simulation, name) != NULL && entries != NULL, 0);
    const CwSystem *system = member_at(simulation, (guint)find(simulation, name))->system;
    CwTermKind kind = 0;
    while (kind < CW_ALL_TERMS && g_strcmp0(cw_terms.row((int)kind)->name, term) != 0)
        kind++;
    g_return_val_if_fail(
        cw_is_index(cell, system->mesh->n_cells) && (term == NULL || kind < CW_ALL_TERMS), 0);
    return cw_row_entries(system, kind, cell, entries);
}
