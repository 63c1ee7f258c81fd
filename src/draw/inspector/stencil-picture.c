#include "draw/inspector/stencil-picture.h"

typedef struct {
    CwPick pick;
    CwPoint at;
    double radius;
} Target;

typedef struct {
    CwStencilPicture *picture;
    CwCanvas *canvas;
    const CwMesh *mesh;
    CwProjection projection;
    int cell;       /* in the middle: the selected one, or the selected face's owner */
    CwLabels faces; /* those of its faces that are drawn */
    double em;
} Stencil;

static gboolean is_drawn(const Stencil *stencil, int face)
{
    return !stencil->picture->scene->is_flat || cw_scene_is_edge(stencil->picture->scene, face);
}

/* A cell across a cyclic patch lies elsewhere, so only its number is shown. */
static int adjoining_cell(const Stencil *stencil, int face)
{
    return face < stencil->mesh->n_internal ? cw_mesh_other_cell(stencil->mesh, face, stencil->cell)
                                            : -1;
}

/* In 3D a neighbour is a dot, set well apart so that the cell in the middle stays clear. */
static CwVec place_of_neighbour(const Stencil *stencil, int face, int other)
{
    if (stencil->picture->scene->is_flat)
        return stencil->mesh->cell_centre[other];
    return cw_vec_mix(stencil->mesh->cell_centre[stencil->cell], stencil->mesh->face_centre[face],
                      3);
}

static void enclose(const Stencil *stencil, CwVec point, CwPoint bounds[2])
{
    const CwPoint seen = cw_project(&stencil->projection, point);
    bounds[0] = (CwPoint){MIN(bounds[0].x, seen.x), MIN(bounds[0].y, seen.y)};
    bounds[1] = (CwPoint){MAX(bounds[1].x, seen.x), MAX(bounds[1].y, seen.y)};
}

static void enclose_cell(const Stencil *stencil, int cell, CwPoint bounds[2])
{
    const CwLabels faces = cw_mesh_cell_faces(stencil->mesh, cell);
    for (int i = 0; i < faces.n; i++) {
        const CwLabels points = cw_mesh_face_points(stencil->mesh, faces.at[i]);
        for (int k = 0; k < points.n; k++)
            enclose(stencil, stencil->mesh->points[points.at[k]], bounds);
    }
}

static void fit(Stencil *stencil)
{
    const CwCanvas *canvas = stencil->canvas;
    CwPoint bounds[2] = {{0, 0}, {0, 0}};
    stencil->projection = (CwProjection){
        stencil->picture->scene->home, stencil->mesh->cell_centre[stencil->cell], {0, 0}, 1};
    enclose_cell(stencil, stencil->cell, bounds);
    gboolean has_boundary = FALSE; /* above or below, where its name needs room */
    for (int i = 0; i < stencil->faces.n; i++) {
        const int face = stencil->faces.at[i];
        const int other = adjoining_cell(stencil, face);
        const CwPoint normal =
            cw_project_direction(&stencil->projection, stencil->mesh->face_area[face]);
        has_boundary = has_boundary ||
                       (other < 0 && is_drawn(stencil, face) && fabs(normal.y) > fabs(normal.x));
        if (!stencil->picture->scene->is_flat)
            enclose(stencil, place_of_neighbour(stencil, face, other), bounds);
        else if (other >= 0)
            enclose_cell(stencil, other, bounds);
    }
    const double margin =
        (has_boundary || !stencil->picture->scene->is_flat ? 1 : 0.2) * stencil->em;
    const double scale = MIN((canvas->width - 10 * stencil->em) / (bounds[1].x - bounds[0].x),
                             (canvas->height - 2 * margin) / (bounds[1].y - bounds[0].y));
    stencil->projection.scale = MAX(scale, 1e-30);
    stencil->projection.centre =
        (CwPoint){(canvas->width - scale * (bounds[0].x + bounds[1].x)) / 2,
                  (canvas->height - scale * (bounds[0].y + bounds[1].y)) / 2};
}

