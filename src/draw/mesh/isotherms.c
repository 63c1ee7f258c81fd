/* Lines at round values of the colouring, and their labels. */
#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"
#include "draw/scene/interpolated-field.h"
#include "draw/typeset.h"

enum { LEAST_LEVELS = 6, MOST_LEVELS = 16 };

typedef struct {
    const CwMeshPicture *picture;
    double first, step; /* of the levels, as shown */
    int n_levels;
    GArray *pieces;
} Tracer;

/* Without the ends of the scale: a wall is often at just that value, and rounding would draw a
 * ragged line along it. */
static Tracer choose_levels(const CwMeshPicture *picture)
{
    const double low = picture->shading->low - picture->shading->zero;
    const double high = picture->shading->high - picture->shading->zero;
    const double step = cw_round_step((high - low) / LEAST_LEVELS);
    const double first = floor(low / step + 0.02) + 1;
    const double count = ceil(high / step - 0.02) - first;
    return (Tracer){picture, first, step, count > 0 ? (int)MIN(count, MOST_LEVELS) : 0, NULL};
}

/* Adds the stretches of a line that nothing hides. */
static void add_line(const Tracer *tracer, const CwVec ends[2], double level, int cell)
{
    const CwRaster *raster = &tracer->picture->raster;
    const CwVec along = cw_vec_sub(ends[1], ends[0]);
    const double pixels = raster->projection.scale * cw_vec_length(along);
    const int n = (int)CLAMP(pixels / 2, 1, 1000);
    int start = 0;
    for (int i = 0; i <= n; i++) {
        if (i < n && (raster->scene->is_flat ||
                      cw_raster_shows(raster, cw_vec_add_scaled(ends[0], (i + 0.5) / n, along))))
            continue;
        const CwIsothermPiece piece = {{cw_vec_add_scaled(ends[0], (double)start / n, along),
                                        cw_vec_add_scaled(ends[0], (double)i / n, along)},
                                       level,
                                       cell};
        if (i > start)
            g_array_append_val(tracer->pieces, piece);
        start = i + 1;
    }
}

static void trace_facet(const CwFacet *facet, gpointer data)
{
    const Tracer *tracer = data;
    double low = 0;
    double high = 0;
    cw_facet_range(facet, &low, &high);
    for (int k = 0; k < tracer->n_levels; k++) {
        const double shown = (tracer->first + k) * tracer->step;
        /* A hair above, so that rounding in a field that rests at this level draws nothing. */
        const double level = shown + tracer->picture->shading->zero + 1e-6 * tracer->step;
        CwVec ends[2];
        int n_ends = 0;
        for (int i = 0; low < level && level <= high && i < facet->n; i++)
            if (cw_facet_crosses(facet, i, level, &ends[n_ends % 2]) && ++n_ends % 2 == 0)
                add_line(tracer, ends, shown, facet->tile.cell);
    }
}

GArray *cw_list_isotherms(const CwMeshPicture *picture)
{
    Tracer tracer = choose_levels(picture);
    tracer.pieces = g_array_new(FALSE, FALSE, sizeof(CwIsothermPiece));
    cw_interpolated_visit(picture, trace_facet, &tracer);
    return tracer.pieces;
}

GArray *cw_list_contour(const CwMeshPicture *picture, double level)
{
    Tracer tracer = {picture, 1, level, 1, g_array_new(FALSE, FALSE, sizeof(CwIsothermPiece))};
    cw_interpolated_visit(picture, trace_facet, &tracer);
    return tracer.pieces;
}

typedef struct {
    CwPoint at;
    double level;
    double distance; /* from the middle of its isotherm */
} Place;

static int compare_places(gconstpointer a, gconstpointer b)
{
    const double gap = ((const Place *)a)->distance - ((const Place *)b)->distance;
    return (gap > 0) - (gap < 0);
}

