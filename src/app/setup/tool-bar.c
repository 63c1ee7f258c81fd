#include "app/setup/tool-bar.h"

#include "case/measure/marks.h"

struct _CwToolBar {
    CwPanel parent_instance;
    GtkLabel *advice;
    GtkEditable *name;
    GtkButton *finish;
    CwSketch sketch;
    CwScene *scene; /* that the sketch is on */
};

G_DEFINE_FINAL_TYPE(CwToolBar, cw_tool_bar, CW_TYPE_PANEL)

const CwSketch *cw_tool_bar_get_sketch(const CwToolBar *self)
{
    return &self->sketch;
}

void cw_tool_bar_paint(CwToolBar *self, const CwMeshPicture *picture, CwCanvas *canvas)
{
    cairo_save(canvas->cr);
    cairo_rectangle(canvas->cr, 0, 0, picture->raster.width, picture->raster.height);
    cairo_clip(canvas->cr);
    cw_gauges_paint(CW_VIEW_OF(self)->gauges, picture, canvas);
    cw_sketch_paint(&self->sketch, picture, canvas);
    cairo_restore(canvas->cr);
}

static void show_progress(CwToolBar *self)
{
    const guint n = g_hash_table_size(self->sketch.marked);
    g_autofree char *count = g_strdup_printf(
        self->sketch.tool == CW_TOOL_FACES ? g_dngettext(GETTEXT_PACKAGE, "%u face", "%u faces", n)
                                           : g_dngettext(GETTEXT_PACKAGE, "%u cell", "%u cells", n),
        n);
    gtk_label_set_text(self->advice,
                       n > 0 ? count : _(cw_tools.row((int)self->sketch.tool)->explanation));
    gtk_widget_set_sensitive(GTK_WIDGET(self->finish), n > 0);
}

static void suggest_name(CwToolBar *self)
{
    char name[32] = "patch1";
    for (int number = 2; self->scene != NULL && cw_mesh_find_patch(self->scene->mesh, name) >= 0;
         number++)
        g_snprintf(name, sizeof name, "patch%d", number);
    gtk_editable_set_text(self->name, name);
}

static void take_tool(CwToolBar *self, CwTool tool)
{
    cw_sketch_clear(&self->sketch);
    self->sketch = cw_sketch_new(self->scene != NULL ? tool : CW_TOOL_NONE);
    gtk_widget_set_visible(GTK_WIDGET(self), self->sketch.tool != CW_TOOL_NONE);
    gtk_widget_set_visible(GTK_WIDGET(self->name), tool == CW_TOOL_FACES);
    gtk_widget_set_visible(GTK_WIDGET(self->finish),
                           tool == CW_TOOL_FACES || tool == CW_TOOL_PAINT);
    gtk_button_set_label(self->finish, _(cw_tools.row((int)tool)->title));
    suggest_name(self);
    show_progress(self);
}

static void put_down(CwToolBar *self)
{
    g_object_set(self, "tool", "none", NULL);
}

static void finish(CwToolBar *self)
{
    g_autofree char *drawn = cw_sketch_spell(&self->sketch, self->scene->mesh);
    if (drawn == NULL)
        return;
    const gboolean is_patch = self->sketch.tool == CW_TOOL_FACES;
    g_autofree char *text =
        g_strconcat(drawn, is_patch ? ": " : NULL, gtk_editable_get_text(self->name), NULL);
    cw_model_set(CW_MODEL_OF(self), is_patch ? "boundaries/make" : "regions/add", text);
    put_down(self);
}

gboolean cw_tool_bar_finish(CwToolBar *self)
{
    if (g_hash_table_size(self->sketch.marked) == 0)
        return FALSE;
    finish(self);
    return TRUE;
}

