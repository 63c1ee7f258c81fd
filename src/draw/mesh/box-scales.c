/* The x, y and z scales of a solid, along edges of the box around it. */
#include "draw/mesh/layers.h"
#include "draw/plot/axis.h"

static const double TEXT_SIZE = 0.8, GAP = 0.35, TICK_LENGTH = 0.3, SHORTEST_SCALE = 2.5; /* em */

typedef struct {
    CwPoint from, to; /* the low end and the high end */
    CwPoint outward;  /* a unit vector, away from the box */
} Edge;

typedef struct {
    CwVec low, high;
} Bounds;

/* Of what is shown: the mesh, or what a cut leaves of it. */
static Bounds find_bounds(const CwScene *scene)
{
    if (scene->pieces->len == 0)
        return (Bounds){scene->mesh->low, scene->mesh->high};
    Bounds bounds = {scene->mesh->high, scene->mesh->low};
    for (int i = 0; i < scene->n_tiles; i++)
        for (int k = 0; k < cw_tile_count_corners(scene, scene->tiles[i]); k++) {
            const CwVec at = cw_tile_corner(scene, scene->tiles[i], k).at;
            bounds = (Bounds){cw_vec_min(bounds.low, at), cw_vec_max(bounds.high, at)};
        }
    return bounds;
}

gboolean cw_has_box_scales(const CwMeshPicture *picture)
{
    return (picture->show & CW_SHOW_LEGEND) && !picture->scene->is_flat &&
           picture->scene->isolated < 0;
}

/* Of the box's four edges along @axis, the lowest on the screen, or the leftmost if they are
 * upright. It is part of the box's outline, so nothing of the solid lies beyond it. */
static Edge find_edge(const CwMeshPicture *picture, const Bounds *bounds, int axis)
{
    const CwVec size = cw_vec_sub(bounds->high, bounds->low);
    CwVec sides[3];
    for (int i = 0; i < 3; i++)
        sides[i] =
            cw_vec_scale(cw_vec_axis((axis + i) % 3), cw_vec_component(size, (axis + i) % 3));
    const CwPoint way = cw_project_direction(&picture->raster.projection, sides[0]);
    const double angle = atan2(way.y, way.x);
    CwPoint outward = {-sin(angle), cos(angle)};
    if (outward.y - 0.3 * outward.x < 0)
        outward = (CwPoint){-outward.x, -outward.y};

    CwVec start = bounds->low;
    for (int i = 1; i < 3; i++) {
        const CwPoint side = cw_project_direction(&picture->raster.projection, sides[i]);
        if (side.x * outward.x + side.y * outward.y > 0)
            start = cw_vec_add(start, sides[i]);
    }
    const double gap = GAP * picture->em;
    return (Edge){
        cw_point_along(cw_picture_project(picture, start), outward, gap),
        cw_point_along(cw_picture_project(picture, cw_vec_add(start, sides[0])), outward, gap),
        outward};
}

static CwPoint place_on(const Edge *edge, double share)
{
    return cw_point_along(edge->from,
                          (CwPoint){edge->to.x - edge->from.x, edge->to.y - edge->from.y}, share);
}

/* Beyond the edge, at the first free place from @at. Returns whether there is one. */
static gboolean paint_beyond(CwCanvas *canvas, const Edge *edge, CwPoint at, const char *markup,
                             int n_tries)
{
    const CwTextStyle style = {.colour = canvas->theme->text,
                               .size = TEXT_SIZE,
                               .is_markup = TRUE,
                               .shift_x = CLAMP(1.5 * edge->outward.x, -1, 1),
                               .shift_y = CLAMP(1.5 * edge->outward.y, -1, 1),
                               .is_never_hidden = TRUE};
    for (int i = 0; i < n_tries; i++) {
        const CwPoint place =
            cw_point_along(at, edge->outward, (TICK_LENGTH + 0.1 + 0.3 * i) * canvas->theme->em);
        const CwBox box = cw_canvas_measure(canvas, place, &style, markup);
        if (!cw_canvas_is_taken(canvas, cw_box_grown(box, 0.2 * canvas->theme->em)) &&
            cw_canvas_label(canvas, place, &style, markup))
            return TRUE;
    }
    return FALSE;
}

