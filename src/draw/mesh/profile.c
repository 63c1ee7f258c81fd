/* The graph above a 1D mesh. It shares the mesh's x, so each value stands over its cell. */
#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"
#include "draw/typeset.h"

typedef struct {
    const CwMeshPicture *picture;
    CwCanvas *canvas;
    CwBox box;
    int axis;         /* of the mesh */
    double low, high; /* at the bottom and the top, counted from the shading's zero */
    double step;      /* between the values that are marked */
} Graph;

/* The axis along which a 1D mesh runs across the picture; else -1. */
static int find_axis(const CwMeshPicture *picture)
{
    const CwScene *scene = picture->scene;
    if (!scene->is_flat || scene->mesh->n_dimensions != 1 || !cw_picture_has_scale(picture))
        return -1;
    for (int axis = 0; axis < 3; axis++)
        if (!scene->mesh->is_empty_axis[axis] &&
            fabs(cw_vec_component(scene->home.right, axis)) > 0.99)
            return axis;
    return -1;
}

gboolean cw_has_profile(const CwMeshPicture *picture)
{
    return find_axis(picture) >= 0;
}

double cw_profile_height(const CwMeshPicture *picture, CwBox frame)
{
    if (!cw_has_profile(picture))
        return 0;
    const double cells = frame.width * picture->scene->height / picture->scene->width;
    /* The graph's own x scale lies between it and the cells' labels. */
    const double scale = picture->show & CW_SHOW_LEGEND ? 1.6 * picture->em : 0;
    return MAX(MAX(frame.height - cells, 0.45 * frame.height + scale), 0);
}

/* The colours' range, widened to marked values unless the user has fixed it. */
static void choose_range(Graph *graph)
{
    const CwShading *shading = graph->picture->shading;
    graph->low = shading->low - shading->zero;
    graph->high = shading->high - shading->zero;
    const double range = graph->high - graph->low;
    const double line = range * graph->picture->em / graph->box.height; /* a line of text spans */
    graph->step = cw_round_step(MIN(3.5 * line, 0.5 * range));
    if (graph->step < line) /* the next round step, so that every mark has room for its number */
        graph->step = cw_round_step(2.6 * graph->step);
    if (graph->picture->look.has_fixed_range)
        return;
    graph->low = floor(graph->low / graph->step + 1e-3) * graph->step;
    graph->high = ceil(graph->high / graph->step - 1e-3) * graph->step;
}

static double y_of(const Graph *graph, double value)
{
    const double share =
        (value - graph->picture->shading->zero - graph->low) / (graph->high - graph->low);
    return graph->box.y + graph->box.height * (1 - CLAMP(share, -10, 10));
}

static CwPoint place_of(const Graph *graph, CwVec point, double value)
{
    return (CwPoint){cw_picture_project(graph->picture, point).x, y_of(graph, value)};
}

/* The point on the mesh's middle line that appears at @x. */
static CwVec point_at(const Graph *graph, double x)
{
    const CwProjection *projection = &graph->picture->raster.projection;
    return cw_unproject(projection,
                        (CwPoint){x, cw_project(projection, graph->picture->scene->middle).y});
}

static void paint_value_axis(const Graph *graph)
{
    const CwShading *shading = graph->picture->shading;
    const CwTheme *theme = graph->canvas->theme;
    const CwBox box = graph->box;
    const double step = graph->step;
    const double first = ceil(graph->low / step - 1e-3);
    for (int i = 0; i < 100 && (first + i - 1e-3) * step <= graph->high; i++) {
        const double y = y_of(graph, (first + i) * step + shading->zero);
        cw_canvas_line(graph->canvas, (CwPoint){box.x, y}, (CwPoint){box.x + box.width, y}, 1,
                       cw_colour_faded(theme->text, 0.13));
        const CwTypeset text = cw_typeset((first + i) * step, cw_shading_count_digits(shading));
        CwTextStyle style = {
            .colour = theme->text, .size = 0.85, .shift_x = -1, .is_never_hidden = TRUE};
        /* A long number has no room in the margin. */
        const double width =
            cw_canvas_measure(graph->canvas, (CwPoint){0}, &style, text.text).width;
        cw_canvas_label(graph->canvas, (CwPoint){MAX(box.x - 0.45 * theme->em, width + 1), y},
                        &style, text.text);
    }
}

