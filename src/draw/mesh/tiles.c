/* The cells' colours and the lines between them. */
#include "draw/mesh/layers.h"

/* cairo fills about this many polygons in 5 ms. More are painted as pixels. */
enum { MOST_QUICK_SHAPES = 600 };

static int patch_of_tile(const CwScene *scene, CwTile tile)
{
    return scene->is_flat || cw_tile_is_section(scene, tile)
               ? -1
               : cw_mesh_patch_of(scene->mesh, tile.face);
}

gboolean cw_tile_is_of_patch(const CwMeshPicture *picture, CwTile tile, int patch)
{
    return patch_of_tile(picture->scene, tile) == patch;
}

static CwColour unlit_colour(const CwMeshPicture *picture, const CwTheme *theme, CwTile tile)
{
    const CwMesh *mesh = picture->scene->mesh;
    if (picture->selected.kind == CW_PICK_FACE) {
        const int owner = mesh->owner[picture->selected.index];
        if (tile.cell == owner)
            return theme->owner;
        if (tile.cell == cw_mesh_other_cell(mesh, picture->selected.index, owner))
            return theme->neighbour;
    }
    const gboolean shows_patches =
        picture->shading->field == NULL && (picture->show & CW_SHOW_PATCHES);
    const int patch = shows_patches ? patch_of_tile(picture->scene, tile) : -1;
    return patch >= 0 ? cw_colour_mix(cw_colour_of_patch(theme, patch), theme->background, 0.5)
                      : cw_shading_colour(picture->shading, theme, tile.cell);
}

CwColour cw_tile_colour(const CwMeshPicture *picture, const CwTheme *theme, CwTile tile)
{
    const CwColour colour = unlit_colour(picture, theme, tile);
    if (picture->scene->is_flat || cw_tile_is_section(picture->scene, tile))
        return colour;
    /* Enough shade to show the shape, and little enough to leave the colours readable. */
    const CwAxes *axes = &picture->raster.projection.axes;
    const CwVec light = cw_vec_add_scaled(
        cw_vec_add_scaled(cw_vec_scale(axes->toward, 0.83), 0.5, axes->up), -0.25, axes->right);
    const double lit = cw_vec_dot(cw_vec_unit(cw_tile_normal(picture->scene, tile)), light);
    return cw_colour_mix(colour, (CwColour){0, 0, 0, 1}, 0.26 * (1 - CLAMP(lit, -0.2, 1)));
}

double cw_tile_room(const CwMeshPicture *picture, CwTile tile)
{
    const CwScene *scene = picture->scene;
    const CwProjection *projection = &picture->raster.projection;
    const int n_corners = cw_tile_count_corners(scene, tile);
    const CwPoint centre = cw_project(projection, cw_tile_centre(scene, tile));
    double square = HUGE_VAL; /* of the distance to the nearest side */
    CwPoint a = cw_project(projection, cw_tile_corner(scene, tile, n_corners - 1).at);
    for (int i = 0; i < n_corners; i++) {
        const CwPoint b = cw_project(projection, cw_tile_corner(scene, tile, i).at);
        const CwPoint side = {b.x - a.x, b.y - a.y};
        const double area = side.x * (centre.y - a.y) - side.y * (centre.x - a.x);
        if (fabs(side.x) + fabs(side.y) > 1e-6)
            square = MIN(square, area * area / (side.x * side.x + side.y * side.y));
        a = b;
    }
    return square < HUGE_VAL ? 2 * sqrt(square) : 0;
}

CwColour cw_tile_ink(const CwMeshPicture *picture, const CwTheme *theme)
{
    return picture->shading->field != NULL ? (CwColour){0.66, 0.66, 0.7, 1} : theme->faint_text;
}

typedef struct {
    CwTile tile;
    double depth;
} Layer;

static int compare_depths(gconstpointer a, gconstpointer b)
{
    const double difference = ((const Layer *)a)->depth - ((const Layer *)b)->depth;
    return (difference > 0) - (difference < 0);
}

static void paint_shapes(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwRaster *raster = &picture->raster;
    g_autoptr(GArray) layers = g_array_new(FALSE, FALSE, sizeof(Layer));
    for (guint i = 0; i < raster->visible->len; i++) {
        const CwTile tile = picture->scene->tiles[g_array_index(raster->visible, int, i)];
        const Layer layer = {
            tile, cw_project_depth(&raster->projection, cw_tile_centre(picture->scene, tile))};
        g_array_append_val(layers, layer);
    }
    if (!picture->scene->is_flat)
        g_array_sort(layers, compare_depths);
    cairo_set_line_width(canvas->cr, picture->em / 14);
    for (guint i = 0; i < layers->len; i++) {
        const CwTile tile = g_array_index(layers, Layer, i).tile;
        const CwColour fill = cw_tile_colour(picture, canvas->theme, tile);
        cw_trace_tile(canvas->cr, &raster->projection, picture->scene, tile);
        cw_canvas_set_colour(canvas, fill);
        cairo_fill_preserve(canvas->cr);
        cw_canvas_set_colour(canvas, cw_colour_mix(fill, cw_tile_ink(picture, canvas->theme),
                                                   cw_ink_share(cw_tile_room(picture, tile))));
        cairo_stroke(canvas->cr);
    }
}

void cw_paint_tiles(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (picture->raster.visible->len >
        (canvas->is_export ? CW_MOST_VECTOR_TILES : MOST_QUICK_SHAPES))
        cw_paint_tile_pixels(picture, canvas);
    else
        paint_shapes(picture, canvas);
}
