#include "draw/scene/atlas.h"

#include "draw/scene/scan.h"

enum { FEWEST_TILES = 20000, PIXELS_PER_TILE = 5, LONGEST_SIDE = 16384, DISTRICT_SIDE = 32 };

/* The tiles whose centres lie in one square of the map. */
typedef struct {
    int first, n_tiles; /* in the atlas's order */
    CwPoint low, high;  /* around their corners */
} District;

struct CwAtlas {
    CwRaster map;
    int columns, n_districts;
    District *districts;
    int *order;
};

static District *district_of(const CwAtlas *atlas, const CwScene *scene, int tile)
{
    const CwPoint at =
        cw_project(&atlas->map.projection, cw_tile_centre(scene, scene->tiles[tile]));
    const int column = (int)CLAMP(at.x, 0, atlas->map.width) / DISTRICT_SIDE;
    const int row = (int)CLAMP(at.y, 0, atlas->map.height) / DISTRICT_SIDE;
    return &atlas->districts[row * atlas->columns + column];
}

static void sort_into_districts(CwAtlas *atlas, const CwScene *scene)
{
    atlas->columns = atlas->map.width / DISTRICT_SIDE + 1;
    atlas->n_districts = atlas->columns * (atlas->map.height / DISTRICT_SIDE + 1);
    atlas->districts = cw_new(District, atlas->n_districts);
    atlas->order = cw_new(int, scene->n_tiles);
    for (int tile = 0; tile < scene->n_tiles; tile++)
        district_of(atlas, scene, tile)->n_tiles++;
    int first = 0;
    for (int i = 0; i < atlas->n_districts; i++) {
        const int n_tiles = atlas->districts[i].n_tiles;
        atlas->districts[i] = (District){first, 0, {HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
        first += n_tiles;
    }
    for (int tile = 0; tile < scene->n_tiles; tile++) {
        District *district = district_of(atlas, scene, tile);
        atlas->order[district->first + district->n_tiles++] = tile;
        for (int i = 0; i < cw_tile_count_corners(scene, scene->tiles[tile]); i++)
            cw_enclose(
                cw_project(&atlas->map.projection, cw_tile_corner(scene, scene->tiles[tile], i).at),
                &district->low, &district->high);
    }
}

CwAtlas *cw_atlas_new(CwScene *scene)
{
    if (!scene->is_flat || scene->n_tiles < FEWEST_TILES)
        return NULL;
    const double n_pixels = PIXELS_PER_TILE * CLAMP(scene->n_tiles, 4e5, 2e6);
    const double scale = MIN(sqrt(n_pixels / (scene->width * scene->height)),
                             LONGEST_SIDE / MAX(scene->width, scene->height));
    const int width = (int)(scale * scene->width) + 1;
    const int height = (int)(scale * scene->height) + 1;
    const CwProjection projection = {
        scene->home, scene->middle, {width / 2.0, height / 2.0}, scale};
    CwAtlas *atlas = g_new0(CwAtlas, 1);
    cw_raster_update(&atlas->map, scene, &projection, width, height);
    /* The scene owns the atlas, which must not keep it alive. */
    g_clear_pointer(&atlas->map.scene, cw_scene_unref);
    g_clear_pointer(&atlas->map.visible, g_array_unref);
    sort_into_districts(atlas, scene);
    return atlas;
}

void cw_atlas_free(CwAtlas *atlas)
{
    cw_raster_clear(&atlas->map);
    g_free(atlas->districts);
    g_free(atlas->order);
    g_free(atlas);
}

static CwPoint on_map(const CwAtlas *atlas, const CwRaster *raster, double x, double y)
{
    return cw_project(&atlas->map.projection, cw_unproject(&raster->projection, (CwPoint){x, y}));
}

GArray *cw_atlas_list_tiles(const CwAtlas *atlas, const CwRaster *raster)
{
    CwPoint low = on_map(atlas, raster, 0, 0);
    CwPoint high = low;
    cw_enclose(on_map(atlas, raster, raster->width, 0), &low, &high);
    cw_enclose(on_map(atlas, raster, 0, raster->height), &low, &high);
    cw_enclose(on_map(atlas, raster, raster->width, raster->height), &low, &high);
    GArray *tiles = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < atlas->n_districts; i++) {
        const District *district = &atlas->districts[i];
        if (district->high.x >= low.x && district->low.x <= high.x && district->high.y >= low.y &&
            district->low.y <= high.y)
            g_array_append_vals(tiles, atlas->order + district->first, (guint)district->n_tiles);
    }
    return tiles;
}

gboolean cw_atlas_copy(const CwAtlas *atlas, CwRaster *raster)
{
    const CwRaster *map = &atlas->map;
    if (raster->projection.scale > 1.2 * map->projection.scale)
        return FALSE;
    const CwBox whole = {0, 0, map->width, map->height};
    for (int y = 0; y < raster->height; y++) {
        const CwPoint start = on_map(atlas, raster, 0.5, y + 0.5);
        const CwPoint next = on_map(atlas, raster, 1.5, y + 0.5);
        for (int x = 0; x < raster->width; x++) {
            const CwPoint at =
                cw_point_along(start, (CwPoint){next.x - start.x, next.y - start.y}, x);
            if (cw_box_contains(whole, at))
                raster->tile[y * raster->width + x] = map->tile[(int)at.y * map->width + (int)at.x];
        }
    }
    return TRUE;
}
