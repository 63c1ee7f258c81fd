/* How the mesh, its scales and its colour bar share the canvas. All lengths here are in em. */
#include "draw/figure.h"
#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"

static const double PLAIN_MARGIN = 0.6;
static const double SCALE_DEPTH = 1.6;   /* ticks and one line of numbers */
static const double UPRIGHT_DEPTH = 3.4; /* the same for y, with numbers that are not turned */
static const double NAME_WIDTH = 4.2;    /* of "x (mm)", after the last number */
static const double FOOTER_HEIGHT = 2.6, FLUX_KEY_HEIGHT = 1.4;
static const double CALLOUT_WIDTH = 5;
static const double BOX_SCALE_WIDTH = 2.6, BOX_SCALE_HEIGHT = 1.9; /* around a solid */

typedef struct {
    CwBox area;  /* what the legend and the scales leave */
    CwBox frame; /* that, less the margins for labels */
    gboolean is_bar_beside;
} Plan;

/* The room for a patch's label between the mesh and a scale. */
static double label_margin(const CwMeshPicture *picture)
{
    if (!(picture->show & CW_SHOW_LEGEND) || !picture->scene->is_flat)
        return PLAIN_MARGIN;
    return cw_patch_label_gap(picture) + 1.2;
}

static double footer_height(const CwMeshPicture *picture, gboolean is_bar_beside)
{
    const gboolean has_footer =
        cw_needs_scale_bar(picture) || (cw_picture_has_scale(picture) && !is_bar_beside);
    return (has_footer ? FOOTER_HEIGHT : 0) + (picture->look.has_flux_arrows ? FLUX_KEY_HEIGHT : 0);
}

static Plan plan_with(const CwMeshPicture *picture, const CwCanvas *canvas, gboolean is_bar_beside)
{
    const double em = canvas->theme->em;
    Plan plan = {.area = {0, 0, canvas->width, canvas->height}, .is_bar_beside = is_bar_beside};
    double left = label_margin(picture);
    double right = left;
    if (picture->show & CW_SHOW_LEGEND) {
        const double bar = is_bar_beside ? cw_colour_bar_width(picture->shading) : 0;
        plan.area.width -= bar * em;
        plan.area.height -= footer_height(picture, is_bar_beside) * em;
        if (cw_has_scales(picture)) {
            plan.area.x = (canvas->is_export ? UPRIGHT_DEPTH : SCALE_DEPTH) * em;
            plan.area.width -= plan.area.x;
            plan.area.height -= SCALE_DEPTH * em;
            right = MAX(right, NAME_WIDTH - bar);
        } else if (cw_has_profile(picture)) {
            left = right = 3.5; /* for the graph's numbers, and the walls' names on two lines */
        } else if (canvas->is_export && !picture->scene->is_flat &&
                   (picture->show & CW_SHOW_PATCHES)) {
            left = right = MIN(CALLOUT_WIDTH, 0.12 * canvas->width / em);
        }
    }
    double margin = label_margin(picture) * em;
    if (cw_has_box_scales(picture)) {
        left = MAX(left, BOX_SCALE_WIDTH);
        right = MAX(right, BOX_SCALE_WIDTH / 2);
        margin = BOX_SCALE_HEIGHT * em;
    }
    plan.frame = (CwBox){plan.area.x + left * em, margin, plan.area.width - (left + right) * em,
                         plan.area.height - 2 * margin};
    return plan;
}

/* Pixels per metre, for a mesh that is seen as @size. */
static double scale_in(CwBox frame, CwPoint size)
{
    return MIN(MAX(frame.width, 1) / size.x, MAX(frame.height, 1) / size.y);
}

/* The colour bar goes where it leaves the mesh more room. */
static Plan choose_plan(const CwMeshPicture *picture, const CwCanvas *canvas, CwPoint size)
{
    const Plan below = plan_with(picture, canvas, FALSE);
    if (!(picture->show & CW_SHOW_LEGEND) || !cw_picture_has_scale(picture) ||
        cw_has_profile(picture))
        return below;
    const Plan beside = plan_with(picture, canvas, TRUE);
    return scale_in(beside.frame, size) > scale_in(below.frame, size) ? beside : below;
}

