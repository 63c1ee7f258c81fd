#include "draw/mesh/sketch.h"

#include "case/measure/snap.h"
#include "draw/typeset.h"

static const CwChoice tools[] = {
    {.name = "none", .title = N_("Select"), .explanation = N_("Click a cell or a face.")},
    {.name = "faces",
     .title = N_("Make the Patch"),
     .explanation = N_("Click boundary faces, or drag a frame around them.")},
    {.name = "box",
     .title = N_("Draw a Box"),
     .explanation = N_("Drag from one corner of the box to the other.")},
    {.name = "circle",
     .title = N_("Draw a Circle"),
     .explanation = N_("Drag from the circle's centre to its rim.")},
    {.name = "line",
     .title = N_("Draw a Line"),
     .explanation = N_("Drag from one end of the line to the other.")},
    {.name = "point",
     .title = N_("Pick a Point"),
     .explanation = N_("Click where you want T. Walls and corners draw the point to them.")},
    {.name = "paint",
     .title = N_("Make the Region"),
     .explanation = N_("Paint cells. Start on a painted one to erase.")},
};

static const CwChoice *row(int index)
{
    return (gsize)index < G_N_ELEMENTS(tools) ? &tools[index] : NULL;
}

const CwFamily cw_tools = {.what = N_("tool"), .row = row};

CwSketch cw_sketch_new(CwTool tool)
{
    return (CwSketch){.tool = tool, .marked = g_hash_table_new(NULL, NULL)};
}

void cw_sketch_clear(CwSketch *sketch)
{
    g_clear_pointer(&sketch->marked, g_hash_table_unref);
}

static gboolean is_marked(const CwSketch *sketch, int item)
{
    return g_hash_table_contains(sketch->marked, GINT_TO_POINTER(item));
}

static void mark(CwSketch *sketch, int item, gboolean is_wanted)
{
    if (is_wanted)
        g_hash_table_add(sketch->marked, GINT_TO_POINTER(item));
    else
        g_hash_table_remove(sketch->marked, GINT_TO_POINTER(item));
}

static int main_axis(CwVec v)
{
    return fabs(v.x) > MAX(fabs(v.y), fabs(v.z)) ? 0 : fabs(v.y) > fabs(v.z) ? 1 : 2;
}

static CwVec round_to(CwVec point, double step)
{
    return (CwVec){step * round(point.x / step), step * round(point.y / step),
                   step * round(point.z / step)};
}

/* Where the line of sight meets the plane across the sketch's axis through @anchor. It is rounded
 * to about a pixel, so that the numbers in the file are short. */
static CwVec locate(const CwSketch *sketch, const CwProjection *projection, CwPoint at,
                    CwVec anchor)
{
    const CwVec near = cw_unproject(projection, at);
    const double way = cw_vec_component(cw_vec_sub(anchor, near), sketch->axis) /
                       cw_vec_component(projection->axes.toward, sketch->axis);
    const CwVec point = cw_vec_add_scaled(near, isfinite(way) ? way : 0, projection->axes.toward);
    return round_to(point, cw_round_step(2 / projection->scale));
}

/* In 3D a line runs between the cells under its ends, and not along the surface. */
static void enter_solid(const CwMeshPicture *picture, CwPoint at, CwVec *end)
{
    const int tile = cw_raster_tile_at(&picture->raster, at);
    if (tile >= 0 && !picture->scene->is_flat)
        *end = picture->scene->mesh->cell_centre[picture->scene->tiles[tile].cell];
}

static void brush(CwSketch *sketch, const CwMeshPicture *picture, CwPoint at)
{
    const int radius = (int)(0.25 * picture->em);
    for (int y = -radius; y <= radius; y++)
        for (int x = -radius; x <= radius; x++) {
            const int tile = cw_raster_tile_at(&picture->raster, (CwPoint){at.x + x, at.y + y});
            const int cell = tile >= 0 ? picture->scene->tiles[tile].cell : -1;
            /* Beside its tip, the brush takes only cells that are smaller than itself. */
            if (cell >= 0 &&
                ((x == 0 && y == 0) ||
                 cw_point_distance(
                     at, cw_picture_project(picture, picture->scene->mesh->cell_centre[cell])) <=
                     radius))
                mark(sketch, cell, !sketch->erases);
        }
}

void cw_sketch_press(CwSketch *sketch, const CwMeshPicture *picture, CwPoint at)
{
    const CwScene *scene = picture->scene;
    const int index = cw_raster_tile_at(&picture->raster, at);
    const int face = index >= 0 && !scene->is_flat ? scene->tiles[index].face : -1;
    sketch->is_drawing = TRUE;
    sketch->erases = index >= 0 && is_marked(sketch, scene->tiles[index].cell);
    sketch->start = sketch->end = at;
    sketch->axis = main_axis(face >= 0 ? scene->mesh->face_area[face]
                                       : picture->raster.projection.axes.toward);
    sketch->from = locate(sketch, &picture->raster.projection, at,
                          face >= 0 ? scene->mesh->face_centre[face] : scene->middle);
    cw_sketch_move(sketch, picture, at);
}

void cw_sketch_move(CwSketch *sketch, const CwMeshPicture *picture, CwPoint at)
{
    const CwPoint way = {at.x - sketch->end.x, at.y - sketch->end.y};
    const int n_steps = (int)hypot(way.x, way.y) + 1;
    for (int i = 1; sketch->tool == CW_TOOL_PAINT && i <= n_steps; i++)
        brush(sketch, picture, cw_point_along(sketch->end, way, (double)i / n_steps));
    sketch->end = at;
    sketch->to = locate(sketch, &picture->raster.projection, at, sketch->from);
    if (sketch->tool == CW_TOOL_LINE) {
        enter_solid(picture, sketch->start, &sketch->from);
        enter_solid(picture, at, &sketch->to);
    }
}

