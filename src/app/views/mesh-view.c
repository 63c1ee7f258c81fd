#include "app/views/mesh-view.h"

#include "app/views/look-menu.h"
#include "app/views/mesh-camera.h"
#include "app/views/solid-bar.h"
#include "app/widgets/choice-list.h"
#include "app/widgets/gl-tiles.h"
#include "draw/typeset.h"

struct _CwMeshView {
    CwPanel parent_instance;
    CwArea *area;
    CwToolBar *tools;
    CwSolidBar *solid_bar;
    CwGlTiles *gl_tiles;
    CwLookMenu *look_menu;
    CwShading shading; /* the model's, borrowed, with the look's range */
    GtkLabel *readout;
    GtkDropDown *colouring;
    GPtrArray *colourings; /* those on offer */
    gboolean is_updating;
    GtkCheckButton *cells, *faces, *points, *normals, *owners, *patches;
    CwMeshPicture picture;
    CwMeshCamera camera;
    CwPoint pointer; /* outside the picture once it has left */
    gboolean has_asked_for_labels;
};

G_DEFINE_FINAL_TYPE(CwMeshView, cw_mesh_view, CW_TYPE_PANEL)

static guint flag_if(GtkCheckButton *button, CwShow flag)
{
    return gtk_check_button_get_active(button) ? flag : 0;
}

static void update_picture(CwMeshView *self)
{
    const CwView *view = CW_VIEW_OF(self);
    CwMeshPicture *picture = &self->picture;
    picture->document = view->snapshot->source;
    picture->time = view->snapshot->state->time;
    picture->snapshot = view->snapshot;
    picture->look = *cw_look_menu_get_look(self->look_menu);
    self->shading = view->shading;
    if (picture->look.has_fixed_range) {
        self->shading.low = picture->look.low;
        self->shading.high = picture->look.high;
    }
    picture->shading = &self->shading;
    picture->degrees = view->degrees;
    picture->selected = view->selected;
    picture->hovered = view->hovered;
    picture->show = CW_SHOW_LEGEND | flag_if(self->cells, CW_SHOW_CELL_NUMBERS) |
                    flag_if(self->faces, CW_SHOW_FACE_NUMBERS) |
                    flag_if(self->points, CW_SHOW_POINT_NUMBERS) |
                    flag_if(self->normals, CW_SHOW_NORMALS) |
                    flag_if(self->owners, CW_SHOW_OWNERS) | flag_if(self->patches, CW_SHOW_PATCHES);
}

/* At the right of the mesh's room: at the top, or at the bottom if something stands there. */
static void paint_hint(const CwMeshPicture *picture, CwCanvas *canvas, const char *hint)
{
    CwTextStyle style = {.colour = canvas->theme->faint_text,
                         .size = 0.85,
                         .shift_x = -1,
                         .shift_y = 1,
                         .plate = canvas->theme->background};
    const double right = picture->sight.x + picture->sight.width - 6;
    if (cw_canvas_label(canvas, (CwPoint){right, 4}, &style, hint))
        return;
    style.shift_y = -1;
    cw_canvas_text(canvas, (CwPoint){right, picture->sight.height - 2}, &style, hint);
}

static void paint_picture(CwMeshView *self, CwMeshPicture *picture, CwCanvas *canvas)
{
    cw_mesh_picture_paint(picture, canvas);
    if (picture->scene->isolated < 0)
        cw_tool_bar_paint(self->tools, picture, canvas);
}

/* Paints a copy of the picture, since clicks are looked up in the one on the screen. */
static void paint_export(CwMeshView *self, CwCanvas *canvas)
{
    g_auto(CwMeshPicture) copy = self->picture;
    copy.raster = (CwRaster){0};
    copy.patch_boxes = NULL;
    copy.is_overlay = FALSE;
    copy.hovered = CW_NO_PICK;
    paint_picture(self, &copy, canvas);
}

static void paint(GtkWidget *owner, CwCanvas *canvas)
{
    CwMeshView *self = CW_MESH_VIEW(owner);
    if (self->camera.shown == NULL)
        return;
    update_picture(self);
    if (canvas->is_export) {
        paint_export(self, canvas);
        return;
    }
    paint_picture(self, &self->picture, canvas);
    if (cw_solid_bar_awaits_cell(self->solid_bar))
        paint_hint(&self->picture, canvas, _("Select a cell to isolate it"));
    else if (self->picture.hides_labels &&
             (self->has_asked_for_labels || self->picture.look.has_cell_values))
        paint_hint(&self->picture, canvas, _("Zoom in for more labels"));
}

