#include "app/views/mesh-camera.h"

/* As last painted, but with any move of the camera since. */
static CwProjection projection_of(const CwMeshCamera *self)
{
    const CwMeshPicture *picture = self->picture;
    return cw_projection_new(picture->scene, &picture->camera, picture->frame);
}

void cw_mesh_camera_drag(CwMeshCamera *self, CwPoint by, gboolean is_plain)
{
    const CwProjection projection = projection_of(self);
    if (is_plain && !self->whole->is_flat)
        cw_camera_orbit(&self->picture->camera, 0.01 * by.x, 0.01 * by.y);
    else
        self->picture->camera.target =
            cw_unproject(&projection, cw_point_along(projection.centre, by, -1));
}

/* From near by, the view should turn about the surface in sight, not a point far behind it. The
 * target's depth makes no difference to the picture. */
static void choose_pivot(CwMeshCamera *self, CwPoint about)
{
    CwCamera *camera = &self->picture->camera;
    const CwRaster *raster = &self->picture->raster;
    const int tile = raster->scene == self->shown ? cw_raster_tile_at(raster, about) : -1;
    const gboolean is_near = camera->zoom > 2 && self->shown->isolated < 0;
    if (self->shown->is_flat || (is_near && tile < 0))
        return;
    const CwVec pivot =
        is_near ? cw_tile_centre(self->shown, self->shown->tiles[tile]) : self->shown->middle;
    const double depth = cw_vec_dot(cw_vec_sub(pivot, camera->target), camera->axes.toward);
    camera->target = cw_vec_add_scaled(camera->target, depth, camera->axes.toward);
}

void cw_mesh_camera_zoom(CwMeshCamera *self, double factor, CwPoint about)
{
    CwCamera *camera = &self->picture->camera;
    const CwProjection projection = projection_of(self);
    const double zoomed = CLAMP(camera->zoom * factor, 0.25, 5000);
    camera->target =
        cw_vec_mix(cw_unproject(&projection, about), camera->target, camera->zoom / zoomed);
    camera->zoom = zoomed;
    choose_pivot(self, about);
}

CwPick cw_mesh_camera_find_neighbour(const CwMeshCamera *self, CwPick selected, CwPoint direction)
{
    const CwMesh *mesh = self->whole->mesh;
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
    return best;
}

void cw_mesh_camera_show_scene(CwMeshCamera *self, const CwScene *whole, const CwScene *scene)
{
    CwCamera *camera = &self->picture->camera;
    if (self->whole != whole) {
        g_clear_pointer(&self->whole, cw_scene_unref);
        g_clear_pointer(&self->shown, cw_scene_unref);
        self->whole = cw_scene_ref(whole);
        *camera = cw_camera_home(whole);
    }
    if (self->shown == scene)
        return;
    /* The view keeps its direction into and out of an isolated cell. */
    const gboolean was_isolated = self->shown != NULL && self->shown->isolated >= 0;
    if (!was_isolated)
        self->outside = *camera;
    if (scene->isolated >= 0)
        *camera = (CwCamera){camera->axes, scene->middle, was_isolated ? camera->zoom : 1};
    else
        *camera = (CwCamera){camera->axes, self->outside.target, self->outside.zoom};
    g_clear_pointer(&self->shown, cw_scene_unref);
    self->picture->scene = self->shown = cw_scene_ref(scene);
}

void cw_mesh_camera_follow_selection(CwMeshCamera *self, CwPick selected)
{
    if (selected.kind != CW_PICK_CELL || self->picture->raster.scene != self->shown ||
        self->shown->isolated >= 0)
        return;
    const CwProjection projection = projection_of(self);
    const CwVec centre = self->whole->mesh->cell_centre[selected.index];
    const CwBox sight = {0, 0, self->picture->raster.width, self->picture->raster.height};
    if (!cw_box_contains(sight, cw_project(&projection, centre)))
        self->picture->camera.target = centre;
}

void cw_mesh_camera_clear(CwMeshCamera *self)
{
    g_clear_pointer(&self->whole, cw_scene_unref);
    g_clear_pointer(&self->shown, cw_scene_unref);
}