static void paint_place_axis(const Graph *graph)
{
    const CwTheme *theme = graph->canvas->theme;
    const CwBox box = graph->box;
    const double y = box.y + box.height + 0.4 * theme->em;
    const double ends[] = {cw_vec_component(point_at(graph, box.x), graph->axis),
                           cw_vec_component(point_at(graph, box.x + box.width), graph->axis)};
    const double step = cw_round_step(9 * theme->em / graph->picture->raster.projection.scale);
    const double first = ceil(MIN(ends[0], ends[1]) / step - 1e-6);
    const CwTextStyle style = {
        .colour = theme->text, .size = 0.85, .shift_y = 1, .is_never_hidden = TRUE};
    cw_canvas_line(graph->canvas, (CwPoint){box.x, y}, (CwPoint){box.x + box.width, y}, 1,
                   theme->faint_text);
    for (int i = 0; i < 100 && (first + i - 1e-6) * step <= MAX(ends[0], ends[1]); i++) {
        const double place = (first + i) * step + 0.0;
        const CwPoint at = {box.x + box.width * (place - ends[0]) / (ends[1] - ends[0]),
                            y + 0.25 * theme->em};
        g_autofree char *text = i == 1 ? g_strdup_printf("%c = %s", "xyz"[graph->axis],
                                                         cw_typeset_with(place, 8, "m").text)
                                       : g_strdup(cw_typeset(place, 8).text);
        cw_canvas_line(graph->canvas, (CwPoint){at.x, y}, at, 1, theme->faint_text);
        cw_canvas_label(graph->canvas, at, &style, text);
    }
}

static const CwFormula *find_exact(const CwMeshPicture *picture)
{
    return cw_picture_shows_T(picture) ? picture->document->exact : NULL;
}

static void paint_exact(const Graph *graph, const CwFormula *exact)
{
    cairo_t *cr = graph->canvas->cr;
    for (int i = 0; i <= graph->box.width; i++) {
        const CwSample sample = {.position = point_at(graph, graph->box.x + i),
                                 .time = graph->picture->snapshot->state->time};
        const double value = cw_formula_at(exact, &sample);
        if (isfinite(value))
            cairo_line_to(cr, graph->box.x + i, y_of(graph, value));
        else
            cairo_new_sub_path(cr);
    }
    cw_canvas_stroke(graph->canvas, 0.14 * graph->picture->em, graph->canvas->theme->upper);
}

static void paint_cell(const Graph *graph, int cell)
{
    const CwMeshPicture *picture = graph->picture;
    const CwMesh *mesh = picture->scene->mesh;
    const CwTheme *theme = graph->canvas->theme;
    const CwPoint centre =
        place_of(graph, mesh->cell_centre[cell], picture->shading->field->values[cell]);
    const gboolean is_selected = cw_pick_is(picture->selected, CW_PICK_CELL, cell);
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double half = 0;
    for (int i = 0; i < faces.n; i++) {
        const CwPoint end = {place_of(graph, mesh->face_centre[faces.at[i]], 0).x, centre.y};
        half = MAX(half, fabs(end.x - centre.x));
    }
    cw_canvas_line(graph->canvas, (CwPoint){centre.x - half, centre.y},
                   (CwPoint){centre.x + half, centre.y}, 0.09 * theme->em, theme->faint_text);
    if (is_selected)
        cw_canvas_dot(graph->canvas, centre, 0.42 * theme->em, theme->selected);
    cw_canvas_dot(graph->canvas, centre, CLAMP(0.5 * half, 0.08 * theme->em, 0.22 * theme->em),
                  theme->text);
}

static gboolean shows_polynomials(const CwMeshPicture *picture)
{
    return cw_picture_shows_T(picture) && cw_system_is_polynomial(picture->snapshot->system);
}

