#include "support/support.h"

#include "mesh/build/builder.h"
#include "mesh/generate/generator.h"
#include "mesh/refine/refine.h"

#define CUBE "vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));"

static CwVec patch_area(const CwMesh *mesh, int p)
{
    CwVec sum = {0};
    for (int i = 0; i < mesh->patches[p].size; i++)
        sum = cw_vec_add(sum, cw_vec_abs(mesh->face_area[mesh->patches[p].start + i]));
    return sum;
}

static void assert_same_patches(const CwMesh *fine, const CwMesh *mesh)
{
    g_assert_cmpint(fine->n_patches, ==, mesh->n_patches);
    for (int p = 0; p < mesh->n_patches; p++) {
        g_assert_cmpstr(fine->patches[p].name, ==, mesh->patches[p].name);
        g_assert_cmpstr(fine->patches[p].type, ==, mesh->patches[p].type);
        g_assert_cmpfloat(cw_vec_distance(patch_area(fine, p), patch_area(mesh, p)), <, 1e-12);
    }
}

/* Checks that the children fill their parents, and that there are @n_each unless that is 0. */
static CwMesh *refine(const CwMesh *mesh, int n_each)
{
    g_autoptr(GError) error = NULL;
    g_autofree int *parent = NULL;
    CwMesh *fine = cw_mesh_refine(mesh, &parent, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpint(fine->n_dimensions, ==, mesh->n_dimensions);
    g_assert_true(n_each == 0 || fine->n_cells == n_each * mesh->n_cells);
    g_autofree double *volume = cw_new(double, mesh->n_cells);
    for (int cell = 0; cell < fine->n_cells; cell++)
        volume[parent[cell]] += fine->volume[cell];
    for (int cell = 0; cell < mesh->n_cells; cell++)
        assert_close(volume[cell], mesh->volume[cell], 1e-10);
    assert_same_patches(fine, mesh);
    return fine;
}

static void test_generated_meshes(void)
{
    for (int i = 0; cw_generators.row(i / 3) != NULL; i++) {
        const CwGenerator *generator = (const CwGenerator *)cw_generators.row(i / 3);
        const CwCellShape shape = (CwCellShape)(i % 3);
        double sizes[CW_MAX_SIZES];
        for (int k = 0; k < CW_MAX_SIZES; k++)
            sizes[k] = generator->sizes[k].suggestion;
        g_autoptr(CwMesh) mesh = cw_generate(generator, sizes, shape, NULL, NULL);
        const int n_each = (int)exp2(mesh->n_dimensions);
        g_autoptr(CwMesh) fine = refine(mesh, shape == CW_CELLS_POLYGON ? 0 : n_each);
        g_autoptr(CwMesh) finer = refine(fine, n_each);
        if (shape == CW_CELLS_QUADRILATERAL && mesh->is_orthogonal &&
            !g_str_equal(generator->choice.name, "annulus"))
            g_assert_true(finer->is_orthogonal);
        for (int face = 0; mesh->n_dimensions == 1 && face < finer->n_internal; face++)
            g_assert_cmpint(finer->neighbour[face], ==, finer->owner[face] + 1);
    }
}

static void test_warped_hexahedra(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(CwMesh) mesh = random_mesh(random);
    g_autoptr(CwMesh) fine = refine(mesh, 8);
    for (int cell = 0; cell < fine->n_cells; cell++)
        g_assert_cmpint(cw_mesh_cell_faces(fine, cell).n, ==, 6);
}

static void test_tetrahedron_on_prism(void)
{
    static const CwVec points[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1},
                                   {1, 0, 1}, {0, 1, 1}, {0, 0, 2}};
    g_autoptr(CwBuilder) builder = cw_builder_new(3);
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++)
        cw_builder_add_point(builder, points[i]);
    cw_builder_add_cell(builder, CW_SHAPE_TETRAHEDRON, (CwLabels){(int[]){3, 4, 5, 6}, 4});
    cw_builder_add_cell(builder, CW_SHAPE_PRISM, (CwLabels){(int[]){0, 1, 2, 3, 4, 5}, 6});
    cw_builder_mark_cell(builder, cw_builder_zone(builder, "roof"), 0);
    g_autoptr(CwMesh) mesh = cw_builder_finish(builder, CW_NOWHERE, NULL, NULL, NULL);
    g_autoptr(CwMesh) fine = refine(mesh, 0);
    g_autoptr(CwMesh) finer = refine(fine, 0);
    const CwZone *roof = &finer->zones[0];
    g_assert_cmpstr(roof->name, ==, "roof");
    g_assert_cmpint(roof->size, ==, 64);
    for (int i = 0; i < roof->size; i++) {
        g_assert_cmpint(cw_mesh_cell_faces(finer, roof->cells[i]).n, ==, 4);
        assert_close(finer->volume[roof->cells[i]], 1.0 / 6 / 64, 1e-12);
    }
}

