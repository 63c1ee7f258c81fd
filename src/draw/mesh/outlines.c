/* What makes a 3D shape easy to read: its sharp edges, its silhouette, the rims of its parts
 * and the axes. */
#include "draw/mesh/layers.h"

static const double SHARP = 0.8; /* the cosine of the least angle that counts as an edge */

static gboolean is_outline(const CwCrease *crease, CwVec toward)
{
    const gboolean shows[2] = {cw_vec_dot(crease->normals[0], toward) > 0,
                               cw_vec_dot(crease->normals[1], toward) > 0};
    return shows[0] != shows[1] ||
           (shows[0] && cw_vec_dot(crease->normals[0], crease->normals[1]) < SHARP);
}

/* Narrows @shares of the way from @a to @b to where it lies between 0 and @size. */
static void clip_span(double a, double b, double size, double shares[2])
{
    if (a != b) {
        shares[0] = MAX(shares[0], MIN(a / (a - b), (a - size) / (a - b)));
        shares[1] = MIN(shares[1], MAX(a / (a - b), (a - size) / (a - b)));
    } else if (a < 0 || a > size) {
        shares[1] = -1;
    }
}

/* Adds those stretches of a line that nothing hides. */
static void trace_in_sight(const CwRaster *raster, cairo_t *cr, const CwVec ends[2])
{
    const CwPoint a = cw_project(&raster->projection, ends[0]);
    const CwPoint b = cw_project(&raster->projection, ends[1]);
    const CwPoint way = {b.x - a.x, b.y - a.y};
    double shares[2] = {0, 1};
    clip_span(a.x, b.x, raster->width, shares);
    clip_span(a.y, b.y, raster->height, shares);
    if (shares[0] >= shares[1])
        return;
    const int n_steps = (int)((shares[1] - shares[0]) * hypot(way.x, way.y) / 2) + 1;
    const double step = (shares[1] - shares[0]) / n_steps;
    gboolean was_seen = FALSE;
    for (int i = 0; i <= n_steps; i++) {
        const double share = shares[0] + i * step;
        const gboolean is_seen =
            i < n_steps && cw_raster_shows(raster, cw_vec_mix(ends[0], ends[1], share + step / 2));
        const CwPoint at = cw_point_along(a, way, share);
        if (is_seen != was_seen)
            (is_seen ? cairo_move_to : cairo_line_to)(cr, at.x, at.y);
        was_seen = is_seen;
    }
}

void cw_paint_outlines(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const GArray *creases = picture->scene->creases;
    for (guint i = 0; i < creases->len; i++) {
        const CwCrease *crease = &g_array_index(creases, CwCrease, i);
        if (is_outline(crease, picture->raster.projection.axes.toward))
            trace_in_sight(&picture->raster, canvas->cr, crease->ends);
    }
    cairo_save(canvas->cr);
    cairo_set_line_cap(canvas->cr, CAIRO_LINE_CAP_BUTT);
    /* Light on dark, to show at both ends of the colour scale. */
    cairo_set_line_width(canvas->cr, 0.14 * picture->em);
    cw_canvas_set_colour(canvas, (CwColour){0, 0, 0, 0.6});
    cairo_stroke_preserve(canvas->cr);
    cw_canvas_stroke(canvas, 0.055 * picture->em, (CwColour){1, 1, 1, 0.85});
    cairo_restore(canvas->cr);
}

typedef struct {
    CwCorner ends[2];
} Edge;

/* Two tiles that share an edge may run along it either way. */
static guint hash_edge(gconstpointer edge)
{
    const CwCorner *ends = ((const Edge *)edge)->ends;
    return ((guint)(ends[0].from + ends[0].to) + 1) * ((guint)(ends[1].from + ends[1].to) + 1);
}

static gboolean is_same_corner(CwCorner a, CwCorner b)
{
    return (a.from == b.from && a.to == b.to) || (a.from == b.to && a.to == b.from);
}

