#include "draw/mesh-layers.h"

#include "mesh/around.h"

static void trace_cell(const CwMeshPicture *picture, cairo_t *cr, int cell)
{
    const CwScene *scene = picture->scene;
    const CwLabels faces = scene->is_flat ? (CwLabels){&scene->tiles[cell].face, 1}
                                          : cw_mesh_cell_faces(scene->mesh, cell);
    for (int i = 0; i < faces.n; i++)
        cw_trace_face(cr, &picture->raster.projection, scene->mesh, faces.at[i]);
}

static void trace_patch(const CwMeshPicture *picture, cairo_t *cr, int index)
{
    const CwScene *scene = picture->scene;
    const CwPatch *patch = &scene->mesh->patches[index];
    for (int face = patch->start; face < patch->start + MIN(patch->size, CW_MOST_VECTOR_TILES);
         face++)
        if (cw_tile_faces_viewer(scene, &picture->raster.projection,
                                 (CwTile){face, scene->mesh->owner[face]}))
            cw_trace_face(cr, &picture->raster.projection, scene->mesh, face);
}

/* A ring around what is too small to be seen. */
static void trace_ring(const CwMeshPicture *picture, cairo_t *cr, CwVec centre)
{
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;
    cairo_path_extents(cr, &left, &top, &right, &bottom);
    if (MAX(right - left, bottom - top) > 0.5 * picture->em)
        return;
    const CwPoint at = cw_project(&picture->raster.projection, centre);
    cairo_new_path(cr);
    cairo_arc(cr, at.x, at.y, 0.6 * picture->em, 0, 2 * G_PI);
}

static void paint_face_cells(const CwMeshPicture *picture, CwCanvas *canvas, int face)
{
    const CwMesh *mesh = picture->scene->mesh;
    const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    trace_cell(picture, canvas->cr, mesh->owner[face]);
    cw_canvas_stroke_rimmed(canvas, 0.12 * picture->em, canvas->theme->owner);
    if (other >= 0) {
        trace_cell(picture, canvas->cr, other);
        cw_canvas_stroke_rimmed(canvas, 0.12 * picture->em, canvas->theme->neighbour);
    }
}

static void trace_point(const CwMeshPicture *picture, CwCanvas *canvas, int point,
                        gboolean with_cells)
{
    const CwMesh *mesh = picture->scene->mesh;
    g_autoptr(GArray) cells = with_cells ? cw_mesh_point_cells(mesh, point) : NULL;
    for (guint i = 0; cells != NULL && i < cells->len; i++)
        trace_cell(picture, canvas->cr, g_array_index(cells, int, i));
    cw_canvas_stroke_rimmed(canvas, 0.08 * picture->em, canvas->theme->selected);
    const CwPoint at = cw_project(&picture->raster.projection, mesh->points[point]);
    cairo_arc(canvas->cr, at.x, at.y, 0.2 * picture->em, 0, 2 * G_PI);
}

static void paint_pick(const CwMeshPicture *picture, CwCanvas *canvas, CwPick pick, CwColour colour)
{
    const CwMesh *mesh = picture->scene->mesh;
    double width = (picture->scene->is_flat ? 0.22 : 0.14) * picture->em;
    switch (pick.kind) {
    case CW_PICK_NOTHING:
        return;
    case CW_PICK_CELL:
        trace_cell(picture, canvas->cr, pick.index);
        trace_ring(picture, canvas->cr, mesh->cell_centre[pick.index]);
        break;
    case CW_PICK_FACE:
        paint_face_cells(picture, canvas, pick.index);
        cw_trace_face(canvas->cr, &picture->raster.projection, mesh, pick.index);
        trace_ring(picture, canvas->cr, mesh->face_centre[pick.index]);
        width *= 1.4;
        break;
    case CW_PICK_POINT:
        trace_point(picture, canvas, pick.index,
                    cw_pick_is(picture->selected, CW_PICK_POINT, pick.index));
        width = 0.4 * picture->em;
        break;
    case CW_PICK_PATCH:
        trace_patch(picture, canvas->cr, pick.index);
        break;
    }
    cw_canvas_stroke_rimmed(canvas, width, colour);
}

/* The part of the canvas that the whole mesh fits into. */
static CwBox frame_of(const CwMeshPicture *picture, const CwCanvas *canvas)
{
    const double margin = canvas->theme->em * (picture->show & CW_SHOW_LEGEND ? 2.5 : 0.6);
    const double top = cw_profile_height(picture, canvas);
    const double bottom = canvas->height - cw_legend_height(picture, canvas->theme);
    return cw_box_grown((CwBox){0, top, canvas->width, bottom - top}, -margin);
}