static void add_target(const Stencil *stencil, CwPickKind kind, int index, CwPoint at,
                       double radius)
{
    const Target target = {{kind, index}, at, radius};
    g_array_append_val(stencil->picture->targets, target);
}

static CwColour colour_of(const Stencil *stencil, int cell)
{
    const CwTheme *theme = stencil->canvas->theme;
    if (stencil->picture->selected.kind == CW_PICK_FACE)
        return cell == stencil->cell ? theme->owner : theme->neighbour;
    return cw_shading_colour(stencil->picture->shading, theme, cell);
}

static void paint_shape(const Stencil *stencil, int cell)
{
    const CwScene *scene = stencil->picture->scene;
    const CwCanvas *canvas = stencil->canvas;
    const CwLabels faces = scene->is_flat ? (CwLabels){&scene->tiles[cell].face, 1}
                                          : cw_mesh_cell_faces(stencil->mesh, cell);
    const CwColour fill = colour_of(stencil, cell);
    for (int i = 0; i < faces.n; i++) {
        cw_trace_face(canvas->cr, &stencil->projection, stencil->mesh, faces.at[i]);
        cw_canvas_set_colour(canvas, cw_colour_faded(fill, scene->is_flat ? 1 : 0.12));
        cairo_fill_preserve(canvas->cr);
        cw_canvas_set_colour(canvas,
                             scene->is_flat ? canvas->theme->line : canvas->theme->faint_text);
        cairo_set_line_width(canvas->cr, 1);
        cairo_stroke(canvas->cr);
    }
}

static void paint_cell_label(const Stencil *stencil, int cell, CwVec place)
{
    const CwColour fill = colour_of(stencil, cell);
    const CwPoint at = cw_project(&stencil->projection, place);
    const CwTextStyle style = {
        .colour = cw_colour_for_text_on(fill), .plate = fill, .is_bold = TRUE};
    cw_canvas_number(stencil->canvas, at, &style, cell);
    add_target(stencil, CW_PICK_CELL, cell, at, 1.6 * stencil->em);
}

static void paint_face_line(const Stencil *stencil, int face)
{
    const CwStencilPicture *picture = stencil->picture;
    const CwCanvas *canvas = stencil->canvas;
    const int patch = cw_mesh_patch_of(stencil->mesh, face);
    const gboolean is_hovered = cw_pick_is(picture->hovered, CW_PICK_FACE, face);
    if (!picture->scene->is_flat) {
        const CwPoint end = cw_project(&stencil->projection, place_of_neighbour(stencil, face, -1));
        cw_canvas_line(canvas, cw_project(&stencil->projection, stencil->mesh->face_centre[face]),
                       end, 1.2, canvas->theme->faint_text);
        if (!is_hovered && picture->selected.kind != CW_PICK_FACE)
            return;
    }
    cw_trace_face(canvas->cr, &stencil->projection, stencil->mesh, face);
    cw_canvas_stroke_rimmed(canvas, (is_hovered ? 0.3 : 0.16) * stencil->em,
                            is_hovered   ? canvas->theme->hovered
                            : patch >= 0 ? cw_colour_of_patch(canvas->theme, patch)
                                         : canvas->theme->selected);
}

