/* With the arguments FOLDER LEVELS NAME SHAPE [KEY=VALUE...], this writes a mesh for
 * test_generated.py instead. NAME may also be the path of a case. LEVELS counts refinements. */
#include "support/support.h"

#include "base/number.h"
#include "io/foam/polymesh.h"
#include "mesh/generate/generator.h"
#include "mesh/quality.h"
#include "mesh/refine/refine.h"

/* @changes is like "width=2 cellsX=3". */
static CwMesh *try_shape(const char *name, CwCellShape shape, const char *changes, GError **error)
{
    const CwGenerator *generator =
        (const CwGenerator *)cw_family_find(&cw_generators, name, CW_NOWHERE, NULL);
    g_auto(GStrv) words = g_strsplit_set(changes, " =", -1);
    double sizes[CW_MAX_SIZES] = {0};
    guint n_used = 0;
    for (int i = 0; generator->sizes[i].key != NULL; i++) {
        sizes[i] = generator->sizes[i].suggestion;
        for (char **word = words; *word != NULL; word += 2)
            if (g_str_equal(*word, generator->sizes[i].key))
                n_used += cw_number_parse(word[1], &sizes[i]) ? 2 : 0;
    }
    g_assert_cmpuint(n_used, ==, g_strv_length(words));
    return cw_generate(generator, sizes, shape, NULL, error);
}

static CwMesh *make(const char *name, CwCellShape shape, const char *changes)
{
    g_autoptr(GError) error = NULL;
    CwMesh *mesh = try_shape(name, shape, changes, &error);
    g_assert_no_error(error);
    return mesh;
}

static void assert_patches(const CwMesh *mesh, const char *expected)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (int p = 0; p < mesh->n_patches; p++)
        g_string_append_printf(names, p > 0 ? " %s" : "%s", mesh->patches[p].name);
    g_assert_cmpstr(names->str, ==, expected);
}

static double total_volume(const CwMesh *mesh)
{
    double sum = 0;
    for (int cell = 0; cell < mesh->n_cells; cell++)
        sum += mesh->volume[cell];
    return sum;
}

static void test_defaults(void)
{
    const double circle = 12 * sin(G_PI / 12); /* the area of 24 sides in a unit circle */
    const struct {
        const char *name, *patches;
        int n_dimensions;
        double volume;
    } rows[] = {
        {"rod", "left right frontAndBack", 1, 0.1},
        {"rectangle", "left right top bottom frontAndBack", 2, 6e-3},
        {"lShape", "left right top bottom inner frontAndBack", 2, 7.5e-3},
        {"plateWithHole", "hole left right top bottom frontAndBack", 2, 1e-2 - 4e-4 * circle},
        {"annulus", "inner outer frontAndBack", 2, 21e-4 * circle},
        {"cylinder", "base tip side front back", 2, 1.25e-4 * sin(G_PI / 36)},
        {"box", "left right top bottom front back", 3, 4.8e-4}};
    for (int i = 0; cw_generators.row(i) != NULL; i++) {
        g_assert_cmpstr(cw_generators.row(i)->name, ==, rows[i].name);
        for (int shape = 0; cw_cell_shapes.row(shape) != NULL; shape++) {
            g_autoptr(CwMesh) mesh = make(rows[i].name, (CwCellShape)shape, "");
            assert_patches(mesh, rows[i].patches);
            assert_close(total_volume(mesh), rows[i].volume, 1e-12);
            g_assert_cmpint(mesh->n_dimensions, ==, rows[i].n_dimensions);
            g_assert_true(mesh->n_cells >= 30 && mesh->n_cells <= 200);
        }
    }
}

static void test_patches_face_the_way_they_are_named(void)
{
    static const char *const cases[][2] = {{"rectangle", "cellsX=1 cellsY=1"},
                                           {"lShape", "cellsX=3 cellsY=7"},
                                           {"plateWithHole", "width=0.3"},
                                           {"plateWithHole", "height=0.22 cellsAlong=5"},
                                           {"box", "cellsZ=1"}};
    static const char *const names[] = {"left", "right", "bottom", "top", "back", "front"};
    for (gsize i = 0; i < 3 * G_N_ELEMENTS(cases); i++) {
        g_autoptr(CwMesh) mesh = make(cases[i / 3][0], (CwCellShape)(i % 3), cases[i / 3][1]);
        g_assert_cmpint(cw_mesh_find_patch(mesh, "defaultFaces"), ==, -1);
        for (int side = 0; side < 2 * mesh->n_dimensions; side++) {
            const CwPatch *patch = &mesh->patches[cw_mesh_find_patch(mesh, names[side])];
            const double edge = cw_vec_component(side % 2 ? mesh->high : mesh->low, side / 2);
            g_assert_cmpint(patch->kind, ==, CW_PATCH_PLAIN);
            for (int face = patch->start; face < patch->start + patch->size; face++)
                g_assert_cmpfloat_with_epsilon(cw_vec_component(mesh->face_centre[face], side / 2),
                                               edge, 1e-14);
        }
    }
}

