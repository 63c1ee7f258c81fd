#include "support/support.h"

#include "io/foam/tool.h"

#include <signal.h>

static void collect(const char *line, gpointer text)
{
    g_string_append_printf(text, "[%s]", line);
}

static void test_lines(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    const char *const arguments[] = {"printf", "%s\n\n%s", "$HOME; *", "last", NULL};
    g_assert_true(cw_tool_run(&(CwToolCall){arguments, "/", collect, text}, NULL, NULL));
    g_assert_cmpstr(text->str, ==, "[$HOME; *][][last]");
}

static void test_failures(void)
{
    g_autoptr(GError) error = NULL;
    const char *const missing[] = {"noSuchFoam", NULL};
    g_assert_false(cw_tool_run(&(CwToolCall){.arguments = missing, .folder = "/"}, NULL, &error));
    g_assert_error(error, CW_ERROR, CW_ERROR_UNSUPPORTED);
    g_clear_error(&error);

    /* To miss the case's controlDict, it must first have found its own. */
    g_unsetenv("WM_PROJECT_DIR");
    const char *const solver[] = {"laplacianFoam", NULL};
    if (!cw_tool_is_installed(solver[0])) {
        g_test_skip("OpenFOAM is not installed");
        return;
    }
    g_assert_false(cw_tool_run(&(CwToolCall){.arguments = solver, .folder = "/"}, NULL, &error));
    g_assert_nonnull(strstr(error->message, "system/controlDict"));
}

typedef struct {
    GCancellable *cancellable;
    int process;
} Watch;

static void cancel(const char *line, gpointer data)
{
    Watch *watch = data;
    watch->process = (int)g_ascii_strtoll(line, NULL, 10);
    g_cancellable_cancel(watch->cancellable);
}

static void test_cancel(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Watch watch = {cancellable, 0};
    const char *const arguments[] = {"sh", "-c", "echo $$; exec sleep 1000", NULL};
    g_assert_false(cw_tool_run(&(CwToolCall){arguments, "/", cancel, &watch}, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpint(watch.process, >, 0);
    g_assert_cmpint(kill(watch.process, 0), ==, -1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tool/lines", test_lines);
    g_test_add_func("/tool/failures", test_failures);
    g_test_add_func("/tool/cancel", test_cancel);
    return g_test_run();
}
