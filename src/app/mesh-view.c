#include "app/mesh-view.h"

#include "app/area.h"
#include "app/choice-list.h"
#include "app/look-menu.h"
#include "app/patch-card.h"
#include "app/tool-bar.h"
#include "draw/mesh-picture.h"
#include "draw/typeset.h"

struct _CwMeshView {
    CwPanel parent_instance;
    CwArea *area;
    CwToolBar *tools;
    CwPatchCard *card;
    CwLookMenu *look_menu;
    CwShading shading; /* the model's, borrowed, with the look's range */
    GtkLabel *readout;
    GtkDropDown *colouring;
    GPtrArray *colourings; /* those on offer */
    gboolean is_updating;
    GtkToggleButton *cells, *faces, *points, *normals, *owners, *patches;
    CwMeshPicture picture;
    CwScene *scene; /* that the camera is set for */
    gboolean has_asked_for_labels;
};

G_DEFINE_FINAL_TYPE(CwMeshView, cw_mesh_view, CW_TYPE_PANEL)

static guint flag_if(GtkToggleButton *button, CwShow flag)
{
    return gtk_toggle_button_get_active(button) ? flag : 0;
}

static void paint(GtkWidget *owner, CwCanvas *canvas)
{
    CwMeshView *self = CW_MESH_VIEW(owner);
    const CwView *view = CW_VIEW_OF(self);

    CwMeshPicture *picture = &self->picture;
    if (view->snapshot == NULL)
        return;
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
    cw_mesh_picture_paint(picture, canvas);
    cw_tool_bar_paint(self->tools, picture, canvas);
    if (picture->hides_labels && self->has_asked_for_labels) {
        const CwTextStyle style = {.colour = canvas->theme->faint_text,
                                   .size = 0.85,
                                   .shift_x = -1,
                                   .shift_y = 1,
                                   .plate = canvas->theme->background};
        cw_canvas_text(canvas, (CwPoint){canvas->width - 6, 4}, &style,
                       _("Zoom in for more labels"));
    }
}

static void click(GtkWidget *owner, CwPoint at)
{
    CwMeshView *self = CW_MESH_VIEW(owner);
    cw_model_select(CW_MODEL_OF(self), cw_mesh_picture_pick(&self->picture, at));
    cw_patch_card_open(self->card, at);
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

GObject *cw_mesh_view_get_tools(const CwMeshView *self)
{
    return G_OBJECT(self->tools);
}

static void point(GtkWidget *owner, const CwPoint *at)
{
    cw_model_hover(CW_MODEL_OF(owner),
                   at != NULL ? cw_mesh_picture_pick(&CW_MESH_VIEW(owner)->picture, *at)
                              : CW_NO_PICK);
}

/* As last painted, but with any move of the camera since. */
static CwProjection projection_of(const CwMeshView *self)
{
    const CwMeshPicture *picture = &self->picture;
    return cw_projection_new(picture->scene, &picture->camera, picture->frame);
}

static void drag(GtkWidget *owner, CwPoint by, gboolean is_plain)
{
    CwMeshView *self = CW_MESH_VIEW(owner);
    const CwProjection projection = projection_of(self);
    if (is_plain && !self->scene->is_flat)
        cw_camera_orbit(&self->picture.camera, 0.01 * by.x, 0.01 * by.y);
    else
        self->picture.camera.target =
            cw_unproject(&projection, cw_point_along(projection.centre, by, -1));
}

static void zoom(GtkWidget *owner, double factor, CwPoint about)
{
    CwMeshView *self = CW_MESH_VIEW(owner);
    CwCamera *camera = &self->picture.camera;
    const CwProjection projection = projection_of(self);
    const double zoomed = CLAMP(camera->zoom * factor, 0.25, 5000);
    camera->target =
        cw_vec_mix(cw_unproject(&projection, about), camera->target, camera->zoom / zoomed);
    camera->zoom = zoomed;
}

static char *describe(const CwView *view)
{
    const CwField *field =
        view->shading.field != NULL ? view->shading.field : view->snapshot->state->T;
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
                 : cw_typeset_temperature(field->values[index], unit, view->degrees))
                .text);
    if (view->hovered.kind == CW_PICK_POINT)
        return g_strdup_printf(_("Vertex %d"), index);
    return view->hovered.kind == CW_PICK_FACE ? g_strdup_printf(_("Face %d"), index) : NULL;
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

