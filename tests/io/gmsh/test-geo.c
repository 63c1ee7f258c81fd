#include "support/support.h"

#include "io/mesh-format.h"

static gpointer cancel_soon(gpointer cancellable)
{
    g_usleep(G_USEC_PER_SEC / 5);
    g_cancellable_cancel(cancellable);
    return NULL;
}

static void test_cancel_stops_gmsh(void)
{
    static const char script[] = "Point(1) = {0, 0, 0};\nSleep 20;\n";
    g_autoptr(GFileIOStream) stream = NULL;
    g_autoptr(GFile) file = g_file_new_tmp("slow-XXXXXX.geo", &stream, NULL);
    g_assert_true(g_file_set_contents(g_file_peek_path(file), script, -1, NULL));
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_test_timer_start();
    GThread *thread = g_thread_new(NULL, cancel_soon, cancellable);
    g_assert_null(cw_mesh_import(file, TRUE, NULL, cancellable, &error));
    g_thread_join(thread);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpfloat(g_test_timer_elapsed(), <, 10);
    g_file_delete(file, NULL, NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/geo/cancel-stops-gmsh", test_cancel_stops_gmsh);
    return g_test_run();
}