/* Runs before each redraw of the area, and so keeps the OpenGL layer below it in step. */
static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    CwMeshView *self = CW_MESH_VIEW(widget);
    GtkWidget *area = GTK_WIDGET(self->area);
    const gboolean was_overlay = self->picture.is_overlay;
    self->picture.is_overlay =
        self->camera.shown != NULL && cw_gl_tiles_fill(self->gl_tiles, &self->picture);
    if (self->picture.is_overlay) {
        const CwTheme theme = cw_theme_of_widget(area);
        update_picture(self);
        cw_mesh_picture_lay_out(&self->picture, &(CwCanvas){.theme = &theme,
                                                            .width = gtk_widget_get_width(area),
                                                            .height = gtk_widget_get_height(area)});
    }
    if (self->picture.is_overlay != was_overlay)
        gtk_widget_queue_draw(area);
    GTK_WIDGET_CLASS(cw_mesh_view_parent_class)->snapshot(widget, snapshot);
}

static void click(GtkWidget *owner, CwPoint at)
{
    CwMeshView *self = CW_MESH_VIEW(owner);
    cw_model_select(CW_MODEL_OF(self), cw_mesh_picture_pick(&self->picture, at));
}

static gboolean stroke(GtkWidget *owner, CwStroke stroke, CwPoint at)
{
    return cw_tool_bar_stroke(CW_MESH_VIEW(owner)->tools, &CW_MESH_VIEW(owner)->picture, stroke,
                              at);
}

static void on_tool_changed(CwMeshView *self)
{
    const gboolean has_tool = cw_tool_bar_get_sketch(self->tools)->tool != CW_TOOL_NONE;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->area), has_tool ? "crosshair" : NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
    if (!has_tool)
        return;
    cw_model_select(CW_MODEL_OF(self), CW_NO_PICK);
    cw_mesh_view_focus(self);
}

CwToolBar *cw_mesh_view_get_tools(const CwMeshView *self)
{
    return self->tools;
}

const CwMeshPicture *cw_mesh_view_get_picture(const CwMeshView *self)
{
    return &self->picture;
}

static char *describe(const CwView *view)
{
    const CwField *field =
        view->shading.field != NULL ? view->shading.field : cw_temperature(view->snapshot->state);
    const int index = view->hovered.index;
    g_autofree char *unit = cw_dimensions_to_unit(field->dimensions);
    if (view->hovered.kind == CW_PICK_CELL && view->lender != NULL)
        return g_strdup_printf(
            _("Cell %d: %s = %s"), index, view->shading.label,
            cw_typeset(field->values[index] - view->shading.zero, CW_TEMPERATURE_DIGITS).text);
    if (view->hovered.kind == CW_PICK_CELL)
        return g_strdup_printf(
            _("Cell %d: %s"), index,
            (view->colouring->unit != NULL
                 ? cw_typeset_with(field->values[index], CW_TEMPERATURE_DIGITS,
                                   view->colouring->unit)
                 : cw_typeset_temperature(field->values[index], unit,
                                          cw_degrees_for(field->dimensions, view->degrees)))
                .text);
    if (view->hovered.kind == CW_PICK_POINT)
        return g_strdup_printf(_("Vertex %d"), index);
    return view->hovered.kind == CW_PICK_FACE ? g_strdup_printf(_("Face %d"), index) : NULL;
}

static void show_readout(CwMeshView *self)
{
    g_autofree char *what = describe(CW_VIEW_OF(self));
    /* A lent field, such as a solver's iterate, must not stand beside the answer's T. */
    g_autofree char *where = CW_VIEW_OF(self)->lender == NULL
                                 ? cw_mesh_picture_describe(&self->picture, self->pointer)
                                 : NULL;
    g_autofree char *both =
        what != NULL && where != NULL ? g_strconcat(what, "\n", where, NULL) : NULL;
    cw_label_show(self->readout, both != NULL ? both : what);
}

static void point(GtkWidget *owner, const CwPoint *at)
{
    CwMeshView *self = CW_MESH_VIEW(owner);
    self->pointer = at != NULL ? *at : (CwPoint){-1, -1};
    cw_model_hover(CW_MODEL_OF(self), cw_mesh_picture_pick(&self->picture, self->pointer));
    if (CW_VIEW_OF(self)->snapshot != NULL)
        show_readout(self);
}

