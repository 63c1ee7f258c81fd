#include "fvm/boundary.h"
#include "fvm/checks/diagnosis.h"
#include "fvm/dependence.h"
#include "fvm/held-cells.h"
#include "fvm/openfoam/quirks.h"
#include "fvm/terms/quick.h"

static const struct {
    CwChoice choice;
} kinds[CW_N_TERMS] = {
    {{.name = "ddt", .title = N_("Storage"), .explanation = N_("What stays in the cell.")}},
    {{.name = "div",
      .title = N_("Advection"),
      .explanation = N_("What the flow carries to other cells.")}},
    {{.name = "laplacian",
      .title = N_("Diffusion"),
      .explanation = N_("What diffuses to other cells.")}},
    {{.name = "boundary",
      .title = N_("Boundary"),
      .explanation = N_("What crosses the boundary.")}},
    {{.name = "source", .title = N_("Sources"), .explanation = N_("What appears in the cell.")}},
    {{.name = "relaxation",
      .title = N_("Relaxation"),
      .explanation = N_("Holds the unknown back, and vanishes once that stops changing.")}},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(kinds, index);
}

const CwFamily cw_terms = {.what = N_("term"), .row = row};

static void clear_term(CwTerm *term)
{
    if (term->type->clear != NULL)
        term->type->clear(term);
}
CW_DEFINE_SHARED(CwTerm, cw_term, clear_term)

CwAddressing *cw_address_cells(const CwMesh *mesh)
{
    if (mesh->twin == NULL)
        return cw_addressing_new(mesh->n_cells, mesh->n_internal, mesh->owner, mesh->neighbour);
    g_autofree int *others = cw_new(int, mesh->n_faces);
    for (int face = 0; face < mesh->n_faces; face++) {
        const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
        others[face] = other >= 0 ? other : mesh->owner[face];
    }
    return cw_addressing_new(mesh->n_cells, mesh->n_faces, mesh->owner, others);
}

CwEquation *cw_equation_new(const char *name, const CwMesh *mesh, const CwAddressing *addressing)
{
    static const CwConditionType closed = {
        .choice = {.name = "zeroGradient",
                   .title = N_("No flux"),
                   .explanation = N_("Nothing diffuses through the wall.")},
        .rule = cw_zero_gradient};
    CwEquation *equation = g_atomic_rc_box_new0(CwEquation);
    *equation = (CwEquation){.name = name,
                             .mesh = cw_mesh_ref(mesh),
                             .conditions = cw_new(CwCondition, mesh->n_patches),
                             .addressing = cw_addressing_ref(addressing),
                             .volume = mesh->volume,
                             .solver = cw_solver_settings_default(),
                             .terms = g_ptr_array_new_with_free_func((GDestroyNotify)cw_term_unref),
                             .in_cells = g_ptr_array_new(),
                             .on_faces = g_ptr_array_new(),
                             .sources = g_ptr_array_new()};
    equation->solver.positions = mesh->cell_centre;
    for (int p = 0; p < mesh->n_patches; p++)
        equation->conditions[p].type = &closed;
    return equation;
}

static void clear_equation(CwEquation *equation)
{
    for (int p = 0; p < equation->mesh->n_patches; p++)
        cw_condition_clear(&equation->conditions[p]);
    g_free(equation->conditions);
    g_clear_pointer(&equation->holds, g_array_unref);
    g_free(equation->hold_of);
    g_clear_pointer(&equation->polynomial, cw_polynomial_scheme_free);
    g_ptr_array_unref(equation->terms);
    g_ptr_array_unref(equation->in_cells);
    g_ptr_array_unref(equation->on_faces);
    g_ptr_array_unref(equation->sources);
    cw_addressing_unref(equation->addressing);
    cw_mesh_unref(equation->mesh);
}
CW_DEFINE_SHARED(CwEquation, cw_equation, clear_equation)

void cw_equation_add(CwEquation *equation, CwTerm *term)
{
    const CwTermKind kind = term->type->kind;
    g_ptr_array_add(equation->terms, term);
    if (term->type->in_cell != NULL)
        g_ptr_array_add(equation->in_cells, term);
    if (term->type->on_face != NULL)
        g_ptr_array_add(equation->on_faces, term);
    if (kind == CW_TERM_DDT) {
        equation->ddt = (const CwDdt *)term;
        equation->time_scheme = equation->ddt->method.scheme;
        equation->capacity = equation->ddt->capacity;
    } else if (kind == CW_TERM_DIV) {
        equation->div = (const CwDiv *)term;
        equation->flow = equation->div->flow;
    } else if (kind == CW_TERM_LAPLACIAN) {
        equation->laplacian = (const CwLaplacian *)term;
        equation->diffusivity = equation->laplacian->diffusivity;
    } else if (kind == CW_TERM_SOURCE) {
        g_ptr_array_add(equation->sources, term);
        if (cw_source_is_sides((const CwSource *)term))
            equation->sides = (const CwSource *)term;
    }
}

void cw_equation_use_polynomials(CwEquation *equation, CwPolynomialScheme *scheme)
{
    cw_addressing_unref(equation->addressing);
    equation->addressing = cw_polynomial_scheme_address(scheme);
    equation->volume = scheme->fit_mesh.volume;
    equation->polynomial = scheme;
}

void cw_equation_finish(CwEquation *equation, CwField *start, double time, const CwState *others)
{
    g_return_if_fail(equation->ddt != NULL && equation->laplacian != NULL);
    if (equation->relaxation > 0)
        cw_equation_add(equation, cw_relaxation());
    if (cw_equation_is_quadratic(equation)) {
        cw_addressing_unref(equation->addressing);
        equation->addressing = cw_quick_address(equation->mesh, equation->flow);
    }
    cw_gather_dependence(equation);
    cw_set_held_at(equation, time, start->values);
    cw_apply_conditions(equation, start, time, others);
    const double largest = cw_field_largest(start);
    equation->scale = largest > 0 ? largest : 1;
    equation->of_entry =
        cw_dimensions_multiply(equation->diffusivity->dimensions, CW_DIMENSIONS(0, 1, 0, 0));
    equation->is_adrift =
        equation->depends.is_nonlinear &&
        cw_find_unheld_cell(equation, (CwInstant){time, start, others}, NULL) >= 0;
}

gboolean cw_equation_has_term(const CwEquation *equation, CwTermKind kind)
{
    for (guint i = 0; i < equation->terms->len; i++)
        if (((const CwTerm *)equation->terms->pdata[i])->type->kind == kind)
            return TRUE;
    return kind == CW_TERM_BOUNDARY;
}