static void test_arrowhead(void)
{
    static const CwVec points[] = {{0, 0, 0}, {1, 0.9, 0}, {2, 0, 0}, {1, 1, 0}};
    g_autoptr(CwBuilder) builder = cw_builder_new(2);
    for (gsize i = 0; i < G_N_ELEMENTS(points); i++)
        cw_builder_add_point(builder, points[i]);
    cw_builder_add_cell(builder, CW_SHAPE_POLYGON, (CwLabels){(int[]){0, 1, 2, 3}, 4});
    g_autoptr(CwMesh) mesh = cw_builder_finish(builder, CW_NOWHERE, NULL, NULL, NULL);
    cw_mesh_unref(refine(mesh, 4));
}

static void test_radial_wedge(void)
{
    g_autoptr(CwMesh) mesh = mesh_from_blocks(
        "vertices ((0 0 0) (1 0 0) (1 1 -0.04) (0 1 -0.04) (1 1 0.04) (0 1 0.04));"
        "blocks (hex (0 1 2 3 0 1 4 5) (1 3 1) simpleGrading (1 1 1));"
        "boundary (back {type wedge; faces ((0 3 2 1));} front {type wedge; faces ((0 1 4 5));}"
        "side {type wall; faces ((3 5 4 2));});");
    cw_mesh_unref(refine(mesh, 2));
}

static void test_cyclic_faces_still_meet(void)
{
    g_autoptr(CwMesh) mesh = mesh_from_blocks(
        CUBE "blocks (hex (0 1 2 3 4 5 6 7) (2 3 2) simpleGrading (1 3 2));"
             "defaultPatch {name rest; type wall;}"
             "boundary (a {type cyclic; neighbourPatch b; inGroups (ends); faces ((0 4 7 3));}"
             "b {type cyclic; neighbourPatch a; faces ((1 2 6 5));});");
    g_autoptr(CwMesh) fine = refine(mesh, 8);
    g_autoptr(CwMesh) finer = refine(fine, 8);
    const CwPatch *patch = &finer->patches[0];
    g_assert_true(g_strv_contains((const char *const *)patch->groups, "ends"));
    for (int face = patch->start; face < patch->start + patch->size; face++) {
        const int *ours = cw_mesh_face_points(finer, face).at;
        const int *theirs = cw_mesh_face_points(finer, cw_mesh_twin(finer, face)).at;
        for (int i = 0; i < 4; i++) {
            const CwVec step =
                cw_vec_sub(finer->points[theirs[(4 - i) % 4]], finer->points[ours[i]]);
            g_assert_cmpfloat(cw_vec_distance(step, cw_vec_axis(0)), <, 1e-12);
        }
    }
}

static void test_refusals(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwMesh) unsolved = mesh_from_blocks(
        CUBE "blocks (hex (0 1 2 3 4 5 6 7) (1 1 1) simpleGrading (1 1 1)); boundary ();");
    g_assert_null(cw_mesh_refine(unsolved, NULL, NULL, &error));
    assert_fails_with(error, "which way to refine");

    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(CwMesh) mesh = random_mesh(random);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_assert_null(cw_mesh_refine(mesh, NULL, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/refine/generated-meshes", test_generated_meshes);
    g_test_add_func("/refine/warped-hexahedra", test_warped_hexahedra);
    g_test_add_func("/refine/tetrahedron-on-prism", test_tetrahedron_on_prism);
    g_test_add_func("/refine/arrowhead", test_arrowhead);
    g_test_add_func("/refine/radial-wedge", test_radial_wedge);
    g_test_add_func("/refine/cyclic-faces-still-meet", test_cyclic_faces_still_meet);
    g_test_add_func("/refine/refusals", test_refusals);
    return g_test_run();
}
