/* The textbooks' row is the row that is solved, whatever the mesh and the schemes. */
#include "support/random-case.h"

#include "draw/inspector/page.h"
#include "fvm/textbook-row.h"

static void check_row(const CwSnapshot *snapshot, int cell, double zero)
{
    const CwSystem *system = snapshot->system;
    const gboolean is_explicit = system->equation->time_scheme->is_explicit;
    const double *T = cw_temperature(snapshot->state)->values;
    const double *old = system->past->now->values;
    g_autofree CwTextbookRow *row = cw_textbook_row_new(system, cell, zero);
    double outgoing = row->net_flow - row->Sp;
    double right = row->aP0 * (old[cell] - zero) + row->Su;
    for (const CwLink *link = row->neighbours; link < row->neighbours + row->n_neighbours; link++) {
        outgoing += link->a;
        right += link->a * ((is_explicit ? old : T)[link->cell] - zero);
    }
    right -= is_explicit ? outgoing * (old[cell] - zero) : 0;
    assert_close(row->aP0 + (is_explicit ? 0 : outgoing), row->aP, 1e-10);
    g_assert_cmpfloat_with_epsilon(row->aP * (T[cell] - zero), right, 1e-8 * row->aP * T[cell]);
}

static void check_pages(const CwSnapshot *snapshot, int cell)
{
    const int face = cw_mesh_cell_faces(snapshot->source->mesh, cell).at[0];
    for (int notation = 0; cw_notations.row(notation) != NULL; notation++)
        for (int i = 0; i < 2; i++) {
            const CwPick pick =
                i == 0 ? (CwPick){CW_PICK_CELL, cell} : (CwPick){CW_PICK_FACE, face};
            g_autoptr(CwPage) page =
                cw_page_new_in(snapshot, pick, CW_CELSIUS, (CwNotation)notation);
            g_autofree char *text = cw_page_to_text(page);
            g_assert_null(strchr(text, '<'));
            g_assert_false(g_regex_match_simple("\\bnan\\b", text, 0, 0));
        }
}

static void test_rows_are_solved(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(15);
    for (int round = 0; round < 60; round++) {
        g_autoptr(CwCase) document = random_case(
            random, PICK(random, "Euler", "explicitEuler", "backward", "CrankNicolson 0.8"));
        if (round % 5 == 0)
            set_setting(&document, "schemes/more/relaxation", "0.7");
        g_autoptr(CwSnapshot) snapshot = solve_to(document, 1 + round % 3);
        for (int cell = 0; cell < document->mesh->n_cells; cell++)
            check_row(snapshot, cell, round % 2 == 0 ? 0 : CW_ZERO_CELSIUS);
        check_pages(snapshot, round % document->mesh->n_cells);
    }
}

/* On a ring, what one cell's QUICK takes out another's puts in, and the stencil goes round. */
static void test_quick_across_a_cyclic_patch(void)
{
    static const char *const velocities[] = {"(0.01 0 0)", "(-0.01 0 0)"};
    for (int way = 0; way < 2; way++) {
        g_autoptr(CwCase) document = open_test_case("cyclic");
        g_autofree char *extras =
            g_strdup_printf("velocity %s; advection QUICK; solver direct;", velocities[way]);
        set_file(&document, CW_EXTRAS_DICT, extras);
        g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
        g_autofree CwTextbookRow *first = cw_textbook_row_new(snapshot->system, 0, 0);
        const char *far = way == 0 ? "aWW" : "aEE";
        const double F = 0.01 * cw_vec_length(document->mesh->face_area[0]);
        assert_close(cw_textbook_row_get(first, far), -F / 8, 1e-9);
        for (int cell = 0; cell < document->mesh->n_cells; cell++) {
            g_autofree CwTextbookRow *row = cw_textbook_row_new(snapshot->system, cell, 0);
            assert_close(cw_textbook_row_get(row, far), -F / 8, 1e-9);
            check_row(snapshot, cell, 0);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/textbook-row/rows-are-solved", test_rows_are_solved);
    g_test_add_func("/textbook-row/quick-across-a-cyclic-patch", test_quick_across_a_cyclic_patch);
    return g_test_run();
}
