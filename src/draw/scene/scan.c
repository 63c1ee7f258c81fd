#include "draw/scene/scan.h"

typedef struct {
    CwRaster *raster;
    CwPoint *corners; /* of the tile in hand */
    int n_corners;
    double *crossings;
} Scan;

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

static Plane plane_of(const CwRaster *raster, CwTile tile)
{
    const CwProjection *projection = &raster->projection;
    const CwVec middle = cw_tile_centre(raster->scene, tile);
    const CwVec area = cw_tile_normal(raster->scene, tile);
    const double facing = cw_vec_dot(area, projection->axes.toward);
    const CwPoint centre = cw_project(projection, middle);
    Plane plane = {.per_x = CLAMP(-cw_vec_dot(area, projection->axes.right) / facing, -50, 50),
                   .per_y = CLAMP(cw_vec_dot(area, projection->axes.up) / facing, -50, 50)};
    plane.at_origin = projection->scale * cw_project_depth(projection, middle) -
                      plane.per_x * centre.x - plane.per_y * centre.y;
    return plane;
}

static void fill_span(const Scan *scan, int tile, const Plane *plane, int y, const double span[2])
{
    CwRaster *raster = scan->raster;
    const int end = cw_first_pixel(span[1], raster->width);
    for (int x = cw_first_pixel(span[0], raster->width); x < end; x++) {
        const int pixel = y * raster->width + x;
        if (raster->depth != NULL) {
            const float depth =
                (float)(plane->at_origin + plane->per_x * (x + 0.5) + plane->per_y * (y + 0.5));
            if (raster->tile[pixel] >= 0 && depth <= raster->depth[pixel])
                continue;
            raster->depth[pixel] = depth;
        }
        raster->tile[pixel] = tile;
    }
}

static void fill_tile(const Scan *scan, int tile)
{
    CwRaster *raster = scan->raster;
    CwPoint low = scan->corners[0];
    CwPoint high = low;
    for (int i = 1; i < scan->n_corners; i++)
        cw_enclose(scan->corners[i], &low, &high);
    if (high.x < 0 || high.y < 0 || low.x > raster->width || low.y > raster->height)
        return;
    g_array_append_val(raster->visible, tile);
    if (cw_first_pixel(low.x, raster->width) == cw_first_pixel(high.x, raster->width))
        return;
    const Plane plane =
        raster->depth != NULL ? plane_of(raster, raster->scene->tiles[tile]) : (Plane){0};
    const int end = cw_first_pixel(high.y, raster->height);
    for (int y = cw_first_pixel(low.y, raster->height); y < end; y++) {
        const int n = find_crossings(scan, y + 0.5);
        for (int k = 0; k + 1 < n; k += 2)
            fill_span(scan, tile, &plane, y, scan->crossings + k);
    }
}

void cw_scan_tiles(CwRaster *raster, const GArray *tiles)
{
    const CwScene *scene = raster->scene;
    Scan scan = {.raster = raster};
    int capacity = 0;
    for (int i = 0; i < (tiles != NULL ? (int)tiles->len : scene->n_tiles); i++) {
        const int index = tiles != NULL ? g_array_index(tiles, int, i) : i;
        const CwTile tile = scene->tiles[index];
        scan.n_corners = cw_tile_count_corners(scene, tile);
        if (scan.n_corners < 3 || !cw_tile_faces_viewer(scene, &raster->projection, tile))
            continue;
        if (scan.n_corners > capacity) {
            capacity = scan.n_corners;
            scan.corners = g_renew(CwPoint, scan.corners, (gsize)capacity);
            scan.crossings = g_renew(double, scan.crossings, (gsize)capacity);
        }
        for (int k = 0; k < scan.n_corners; k++)
            scan.corners[k] = cw_project(&raster->projection, cw_tile_corner(scene, tile, k).at);
        fill_tile(&scan, index);
    }
    g_free(scan.corners);
    g_free(scan.crossings);
}
