/* Paints the tiles from the raster, in a time that depends on the pixels and hardly on the mesh. */
#include "draw/mesh/layers.h"
#include "draw/scene/scan.h"

enum { N_SHADES = 1024, FEWEST_PIXELS_FOR_LINES = 8, EXPORT_FINENESS = 3 };

typedef struct {
    const CwMeshPicture *picture;
    const CwTheme *theme;
    const CwRaster *raster; /* the picture's, or a finer one */
    double fineness;
    guint32 *pixels;
    guint8 *ink; /* per pixel: how much of it a line covers */
} Image;

static void fill_by_tile(const Image *image)
{
    const CwRaster *raster = image->raster;
    g_autofree guint32 *known = cw_new(guint32, raster->scene->n_tiles);
    for (int pixel = 0; pixel < raster->width * raster->height; pixel++) {
        const int tile = raster->tile[pixel];
        if (tile < 0)
            continue;
        if (known[tile] == 0)
            known[tile] = cw_colour_to_pixel(
                cw_tile_colour(image->picture, image->theme, raster->scene->tiles[tile]));
        image->pixels[pixel] = known[tile];
    }
}

/* For a flat scene, which may have another cell at each pixel. */
static void fill_by_value(const Image *image)
{
    const CwRaster *raster = image->raster;
    const CwShading shading = *image->picture->shading;
    guint32 shades[N_SHADES + 1];
    for (int i = 0; i <= N_SHADES; i++)
        shades[i] = cw_colour_to_pixel(shading.field != NULL
                                           ? cw_shading_ramp(&shading, (double)i / N_SHADES)
                                           : image->theme->blank);
    for (int pixel = 0; pixel < raster->width * raster->height; pixel++) {
        const int cell = raster->tile[pixel];
        if (cell < 0)
            continue;
        const double share = shading.field != NULL ? cw_shading_share(&shading, cell) : 0;
        image->pixels[pixel] = shades[share > 0 ? (int)(MIN(share, 1) * N_SHADES + 0.5) : 0];
    }
}

/* Inks only the tile's own pixels, so what is hidden gets no lines. */
static void ink_side(const Image *image, int tile, CwPoint a, CwPoint b, double strength)
{
    const CwRaster *raster = image->raster;
    /* Work as if the side were more level than upright. */
    const gboolean is_steep = fabs(b.y - a.y) > fabs(b.x - a.x);
    if (is_steep) {
        a = (CwPoint){a.y, a.x};
        b = (CwPoint){b.y, b.x};
    }
    const int length = is_steep ? raster->height : raster->width;
    const int breadth = is_steep ? raster->width : raster->height;
    const double slope = (b.y - a.y) / (b.x - a.x);
    const double half_width = (image->fineness + 1) / 2;
    const int last = cw_first_pixel(MAX(a.x, b.x), length);
    for (int x = cw_first_pixel(MIN(a.x, b.x), length); x < last; x++) {
        const double level = a.y + slope * (x + 0.5 - a.x);
        const int end = cw_first_pixel(level + half_width, breadth);
        for (int y = cw_first_pixel(level - half_width, breadth); y < end; y++) {
            const int pixel = is_steep ? x * raster->width + y : y * raster->width + x;
            const guint8 ink =
                (guint8)(255 * strength * CLAMP(half_width - fabs(y + 0.5 - level), 0, 1));
            if (raster->tile[pixel] == tile)
                image->ink[pixel] = MAX(image->ink[pixel], ink);
        }
    }
}

static void ink_tile(const Image *image, int index)
{
    const CwScene *scene = image->raster->scene;
    const CwProjection *projection = &image->raster->projection;
    const CwTile tile = scene->tiles[index];
    const double strength = cw_ink_share(cw_tile_room(image->picture, tile));
    const int n_corners = strength > 0.02 ? cw_tile_count_corners(scene, tile) : 0;
    CwPoint a = cw_project(projection, cw_tile_corner(scene, tile, 0).at);
    for (int i = n_corners - 1; i >= 0; i--) {
        const CwPoint b = cw_project(projection, cw_tile_corner(scene, tile, i).at);
        ink_side(image, index, a, b, strength);
        a = b;
    }
}

/* @share is out of 256. Red and blue are mixed at once, since green's byte keeps them apart. */
static guint32 mix_pixels(guint32 a, guint32 b, guint32 share)
{
    const guint32 red_blue = (a & 0xff00ffU) * (256 - share) + (b & 0xff00ffU) * share;
    const guint32 green = (a & 0xff00U) * (256 - share) + (b & 0xff00U) * share;
    return 0xff000000U | (red_blue >> 8U & 0xff00ffU) | (green >> 8U & 0xff00U);
}

static void add_lines(Image *image)
{
    const CwRaster *raster = image->raster;
    const CwRaster *coarse = &image->picture->raster;
    if ((int)raster->visible->len > coarse->width * coarse->height / FEWEST_PIXELS_FOR_LINES)
        return;
    image->ink = cw_new(guint8, raster->width * raster->height);
    for (guint i = 0; i < raster->visible->len; i++)
        ink_tile(image, g_array_index(raster->visible, int, i));
    const guint32 ink = cw_colour_to_pixel(cw_tile_ink(image->picture, image->theme));
    for (int pixel = 0; pixel < raster->width * raster->height; pixel++)
        if (image->ink[pixel] > 0)
            image->pixels[pixel] = mix_pixels(image->pixels[pixel], ink, image->ink[pixel]);
    g_clear_pointer(&image->ink, g_free);
}

static void paint_raster(const CwMeshPicture *picture, CwCanvas *canvas, const CwRaster *raster,
                         int fineness)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, raster->width, raster->height);
    Image image = {picture,
                   canvas->theme,
                   raster,
                   fineness,
                   (guint32 *)(gpointer)cairo_image_surface_get_data(surface),
                   NULL};
    if (image.pixels != NULL) {
        const gboolean shows_roles = picture->selected.kind == CW_PICK_FACE &&
                                     (int)raster->visible->len < 10 * CW_MOST_VECTOR_TILES;
        const gboolean is_ramp =
            raster->scene->is_flat && !shows_roles && !picture->shading->is_categories;
        (is_ramp ? fill_by_value : fill_by_tile)(&image);
        add_lines(&image);
        cairo_surface_mark_dirty(surface);
        cairo_surface_set_device_scale(surface, fineness, fineness);
        cairo_set_source_surface(canvas->cr, surface, 0, 0);
        cairo_paint(canvas->cr);
    }
    cairo_surface_destroy(surface);
}

void cw_paint_tile_pixels(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwRaster *raster = &picture->raster;
    /* An export may be enlarged or printed, unless it is large already. */
    if (!canvas->is_export || canvas->width * canvas->height > 2.5e6) {
        paint_raster(picture, canvas, raster, 1);
        return;
    }
    CwProjection projection = raster->projection;
    projection.scale *= EXPORT_FINENESS;
    projection.centre = cw_point_along((CwPoint){0, 0}, projection.centre, EXPORT_FINENESS);
    g_auto(CwRaster) fine = {0};
    cw_raster_update(&fine, raster->scene, &projection, EXPORT_FINENESS * raster->width,
                     EXPORT_FINENESS * raster->height);
    paint_raster(picture, canvas, &fine, EXPORT_FINENESS);
}
