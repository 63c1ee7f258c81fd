#include "draw/scene/atlas.h"
#include "draw/scene/scan.h"

/* Up to here, scanning the tiles is as quick as copying from the atlas. */
enum { MOST_SCANNED_TILES = 20000 };

static void fill_all(CwRaster *raster)
{
    const CwAtlas *atlas = raster->scene->atlas;
    g_autoptr(GArray) tiles = atlas != NULL ? cw_atlas_list_tiles(atlas, raster) : NULL;
    if (tiles != NULL && tiles->len > MOST_SCANNED_TILES && cw_atlas_copy(atlas, raster)) {
        g_array_unref(raster->visible);
        raster->visible = g_steal_pointer(&tiles);
    } else {
        cw_scan_tiles(raster, tiles);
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
                         scene->is_flat ? NULL : cw_new(float, width *height),
                         g_array_new(FALSE, FALSE, sizeof(int))};
    for (int pixel = 0; pixel < width * height; pixel++)
        raster->tile[pixel] = -1;
    fill_all(raster);
}

void cw_raster_clear(CwRaster *raster)
{
    g_clear_pointer(&raster->scene, cw_scene_unref);
    g_clear_pointer(&raster->tile, g_free);
    g_clear_pointer(&raster->depth, g_free);
    g_clear_pointer(&raster->visible, g_array_unref);
}

int cw_raster_tile_at(const CwRaster *raster, CwPoint point)
{
    if (!cw_box_contains((CwBox){0, 0, raster->width, raster->height}, point))
        return -1;
    return raster->tile[(int)point.y * raster->width + (int)point.x];
}

gboolean cw_raster_shows(const CwRaster *raster, CwVec point)
{
    const CwPoint at = cw_project(&raster->projection, point);
    const double depth = raster->projection.scale * cw_project_depth(&raster->projection, point);
    if (!cw_box_contains((CwBox){0, 0, raster->width, raster->height}, at))
        return FALSE;
    /* Of the four pixels around a point on a slope, at least one is no nearer than the point. */
    for (int i = 0; raster->depth != NULL && i < 4; i++) {
        const int x = (int)CLAMP(at.x + (i < 2 ? -0.5 : 0.5), 0, raster->width - 1);
        const int y = (int)CLAMP(at.y + (i % 2 == 0 ? -0.5 : 0.5), 0, raster->height - 1);
        const int pixel = y * raster->width + x;
        if (raster->tile[pixel] < 0 || (double)raster->depth[pixel] < depth + 1.5)
            return TRUE;
    }
    return raster->depth == NULL;
}