/* An upright scale has its name above it, where it needs no more width than the numbers. */
static void paint_name(CwCanvas *canvas, const Edge *edge, const char *name)
{
    const double em = canvas->theme->em;
    if (fabs(edge->outward.x) > 0.9) {
        const CwPoint top = edge->from.y < edge->to.y ? edge->from : edge->to;
        const Edge above = {.outward = {0, -1}};
        if (paint_beyond(canvas, &above, cw_point_along(top, edge->outward, 0.6 * em), name, 6))
            return;
    }
    static const double shares[] = {0.5, 0.3, 0.7, 0.1, 0.9};
    for (gsize i = 0; i < G_N_ELEMENTS(shares); i++)
        if (paint_beyond(canvas, edge, cw_point_along(place_on(edge, shares[i]), edge->outward, em),
                         name, 8))
            return;
}

/* Takes places along the scale like the posts of a fence. A patch's label cannot stand among the
 * numbers then, but its line can pass between them. */
static void fence_off(CwCanvas *canvas, const Edge *edge)
{
    const double em = canvas->theme->em;
    const int n = (int)(cw_point_distance(edge->from, edge->to) / (2 * em)) + 1;
    for (int i = 0; i <= n; i++)
        for (int row = 0; row < 3; row++) {
            const CwPoint at =
                cw_point_along(place_on(edge, (double)i / n), edge->outward, (0.6 + row) * em);
            cw_canvas_take(canvas, cw_box_grown((CwBox){at.x, at.y, 0, 0}, 2));
        }
}

static void paint_scale(const CwMeshPicture *picture, CwCanvas *canvas, const Bounds *bounds,
                        int axis, CwLengthUnit unit)
{
    const double em = picture->em;
    const Edge edge = find_edge(picture, bounds, axis);
    const double length = cw_point_distance(edge.from, edge.to);
    if (length < SHORTEST_SCALE * em)
        return;
    CwPlotAxis ticks = {.low = cw_vec_component(bounds->low, axis) / unit.metres,
                        .high = cw_vec_component(bounds->high, axis) / unit.metres};
    cw_plot_axis_widen(&ticks, 1e-4);
    cw_plot_axis_divide(&ticks, CLAMP(length / (3.6 * em), 2, 10), 0);
    cw_canvas_line(canvas, edge.from, edge.to, 1, canvas->theme->faint_text);
    for (int i = 0; i < ticks.n_ticks; i++) {
        const CwPoint at = place_on(&edge, cw_plot_axis_share(&ticks, ticks.ticks[i]));
        cw_canvas_line(canvas, at, cw_point_along(at, edge.outward, TICK_LENGTH * em), 1,
                       canvas->theme->faint_text);
        paint_beyond(canvas, &edge, at, cw_plot_axis_name_tick(&ticks, i).text, 1);
    }
    g_autofree char *name = cw_name_axis(axis, unit);
    paint_name(canvas, &edge, name);
}

void cw_paint_box_scales(const CwMeshPicture *picture, CwCanvas *canvas)
{
    /* From close by the box's edges are out of sight, and the scale bar serves. */
    if (!cw_has_box_scales(picture) || picture->camera.zoom > 2)
        return;
    const CwVec size = cw_vec_sub(picture->scene->mesh->high, picture->scene->mesh->low);
    const CwLengthUnit unit = cw_length_unit_for(MAX(MAX(size.x, size.y), size.z));
    const Bounds bounds = find_bounds(picture->scene);
    for (int axis = 0; axis < 3; axis++)
        paint_scale(picture, canvas, &bounds, axis, unit);
    for (int axis = 0; axis < 3; axis++) {
        const Edge edge = find_edge(picture, &bounds, axis);
        fence_off(canvas, &edge);
    }
}