/* Widens @span, in pixels, to hold a cell whose centre appears at @centre. */
static void span_cell(const Graph *graph, int cell, CwVec centre, double span[2])
{
    const CwMesh *mesh = graph->picture->scene->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++) {
        const CwVec way = cw_vec_sub(mesh->face_centre[faces.at[i]], mesh->cell_centre[cell]);
        const double x = place_of(graph, cw_vec_add(centre, way), 0).x;
        span[0] = MIN(span[0], x);
        span[1] = MAX(span[1], x);
    }
}

static void trace_polynomial(const Graph *graph, const CwNeighbourhood *fit, const double span[2])
{
    const CwSnapshot *snapshot = graph->picture->snapshot;
    const CwPolynomial polynomial =
        cw_polynomial_of(fit, snapshot->system, cw_temperature(snapshot->state)->values);
    const double from = MAX(span[0], 0);
    const double width = MIN(span[1], graph->canvas->width) - from;
    const int n_steps = (int)MAX(width / 2, 0) + 1;
    cairo_new_sub_path(graph->canvas->cr);
    for (int i = 0; width > 0 && isfinite(fit->fit.conditioning) && i <= n_steps; i++) {
        const double x = from + width * i / n_steps;
        const double y = y_of(graph, cw_polynomial_at(&polynomial, point_at(graph, x)));
        if (isfinite(y))
            cairo_line_to(graph->canvas->cr, x, y);
    }
}

/* The selection's polynomial goes on over all the cells that it is fitted to. */
static void paint_selected_polynomial(const Graph *graph, const CwStencilExtent *extent)
{
    for (int side = 0; side < extent->n_fits; side++) {
        const CwNeighbourhood *fit = extent->fits[side];
        double span[2] = {HUGE_VAL, -HUGE_VAL};
        if (fit->reference.kind == CW_CELL)
            span_cell(graph, fit->reference.index, fit->origin, span);
        for (int i = 0; i < fit->n; i++)
            span_cell(graph, fit->members[i].cell, cw_vec_add(fit->origin, fit->members[i].offset),
                      span);
        trace_polynomial(graph, fit, span);
    }
    cw_canvas_stroke_rimmed(graph->canvas, 0.24 * graph->picture->em,
                            graph->canvas->theme->selected);
}

/* Each cell's own, where the cell is wide enough to show a curve. */
static void paint_polynomials(const Graph *graph)
{
    const CwMeshPicture *picture = graph->picture;
    const CwMesh *mesh = picture->scene->mesh;
    const CwFitMesh *fit_mesh = &picture->snapshot->system->equation->polynomial->fit_mesh;
    if (picture->extent != NULL)
        paint_selected_polynomial(graph, picture->extent);
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        double span[2] = {HUGE_VAL, -HUGE_VAL};
        span_cell(graph, cell, mesh->cell_centre[cell], span);
        if (span[1] - span[0] < 3 || span[1] < 0 || span[0] > graph->canvas->width)
            continue;
        g_autoptr(CwNeighbourhood) fit =
            cw_neighbourhood_new(fit_mesh, (CwEntity){CW_CELL, cell}, FALSE);
        trace_polynomial(graph, fit, span);
    }
    cw_canvas_stroke(graph->canvas, 0.12 * picture->em, graph->canvas->theme->lower);
}

static void paint_wall_mark(CwCanvas *canvas, CwPoint at)
{
    cw_canvas_dot(canvas, at, 0.28 * canvas->theme->em, canvas->theme->text);
    cw_canvas_dot(canvas, at, 0.17 * canvas->theme->em, canvas->theme->background);
}

static void paint_values(const Graph *graph)
{
    const CwMeshPicture *picture = graph->picture;
    const CwMesh *mesh = picture->scene->mesh;
    /* About two cells to a pixel at most; an odd stride keeps a zigzag in sight. */
    const int stride = (int)(mesh->n_cells / picture->camera.zoom / (2 * graph->canvas->width)) | 1;
    for (int cell = 0; cell < mesh->n_cells; cell += stride)
        if (fabs(place_of(graph, mesh->cell_centre[cell], 0).x) < 2 * graph->canvas->width)
            paint_cell(graph, cell);
    for (int slot = 0; cw_picture_shows_T(picture) && slot < mesh->n_slots; slot++)
        if (mesh->patches[cw_mesh_patch_of(mesh, mesh->slot_face[slot])].kind != CW_PATCH_WEDGE)
            paint_wall_mark(graph->canvas, place_of(graph, mesh->face_centre[mesh->slot_face[slot]],
                                                    picture->shading->field->boundary[slot]));
}

