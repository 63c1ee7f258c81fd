#include "support/support.h"

#include "io/foam/dictionary/lists.h"
#include "io/foam/polymesh.h"
#include "mesh/generate/generator-private.h"

#include <omp.h>
#include <string.h>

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
    g_autoptr(CwMesh) read = cw_polymesh_read(files, "mesh", NULL, &error);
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
        {"mesh/faces", "2000000000\n(\n3(0 1 2)\n)",
         "faces:1: the list is said to have 2000000000"},
        {"mesh/faces", "2\r\n(\r\n3(0 1 2)\r\n4(0 1 2)\r\n)",
         "faces:4: the list is said to have 4"},
        {"mesh/owner", "3\n(\n0\r1 // one\n2.5\n)", "owner:5: expected a whole number"},
        {"mesh/owner", "2\n(\n0\n4294967297\n)", "owner:4: expected a whole number"},
        {"mesh/points", "2\n(\n(0 0 0)\n(0 0 1,5)\n)",
         "points:4: expected a number, but found '1,5'"},
        {"mesh/owner", "2(0 0)", "owner:1: there are 2 owners"},
        {"mesh/boundary", "1(a { type patch; nFaces 1; startFace 0; })", "boundary:1: patch 'a'"},
    };
    g_autoptr(CwMesh) mesh = NULL;
    g_autoptr(CwFiles) files = write_random_mesh(&mesh);
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(CwFiles) damaged = files_with_text(files, rows[i][0], rows[i][1]);
        g_autoptr(GError) error = NULL;
        g_assert_null(cw_polymesh_read(damaged, "mesh", NULL, &error));
        assert_fails_with(error, rows[i][2]);
    }
}

static void test_unusual_faces(void)
{
    static const char text[] =
        "6(3(0 1 2)\n3 ( 3\t4 5 ) /* c */ (6 7 8)3(9 10 1000000000)2{7}\n1(-1))";
    static const int expected_starts[] = {0, 3, 6, 9, 12, 14, 15};
    static const int expected[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 1000000000, 7, 7, -1};
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(int));
    CwLexer lexer = cw_lexer_start(bytes, "faces");
    g_assert_true(cw_append_faces(&lexer, starts, labels, NULL));
    g_assert_cmpmem(starts->data, starts->len * sizeof(int), expected_starts,
                    sizeof expected_starts);
    g_assert_cmpmem(labels->data, labels->len * sizeof(int), expected, sizeof expected);
    g_assert_cmpint(lexer.place.line, ==, 3);
}

#define assert_same(a, b, member, count)                                                           \
    g_assert_cmpmem((a)->member, (a)->count * sizeof *(a)->member, (b)->member,                    \
                    (b)->count * sizeof *(b)->member)

/* Made on one thread; written, read and measured on three. */
static void test_threads_change_nothing(void)
{
    const double sizes[CW_MAX_SIZES] = {1, 2, 4, 64, 64, 32, 1, 0};
    g_autofree char *folder = make_scratch_folder();
    g_autofree char *path = g_build_filename(folder, "mesh", NULL);
    g_autoptr(GFile) file = g_file_new_for_path(folder);
    g_autoptr(CwFiles) files = cw_files_new(file);
    omp_set_num_threads(1);
    g_autoptr(CwMesh) mesh = cw_generate(&cw_box, sizes, CW_CELLS_QUADRILATERAL, NULL, NULL);
    omp_set_num_threads(3);
    g_assert_true(cw_polymesh_write(mesh, path, NULL));
    g_autoptr(CwMesh) read = cw_polymesh_read(files, "mesh", NULL, NULL);
    assert_same(read, mesh, points, n_points);
    assert_same(read, mesh, neighbour, n_internal);
    assert_same(read, mesh, face_centre, n_faces);
    assert_same(read, mesh, delta_coeff, n_faces);
    assert_same(read, mesh, volume, n_cells);
}

static void test_cancel(void)
{
    g_autoptr(CwMesh) mesh = NULL;
    g_autoptr(CwFiles) files = write_random_mesh(&mesh);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_assert_null(cw_polymesh_read(files, "mesh", cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/polymesh/round-trip", test_round_trip);
    g_test_add_func("/polymesh/damage-is-located", test_damage_is_located);
    g_test_add_func("/polymesh/unusual-faces", test_unusual_faces);
    g_test_add_func("/polymesh/threads-change-nothing", test_threads_change_nothing);
    g_test_add_func("/polymesh/cancel", test_cancel);
    return g_test_run();
}