/* Saves the point or the line with the case. */
static void finish_mark(CwToolBar *self)
{
    const gboolean is_line = self->sketch.tool == CW_TOOL_LINE;
    if (is_line && cw_vec_distance(self->sketch.from, self->sketch.to) == 0)
        return;
    g_autofree char *from = cw_place_to_text(self->scene->mesh, self->sketch.from);
    g_autofree char *to = cw_place_to_text(self->scene->mesh, self->sketch.to);
    g_autofree char *text = g_strconcat(from, is_line ? " | " : NULL, to, NULL);
    cw_model_set(CW_MODEL_OF(self), is_line ? "line/" : "point/", text);
    put_down(self);
}

gboolean cw_tool_bar_stroke(CwToolBar *self, const CwMeshPicture *picture, CwStroke stroke,
                            CwPoint at)
{
    CwSketch *sketch = &self->sketch;
    if (sketch->tool == CW_TOOL_NONE || picture->raster.scene != self->scene ||
        (stroke != CW_STROKE_PRESS && !sketch->is_drawing))
        return FALSE;
    (stroke == CW_STROKE_PRESS ? cw_sketch_press : cw_sketch_move)(sketch, picture, at);
    if (stroke != CW_STROKE_RELEASE)
        return TRUE;
    cw_sketch_release(sketch, picture);
    show_progress(self);
    if (sketch->tool == CW_TOOL_BOX || sketch->tool == CW_TOOL_CIRCLE)
        finish(self);
    else if (sketch->tool == CW_TOOL_LINE || sketch->tool == CW_TOOL_POINT)
        finish_mark(self);
    return TRUE;
}

static void on_changed(CwPanel *panel, const CwView *view)
{
    CwToolBar *self = CW_TOOL_BAR(panel);
    if (self->scene == view->scene)
        return;
    g_clear_pointer(&self->scene, cw_scene_unref);
    self->scene = cw_scene_ref(view->scene);
    put_down(self);
}

static void on_picked(CwPanel *panel, const CwView *view)
{
    CwToolBar *self = CW_TOOL_BAR(panel);
    if (view->selected.kind == CW_PICK_CELL)
        cw_sketch_add_cell(&self->sketch, view->scene->mesh, view->selected.index);
    show_progress(self);
}

static void set_tool(GObject *object, guint id G_GNUC_UNUSED, const GValue *value,
                     GParamSpec *property G_GNUC_UNUSED)
{
    CwTool tool = CW_TOOL_PAINT;
    while (tool > CW_TOOL_NONE &&
           g_strcmp0(cw_tools.row((int)tool)->name, g_value_get_string(value)) != 0)
        tool--;
    take_tool(CW_TOOL_BAR(object), tool);
}

static void get_tool(GObject *object, guint id G_GNUC_UNUSED, GValue *value,
                     GParamSpec *property G_GNUC_UNUSED)
{
    g_value_set_string(value, cw_tools.row((int)CW_TOOL_BAR(object)->sketch.tool)->name);
}

static void cw_tool_bar_finalize(GObject *object)
{
    cw_sketch_clear(&CW_TOOL_BAR(object)->sketch);
    g_clear_pointer(&CW_TOOL_BAR(object)->scene, cw_scene_unref);
    G_OBJECT_CLASS(cw_tool_bar_parent_class)->finalize(object);
}

static void cw_tool_bar_class_init(CwToolBarClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->finalize = cw_tool_bar_finalize;
    object_class->set_property = set_tool;
    object_class->get_property = get_tool;
    g_object_class_install_property(
        object_class, 1, g_param_spec_string("tool", NULL, NULL, "none", G_PARAM_READWRITE));
    CW_PANEL_CLASS(klass)->changed = on_changed;
    CW_PANEL_CLASS(klass)->picked = on_picked;
    CW_SET_TEMPLATE(klass, "tool-bar.ui");
    CW_BIND_CHILDREN(klass, CwToolBar, advice, name, finish);
    CW_BIND_CALLBACKS(klass, finish, put_down);
}

static void cw_tool_bar_init(CwToolBar *self)
{
    self->sketch = cw_sketch_new(CW_TOOL_NONE);
    gtk_widget_init_template(GTK_WIDGET(self));
}