static gboolean can_move(const CwMesh *mesh, int face)
{
    const CwPatchKind kind = face >= mesh->n_internal
                                 ? mesh->patches[cw_mesh_patch_of(mesh, face)].kind
                                 : CW_PATCH_EMPTY;
    return kind == CW_PATCH_PLAIN || kind == CW_PATCH_SYMMETRY;
}

static void mark_framed_faces(CwSketch *sketch, const CwMeshPicture *picture)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwBox frame = {MIN(sketch->start.x, sketch->end.x), MIN(sketch->start.y, sketch->end.y),
                         fabs(sketch->end.x - sketch->start.x),
                         fabs(sketch->end.y - sketch->start.y)};
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const CwPoint centre = cw_picture_project(picture, mesh->face_centre[face]);
        /* The margin lets a stroke along a wall count as a frame around it. */
        if (cw_box_contains(cw_box_grown(frame, 0.4 * picture->em), centre) &&
            can_move(mesh, face) && cw_mesh_picture_shows_face(picture, face))
            mark(sketch, face, TRUE);
    }
}

static int find_face_near(const CwMeshPicture *picture, CwPoint at)
{
    const CwMesh *mesh = picture->scene->mesh;
    const int tile = cw_raster_tile_at(&picture->raster, at);
    if (!picture->scene->is_flat)
        return tile >= 0 ? picture->scene->tiles[tile].face : -1;
    int best = -1;
    double nearest = picture->em;
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const double distance = cw_mesh_picture_distance_to_edge(picture, face, at);
        if (distance < nearest && can_move(mesh, face)) {
            nearest = distance;
            best = face;
        }
    }
    return best;
}

static void toggle_faces_at(CwSketch *sketch, const CwMeshPicture *picture, CwPoint at)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwPick pick = cw_mesh_picture_pick(picture, at);
    const int near = find_face_near(picture, at);
    /* A patch's name stands for all its faces, but not where a click is close to one edge. */
    const gboolean is_patch = pick.kind == CW_PICK_PATCH && (near < 0 || !picture->scene->is_flat);
    const int first = is_patch ? mesh->patches[pick.index].start : near;
    const gboolean is_wanted = !is_marked(sketch, first);
    for (int i = 0; can_move(mesh, first) && i < (is_patch ? mesh->patches[pick.index].size : 1);
         i++)
        mark(sketch, first + i, is_wanted);
}

/* Where a line from @start along @way meets the plane of a tile. */
static CwVec meet_tile(const CwScene *scene, CwTile tile, CwVec start, CwVec way)
{
    const CwVec normal = cw_tile_normal(scene, tile);
    const double height = cw_vec_dot(cw_vec_sub(cw_tile_centre(scene, tile), start), normal);
    return cw_vec_add_scaled(start, height / cw_vec_dot(way, normal), way);
}

/* At round numbers. In 3D it lies on what is seen: a wall, or the cut. */
static CwVec find_point(const CwSketch *sketch, const CwMeshPicture *picture)
{
    const CwScene *scene = picture->scene;
    const CwProjection *projection = &picture->raster.projection;
    const int index = cw_raster_tile_at(&picture->raster, sketch->start);
    const double step = cw_round_step(6 / projection->scale);
    CwVec point = round_to(sketch->from, step);
    if (index >= 0 && !scene->is_flat) {
        const CwTile tile = scene->tiles[index];
        const CwVec seen = meet_tile(scene, tile, cw_unproject(projection, sketch->start),
                                     projection->axes.toward);
        point = meet_tile(scene, tile, round_to(seen, step), cw_tile_normal(scene, tile));
    }
    return cw_snap_to_walls(picture->document, point, 0.6 * picture->em / projection->scale);
}

void cw_sketch_release(CwSketch *sketch, const CwMeshPicture *picture)
{
    const gboolean is_click = cw_point_distance(sketch->start, sketch->end) < 4;
    sketch->is_drawing = FALSE;
    if (is_click)
        sketch->to = sketch->from;
    if (sketch->tool == CW_TOOL_POINT)
        sketch->from = find_point(sketch, picture);
    else if (sketch->tool == CW_TOOL_FACES && is_click)
        toggle_faces_at(sketch, picture, sketch->start);
    else if (sketch->tool == CW_TOOL_FACES)
        mark_framed_faces(sketch, picture);
}

void cw_sketch_add_cell(CwSketch *sketch, const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    if (sketch->tool == CW_TOOL_PAINT)
        mark(sketch, cell, TRUE);
    for (int i = 0; sketch->tool == CW_TOOL_FACES && i < faces.n; i++)
        if (can_move(mesh, faces.at[i]))
            mark(sketch, faces.at[i], TRUE);
}

static int compare(gconstpointer a, gconstpointer b)
{
    return *(const int *)a - *(const int *)b;
}

GArray *cw_sketch_list_marked(const CwSketch *sketch)
{
    GArray *items = g_array_new(FALSE, FALSE, sizeof(int));
    GHashTableIter iterator;
    gpointer key = NULL;
    g_hash_table_iter_init(&iterator, sketch->marked);
    while (g_hash_table_iter_next(&iterator, &key, NULL))
        g_array_append_vals(items, &(int){GPOINTER_TO_INT(key)}, 1);
    g_array_sort(items, compare);
    return items;
}