/* The size in metres of what is shown, from where the camera stands, and its @middle. */
static CwPoint measure_view(const CwMeshPicture *picture, CwVec *middle)
{
    const CwScene *scene = picture->scene;
    const CwAxes *axes = &picture->camera.axes;
    *middle = scene->middle;
    if (scene->is_flat || scene->isolated >= 0 || scene->n_tiles == 0)
        return (CwPoint){scene->width, scene->height};
    CwVec low = {HUGE_VAL, HUGE_VAL, 0};
    CwVec high = {-HUGE_VAL, -HUGE_VAL, 0};
    for (int i = 0; i < scene->n_tiles; i++)
        for (int k = 0; k < cw_tile_count_corners(scene, scene->tiles[i]); k++) {
            const CwVec at = cw_vec_sub(cw_tile_corner(scene, scene->tiles[i], k).at, *middle);
            const CwVec seen = {cw_vec_dot(at, axes->right), cw_vec_dot(at, axes->up), 0};
            low = cw_vec_min(low, seen);
            high = cw_vec_max(high, seen);
        }
    *middle = cw_vec_add_scaled(*middle, (low.x + high.x) / 2, axes->right);
    *middle = cw_vec_add_scaled(*middle, (low.y + high.y) / 2, axes->up);
    return (CwPoint){high.x - low.x, high.y - low.y};
}

/* A figure shows the whole mesh as large as it can, unless it is of a detail. */
static gboolean is_fitted(const CwMeshPicture *picture, const CwCanvas *canvas)
{
    return canvas->is_export && picture->camera.zoom < 1.001;
}

/* The scales, and in a figure the legend too, close in on a mesh that leaves room. */
static void close_in(CwMeshPicture *picture, const CwCanvas *canvas, const Plan *plan)
{
    const CwBox mesh = cw_mesh_box(picture);
    const CwBox frame = plan->frame;
    const CwPoint slack = {
        CLAMP(mesh.x - frame.x, 0, MAX(frame.width, 0)),
        CLAMP(frame.y + frame.height - mesh.y - mesh.height, 0, MAX(frame.height, 0))};
    picture->sight = plan->area;
    picture->legend_corner = (CwPoint){canvas->width, canvas->height};
    if (!cw_has_scales(picture))
        return;
    picture->sight.x += slack.x;
    picture->sight.width -= slack.x;
    picture->sight.height -= slack.y;
    if (!is_fitted(picture, canvas))
        return;
    picture->legend_corner.y -= slack.y;
    if (plan->is_bar_beside) {
        picture->legend_corner.x -= slack.x;
        picture->sight.width -= slack.x;
    }
}

void cw_mesh_picture_lay_out(CwMeshPicture *picture, const CwCanvas *canvas)
{
    const CwScene *scene = picture->scene;
    const CwPoint home_size = {scene->width, scene->height};
    CwCamera camera = picture->camera;
    const CwPoint size =
        is_fitted(picture, canvas) ? measure_view(picture, &camera.target) : home_size;
    Plan plan = choose_plan(picture, canvas, size);
    picture->em = canvas->theme->em;
    picture->is_bar_beside = plan.is_bar_beside;
    picture->profile_height = cw_profile_height(picture, plan.frame);
    plan.frame.y += picture->profile_height;
    plan.frame.height -= picture->profile_height;
    picture->frame = plan.frame;
    if (is_fitted(picture, canvas))
        camera.zoom = scale_in(plan.frame, size) / scale_in(plan.frame, home_size);
    const CwProjection projection = cw_projection_new(scene, &camera, plan.frame);
    cw_raster_update(&picture->raster, scene, &projection,
                     (int)ceil(MAX(plan.area.x + plan.area.width, 1)),
                     (int)ceil(MAX(plan.area.height, 1)));
    close_in(picture, canvas, &plan);
}

CwBox cw_mesh_box(const CwMeshPicture *picture)
{
    const CwPoint middle = cw_picture_project(picture, picture->scene->middle);
    const double width = picture->raster.projection.scale * picture->scene->width;
    const double height = picture->raster.projection.scale * picture->scene->height;
    return (CwBox){middle.x - width / 2, middle.y - height / 2, width, height};
}

CwPoint cw_mesh_picture_fit_size(const CwMeshPicture *picture, const CwTheme *theme, double longest)
{
    const CwCanvas canvas = {
        .theme = theme, .width = longest, .height = longest, .is_export = TRUE};
    if (!is_fitted(picture, &canvas) || cw_has_profile(picture))
        return cw_figure_complete_size(longest, 0);
    CwVec middle;
    const CwPoint size = measure_view(picture, &middle);
    const CwBox frame = choose_plan(picture, &canvas, size).frame;
    const double scale = scale_in(frame, size);
    /* A slender mesh still needs room for its labels. */
    const double least = MIN(18 * theme->em, longest);
    return (CwPoint){round(MAX(longest - frame.width + scale * size.x, least)),
                     round(MAX(longest - frame.height + scale * size.y, least))};
}
