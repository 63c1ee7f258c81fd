#include "support/support.h"

#include "mesh/build/builder.h"
#include "mesh/change.h"
#include "mesh/renumber.h"

#define LABELS(...)                                                                                \
    ((CwLabels){(const int[]){__VA_ARGS__}, G_N_ELEMENTS(((const int[]){__VA_ARGS__}))})

static CwBuilder *with_points(int n_dimensions, const CwVec *points, int n)
{
    CwBuilder *builder = cw_builder_new(n_dimensions);
    for (int i = 0; i < n; i++)
        cw_builder_add_point(builder, points[i]);
    cw_builder_set_thickness(builder, 0.5);
    return builder;
}

static void test_rod(void)
{
    static const CwVec points[] = {{3, 0, 0}, {0, 0, 0}, {9, 9, 9}, {1, 0, 0}};
    g_autoptr(CwBuilder) builder = with_points(1, points, 4);
    cw_builder_add_cell(builder, CW_SHAPE_SEGMENT, LABELS(0, 3));
    cw_builder_add_cell(builder, CW_SHAPE_SEGMENT, LABELS(1, 3));
    cw_builder_mark_side(builder, cw_builder_patch(builder, "1 hot end", "wall"), LABELS(1));
    g_autoptr(CwMesh) mesh = cw_builder_finish(builder, CW_NOWHERE, NULL, NULL, NULL);
    g_assert_cmpint(mesh->n_dimensions, ==, 1);
    g_assert_cmpint(mesh->n_points, ==, 12);
    g_assert_cmpstr(mesh->patches[0].name, ==, "_1_hot_end");
    g_assert_cmpint(mesh->owner[mesh->patches[0].start], ==, 1);
    assert_close(mesh->volume[0], 2 * 0.25, 1e-14);
}

/* An L, from its edges in no order, and the square in its corner, clockwise. */
static void test_polygon_that_is_not_convex(void)
{
    static const CwVec points[] = {{0, 0, 0}, {9, 0, 0}, {9, 1, 0}, {1, 1, 0},
                                   {1, 9, 0}, {0, 9, 0}, {9, 9, 0}};
    static const int edges[][2] = {{3, 4}, {0, 1}, {0, 5}, {2, 1}, {5, 4}, {3, 2}};
    g_autoptr(CwBuilder) builder = with_points(2, points, 7);
    for (int i = 0; i < 6; i++)
        cw_builder_add_side(builder, 0, (CwLabels){edges[i], 2});
    cw_builder_add_cell(builder, CW_SHAPE_POLYGON, LABELS(3, 4, 6, 2));
    g_autoptr(CwMesh) mesh = cw_builder_finish(builder, CW_NOWHERE, NULL, NULL, NULL);
    g_assert_cmpint(mesh->n_internal, ==, 2);
    assert_close(mesh->volume[0], 17 * 0.5, 1e-14);
    assert_close(mesh->volume[1], 64 * 0.5, 1e-14);
}

static void test_overlap_is_named(void)
{
    static const CwVec points[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0.1, 0.1, 2}};
    g_autoptr(CwBuilder) builder = with_points(3, points, 5);
    g_autoptr(GError) error = NULL;
    cw_builder_add_cell(builder, CW_SHAPE_TETRAHEDRON, LABELS(0, 1, 2, 3));
    cw_builder_add_cell(builder, CW_SHAPE_TETRAHEDRON, LABELS(0, 2, 1, 4));
    g_assert_null(cw_builder_finish(builder, (CwPlace){"file", 0}, NULL, NULL, &error));
    assert_fails_with(error, "file: cells 0 and 1, counted from 0, overlap");
}

static CwMesh *rebuild_from_sides(const CwMesh *mesh)
{
    g_autoptr(CwBuilder) builder = with_points(3, mesh->points, mesh->n_points);
    for (int face = mesh->n_faces - 1; face >= 0; face--) {
        cw_builder_add_side(builder, mesh->owner[face], cw_mesh_face_points(mesh, face));
        if (face < mesh->n_internal)
            cw_builder_add_side(builder, mesh->neighbour[face], cw_mesh_face_points(mesh, face));
    }
    return cw_builder_finish(builder, CW_NOWHERE, NULL, NULL, NULL);
}

static void test_one_layer_is_2d(void)
{
    g_autoptr(CwCase) document = open_example("skewed");
    g_autoptr(CwMesh) mesh = rebuild_from_sides(document->mesh);
    g_assert_cmpint(mesh->n_dimensions, ==, 2);
    g_assert_cmpint(mesh->patches[1].size, ==, 2 * mesh->n_cells);
    g_assert_cmpmem(mesh->neighbour, mesh->n_internal * sizeof(int), document->mesh->neighbour,
                    document->mesh->n_internal * sizeof(int));
}

static void test_renumbering_undoes_a_shuffle(void)
{
    g_autoptr(CwCase) document = open_example("box");
    int shuffle[30];
    for (int cell = 0; cell < 30; cell++)
        shuffle[cell] = 13 * cell % 30;
    g_autoptr(CwMesh) shuffled =
        cw_mesh_change(document->mesh, &(CwMeshChange){.new_cell = shuffle}, NULL);
    g_autofree int *new_cell = cw_mesh_renumbering(shuffled);
    g_autoptr(CwMesh) mesh = cw_mesh_change(shuffled, &(CwMeshChange){.new_cell = new_cell}, NULL);
    g_assert_cmpint(cw_mesh_bandwidth(shuffled), >, 15);
    g_assert_cmpint(cw_mesh_bandwidth(mesh), <=, 4); /* a wave across three rows */
    for (int cell = 0; cell < 30; cell++)
        g_assert_cmpfloat(cw_vec_distance(mesh->cell_centre[new_cell[shuffle[cell]]],
                                          document->mesh->cell_centre[cell]),
                          <, 1e-15);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/builder/rod", test_rod);
    g_test_add_func("/builder/polygon-that-is-not-convex", test_polygon_that_is_not_convex);
    g_test_add_func("/builder/overlap-is-named", test_overlap_is_named);
    g_test_add_func("/builder/one-layer-is-2d", test_one_layer_is_2d);
    g_test_add_func("/builder/renumbering-undoes-a-shuffle", test_renumbering_undoes_a_shuffle);
    return g_test_run();
}
