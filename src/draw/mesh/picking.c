/* What lies under the pointer. */
#include "draw/mesh/layers.h"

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
    const double room = cw_tile_room(picture, tile);
    const double tolerance =
        MIN((picture->show & CW_SHOW_POINT_NUMBERS ? 0.7 : 0.45) * picture->em, 0.2 * room);
    for (int i = 0; room > 1.5 * picture->em && i < cw_tile_count_corners(picture->scene, tile);
         i++) {
        const CwCorner corner = cw_tile_corner(picture->scene, tile, i);
        if (corner.from == corner.to &&
            cw_point_distance(point, cw_picture_project(picture, corner.at)) < tolerance)
            return corner.from;
    }
    return -1;
}

CwPick cw_mesh_picture_pick(const CwMeshPicture *picture, CwPoint point)
{
    const CwScene *scene = picture->scene;
    if (picture->raster.scene != scene || scene == NULL || !cw_box_contains(picture->sight, point))
        return CW_NO_PICK;
    for (guint p = 0; picture->patch_boxes != NULL && p < picture->patch_boxes->len; p++)
        if (cw_box_contains(g_array_index(picture->patch_boxes, CwBox, p), point))
            return (CwPick){CW_PICK_PATCH, (int)p};
    const int index = find_tile_near(picture, point);
    const gboolean is_inside = cw_raster_tile_at(&picture->raster, point) >= 0;
    if (index < 0 || (!is_inside && !scene->is_flat))
        return CW_NO_PICK;

    const CwTile tile = scene->tiles[index];
    if (scene->isolated >= 0)
        return tile.piece > 0 ? (CwPick){CW_PICK_CELL, tile.cell}
                              : (CwPick){CW_PICK_FACE, tile.face};
    if (find_corner(picture, tile, point) >= 0)
        return (CwPick){CW_PICK_POINT, find_corner(picture, tile, point)};
    const CwLabels faces = cw_mesh_cell_faces(scene->mesh, tile.cell);
    const double room = cw_tile_room(picture, tile);
    double tolerance = !is_inside           ? picture->em
                       : room < picture->em ? 0
                                            : MIN(0.4 * picture->em, 0.14 * room);
    CwPick pick = is_inside ? (CwPick){CW_PICK_CELL, tile.cell} : CW_NO_PICK;
    for (int i = 0; scene->is_flat && i < faces.n; i++) {
        const double distance = cw_scene_is_edge(scene, faces.at[i])
                                    ? cw_mesh_picture_distance_to_edge(picture, faces.at[i], point)
                                    : HUGE_VAL;
        if (distance < tolerance) {
            tolerance = distance;
            pick = (CwPick){CW_PICK_FACE, faces.at[i]};
        }
    }
    return pick;
}
