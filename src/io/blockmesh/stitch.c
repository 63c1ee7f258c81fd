/* mergePatchPairs, where no face needs cutting: each face of the coarser patch must be tiled
 * exactly by faces of the finer one. Those become internal faces, and the coarse ones go. */
#include "io/blockmesh/steps.h"
#include "io/blockmesh/surface.h"

/* As a share of a face's size. */
static const double TOLERANCE = 1e-6;

/* A face that ends up between two cells. */
typedef struct {
    int face, owner, neighbour;
} Join;

/* A point of a fine face that lies within an edge of a coarse face. */
typedef struct {
    int ends[2], point;
} Split;

typedef struct {
    CwMesh *mesh;
    int *links;     /* see cw_links_new() */
    GArray *joins;  /* of Join */
    GArray *splits; /* of Split */
} Seam;

/* How far @point lies inside the edge from corner @i to the next; negative if outside. */
static double depth_inside(const CwMesh *mesh, const CwFacet *facet, int i, CwVec point)
{
    const CwLabels corners = cw_mesh_face_points(mesh, facet->face);
    const CwVec start = mesh->points[corners.at[i]];
    const CwVec edge = cw_vec_sub(mesh->points[corners.at[(i + 1) % corners.n]], start);
    return cw_vec_dot(cw_vec_unit(cw_vec_cross(facet->area, edge)), cw_vec_sub(point, start));
}

static gboolean covers(const CwMesh *mesh, const CwFacet *coarse, const CwFacet *fine)
{
    const CwLabels corners = cw_mesh_face_points(mesh, fine->face);
    const double margin = TOLERANCE * coarse->radius;
    if (cw_vec_distance(coarse->centre, fine->centre) > coarse->radius ||
        cw_vec_dot(coarse->area, fine->area) >= 0)
        return FALSE;
    for (int k = 0; k < corners.n; k++) {
        const CwVec point = mesh->points[corners.at[k]];
        if (fabs(cw_vec_dot(cw_vec_unit(coarse->area), cw_vec_sub(point, coarse->centre))) > margin)
            return FALSE;
        for (int i = 0; i < cw_mesh_face_points(mesh, coarse->face).n; i++)
            if (depth_inside(mesh, coarse, i, point) < -margin)
                return FALSE;
    }
    return TRUE;
}

static void attach_point(const Seam *seam, const CwFacet *coarse, int point)
{
    const CwVec *points = seam->mesh->points;
    const CwLabels corners = cw_mesh_face_points(seam->mesh, coarse->face);
    const double margin = TOLERANCE * coarse->radius;
    for (int i = 0; i < corners.n; i++) {
        if (cw_vec_distance(points[point], points[corners.at[i]]) <= margin) {
            cw_links_unite(seam->links, point, corners.at[i]);
            return;
        }
    }
    for (int i = 0; i < corners.n; i++) {
        const Split split = {{corners.at[i], corners.at[(i + 1) % corners.n]}, point};
        if (depth_inside(seam->mesh, coarse, i, points[point]) <= margin)
            g_array_append_val(seam->splits, split);
    }
}

static gboolean attach_face(const Seam *seam, const CwSurface *coarse, const CwFacet *fine)
{
    const CwMesh *mesh = seam->mesh;
    int i = 0;
    int end = 0;
    cw_surface_search(coarse, fine->centre, coarse->largest_radius, &i, &end);
    while (i < end && !covers(mesh, coarse->sorted[i], fine))
        i++;
    if (i >= end)
        return FALSE;
    const int a = mesh->owner[fine->face];
    const int b = mesh->owner[coarse->sorted[i]->face];
    const Join join = {fine->face, MIN(a, b), MAX(a, b)};
    g_array_append_val(seam->joins, join);
    const CwLabels corners = cw_mesh_face_points(mesh, fine->face);
    for (int k = 0; k < corners.n; k++)
        attach_point(seam, coarse->sorted[i], corners.at[k]);
    return TRUE;
}

static gboolean attach_patches(const Seam *seam, const CwStitch *stitch, GError **error)
{
    const CwMesh *mesh = seam->mesh;
    const CwPatch *a = &mesh->patches[cw_mesh_find_patch(mesh, stitch->names[0])];
    const CwPatch *b = &mesh->patches[cw_mesh_find_patch(mesh, stitch->names[1])];
    g_autoptr(CwSurface) coarse = cw_surface_new(mesh, a->size < b->size ? a : b);
    g_autoptr(CwSurface) fine = cw_surface_new(mesh, a->size < b->size ? b : a);
    gboolean fits = fabs(coarse->total_area - fine->total_area) <= 1e-9 * fine->total_area;
    for (int i = 0; fits && i < fine->size; i++)
        fits = attach_face(seam, coarse, &fine->facets[i]);
    return fits ||
           cw_unsupported(error, stitch->place,
                          _("mergePatchPairs is not supported where faces must be cut, as between "
                            "'%s' and '%s'; let the blocks share vertices, or run blockMesh first"),
                          a->name, b->name);
}

static gint64 edge_key(int a, int b)
{
    return (gint64)MIN(a, b) * G_MAXINT + MAX(a, b);
}

