/* Pairs the faces of cyclic patches. The motion that takes one patch to the other is found from
 * their shapes and, for a rotation, its axis. */
#include "io/blockmesh/steps.h"
#include "io/blockmesh/surface.h"
#include "io/blockmesh/turn.h"

#include <string.h>

typedef struct {
    const CwSurface *first, *second;
    double tolerance; /* as a share of a face's radius */
    CwVec axis;
    double angle; /* rad */
} Pair;

static CwVec carry_over(const Pair *pair, CwVec point)
{
    return cw_vec_add(pair->second->centre,
                      cw_turn(cw_vec_sub(point, pair->first->centre), pair->axis, pair->angle));
}

/* The second patch's face at the place of @facet, or -1. */
static int find_match(const Pair *pair, const CwFacet *facet)
{
    const CwVec target = carry_over(pair, facet->centre);
    double nearest = pair->tolerance * facet->radius;
    int match = -1;
    int first = 0;
    int end = 0;
    cw_surface_search(pair->second, target, nearest, &first, &end);
    for (int i = first; i < end; i++) {
        const double distance = cw_vec_distance(target, pair->second->sorted[i]->centre);
        if (distance <= nearest) {
            nearest = distance;
            match = pair->second->sorted[i]->face;
        }
    }
    return match;
}

static gboolean match_faces(const Pair *pair, const CwPatch *second, int *matches)
{
    g_autofree gboolean *is_taken = cw_new(gboolean, second->size);
    for (int i = 0; i < second->size; i++) {
        matches[i] = find_match(pair, &pair->first->facets[i]);
        if (matches[i] < 0 || is_taken[matches[i] - second->start])
            return FALSE;
        is_taken[matches[i] - second->start] = TRUE;
    }
    return TRUE;
}

/* The motion must leave the patches facing each other. */
static gboolean find_motion(Pair *pair, const CwNode *dict, GError **error)
{
    const CwVec from = cw_vec_unit(pair->first->area);
    const CwVec to = cw_vec_unit(cw_vec_scale(pair->second->area, -1));
    pair->axis = cw_vec_cross(from, to);
    /* Patches that look the same way are half a turn apart, about a line between them. */
    if (cw_vec_distance(from, cw_vec_scale(to, -1)) < 1e-9)
        pair->axis = cw_vec_cross(from, cw_vec_sub(pair->second->centre, pair->first->centre));
    if (cw_node_find(dict, "rotationAxis") != NULL &&
        !cw_node_vector(dict, "rotationAxis", &pair->axis, error))
        return FALSE;
    pair->axis = cw_vec_unit(pair->axis);
    const gboolean is_shift = cw_vec_distance(from, to) < 1e-9 || cw_vec_length(pair->axis) == 0;
    pair->angle = is_shift ? 0 : cw_turn_angle(from, to, pair->axis);
    return cw_node_optional_number(dict, "matchTolerance", CW_RANGE_POSITIVE, &pair->tolerance,
                                   error);
}

static int find_nearest_corner(const CwMesh *mesh, CwLabels corners, CwVec target)
{
    int nearest = 0;
    for (int i = 1; i < corners.n; i++)
        if (cw_vec_distance(mesh->points[corners.at[i]], target) <
            cw_vec_distance(mesh->points[corners.at[nearest]], target))
            nearest = i;
    return nearest;
}

/* OpenFOAM also expects the two faces of a pair to start at the same corner. */
static void reorder(CwMesh *mesh, const Pair *pair, const CwPatch *patch, const int *matches)
{
    const int base = mesh->face_start[patch->start];
    g_autofree int *owners = cw_new(int, patch->size);
    g_autofree int *starts = cw_new(int, patch->size);
    g_autofree int *points = cw_new(int, mesh->face_start[patch->start + patch->size] - base);
    gsize n_points = 0;
    for (int i = 0; i < patch->size; i++) {
        const CwLabels corners = cw_mesh_face_points(mesh, matches[i]);
        const int anchor = cw_mesh_face_points(mesh, pair->first->facets[i].face).at[0];
        const int shift =
            find_nearest_corner(mesh, corners, carry_over(pair, mesh->points[anchor]));
        owners[i] = mesh->owner[matches[i]];
        starts[i] = base + (int)n_points;
        for (int k = 0; k < corners.n; k++)
            points[n_points++] = corners.at[(k + shift) % corners.n];
    }
    memcpy(mesh->owner + patch->start, owners, (gsize)patch->size * sizeof(int));
    memcpy(mesh->face_start + patch->start, starts, (gsize)patch->size * sizeof(int));
    memcpy(mesh->face_points + base, points, n_points * sizeof(int));
}

static gboolean have_equal_areas(const Pair *pair)
{
    for (int i = 0; i < pair->first->size; i++) {
        const CwFacet *facet = &pair->first->facets[i];
        if (fabs(cw_vec_length(facet->area) - cw_vec_length(pair->second->facets[i].area)) >
            pair->tolerance * facet->radius * facet->radius)
            return FALSE;
    }
    return TRUE;
}

static gboolean order_pair(CwMesh *mesh, const CwBlockPatch *given, const CwPatch *first,
                           const CwPatch *second, CwNotes *notes, GError **error)
{
    const CwNode *transform = cw_node_find(given->dict, "transform");
    if (first->size != second->size)
        return cw_fail(error, given->place,
                       _("the cyclic patches '%s' and '%s' have %d and %d faces; give them the "
                         "same number"),
                       first->name, second->name, first->size, second->size);
    if (transform != NULL && cw_node_is_word(cw_node_item(transform, 0), "noOrdering"))
        return TRUE;
    g_autoptr(CwSurface) one = cw_surface_new(mesh, first);
    g_autoptr(CwSurface) other = cw_surface_new(mesh, second);
    g_autofree int *matches = cw_new(int, second->size);
    Pair pair = {.first = one, .second = other, .tolerance = 1e-4};
    if (!find_motion(&pair, given->dict, error))
        return FALSE;
    if (match_faces(&pair, second, matches))
        reorder(mesh, &pair, second, matches);
    else if (have_equal_areas(&pair))
        cw_note(notes, given->place,
                _("no shift or turn takes '%s' to '%s', so their faces are paired as listed"),
                first->name, second->name);
    else
        return cw_fail(error, given->place,
                       _("the faces of the cyclic patches '%s' and '%s' do not match; give both "
                         "the same shape and grading"),
                       first->name, second->name);
    return TRUE;
}

gboolean cw_layout_order_cyclics(const CwLayout *layout, CwMesh *mesh, CwNotes *notes,
                                 GError **error)
{
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwBlockPatch *given = layout->patches->pdata[p];
        const CwPatch *patch = &mesh->patches[p];
        if (cw_patch_kind_of(patch->type) != CW_PATCH_CYCLIC)
            continue;
        const int other = patch->partner != NULL ? cw_mesh_find_patch(mesh, patch->partner) : -1;
        if (other < 0 || other == p || g_strcmp0(mesh->patches[other].partner, patch->name) != 0)
            return cw_fail(error, given->place,
                           _("the cyclic patch '%s' has no partner; let it and one other cyclic "
                             "patch name each other as neighbourPatch"),
                           patch->name);
        if (other > p && !order_pair(mesh, given, patch, &mesh->patches[other], notes, error))
            return FALSE;
    }
    return TRUE;
}
