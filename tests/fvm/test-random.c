/* What must hold for any set-up on any mesh. */
#include "support/random-case.h"

#include "draw/inspector/formula-text.h"
#include "draw/inspector/page.h"

/* What the cells gain in a step is what came through the boundary and from the sources. */
static void test_heat_is_conserved(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    for (int round = 0; round < 60; round++) {
        g_autoptr(CwCase) document =
            random_case(random, round % 2 == 0 ? "Euler" : "explicitEuler");
        g_autoptr(CwSnapshot) snapshot = solve_to(document, 3);
        const CwSystem *system = snapshot->system;
        const double *T = cw_temperature(snapshot->state)->values;
        double missing = 0;
        double size = 0;
        for (int slot = 0; slot < document->mesh->n_slots; slot++)
            missing += cw_face_outflow(system, cw_temperature(snapshot->state),
                                       document->mesh->slot_face[slot]);
        for (int cell = 0; cell < document->mesh->n_cells; cell++) {
            missing +=
                cw_cell_capacity(system, cell) * (T[cell] - system->past->now->values[cell]) / 20;
            missing += cw_share_value(cw_share_add(cw_term_in_cell(system, CW_TERM_SOURCE, cell),
                                                   cw_term_in_cell(system, CW_TERM_DIV, cell)),
                                      T[cell], 0);
            size += cw_cell_capacity(system, cell) * T[cell] / 20;
        }
        g_assert_cmpfloat(fabs(missing), <, 1e-13 * size);
    }
}

static void check_spelling(const char *spelling, const CwSymbols *symbols, double share)
{
    g_autofree char *text =
        spelling != NULL ? cw_formula_text(spelling, symbols, CW_AS_ARITHMETIC) : g_strdup("0");
    g_autoptr(CwFormula) formula = cw_formula_new(text, NULL, 0, CW_NOWHERE, NULL);
    assert_close(cw_formula_at(formula, &(CwSample){0}), share, 1e-10);
}

static void check_share(CwShareText spelling, const CwSymbols *symbols, CwShare share)
{
    check_spelling(spelling.diagonal, symbols, share.own);
    check_spelling(spelling.rhs, symbols, -share.constant);
}

static void check_faces(const CwSystem *system, const CwRow *row)
{
    for (const CwRowFace *face = row->faces; face < row->faces + row->n_faces; face++) {
        const CwSymbols symbols = {system, row->cell, face, NULL};
        if (face->diffusion.interpolation != NULL)
            check_spelling(face->diffusion.interpolation->text, &symbols,
                           face->diffusion.interpolated);
        if (face->other >= 0)
            continue;
        const CwConditionType *type = system->equation->conditions[face->patch].type;
        check_share(type->text, &symbols, face->diffusion.flux);
        if (type->aside[0] != NULL) {
            g_autofree char *difference =
                g_strdup_printf("(%s)/%s", type->aside[1], type->aside[0]);
            check_spelling(difference, &symbols, 1);
        }
    }
}

/* Each formula that the inspector prints, worked out as printed, gives the share that is solved. */
static void test_working_adds_up(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    for (int round = 0; round < 40; round++) {
        g_autoptr(CwCase) document = random_case(
            random, PICK(random, "Euler", "backward", "CrankNicolson 0.8", "localEuler 2",
                         "CoEuler phi rho 0.001", "SLTS phi rho 0.001"));
        if (document->heat->is_in_watts && round % 2 == 0)
            set_setting(&document, "material/cp", "3*T");
        g_autoptr(CwSnapshot) snapshot = solve_to(document, 1 + round % 3);
        const CwSystem *system = snapshot->system;
        const int cell = g_rand_int_range(random, 0, document->mesh->n_cells);
        g_autofree CwRow *row = cw_row_new(system, cw_temperature(snapshot->state), cell);
        check_share(cw_storage_text(system), &(CwSymbols){system, cell, NULL, NULL},
                    row->terms[CW_TERM_DDT]);
        check_faces(system, row);
        for (guint i = 0; i < document->heat->sources->len; i++) {
            const CwLinearSource line =
                cw_source_linearise(system, document->heat->sources->pdata[i], cell);
            check_share(cw_source_text(&line), &(CwSymbols){system, cell, NULL, &line}, line.share);
        }
        g_autoptr(CwPage) page = cw_page_new(snapshot, (CwPick){CW_PICK_CELL, cell}, CW_KELVIN);
        g_autofree char *text = cw_page_to_text(page);
        g_assert_null(strchr(text, '<'));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/random/heat-is-conserved", test_heat_is_conserved);
    g_test_add_func("/random/working-adds-up", test_working_adds_up);
    return g_test_run();
}
