/* The patches' colours, names and conditions. */
#include "draw/mesh/layers.h"

#include "case/settings/settings.h"

static gboolean is_shown(const CwMeshPicture *picture, int index)
{
    const CwScene *scene = picture->scene;
    const CwPatch *patch = &scene->mesh->patches[index];
    return (picture->show & CW_SHOW_PATCHES) && patch->size > 0 &&
           (!scene->is_flat || cw_scene_is_edge(scene, patch->start));
}

/* For visiting about @most faces of a patch. Odd, so as not to stay in one column of a block. */
static int stride_for(const CwPatch *patch, int most)
{
    return 2 * (patch->size / (2 * most)) + 1;
}

/* Where a flux is given, a few arrows show which way it goes. */
static void paint_given_flux(const CwMeshPicture *picture, CwCanvas *canvas, int index)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwPatch *patch = &mesh->patches[index];
    const CwCondition *condition = &picture->document->heat->energy->conditions[index];
    if (condition->type->uses_wall || (condition->type->inputs[0].role != CW_ROLE_GRADIENT &&
                                       condition->type->inputs[0].role != CW_ROLE_FLUX))
        return;
    CwPoint last = {-1000, -1000};
    for (int i = 0; i < patch->size; i += picture->scene->is_flat ? 1 : stride_for(patch, 150)) {
        const CwVec centre = mesh->face_centre[patch->start + i];
        const CwPoint wall = cw_picture_project(picture, centre);
        if (cw_point_distance(wall, last) < 2.2 * picture->em ||
            !cw_mesh_picture_shows_face(picture, patch->start + i))
            continue;
        const double inflow =
            cw_value_at(&condition->parameters[0], &(CwSample){i, centre, picture->time, 0});
        if (inflow == 0)
            continue;
        const CwPoint outward =
            cw_project_direction(&picture->raster.projection, mesh->face_area[patch->start + i]);
        const double half = (inflow > 0 ? 0.6 : -0.6) * picture->em;
        /* Mostly inside, to leave the outside to the label. */
        const CwPoint middle = cw_point_along(wall, outward, -0.25 * picture->em);
        cw_canvas_arrow(canvas, cw_point_along(middle, outward, half),
                        cw_point_along(middle, outward, -half));
        last = wall;
    }
}

/* Faces that continue one another become one line, which cairo strokes far faster. */
static void trace_wall(const CwMeshPicture *picture, cairo_t *cr, const CwPatch *patch,
                       double offset)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwProjection *projection = &picture->raster.projection;
    CwPoint line[2] = {{0, 0}, {0, 0}};
    CwPoint facing = {0, 0};
    for (int face = patch->start; face < patch->start + patch->size; face++) {
        const CwPoint outward = cw_project_direction(projection, mesh->face_area[face]);
        const gboolean is_straight = cw_point_distance(outward, facing) < 1e-3;
        CwPoint ends[2];
        cw_project_edge(projection, mesh, face, ends);
        for (int i = 0; i < 2; i++)
            ends[i] = cw_point_along(ends[i], outward, offset);
        if (is_straight && cw_point_distance(ends[0], line[1]) < 0.01) {
            line[1] = ends[1];
        } else if (is_straight && cw_point_distance(ends[1], line[0]) < 0.01) {
            line[0] = ends[0];
        } else {
            if (face > patch->start)
                cw_trace_line(cr, line[0], line[1]);
            line[0] = ends[0];
            line[1] = ends[1];
            facing = outward;
        }
    }
    cw_trace_line(cr, line[0], line[1]);
}

void cw_paint_patch_lines(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwMesh *mesh = picture->scene->mesh;
    const double width = 0.28 * picture->em;
    for (int p = 0; picture->scene->is_flat && p < mesh->n_patches; p++) {
        /* Just outside, so that it hides no cell. */
        if (is_shown(picture, p))
            trace_wall(picture, canvas->cr, &mesh->patches[p], 0.5 * width + 1);
        cw_canvas_stroke(canvas, width, cw_colour_of_patch(canvas->theme, p));
    }
    for (int p = 0; p < mesh->n_patches; p++)
        if (is_shown(picture, p))
            paint_given_flux(picture, canvas, p);
}

