/* convert MESH FIELDS OUTPUT: writes an FVLib file's fields in another format. */
#include <cellwise/cellwise.h>

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, ==, 4);
    g_autoptr(GError) error = NULL;
    g_autoptr(CwMesh) mesh = cw_mesh_read(argv[1], NULL, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(CwResults) results = cw_results_read(argv[2], mesh, NULL, &error);
    g_assert_no_error(error);
    cw_results_write(results, argv[3], NULL, NULL, &error);
    g_assert_no_error(error);
    return 0;
}
