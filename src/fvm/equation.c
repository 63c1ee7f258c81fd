#include "fvm/assembly.h"

static const struct {
    CwChoice choice;
} terms[CW_N_TERMS] = {
    {{.name = "ddt",
      .title = N_("Storage"),
      .explanation = N_("The heat that stays in the cell.")}},
    {{.name = "div",
      .title = N_("Advection"),
      .explanation = N_("The heat that the flow carries to other cells.")}},
    {{.name = "laplacian",
      .title = N_("Diffusion"),
      .explanation = N_("The heat that is conducted to other cells.")}},
    {{.name = "boundary",
      .title = N_("Boundary"),
      .explanation = N_("The heat that crosses the boundary.")}},
    {{.name = "source",
      .title = N_("Sources"),
      .explanation = N_("The heat that appears in the cell.")}},
    {{.name = "relaxation",
      .title = N_("Relaxation"),
      .explanation = N_("Holds T back, and vanishes once T stops changing.")}},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(terms, index);
}

const CwFamily cw_terms = {.what = N_("term"), .row = row};

gboolean cw_problem_has_term(const CwProblem *problem, CwTerm term)
{
    return term == CW_TERM_DIV      ? problem->flow != NULL
           : term == CW_TERM_SOURCE ? problem->sources->len > 0
                                    : term != CW_TERM_RELAXATION || problem->relaxation > 0;
}

static inline gboolean includes(CwTerm wanted, CwTerm term)
{
    return wanted == term || wanted == CW_ALL_TERMS;
}

/* All but storage and relaxation. */
static CwShare exchange_in_cell(const CwEquation *equation, CwTerm term, int cell)
{
    const CwProblem *problem = equation->problem;
    CwShare share = {0};
    if (problem->flow != NULL && includes(term, CW_TERM_DIV))
        share = cw_advection_in_cell(equation, cell);
    for (guint i = 0; includes(term, CW_TERM_SOURCE) && i < problem->sources->len; i++)
        share = cw_share_add(
            share,
            cw_source_linearise(equation, &g_array_index(problem->sources, CwSource, i), cell)
                .share);
    return share;
}

static CwShare add_inertia(const CwEquation *equation, CwTerm term, int cell, CwShare share)
{
    if (includes(term, CW_TERM_DDT))
        share = cw_share_add(share, cw_storage(equation, cell));
    if (equation->relaxation != NULL && includes(term, CW_TERM_RELAXATION))
        share =
            cw_share_add(share, cw_share_scaled((CwShare){1, 0, -equation->latest->values[cell]},
                                                equation->relaxation[cell]));
    return share;
}

CwShare cw_implicit_in_cell(const CwEquation *equation, CwTerm term, int cell)
{
    return add_inertia(equation, term, cell, exchange_in_cell(equation, term, cell));
}

/* @far may be NULL. */
static inline CwShare implicit_flux(const CwEquation *equation, CwTerm term, int face,
                                    CwStencilShare *far)
{
    const CwMesh *mesh = equation->mesh;
    const gboolean is_boundary = cw_mesh_other_cell(mesh, face, mesh->owner[face]) < 0;
    const gboolean with_diffusion =
        includes(term, is_boundary ? CW_TERM_BOUNDARY : CW_TERM_LAPLACIAN);
    const gboolean with_advection = equation->problem->flow != NULL &&
                                    includes(term, is_boundary ? CW_TERM_BOUNDARY : CW_TERM_DIV);
    if (equation->problem->polynomial != NULL)
        return cw_polynomial_flux(equation, face, with_diffusion, with_advection, far);
    CwShare flux = {0};
    if (with_diffusion)
        flux = cw_diffusion(equation, face).flux;
    if (with_advection)
        flux = cw_share_add(flux, cw_advection(equation, face).flux);
    return flux;
}

CwShare cw_implicit_on_face(const CwEquation *equation, CwTerm term, int face)
{
    return implicit_flux(equation, term, face, NULL);
}

void cw_implicit_far_on_face(const CwEquation *equation, CwTerm term, int face, CwStencilShare *far)
{
    far->n = 0;
    if (equation->problem->polynomial != NULL)
        implicit_flux(equation, term, face, far);
}

void cw_far_on_face(const CwEquation *equation, CwTerm term, int face, CwStencilShare *far)
{
    far->n = 0;
    if (!equation->problem->time_scheme->is_explicit)
        cw_implicit_far_on_face(equation, term, face, far);
}

static double far_value(const CwStencilShare *far, const CwField *T)
{
    double sum = 0;
    for (int i = 0; i < far->n; i++)
        sum += far->coefficients[i] * T->values[far->cells[i]];
    return sum;
}

/* An explicit scheme puts in the old temperatures, which leaves only a constant. */
static CwShare in_time(const CwEquation *equation, CwShare share, int cell, int other)
{
    const double *old = equation->before->T->values;
    if (!equation->problem->time_scheme->is_explicit)
        return share;
    return (CwShare){.constant = cw_share_value(share, old[cell], other >= 0 ? old[other] : 0)};
}