void cw_mesh_picture_paint(CwMeshPicture *picture, CwCanvas *canvas)
{
    picture->frame = frame_of(picture, canvas);
    const CwProjection projection =
        cw_projection_new(picture->scene, &picture->camera, picture->frame);
    const double height = MAX(canvas->height - cw_legend_height(picture, canvas->theme), 1);
    cw_raster_update(&picture->raster, picture->scene, &projection, (int)ceil(canvas->width),
                     (int)ceil(height));
    picture->em = canvas->theme->em;

    cairo_save(canvas->cr);
    cairo_rectangle(canvas->cr, 0, 0, canvas->width, height);
    cairo_clip(canvas->cr);
    cw_canvas_take(canvas, (CwBox){0, height, canvas->width, canvas->height});
    if (!cw_paint_smooth(picture, canvas))
        cw_paint_tiles(picture, canvas);
    cw_paint_profile(picture, canvas);
    cw_paint_patch_lines(picture, canvas);
    cw_paint_regions(picture, canvas);
    paint_pick(picture, canvas, picture->selected, canvas->theme->selected);
    if (!cw_pick_is(picture->hovered, picture->selected.kind, picture->selected.index))
        paint_pick(picture, canvas, picture->hovered, canvas->theme->hovered);
    cw_paint_patch_labels(picture, canvas);
    cw_paint_labels(picture, canvas);
    cw_paint_isotherms(picture, canvas);
    cw_paint_flux_arrows(picture, canvas);
    cairo_restore(canvas->cr);
    cw_paint_legend(picture, canvas);
}

double cw_mesh_picture_distance_to_edge(const CwMeshPicture *picture, int face, CwPoint point)
{
    CwPoint ends[2];
    cw_project_edge(&picture->raster.projection, picture->scene->mesh, face, ends);
    const CwPoint along = {ends[1].x - ends[0].x, ends[1].y - ends[0].y};
    const double share = ((point.x - ends[0].x) * along.x + (point.y - ends[0].y) * along.y) /
                         (along.x * along.x + along.y * along.y);
    /* A face's number is a larger target than its line. */
    const double to_middle = cw_point_distance(point, cw_point_along(ends[0], along, 0.5));
    const double to_line =
        cw_point_distance(point, cw_point_along(ends[0], along, CLAMP(share, 0, 1)));
    return picture->show & CW_SHOW_FACE_NUMBERS ? MIN(to_line, 0.55 * to_middle) : to_line;
}

/* The tile under @point, or else one just beside it. */
static int find_tile_near(const CwMeshPicture *picture, CwPoint point)
{
    static const CwPoint offsets[] = {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    int tile = -1;
    for (gsize i = 0; i < G_N_ELEMENTS(offsets) && tile < 0; i++)
        tile = cw_raster_tile_at(&picture->raster,
                                 cw_point_along(point, offsets[i], 0.6 * picture->em));
    return tile;
}

/* The tile's corner that is under @point, or -1. */
static int find_corner(const CwMeshPicture *picture, CwTile tile, CwPoint point)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwLabels corners = cw_mesh_face_points(mesh, tile.face);
    const double room = cw_tile_room(picture, tile);
    const double reach =
        MIN((picture->show & CW_SHOW_POINT_NUMBERS ? 0.7 : 0.45) * picture->em, 0.2 * room);
    for (int i = 0; room > 1.5 * picture->em && i < corners.n; i++)
        if (cw_point_distance(point, cw_project(&picture->raster.projection,
                                                mesh->points[corners.at[i]])) < reach)
            return corners.at[i];
    return -1;
}

CwPick cw_mesh_picture_pick(const CwMeshPicture *picture, CwPoint point)
{
    const CwScene *scene = picture->scene;
    if (picture->raster.scene != scene || scene == NULL)
        return CW_NO_PICK;
    for (guint p = 0; p < picture->patch_boxes->len; p++)
        if (cw_box_contains(g_array_index(picture->patch_boxes, CwBox, p), point))
            return (CwPick){CW_PICK_PATCH, (int)p};
    const int index = find_tile_near(picture, point);
    const gboolean is_inside = cw_raster_tile_at(&picture->raster, point) >= 0;
    if (index < 0 || (!is_inside && !scene->is_flat))
        return CW_NO_PICK;

    const CwTile tile = scene->tiles[index];
    if (find_corner(picture, tile, point) >= 0)
        return (CwPick){CW_PICK_POINT, find_corner(picture, tile, point)};
    const CwLabels faces = cw_mesh_cell_faces(scene->mesh, tile.cell);
    const double room = cw_tile_room(picture, tile);
    double reach = !is_inside           ? picture->em
                   : room < picture->em ? 0
                                        : MIN(0.4 * picture->em, 0.14 * room);
    CwPick pick = is_inside ? (CwPick){CW_PICK_CELL, tile.cell} : CW_NO_PICK;
    for (int i = 0; scene->is_flat && i < faces.n; i++) {
        const double distance = cw_scene_is_edge(scene, faces.at[i])
                                    ? cw_mesh_picture_distance_to_edge(picture, faces.at[i], point)
                                    : HUGE_VAL;
        if (distance < reach) {
            reach = distance;
            pick = (CwPick){CW_PICK_FACE, faces.at[i]};
        }
    }
    return pick;
}

void cw_mesh_picture_clear(CwMeshPicture *picture)
{
    cw_raster_clear(&picture->raster);
    g_clear_pointer(&picture->patch_boxes, g_array_unref);
}
