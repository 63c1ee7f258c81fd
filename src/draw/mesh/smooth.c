/* Colour that varies within each cell. */
#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"
#include "draw/scene/interpolated-field.h"

/* Shapes cost more than pixels, so the screen gets fewer of them than a file does. */
enum { N_BANDS = 128, MOST_SHAPES_ON_SCREEN = 1500, LEAST_PIXELS_TO_A_TILE = 6 };

typedef struct {
    const CwMeshPicture *picture;
    CwCanvas *canvas;
} Painter;

static int band_of(const CwShading *shading, double value)
{
    const double band = N_BANDS * (value - shading->low) / (shading->high - shading->low);
    return band > 0 ? (int)MIN(band, N_BANDS - 1) : 0;
}

/* The colour of @band, shaded and highlighted as the tile is. */
static CwColour colour_of(const Painter *painter, CwTile tile, int band)
{
    CwMeshPicture picture = *painter->picture;
    CwShading shading = *picture.shading;
    const double span = shading.high - shading.low;
    shading.low = shading.field->values[tile.cell] - span * (band + 0.5) / N_BANDS;
    shading.high = shading.low + span;
    picture.shading = &shading;
    return cw_tile_colour(&picture, painter->canvas->theme, tile);
}

static void line_to(const Painter *painter, CwVec point)
{
    const CwPoint at = cw_picture_project(painter->picture, point);
    cairo_line_to(painter->canvas->cr, at.x, at.y);
}

static void trace_above(const Painter *painter, const CwFacet *facet, double level)
{
    for (int i = 0; i < facet->n; i++) {
        CwVec crossing;
        if (facet->corners[i].value >= level)
            line_to(painter, facet->corners[i].at);
        if (cw_facet_crosses(facet, i, level, &crossing))
            line_to(painter, crossing);
    }
    cairo_close_path(painter->canvas->cr);
}

/* Each band is laid over the colder ones, which leaves no seam. SVG has no shaded polygons. */
static void paint_facet(const CwFacet *facet, gpointer data)
{
    const Painter *painter = data;
    const CwShading *shading = painter->picture->shading;
    cairo_t *cr = painter->canvas->cr;
    double low = 0;
    double high = 0;
    cw_facet_range(facet, &low, &high);
    const int first = band_of(shading, low);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
    for (int band = first; band <= band_of(shading, high); band++) {
        trace_above(painter, facet,
                    band == first ? low
                                  : shading->low + band * (shading->high - shading->low) / N_BANDS);
        cw_canvas_set_colour(painter->canvas, colour_of(painter, facet->tile, band));
        cairo_fill(cr);
    }
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_DEFAULT);
    const double room = cw_tile_room(painter->picture, facet->tile);
    trace_above(painter, facet, low);
    cw_canvas_stroke(painter->canvas, painter->picture->em / 14,
                     (CwColour){0.66, 0.66, 0.7, 0.35 * CLAMP((room - 2) / 16, 0, 1)});
}

static void paint_pixels(const Painter *painter)
{
    const CwMeshPicture *picture = painter->picture;
    const int width = picture->raster.width;
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, picture->raster.height);
    guint32 *pixels = (guint32 *)(gpointer)cairo_image_surface_get_data(image);
    CwInterpolatedReader reader = {.picture = picture, .tile = -1};
    int last_band = -1;
    guint32 colour = 0;
    for (int pixel = 0; pixels != NULL && pixel < width * picture->raster.height; pixel++) {
        const int last_tile = reader.tile;
        CwSpot spot;
        if (!cw_interpolated_read(&reader, pixel % width, pixel / width, &spot))
            continue;
        const int band = band_of(picture->shading, spot.value);
        if (band != last_band || reader.tile != last_tile)
            colour =
                cw_colour_to_pixel(colour_of(painter, picture->scene->tiles[reader.tile], band));
        last_band = band;
        pixels[pixel] = colour;
    }
    cairo_surface_mark_dirty(image);
    cairo_set_source_surface(painter->canvas->cr, image, 0, 0);
    cairo_paint(painter->canvas->cr);
    cairo_surface_destroy(image);
}

gboolean cw_paint_smooth(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (!picture->look.is_smooth || !cw_picture_has_scale(picture))
        return FALSE;
    const CwRaster *raster = &picture->raster;
    const int n_tiles = (int)raster->visible->len;
    Painter painter = {picture, canvas};
    if (n_tiles <= (canvas->is_export ? CW_MOST_VECTOR_TILES : MOST_SHAPES_ON_SCREEN))
        cw_interpolated_visit(picture, paint_facet, &painter);
    else if (n_tiles < raster->width * raster->height / LEAST_PIXELS_TO_A_TILE)
        paint_pixels(&painter);
    else
        return FALSE; /* Such small cells look smooth as they are. */
    return TRUE;
}
