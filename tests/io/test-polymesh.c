#include "../support/support.h"

#include "io/foam/polymesh.h"

static CwFiles *write_random_mesh(CwMesh **mesh)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autofree char *folder = make_scratch_folder();
    g_autofree char *path = g_build_filename(folder, "mesh", NULL);
    g_autoptr(GFile) file = g_file_new_for_path(folder);
    *mesh = random_mesh(random);
    g_assert_true(cw_polymesh_write(*mesh, path, NULL));
    return cw_files_new(file);
}

static void test_round_trip(void)
{
    g_autoptr(CwMesh) mesh = NULL;
    g_autoptr(CwFiles) files = write_random_mesh(&mesh);
    g_autoptr(GError) error = NULL;
    g_autoptr(CwMesh) read = cw_polymesh_read(files, "mesh", &error);
    g_assert_no_error(error);
    g_assert_cmpmem(read->points, read->n_points * sizeof(CwVec), mesh->points,
                    mesh->n_points * sizeof(CwVec));
    g_assert_cmpmem(read->owner, read->n_faces * sizeof(int), mesh->owner,
                    mesh->n_faces * sizeof(int));
    g_assert_cmpmem(read->volume, read->n_cells * sizeof(double), mesh->volume,
                    mesh->n_cells * sizeof(double));
    g_assert_cmpstr(read->patches[5].name, ==, "front");
}

static void test_damage_is_located(void)
{
    static const char *const rows[][3] = {
        {"mesh/points", "2\n(\n(0 0 0)\n(0 0", "points:4: expected a number, but the file ends"},
        {"mesh/faces", "1\n(\n3(0 1 9999)\n)", "faces:3: face 0 uses point 9999"},
        {"mesh/owner", "2(0 0)", "owner:1: there are 2 owners"},
        {"mesh/boundary", "1(a { type patch; nFaces 1; startFace 0; })", "boundary:1: patch 'a'"},
    };
    g_autoptr(CwMesh) mesh = NULL;
    g_autoptr(CwFiles) files = write_random_mesh(&mesh);
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(CwFiles) damaged = files_with_text(files, rows[i][0], rows[i][1]);
        g_autoptr(GError) error = NULL;
        g_assert_null(cw_polymesh_read(damaged, "mesh", &error));
        assert_fails_with(error, rows[i][2]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/polymesh/round-trip", test_round_trip);
    g_test_add_func("/polymesh/damage-is-located", test_damage_is_located);
    return g_test_run();
}
