/* A label that stands apart from what it names, at the end of a line. */
#include "draw/mesh/layers.h"

gboolean cw_box_covers_cells(const CwRaster *raster, CwBox box)
{
    for (int i = 0; i <= 12; i++)
        for (int j = 0; j <= 4; j++)
            if (cw_raster_tile_at(
                    raster, (CwPoint){box.x + box.width * i / 12, box.y + box.height * j / 4}) >= 0)
                return TRUE;
    return FALSE;
}

static gboolean lies_within(CwBox inner, CwBox outer)
{
    return cw_box_contains(outer, (CwPoint){inner.x, inner.y}) &&
           cw_box_contains(outer, (CwPoint){inner.x + inner.width, inner.y + inner.height});
}

static CwPoint nearest_in(CwBox box, CwPoint point)
{
    return (CwPoint){CLAMP(point.x, box.x, box.x + box.width),
                     CLAMP(point.y, box.y, box.y + box.height)};
}

/* Whether the line crosses a label. If it @takes its place, no later label lies on it. */
static gboolean visit_line(CwCanvas *canvas, CwPoint from, CwPoint to, gboolean takes)
{
    const int n = (int)(cw_point_distance(from, to) / 4) + 1;
    for (int i = 0; i < n; i++) {
        const CwPoint at =
            cw_point_along(from, (CwPoint){to.x - from.x, to.y - from.y}, (double)i / n);
        const CwBox box = cw_box_grown((CwBox){at.x, at.y, 0, 0}, 3);
        if (takes)
            cw_canvas_take(canvas, box);
        else if (cw_canvas_is_taken(canvas, box))
            return TRUE;
    }
    return FALSE;
}

/* The nearest free box of @size, in ever wider rings around @foot; empty if there is none. */
static CwBox find_place(const CwMeshPicture *picture, CwCanvas *canvas, CwPoint foot, CwBox size,
                        const CwLabel *label)
{
    enum { N_WAYS = 24, N_RINGS = 60 };
    const double air = 0.3 * picture->em;
    for (int ring = 2; ring < N_RINGS; ring++)
        for (int i = 0; i < N_WAYS; i++) {
            const CwPoint way = {cos(2 * G_PI * i / N_WAYS), sin(2 * G_PI * i / N_WAYS)};
            const CwPoint head = cw_point_along(foot, way, 0.5 * ring * picture->em);
            const CwBox box = {head.x + (way.x - 1) * size.width / 2,
                               head.y + (way.y - 1) * size.height / 2, size.width, size.height};
            if (lies_within(box, picture->sight) &&
                (label->may_cover_cells ||
                 !cw_box_covers_cells(&picture->raster, cw_box_grown(box, air))) &&
                !cw_canvas_is_taken(canvas, box) &&
                (label->may_cross_labels ||
                 !visit_line(canvas, foot, nearest_in(box, foot), FALSE)))
                return box;
        }
    return (CwBox){0};
}

CwBox cw_paint_callout(const CwMeshPicture *picture, CwCanvas *canvas, CwPoint foot, CwLabel label)
{
    const CwBox size = cw_canvas_measure(canvas, foot, &label.style, label.text);
    const CwBox box = find_place(picture, canvas, foot, size, &label);
    if (box.width == 0)
        return box;
    const CwPoint head = nearest_in(box, foot);
    cw_canvas_line(canvas, foot, head, picture->em / 5, label.style.plate);
    cw_canvas_line(canvas, foot, head, picture->em / 12, label.style.colour);
    visit_line(canvas, foot, head, TRUE);
    cw_canvas_dot(canvas, foot, 0.22 * picture->em, canvas->theme->background);
    cw_canvas_dot(canvas, foot, 0.15 * picture->em, label.style.colour);
    return cw_canvas_text(canvas, (CwPoint){box.x + box.width / 2, box.y + box.height / 2},
                          &label.style, label.text);
}