static void paint_face_label(const Stencil *stencil, int face)
{
    const CwMesh *mesh = stencil->mesh;
    CwCanvas *canvas = stencil->canvas;
    const gboolean is_flat = stencil->picture->scene->is_flat;
    const CwPoint normal = cw_project_direction(
        &stencil->projection,
        cw_vec_scale(mesh->face_area[face], cw_mesh_face_sign(mesh, face, stencil->cell)));
    const CwPoint at =
        cw_project(&stencil->projection, is_flat ? mesh->face_centre[face]
                                                 : cw_vec_mix(mesh->cell_centre[stencil->cell],
                                                              mesh->face_centre[face], 1.7));
    if (stencil->picture->selected.kind == CW_PICK_FACE && is_flat) {
        const CwPoint foot = cw_point_along(at, (CwPoint){-normal.y, normal.x}, 1.4 * stencil->em);
        cw_canvas_arrow(canvas, foot, cw_point_along(foot, normal, 2.2 * stencil->em));
    }
    const CwTextStyle style = {
        .colour = canvas->theme->text, .size = 0.8, .plate = canvas->theme->background};
    cw_canvas_number(canvas, at, &style, face);
    add_target(stencil, CW_PICK_FACE, face, at, 0.8 * stencil->em);

    const int patch = cw_mesh_patch_of(mesh, face);
    if (patch < 0)
        return;
    const gboolean is_beside = fabs(normal.x) > fabs(normal.y);
    const CwTextStyle name = {.colour = cw_colour_of_patch(canvas->theme, patch),
                              .size = 0.9,
                              .is_bold = TRUE,
                              .plate = canvas->theme->background,
                              .shift_x = !is_flat                    ? 0
                                         : is_beside && normal.x < 0 ? -1
                                                                     : 1};
    const CwPoint beside =
        is_beside ? cw_point_along(at, normal, 1.1 * stencil->em)
                  : cw_point_along((CwPoint){at.x + stencil->em, at.y}, normal, 0.55 * stencil->em);
    cw_canvas_label(
        canvas,
        is_flat ? beside : cw_project(&stencil->projection, place_of_neighbour(stencil, face, -1)),
        &name, mesh->patches[patch].name);
}

static void for_each_face(const Stencil *stencil, void (*paint)(const Stencil *, int))
{
    for (int i = 0; i < stencil->faces.n; i++)
        if (is_drawn(stencil, stencil->faces.at[i]))
            paint(stencil, stencil->faces.at[i]);
}

static void paint_neighbour_shape(const Stencil *stencil, int face)
{
    if (stencil->picture->scene->is_flat && adjoining_cell(stencil, face) >= 0)
        paint_shape(stencil, adjoining_cell(stencil, face));
}

static void paint_neighbour_label(const Stencil *stencil, int face)
{
    const int other = adjoining_cell(stencil, face);
    if (other >= 0)
        paint_cell_label(stencil, other, place_of_neighbour(stencil, face, other));
}

void cw_stencil_picture_paint(CwStencilPicture *picture, CwCanvas *canvas)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwPick pick = picture->selected;
    cw_stencil_picture_clear(picture);
    picture->targets = g_array_new(FALSE, FALSE, sizeof(Target));
    if (pick.kind != CW_PICK_CELL && pick.kind != CW_PICK_FACE)
        return;
    Stencil stencil = {.picture = picture, .canvas = canvas, .mesh = mesh, .em = canvas->theme->em};
    stencil.cell = pick.kind == CW_PICK_CELL ? pick.index : mesh->owner[pick.index];
    stencil.faces = pick.kind == CW_PICK_CELL ? cw_mesh_cell_faces(mesh, pick.index)
                                              : (CwLabels){&pick.index, 1};
    fit(&stencil);
    for_each_face(&stencil, paint_neighbour_shape);
    paint_shape(&stencil, stencil.cell);
    for_each_face(&stencil, paint_face_line);
    paint_cell_label(&stencil, stencil.cell, mesh->cell_centre[stencil.cell]);
    for_each_face(&stencil, paint_neighbour_label);
    for_each_face(&stencil, paint_face_label);
}

CwPick cw_stencil_picture_pick(const CwStencilPicture *picture, CwPoint point)
{
    CwPick pick = CW_NO_PICK;
    double nearest = 1;
    for (guint i = 0; picture->targets != NULL && i < picture->targets->len; i++) {
        const Target *target = &g_array_index(picture->targets, Target, i);
        const double distance = cw_point_distance(point, target->at) / target->radius;
        if (distance < nearest) {
            nearest = distance;
            pick = target->pick;
        }
    }
    return pick;
}

void cw_stencil_picture_clear(CwStencilPicture *picture)
{
    g_clear_pointer(&picture->targets, g_array_unref);
}
