#include "app/window/pictures.h"

#include "app/widgets/dialogs.h"
#include "app/window/frames.h"
#include "draw/inspector/page-picture.h"

/* Images get more pixels than the screen, to look sharp on a slide. */
static const double IMAGE_SCALE = 2;

static const char USUAL_SIZE[] = "720";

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
static GtkWidget *find_picture(CwPanel *self, const char *place)
{
    const CwViews views = cw_workspace_get_views(CW_WORKSPACE(self));
    GtkWidget *focus = gtk_root_get_focus(CW_WINDOW_OF(self));
    GtkWidget *root = g_str_equal(place, "lower") ? GTK_WIDGET(views.tabs) : GTK_WIDGET(views.mesh);
    if (g_str_equal(place, "focus") && focus != NULL) {
        if (gtk_widget_is_ancestor(focus, GTK_WIDGET(views.inspector)))
            place = "inspector";
        else if (gtk_widget_is_ancestor(focus, GTK_WIDGET(views.tabs)))
            root = GTK_WIDGET(views.tabs);
    }
    if (g_str_equal(place, "inspector") && cw_workspace_is_shown(CW_WORKSPACE(self)))
        return GTK_WIDGET(views.inspector);
    if (CW_IS_AREA(focus) && gtk_widget_is_ancestor(focus, root) && gtk_widget_get_mapped(focus))
        return focus;
    if (first_area_in(root) == NULL)
        cw_widget_say(GTK_WIDGET(self), _("No picture is on show there."));
    return GTK_WIDGET(first_area_in(root));
}

/* In the size that is chosen for figures, whatever the size of the pane and of its type. */
static CwFigure figure_of(CwPanel *self, CwArea *area)
{
    const CwMeshView *mesh = cw_workspace_get_views(CW_WORKSPACE(self)).mesh;
    g_autoptr(GVariant) chosen =
        g_action_group_get_action_state(G_ACTION_GROUP(CW_WINDOW_OF(self)), "figure-size");
    int width = 0;
    int height = 0;
    cw_figure_parse_size(g_variant_get_string(chosen, NULL), &width, &height);
    CwFigure figure = cw_area_to_figure(area);
    figure.theme.em = cw_theme_new(figure.theme.is_dark).em;
    const CwPoint size =
        height == 0 && gtk_widget_is_ancestor(GTK_WIDGET(area), GTK_WIDGET(mesh))
            ? cw_mesh_picture_fit_size(cw_mesh_view_get_picture(mesh), &figure.theme, width)
            : cw_figure_complete_size(width, height);
    figure.width = size.x;
    figure.height = size.y;
    return figure;
}

static void copy_figure(CwPanel *self, const CwFigure *figure)
{
    cairo_surface_t *image = cw_figure_to_image(figure);
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS) {
        cw_widget_say(GTK_WIDGET(self),
                      _("This picture is too large to copy. Save it as SVG or PDF."));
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
    cw_widget_say(GTK_WIDGET(self), _("Picture copied"));
}

static void save_figure(CwPanel *self, const CwFigure *figure, GFile *file)
{
    g_autoptr(GError) error = NULL;
    const char *path = g_file_peek_path(file);
    if (path == NULL || !cw_figure_save(figure, path, &error)) {
        cw_dialog_report(self, _("Cannot Write This"),
                         error != NULL ? error->message : _("Choose a folder on this computer."));
        return;
    }
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *text = g_strdup_printf(_("Saved the picture as %s"), name);
    cw_widget_say(GTK_WIDGET(self), text);
}

