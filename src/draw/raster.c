#include "draw/raster.h"

typedef struct {
    CwRaster *raster;
    const CwPoint *corners; /* of the tile in hand */
    int n_corners;
    float *depth; /* per pixel; NULL for a flat scene */
    double *crossings;
} Scan;

/* The first pixel whose centre is at or after @position. */
static int first_pixel(double position, int size)
{
    return position <= 0.5 ? 0 : position >= size ? size : (int)(position + 0.499999);
}

/* Where the outline crosses the level @y, from left to right. */
static int find_crossings(const Scan *scan, double y)
{
    int n = 0;
    CwPoint a = scan->corners[scan->n_corners - 1];
    for (int i = 0; i < scan->n_corners; i++) {
        const CwPoint b = scan->corners[i];
        if ((a.y <= y) != (b.y <= y)) {
            /* From the upper end, so that both tiles on an edge get the same number. */
            const CwPoint top = a.y < b.y ? a : b;
            const double x = top.x + (y - top.y) * (b.x - a.x) / (b.y - a.y);
            int k = n++;
            for (; k > 0 && scan->crossings[k - 1] > x; k--)
                scan->crossings[k] = scan->crossings[k - 1];
            scan->crossings[k] = x;
        }
        a = b;
    }
    return n;
}

/* The depth of a tile's plane, in pixels, is at_origin + per_x x + per_y y. */
typedef struct {
    double at_origin, per_x, per_y;
} Plane;

static Plane plane_of(const CwRaster *raster, int face)
{
    const CwProjection *projection = &raster->projection;
    const CwMesh *mesh = raster->scene->mesh;
    const CwVec area = mesh->face_area[face];
    const double facing = cw_vec_dot(area, projection->axes.toward);
    const CwPoint centre = cw_project(projection, mesh->face_centre[face]);
    Plane plane = {.per_x = CLAMP(-cw_vec_dot(area, projection->axes.right) / facing, -50, 50),
                   .per_y = CLAMP(cw_vec_dot(area, projection->axes.up) / facing, -50, 50)};
    plane.at_origin = projection->scale * cw_project_depth(projection, mesh->face_centre[face]) -
                      plane.per_x * centre.x - plane.per_y * centre.y;
    return plane;
}

static void fill_span(const Scan *scan, int tile, const Plane *plane, int y, const double span[2])
{
    CwRaster *raster = scan->raster;
    const int end = first_pixel(span[1], raster->width);
    for (int x = first_pixel(span[0], raster->width); x < end; x++) {
        const int pixel = y * raster->width + x;
        if (scan->depth != NULL) {
            const float depth =
                (float)(plane->at_origin + plane->per_x * (x + 0.5) + plane->per_y * (y + 0.5));
            if (raster->tile[pixel] >= 0 && depth <= scan->depth[pixel])
                continue;
            scan->depth[pixel] = depth;
        }
        raster->tile[pixel] = tile;
    }
}

static void fill_tile(const Scan *scan, int tile)
{
    CwRaster *raster = scan->raster;
    CwPoint low = scan->corners[0];
    CwPoint high = low;
    for (int i = 1; i < scan->n_corners; i++) {
        const CwPoint corner = scan->corners[i];
        low = (CwPoint){MIN(low.x, corner.x), MIN(low.y, corner.y)};
        high = (CwPoint){MAX(high.x, corner.x), MAX(high.y, corner.y)};
    }
    if (high.x < 0 || high.y < 0 || low.x > raster->width || low.y > raster->height)
        return;
    g_array_append_val(raster->visible, tile);
    const Plane plane =
        scan->depth != NULL ? plane_of(raster, raster->scene->tiles[tile].face) : (Plane){0};
    const int end = first_pixel(high.y, raster->height);
    for (int y = first_pixel(low.y, raster->height); y < end; y++) {
        const int n = find_crossings(scan, y + 0.5);
        for (int k = 0; k + 1 < n; k += 2)
            fill_span(scan, tile, &plane, y, scan->crossings + k);
    }
}

static void fill_all(CwRaster *raster)
{
    const CwScene *scene = raster->scene;
    const CwMesh *mesh = scene->mesh;
    int most_corners = 0;
    for (int tile = 0; tile < scene->n_tiles; tile++)
        most_corners = MAX(most_corners, cw_mesh_face_points(mesh, scene->tiles[tile].face).n);
    g_autofree CwPoint *corners = cw_new(CwPoint, most_corners);
    g_autofree double *crossings = cw_new(double, most_corners);
    g_autofree float *depth = scene->is_flat ? NULL : cw_new(float, raster->width * raster->height);
    for (int tile = 0; tile < scene->n_tiles; tile++) {
        if (!cw_tile_faces_viewer(scene, &raster->projection, scene->tiles[tile]))
            continue;
        const CwLabels points = cw_mesh_face_points(mesh, scene->tiles[tile].face);
        for (int i = 0; i < points.n; i++)
            corners[i] = cw_project(&raster->projection, mesh->points[points.at[i]]);
        fill_tile(&(Scan){raster, corners, points.n, depth, crossings}, tile);
    }
}

static gboolean same_view(const CwProjection *a, const CwProjection *b)
{
    return a->scale == b->scale && cw_point_distance(a->centre, b->centre) == 0 &&
           cw_vec_distance(a->target, b->target) == 0 &&
           cw_vec_distance(a->axes.right, b->axes.right) == 0 &&
           cw_vec_distance(a->axes.up, b->axes.up) == 0;
}

void cw_raster_update(CwRaster *raster, const CwScene *scene, const CwProjection *projection,
                      int width, int height)
{
    if (raster->scene == scene && raster->width == width && raster->height == height &&
        same_view(&raster->projection, projection))
        return;
    cw_raster_clear(raster);
    *raster = (CwRaster){cw_scene_ref(scene),
                         *projection,
                         width,
                         height,
                         cw_new(int, width *height),
                         g_array_new(FALSE, FALSE, sizeof(int))};
    for (int pixel = 0; pixel < width * height; pixel++)
        raster->tile[pixel] = -1;
    fill_all(raster);
}

void cw_raster_clear(CwRaster *raster)
{
    g_clear_pointer(&raster->scene, cw_scene_unref);
    g_clear_pointer(&raster->tile, g_free);
    g_clear_pointer(&raster->visible, g_array_unref);
}

int cw_raster_tile_at(const CwRaster *raster, CwPoint point)
{
    if (!cw_box_contains((CwBox){0, 0, raster->width, raster->height}, point))
        return -1;
    return raster->tile[(int)point.y * raster->width + (int)point.x];
}