/* The points within each edge, from its lower end, as arrays of labels. */
static GHashTable *gather_splits(const Seam *seam)
{
    const CwVec *points = seam->mesh->points;
    GHashTable *edges =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, (GDestroyNotify)g_array_unref);
    for (guint s = 0; s < seam->splits->len; s++) {
        const Split *split = &g_array_index(seam->splits, Split, s);
        const int a = seam->links[split->ends[0]];
        const int b = seam->links[split->ends[1]];
        const int point = seam->links[split->point];
        const gint64 key = edge_key(a, b);
        GArray *within = g_hash_table_lookup(edges, &key);
        if (within == NULL) {
            within = g_array_new(FALSE, FALSE, sizeof(int));
            g_hash_table_insert(edges, cw_copy(gint64, &key, 1), within);
        }
        const CwVec start = points[MIN(a, b)];
        guint slot = 0;
        while (slot < within->len &&
               cw_vec_distance(start, points[g_array_index(within, int, slot)]) <
                   cw_vec_distance(start, points[point]))
            slot++;
        if (slot == within->len || g_array_index(within, int, slot) != point)
            g_array_insert_val(within, slot, point);
    }
    return edges;
}

/* The faces as they will be. */
typedef struct {
    GHashTable *splits;
    GArray *points;
    int *starts, *owners;
    int count;
} Faces;

static void copy_face(const Seam *seam, Faces *faces, int face, int owner)
{
    const CwLabels corners = cw_mesh_face_points(seam->mesh, face);
    const int step = owner == seam->mesh->owner[face] ? 1 : corners.n - 1;
    for (int i = 0; i < corners.n; i++) {
        const int a = seam->links[corners.at[i * step % corners.n]];
        const int b = seam->links[corners.at[(i + 1) * step % corners.n]];
        const gint64 key = edge_key(a, b);
        const GArray *within = g_hash_table_lookup(faces->splits, &key);
        g_array_append_val(faces->points, a);
        for (guint k = 0; within != NULL && k < within->len; k++)
            g_array_append_val(faces->points,
                               g_array_index(within, int, a < b ? k : within->len - 1 - k));
    }
    faces->owners[faces->count++] = owner;
    faces->starts[faces->count] = (int)faces->points->len;
}

static int compare_joins(gconstpointer one, gconstpointer other)
{
    const Join *a = one;
    const Join *b = other;
    return a->owner != b->owner ? a->owner - b->owner : a->neighbour - b->neighbour;
}

static void rebuild_faces(const CwLayout *layout, const Seam *seam)
{
    CwMesh *mesh = seam->mesh;
    g_autoptr(GHashTable) splits = gather_splits(seam);
    Faces faces = {splits, g_array_new(FALSE, FALSE, sizeof(int)), cw_new(int, mesh->n_faces + 1),
                   cw_new(int, mesh->n_faces), 0};
    for (int face = 0; face < mesh->n_internal; face++) {
        const Join join = {face, mesh->owner[face], mesh->neighbour[face]};
        g_array_append_val(seam->joins, join);
    }
    g_array_sort(seam->joins, compare_joins);
    mesh->n_internal = (int)seam->joins->len;
    mesh->neighbour = g_renew(int, mesh->neighbour, seam->joins->len + 1);
    for (guint i = 0; i < seam->joins->len; i++) {
        const Join *join = &g_array_index(seam->joins, Join, i);
        mesh->neighbour[i] = join->neighbour;
        copy_face(seam, &faces, join->face, join->owner);
    }
    mesh->n_patches = 0;
    for (guint p = 0; p < layout->patches->len; p++) {
        CwPatch patch = mesh->patches[p];
        if (((const CwBlockPatch *)layout->patches->pdata[p])->is_stitched) {
            cw_patch_clear(&patch);
            continue;
        }
        for (int face = patch.start; face < patch.start + patch.size; face++)
            copy_face(seam, &faces, face, mesh->owner[face]);
        patch.start = faces.count - patch.size;
        mesh->patches[mesh->n_patches++] = patch;
    }
    g_free(mesh->owner);
    g_free(mesh->face_start);
    g_free(mesh->face_points);
    mesh->n_faces = faces.count;
    mesh->owner = faces.owners;
    mesh->face_start = faces.starts;
    mesh->face_points = (int *)(gpointer)g_array_free(faces.points, FALSE);
}

gboolean cw_layout_stitch(const CwLayout *layout, CwMesh *mesh, GError **error)
{
    if (layout->stitches->len == 0)
        return TRUE;
    g_autofree int *links = cw_links_new(mesh->n_points);
    g_autoptr(GArray) joins = g_array_new(FALSE, FALSE, sizeof(Join));
    g_autoptr(GArray) splits = g_array_new(FALSE, FALSE, sizeof(Split));
    const Seam seam = {mesh, links, joins, splits};
    for (guint i = 0; i < layout->stitches->len; i++)
        if (!attach_patches(&seam, &g_array_index(layout->stitches, CwStitch, i), error))
            return FALSE;
    cw_links_apply(links, mesh);
    rebuild_faces(layout, &seam);
    return TRUE;
}