/* To the clipboard if @file is NULL. */
static void copy_or_save(CwPanel *self, GtkWidget *picture, GFile *file)
{
    if (picture == NULL)
        return;
    cw_model_hover(CW_MODEL_OF(self), CW_NO_PICK);
    g_autoptr(CwPage) page = NULL;
    CwStencilPicture stencil = {0};
    CwPagePicture drawn = {0};
    CwFigure figure;
    if (CW_IS_AREA(picture)) {
        figure = figure_of(self, CW_AREA(picture));
    } else {
        const CwTheme theme = cw_theme_of_widget(picture);
        page = cw_inspector_new_page(CW_INSPECTOR(picture));
        drawn.page = page;
        drawn.stencil =
            cw_inspector_set_up_stencil(CW_INSPECTOR(picture), &stencil) ? &stencil : NULL;
        figure = cw_page_picture_to_figure(&drawn, &theme, 0);
    }
    figure.scale = IMAGE_SCALE;
    if (file != NULL)
        save_figure(self, &figure, file);
    else
        copy_figure(self, &figure);
    cw_stencil_picture_clear(&stencil);
}

static void copy_focused(CwPanel *self)
{
    copy_or_save(self, find_picture(self, "focus"), NULL);
}

static void save_to(CwPanel *self, GFile *file, const char *place)
{
    copy_or_save(self, find_picture(self, place), file);
}

/* @request is a place and a format, "mesh.svg", or a place alone for the clipboard. */
static void export_picture(CwPanel *self, GVariant *request)
{
    g_auto(GStrv) parts = g_strsplit(g_variant_get_string(request, NULL), ".", 2);
    GtkWidget *picture = parts[0] != NULL ? find_picture(self, parts[0]) : NULL;
    if (picture == NULL || parts[1] == NULL) {
        copy_or_save(self, picture, NULL);
        return;
    }
    const CwViews views = cw_workspace_get_views(CW_WORKSPACE(self));
    const CwSnapshot *snapshot = CW_VIEW_OF(self)->snapshot;
    const char *view = CW_IS_INSPECTOR(picture) ? "cell"
                       : gtk_widget_is_ancestor(picture, GTK_WIDGET(views.tabs))
                           ? gtk_stack_get_visible_child_name(views.tabs)
                           : "mesh";
    g_autofree char *name = g_strdup_printf("%s-%s-%d.%s", snapshot->document->title, view,
                                            snapshot->state->step, parts[1]);
    cw_choose_file(self, _("Save the Picture"), GTK_FILE_CHOOSER_ACTION_SAVE, name, save_to,
                   parts[0]);
}

static void export_frames(CwPanel *self)
{
    GtkWidget *picture = find_picture(self, "mesh");
    if (picture != NULL)
        cw_frames_ask(self, figure_of(self, CW_AREA(picture)));
}

static void choose_size(CwPanel *self, GVariant *size, GSimpleAction *action)
{
    int width = 0;
    int height = 0;
    if (cw_figure_parse_size(g_variant_get_string(size, NULL), &width, &height)) {
        g_simple_action_set_state(action, size);
        return;
    }
    g_autofree char *text =
        g_strdup_printf(_("A figure's size is like 800x500 or 800, with each from %d to %d."),
                        CW_LEAST_FIGURE_SIDE, CW_MOST_FIGURE_SIDE);
    cw_widget_say(GTK_WIDGET(self), text);
}

void cw_pictures_offer_sizes(GMenu *menu)
{
    static const char *const sizes[][2] = {{"480", N_("_Small, for a Column")},
                                           {USUAL_SIZE, N_("_Medium, for a Page")},
                                           {"1200", N_("_Large, for Fine Detail")},
                                           {"960x540", N_("Sl_ide, 16:9")}};
    g_autoptr(GMenu) items = g_menu_new();
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree char *action = g_strconcat("win.figure-size::", sizes[i][0], NULL);
        g_menu_append(items, _(sizes[i][1]), action);
    }
    g_menu_append_submenu(menu, _("Figure Si_ze"), G_MENU_MODEL(items));
}

void cw_pictures_add_actions(CwWorkspace *self, GActionMap *window)
{
    cw_add_action(window, "copy-picture", NULL, G_CALLBACK(copy_focused), self);
    cw_add_action(window, "export-picture", "s", G_CALLBACK(export_picture), self);
    cw_add_stateful_action(window, "figure-size", g_variant_new_string(USUAL_SIZE), "change-state",
                           G_CALLBACK(choose_size), self);
    cw_add_action(window, "export-frames", NULL, G_CALLBACK(export_frames), self);
}