gboolean cw_mesh_picture_shows_face(const CwMeshPicture *picture, int face)
{
    const CwRaster *raster = &picture->raster;
    const CwMesh *mesh = picture->scene->mesh;
    const CwPoint middle = cw_project(&raster->projection, mesh->face_centre[face]);
    if (picture->scene->is_flat)
        return cw_box_contains(picture->sight, middle);
    const int tile = cw_raster_tile_at(raster, middle);
    if (tile < 0 || cw_tile_is_section(picture->scene, picture->scene->tiles[tile]))
        return FALSE;
    /* A face that is smaller than a pixel may have lost it to the next of its patch. */
    const int seen = picture->scene->tiles[tile].face;
    const double apart = cw_vec_distance(mesh->face_centre[seen], mesh->face_centre[face]);
    return seen == face || (apart * raster->projection.scale < 2 &&
                            cw_mesh_patch_of(mesh, seen) == cw_mesh_patch_of(mesh, face));
}

/* The face in sight that is nearest to the middle of those in sight, or -1. */
static int find_anchor(const CwMeshPicture *picture, const CwPatch *patch, CwVec *middle)
{
    const CwMesh *mesh = picture->scene->mesh;
    const int stride = stride_for(patch, 1000);
    double area = 0;
    *middle = (CwVec){0};
    for (int face = patch->start; face < patch->start + patch->size; face += stride) {
        const double size =
            cw_mesh_picture_shows_face(picture, face) ? cw_vec_length(mesh->face_area[face]) : 0;
        area += size;
        if (size > 0)
            *middle = cw_vec_mix(*middle, mesh->face_centre[face], size / area);
    }
    int best = -1;
    for (int face = patch->start; area > 0 && face < patch->start + patch->size; face += stride)
        if ((best < 0 || cw_vec_distance(mesh->face_centre[face], *middle) <
                             cw_vec_distance(mesh->face_centre[best], *middle)) &&
            cw_mesh_picture_shows_face(picture, face))
            best = face;
    /* On a straight patch the true middle is better than the nearest face's. */
    if (best >= 0 &&
        cw_vec_distance(mesh->face_centre[best], *middle) * picture->raster.projection.scale >
            0.5 * picture->em &&
        fabs(cw_vec_dot(cw_vec_unit(mesh->face_area[best]),
                        cw_vec_unit(cw_vec_sub(mesh->face_centre[best], *middle)))) > 0.01)
        *middle = mesh->face_centre[best];
    return best;
}

/* Whether the patch closes around a hole that is wholly in sight. If so, sets its middle. */
static gboolean find_hole(const CwMeshPicture *picture, const CwPatch *patch, CwVec *middle)
{
    const CwMesh *mesh = picture->scene->mesh;
    CwVec sum = {0};
    CwVec centre = {0};
    double area = 0;
    for (int face = patch->start; face < patch->start + patch->size; face++) {
        if (!cw_mesh_picture_shows_face(picture, face))
            return FALSE;
        sum = cw_vec_add(sum, mesh->face_area[face]);
        area += cw_vec_length(mesh->face_area[face]);
        centre = cw_vec_mix(centre, mesh->face_centre[face],
                            cw_vec_length(mesh->face_area[face]) / area);
    }
    if (cw_vec_length(sum) > 1e-6 * area ||
        cw_raster_tile_at(&picture->raster, cw_picture_project(picture, centre)) >= 0 ||
        cw_vec_dot(mesh->face_area[patch->start],
                   cw_vec_sub(centre, mesh->face_centre[patch->start])) < 0)
        return FALSE;
    *middle = centre;
    return TRUE;
}

/* Steps outwards from @foot, which lies on @face, until it is clear of the other labels. */
static CwBox paint_beside(const CwMeshPicture *picture, CwCanvas *canvas, int face, CwVec foot,
                          CwLabel label)
{
    const CwRaster *raster = &picture->raster;
    const CwPoint start = cw_project(&raster->projection, foot);
    const CwPoint outward =
        cw_project_direction(&raster->projection, picture->scene->mesh->face_area[face]);
    label.style.is_turned = fabs(outward.x) > 0.9;
    const CwBox size = cw_canvas_measure(canvas, start, &label.style, label.text);
    const double half_size = 0.5 * (fabs(outward.x) * size.width + fabs(outward.y) * size.height);
    const double gap = picture->em * cw_patch_label_gap(picture);
    const CwBox sight = cw_box_grown(picture->sight, -1);
    for (int step = 0; step < 4; step++) {
        CwPoint at = cw_point_along(start, outward, half_size + gap + 0.4 * step * picture->em);
        at.x = CLAMP(at.x, sight.x + size.width / 2, sight.x + sight.width - size.width / 2);
        at.y = CLAMP(at.y, sight.y + size.height / 2, sight.y + sight.height - size.height / 2);
        const CwBox box = {at.x - size.width / 2, at.y - size.height / 2, size.width, size.height};
        if (!cw_box_covers_cells(raster, box) &&
            cw_canvas_label(canvas, at, &label.style, label.text))
            return box;
    }
    return (CwBox){0};
}

