/* The axis that a wedge turns about. */
#include "draw/mesh/layers.h"

/* It is where the planes of the wedge's two sides meet. */
static gboolean find_axis(const CwMesh *mesh, CwVec *point, CwVec *direction)
{
    CwVec normals[2];
    double heights[2];
    int n = 0;
    for (const CwPatch *patch = mesh->patches; n < 2 && patch < mesh->patches + mesh->n_patches;
         patch++) {
        if (patch->kind != CW_PATCH_WEDGE || patch->size == 0)
            continue;
        normals[n] = cw_vec_unit(mesh->face_area[patch->start]);
        heights[n] = cw_vec_dot(normals[n], mesh->face_centre[patch->start]);
        n++;
    }
    const CwVec along = n == 2 ? cw_vec_cross(normals[0], normals[1]) : (CwVec){0};
    if (n < 2 || cw_vec_length(along) < 1e-6)
        return FALSE;
    const CwVec mixed =
        cw_vec_add_scaled(cw_vec_scale(normals[1], heights[0]), -heights[1], normals[0]);
    *point = cw_vec_scale(cw_vec_cross(mixed, along), 1 / cw_vec_dot(along, along));
    *direction = cw_vec_unit(along);
    return TRUE;
}

void cw_paint_wedge_axis(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwProjection *projection = &picture->raster.projection;
    const double em = picture->em;
    CwVec point;
    CwVec direction;
    if (!picture->scene->is_flat || !find_axis(mesh, &point, &direction))
        return;

    /* A little beyond the mesh at both ends, as in an engineer's drawing. */
    const double middle =
        cw_vec_dot(cw_vec_sub(cw_vec_mix(mesh->low, mesh->high, 0.5), point), direction);
    const double half = cw_vec_dot(cw_vec_sub(mesh->high, mesh->low), cw_vec_abs(direction)) / 2 +
                        1.4 * em / projection->scale;
    const CwPoint ends[] = {
        cw_project(projection, cw_vec_add_scaled(point, middle - half, direction)),
        cw_project(projection, cw_vec_add_scaled(point, middle + half, direction))};
    const double dashes[] = {1.2 * em, 0.3 * em, 0.15 * em, 0.3 * em};
    cairo_save(canvas->cr);
    cw_canvas_line(canvas, ends[0], ends[1], 0.36 * em, canvas->theme->background);
    cairo_set_dash(canvas->cr, dashes, G_N_ELEMENTS(dashes), 0);
    cw_canvas_line(canvas, ends[0], ends[1], 0.1 * em, canvas->theme->text);
    cairo_restore(canvas->cr);

    const CwTextStyle style = {.colour = canvas->theme->text, .size = 0.85, .shift_y = 1.3};
    if ((picture->show & CW_SHOW_LEGEND) && !cw_canvas_label(canvas, ends[1], &style, _("axis")))
        cw_canvas_label(canvas, ends[0], &style, _("axis"));
}
