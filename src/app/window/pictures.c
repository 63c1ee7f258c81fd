/* Taking the pictures home. Actions name a picture by where it is: "mesh", "lower", "inspector",
 * or "focus" for the one that has the focus. */
#include "app/window/window-private.h"

#include "app/views/inspector.h"
#include "app/window/frames.h"
#include "draw/inspector/page-picture.h"

/* Images get more pixels than the screen, to look sharp on a slide. */
static const double IMAGE_SCALE = 2;
static const char PLACE_KEY[] = "cw-picture-to-save";

static CwArea *first_area_in(GtkWidget *widget)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    CwArea *area = CW_IS_AREA(widget) ? CW_AREA(widget) : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && area == NULL;
         child = gtk_widget_get_next_sibling(child))
        area = first_area_in(child);
    return area;
}

/* The inspector or an area; NULL after telling the user that there is none. */
static GtkWidget *find_picture(CwWindow *self, const char *place)
{
    GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(self));
    GtkWidget *root = g_str_equal(place, "lower") ? self->lower : GTK_WIDGET(self->mesh_view);
    if (g_str_equal(place, "focus") && focus != NULL) {
        if (gtk_widget_is_ancestor(focus, self->inspector))
            place = "inspector";
        else if (gtk_widget_is_ancestor(focus, self->lower))
            root = self->lower;
    }
    if (g_str_equal(place, "inspector") && cw_window_shows_case(self))
        return self->inspector;
    if (CW_IS_AREA(focus) && gtk_widget_is_ancestor(focus, root) && gtk_widget_get_mapped(focus))
        return focus;
    if (first_area_in(root) == NULL)
        cw_window_say(self, _("No picture is on show there."));
    return GTK_WIDGET(first_area_in(root));
}

static void copy_figure(CwWindow *self, const CwFigure *figure)
{
    cairo_surface_t *image = cw_figure_to_image(figure);
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS) {
        cw_window_say(self, _("This picture is too large to copy. Save it as SVG or PDF."));
        return;
    }
    const int height = cairo_image_surface_get_height(image);
    const gsize stride = (gsize)cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels =
        g_bytes_new(cairo_image_surface_get_data(image), stride * (gsize)height);
    g_autoptr(GdkTexture) texture = gdk_memory_texture_new(
        cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT, pixels, stride);
    cairo_surface_destroy(image);
    gdk_clipboard_set_texture(gtk_widget_get_clipboard(GTK_WIDGET(self)), texture);
    cw_window_say(self, _("Picture copied"));
}

static void save_figure(CwWindow *self, const CwFigure *figure, GFile *file)
{
    g_autoptr(GError) error = NULL;
    const char *path = g_file_peek_path(file);
    if (path == NULL || !cw_figure_save(figure, path, &error)) {
        cw_window_report(self, _("Cannot Write This"),
                         error != NULL ? error->message : _("Choose a folder on this computer."));
        return;
    }
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *text = g_strdup_printf(_("Saved the picture as %s"), name);
    cw_window_say(self, text);
}

/* To the clipboard if @file is NULL. */
static void take_home(CwWindow *self, GtkWidget *picture, GFile *file)
{
    if (picture == NULL)
        return;
    cw_model_hover(self->model, CW_NO_PICK);
    g_autoptr(CwPage) sheet = NULL;
    CwStencilPicture stencil = {0};
    CwPagePicture page = {0};
    CwFigure figure;
    if (CW_IS_AREA(picture)) {
        figure = cw_area_to_figure(CW_AREA(picture));
    } else {
        const CwTheme theme = cw_theme_of_widget(picture);
        sheet = cw_inspector_new_page(CW_INSPECTOR(picture));
        page.page = sheet;
        page.stencil =
            cw_inspector_set_up_stencil(CW_INSPECTOR(picture), &stencil) ? &stencil : NULL;
        figure = cw_page_picture_to_figure(&page, &theme, 0);
    }
    figure.scale = IMAGE_SCALE;
    if (file != NULL)
        save_figure(self, &figure, file);
    else
        copy_figure(self, &figure);
    cw_stencil_picture_clear(&stencil);
}

static void copy_focused(CwWindow *self)
{
    take_home(self, find_picture(self, "focus"), NULL);
}

static void save_to(CwWindow *self, GFile *file)
{
    take_home(self, find_picture(self, g_object_get_data(G_OBJECT(self), PLACE_KEY)), file);
}

/* @request is a place and a format, "mesh.svg", or a place alone for the clipboard. */
static void export_picture(CwWindow *self, GVariant *request)
{
    g_auto(GStrv) parts = g_strsplit(g_variant_get_string(request, NULL), ".", 2);
    GtkWidget *picture = parts[0] != NULL ? find_picture(self, parts[0]) : NULL;
    if (picture == NULL || parts[1] == NULL) {
        take_home(self, picture, NULL);
        return;
    }
    const CwSnapshot *snapshot = cw_model_get(self->model)->snapshot;
    const char *view = picture == self->inspector ? "cell"
                       : gtk_widget_is_ancestor(picture, self->lower)
                           ? gtk_stack_get_visible_child_name(GTK_STACK(self->lower))
                           : "mesh";
    g_autofree char *name = g_strdup_printf("%s-%s-%d.%s", snapshot->document->title, view,
                                            snapshot->state->step, parts[1]);
    g_object_set_data_full(G_OBJECT(self), PLACE_KEY, g_strdup(parts[0]), g_free);
    cw_window_choose_file(self, _("Save the Picture"), GTK_FILE_CHOOSER_ACTION_SAVE, name, save_to);
}

static void export_frames(CwWindow *self)
{
    GtkWidget *picture = find_picture(self, "mesh");
    if (picture != NULL)
        cw_frames_ask(self, CW_AREA(picture));
}

void cw_window_add_pictures(CwWindow *self)
{
    static const char *const places[][2] = {{"mesh", N_("_Mesh")},
                                            {"lower", N_("Matrix, _Solver or Plot")},
                                            {"inspector", N_("_Cell and Its Equation")}};
    cw_window_add_action(self, "copy-picture", NULL, G_CALLBACK(copy_focused));
    cw_window_add_action(self, "export-picture", "s", G_CALLBACK(export_picture));
    cw_window_add_action(self, "export-frames", NULL, G_CALLBACK(export_frames));

    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autoptr(GMenuModel) menu = cw_picture_menu_new("win.export-picture", places[i][0]);
        g_menu_append_submenu(self->picture_menu, _(places[i][1]), menu);
    }
    g_autoptr(GMenu) run = g_menu_new();
    g_menu_append(run, _("The Run as Numbered _Frames…"), "win.export-frames");
    g_menu_append_section(self->picture_menu, NULL, G_MENU_MODEL(run));
}