static void test_grading_and_skew(void)
{
    g_autoptr(CwMesh) rod = make("rod", CW_CELLS_QUADRILATERAL, "cells=4 grading=8 length=15");
    for (int cell = 0; cell < 4; cell++)
        assert_close(rod->volume[cell], exp2(cell), 1e-12);
    g_autoptr(CwMesh) leaning = make("rectangle", CW_CELLS_QUADRILATERAL, "skew=25");
    assert_close(cw_face_non_orthogonality(leaning, 0), 25, 1e-9);
}

static void test_polygons_are_mostly_hexagons(void)
{
    g_autoptr(CwMesh) mesh = make("rectangle", CW_CELLS_POLYGON, "");
    int n_hexagons = 0;
    for (int cell = 0; cell < mesh->n_cells; cell++)
        n_hexagons += cw_mesh_cell_faces(mesh, cell).n == 6 + 2;
    g_assert_cmpint(n_hexagons, ==, 2 * 10 + 2 * 9);
}

static void test_impossible_sizes(void)
{
    static const char *const rows[][3] = {
        {"rod", "cells=0", "Cells is 0; use a whole number, 1 or more"},
        {"rod", "cells=2.5", "whole number"},
        {"rod", "cells=1e12", "more than 5 million"},
        {"rod", "length=-1", "above zero"},
        {"rod", "length=1e300", "use a number from"},
        {"rod", "grading=1e9", "from 0.001 to 1000"},
        {"rectangle", "skew=90", "from -60 to 60"},
        {"rectangle", "cellsX=2000 cellsY=2000", "more than 5 million"},
        {"lShape", "notchWidth=0.1", "narrower"},
        {"lShape", "notchHeight=0.2", "lower"},
        {"lShape", "cellsY=1", "2 or more"},
        {"plateWithHole", "diameter=0.1", "does not fit"},
        {"plateWithHole", "width=1e6", "more than 5 million"},
        {"annulus", "innerRadius=0.05", "less than the outer"},
        {"annulus", "cellsAround=2", "6 or more"},
        {"annulus", "cellsAround=6 cellsAcross=50", "too thin"},
        {"box", "cellsX=1e6 cellsY=1e6 cellsZ=1e6", "more than 5 million"}};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(try_shape(rows[i][0], CW_CELLS_TRIANGLE, rows[i][1], &error));
        assert_fails_with(error, rows[i][2]);
    }
}

static int write_mesh(char **arguments)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwMesh) mesh = NULL;
    if (g_path_is_absolute(arguments[2])) {
        g_autoptr(GFile) folder = g_file_new_for_path(arguments[2]);
        g_autoptr(CwFiles) files = cw_files_new(folder);
        mesh = cw_polymesh_read(files, "constant/polyMesh", NULL, &error);
    } else {
        g_autofree char *changes = g_strjoinv(" ", arguments + 4);
        mesh = try_shape(arguments[2], (CwCellShape)(arguments[3][0] - '0'), changes, &error);
    }
    for (int level = 0; mesh != NULL && level < arguments[1][0] - '0'; level++) {
        g_autoptr(CwMesh) coarse = mesh;
        mesh = cw_mesh_refine(coarse, NULL, NULL, &error);
    }
    if (mesh != NULL && cw_polymesh_write(mesh, arguments[0], &error))
        return 0;
    g_printerr("%s\n", error->message);
    return 1;
}

int main(int argc, char **argv)
{
    if (argc >= 5 && argv[1][0] != '-')
        return write_mesh(argv + 1);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/generator/defaults", test_defaults);
    g_test_add_func("/generator/patches-face-the-way-they-are-named",
                    test_patches_face_the_way_they_are_named);
    g_test_add_func("/generator/grading-and-skew", test_grading_and_skew);
    g_test_add_func("/generator/polygons-are-mostly-hexagons", test_polygons_are_mostly_hexagons);
    g_test_add_func("/generator/impossible-sizes", test_impossible_sizes);
    return g_test_run();
}
