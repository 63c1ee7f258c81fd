#include "fvm/assembly.h"
#include "fvm/boundary.h"
#include "fvm/dependence.h"
#include "fvm/held-cells.h"
#include "fvm/openfoam/quirks.h"

static CwSystem *prepare_terms(const CwEquation *equation, CwProgress sweep, const CwField *latest,
                               double time, const CwSystem *earlier)
{
    CwSystem *system = g_atomic_rc_box_new0(CwSystem);
    *system = (CwSystem){.equation = cw_equation_ref(equation),
                         .mesh = equation->mesh,
                         .before = cw_state_ref(sweep.before),
                         .others = cw_state_ref(sweep.others != NULL ? sweep.others : sweep.before),
                         .past = cw_state_levels(sweep.before, equation->name),
                         .sweep = sweep.index,
                         .time = time,
                         .estimate = cw_field_ref(sweep.estimate)};
    const CwInstant instant = {time, latest, system->others};
    if (equation->capacity != NULL)
        system->capacity = cw_coefficient_at(equation->capacity, instant, FALSE);
    system->diffusivity = cw_diffusivity_at(equation, instant, FALSE);
    if (earlier != NULL && earlier->equation != equation)
        earlier = NULL;
    system->rules = earlier != NULL && cw_keeps_rules(equation)
                        ? g_atomic_rc_box_acquire(earlier->rules)
                        : cw_boundary_rules(equation, system->diffusivity, instant);
    if (equation->holds != NULL) {
        const double ahead = equation->time_scheme->is_explicit ? equation->ddt->method.step : 0;
        system->held = cw_new(double, system->mesh->n_cells);
        cw_set_held_at(equation, time + ahead, system->held);
    }
    system->latest = cw_with_new_wall_values(system, latest);
    for (guint i = 0; i < equation->terms->len; i++) {
        const CwTerm *term = equation->terms->pdata[i];
        if (term->type->prepare != NULL)
            term->type->prepare(term, system, earlier);
    }
    return system;
}

static void record_walls(CwSystem *system, const CwSystem *earlier)
{
    enum { MOST_SWEEPS = 20 };
    const CwField *u = system->estimate;
    gboolean is_iterated = FALSE;
    for (int p = 0; p < system->mesh->n_patches; p++)
        is_iterated = is_iterated || system->equation->conditions[p].type->uses_wall;
    if (!is_iterated || system->equation->time_scheme->is_explicit)
        return;
    GPtrArray *history = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    const GPtrArray *past = system->sweep > 0 && earlier != NULL ? earlier->wall_history : NULL;
    for (guint i = 0; past != NULL && i < past->len; i++)
        g_ptr_array_add(history, g_bytes_ref(past->pdata[i]));
    if (history->len < MOST_SWEEPS)
        g_ptr_array_add(history, g_bytes_new(u->boundary, (gsize)u->n_slots * sizeof(double)));
    system->wall_history = history;
}

CwSystem *cw_system_new(const CwEquation *equation, CwProgress sweep, const CwSystem *earlier)
{
    const CwState *before = sweep.before;
    CwSystem *system =
        equation->time_scheme->is_explicit
            ? prepare_terms(equation, (CwProgress){before, sweep.estimate, before, sweep.index},
                            cw_state_levels(before, equation->name)->now, before->time, earlier)
            : prepare_terms(equation, sweep, sweep.estimate,
                            before->time + equation->ddt->method.step, earlier);
    cw_assemble_quickly(system, earlier);
    cw_replace_held_rows(system, system->matrix, system->rhs);
    record_walls(system, earlier);
    return system;
}

CwSystem *cw_system_new_first(const CwEquation *equation, const CwState *before)
{
    return cw_system_new(
        equation, (CwProgress){before, cw_state_levels(before, equation->name)->now, NULL, 0},
        NULL);
}

CwSystem *cw_system_new_terms(const CwEquation *equation, const CwState *state, double time)
{
    const CwField *u = cw_state_levels(state, equation->name)->now;
    return prepare_terms(equation, (CwProgress){state, u, NULL, 0}, u, time, NULL);
}

