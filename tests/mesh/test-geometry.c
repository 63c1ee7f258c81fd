#include "support/support.h"

#include "mesh/geometry.h"

/* One cell: a pyramid of height 3 on a 2 x 2 square. */
static CwMesh *unfinished_pyramid(void)
{
    static const CwVec points[] = {{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}, {0, 0, 3}};
    static const int starts[] = {0, 4, 7, 10, 13, 16};
    static const int corners[] = {0, 3, 2, 1, 0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4};
    CwMesh *mesh = cw_mesh_new();
    mesh->n_points = mesh->n_faces = 5;
    mesh->n_patches = 1;
    mesh->points = cw_copy(CwVec, points, 5);
    mesh->face_start = cw_copy(int, starts, 6);
    mesh->face_points = cw_copy(int, corners, 16);
    mesh->owner = cw_new(int, 5);
    mesh->patches = cw_new(CwPatch, 1);
    mesh->patches[0] = (CwPatch){.name = g_strdup("all"), .type = g_strdup("wall"), .size = 5};
    return mesh;
}

static void test_pyramid(void)
{
    g_autoptr(CwMesh) mesh = unfinished_pyramid();
    g_assert_true(cw_mesh_finish(mesh, NULL, NULL));
    assert_close(mesh->volume[0], 4.0, 1e-14);
    g_assert_cmpfloat(cw_vec_distance(mesh->cell_centre[0], (CwVec){0.75, 0.75, 0.75}), <, 1e-14);
    assert_close(mesh->face_area[0].z, -4.0, 1e-14);
    assert_close(mesh->delta_coeff[0], 1 / 0.75, 1e-14);
}

static void test_trapezium(void)
{
    static const CwVec points[] = {{0, 0, 0}, {4, 0, 0}, {3, 3, 0}, {1, 3, 0}};
    CwVec area;
    CwVec centre;
    cw_polygon_measure(points, (CwLabels){(const int[]){0, 1, 2, 3}, 4}, &area, &centre);
    assert_close(area.z, 9.0, 1e-14);
    g_assert_cmpfloat(cw_vec_distance(centre, (CwVec){2, 4.0 / 3, 0}), <, 1e-14);
}

static void test_random_cells_fill_their_box(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int round = 0; round < 20; round++) {
        g_autoptr(CwMesh) mesh = random_mesh(random);
        double volume = 0;
        for (int cell = 0; cell < mesh->n_cells; cell++)
            volume += mesh->volume[cell];
        assert_close(volume, 1.0, 1e-12);
        g_assert_false(mesh->is_orthogonal);
    }
}

static void test_faults_are_named(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwMesh) inverted = unfinished_pyramid();
    inverted->points[4].z = -3;
    g_assert_false(cw_mesh_finish(inverted, NULL, &error));
    assert_fails_with(error, "inside out");

    g_autoptr(CwMesh) open = unfinished_pyramid();
    open->face_points[1] = 1;
    open->face_points[3] = 3;
    g_assert_false(cw_mesh_finish(open, NULL, &error));
    assert_fails_with(error, "is not closed");

    g_autoptr(CwMesh) stray = unfinished_pyramid();
    stray->face_points[5] = 99;
    g_assert_false(cw_mesh_finish(stray, NULL, &error));
    assert_fails_with(error, "face 1 uses point 99");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/geometry/pyramid", test_pyramid);
    g_test_add_func("/geometry/trapezium", test_trapezium);
    g_test_add_func("/geometry/random-cells-fill-their-box", test_random_cells_fill_their_box);
    g_test_add_func("/geometry/faults-are-named", test_faults_are_named);
    return g_test_run();
}
