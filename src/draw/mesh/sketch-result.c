/* A shape that the user has drawn: painted on the mesh, and as a selection for cellwiseDict. */
#include "draw/mesh/sketch.h"

static void append_vector(GString *text, const char *before, CwVec v)
{
    g_string_append_printf(text, "%s(%s %s %s)", before, cw_digits(v.x + 0.0, 9).text,
                           cw_digits(v.y + 0.0, 9).text, cw_digits(v.z + 0.0, 9).text);
}

/* @point, moved along @axis to beyond the mesh on one @side, -1 or 1. */
static CwVec beyond(const CwMesh *mesh, CwVec point, int axis, double side)
{
    const double low = cw_vec_component(mesh->low, axis);
    const double high = cw_vec_component(mesh->high, axis);
    const double step = pow(10, floor(log10(high - low)));
    const double end = step * (side < 0 ? floor(low / step) - 1 : ceil(high / step) + 1);
    return cw_vec_add_scaled(
        cw_vec_add_scaled(point, -cw_vec_component(point, axis), cw_vec_axis(axis)), end,
        cw_vec_axis(axis));
}

static void append_box(const CwSketch *sketch, const CwMesh *mesh, GString *text)
{
    CwVec low = cw_vec_min(sketch->from, sketch->to);
    CwVec high = cw_vec_max(sketch->from, sketch->to);
    for (int axis = 0; axis < 3; axis++)
        if (axis == sketch->axis || mesh->is_empty_axis[axis]) {
            low = beyond(mesh, low, axis, -1);
            high = beyond(mesh, high, axis, 1);
        }
    append_vector(text, "select boxToCell; min ", low);
    append_vector(text, "; max ", high);
    g_string_append_c(text, ';');
}

static void append_circle(const CwSketch *sketch, const CwMesh *mesh, GString *text)
{
    append_vector(text, "select cylinderToCell; p1 ", beyond(mesh, sketch->from, sketch->axis, -1));
    append_vector(text, "; p2 ", beyond(mesh, sketch->from, sketch->axis, 1));
    g_string_append_printf(text, "; radius %s;",
                           cw_digits(cw_vec_distance(sketch->from, sketch->to), 3).text);
}

char *cw_sketch_spell(const CwSketch *sketch, const CwMesh *mesh)
{
    g_autoptr(GArray) marked = cw_sketch_list_marked(sketch);
    const gboolean is_shape = sketch->tool == CW_TOOL_BOX || sketch->tool == CW_TOOL_CIRCLE;
    if (is_shape ? cw_vec_distance(sketch->from, sketch->to) == 0 : marked->len == 0)
        return NULL;
    GString *text =
        g_string_new(sketch->tool == CW_TOOL_PAINT ? "select labelToCell; value (" : "");
    if (is_shape)
        (sketch->tool == CW_TOOL_BOX ? append_box : append_circle)(sketch, mesh, text);
    for (guint i = 0; i < marked->len; i++)
        g_string_append_printf(text, i > 0 ? " %d" : "%d", g_array_index(marked, int, i));
    if (sketch->tool == CW_TOOL_PAINT)
        g_string_append(text, ");");
    return g_string_free(text, FALSE);
}

static void trace_shape(const CwSketch *sketch, const CwProjection *projection, cairo_t *cr)
{
    const CwVec u = cw_vec_axis((sketch->axis + 1) % 3);
    const CwVec v = cw_vec_axis((sketch->axis + 2) % 3);
    const CwVec span = cw_vec_sub(sketch->to, sketch->from);
    const gboolean is_box = sketch->tool == CW_TOOL_BOX;
    const int n = is_box ? 4 : 72;
    for (int i = 0; i < n; i++) {
        const double angle = 2 * G_PI * i / n;
        const double a =
            is_box ? (i == 1 || i == 2) * cw_vec_dot(span, u) : cw_vec_length(span) * cos(angle);
        const double b = is_box ? (i >= 2) * cw_vec_dot(span, v) : cw_vec_length(span) * sin(angle);
        const CwPoint at =
            cw_project(projection, cw_vec_add_scaled(cw_vec_add_scaled(sketch->from, a, u), b, v));
        cairo_line_to(cr, at.x, at.y);
    }
    cairo_close_path(cr);
}

static void paint_marked(const CwSketch *sketch, const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwScene *scene = picture->scene;
    const CwProjection *projection = &picture->raster.projection;
    g_autoptr(GArray) marked = cw_sketch_list_marked(sketch);
    const gboolean are_cells = sketch->tool == CW_TOOL_PAINT;
    for (guint i = 0; i < marked->len; i++) {
        const int item = g_array_index(marked, int, i);
        const CwLabels faces = !are_cells       ? (CwLabels){&item, 1}
                               : scene->is_flat ? (CwLabels){&scene->tiles[item].face, 1}
                                                : cw_mesh_cell_faces(scene->mesh, item);
        for (int k = 0; k < faces.n; k++)
            if (scene->is_flat || cw_mesh_picture_shows_face(picture, faces.at[k]))
                cw_trace_face(canvas->cr, projection, scene->mesh, faces.at[k]);
    }
    if (scene->is_flat && !are_cells) {
        cw_canvas_stroke_rimmed(canvas, 0.35 * picture->em, canvas->theme->selected);
        return;
    }
    cw_canvas_set_colour(canvas, cw_colour_faded(canvas->theme->selected, 0.7));
    cairo_fill(canvas->cr);
}

void cw_sketch_paint(const CwSketch *sketch, const CwMeshPicture *picture, CwCanvas *canvas)
{
    paint_marked(sketch, picture, canvas);
    if (!sketch->is_drawing || sketch->tool == CW_TOOL_PAINT || sketch->tool == CW_TOOL_POINT)
        return;
    if (sketch->tool == CW_TOOL_LINE)
        cw_canvas_arrow(canvas, sketch->start, sketch->end);
    else if (sketch->tool == CW_TOOL_FACES)
        cairo_rectangle(canvas->cr, sketch->start.x, sketch->start.y,
                        sketch->end.x - sketch->start.x, sketch->end.y - sketch->start.y);
    else
        trace_shape(sketch, &picture->raster.projection, canvas->cr);
    cw_canvas_stroke_rimmed(canvas, 0.12 * picture->em, canvas->theme->selected);
}
