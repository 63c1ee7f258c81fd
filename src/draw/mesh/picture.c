#include "draw/mesh/layers.h"

#include "mesh/around.h"

static void trace_cell(const CwMeshPicture *picture, cairo_t *cr, int cell)
{
    const CwScene *scene = picture->scene;
    if (scene->isolated >= 0) {
        for (int i = 0; i < scene->n_tiles; i++)
            if (scene->tiles[i].cell == cell &&
                cw_tile_faces_viewer(scene, &picture->raster.projection, scene->tiles[i]))
                cw_trace_tile(cr, &picture->raster.projection, scene, scene->tiles[i]);
        return;
    }
    const CwLabels faces = scene->is_flat ? (CwLabels){&scene->tiles[cell].face, 1}
                                          : cw_mesh_cell_faces(scene->mesh, cell);
    for (int i = 0; i < faces.n; i++)
        cw_trace_face(cr, &picture->raster.projection, scene->mesh, faces.at[i]);
}

static void trace_patch(const CwMeshPicture *picture, cairo_t *cr, int index)
{
    const CwScene *scene = picture->scene;
    const CwPatch *patch = &scene->mesh->patches[index];
    for (int face = patch->start; face < patch->start + MIN(patch->size, CW_MOST_VECTOR_TILES);
         face++)
        cw_trace_face(cr, &picture->raster.projection, scene->mesh, face);
}

/* A ring around what is too small to be seen. */
static void trace_ring(const CwMeshPicture *picture, cairo_t *cr, CwVec centre)
{
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;
    cairo_path_extents(cr, &left, &top, &right, &bottom);
    if (picture->scene->isolated >= 0 || MAX(right - left, bottom - top) > 0.5 * picture->em)
        return;
    const CwPoint at = cw_picture_project(picture, centre);
    cairo_new_path(cr);
    cairo_arc(cr, at.x, at.y, 0.6 * picture->em, 0, 2 * G_PI);
}

static void paint_face_cells(const CwMeshPicture *picture, CwCanvas *canvas, int face)
{
    const CwMesh *mesh = picture->scene->mesh;
    const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    trace_cell(picture, canvas->cr, mesh->owner[face]);
    cw_canvas_stroke_rimmed(canvas, 0.12 * picture->em, canvas->theme->owner);
    if (other >= 0) {
        trace_cell(picture, canvas->cr, other);
        cw_canvas_stroke_rimmed(canvas, 0.12 * picture->em, canvas->theme->neighbour);
    }
}

static void trace_point(const CwMeshPicture *picture, CwCanvas *canvas, int point,
                        gboolean with_cells)
{
    const CwMesh *mesh = picture->scene->mesh;
    g_autoptr(GArray) cells = with_cells ? cw_mesh_point_cells(mesh, point) : NULL;
    for (guint i = 0; cells != NULL && i < cells->len; i++)
        trace_cell(picture, canvas->cr, g_array_index(cells, int, i));
    cw_canvas_stroke_rimmed(canvas, 0.08 * picture->em, canvas->theme->selected);
    const CwPoint at = cw_picture_project(picture, mesh->points[point]);
    cairo_arc(canvas->cr, at.x, at.y, 0.2 * picture->em, 0, 2 * G_PI);
}

static void paint_pick(const CwMeshPicture *picture, CwCanvas *canvas, CwPick pick, CwColour colour)
{
    const CwMesh *mesh = picture->scene->mesh;
    double width = (picture->scene->is_flat ? 0.22 : 0.14) * picture->em;
    switch (pick.kind) {
    case CW_PICK_NOTHING:
        return;
    case CW_PICK_CELL:
        trace_cell(picture, canvas->cr, pick.index);
        trace_ring(picture, canvas->cr, mesh->cell_centre[pick.index]);
        break;
    case CW_PICK_FACE:
        paint_face_cells(picture, canvas, pick.index);
        cw_trace_face(canvas->cr, &picture->raster.projection, mesh, pick.index);
        trace_ring(picture, canvas->cr, mesh->face_centre[pick.index]);
        width *= 1.4;
        break;
    case CW_PICK_POINT:
        trace_point(picture, canvas, pick.index,
                    cw_pick_is(picture->selected, CW_PICK_POINT, pick.index));
        width = 0.4 * picture->em;
        break;
    case CW_PICK_PATCH:
        if (picture->scene->is_flat)
            trace_patch(picture, canvas->cr, pick.index);
        else
            cw_hatch_patch(picture, canvas, pick.index, colour);
        break;
    }
    cw_canvas_stroke_rimmed(canvas, width, colour);
}

