#include "io/blockmesh/surface.h"

#include "mesh/geometry.h"

#include <stdlib.h>

/* The line is slanted so that no row of a regular grid shares a key. */
static double key_of(CwVec point)
{
    return cw_vec_dot(point, cw_vec_unit((CwVec){1, G_SQRT2, G_E}));
}

static int compare_keys(const void *one, const void *other)
{
    const double a = (*(CwFacet *const *)one)->key;
    const double b = (*(CwFacet *const *)other)->key;
    return (a > b) - (a < b);
}

static CwFacet measure(const CwMesh *mesh, int face)
{
    const CwLabels corners = cw_mesh_face_points(mesh, face);
    CwFacet facet = {.face = face};
    cw_polygon_measure(mesh->points, corners, &facet.area, &facet.centre);
    for (int i = 0; i < corners.n; i++)
        facet.radius =
            MAX(facet.radius, cw_vec_distance(facet.centre, mesh->points[corners.at[i]]));
    facet.key = key_of(facet.centre);
    return facet;
}

CwSurface *cw_surface_new(const CwMesh *mesh, const CwPatch *patch)
{
    CwSurface *surface = g_new0(CwSurface, 1);
    surface->size = patch->size;
    surface->facets = cw_new(CwFacet, patch->size);
    surface->sorted = cw_new(CwFacet *, patch->size);
    CwVec weighted_centres = {0};
    for (int i = 0; i < patch->size; i++) {
        CwFacet *facet = surface->sorted[i] = &surface->facets[i];
        *facet = measure(mesh, patch->start + i);
        weighted_centres =
            cw_vec_add_scaled(weighted_centres, cw_vec_length(facet->area), facet->centre);
        surface->area = cw_vec_add(surface->area, facet->area);
        surface->total_area += cw_vec_length(facet->area);
        surface->largest_radius = MAX(surface->largest_radius, facet->radius);
    }
    if (surface->total_area > 0)
        surface->centre = cw_vec_scale(weighted_centres, 1 / surface->total_area);
    qsort((void *)surface->sorted, (gsize)patch->size, sizeof(CwFacet *), compare_keys);
    return surface;
}

void cw_surface_free(CwSurface *surface)
{
    g_free(surface->facets);
    g_free((gpointer)surface->sorted);
    g_free(surface);
}

static int count_below(const CwSurface *surface, double key)
{
    int count = 0;
    for (int left = surface->size; left > 0;) {
        const int half = left / 2;
        const gboolean is_below = surface->sorted[count + half]->key < key;
        count += is_below ? half + 1 : 0;
        left = is_below ? left - half - 1 : half;
    }
    return count;
}

void cw_surface_search(const CwSurface *surface, CwVec point, double radius, int *first, int *end)
{
    *first = count_below(surface, key_of(point) - radius);
    *end = count_below(surface, key_of(point) + radius);
}
