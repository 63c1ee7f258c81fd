/* The stencil of the selected cell or face, under the polynomial scheme. */
#include "draw/mesh/layers.h"

/* In green, which the colours of T leave free. The cube root evens out the weights, which fall with
 * the cube of the distance. */
static CwColour colour_of_weight(double weight)
{
    if (weight == 0)
        return (CwColour){0.72, 0.72, 0.74, 1};
    return cw_colour_mix((CwColour){0.93, 1, 0.9, 1}, (CwColour){0, 0.42, 0.22, 1}, cbrt(weight));
}

gboolean cw_colour_in_stencil(const CwMeshPicture *picture, int cell, CwColour *colour)
{
    const CwStencilExtent *extent = picture->extent;
    if (extent == NULL)
        return FALSE;
    const double weight = cw_extent_weight(extent, cell);
    const CwSystem *system = picture->snapshot->system;
    const int index = extent->pick.index;
    gboolean is_used = weight > 0;
    if (extent->pick.kind == CW_PICK_CELL) {
        is_used = is_used || cw_addressing_find(system->matrix->addressing, index, cell) >= 0;
    } else {
        const CwPolynomialFace *stencil = &system->equation->polynomial->faces[index];
        for (int i = 0; i < stencil->n; i++)
            is_used = is_used || stencil->cells[i] == cell;
    }
    if (is_used)
        *colour = colour_of_weight(weight);
    return is_used;
}

/* The members, and the further cells that the row or the flux uses. Some come twice. */
static GArray *list_cells(const CwMeshPicture *picture)
{
    const CwStencilExtent *extent = picture->extent;
    const CwSystem *system = picture->snapshot->system;
    const CwAddressing *at = system->matrix->addressing;
    const int index = extent->pick.index;
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(int));
    if (extent->pick.kind == CW_PICK_FACE) {
        const CwPolynomialFace *stencil = &system->equation->polynomial->faces[index];
        return g_array_append_vals(cells, stencil->cells, (guint)stencil->n);
    }
    g_array_append_vals(cells, &at->column[at->row_start[index]],
                        (guint)(at->row_start[index + 1] - at->row_start[index]));
    for (int i = 0; i < extent->fits[0]->n; i++)
        g_array_append_val(cells, extent->fits[0]->members[i].cell);
    return cells;
}

static int compare_depths(gconstpointer a, gconstpointer b, gpointer data)
{
    const CwMeshPicture *picture = data;
    const CwVec *centre = picture->scene->mesh->cell_centre;
    const double nearer = cw_vec_dot(cw_vec_sub(centre[*(const int *)a], centre[*(const int *)b]),
                                     picture->raster.projection.axes.toward);
    return (nearer > 0) - (nearer < 0);
}

/* In pixels. */
static double width_of_cell(const CwMeshPicture *picture, int cell)
{
    const CwScene *scene = picture->scene;
    return scene->is_flat ? cw_tile_room(picture, scene->tiles[cell])
                          : cbrt(scene->mesh->volume[cell]) * picture->raster.projection.scale;
}

/* In a solid most members are hidden, so each is a ball that shows through. */
static void paint_member(const CwMeshPicture *picture, const CwCanvas *canvas, int cell)
{
    const CwScene *scene = picture->scene;
    const double width = width_of_cell(picture, cell);
    CwColour colour = {0};
    cw_colour_in_stencil(picture, cell, &colour);
    if (scene->is_flat) {
        cw_trace_tile(canvas->cr, &picture->raster.projection, scene, scene->tiles[cell]);
    } else {
        const CwPoint at = cw_picture_project(picture, scene->mesh->cell_centre[cell]);
        const double size = 0.1 + 0.2 * cbrt(cw_extent_weight(picture->extent, cell));
        cairo_arc(canvas->cr, at.x, at.y, CLAMP(size * width, 1.5, picture->em), 0, 2 * G_PI);
    }
    cw_canvas_set_colour(canvas, colour);
    cairo_fill_preserve(canvas->cr);
    cw_canvas_stroke(canvas, 1, (CwColour){0, 0, 0, cw_ink_share(width)});
}

void cw_paint_stencil(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (picture->extent == NULL)
        return;
    g_autoptr(GArray) cells = list_cells(picture);
    g_array_sort_with_data(cells, compare_depths, (gpointer)picture);
    for (guint i = 0; i < cells->len; i++)
        paint_member(picture, canvas, g_array_index(cells, int, i));
}

void cw_paint_gauss_points(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwStencilExtent *extent = picture->extent;
    if (extent == NULL)
        return;
    const int index = extent->pick.index;
    const int cell = extent->pick.kind == CW_PICK_CELL ? index : picture->scene->mesh->owner[index];
    const double radius =
        MIN(width_of_cell(picture, cell) / (picture->scene->is_flat ? 12 : 40), 0.2 * picture->em);
    for (guint i = 0; radius > 0.8 && i < extent->points->len; i++) {
        const CwPoint at = cw_picture_project(picture, cw_placed_point(extent->points, i)->at);
        cw_canvas_dot(canvas, at, radius + 1.2, (CwColour){1, 1, 1, 1});
        cw_canvas_dot(canvas, at, radius, (CwColour){0.8, 0, 0.1, 1});
    }
}