static void paint_fill(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (picture->is_overlay) {
        cairo_set_operator(canvas->cr, CAIRO_OPERATOR_CLEAR);
        cairo_paint(canvas->cr);
        cairo_set_operator(canvas->cr, CAIRO_OPERATOR_OVER);
    } else if (picture->scene->isolated >= 0 || !cw_paint_smooth(picture, canvas)) {
        cw_paint_tiles(picture, canvas);
    }
}

static void paint_picks(const CwMeshPicture *picture, CwCanvas *canvas)
{
    paint_pick(picture, canvas, picture->selected, canvas->theme->selected);
    if (!cw_pick_is(picture->hovered, picture->selected.kind, picture->selected.index))
        paint_pick(picture, canvas, picture->hovered, canvas->theme->hovered);
}

static void paint_over_mesh(CwMeshPicture *picture, CwCanvas *canvas)
{
    /* All lines come before the labels, so that none strikes through one. */
    cw_paint_stencil(picture, canvas);
    g_autoptr(GArray) isotherms = cw_paint_isotherms(picture, canvas);
    cw_paint_outlines(picture, canvas);
    cw_paint_patch_lines(picture, canvas);
    cw_paint_regions(picture, canvas);
    cw_paint_front(picture, canvas);
    cw_paint_flux_arrows(picture, canvas);
    cw_paint_profile(picture, canvas);
    cw_paint_axes(picture, canvas);
    cw_paint_box_scales(picture, canvas);
    cw_paint_wedge_axis(picture, canvas);
    paint_picks(picture, canvas);
    cw_paint_patch_labels(picture, canvas);
    cw_paint_labels(picture, canvas);
    cw_paint_region_names(picture, canvas);
    cw_paint_gauss_points(picture, canvas);
    cw_paint_isotherm_labels(picture, canvas, isotherms);
}

static void paint_over_isolated(CwMeshPicture *picture, CwCanvas *canvas)
{
    g_clear_pointer(&picture->patch_boxes, g_array_unref);
    picture->hides_labels = FALSE;
    cw_paint_axes(picture, canvas);
    paint_picks(picture, canvas);
    cw_paint_gauss_points(picture, canvas);
    cw_paint_isolated_labels(picture, canvas);
}

/* Keeps labels from where they would be cut off. */
static void take_all_but(CwCanvas *canvas, CwBox sight)
{
    cw_canvas_take(canvas, (CwBox){0, 0, sight.x, canvas->height});
    cw_canvas_take(canvas, (CwBox){sight.x + sight.width, 0, canvas->width, canvas->height});
    cw_canvas_take(canvas, (CwBox){0, sight.height, canvas->width, canvas->height});
}

void cw_mesh_picture_paint(CwMeshPicture *picture, CwCanvas *canvas)
{
    cw_mesh_picture_lay_out(picture, canvas);
    cw_paint_scales(picture, canvas);
    cw_paint_legend(picture, canvas);
    cw_canvas_save_and_clip(canvas, picture->sight);
    take_all_but(canvas, picture->sight);
    paint_fill(picture, canvas);
    const CwSnapshot *snapshot = picture->snapshot;
    const gboolean is_of_scene = snapshot != NULL && snapshot->source->mesh == picture->scene->mesh;
    g_autoptr(CwStencilExtent) extent =
        cw_extent_new(is_of_scene ? snapshot->system : NULL, picture->selected);
    picture->extent = extent;
    (picture->scene->isolated >= 0 ? paint_over_isolated : paint_over_mesh)(picture, canvas);
    picture->extent = NULL;
    cairo_restore(canvas->cr);
    cw_paint_upright_name(picture, canvas);
}

void cw_mesh_picture_clear(CwMeshPicture *picture)
{
    cw_raster_clear(&picture->raster);
    g_clear_pointer(&picture->patch_boxes, g_array_unref);
}