static void clear_system(CwSystem *system)
{
    CwField *const fields[] = {system->estimate,          system->latest,     system->capacity,
                               system->diffusivity,       system->gradient,   system->advected,
                               system->advected_gradient, system->corrections};
    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
        if (fields[i] != NULL)
            cw_field_unref(fields[i]);
    g_atomic_rc_box_release(system->rules);
    g_clear_pointer(&system->cache, cw_matrix_cache_unref);
    g_free(system->rhs);
    g_free(system->held);
    g_clear_pointer(&system->wall_history, g_ptr_array_unref);
    cw_state_unref(system->before);
    cw_state_unref(system->others);
    cw_equation_unref(system->equation);
}
CW_DEFINE_SHARED(CwSystem, cw_system, clear_system)

static CwShare sum_in_cell(const CwSystem *system, CwTermKind kind, int cell, gboolean is_explicit)
{
    const GPtrArray *terms = system->equation->in_cells;
    CwShare sum = {0};
    for (guint i = 0; i < terms->len; i++) {
        const CwTerm *term = terms->pdata[i];
        if (kind != CW_ALL_TERMS && kind != term->type->kind)
            continue;
        CwShare share = term->type->in_cell(term, system, cell);
        if (is_explicit && !term->type->is_always_implicit)
            share =
                (CwShare){.constant = cw_share_value(share, system->past->now->values[cell], 0)};
        sum = cw_share_add(sum, share);
    }
    return sum;
}

CwShare cw_implicit_in_cell(const CwSystem *system, CwTermKind kind, int cell)
{
    return sum_in_cell(system, kind, cell, FALSE);
}

CwShare cw_term_in_cell(const CwSystem *system, CwTermKind kind, int cell)
{
    return sum_in_cell(system, kind, cell, system->equation->time_scheme->is_explicit);
}

CwShare cw_implicit_on_face(const CwSystem *system, CwTermKind kind, int face, CwStencilShare *rest)
{
    const GPtrArray *terms = system->equation->on_faces;
    const gboolean is_boundary = cw_mesh_other_cell(system->mesh, face, -1) < 0;
    CwShare sum = {0};
    if (rest != NULL)
        rest->n = 0;
    for (guint i = 0; i < terms->len; i++) {
        const CwTerm *term = terms->pdata[i];
        if (kind == CW_ALL_TERMS || kind == (is_boundary ? CW_TERM_BOUNDARY : term->type->kind))
            sum = cw_share_add(sum, term->type->on_face(term, system, face, rest));
    }
    return sum;
}

/* An explicit scheme puts in the old values, which leaves only a constant. */
static CwShare explicit_on_face(const CwSystem *system, CwTermKind kind, int face)
{
    CwStencilShare rest;
    const CwShare flux = cw_implicit_on_face(system, kind, face, &rest);
    return (CwShare){.constant = cw_flux_value(system->mesh, face, flux, &rest, system->past->now)};
}

static CwShare beside_held_cells(const CwSystem *system, CwTermKind kind, int face,
                                 CwStencilShare *rest)
{
    CwStencilShare spare;
    spare.n = 0;
    CwStencilShare *far = rest != NULL ? rest : &spare;
    return cw_with_held_values(system, face, cw_implicit_on_face(system, kind, face, far), far);
}

CwShare cw_term_on_face(const CwSystem *system, CwTermKind kind, int face, CwStencilShare *rest)
{
    if (!system->equation->time_scheme->is_explicit)
        return system->held != NULL ? beside_held_cells(system, kind, face, rest)
                                    : cw_implicit_on_face(system, kind, face, rest);
    if (rest != NULL)
        rest->n = 0;
    return explicit_on_face(system, kind, face);
}

double cw_flux_value(const CwMesh *mesh, int face, CwShare flux, const CwStencilShare *rest,
                     const CwField *u)
{
    const int owner = mesh->owner[face];
    const int other = cw_mesh_other_cell(mesh, face, owner);
    double sum = cw_share_value(flux, u->values[owner], other >= 0 ? u->values[other] : 0);
    for (int i = 0; i < rest->n; i++)
        sum += rest->coefficients[i] * u->values[rest->cells[i]];
    return sum;
}

double cw_face_outflow(const CwSystem *system, const CwField *u, int face)
{
    CwStencilShare rest;
    const CwShare flux = cw_term_on_face(system, CW_ALL_TERMS, face, &rest);
    return cw_flux_value(system->mesh, face, flux, &rest, u);
}
