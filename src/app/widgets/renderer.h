/* Without a graphics card OpenGL is emulated, and cairo is quicker; docs/3d.md has the times. */
#pragma once

#include <gtk/gtk.h>

/* @renderer is what OpenGL calls itself. */
gboolean cw_gl_is_emulated(const char *renderer);

/* Merely loading the emulation delays the first picture. This must come before GTK starts. */
void cw_skip_gl_without_a_card(void);

/* GTK puts windows together with OpenGL even where it is emulated, which takes five times as long
 * as cairo does. This must come before the first window is realized. */
void cw_avoid_emulated_renderer(GdkDisplay *display);
