#include "fvm/held-cells.h"

static void clear_hold(CwHold *hold)
{
    g_free(hold->name);
    cw_value_clear(&hold->value);
}

void cw_equation_hold(CwEquation *equation, CwHold hold, const guint8 *covers)
{
    const int n_cells = equation->mesh->n_cells;
    if (equation->holds == NULL) {
        equation->holds = g_array_new(FALSE, FALSE, sizeof(CwHold));
        g_array_set_clear_func(equation->holds, (GDestroyNotify)clear_hold);
        equation->hold_of = cw_new(int, n_cells);
        for (int cell = 0; cell < n_cells; cell++)
            equation->hold_of[cell] = -1;
    }
    for (int cell = 0; cell < n_cells; cell++)
        if (covers == NULL || covers[cell])
            equation->hold_of[cell] = (int)equation->holds->len;
    g_array_append_val(equation->holds, hold);
}

guint cw_holds_get_uses(const CwEquation *equation)
{
    guint uses = 0;
    for (guint i = 0; equation->holds != NULL && i < equation->holds->len; i++)
        uses |= cw_value_get_uses(&g_array_index(equation->holds, CwHold, i).value);
    return uses;
}

void cw_set_held_at(const CwEquation *equation, double time, double *u)
{
    const CwMesh *mesh = equation->mesh;
    for (int cell = 0; equation->holds != NULL && cell < mesh->n_cells; cell++)
        if (cw_is_held(equation, cell))
            u[cell] =
                cw_value_at(&g_array_index(equation->holds, CwHold, equation->hold_of[cell]).value,
                            &(CwSample){cell, mesh->cell_centre[cell], time, 0});
}

void cw_set_held(const CwSystem *system, double *u)
{
    for (int cell = 0; system->held != NULL && cell < system->mesh->n_cells; cell++)
        if (cw_is_held(system->equation, cell))
            u[cell] = system->held[cell];
}

static void put_in(const CwSystem *system, int cell, double *coefficient, double *constant)
{
    if (!cw_is_held(system->equation, cell))
        return;
    *constant += *coefficient * system->held[cell];
    *coefficient = 0;
}

CwShare cw_with_held_values(const CwSystem *system, int face, CwShare flux, CwStencilShare *rest)
{
    const int owner = system->mesh->owner[face];
    put_in(system, owner, &flux.own, &flux.constant);
    put_in(system, cw_mesh_other_cell(system->mesh, face, owner), &flux.other, &flux.constant);
    for (int i = 0; i < rest->n; i++)
        put_in(system, rest->cells[i], &rest->coefficients[i], &flux.constant);
    return flux;
}

/* About what the cell would have if it were free. */
static double usual_diagonal(const CwSystem *system, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    double sum = cw_term_in_cell(system, CW_TERM_DDT, cell).own;
    for (int i = 0; i < faces.n; i++)
        if (!cw_mesh_face_is_empty(system->mesh, faces.at[i]))
            sum += cw_diffusion(system, faces.at[i]).conductance +
                   fabs(cw_capacity_flow(system, faces.at[i])) / 2;
    return sum > 0 ? sum : 1;
}

void cw_replace_held_rows(const CwSystem *system, CwMatrix *matrix, double *rhs)
{
    const CwAddressing *at = matrix->addressing;
    for (int cell = 0; system->held != NULL && cell < system->mesh->n_cells; cell++) {
        if (!cw_is_held(system->equation, cell))
            continue;
        /* A matrix that is kept from an earlier solve has its rows already, and is shared. */
        for (int k = at->row_start[cell]; system->is_matrix_new && k < at->row_start[cell + 1]; k++)
            matrix->values[k] = k == at->diagonal[cell] ? usual_diagonal(system, cell) : 0;
        rhs[cell] = cw_matrix_diagonal(matrix, cell) * system->held[cell];
    }
}

double cw_hold_supply(const CwSystem *system, const CwField *u, int cell)
{
    const CwMesh *mesh = system->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double sum = cw_share_value(cw_term_in_cell(system, CW_ALL_TERMS, cell), u->values[cell], 0);
    for (int i = 0; i < faces.n; i++)
        if (!cw_mesh_face_is_empty(mesh, faces.at[i]))
            sum += cw_mesh_face_sign(mesh, faces.at[i], cell) *
                   cw_face_outflow(system, u, faces.at[i]);
    return sum;
}
