#include "draw/scene/atlas.h"
#include "draw/scene/parts.h"
#include "mesh/around.h"

gboolean cw_scene_is_edge(const CwScene *scene, int face)
{
    return !cw_face_is_front_or_back(scene->mesh, face);
}

/* The direction in which a mesh is one cell thick. */
static CwVec find_thin_direction(const CwMesh *mesh)
{
    if (mesh->is_empty_axis[0] + mesh->is_empty_axis[1] + mesh->is_empty_axis[2] == 2) {
        /* Two empty axes: a rod, or else a plate that stands at an angle. */
        const int axis = mesh->is_empty_axis[2] ? 2 : 1;
        const CwLabels faces = cw_mesh_cell_faces(mesh, 0);
        for (int i = 0; i < faces.n; i++)
            if (cw_mesh_face_is_empty(mesh, faces.at[i]) &&
                fabs(cw_vec_component(cw_vec_unit(mesh->face_area[faces.at[i]]), axis)) > 0.999)
                return cw_vec_axis(axis);
    }
    CwVec sum = {0};
    for (int pass = 0; pass < 2 && cw_vec_length(sum) == 0; pass++) {
        for (int p = 0; p < mesh->n_patches; p++) {
            const CwPatch *patch = &mesh->patches[p];
            if (patch->size == 0 || patch->kind != (pass == 0 ? CW_PATCH_WEDGE : CW_PATCH_EMPTY))
                continue;
            const CwVec normal = cw_vec_unit(mesh->face_area[patch->start]);
            sum = cw_vec_add_scaled(sum, cw_vec_dot(sum, normal) < 0 ? -1 : 1, normal);
        }
    }
    return cw_vec_unit(sum);
}

/* As near to x rightwards and y, or else z, upwards as the plane allows. */
static CwAxes face_plane(const CwMesh *mesh, CwVec normal)
{
    int across = fabs(normal.x) > 0.7 ? 1 : 0;
    if (mesh->n_dimensions == 1)
        for (int axis = 2; axis >= 0; axis--)
            if (!mesh->is_empty_axis[axis] && fabs(cw_vec_component(normal, axis)) < 0.7)
                across = axis;
    const CwVec axis = cw_vec_axis(across);
    CwAxes axes = {.right =
                       cw_vec_unit(cw_vec_add_scaled(axis, -cw_vec_dot(axis, normal), normal))};
    axes.up = cw_vec_cross(normal, axes.right);
    if (axes.up.x + axes.up.y + axes.up.z < 0)
        axes.up = cw_vec_scale(axes.up, -1);
    axes.toward = cw_vec_cross(axes.right, axes.up);
    return axes;
}

static gboolean tile_flat(CwScene *scene)
{
    const CwMesh *mesh = scene->mesh;
    const CwVec thin = find_thin_direction(mesh);
    if (cw_vec_length(thin) == 0)
        return FALSE;
    scene->home = face_plane(mesh, thin);
    g_autofree CwTile *tiles = cw_new(CwTile, mesh->n_cells);
    int n_tiled = 0;
    for (int face = mesh->n_internal; face < mesh->n_faces; face++)
        if (cw_vec_dot(cw_vec_unit(mesh->face_area[face]), scene->home.toward) > 0.9 &&
            cw_face_is_front_or_back(mesh, face))
            tiles[mesh->owner[face]] = (CwTile){face, mesh->owner[face] + 1, 0};
    /* Until here the cells count from 1, so that 0 marks one without a tile. */
    while (n_tiled < mesh->n_cells && tiles[n_tiled].cell-- > 0)
        n_tiled++;
    if (n_tiled < mesh->n_cells)
        return FALSE;
    scene->n_tiles = n_tiled;
    scene->tiles = g_steal_pointer(&tiles);
    return TRUE;
}

static void tile_surface(CwScene *scene)
{
    const CwMesh *mesh = scene->mesh;
    CwCamera camera = {.axes = {cw_vec_axis(0), cw_vec_axis(1), cw_vec_axis(2)}};
    cw_camera_orbit(&camera, -0.6, 0);
    cw_camera_orbit(&camera, 0, 0.45);
    scene->home = camera.axes;
    scene->tiles = cw_new(CwTile, mesh->n_faces - mesh->n_internal);
    for (int face = mesh->n_internal; face < mesh->n_faces; face++)
        scene->tiles[scene->n_tiles++] = (CwTile){face, mesh->owner[face], 0};
    cw_scene_find_creases(scene);
    scene->radius = cw_new(float, mesh->n_cells);
    for (int cell = 0; cell < mesh->n_cells; cell++)
        scene->radius[cell] = (float)cw_cell_radius(mesh, cell);
}

static void measure_extent(CwScene *scene)
{
    const CwMesh *mesh = scene->mesh;
    const CwAxes *axes = &scene->home;
    CwVec low = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
    CwVec high = cw_vec_scale(low, -1);
    for (int i = 0; i < mesh->n_points; i++) {
        const CwVec point = mesh->points[i];
        const CwVec seen = {cw_vec_dot(point, axes->right), cw_vec_dot(point, axes->up),
                            cw_vec_dot(point, axes->toward)};
        low = cw_vec_min(low, seen);
        high = cw_vec_max(high, seen);
    }
    const CwVec middle = cw_vec_mix(low, high, 0.5);
    scene->middle = cw_vec_add_scaled(
        cw_vec_add_scaled(cw_vec_scale(axes->right, middle.x), middle.y, axes->up), middle.z,
        axes->toward);
    scene->width = high.x - low.x;
    scene->height = high.y - low.y;
}