static void list_colourings(CwMeshView *self, const CwView *view)
{
    g_ptr_array_set_size(self->colourings, 0);
    for (int i = 0; cw_colourings.row(i) != NULL; i++)
        if (cw_colouring_applies((const CwColouring *)cw_colourings.row(i), view->snapshot))
            g_ptr_array_add(self->colourings, (gpointer)cw_colourings.row(i));
    self->is_updating = TRUE;
    cw_choice_list_show(self->colouring, self->colourings, view->colouring->choice.name, FALSE);
    self->is_updating = FALSE;
}

static void on_colouring_chosen(CwMeshView *self)
{
    const guint index = gtk_drop_down_get_selected(self->colouring);
    if (!self->is_updating && index < self->colourings->len)
        cw_model_set_colouring(CW_MODEL_OF(self), self->colourings->pdata[index]);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    CwMeshView *self = CW_MESH_VIEW(panel);
    list_colourings(self, CW_VIEW_OF(panel));
    if (news->kind == CW_NEWS_OPENED)
        self->has_asked_for_labels = FALSE;
}

static void redraw(CwMeshView *self)
{
    if (CW_MODEL_OF(self) == NULL || CW_VIEW_OF(self)->snapshot == NULL)
        return;
    if (self->camera.whole != CW_VIEW_OF(self)->scene)
        self->has_asked_for_labels = FALSE;
    cw_mesh_camera_show_scene(&self->camera, CW_VIEW_OF(self)->scene,
                              cw_solid_bar_get_scene(self->solid_bar));
    update_picture(self);
    cw_gl_tiles_offer(self->gl_tiles, &self->picture);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void refresh(CwPanel *panel, const CwView *view G_GNUC_UNUSED)
{
    redraw(CW_MESH_VIEW(panel));
    show_readout(CW_MESH_VIEW(panel));
}

static void on_picked(CwPanel *panel, const CwView *view)
{
    CwMeshView *self = CW_MESH_VIEW(panel);
    refresh(panel, view);
    const gboolean is_under_pointer =
        cw_pick_is(view->hovered, CW_PICK_CELL, view->selected.index) &&
        gtk_widget_has_focus(GTK_WIDGET(self->area));
    if (!is_under_pointer)
        cw_mesh_camera_follow_selection(&self->camera, view->selected);
}

static void on_switched(CwMeshView *self, GtkCheckButton *button)
{
    if (button != self->patches)
        self->has_asked_for_labels = TRUE;
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

CwCamera *cw_mesh_view_get_camera(CwMeshView *self)
{
    return &self->picture.camera;
}

void cw_mesh_view_focus(CwMeshView *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->area));
}

void cw_mesh_view_stop_isolating(CwMeshView *self)
{
    cw_solid_bar_stop_isolating(self->solid_bar);
}

void cw_mesh_view_move_selection(CwMeshView *self, CwPoint direction)
{
    cw_model_select(CW_MODEL_OF(self), cw_mesh_camera_find_neighbour(
                                           &self->camera, CW_VIEW_OF(self)->selected, direction));
}

static void drag(GtkWidget *owner, CwPoint by, gboolean is_plain)
{
    cw_mesh_camera_drag(&CW_MESH_VIEW(owner)->camera, by, is_plain);
}

static void zoom_about(GtkWidget *owner, double factor, CwPoint about)
{
    cw_mesh_camera_zoom(&CW_MESH_VIEW(owner)->camera, factor, about);
}

/* A factor of 0 fits the whole mesh. */
static void zoom(CwMeshView *self, GVariant *parameter)
{
    const double factor = g_variant_get_double(parameter);
    if (self->camera.whole == NULL || !(factor >= 0))
        return;
    if (factor == 0)
        self->picture.camera = cw_camera_home(self->camera.shown);
    cw_area_zoom(self->area, factor == 0 ? 1 : factor);
}

static gboolean read_move(const CwMeshView *self, GVariant *pair, CwPoint *by)
{
    g_variant_get(pair, "(dd)", &by->x, &by->y);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
    return self->camera.whole != NULL && isfinite(by->x) && isfinite(by->y);
}

