/* The cells' colours and the lines between them. */
#include "draw/mesh-layers.h"

static int patch_of_tile(const CwMeshPicture *picture, CwTile tile)
{
    const gboolean shows = !picture->scene->is_flat && (picture->show & CW_SHOW_PATCHES);
    return shows ? cw_mesh_patch_of(picture->scene->mesh, tile.face) : -1;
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
    const int patch = picture->shading->field == NULL ? patch_of_tile(picture, tile) : -1;
    if (patch >= 0)
        return cw_colour_mix(cw_colour_of_patch(theme, patch), theme->background, 0.5);
    return cw_shading_colour(picture->shading, theme, tile.cell);
}

CwColour cw_tile_colour(const CwMeshPicture *picture, const CwTheme *theme, CwTile tile)
{
    const CwColour colour = unlit_colour(picture, theme, tile);
    if (picture->scene->is_flat)
        return colour;
    /* Enough shade to show the shape, and little enough to leave the colours readable. */
    const CwAxes *axes = &picture->raster.projection.axes;
    const CwVec light = cw_vec_unit(
        cw_vec_add_scaled(cw_vec_add_scaled(axes->toward, 0.6, axes->up), -0.3, axes->right));
    const double lit =
        fabs(cw_vec_dot(cw_vec_unit(picture->scene->mesh->face_area[tile.face]), light));
    return cw_colour_mix(colour, (CwColour){0, 0, 0, 1}, 0.2 * (1 - lit));
}

double cw_tile_room(const CwMeshPicture *picture, CwTile tile)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwProjection *projection = &picture->raster.projection;
    const CwLabels corners = cw_mesh_face_points(mesh, tile.face);
    const CwPoint centre = cw_project(projection, mesh->face_centre[tile.face]);
    double room = HUGE_VAL;
    CwPoint a = cw_project(projection, mesh->points[corners.at[corners.n - 1]]);
    for (int i = 0; i < corners.n; i++) {
        const CwPoint b = cw_project(projection, mesh->points[corners.at[i]]);
        const double length = cw_point_distance(a, b);
        if (length > 1e-6)
            room = MIN(room,
                       2 * fabs((b.x - a.x) * (centre.y - a.y) - (b.y - a.y) * (centre.x - a.x)) /
                           length);
        a = b;
    }
    return room < HUGE_VAL ? room : 0;
}

/* Lines fade as the cells shrink, before they would hide the colours. */
static CwColour line_colour(const CwMeshPicture *picture, const CwTheme *theme, CwColour fill,
                            double room)
{
    const CwColour grey = {0.66, 0.66, 0.7, 1};
    const CwColour ink = picture->shading->field != NULL ? grey : theme->faint_text;
    return cw_colour_mix(fill, ink, 0.75 * CLAMP((room - 2) / 16, 0, 1));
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
    const CwMesh *mesh = picture->scene->mesh;
    g_autoptr(GArray) layers = g_array_new(FALSE, FALSE, sizeof(Layer));
    for (guint i = 0; i < raster->visible->len; i++) {
        const CwTile tile = picture->scene->tiles[g_array_index(raster->visible, int, i)];
        const Layer layer = {tile,
                             cw_project_depth(&raster->projection, mesh->face_centre[tile.face])};
        g_array_append_val(layers, layer);
    }
    if (!picture->scene->is_flat)
        g_array_sort(layers, compare_depths);
    cairo_set_line_width(canvas->cr, picture->em / 14);
    for (guint i = 0; i < layers->len; i++) {
        const CwTile tile = g_array_index(layers, Layer, i).tile;
        const CwColour fill = cw_tile_colour(picture, canvas->theme, tile);
        cw_trace_face(canvas->cr, &raster->projection, mesh, tile.face);
        cw_canvas_set_colour(canvas, fill);
        cairo_fill_preserve(canvas->cr);
        cw_canvas_set_colour(
            canvas, line_colour(picture, canvas->theme, fill, cw_tile_room(picture, tile)));
        cairo_stroke(canvas->cr);
    }
}

static void paint_pixels(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwRaster *raster = &picture->raster;
    const int width = raster->width;
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, raster->height);
    guint32 *pixels = (guint32 *)(gpointer)cairo_image_surface_get_data(image);
    const gboolean has_lines = raster->visible->len < (guint)(width * raster->height / 12);
    /* For each tile: its fill and its line, worked out when first met. */
    g_autofree guint32 *colours = cw_new(guint32, 2 * picture->scene->n_tiles);
    for (int pixel = 0; pixels != NULL && pixel < width * raster->height; pixel++) {
        const int index = raster->tile[pixel];
        if (index < 0)
            continue;
        guint32 *known = colours + 2 * (gsize)index;
        if (known[0] == 0) {
            const CwTile tile = picture->scene->tiles[index];
            const CwColour fill = cw_tile_colour(picture, canvas->theme, tile);
            known[0] = cw_colour_to_pixel(fill);
            known[1] = has_lines ? cw_colour_to_pixel(line_colour(picture, canvas->theme, fill,
                                                                  cw_tile_room(picture, tile)))
                                 : known[0];
        }
        const gboolean is_line = pixel >= width && (raster->tile[pixel - 1] != index ||
                                                    raster->tile[pixel - width] != index);
        pixels[pixel] = known[is_line];
    }
    cairo_surface_mark_dirty(image);
    cairo_set_source_surface(canvas->cr, image, 0, 0);
    cairo_paint(canvas->cr);
    cairo_surface_destroy(image);
}

void cw_paint_tiles(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (picture->raster.visible->len > CW_MOST_VECTOR_TILES)
        paint_pixels(picture, canvas);
    else
        paint_shapes(picture, canvas);
}
