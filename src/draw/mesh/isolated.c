/* The labels of an isolated cell. A spoke joins each face to what lies across it, and carries the
 * face's normal, which points out of the owner, and its number. */
#include "draw/mesh/layers.h"

/* A share of the way from the face to what lies across it. */
static CwPoint on_spoke(const CwMeshPicture *picture, int face, double share)
{
    return cw_picture_project(picture,
                              cw_vec_mix(picture->scene->mesh->face_centre[face],
                                         cw_scene_place_across(picture->scene, face), share));
}

/* The first place on the spoke that the middle cell does not hide. */
static double find_open_share(const CwMeshPicture *picture, int face)
{
    enum { N_STEPS = 40 };
    const CwScene *scene = picture->scene;
    int step = 0;
    while (step < N_STEPS / 2 &&
           !cw_raster_shows(&picture->raster,
                            cw_vec_mix(scene->mesh->face_centre[face],
                                       cw_scene_place_across(scene, face), (double)step / N_STEPS)))
        step++;
    return (double)step / N_STEPS;
}

static void paint_spoke(const CwMeshPicture *picture, CwCanvas *canvas, int face)
{
    const double start = find_open_share(picture, face);
    const CwPoint ends[2] = {on_spoke(picture, face, start), on_spoke(picture, face, start + 0.33)};
    const gboolean is_owner = picture->scene->mesh->owner[face] == picture->scene->isolated;
    cw_canvas_line(canvas, ends[0], on_spoke(picture, face, 0.85), picture->em / 14,
                   canvas->theme->faint_text);
    cw_canvas_arrow(canvas, ends[!is_owner], ends[is_owner]);
}

/* As near to @at as there is room. */
static void place_label(CwCanvas *canvas, CwPoint at, const CwTextStyle *style, const char *text)
{
    static const CwPoint ways[] = {{0, -1}, {0, 1}, {1, 0}, {-1, 0}};
    for (int step = 0; step < 8; step++)
        for (gsize i = 0; i < G_N_ELEMENTS(ways); i++)
            if (cw_canvas_label(canvas, cw_point_along(at, ways[i], 0.3 * step * canvas->theme->em),
                                style, text))
                return;
}

static void paint_cell_label(const CwMeshPicture *picture, CwCanvas *canvas, int cell, CwPoint at)
{
    const CwColour plate = cell == picture->scene->isolated
                               ? canvas->theme->selected
                               : cw_shading_colour(picture->shading, canvas->theme, cell);
    const CwTextStyle style = {
        .colour = cw_colour_for_text_on(plate), .size = 0.9, .plate = plate, .is_bold = TRUE};
    g_autofree char *text = g_strdup_printf("%d", cell);
    place_label(canvas, at, &style, text);
}

static void paint_label_across(const CwMeshPicture *picture, CwCanvas *canvas, int face)
{
    const CwMesh *mesh = picture->scene->mesh;
    const int other = cw_mesh_other_cell(mesh, face, picture->scene->isolated);
    if (other >= 0) {
        /* Beside a neighbour that is too small to carry it. */
        const double radius = 0.1 * picture->scene->width * picture->raster.projection.scale;
        CwPoint at = on_spoke(picture, face, 1);
        if (radius < 2.5 * picture->em)
            at.x += (at.x < on_spoke(picture, face, 0).x - 1 ? -1 : 1) *
                    (radius + 0.27 * picture->em * (log10(other + 1) + 1));
        paint_cell_label(picture, canvas, other, at);
        return;
    }
    const int patch = cw_mesh_patch_of(mesh, face);
    const CwTextStyle style = {.colour = cw_colour_of_patch(canvas->theme, patch),
                               .size = 0.9,
                               .plate = canvas->theme->background,
                               .is_bold = TRUE};
    place_label(canvas, on_spoke(picture, face, 1), &style, mesh->patches[patch].name);
}

static void paint_face_label(const CwMeshPicture *picture, CwCanvas *canvas, int face)
{
    const CwTheme *theme = canvas->theme;
    const gboolean is_owner = picture->scene->mesh->owner[face] == picture->scene->isolated;
    const gboolean has_role = (picture->show & CW_SHOW_OWNERS) != 0;
    const CwColour plate = cw_pick_is(picture->selected, CW_PICK_FACE, face) ? theme->selected
                           : !has_role                                       ? theme->blank
                           : is_owner                                        ? theme->owner
                                                                             : theme->neighbour;
    const CwTextStyle style = {
        .colour = cw_colour_for_text_on(plate), .size = 0.75, .plate = plate};
    g_autofree char *text = g_strdup_printf("%d%s", face, !has_role ? "" : is_owner ? " O" : " N");
    /* Beside the spoke, so as to leave the arrow clear. */
    const CwPoint way =
        cw_project_direction(&picture->raster.projection, picture->scene->mesh->face_area[face]);
    const CwPoint at = on_spoke(picture, face, 0.6);
    const double width = cw_canvas_measure(canvas, at, &style, text).width;
    const gboolean is_upright = fabs(way.y) > 2 * fabs(way.x);
    place_label(canvas,
                is_upright ? (CwPoint){at.x + width / 2 + 0.5 * theme->em, at.y}
                           : (CwPoint){at.x, at.y + (at.y < on_spoke(picture, face, 0).y ? -1 : 1) *
                                                        theme->em},
                &style, text);
}

static void paint_point_labels(const CwMeshPicture *picture, CwCanvas *canvas, int face)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwLabels points = cw_mesh_face_points(mesh, face);
    const CwTextStyle style = cw_point_label_style();
    for (int i = 0; i < points.n; i++)
        if (cw_raster_shows(&picture->raster, mesh->points[points.at[i]]))
            cw_canvas_number(canvas, cw_picture_project(picture, mesh->points[points.at[i]]),
                             &style, points.at[i]);
}

void cw_paint_isolated_labels(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwScene *scene = picture->scene;
    const CwLabels faces = cw_mesh_cell_faces(scene->mesh, scene->isolated);
    for (int i = 0; i < faces.n; i++)
        paint_spoke(picture, canvas, faces.at[i]);
    paint_cell_label(picture, canvas, scene->isolated, cw_picture_project(picture, scene->middle));
    for (int i = 0; i < faces.n; i++)
        paint_label_across(picture, canvas, faces.at[i]);
    for (int i = 0; i < faces.n; i++)
        paint_face_label(picture, canvas, faces.at[i]);
    for (int i = 0; (picture->show & CW_SHOW_POINT_NUMBERS) && i < faces.n; i++)
        paint_point_labels(picture, canvas, faces.at[i]);
}