static void on_news(CwPanel *panel, const CwNews *news G_GNUC_UNUSED)
{
    list_colourings(CW_MESH_VIEW(panel), CW_VIEW_OF(panel));
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwMeshView *self = CW_MESH_VIEW(panel);
    if (self->scene != view->scene) {
        g_clear_pointer(&self->scene, cw_scene_unref);
        self->scene = cw_scene_ref(view->scene);
        self->picture.scene = self->scene;
        self->picture.camera = cw_camera_home(self->scene);
        self->has_asked_for_labels = FALSE;
    }
    g_autofree char *text = describe(view);
    cw_label_show(self->readout, text);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

/* Brings a cell that was picked elsewhere into sight. */
static void follow_selection(CwPanel *panel, const CwView *view)
{
    CwMeshView *self = CW_MESH_VIEW(panel);
    const CwProjection projection = projection_of(self);
    if (view->selected.kind == CW_PICK_CELL && self->picture.raster.scene == self->scene) {
        const CwVec centre = self->scene->mesh->cell_centre[view->selected.index];
        const CwBox sight = {0, 0, self->picture.raster.width, self->picture.raster.height};
        const gboolean is_under_pointer =
            cw_pick_is(view->hovered, CW_PICK_CELL, view->selected.index) &&
            gtk_widget_has_focus(GTK_WIDGET(self->area));
        if (!is_under_pointer && !cw_box_contains(sight, cw_project(&projection, centre)))
            self->picture.camera.target = centre;
    }
    refresh(panel, view);
}

static void on_switched(CwMeshView *self, GtkToggleButton *button)
{
    if (button != self->patches)
        self->has_asked_for_labels = TRUE;
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

void cw_mesh_view_focus(CwMeshView *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->area));
}

void cw_mesh_view_zoom(CwMeshView *self, double factor)
{
    if (self->scene == NULL)
        return;
    if (factor == 0)
        self->picture.camera = cw_camera_home(self->scene);
    cw_area_zoom(self->area, factor == 0 ? 1 : factor);
}

void cw_mesh_view_move_selection(CwMeshView *self, CwPoint direction)
{
    const CwPick selected = CW_VIEW_OF(self)->selected;
    const CwMesh *mesh = self->scene->mesh;
    const CwProjection projection = projection_of(self);
    CwPick best = {CW_PICK_CELL, selected.kind == CW_PICK_CELL   ? selected.index
                                 : selected.kind == CW_PICK_FACE ? mesh->owner[selected.index]
                                                                 : 0};
    const CwLabels faces = cw_mesh_cell_faces(mesh, best.index);
    double best_match = 0.3;
    for (int i = 0; selected.kind == CW_PICK_CELL && i < faces.n; i++) {
        const int face = faces.at[i];
        const int other = cw_mesh_other_cell(mesh, face, selected.index);
        const CwPoint way = cw_project_direction(
            &projection,
            cw_vec_scale(mesh->face_area[face], cw_mesh_face_sign(mesh, face, selected.index)));
        const double match = way.x * direction.x + way.y * direction.y;
        if (other >= 0 && match > best_match) {
            best_match = match;
            best.index = other;
        }
    }
    cw_model_select(CW_MODEL_OF(self), best);
}

static void cw_mesh_view_finalize(GObject *object)
{
    CwMeshView *self = CW_MESH_VIEW(object);
    cw_mesh_picture_clear(&self->picture);
    g_ptr_array_unref(self->colourings);
    g_clear_pointer(&self->scene, cw_scene_unref);
    G_OBJECT_CLASS(cw_mesh_view_parent_class)->finalize(object);
}

static void cw_mesh_view_class_init(CwMeshViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    CwPanelClass *panel_class = CW_PANEL_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = cw_mesh_view_finalize;
    panel_class->changed = refresh;
    panel_class->hovered = refresh;
    panel_class->news = on_news;
    panel_class->picked = follow_selection;
    g_type_ensure(CW_TYPE_AREA);
    g_type_ensure(CW_TYPE_LOOK_MENU);
    g_type_ensure(CW_TYPE_TOOL_BAR);
    g_type_ensure(CW_TYPE_PATCH_CARD);
    gtk_widget_class_set_template_from_resource(widget_class, CW_UI("mesh-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, area);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, readout);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, colouring);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, points);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, cells);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, faces);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, normals);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, owners);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, patches);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, tools);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, card);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, look_menu);
    gtk_widget_class_bind_template_callback(widget_class, on_tool_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_switched);
    gtk_widget_class_bind_template_callback(widget_class, on_colouring_chosen);
}

static void cw_mesh_view_init(CwMeshView *self)
{
    static const CwAreaHandlers handlers = {paint, click, point, drag, zoom, stroke};
    self->colourings = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_choice_list_prepare(self->colouring);
    g_signal_connect_object(self->look_menu, "changed", G_CALLBACK(gtk_widget_queue_draw),
                            self->area, G_CONNECT_SWAPPED);
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
}
