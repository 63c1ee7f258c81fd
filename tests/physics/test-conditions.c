/* Each condition for T, on the right end of a steady rod. The rod is 1 m long, has k = 2 W/(m K),
 * and is held at 400 K on the left. So T is a straight line, which the method gets exactly. */
#include "support/support.h"

#include "draw/inspector/formula-text.h"

/* @entries are the condition's, as in cellwiseDict. */
static CwSnapshot *solve_rod(const char *entries)
{
    g_autofree char *extras =
        g_strdup_printf("ddtScheme steadyState; material { k 2; rho 1; cp 1; } initial 400;"
                        "boundary { left { value 400; } right { %s } }",
                        entries);
    g_autoptr(CwCase) document = open_unit_rod(5, extras);
    return solve_to(document, 1);
}

static int right_face(const CwMesh *mesh)
{
    return mesh->patches[cw_mesh_find_patch(mesh, "right")].start;
}

static double wall_temperature(const char *entries)
{
    g_autoptr(CwSnapshot) snapshot = solve_rod(entries);
    const CwMesh *mesh = snapshot->source->mesh;
    return cw_field_on_face(cw_temperature(snapshot->state), mesh, right_face(mesh));
}

static void test_wall_temperatures(void)
{
    assert_close(wall_temperature("type fixedValue; value 350;"), 350, 1e-10);
    assert_close(wall_temperature("type zeroGradient;"), 400, 1e-10);
    assert_close(wall_temperature("type fixedGradient; gradient -30;"), 370, 1e-10);
    assert_close(wall_temperature("type heatFlux; q 100;"), 450, 1e-10);
    /* 2 (400 - T) = 6 (T - 300) */
    assert_close(wall_temperature("type convection; h 6; ambient 300;"), 325, 1e-10);
}

static double work_out(const char *text, const CwSymbols *symbols)
{
    g_autofree char *arithmetic =
        text != NULL ? cw_formula_text(text, symbols, CW_AS_ARITHMETIC) : g_strdup("0");
    g_autoptr(CwFormula) formula = cw_formula_new(arithmetic, NULL, 0, CW_NOWHERE, NULL);
    return cw_formula_at(formula, &(CwSample){0});
}

/* With its suggested parameters, what the inspector prints must come to what is solved, and the row
 * must say how OpenFOAM can hold it. A new row is tested here without further ado. */
static void test_row(gconstpointer row)
{
    const CwConditionType *type = row;
    g_autoptr(GString) entries = g_string_new(NULL);
    g_string_printf(entries, "type %s;", type->choice.name);
    for (int k = 0; k < cw_choice_count_parameters(&type->choice); k++)
        g_string_append_printf(entries, "%s %s;", type->choice.parameters[k].key,
                               cw_digits_exact(type->choice.parameters[k].suggestion).text);
    g_autoptr(CwSnapshot) snapshot = solve_rod(entries->str);
    const CwMesh *mesh = snapshot->source->mesh;
    const int cell = mesh->owner[right_face(mesh)];
    const CwRowFace face =
        cw_row_face(snapshot->system, cw_temperature(snapshot->state), right_face(mesh), cell);
    const CwSymbols symbols = {snapshot->system, cell, &face, NULL};
    type = snapshot->system->equation->conditions[face.patch].type;
    assert_close(work_out(type->text.diagonal, &symbols), face.flux.own, 1e-12);
    assert_close(work_out(type->text.rhs, &symbols), -face.flux.constant, 1e-12);
    assert_close(work_out(type->aside[1], &symbols), work_out(type->aside[0], &symbols), 1e-12);
    g_assert_false(
        cw_condition_type(type->saved_as != NULL ? type->saved_as : type->choice.name)->is_own);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/conditions/wall-temperatures", test_wall_temperatures);
    for (int i = 0; cw_conditions.row(i) != NULL; i++) {
        const CwConditionType *type = (const CwConditionType *)cw_conditions.row(i);
        g_autofree char *path = g_strconcat("/conditions/row/", type->choice.name, NULL);
        if (type->patch_kind == CW_PATCH_PLAIN)
            g_test_add_data_func(path, type, test_row);
    }
    return g_test_run();
}
