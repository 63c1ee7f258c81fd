/* Where things are: the scales along a flat mesh, and the position under the pointer. */
#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"
#include "draw/plot/axis.h"

static const double TEXT_SIZE = 0.8, TICK_LENGTH = 0.3; /* em */

/* The axis of space that runs along @direction, or -1. */
static int axis_along(CwVec direction)
{
    for (int axis = 0; axis < 3; axis++)
        if (fabs(cw_vec_component(direction, axis)) > 0.999)
            return axis;
    return -1;
}

gboolean cw_has_scales(const CwMeshPicture *picture)
{
    const CwScene *scene = picture->scene;
    return (picture->show & CW_SHOW_LEGEND) && scene->is_flat && !cw_has_profile(picture) &&
           axis_along(scene->home.right) >= 0 && axis_along(scene->home.up) >= 0;
}

CwLengthUnit cw_length_unit_for(double metres)
{
    if (metres >= 1000)
        return (CwLengthUnit){"km", 1000};
    if (metres >= 0.0999)
        return (CwLengthUnit){"m", 1};
    return metres >= 1e-4 ? (CwLengthUnit){"mm", 1e-3} : (CwLengthUnit){"µm", 1e-6};
}

static CwLengthUnit unit_of(const CwScene *scene)
{
    return cw_length_unit_for(MAX(scene->width, scene->height));
}

typedef struct {
    CwPoint from, to; /* rightwards or upwards */
    CwPoint outward;
    int axis;        /* of space */
    double overhang; /* how far a number may reach beyond @to, where the scale's name follows */
} Scale;

static double coordinate_at(const CwMeshPicture *picture, const Scale *scale, CwPoint at)
{
    return cw_vec_component(cw_unproject(&picture->raster.projection, at), scale->axis) /
           unit_of(picture->scene).metres;
}

static double widest_number(CwCanvas *canvas, const CwPlotAxis *ticks, const CwTextStyle *style)
{
    double width = 0;
    for (int i = 0; i < ticks->n_ticks; i++) {
        const CwTypeset text = cw_plot_axis_name_tick(ticks, i);
        width = MAX(width, cw_canvas_measure(canvas, (CwPoint){0}, style, text.text).width);
    }
    return width;
}

/* The last number moves back along the scale, if it would touch the name. */
static void paint_number(CwCanvas *canvas, const Scale *scale, CwPoint at, const CwTextStyle *style,
                         const char *text)
{
    const CwBox box = cw_canvas_measure(canvas, at, style, text);
    if (scale->outward.x == 0)
        at.x -= MAX(box.x + box.width - scale->to.x - scale->overhang, 0);
    else
        at.y += MAX(scale->to.y - scale->overhang - box.y, 0);
    cw_canvas_label(canvas, at, style, text);
}

static void paint_scale(const CwMeshPicture *picture, CwCanvas *canvas, const Scale *scale)
{
    const double em = picture->em;
    const double ends[] = {coordinate_at(picture, scale, scale->from),
                           coordinate_at(picture, scale, scale->to)};
    CwPlotAxis ticks = {.low = MIN(ends[0], ends[1]), .high = MAX(ends[0], ends[1])};
    cw_plot_axis_widen(&ticks, 1e-4);
    cw_plot_axis_divide(&ticks, cw_point_distance(scale->from, scale->to) / (3.6 * em), 0);
    CwTextStyle style = {.colour = canvas->theme->text,
                         .size = TEXT_SIZE,
                         .shift_x = scale->outward.x,
                         .shift_y = scale->outward.y,
                         .is_never_hidden = TRUE};
    style.is_turned =
        scale->outward.x != 0 && widest_number(canvas, &ticks, &style) > scale->from.x - 0.5 * em;
    cw_canvas_line(canvas, scale->from, scale->to, 1, canvas->theme->faint_text);
    for (int i = 0; i < ticks.n_ticks; i++) {
        const CwPoint way = {scale->to.x - scale->from.x, scale->to.y - scale->from.y};
        const CwPoint at =
            cw_point_along(scale->from, way, (ticks.ticks[i] - ends[0]) / (ends[1] - ends[0]));
        cw_canvas_line(canvas, at, cw_point_along(at, scale->outward, TICK_LENGTH * em), 1,
                       canvas->theme->faint_text);
        paint_number(canvas, scale, cw_point_along(at, scale->outward, (TICK_LENGTH + 0.1) * em),
                     &style, cw_plot_axis_name_tick(&ticks, i).text);
    }
}

static CwTextStyle name_style(const CwCanvas *canvas)
{
    return (CwTextStyle){.colour = canvas->theme->text,
                         .size = TEXT_SIZE,
                         .shift_x = 1,
                         .is_markup = TRUE,
                         .plate = canvas->theme->background};
}

char *cw_name_axis(int axis, CwLengthUnit unit)
{
    return g_strdup_printf("<b>%c</b> (%s)", 'x' + axis, unit.name);
}

