#include "app/widgets/renderer.h"

#include <epoxy/gl.h>

gboolean cw_gl_is_emulated(const char *renderer)
{
    static const char *const names[] = {"llvmpipe", "softpipe", "swrast", "SwiftShader",
                                        "Software"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (strstr(renderer, names[i]) != NULL)
            return TRUE;
    return FALSE;
}

static gboolean may_have_a_card(void)
{
#ifdef __linux__
    static const char *const devices[] = {"/dev/dri", "/dev/nvidiactl", "/dev/dxg"};
    for (gsize i = 0; i < G_N_ELEMENTS(devices); i++)
        if (g_file_test(devices[i], G_FILE_TEST_EXISTS))
            return TRUE;
    return FALSE;
#else
    return TRUE;
#endif
}

void cw_skip_gl_without_a_card(void)
{
    if (may_have_a_card() || g_getenv("GSK_RENDERER") != NULL ||
        g_strcmp0(g_getenv("CELLWISE_GL"), "always") == 0)
        return;
    if (gtk_get_minor_version() < 16)
        g_setenv("GDK_DEBUG", "gl-disable", FALSE);
    else
        g_setenv("GDK_DISABLE", "gl", FALSE);
    g_setenv("GSK_RENDERER", "cairo", FALSE);
}

void cw_avoid_emulated_renderer(GdkDisplay *display)
{
    if (g_getenv("GSK_RENDERER") != NULL)
        return;
    g_autoptr(GdkGLContext) context = gdk_display_create_gl_context(display, NULL);
    if (context == NULL || !gdk_gl_context_realize(context, NULL))
        return;
    gdk_gl_context_make_current(context);
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    if (renderer != NULL && cw_gl_is_emulated(renderer))
        g_object_set_data_full(G_OBJECT(display), "gsk-renderer", g_strdup("cairo"), g_free);
    gdk_gl_context_clear_current();
}
