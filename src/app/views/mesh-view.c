#include "app/views/mesh-view-private.h"
#include "app/widgets/choice-list.h"
#include "case/examples.h"
#include "draw/typeset.h"

G_DEFINE_FINAL_TYPE(CwMeshView, cw_mesh_view, CW_TYPE_PANEL)

static guint flag_if(GtkToggleButton *button, CwShow flag)
{
    return gtk_toggle_button_get_active(button) ? flag : 0;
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

static void paint_hint(CwCanvas *canvas, const char *hint)
{
    const CwTextStyle style = {.colour = canvas->theme->faint_text,
                               .size = 0.85,
                               .shift_x = -1,
                               .shift_y = 1,
                               .plate = canvas->theme->background};
    cw_canvas_text(canvas, (CwPoint){canvas->width - 6, 4}, &style, hint);
}

static void paint_picture(CwMeshView *self, CwMeshPicture *picture, CwCanvas *canvas)
{
    cw_mesh_picture_paint(picture, canvas);
    if (picture->scene->isolated < 0)
        cw_tool_bar_paint(self->tools, picture, canvas);
}

/* On a copy, since clicks must go on meeting what the screen shows. */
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
    if (self->shown == NULL)
        return;
    update_picture(self);
    if (canvas->is_export) {
        paint_export(self, canvas);
        return;
    }
    paint_picture(self, &self->picture, canvas);
    if (cw_solid_bar_awaits_cell(self->solid_bar))
        paint_hint(canvas, _("Select a cell to isolate it"));
    else if (self->picture.hides_labels && self->has_asked_for_labels)
        paint_hint(canvas, _("Zoom in for more labels"));
}

/* Whatever redraws the area comes through here first, which keeps the layer below it in step. */
static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    CwMeshView *self = CW_MESH_VIEW(widget);
    GtkWidget *area = GTK_WIDGET(self->area);
    const gboolean was_overlay = self->picture.is_overlay;
    self->picture.is_overlay =
        self->shown != NULL && cw_gl_tiles_fill(self->gl_tiles, &self->picture);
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
                 : cw_typeset_temperature(field->values[index], unit,
                                          cw_degrees_for(field->dimensions, view->degrees)))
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

static void on_news(CwPanel *panel, const CwNews *news)
{
    CwMeshView *self = CW_MESH_VIEW(panel);
    list_colourings(self, CW_VIEW_OF(panel));
    if (news->kind != CW_NEWS_OPENED)
        return;

    /* Cell numbers would be taken for the values of isotherms, and would hide arrows. */
    const CwExample *example = cw_example_of(news->snapshot->document);
    if (example != NULL)
        gtk_toggle_button_set_active(self->cells,
                                     !example->has_isotherms && !example->has_flux_arrows);
    self->has_asked_for_labels = FALSE;
}

static void redraw(CwMeshView *self)
{
    if (CW_MODEL_OF(self) == NULL || CW_VIEW_OF(self)->snapshot == NULL)
        return;
    cw_mesh_view_show_scene(self, cw_solid_bar_get_scene(self->solid_bar));
    update_picture(self);
    cw_gl_tiles_offer(self->gl_tiles, &self->picture);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void refresh(CwPanel *panel, const CwView *view)
{
    g_autofree char *text = describe(view);
    cw_label_show(CW_MESH_VIEW(panel)->readout, text);
    redraw(CW_MESH_VIEW(panel));
}

static void on_picked(CwPanel *panel, const CwView *view)
{
    refresh(panel, view);
    cw_mesh_view_follow_selection(CW_MESH_VIEW(panel));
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

void cw_mesh_view_stop_isolating(CwMeshView *self)
{
    cw_solid_bar_stop_isolating(self->solid_bar);
}

static void cw_mesh_view_finalize(GObject *object)
{
    CwMeshView *self = CW_MESH_VIEW(object);
    cw_mesh_picture_clear(&self->picture);
    g_ptr_array_unref(self->colourings);
    g_clear_pointer(&self->scene, cw_scene_unref);
    g_clear_pointer(&self->shown, cw_scene_unref);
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
    panel_class->picked = on_picked;
    panel_class->add_actions = cw_mesh_view_add_actions;
    widget_class->snapshot = snapshot;
    g_type_ensure(CW_TYPE_GL_TILES);
    g_type_ensure(CW_TYPE_SOLID_BAR);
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
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, solid_bar);
    gtk_widget_class_bind_template_child(widget_class, CwMeshView, gl_tiles);
    gtk_widget_class_bind_template_callback(widget_class, redraw);
    gtk_widget_class_bind_template_callback(widget_class, on_tool_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_switched);
    gtk_widget_class_bind_template_callback(widget_class, on_colouring_chosen);
}

static void cw_mesh_view_init(CwMeshView *self)
{
    static const CwAreaHandlers handlers = {
        paint, click, point, cw_mesh_view_drag, cw_mesh_view_zoom_about, stroke};
    self->colourings = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_choice_list_prepare(self->colouring);
    cw_solid_bar_set_camera(self->solid_bar, &self->picture.camera);
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
}
