#include "library/samples.h"

static CwField *new_plane(const CwMesh *mesh, CwEntityKind kind)
{
    CwField *field = cw_field_new_scalar(mesh, kind, "K");
    cw_field_fill(field, mesh, plane, NULL);
    return field;
}

static void test_scalars(void)
{
    g_autoptr(CwMesh) mesh = read_box();
    g_autoptr(CwField) field = cw_field_new_scalar(mesh, CW_CELL, "m^2/s");
    g_autofree char *unit = cw_field_format_unit(field);
    g_assert_cmpstr(unit, ==, "m²/s");
    g_assert_cmpint(cw_field_get_kind(field), ==, CW_CELL);
    g_assert_cmpint(cw_field_count(field), ==, 30);
    g_assert_cmpint(cw_field_count_components(field), ==, 1);

    cw_field_set_value(field, 0, 4);
    cw_field_set_boundary_value(field, mesh, 51, 7);
    g_autoptr(CwField) copy = cw_field_copy(field);
    cw_field_get_data(field)[0] = 5;
    assert_near(cw_field_get_value(field, 0), 5);
    assert_near(cw_field_get_value(copy, 0), 4);
    assert_near(cw_field_get_boundary_value(copy, mesh, 51), 7);
    g_assert_cmpint(cw_mesh_get_owner(mesh, 73), ==, 0);
    cw_field_set_boundary_value(field, mesh, 73, 9);
    assert_near(cw_field_get_boundary_value(field, mesh, 73), 5);

    g_autoptr(CwMesh) other = read_mesh(fvlib_sample("rod.xml"));
    assert_refused(cw_field_set_value(field, 30, 1));
    assert_refused(cw_field_get_boundary_value(field, mesh, 46));
    assert_refused(cw_field_get_xyz(field, 0, (double[3]){0}));
    assert_refused(cw_field_interpolate(field, other, CW_FACE));
    assert_refused(cw_field_new_scalar(mesh, CW_EDGE, NULL));
    assert_refused(cw_field_new_scalar(mesh, CW_CELL, "furlong"));
}

static void test_vectors(void)
{
    g_autoptr(CwMesh) mesh = read_box();
    g_autoptr(CwField) field = cw_field_new_vector(mesh, CW_CELL, "m/s");
    cw_field_set_xyz(field, 3, (double[]){1, 2, 3});
    cw_field_set_boundary_xyz(field, mesh, 51, (double[]){4, 5, 6});
    g_autoptr(CwField) y = cw_field_extract_component(field, mesh, 1);
    assert_near(cw_field_get_value(y, 3), 2);
    cw_field_set_component(field, 2, y);

    double found[3];
    cw_field_get_xyz(field, 3, found);
    g_assert_cmpmem(found, sizeof found, ((double[]){1, 2, 2}), sizeof found);
    cw_field_get_boundary_xyz(field, mesh, 51, found);
    g_assert_cmpmem(found, sizeof found, ((double[]){4, 5, 5}), sizeof found);
    g_autoptr(CwField) on_faces = cw_field_interpolate(field, mesh, CW_FACE);
    cw_field_get_xyz(on_faces, 51, found);
    g_assert_cmpmem(found, sizeof found, ((double[]){4, 5, 5}), sizeof found);
}

/* On a mesh of cubes each rule is exact for a plane, except at the vertices on the outline. */
static void check_interpolation(const CwMesh *mesh, CwEntityKind from, CwEntityKind to)
{
    g_autoptr(CwField) field = new_plane(mesh, from);
    g_autoptr(CwField) expected = new_plane(mesh, to);
    g_autoptr(CwField) found = cw_field_interpolate(field, mesh, to);
    g_assert_cmpint(cw_field_get_kind(found), ==, to);
    for (int index = 0; index < cw_mesh_count(mesh, to); index++) {
        int n_cells = 0;
        cw_mesh_get_adjacent(mesh, to, index, CW_CELL, &n_cells);
        if (to != CW_VERTEX || n_cells == 4)
            assert_near(cw_field_get_value(found, index), cw_field_get_value(expected, index));
    }
    if (to == CW_CELL)
        assert_near(cw_field_get_boundary_value(found, mesh, 51), 2);
    /* A vertex on a wall takes the wall's values: this one is at (0.05, -0.005). */
    if (to == CW_VERTEX && from == CW_CELL)
        assert_near(cw_field_get_value(found, 21), 2.15);
}

static void test_interpolation(void)
{
    g_autoptr(CwMesh) mesh = read_box();
    const CwEntityKind kinds[] = {CW_VERTEX, CW_FACE, CW_CELL};
    for (int pair = 0; pair < 9; pair++)
        check_interpolation(mesh, kinds[pair / 3], kinds[pair % 3]);
}

static void test_gradients(void)
{
    g_autoptr(CwMesh) mesh = read_box();
    g_autoptr(CwField) field = new_plane(mesh, CW_CELL);
    g_autoptr(GError) error = NULL;
    double slope[3];
    for (int i = 0; i < 4; i++) {
        g_autoptr(CwField) gradient =
            cw_field_compute_gradient(field, mesh, i < 2 ? "Gauss" : "leastSquares", i % 2, &error);
        g_assert_no_error(error);
        cw_field_get_xyz(gradient, 19, slope);
        assert_near(slope[0], 20);
        assert_near(slope[1], -30);
        g_autofree char *unit = cw_field_format_unit(gradient);
        g_assert_cmpstr(unit, ==, "K/m");
    }

    /* A peak has no slope once it is limited. */
    cw_field_set_value(field, 12, 100);
    g_autoptr(CwField) limited = cw_field_compute_gradient(field, mesh, "Gauss", 1, NULL);
    cw_field_get_xyz(limited, 12, slope);
    assert_near(slope[0], 0);

    g_assert_null(cw_field_compute_gradient(field, mesh, "leastSquare", 0, &error));
    assert_fails_with(error, "leastSquares");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/field/scalars", test_scalars);
    g_test_add_func("/field/vectors", test_vectors);
    g_test_add_func("/field/interpolation", test_interpolation);
    g_test_add_func("/field/gradients", test_gradients);
    return g_test_run();
}
