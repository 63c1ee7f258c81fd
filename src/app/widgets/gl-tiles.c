#include "app/widgets/gl-tiles.h"

#include "app/widgets/area.h"
#include "app/widgets/gl-painter.h"
#include "app/widgets/renderer.h"

#include <epoxy/gl.h>

struct _CwGlTiles {
    GtkGLArea parent_instance;
    CwGlPainter *painter;
    const CwMeshPicture *picture;
    gboolean has_given_up;
};

G_DEFINE_FINAL_TYPE(CwGlTiles, cw_gl_tiles, GTK_TYPE_GL_AREA)

/* For G_MESSAGES_DEBUG. */
static const char LOG_DOMAIN[] = "cellwise-gl";

static gboolean is_asked(const char *word)
{
    return g_strcmp0(g_getenv("CELLWISE_GL"), word) == 0;
}

static gboolean start(CwGlTiles *self, GError **error)
{
    GtkGLArea *area = GTK_GL_AREA(self);
    if (gtk_gl_area_get_error(area) != NULL) {
        g_propagate_error(error, g_error_copy(gtk_gl_area_get_error(area)));
        return FALSE;
    }
    gtk_gl_area_make_current(area);
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    if (renderer == NULL || (cw_gl_is_emulated(renderer) && !is_asked("always"))) {
        g_set_error_literal(error, GDK_GL_ERROR, GDK_GL_ERROR_NOT_AVAILABLE, "no graphics card");
        return FALSE;
    }
    self->painter = cw_gl_painter_new(error);
    return self->painter != NULL;
}

/* GtkGLArea's own insists on desktop OpenGL; this takes whichever the display has. */
static GdkGLContext *create_context(GtkGLArea *area)
{
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(area)));
    g_autoptr(GError) error = NULL;
    g_autoptr(GdkGLContext) context = gdk_surface_create_gl_context(surface, &error);
    if (context != NULL && gdk_gl_context_realize(context, &error))
        return g_steal_pointer(&context);
    gtk_gl_area_set_error(area, error);
    return NULL;
}

static void realize(GtkWidget *widget)
{
    CwGlTiles *self = CW_GL_TILES(widget);
    g_autoptr(GError) error = NULL;
    GTK_WIDGET_CLASS(cw_gl_tiles_parent_class)->realize(widget);
    self->has_given_up = !start(self, &error);
    if (self->has_given_up)
        g_log(LOG_DOMAIN, G_LOG_LEVEL_DEBUG, "cairo fills the tiles: %s", error->message);
    else
        g_log(LOG_DOMAIN, G_LOG_LEVEL_DEBUG, "OpenGL fills the tiles: %s",
              (const char *)glGetString(GL_VERSION));
}

static void unrealize(GtkWidget *widget)
{
    CwGlTiles *self = CW_GL_TILES(widget);
    if (self->painter != NULL)
        gtk_gl_area_make_current(GTK_GL_AREA(self));
    g_clear_pointer(&self->painter, cw_gl_painter_free);
    GTK_WIDGET_CLASS(cw_gl_tiles_parent_class)->unrealize(widget);
}

/* Without a context, GtkGLArea would paint an error message. */
static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    CwGlTiles *self = CW_GL_TILES(widget);
    if (self->picture != NULL)
        GTK_WIDGET_CLASS(cw_gl_tiles_parent_class)->snapshot(widget, snapshot);
    self->picture = NULL;
}

static gboolean render(GtkGLArea *area, GdkGLContext *context G_GNUC_UNUSED)
{
    const CwGlTiles *self = CW_GL_TILES(area);
    GtkWidget *widget = GTK_WIDGET(area);
    const CwTheme theme = cw_theme_of_widget(widget);
    cw_gl_painter_fill(self->painter, self->picture, &theme,
                       (CwPoint){gtk_widget_get_width(widget), gtk_widget_get_height(widget)},
                       gtk_widget_get_scale_factor(widget));
    return GDK_EVENT_STOP;
}

/* A flat picture is quick without OpenGL, and smooth colour has a painter of its own. */
static gboolean suits(const CwMeshPicture *picture)
{
    return !picture->scene->is_flat && !picture->look.is_smooth &&
           picture->scene->n_tiles <= CW_MOST_GL_TILES;
}

void cw_gl_tiles_offer(CwGlTiles *self, const CwMeshPicture *picture)
{
    /* A window that cairo puts together would have to read each frame back from the card. */
    GtkNative *native = gtk_widget_get_native(GTK_WIDGET(self));
    GskRenderer *renderer = native != NULL ? gtk_native_get_renderer(native) : NULL;
    const gboolean pays =
        is_asked("always") ||
        (!is_asked("never") && (renderer == NULL || !GSK_IS_CAIRO_RENDERER(renderer)));
    gtk_widget_set_visible(GTK_WIDGET(self), pays && !self->has_given_up && suits(picture));
}

gboolean cw_gl_tiles_fill(CwGlTiles *self, const CwMeshPicture *picture)
{
    const gboolean fills =
        self->painter != NULL && gtk_widget_get_mapped(GTK_WIDGET(self)) && suits(picture);
    self->picture = fills ? picture : NULL;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return fills;
}

static void cw_gl_tiles_class_init(CwGlTilesClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->realize = realize;
    widget_class->unrealize = unrealize;
    widget_class->snapshot = snapshot;
    GTK_GL_AREA_CLASS(klass)->create_context = create_context;
    GTK_GL_AREA_CLASS(klass)->render = render;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void cw_gl_tiles_init(CwGlTiles *self)
{
    gtk_gl_area_set_has_depth_buffer(GTK_GL_AREA(self), TRUE);
}
