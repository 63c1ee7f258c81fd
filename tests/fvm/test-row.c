/* What the inspector shows is what is solved, in every example. */
#include "support/support.h"

#include "case/examples.h"
#include "fvm/row.h"

/* What the cell's faces add to a neighbour's entry from beyond their own two cells. */
static double sum_rests(const CwSystem *system, const CwRow *row, int neighbour)
{
    double sum = 0;
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++) {
        CwStencilShare rest;
        cw_term_on_face(system, CW_ALL_TERMS, face->face, &rest);
        for (int i = 0; i < rest.n; i++)
            if (rest.cells[i] == neighbour)
                sum +=
                    cw_mesh_face_sign(system->mesh, face->face, row->cell) * rest.coefficients[i];
    }
    return sum;
}

static void check_shares_add_up(const CwSystem *system, const CwRow *row)
{
    CwShare sum = {0};
    double size = 0;
    for (CwTermKind term = 0; term < CW_N_TERMS; term++) {
        sum = cw_share_add(sum, row->terms[term]);
        size += fabs(row->terms[term].constant);
    }
    assert_close(sum.own, cw_matrix_diagonal(system->matrix, row->cell), 1e-12);
    g_assert_cmpfloat(fabs(sum.constant + system->rhs[row->cell]), <=, 1e-12 * size);
    for (int i = 0; i < row->n_faces; i++)
        if (row->faces[i].other >= 0)
            assert_close(row->faces[i].coefficient + sum_rests(system, row, row->faces[i].other),
                         cw_matrix_get(system->matrix, row->cell, row->faces[i].other), 1e-12);
}

static void test_example(gconstpointer example)
{
    g_autoptr(CwCase) document = open_example(((const CwExample *)example)->name);
    set_setting(&document, "solver/tolerance", "1e-14");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 3);
    for (int cell = 0; cell < document->mesh->n_cells; cell++) {
        g_autofree CwRow *row = cw_row_new(snapshot->system, cw_temperature(snapshot->state), cell);
        check_shares_add_up(snapshot->system, row);
        g_assert_cmpfloat(fabs(row->inflow - row->outflow + row->made - row->stored), <,
                          1e-10 * row->diagonal * cw_temperature(snapshot->state)->values[cell]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (int i = 0; cw_example_get(i) != NULL; i++) {
        g_autofree char *path = g_strconcat("/row/", cw_example_get(i)->name, NULL);
        g_test_add_data_func(path, cw_example_get(i), test_example);
    }
    return g_test_run();
}
