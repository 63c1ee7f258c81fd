/* The outlines and names of the regions. */
#include "draw/mesh/layers.h"

enum { STRIDE = 3 };       /* pixels from one that is looked at to the next */
enum { MOST_TRIES = 600 }; /* of places for a name */

static void trace_edges(const CwMeshPicture *picture, cairo_t *cr, const guint8 *covers)
{
    const CwMesh *mesh = picture->scene->mesh;
    for (guint i = 0; i < picture->raster.visible->len; i++) {
        const int cell = g_array_index(picture->raster.visible, int, i);
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        for (int k = 0; covers[cell] && k < faces.n; k++) {
            CwPoint ends[2];
            if (faces.at[k] >= mesh->n_internal ||
                covers[cw_mesh_other_cell(mesh, faces.at[k], cell)])
                continue;
            cw_project_edge(&picture->raster.projection, mesh, faces.at[k], ends);
            cw_trace_line(cr, ends[0], ends[1]);
        }
    }
}

static const CwRegion *region_at(const CwMeshPicture *picture, int index)
{
    return &g_array_index(picture->document->regions, CwRegion, index);
}

static gboolean is_of_region(const CwMeshPicture *picture, CwTile tile, int region)
{
    return region_at(picture, region)->covers[tile.cell];
}

/* Where regions overlap, a name stands on what no later one covers. */
static gboolean is_of_region_alone(const CwMeshPicture *picture, CwTile tile, int region)
{
    for (int later = region + 1; later < (int)picture->document->regions->len; later++)
        if (is_of_region(picture, tile, later) &&
            region_at(picture, later)->size < picture->scene->mesh->n_cells)
            return FALSE;
    return is_of_region(picture, tile, region);
}

static gboolean holds_at(const CwMeshPicture *picture, CwTileTest belongs, int region, CwPoint at)
{
    const int tile = cw_raster_tile_at(&picture->raster, at);
    return tile >= 0 && belongs(picture, picture->scene->tiles[tile], region);
}

/* For a mesh with too many edges to follow. */
static void dot_rim(const CwMeshPicture *picture, cairo_t *cr, int region)
{
    for (int y = STRIDE; y < picture->raster.height; y += STRIDE)
        for (int x = STRIDE; x < picture->raster.width; x += STRIDE) {
            const gboolean is_in = holds_at(picture, is_of_region, region, (CwPoint){x, y});
            if (is_in != holds_at(picture, is_of_region, region, (CwPoint){x - STRIDE, y}) ||
                is_in != holds_at(picture, is_of_region, region, (CwPoint){x, y - STRIDE})) {
                cairo_move_to(cr, x - 1.5, y - 1.5);
                cairo_rel_line_to(cr, 0.1, 0);
            }
        }
}

/* A figure always outlines its materials. */
static gboolean is_shown(const CwMeshPicture *picture, const CwCanvas *canvas, int region)
{
    return ((picture->show & CW_SHOW_PATCHES) || canvas->is_export) &&
           region_at(picture, region)->size < picture->scene->mesh->n_cells;
}

void cw_paint_regions(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const gboolean has_edges = picture->raster.visible->len <= CW_MOST_RIMMED_TILES;
    for (int i = 0; i < (int)picture->document->regions->len; i++) {
        if (!is_shown(picture, canvas, i))
            continue;
        if (!has_edges)
            dot_rim(picture, canvas->cr, i);
        else if (picture->scene->is_flat)
            trace_edges(picture, canvas->cr, region_at(picture, i)->covers);
        else
            cw_trace_rim(picture, canvas->cr, is_of_region, i);
        cw_canvas_stroke_rimmed(canvas, (has_edges ? 0.1 : 0.22) * picture->em,
                                (CwColour){1, 1, 1, 1});
    }
}