CwShare cw_term_in_cell(const CwEquation *equation, CwTerm term, int cell)
{
    return add_inertia(equation, term, cell,
                       in_time(equation, exchange_in_cell(equation, term, cell), cell, -1));
}

CwShare cw_term_on_face(const CwEquation *equation, CwTerm term, int face)
{
    const int owner = equation->mesh->owner[face];
    CwShare flux = cw_implicit_on_face(equation, term, face);
    if (equation->problem->time_scheme->is_explicit) {
        CwStencilShare far;
        cw_implicit_far_on_face(equation, term, face, &far);
        flux.constant += far_value(&far, equation->before->T);
    }
    return in_time(equation, flux, owner, cw_mesh_other_cell(equation->mesh, face, owner));
}

double cw_face_outflow(const CwEquation *equation, const CwField *T, int face)
{
    const int owner = equation->mesh->owner[face];
    const int other = cw_mesh_other_cell(equation->mesh, face, owner);
    CwStencilShare far;
    cw_far_on_face(equation, CW_ALL_TERMS, face, &far);
    return cw_share_value(cw_term_on_face(equation, CW_ALL_TERMS, face), T->values[owner],
                          other >= 0 ? T->values[other] : 0) +
           far_value(&far, T);
}

/* A wall that is held at a temperature has its new one from the start of the step. */
static CwField *with_new_wall_values(const CwEquation *equation, const CwField *latest)
{
    const CwMesh *mesh = equation->mesh;
    if (!equation->problem->conditions_vary)
        return cw_field_ref(latest);
    CwField *T = cw_field_copy(latest);
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const CwCondition *condition =
            &equation->problem->conditions[cw_mesh_patch_of(mesh, mesh->slot_face[slot])];
        if (equation->rules[slot].fraction == 1 &&
            (cw_condition_get_uses(condition) & CW_USES_TIME))
            T->boundary[slot] = equation->rules[slot].value;
    }
    return T;
}

static void find_gradients(CwEquation *equation, const CwEquation *earlier)
{
    const CwProblem *problem = equation->problem;
    if (problem->polynomial != NULL)
        return;
    /* A solve that starts within its tolerance leaves T as it was. */
    if (earlier != NULL && earlier->problem == problem && earlier->gradient != NULL &&
        cw_field_equal(earlier->latest, equation->latest))
        equation->gradient = cw_field_ref(earlier->gradient);
    else if (problem->normal_gradient->is_corrected && !equation->mesh->is_orthogonal)
        equation->gradient =
            cw_gradient_in_cells(problem->gradient, equation->mesh, equation->latest);
    if (problem->flow != NULL && problem->advection->needs_gradient)
        equation->advection_gradient =
            cw_gradient_in_cells(problem->advection_gradient, equation->mesh, equation->latest);
}

CwEquation *cw_equation_new(const CwProblem *problem, const CwState *before, const CwField *latest)
{
    return cw_equation_new_after(NULL, problem, before, latest);
}

static CwEquation *set_up_terms(const CwEquation *earlier, const CwProblem *problem,
                                const CwState *before, const CwField *latest, double time)
{
    CwEquation *equation = g_atomic_rc_box_new0(CwEquation);
    equation->problem = cw_problem_ref(problem);
    equation->mesh = problem->mesh;
    equation->before = cw_state_ref(before);
    equation->time = time;
    equation->properties = cw_properties_at(problem, latest, time);
    equation->rules = problem->fixed_rules != NULL
                          ? problem->fixed_rules
                          : cw_problem_rules(problem, &equation->properties, time);
    equation->latest = with_new_wall_values(equation, latest);
    equation->estimate = cw_field_ref(latest);
    find_gradients(equation, earlier);
    return equation;
}

CwEquation *cw_equation_new_at(const CwProblem *problem, const CwState *state, double time)
{
    return set_up_terms(NULL, problem, state, state->T, time);
}

CwEquation *cw_equation_new_after(const CwEquation *earlier, const CwProblem *problem,
                                  const CwState *before, const CwField *latest)
{
    const gboolean is_explicit = problem->time_scheme->is_explicit;
    CwEquation *equation = set_up_terms(earlier, problem, before, is_explicit ? before->T : latest,
                                        before->time + (is_explicit ? 0 : problem->time_step));
    cw_field_unref(equation->estimate);
    equation->estimate = cw_field_ref(latest);
    cw_assemble_system(equation, earlier);
    return equation;
}

static void clear_equation(CwEquation *equation)
{
    if (equation->rules != equation->problem->fixed_rules)
        g_free(equation->rules);
    cw_problem_unref(equation->problem);
    cw_state_unref(equation->before);
    cw_field_unref(equation->latest);
    g_clear_pointer(&equation->gradient, cw_field_unref);
    g_clear_pointer(&equation->advection_gradient, cw_field_unref);
    g_clear_pointer(&equation->skew_sums, cw_field_unref);
    cw_properties_clear(&equation->properties);
    cw_field_unref(equation->estimate);
    g_clear_pointer(&equation->lasting, cw_lasting_unref);
    g_free(equation->relaxation);
    g_free(equation->rhs);
}
CW_DEFINE_SHARED(CwEquation, cw_equation, clear_equation)
