#include "fvm/equation.h"

static const struct {
    CwChoice choice;
} terms[CW_N_TERMS] = {
    {{.name = "ddt",
      .title = N_("Storage"),
      .explanation = N_("The heat that stays in the cell.")}},
    {{.name = "laplacian",
      .title = N_("Diffusion"),
      .explanation = N_("The heat that is conducted to other cells.")}},
    {{.name = "boundary",
      .title = N_("Boundary"),
      .explanation = N_("The heat that crosses the boundary.")}},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(terms, index);
}

const CwFamily cw_terms = {.what = N_("term"), .row = row};

CwShare cw_term_in_cell(const CwEquation *equation, CwTerm term, int cell)
{
    CwShare share = {0};
    if (term == CW_TERM_DDT || term == CW_ALL_TERMS)
        share = equation->problem->time_scheme->share(equation, cell);
    return share;
}

CwShare cw_term_on_face(const CwEquation *equation, CwTerm term, int face)
{
    const CwMesh *mesh = equation->mesh;
    const gboolean is_boundary = cw_mesh_other_cell(mesh, face, mesh->owner[face]) < 0;
    CwShare flux = {0};
    if (term == CW_ALL_TERMS || term == (is_boundary ? CW_TERM_BOUNDARY : CW_TERM_LAPLACIAN))
        flux = cw_diffusion(equation, face).flux;
    return flux;
}

static void add_share(CwMatrix *matrix, double *rhs, int cell, int other, CwShare share)
{
    cw_matrix_add(matrix, cell, cell, share.own);
    if (other >= 0)
        cw_matrix_add(matrix, cell, other, share.other);
    rhs[cell] -= share.constant;
}

void cw_equation_assemble(const CwEquation *equation, CwTerm term, CwMatrix *matrix, double *rhs)
{
    const CwMesh *mesh = equation->mesh;
    for (int cell = 0; cell < mesh->n_cells; cell++)
        add_share(matrix, rhs, cell, -1, cw_term_in_cell(equation, term, cell));

    /* One flux serves both cells of a face, which is why the method conserves heat. */
    for (int face = 0; face < mesh->n_internal; face++) {
        const CwShare flux = cw_term_on_face(equation, term, face);
        add_share(matrix, rhs, mesh->owner[face], mesh->neighbour[face], flux);
        add_share(matrix, rhs, mesh->neighbour[face], mesh->owner[face], cw_share_reversed(flux));
    }

    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        for (int face = patch->start; face < patch->start + cw_patch_count_slots(patch); face++) {
            const int cell = mesh->owner[face];
            add_share(matrix, rhs, cell, cw_mesh_other_cell(mesh, face, cell),
                      cw_term_on_face(equation, term, face));
        }
    }
}

CwEquation *cw_equation_new(const CwProblem *problem, const CwState *before, const CwField *latest)
{
    CwEquation *equation = g_atomic_rc_box_new0(CwEquation);
    const CwMesh *mesh = problem->mesh;
    equation->problem = cw_problem_ref(problem);
    equation->mesh = mesh;
    equation->before = cw_state_ref(before);
    equation->time = before->time + problem->time_step;
    equation->latest = cw_field_ref(latest);
    equation->rules = cw_problem_rules(problem, equation->time);
    if (problem->normal_gradient->is_corrected && !mesh->is_orthogonal)
        equation->gradient = cw_gradient(problem->gradient_scheme, mesh, latest);

    equation->matrix = cw_matrix_new(problem->addressing);
    equation->rhs = cw_new(double, mesh->n_cells);
    cw_equation_assemble(equation, CW_ALL_TERMS, equation->matrix, equation->rhs);
    return equation;
}

static void clear_equation(CwEquation *equation)
{
    cw_problem_unref(equation->problem);
    cw_state_unref(equation->before);
    cw_field_unref(equation->latest);
    g_clear_pointer(&equation->gradient, cw_field_unref);
    cw_matrix_free(equation->matrix);
    g_free(equation->rules);
    g_free(equation->rhs);
}

CW_DEFINE_SHARED(CwEquation, cw_equation, clear_equation)
