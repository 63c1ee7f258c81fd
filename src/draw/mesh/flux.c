/* Arrows of the conducted heat flux, evenly spread over the picture. */
#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"
#include "draw/typeset.h"
#include "physics/heat-flux.h"

/* In em. */
static const double pitch = 2.2, usual_length = 1.8, greatest_length = 2.2;

/* An arrow there would lie on a wall. The middle row stays, however thin the mesh is. */
static gboolean grazes_edge(const CwMeshPicture *picture, CwPoint at)
{
    const CwRaster *raster = &picture->raster;
    const double margin = 0.4 * picture->em;
    return fabs(at.y - raster->projection.centre.y) > 1 &&
           (cw_raster_tile_at(raster, (CwPoint){at.x, at.y - margin}) < 0 ||
            cw_raster_tile_at(raster, (CwPoint){at.x, at.y + margin}) < 0);
}

GArray *cw_list_flux_arrows(const CwMeshPicture *picture)
{
    GArray *arrows = g_array_new(FALSE, FALSE, sizeof(CwFluxArrow));
    if (picture->snapshot == NULL || picture->snapshot->system == NULL)
        return arrows;
    const CwRaster *raster = &picture->raster;
    const double step = pitch * picture->em;
    /* One row goes through the middle, so that a thin mesh is not missed. */
    const CwPoint first = {fmod(raster->projection.centre.x, step),
                           fmod(raster->projection.centre.y, step)};
    g_autoptr(GHashTable) filled = g_hash_table_new(NULL, NULL);
    for (int row = 0; row * step < raster->height; row++)
        for (int column = 0; column * step < raster->width; column++) {
            CwFluxArrow arrow = {.at = cw_point_along(first, (CwPoint){column, row}, step)};
            const int index = cw_raster_tile_at(raster, arrow.at);
            if (index < 0)
                continue;
            const CwTile tile = picture->scene->tiles[index];
            const CwPoint centre =
                cw_project(&raster->projection, cw_tile_centre(picture->scene, tile));
            arrow.fills_cell =
                cw_tile_room(picture, tile) > step && cw_raster_tile_at(raster, centre) == index;
            if (arrow.fills_cell ? !g_hash_table_add(filled, GINT_TO_POINTER(index + 1))
                                 : grazes_edge(picture, arrow.at))
                continue;
            arrow.at = arrow.fills_cell ? centre : arrow.at;
            arrow.flux = cw_heat_flux_in(picture->snapshot->system,
                                         cw_temperature(picture->snapshot->state), tile.cell);
            if (isfinite(cw_vec_length(arrow.flux)))
                g_array_append_val(arrows, arrow);
        }
    return arrows;
}

static int compare_sizes(gconstpointer a, gconstpointer b)
{
    const double gap = cw_vec_length(((const CwFluxArrow *)a)->flux) -
                       cw_vec_length(((const CwFluxArrow *)b)->flux);
    return (gap > 0) - (gap < 0);
}

/* The flux of an arrow of the usual length; 0 if there is only rounding. The few largest do not
 * count, or a sharp corner would shrink all others. Sorts @arrows. */
static double find_usual_flux(const CwMeshPicture *picture, GArray *arrows)
{
    if (arrows->len == 0)
        return 0;
    g_array_sort(arrows, compare_sizes);
    const double largest = cw_vec_length(g_array_index(arrows, CwFluxArrow, arrows->len - 1).flux);
    const double usual =
        cw_vec_length(g_array_index(arrows, CwFluxArrow, arrows->len * 9 / 10).flux);
    const CwSnapshot *snapshot = picture->snapshot;
    const CwMesh *mesh = snapshot->source->mesh;
    const double rounding = 1e-9 * fabs(cw_temperature(snapshot->state)->values[0]) *
                            snapshot->system->diffusivity->values[0] /
                            cw_vec_distance(mesh->low, mesh->high);
    return largest > rounding ? MAX(usual, largest / 4) : 0;
}

void cw_paint_flux_arrows(const CwMeshPicture *picture, CwCanvas *canvas)
{
    if (!picture->look.has_flux_arrows)
        return;
    g_autoptr(GArray) arrows = cw_list_flux_arrows(picture);
    const double usual = find_usual_flux(picture, arrows);
    for (guint i = 0; usual > 0 && i < arrows->len; i++) {
        CwFluxArrow arrow = g_array_index(arrows, CwFluxArrow, i);
        const double half = 0.5 * picture->em *
                            MIN(usual_length * cw_vec_length(arrow.flux) / usual, greatest_length);
        if (half < 1)
            continue;
        const CwPoint along =
            cw_project_direction(&picture->raster.projection, cw_vec_unit(arrow.flux));
        if (arrow.fills_cell &&
            ((picture->show & CW_SHOW_CELL_NUMBERS) || picture->look.has_cell_values))
            arrow.at = cw_point_along(arrow.at, (CwPoint){-along.y, along.x},
                                      copysign(0.9 * picture->em, along.x));
        cw_canvas_arrow(canvas, cw_point_along(arrow.at, along, -half),
                        cw_point_along(arrow.at, along, half));
    }
}

void cw_paint_flux_key(const CwMeshPicture *picture, CwCanvas *canvas, CwPoint at)
{
    g_autoptr(GArray) arrows = cw_list_flux_arrows(picture);
    const double usual = find_usual_flux(picture, arrows);
    const CwTextStyle style = {.colour = canvas->theme->text, .size = 0.9, .shift_x = 1};
    if (usual == 0) {
        cw_canvas_text(canvas, at, &style, _("No heat flux to show"));
        return;
    }
    const double flux = cw_round_step(usual * greatest_length / usual_length);
    const CwPoint tip = {at.x + picture->em * usual_length * flux / usual, at.y};
    cw_canvas_arrow(canvas, at, tip);
    const gboolean is_in_watts = picture->snapshot->source->heat->is_in_watts;
    const CwDimensions k = is_in_watts ? CW_CONDUCTIVITY : CW_DIFFUSIVITY;
    g_autofree char *unit = cw_dimensions_to_unit(cw_dimensions_multiply(
        cw_dimensions_multiply(k, cw_temperature(picture->snapshot->state)->dimensions),
        CW_DIMENSIONS(0, -1, 0, 0)));
    g_autofree char *text = g_strdup_printf(
        _("%s of heat flux, −%s ∇T"), cw_typeset_with(flux, 3, is_in_watts ? "W/m²" : unit).text,
        is_in_watts ? "k" : "D");
    cw_canvas_text(canvas, (CwPoint){tip.x + 0.6 * picture->em, at.y}, &style, text);
}