/* Nothing varies across a rod, so a thick one is drawn a tenth as high as it is long. */
static void slim_rod(CwScene *scene)
{
    const CwMesh *mesh = scene->mesh;
    if (!scene->is_flat || mesh->n_dimensions != 1 || mesh->wedge_axis >= 0 ||
        scene->height < 0.35 * scene->width)
        return;
    scene->home.up = cw_vec_scale(scene->home.up, 0.1 * scene->width / scene->height);
    scene->height = 0.1 * scene->width;
}

CwScene *cw_scene_new(const CwMesh *mesh)
{
    CwScene *scene = cw_scene_new_empty(mesh);
    scene->is_flat = tile_flat(scene);
    if (!scene->is_flat)
        tile_surface(scene);
    measure_extent(scene);
    slim_rod(scene);
    scene->atlas = cw_atlas_new(scene);
    /* Left to the first pick, this would stall the window. */
    cw_mesh_list_cell_faces(mesh);
    return scene;
}

static void clear_scene(CwScene *scene)
{
    cw_mesh_unref(scene->mesh);
    g_free(scene->tiles);
    g_array_unref(scene->pieces);
    g_array_unref(scene->corners);
    g_array_unref(scene->creases);
    g_free(scene->radius);
    g_clear_pointer(&scene->atlas, cw_atlas_free);
}

CW_DEFINE_SHARED(CwScene, cw_scene, clear_scene)

CwCamera cw_camera_home(const CwScene *scene)
{
    return (CwCamera){scene->home, scene->middle, 1};
}

/* Turns @a towards @b, and @b along with it. */
static void turn(CwVec *a, CwVec *b, double angle)
{
    const CwVec turned = cw_vec_add_scaled(cw_vec_scale(*a, cos(angle)), sin(angle), *b);
    *b = cw_vec_add_scaled(cw_vec_scale(*b, cos(angle)), -sin(angle), *a);
    *a = turned;
}

void cw_camera_orbit(CwCamera *camera, double sideways, double upwards)
{
    turn(&camera->axes.right, &camera->axes.toward, sideways);
    turn(&camera->axes.toward, &camera->axes.up, upwards);
}

CwProjection cw_projection_new(const CwScene *scene, const CwCamera *camera, CwBox frame)
{
    const double fit =
        MIN(MAX(frame.width, 1) / scene->width, MAX(frame.height, 1) / scene->height);
    return (CwProjection){camera->axes,
                          camera->target,
                          {frame.x + frame.width / 2, frame.y + frame.height / 2},
                          fit * camera->zoom};
}

CwPoint cw_project_direction(const CwProjection *projection, CwVec direction)
{
    const CwVec unit = cw_vec_unit(direction);
    return (CwPoint){cw_vec_dot(unit, projection->axes.right),
                     -cw_vec_dot(unit, projection->axes.up)};
}

CwVec cw_unproject(const CwProjection *projection, CwPoint pixel)
{
    const CwVec level =
        cw_vec_add_scaled(projection->target, (pixel.x - projection->centre.x) / projection->scale,
                          projection->axes.right);
    return cw_vec_add_scaled(level,
                             (projection->centre.y - pixel.y) / projection->scale /
                                 cw_vec_dot(projection->axes.up, projection->axes.up),
                             projection->axes.up);
}

void cw_project_edge(const CwProjection *projection, const CwMesh *mesh, int face, CwPoint ends[2])
{
    const CwLabels corners = cw_mesh_face_points(mesh, face);
    const CwVec along = cw_vec_cross(mesh->face_area[face], projection->axes.toward);
    int first = corners.at[0];
    int last = corners.at[0];
    for (int i = 1; i < corners.n; i++) {
        const double position = cw_vec_dot(mesh->points[corners.at[i]], along);
        if (position < cw_vec_dot(mesh->points[first], along))
            first = corners.at[i];
        if (position > cw_vec_dot(mesh->points[last], along))
            last = corners.at[i];
    }
    ends[0] = cw_project(projection, mesh->points[first]);
    ends[1] = cw_project(projection, mesh->points[last]);
}

void cw_trace_face(cairo_t *cr, const CwProjection *projection, const CwMesh *mesh, int face)
{
    const CwLabels corners = cw_mesh_face_points(mesh, face);
    cairo_new_sub_path(cr);
    for (int i = 0; i < corners.n; i++) {
        const CwPoint point = cw_project(projection, mesh->points[corners.at[i]]);
        cairo_line_to(cr, point.x, point.y);
    }
    cairo_close_path(cr);
}

void cw_trace_tile(cairo_t *cr, const CwProjection *projection, const CwScene *scene, CwTile tile)
{
    cairo_new_sub_path(cr);
    for (int i = 0; i < cw_tile_count_corners(scene, tile); i++) {
        const CwPoint point = cw_project(projection, cw_tile_corner(scene, tile, i).at);
        cairo_line_to(cr, point.x, point.y);
    }
    cairo_close_path(cr);
}

gboolean cw_tile_faces_viewer(const CwScene *scene, const CwProjection *projection, CwTile tile)
{
    return scene->is_flat || cw_vec_dot(cw_tile_normal(scene, tile), projection->axes.toward) > 0;
}
