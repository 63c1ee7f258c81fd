#include "draw/gauges.h"

#include "case/measure/marks.h"
#include "case/measure/spot.h"
#include "mesh/around.h"

static CwVec with_component(CwVec point, int axis, double value)
{
    return (CwVec){axis == 0 ? value : point.x, axis == 1 ? value : point.y,
                   axis == 2 ? value : point.z};
}

void cw_gauges_set_line(CwGauges *gauges, const CwMesh *mesh, CwVec from, CwVec to)
{
    for (int axis = 0; axis < 3; axis++)
        if (mesh->is_empty_axis[axis] || axis == mesh->wedge_axis) {
            from = with_component(from, axis, cw_vec_component(mesh->cell_centre[0], axis));
            to = with_component(to, axis, cw_vec_component(mesh->cell_centre[0], axis));
        }
    gauges->from = from;
    gauges->to = to;
    cw_transect_clear(&gauges->transect);
}

void cw_gauges_lay_line(CwGauges *gauges, const CwMesh *mesh, CwVec through, int axis)
{
    cw_gauges_set_line(gauges, mesh,
                       with_component(through, axis, cw_vec_component(mesh->low, axis)),
                       with_component(through, axis, cw_vec_component(mesh->high, axis)));
}

CwGauges cw_gauges_new(const CwMesh *mesh)
{
    CwGauges gauges = {.probes = g_array_new(FALSE, FALSE, sizeof(int))};
    const CwVec size = cw_vec_sub(mesh->high, mesh->low);
    int longest = 0;
    for (int axis = 1; axis < 3; axis++)
        if (mesh->is_empty_axis[longest] ||
            (!mesh->is_empty_axis[axis] &&
             cw_vec_component(size, axis) > 1.001 * cw_vec_component(size, longest)))
            longest = axis;
    cw_gauges_lay_line(&gauges, mesh, cw_vec_mix(mesh->low, mesh->high, 0.5), longest);
    return gauges;
}

void cw_gauges_clear(CwGauges *gauges)
{
    g_clear_pointer(&gauges->probes, g_array_unref);
    cw_transect_clear(&gauges->transect);
}

static int find_probe(const CwGauges *gauges, int cell)
{
    int i = (int)gauges->probes->len - 1;
    while (i >= 0 && g_array_index(gauges->probes, int, i) != cell)
        i--;
    return i;
}

gboolean cw_gauges_has_probe(const CwGauges *gauges, int cell)
{
    return find_probe(gauges, cell) >= 0;
}

void cw_gauges_toggle_probe(CwGauges *gauges, int cell)
{
    if (cw_gauges_has_probe(gauges, cell))
        g_array_remove_index(gauges->probes, (guint)find_probe(gauges, cell));
    else
        g_array_append_val(gauges->probes, cell);
}

void cw_gauges_change_mesh(CwGauges *gauges, const CwMesh *old, const CwMesh *mesh)
{
    for (guint i = 0; i < gauges->probes->len; i++) {
        int *cell = &g_array_index(gauges->probes, int, i);
        *cell = cw_mesh_nearest_cell(mesh, old->cell_centre[*cell]);
    }
    cw_gauges_set_line(gauges, mesh, gauges->from, gauges->to);
}

const CwTransect *cw_gauges_get_transect(CwGauges *gauges, const CwMesh *mesh)
{
    if (gauges->transect.mesh == NULL)
        gauges->transect = cw_transect_new(mesh, gauges->from, gauges->to);
    return &gauges->transect;
}

static gboolean has_line(const GArray *lines, const CwMark *line)
{
    for (guint i = 0; lines != NULL && i < lines->len; i++) {
        const CwMark *other = &g_array_index(lines, CwMark, i);
        if (cw_vec_distance(other->at, line->at) + cw_vec_distance(other->to, line->to) == 0)
            return TRUE;
    }
    return FALSE;
}

void cw_gauges_follow_lines(CwGauges *gauges, const CwCase *old, const CwCase *document)
{
    g_autoptr(GArray) known = old != NULL ? cw_case_list_marks(old, CW_MARK_LINE) : NULL;
    g_autoptr(GArray) lines = cw_case_list_marks(document, CW_MARK_LINE);
    for (guint i = 0; i < lines->len; i++) {
        const CwMark *line = &g_array_index(lines, CwMark, i);
        if (!has_line(known, line)) {
            cw_gauges_set_line(gauges, document->mesh, line->at, line->to);
            return;
        }
    }
}