static void paint_level_scale(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const double em = picture->em;
    const CwBox mesh = cw_mesh_box(picture);
    const double y = ceil(picture->sight.height) + 0.5;
    Scale scale = {{MAX(mesh.x, picture->sight.x), y},
                   {MIN(mesh.x + mesh.width, picture->frame.x + picture->frame.width), y},
                   {0, 1},
                   axis_along(picture->scene->home.right),
                   0};
    if (scale.to.x <= scale.from.x + 1)
        return;
    const CwTextStyle style = name_style(canvas);
    g_autofree char *name = cw_name_axis(scale.axis, unit_of(picture->scene));
    const double width = cw_canvas_measure(canvas, scale.to, &style, name).width;
    const CwPoint at = {MIN(scale.to.x + 1.5 * em, canvas->width - width - 0.1 * em),
                        y + 0.85 * em};
    scale.overhang = cw_canvas_text(canvas, at, &style, name).x - 0.2 * em - scale.to.x;
    paint_scale(picture, canvas, &scale);
}

static Scale upright_scale(const CwMeshPicture *picture)
{
    const CwBox mesh = cw_mesh_box(picture);
    const double x = floor(picture->sight.x) - 0.5;
    return (Scale){{x, MIN(mesh.y + mesh.height, picture->sight.height)},
                   {x, MAX(mesh.y, picture->frame.y)},
                   {-1, 0},
                   axis_along(picture->scene->home.up),
                   0.15 * picture->em};
}

/* Until it @is_painted, it only keeps its place. */
static void name_upright_scale(const CwMeshPicture *picture, CwCanvas *canvas, gboolean is_painted)
{
    const double em = picture->em;
    const Scale scale = upright_scale(picture);
    if (scale.to.y >= scale.from.y - 1)
        return;
    const CwTextStyle style = name_style(canvas);
    const CwPoint at = {MAX(scale.to.x - 2.6 * em, 0.2 * em), scale.to.y - em};
    g_autofree char *name = cw_name_axis(scale.axis, unit_of(picture->scene));
    cw_canvas_take(canvas,
                   (is_painted ? cw_canvas_text : cw_canvas_measure)(canvas, at, &style, name));
}

void cw_paint_upright_name(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (cw_has_scales(picture))
        name_upright_scale(picture, canvas, TRUE);
}

void cw_paint_scales(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (!cw_has_scales(picture))
        return;
    paint_level_scale(picture, canvas);
    const Scale upright = upright_scale(picture);
    if (upright.to.y < upright.from.y - 1)
        paint_scale(picture, canvas, &upright);
    name_upright_scale(picture, canvas, FALSE);
}

/* The point of the mesh's surface that is seen at @point. */
static CwVec position_at(const CwRaster *raster, CwPoint point)
{
    const CwVec level = cw_unproject(&raster->projection, point);
    if (raster->depth == NULL)
        return level;
    const double depth = (double)raster->depth[(int)point.y * raster->width + (int)point.x];
    return cw_vec_add_scaled(level, depth / raster->projection.scale,
                             raster->projection.axes.toward);
}

char *cw_mesh_picture_describe(const CwMeshPicture *picture, CwPoint point)
{
    const CwScene *scene = picture->scene;
    const int tile = cw_raster_tile_at(&picture->raster, point);
    if (tile < 0 || picture->raster.scene != scene || scene->isolated >= 0 ||
        !cw_box_contains(picture->sight, point))
        return NULL;
    const CwVec position = position_at(&picture->raster, point);
    const CwLengthUnit unit = unit_of(scene);
    /* No finer than a pixel tells. */
    const double grain = pow(10, floor(log10(1 / picture->raster.projection.scale)));
    g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
    for (int axis = 0; axis < 3; axis++) {
        const double rounded = round(cw_vec_component(position, axis) / grain) * grain + 0.0;
        g_autofree char *part = g_strdup_printf(
            "%c = %s", "xyz"[axis], cw_typeset_with(rounded / unit.metres, 12, unit.name).text);
        const gboolean is_thin =
            axis == axis_along(scene->home.toward) ||
            (scene->mesh->n_dimensions == 1 && axis == axis_along(cw_vec_unit(scene->home.up)));
        if (!scene->is_flat || !is_thin)
            g_strv_builder_add(parts, part);
    }
    const CwField *T = cw_picture_temperature(picture);
    if (T != NULL && !(picture->hovered.kind == CW_PICK_CELL && cw_picture_shows_T(picture))) {
        g_autofree char *kelvin = cw_dimensions_to_unit(T->dimensions);
        const CwTypeset value =
            cw_typeset_temperature(T->values[scene->tiles[tile].cell], kelvin,
                                   cw_degrees_for(T->dimensions, picture->degrees));
        g_autofree char *part = g_strdup_printf("T = %s", value.text);
        g_strv_builder_add(parts, part);
    }
    g_auto(GStrv) all = g_strv_builder_end(parts);
    return g_strjoinv(", ", all);
}