static gboolean is_same_edge(gconstpointer one, gconstpointer other)
{
    const CwCorner *a = ((const Edge *)one)->ends;
    const CwCorner *b = ((const Edge *)other)->ends;
    return (is_same_corner(a[0], b[0]) && is_same_corner(a[1], b[1])) ||
           (is_same_corner(a[0], b[1]) && is_same_corner(a[1], b[0]));
}

/* The rim is made of the edges that only one of the part's tiles has. */
void cw_trace_rim(const CwMeshPicture *picture, cairo_t *cr, CwTileTest belongs, int part)
{
    const CwScene *scene = picture->scene;
    const GArray *visible = picture->raster.visible;
    g_autoptr(GHashTable) rim = g_hash_table_new_full(hash_edge, is_same_edge, g_free, NULL);
    for (guint i = 0; i < visible->len; i++) {
        const CwTile tile = scene->tiles[g_array_index(visible, int, i)];
        const int n = belongs(picture, tile, part) ? cw_tile_count_corners(scene, tile) : 0;
        for (int k = 0; k < n; k++) {
            const Edge edge = {
                {cw_tile_corner(scene, tile, k), cw_tile_corner(scene, tile, (k + 1) % n)}};
            if (!g_hash_table_remove(rim, &edge))
                g_hash_table_add(rim, g_memdup2(&edge, sizeof edge));
        }
    }
    g_autoptr(GList) edges = g_hash_table_get_keys(rim);
    for (const GList *item = edges; item != NULL; item = item->next) {
        const Edge *edge = item->data;
        trace_in_sight(&picture->raster, cr, (CwVec[]){edge->ends[0].at, edge->ends[1].at});
    }
}

void cw_hatch_patch(const CwMeshPicture *picture, CwCanvas *canvas, int patch, CwColour colour)
{
    const CwRaster *raster = &picture->raster;
    const int pitch = (int)(1.6 * picture->em) + 1;
    for (int start = 0; start < raster->width + raster->height; start += pitch) {
        gboolean was_in = FALSE;
        for (int y = 0; y <= raster->height; y++) {
            const CwPoint at = {start - y, y};
            const int tile = cw_raster_tile_at(raster, at);
            const gboolean is_in =
                tile >= 0 && cw_tile_is_of_patch(picture, picture->scene->tiles[tile], patch);
            if (is_in != was_in)
                (is_in ? cairo_move_to : cairo_line_to)(canvas->cr, at.x, at.y);
            was_in = is_in;
        }
    }
    cw_canvas_stroke(canvas, 0.08 * picture->em, colour);
    if (raster->visible->len <= CW_MOST_RIMMED_TILES)
        cw_trace_rim(picture, canvas->cr, cw_tile_is_of_patch, patch);
    cw_canvas_stroke_rimmed(canvas, 0.22 * picture->em, colour);
}

void cw_paint_axes(const CwMeshPicture *picture, CwCanvas *canvas)
{
    static const char *const names[] = {"x", "y", "z"};
    static const int like_patch[] = {1, 2, 0}; /* red, green and blue */
    if (picture->scene->is_flat || !(picture->show & CW_SHOW_LEGEND))
        return;
    const double radius = 2.5 * picture->em;
    const CwPoint origin = {radius + 4, picture->raster.height - radius - 2};
    cw_canvas_dot(canvas, origin, radius, cw_colour_faded(canvas->theme->background, 0.8));
    for (int axis = 0; axis < 3; axis++) {
        const CwPoint way = cw_project_direction(&picture->raster.projection, cw_vec_axis(axis));
        const CwTextStyle style = {.colour = cw_colour_of_patch(canvas->theme, like_patch[axis]),
                                   .size = 0.9,
                                   .is_bold = TRUE};
        const double length = hypot(way.x, way.y);
        cw_canvas_line(canvas, origin, cw_point_along(origin, way, 0.58 * radius),
                       0.14 * picture->em, style.colour);
        if (length > 0.2)
            cw_canvas_text(canvas, cw_point_along(origin, way, (0.58 + 0.22 / length) * radius),
                           &style, names[axis]);
    }
    cw_canvas_take(canvas, cw_box_grown((CwBox){origin.x, origin.y, 0, 0}, radius));
}