/* In dashes, which are left out where they would strike through a label. */
static void paint_line(CwCanvas *canvas, CwPoint from, CwPoint to, gboolean only_ends)
{
    const double length = cw_point_distance(from, to);
    const double dash = 0.3 * canvas->theme->em;
    if (length < dash)
        return;
    const CwPoint way = {(to.x - from.x) / length, (to.y - from.y) / length};
    /* Zoomed in, most of the line may be out of sight. */
    const double middle =
        way.x * (canvas->width / 2 - from.x) + way.y * (canvas->height / 2 - from.y);
    const double half_diagonal = hypot(canvas->width, canvas->height) / 2;
    const double first = MAX(middle - half_diagonal, 0);
    const int n_dashes = (int)(MAX(MIN(middle + half_diagonal, length) - first, 0) / (2 * dash));
    cairo_new_path(canvas->cr);
    for (int i = 0; !only_ends && i < n_dashes; i++) {
        const CwPoint start = cw_point_along(from, way, first + 2 * i * dash);
        const CwPoint end = cw_point_along(start, way, dash);
        if (cw_canvas_is_taken(
                canvas,
                cw_box_grown((CwBox){(start.x + end.x) / 2, (start.y + end.y) / 2, 0, 0}, dash)))
            continue;
        cw_trace_line(canvas->cr, start, end);
    }
    cw_canvas_stroke_rimmed(canvas, 0.3 * dash, (CwColour){1, 1, 1, 1});
    cw_canvas_dot(canvas, from, dash, canvas->theme->text);
    cw_canvas_dot(canvas, from, 0.6 * dash, canvas->theme->background);
    cw_canvas_arrow(canvas, cw_point_along(to, way, -2 * dash), to);
}

static void paint_marks(const CwCase *document, CwMarkKind kind, const CwMeshPicture *picture,
                        CwCanvas *canvas)
{
    const CwTheme *theme = canvas->theme;
    g_autoptr(GArray) marks = cw_case_list_marks(document, kind);
    for (guint i = 0; i < marks->len; i++) {
        const CwMark *mark = &g_array_index(marks, CwMark, i);
        const CwPoint at = cw_picture_project(picture, cw_point_flatten(document->mesh, mark->at));
        if (kind == CW_MARK_LINE) {
            cairo_new_path(canvas->cr);
            cw_trace_line(canvas->cr, at,
                          cw_picture_project(picture, cw_point_flatten(document->mesh, mark->to)));
            cw_canvas_stroke_rimmed(canvas, 0.06 * picture->em, (CwColour){1, 1, 1, 1});
        }
        cw_canvas_dot(canvas, at, 0.36 * picture->em, theme->background);
        cw_canvas_dot(canvas, at, 0.24 * picture->em, theme->text);
        /* Towards the middle, since the patches' names stand outside. */
        const CwPoint middle = cw_picture_project(picture, picture->scene->middle);
        const CwPoint way = {at.x > middle.x ? -1 : 1, at.y < middle.y - 1 ? 1 : -1};
        cw_canvas_text(canvas, cw_point_along(at, way, 0.3 * picture->em),
                       &(CwTextStyle){.colour = theme->text,
                                      .size = 0.9,
                                      .shift_x = way.x,
                                      .shift_y = way.y,
                                      .plate = theme->background,
                                      .is_bold = TRUE},
                       mark->name);
    }
}

void cw_gauges_paint(const CwGauges *gauges, const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwProjection *projection = &picture->raster.projection;
    const CwCase *document =
        picture->snapshot != NULL ? picture->snapshot->document : picture->document;
    paint_marks(document, CW_MARK_LINE, picture, canvas);
    paint_marks(document, CW_MARK_POINT, picture, canvas);
    /* Along a rod the line needs no drawing, and among flux arrows it would hide them. */
    if (gauges->is_line_shown)
        paint_line(canvas, cw_project(projection, gauges->from), cw_project(projection, gauges->to),
                   picture->scene->mesh->n_dimensions == 1 || picture->look.has_flux_arrows);
    for (guint i = 0; i < gauges->probes->len; i++) {
        const CwPoint at = cw_project(
            projection, picture->scene->mesh->cell_centre[g_array_index(gauges->probes, int, i)]);
        /* A ring, which leaves the cell's number free. */
        cairo_new_path(canvas->cr);
        cairo_arc(canvas->cr, at.x, at.y, 0.85 * picture->em, 0, 2 * G_PI);
        cairo_set_line_width(canvas->cr, 0.3 * picture->em);
        cw_canvas_set_colour(canvas, canvas->theme->background);
        cairo_stroke_preserve(canvas->cr);
        cw_canvas_stroke(canvas, 0.17 * picture->em, cw_colour_of_patch(canvas->theme, (int)i));
    }
}
