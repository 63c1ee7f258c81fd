/* The camera of the mesh view, and the keys for looking around. */
#include "app/views/mesh-view-private.h"

/* As last painted, but with any move of the camera since. */
static CwProjection projection_of(const CwMeshView *self)
{
    const CwMeshPicture *picture = &self->picture;
    return cw_projection_new(picture->scene, &picture->camera, picture->frame);
}

void cw_mesh_view_drag(GtkWidget *owner, CwPoint by, gboolean is_plain)
{
    CwMeshView *self = CW_MESH_VIEW(owner);
    const CwProjection projection = projection_of(self);
    if (is_plain && !self->scene->is_flat)
        cw_camera_orbit(&self->picture.camera, 0.01 * by.x, 0.01 * by.y);
    else
        self->picture.camera.target =
            cw_unproject(&projection, cw_point_along(projection.centre, by, -1));
}

/* From near by, the view should turn about the surface in sight, not a point far behind it. The
 * target's depth makes no difference to the picture. */
static void choose_pivot(CwMeshView *self, CwPoint about)
{
    CwCamera *camera = &self->picture.camera;
    const CwRaster *raster = &self->picture.raster;
    const int tile = raster->scene == self->shown ? cw_raster_tile_at(raster, about) : -1;
    const gboolean is_near = camera->zoom > 2 && self->shown->isolated < 0;
    if (self->shown->is_flat || (is_near && tile < 0))
        return;
    const CwVec pivot =
        is_near ? cw_tile_centre(self->shown, self->shown->tiles[tile]) : self->shown->middle;
    const double depth = cw_vec_dot(cw_vec_sub(pivot, camera->target), camera->axes.toward);
    camera->target = cw_vec_add_scaled(camera->target, depth, camera->axes.toward);
}

void cw_mesh_view_zoom_about(GtkWidget *owner, double factor, CwPoint about)
{
    CwMeshView *self = CW_MESH_VIEW(owner);
    CwCamera *camera = &self->picture.camera;
    const CwProjection projection = projection_of(self);
    const double zoomed = CLAMP(camera->zoom * factor, 0.25, 5000);
    camera->target =
        cw_vec_mix(cw_unproject(&projection, about), camera->target, camera->zoom / zoomed);
    camera->zoom = zoomed;
    choose_pivot(self, about);
}

void cw_mesh_view_zoom(CwMeshView *self, double factor)
{
    if (self->scene == NULL)
        return;
    if (factor == 0)
        self->picture.camera = cw_camera_home(self->shown);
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

void cw_mesh_view_show_scene(CwMeshView *self, const CwScene *scene)
{
    CwCamera *camera = &self->picture.camera;
    const CwScene *whole = CW_VIEW_OF(self)->scene;
    if (self->scene != whole) {
        g_clear_pointer(&self->scene, cw_scene_unref);
        g_clear_pointer(&self->shown, cw_scene_unref);
        self->scene = cw_scene_ref(whole);
        self->has_asked_for_labels = FALSE;
        *camera = cw_camera_home(whole);
    }
    if (self->shown == scene)
        return;
    /* The view keeps its direction into and out of an isolated cell. */
    const gboolean was_isolated = self->shown != NULL && self->shown->isolated >= 0;
    if (!was_isolated)
        self->camera_outside = *camera;
    if (scene->isolated >= 0)
        *camera = (CwCamera){camera->axes, scene->middle, was_isolated ? camera->zoom : 1};
    else
        *camera = (CwCamera){camera->axes, self->camera_outside.target, self->camera_outside.zoom};
    g_clear_pointer(&self->shown, cw_scene_unref);
    self->picture.scene = self->shown = cw_scene_ref(scene);
}

void cw_mesh_view_follow_selection(CwMeshView *self)
{
    const CwView *view = CW_VIEW_OF(self);
    if (view->selected.kind != CW_PICK_CELL || self->picture.raster.scene != self->shown ||
        self->shown->isolated >= 0)
        return;
    const CwProjection projection = projection_of(self);
    const CwVec centre = self->scene->mesh->cell_centre[view->selected.index];
    const CwBox sight = {0, 0, self->picture.raster.width, self->picture.raster.height};
    const gboolean is_under_pointer =
        cw_pick_is(view->hovered, CW_PICK_CELL, view->selected.index) &&
        gtk_widget_has_focus(GTK_WIDGET(self->area));
    if (!is_under_pointer && !cw_box_contains(sight, cw_project(&projection, centre)))
        self->picture.camera.target = centre;
}

static gboolean read_move(const CwMeshView *self, GVariant *pair, CwPoint *by)
{
    g_variant_get(pair, "(dd)", &by->x, &by->y);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
    return self->scene != NULL && isfinite(by->x) && isfinite(by->y);
}

static void orbit(CwMeshView *self, GVariant *degrees)
{
    CwPoint by;
    if (read_move(self, degrees, &by) && !self->scene->is_flat)
        cw_camera_orbit(&self->picture.camera, by.x * G_PI / 180, by.y * G_PI / 180);
}

static void pan(CwMeshView *self, GVariant *pixels)
{
    CwPoint by;
    if (read_move(self, pixels, &by))
        cw_mesh_view_drag(GTK_WIDGET(self), by, FALSE);
}

/* Unlike accelerators, these leave a key to the focused widget if that has a use for it. */
static void add_keys(CwMeshView *self)
{
    static const char *const keys[][2] = {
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
    GtkShortcutController *controller = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());
    gtk_shortcut_controller_set_scope(controller, GTK_SHORTCUT_SCOPE_GLOBAL);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *name = NULL;
        g_autoptr(GVariant) target = NULL;
        g_action_parse_detailed_name(keys[i][1], &name, &target, NULL);
        GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i][0]),
                                                 gtk_named_action_new(name));
        gtk_shortcut_set_arguments(shortcut, target);
        gtk_shortcut_controller_add_shortcut(controller, shortcut);
    }
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(controller));
}

void cw_mesh_view_add_actions(CwPanel *panel, GActionMap *window)
{
    cw_add_action(window, "orbit", "(dd)", G_CALLBACK(orbit), panel);
    cw_add_action(window, "pan", "(dd)", G_CALLBACK(pan), panel);
    add_keys(CW_MESH_VIEW(panel));
}