/* Whether @box lies on the mesh, and on no line but that of @level. */
static gboolean is_clear(const CwMeshPicture *picture, const GArray *pieces, double level,
                         CwBox box)
{
    for (int corner = 0; corner < 4; corner++) {
        const CwPoint at = {box.x + (corner < 2 ? 0 : box.width), box.y + corner % 2 * box.height};
        if (cw_raster_tile_at(&picture->raster, at) < 0)
            return FALSE;
    }
    for (guint i = 0; i < pieces->len; i++) {
        const CwIsothermPiece *piece = &g_array_index(pieces, CwIsothermPiece, i);
        for (int k = 0; k <= 4 && piece->level != level; k++)
            if (cw_box_contains(
                    box, cw_picture_project(picture,
                                            cw_vec_mix(piece->ends[0], piece->ends[1], k / 4.0))))
                return FALSE;
    }
    return TRUE;
}

/* Takes the free place that is nearest to the middle of the level's line. A figure leaves a value
 * out before it lets it lie on another line. */
static void label_level(const CwMeshPicture *picture, CwCanvas *canvas, const GArray *pieces,
                        double level)
{
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
    CwPoint sum = {0};
    for (guint i = 0; i < pieces->len; i++) {
        const CwIsothermPiece *piece = &g_array_index(pieces, CwIsothermPiece, i);
        for (int end = 0; end < 2 && piece->level == level; end++) {
            const Place place = {
                .at = cw_picture_project(picture,
                                         cw_vec_mix(piece->ends[0], piece->ends[1], 0.5 * end))};
            if (cw_raster_tile_at(&picture->raster, place.at) < 0)
                continue;
            g_array_append_val(places, place);
            sum = cw_point_along(sum, place.at, 1);
        }
    }
    for (guint i = 0; i < places->len; i++) {
        Place *place = &g_array_index(places, Place, i);
        place->distance =
            cw_point_distance(place->at, (CwPoint){sum.x / places->len, sum.y / places->len});
    }
    g_array_sort(places, compare_places);
    const CwTextStyle style = {
        .colour = canvas->theme->text, .size = 0.85, .plate = canvas->theme->background};
    const CwTypeset text = cw_typeset(level, cw_shading_count_digits(picture->shading));
    for (guint i = 0; i < places->len; i += 1 + places->len / 60) {
        const CwPoint at = g_array_index(places, Place, i).at;
        const CwBox box = cw_canvas_measure(canvas, at, &style, text.text);
        if ((!canvas->is_export || is_clear(picture, pieces, level, cw_box_grown(box, -1))) &&
            cw_canvas_label(canvas, at, &style, text.text)) {
            /* With some air, or the labels of close lines would hide them all. */
            cw_canvas_take(canvas, cw_box_grown(box, 0.4 * picture->em));
            return;
        }
    }
}

GArray *cw_paint_isotherms(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (!picture->look.has_isotherms || !cw_picture_has_scale(picture))
        return NULL;
    const CwShading *shading = picture->shading;
    const Tracer levels = choose_levels(picture);
    GArray *pieces = cw_list_isotherms(picture);
    for (int k = 0; k < levels.n_levels; k++) {
        const double level = (levels.first + k) * levels.step;
        for (guint i = 0; i < pieces->len; i++) {
            const CwIsothermPiece *piece = &g_array_index(pieces, CwIsothermPiece, i);
            if (piece->level == level)
                cw_trace_line(canvas->cr, cw_picture_project(picture, piece->ends[0]),
                              cw_picture_project(picture, piece->ends[1]));
        }
        const double share =
            (level + shading->zero - shading->low) / (shading->high - shading->low);
        cw_canvas_stroke(canvas, 0.09 * picture->em,
                         cw_colour_for_text_on(cw_shading_ramp(shading, share)));
    }
    return pieces;
}

void cw_paint_isotherm_labels(const CwMeshPicture *picture, CwCanvas *canvas, const GArray *pieces)
{
    if (pieces == NULL || !(picture->show & CW_SHOW_LEGEND))
        return;
    const Tracer levels = choose_levels(picture);
    for (int k = 0; k < levels.n_levels; k++)
        label_level(picture, canvas, pieces, (levels.first + k) * levels.step);
}
