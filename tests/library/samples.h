/* What the tests of the public functions share. */
#pragma once

#include "support/support.h"

#include <cellwise/cellwise.h>

#define assert_near(found, expected) g_assert_cmpfloat_with_epsilon(found, expected, 1e-10)

/* That @call is refused as a programmer's mistake. */
#define assert_refused(call)                                                                       \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_test_expect_message(NULL, G_LOG_LEVEL_CRITICAL, "*assertion*failed*");                   \
        call;                                                                                      \
        g_test_assert_expected_messages();                                                         \
    }                                                                                              \
    G_STMT_END

static inline const char *fvlib_sample(const char *name)
{
    return g_test_get_filename(G_TEST_DIST, "io", "fvlib", name, NULL);
}

static inline CwMesh *read_mesh(const char *path)
{
    g_autoptr(GError) error = NULL;
    CwMesh *mesh = cw_mesh_read(path, NULL, NULL, &error);
    g_assert_no_error(error);
    return mesh;
}

/* 10 x 3 x 1 cubes of 0.01 m, about the origin. */
static inline CwMesh *read_box(void)
{
    return read_mesh(g_test_get_filename(G_TEST_DIST, "..", "cases", "box", NULL));
}

static inline char *scratch_path(const char *name)
{
    g_autofree char *folder = make_scratch_folder();
    return g_build_filename(folder, name, NULL);
}

static inline double plane(const double position[3], G_GNUC_UNUSED gpointer data)
{
    return 1 + 20 * position[0] - 30 * position[1];
}