static void orbit(CwMeshView *self, GVariant *degrees)
{
    CwPoint by;
    if (read_move(self, degrees, &by) && !self->camera.whole->is_flat)
        cw_camera_orbit(&self->picture.camera, by.x * G_PI / 180, by.y * G_PI / 180);
}

static void pan(CwMeshView *self, GVariant *pixels)
{
    CwPoint by;
    if (read_move(self, pixels, &by))
        drag(GTK_WIDGET(self), by, FALSE);
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    static const CwShortcut keys[] = {
        {"<Alt>Left", "win.orbit((-15.0, 0.0))"},
        {"<Alt>Right", "win.orbit((15.0, 0.0))"},
        {"<Alt>Up", "win.orbit((0.0, -15.0))"},
        {"<Alt>Down", "win.orbit((0.0, 15.0))"},
        {"<Alt><Shift>Left", "win.pan((-40.0, 0.0))"},
        {"<Alt><Shift>Right", "win.pan((40.0, 0.0))"},
        {"<Alt><Shift>Up", "win.pan((0.0, -40.0))"},
        {"<Alt><Shift>Down", "win.pan((0.0, 40.0))"},
        {"<Alt>0", "win.cut::none"},
        {"<Alt>x", "win.cut::x"},
        {"<Alt>y", "win.cut::y"},
        {"<Alt>z", "win.cut::z"},
        {"<Alt>v", "win.cut::view"},
        {"<Alt>comma", "win.move-cut(-0.02)"},
        {"<Alt>period", "win.move-cut(0.02)"},
        {"<Alt>f", "win.flip-cut"},
        {"<Alt>i", "win.isolate"},
    };
    CwMeshView *self = CW_MESH_VIEW(panel);
    cw_add_action(window, "zoom", "d", G_CALLBACK(zoom), panel);
    cw_add_action(window, "orbit", "(dd)", G_CALLBACK(orbit), panel);
    cw_add_action(window, "pan", "(dd)", G_CALLBACK(pan), panel);
    cw_add_property_action(window, "tool", self->tools, "tool");
    cw_add_property_action(window, "label-cells", self->cells, "active");
    cw_add_property_action(window, "label-faces", self->faces, "active");
    cw_add_property_action(window, "label-points", self->points, "active");
    cw_add_property_action(window, "label-normals", self->normals, "active");
    cw_add_property_action(window, "label-owners", self->owners, "active");
    cw_add_property_action(window, "label-patches", self->patches, "active");
    cw_widget_add_shortcuts(GTK_WIDGET(panel), keys, G_N_ELEMENTS(keys));
}

static void cw_mesh_view_finalize(GObject *object)
{
    CwMeshView *self = CW_MESH_VIEW(object);
    cw_mesh_picture_clear(&self->picture);
    g_ptr_array_unref(self->colourings);
    cw_mesh_camera_clear(&self->camera);
    G_OBJECT_CLASS(cw_mesh_view_parent_class)->finalize(object);
}

static void cw_mesh_view_class_init(CwMeshViewClass *klass)
{
    CwPanelClass *panel_class = CW_PANEL_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = cw_mesh_view_finalize;
    panel_class->changed = refresh;
    panel_class->hovered = refresh;
    panel_class->news = on_news;
    panel_class->picked = on_picked;
    panel_class->add_actions = add_actions;
    GTK_WIDGET_CLASS(klass)->snapshot = snapshot;
    CW_ENSURE_TYPES(CW_TYPE_GL_TILES, CW_TYPE_SOLID_BAR, CW_TYPE_AREA, CW_TYPE_LOOK_MENU,
                    CW_TYPE_TOOL_BAR);
    CW_SET_TEMPLATE(klass, "mesh-view.ui");
    CW_BIND_CHILDREN(klass, CwMeshView, area, readout, colouring, points, cells, faces, normals,
                     owners, patches, tools, look_menu, solid_bar, gl_tiles);
    CW_BIND_CALLBACKS(klass, redraw, on_tool_changed, on_switched, on_colouring_chosen);
}

static void cw_mesh_view_init(CwMeshView *self)
{
    static const CwAreaHandlers handlers = {paint, click, point, drag, zoom_about, stroke};
    self->camera.picture = &self->picture;
    self->colourings = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_choice_list_prepare(self->colouring);
    cw_solid_bar_set_camera(self->solid_bar, &self->picture.camera);
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
}