/* Returns where the key's next entry ends. */
static double name_mark(const Graph *graph, CwPoint *at, const char *name)
{
    const CwTheme *theme = graph->canvas->theme;
    const CwTextStyle style = {.colour = theme->text, .size = 0.85, .shift_x = -1};
    at->x = cw_canvas_text(graph->canvas, *at, &style, name).x - 0.7 * theme->em;
    return at->x - 1.3 * theme->em;
}

static void name_line(const Graph *graph, CwPoint *at, const char *name, CwColour colour)
{
    const double em = graph->canvas->theme->em;
    const double next = name_mark(graph, at, name);
    cw_canvas_line(graph->canvas, (CwPoint){at->x - 0.5 * em, at->y},
                   (CwPoint){at->x + 0.4 * em, at->y}, 0.14 * em, colour);
    at->x = next;
}

static void paint_key(const Graph *graph)
{
    CwCanvas *canvas = graph->canvas;
    const double em = canvas->theme->em;
    CwPoint at = {canvas->width - 2.5 * em, 0.9 * em};
    const CwTextStyle style = {.colour = canvas->theme->text, .shift_x = 1, .is_bold = TRUE};
    cw_canvas_text(canvas, (CwPoint){graph->box.x + 0.5 * em, at.y}, &style,
                   graph->picture->shading->label);
    if (find_exact(graph->picture) != NULL)
        name_line(graph, &at, _("exact"), canvas->theme->upper);
    if (shows_polynomials(graph->picture))
        name_line(graph, &at, _("polynomials"), graph->canvas->theme->lower);
    if (cw_picture_shows_T(graph->picture)) {
        const double next = name_mark(graph, &at, _("walls"));
        paint_wall_mark(canvas, at);
        at.x = next;
    }
    name_mark(graph, &at, _("cells"));
    cw_canvas_dot(canvas, at, 0.22 * em, canvas->theme->text);
}

void cw_paint_profile(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const double em = picture->em;
    const gboolean has_axes = (picture->show & CW_SHOW_LEGEND) != 0;
    const double height = picture->profile_height - (has_axes ? 1.6 * em : 0);
    const CwProjection *projection = &picture->raster.projection;
    const double middle = cw_project(projection, picture->scene->middle).x;
    const double half = 0.5 * projection->scale * picture->scene->width;
    const double left = MAX(middle - half, picture->frame.x);
    const double right = MIN(middle + half, picture->frame.x + picture->frame.width);
    const double top = has_axes ? 1.9 * em : 0.7 * em;
    Graph graph = {.picture = picture,
                   .canvas = canvas,
                   .box = {left, top, right - left, height - top - (has_axes ? 0.2 * em : 0)},
                   .axis = find_axis(picture)};
    if (graph.axis < 0 || graph.box.height < em || graph.box.width < em)
        return;
    choose_range(&graph);
    /* It stays in front of cells that are zoomed into its strip. */
    const CwBox strip = {0, 0, canvas->width, height + (has_axes ? 1.55 * em : 0.4 * em)};
    cw_canvas_fill_box(canvas, strip, canvas->theme->background);
    if (has_axes) {
        paint_key(&graph);
        paint_value_axis(&graph);
        paint_place_axis(&graph);
    }
    cw_canvas_take(canvas, strip);
    cw_canvas_save_and_clip(canvas, cw_box_grown(graph.box, 0.45 * em));
    if (find_exact(picture) != NULL)
        paint_exact(&graph, find_exact(picture));
    if (shows_polynomials(picture))
        paint_polynomials(&graph);
    paint_values(&graph);
    cairo_restore(canvas->cr);
}
