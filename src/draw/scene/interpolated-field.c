#include "draw/scene/interpolated-field.h"

#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"
#include "fvm/gradient.h"

enum { GRID_PITCH = 4 }; /* pixels */

gboolean cw_facet_crosses(const CwFacet *facet, int i, double level, CwVec *at)
{
    const CwSpot a = facet->corners[i];
    const CwSpot b = facet->corners[(i + 1) % facet->n];
    if ((a.value < level) == (b.value < level))
        return FALSE;
    *at = cw_vec_mix(a.at, b.at, (level - a.value) / (b.value - a.value));
    return TRUE;
}

void cw_facet_range(const CwFacet *facet, double *low, double *high)
{
    *low = *high = facet->corners[0].value;
    for (int i = 1; i < facet->n; i++) {
        *low = MIN(*low, facet->corners[i].value);
        *high = MAX(*high, facet->corners[i].value);
    }
}

/* By least squares, which is exact for a linear field on a skewed mesh too. Only T has values on
 * the walls, so any other field is taken as level beside them. */
static CwVec gradient_in(const CwMeshPicture *picture, int cell)
{
    const CwMesh *mesh = picture->scene->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; !cw_picture_shows_T(picture) && i < faces.n; i++)
        if (faces.at[i] >= mesh->n_internal && !cw_mesh_face_is_empty(mesh, faces.at[i]))
            return (CwVec){0};
    const CwGradientScheme *scheme = (const CwGradientScheme *)cw_family_find(
        &cw_gradient_schemes, "leastSquares", CW_NOWHERE, NULL);
    return scheme->in_cell(mesh, picture->shading->field, cell);
}

gboolean cw_interpolated_read(CwInterpolatedReader *reader, int x, int y, CwSpot *spot)
{
    const CwRaster *raster = &reader->picture->raster;
    const CwProjection *projection = &raster->projection;
    const CwPoint pixel = {x + 0.5, y + 0.5};
    const int tile = cw_raster_tile_at(raster, pixel);
    if (tile < 0)
        return FALSE;
    const CwMesh *mesh = raster->scene->mesh;
    const CwField *field = reader->picture->shading->field;
    const int cell = raster->scene->tiles[tile].cell;
    if (tile != reader->tile)
        reader->gradient = gradient_in(reader->picture, cell);
    reader->tile = tile;
    const double depth = raster->depth != NULL
                             ? (double)raster->depth[y * raster->width + x] / projection->scale
                             : cw_project_depth(projection, mesh->cell_centre[cell]);
    spot->at = cw_vec_add_scaled(cw_unproject(projection, pixel), depth, projection->axes.toward);
    spot->value = field->values[cell] +
                  cw_vec_dot(reader->gradient, cw_vec_sub(spot->at, mesh->cell_centre[cell]));
    return TRUE;
}

/* Whether a square of the grid lies on one surface, and not across an edge of the silhouette. */
static gboolean is_whole(const CwSpot corners[4], double scale)
{
    for (int i = 0; i < 4; i++)
        if (isnan(corners[i].value) ||
            scale * cw_vec_distance(corners[i].at, corners[(i + 1) % 4].at) > 4 * GRID_PITCH)
            return FALSE;
    return TRUE;
}

static void visit_grid(const CwMeshPicture *picture, CwFacetFunc *visit, gpointer data)
{
    const CwRaster *raster = &picture->raster;
    const int n = raster->width / GRID_PITCH + 1;
    g_autofree CwSpot *rows = cw_new(CwSpot, 2 * n);
    CwSpot *above = rows;
    CwSpot *below = rows + n;
    CwInterpolatedReader reader = {.picture = picture, .tile = -1};
    for (int y = 0; y < raster->height; y += GRID_PITCH) {
        for (int i = 0; i < n; i++) {
            if (!cw_interpolated_read(&reader, i * GRID_PITCH, y, &below[i]))
                below[i].value = NAN;
            if (y == 0 || i == 0)
                continue;
            const CwSpot corners[] = {above[i - 1], above[i], below[i], below[i - 1]};
            if (is_whole(corners, raster->projection.scale))
                visit(&(CwFacet){corners, 4, raster->scene->tiles[reader.tile]}, data);
        }
        CwSpot *spare = above;
        above = below;
        below = spare;
    }
}

static int compare_depths(gconstpointer a, gconstpointer b, gpointer data)
{
    const CwRaster *raster = data;
    const CwScene *scene = raster->scene;
    const double gap = cw_vec_dot(raster->projection.axes.toward,
                                  cw_vec_sub(cw_tile_centre(scene, scene->tiles[*(const int *)a]),
                                             cw_tile_centre(scene, scene->tiles[*(const int *)b])));
    return (gap > 0) - (gap < 0);
}

/* @known holds the points that have been worked out, since several tiles share each. */
static double value_at(const CwMeshPicture *picture, GHashTable *known, int cell, int point)
{
    double *value = g_hash_table_lookup(known, GINT_TO_POINTER(point));
    if (value == NULL) {
        value = g_new(double, 1);
        *value = cw_interpolated_at_point(picture->scene->mesh, picture->shading->field,
                                          cw_picture_shows_T(picture), cell, point);
        g_hash_table_insert(known, GINT_TO_POINTER(point), value);
    }
    return *value;
}

static void visit_tiles(const CwMeshPicture *picture, CwFacetFunc *visit, gpointer data)
{
    const CwScene *scene = picture->scene;
    g_autoptr(GHashTable) known = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GArray) spots = g_array_new(FALSE, FALSE, sizeof(CwSpot));
    g_autoptr(GArray) order = g_array_copy(picture->raster.visible);
    if (!scene->is_flat)
        g_array_sort_with_data(order, compare_depths, (gpointer)&picture->raster);
    for (guint i = 0; i < order->len; i++) {
        const CwTile tile = scene->tiles[g_array_index(order, int, i)];
        const int n = cw_tile_count_corners(scene, tile);
        g_array_set_size(spots, (guint)n);
        for (int k = 0; k < n; k++) {
            const CwCorner corner = cw_tile_corner(scene, tile, k);
            const double from = value_at(picture, known, tile.cell, corner.from);
            const double to = value_at(picture, known, tile.cell, corner.to);
            g_array_index(spots, CwSpot, k) =
                (CwSpot){corner.at, from + corner.share * (to - from)};
        }
        visit(&(CwFacet){&g_array_index(spots, CwSpot, 0), n, tile}, data);
    }
}

void cw_interpolated_visit(const CwMeshPicture *picture, CwFacetFunc *visit, gpointer data)
{
    if (picture->raster.visible->len > CW_MOST_VECTOR_TILES)
        visit_grid(picture, visit, data);
    else
        visit_tiles(picture, visit, data);
}
