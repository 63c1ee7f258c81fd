/* The outlines and names of the regions. */
#include "draw/mesh/layers.h"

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

static gboolean covers_pixel(const CwMeshPicture *picture, const guint8 *covers, int x, int y)
{
    const int tile = picture->raster.tile[y * picture->raster.width + x];
    return tile >= 0 && covers[picture->scene->tiles[tile].cell];
}

/* Finds the middle of what is seen of a region, and with @cr dots its rim. */
static gboolean scan_region(const CwMeshPicture *picture, cairo_t *cr, const guint8 *covers,
                            CwPoint *middle)
{
    enum { STRIDE = 3 };
    int count = 0;
    *middle = (CwPoint){0, 0};
    for (int y = STRIDE; y < picture->raster.height; y += STRIDE)
        for (int x = STRIDE; x < picture->raster.width; x += STRIDE) {
            const gboolean is_in = covers_pixel(picture, covers, x, y);
            if (is_in)
                *middle =
                    cw_point_along(*middle, (CwPoint){x - middle->x, y - middle->y}, 1.0 / ++count);
            if (cr != NULL && (is_in != covers_pixel(picture, covers, x - STRIDE, y) ||
                               is_in != covers_pixel(picture, covers, x, y - STRIDE))) {
                cairo_move_to(cr, x - 1.5, y - 1.5);
                cairo_rel_line_to(cr, 0.1, 0);
            }
        }
    return count > 0;
}

void cw_paint_regions(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const GArray *regions = picture->document->regions;
    const CwColour white = {1, 1, 1, 1};
    const CwTextStyle style = {.colour = canvas->theme->text,
                               .size = 0.85,
                               .plate = cw_colour_faded(canvas->theme->background, 0.85)};
    const gboolean has_edges =
        picture->scene->is_flat && picture->raster.visible->len <= 8 * CW_MOST_VECTOR_TILES;
    for (guint i = 0; (picture->show & CW_SHOW_PATCHES) && i < regions->len; i++) {
        const CwRegion *region = &g_array_index(regions, CwRegion, i);
        CwPoint middle;
        if (region->size == picture->scene->mesh->n_cells ||
            !scan_region(picture, has_edges ? NULL : canvas->cr, region->covers, &middle))
            continue;
        if (has_edges)
            trace_edges(picture, canvas->cr, region->covers);
        cw_canvas_stroke_rimmed(canvas, (has_edges ? 0.1 : 0.22) * picture->em, white);
        if (picture->show & CW_SHOW_LEGEND)
            cw_canvas_label(canvas, middle, &style, region->name);
    }
}