/* An array of CwPoint, spread evenly over what is seen of a region. Sets their @middle. */
static GArray *list_places(const CwMeshPicture *picture, int region, CwPoint *middle)
{
    GArray *places = g_array_new(FALSE, FALSE, sizeof(CwPoint));
    *middle = (CwPoint){0, 0};
    for (int y = 0; y < picture->raster.height; y += STRIDE)
        for (int x = y / STRIDE % STRIDE; x < picture->raster.width; x += STRIDE) {
            const CwPoint at = {x, y};
            if (!holds_at(picture, is_of_region, region, at) ||
                !holds_at(picture, is_of_region_alone, region, at) ||
                at.y < picture->profile_height || !cw_box_contains(picture->sight, at))
                continue;
            g_array_append_val(places, at);
            *middle =
                cw_point_along(*middle, (CwPoint){x - middle->x, y - middle->y}, 1.0 / places->len);
        }
    return places;
}

static gboolean holds_box(const CwMeshPicture *picture, int region, CwBox box)
{
    const int n = (int)(MAX(box.width, box.height) / STRIDE) + 1;
    for (int i = 0; i <= n; i++)
        for (int j = 0; j <= n; j++)
            if (!holds_at(picture, is_of_region_alone, region,
                          (CwPoint){box.x + box.width * i / n, box.y + box.height * j / n}))
                return FALSE;
    return TRUE;
}

/* Sets @best to the free place nearest to @middle at which a box of @size lies wholly on the
 * region, and returns whether there is one. */
static gboolean find_place(const CwMeshPicture *picture, CwCanvas *canvas, int region,
                           const GArray *places, CwPoint middle, CwBox size, CwPoint *best)
{
    double least = HUGE_VAL;
    const guint stride = places->len / MOST_TRIES + 1;
    for (guint i = 0; i <= places->len; i += stride) {
        const CwPoint at = i == 0 ? middle : g_array_index(places, CwPoint, i - 1);
        const CwBox box = {at.x - size.width / 2, at.y - size.height / 2, size.width, size.height};
        if (cw_point_distance(at, middle) < least && holds_box(picture, region, box) &&
            !cw_canvas_is_taken(canvas, cw_box_grown(box, STRIDE))) {
            least = cw_point_distance(at, middle);
            *best = at;
        }
    }
    return least < HUGE_VAL;
}

/* On the region, level or turned; and if it is too small for that, at the end of a line. */
static void paint_name(const CwMeshPicture *picture, CwCanvas *canvas, int region)
{
    CwLabel label = {{.colour = canvas->theme->text,
                      .size = 0.85,
                      .plate = cw_colour_faded(canvas->theme->background, 0.85)},
                     region_at(picture, region)->name,
                     FALSE,
                     FALSE};
    CwPoint middle;
    CwPoint at = {0};
    g_autoptr(GArray) places = list_places(picture, region, &middle);
    for (int turns = 0; turns < 2; turns++) {
        CwTextStyle style = label.style;
        style.is_turned = turns == 1;
        const CwBox size = cw_box_grown(cw_canvas_measure(canvas, middle, &style, label.text), 2);
        if (find_place(picture, canvas, region, places, middle, size, &at) &&
            cw_canvas_label(canvas, at, &style, label.text))
            return;
    }
    if (places->len == 0)
        return;
    at = g_array_index(places, CwPoint, places->len / 2);
    find_place(picture, canvas, region, places, middle, (CwBox){0}, &at);
    /* Among crowded numbers the line may find no way out. It crosses them before the name is lost.
     */
    for (int choice = 0; choice < 4; choice++) {
        label.may_cover_cells = choice % 2 == 1;
        label.may_cross_labels = choice >= 2;
        if (cw_paint_callout(picture, canvas, at, label).width > 0)
            return;
    }
}

void cw_paint_region_names(const CwMeshPicture *picture, CwCanvas *canvas)
{
    for (int i = 0; i < (int)picture->document->regions->len; i++)
        if ((picture->show & CW_SHOW_LEGEND) && is_shown(picture, canvas, i))
            paint_name(picture, canvas, i);
}