/* Where the middle of a wall has no room, a few of its other faces are tried. */
static CwBox paint_along(const CwMeshPicture *picture, CwCanvas *canvas, const CwPatch *patch,
                         CwLabel label)
{
    CwVec middle;
    const int anchor = find_anchor(picture, patch, &middle);
    CwBox box = paint_beside(picture, canvas, anchor, middle, label);
    for (int i = 0; box.width == 0 && i < patch->size; i += stride_for(patch, 8)) {
        const int face = patch->start + (i + patch->size / 2) % patch->size;
        if (cw_mesh_picture_shows_face(picture, face))
            box =
                paint_beside(picture, canvas, face, picture->scene->mesh->face_centre[face], label);
    }
    return box;
}

static CwBox paint_in_hole(const CwMeshPicture *picture, CwCanvas *canvas, CwVec middle,
                           CwLabel label)
{
    const CwPoint at = cw_picture_project(picture, middle);
    const CwBox box = cw_canvas_measure(canvas, at, &label.style, label.text);
    return !cw_box_covers_cells(&picture->raster, cw_box_grown(box, 0.2 * picture->em)) &&
                   cw_canvas_label(canvas, at, &label.style, label.text)
               ? box
               : (CwBox){0};
}

/* The label stands by its wall, or else at the end of a line. It gives up its condition before it
 * covers cells. */
static CwBox paint_label(const CwMeshPicture *picture, CwCanvas *canvas, int index)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwPatch *patch = &mesh->patches[index];
    const gboolean is_flat = picture->scene->is_flat;
    CwVec middle;
    const int anchor = find_anchor(picture, patch, &middle);
    if (anchor < 0)
        return (CwBox){0};

    const gboolean is_hole = is_flat && find_hole(picture, patch, &middle);
    g_autofree char *condition =
        cw_case_describe_condition(picture->document, index, picture->degrees);
    g_autofree char *name = g_markup_printf_escaped("<b>%s</b>", patch->name);
    g_autofree char *line = g_markup_printf_escaped("<b>%s</b>  %s", patch->name, condition);
    g_autofree char *lines = g_markup_printf_escaped("<b>%s</b>\n%s", patch->name, condition);
    const CwTextStyle style = {.colour = cw_colour_of_patch(canvas->theme, index),
                               .size = 0.9,
                               .is_markup = TRUE,
                               .plate = cw_colour_faded(canvas->theme->background, 0.9)};
    const CwLabel choices[] = {{style, line, FALSE, FALSE},
                               {style, lines, FALSE, FALSE},
                               {style, name, FALSE, FALSE},
                               {style, name, TRUE, FALSE}};
    CwBox box = {0};
    for (gsize i = is_hole ? 1 : 0; is_flat && box.width == 0 && !choices[i].may_cover_cells; i++)
        box = is_hole ? paint_in_hole(picture, canvas, middle, choices[i])
                      : paint_along(picture, canvas, patch, choices[i]);
    const CwPoint foot = cw_picture_project(picture, mesh->face_centre[anchor]);
    for (gsize i = 0; box.width == 0 && i < G_N_ELEMENTS(choices); i++)
        box = cw_paint_callout(picture, canvas, foot, choices[i]);
    return box;
}

void cw_paint_patch_labels(CwMeshPicture *picture, CwCanvas *canvas)
{
    g_clear_pointer(&picture->patch_boxes, g_array_unref);
    picture->patch_boxes = g_array_new(FALSE, FALSE, sizeof(CwBox));
    for (int p = 0; p < picture->scene->mesh->n_patches; p++) {
        const CwBox box = is_shown(picture, p) && (picture->show & CW_SHOW_LEGEND)
                              ? paint_label(picture, canvas, p)
                              : (CwBox){0};
        g_array_append_val(picture->patch_boxes, box);
    }
}
