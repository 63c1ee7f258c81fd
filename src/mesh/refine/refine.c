#include "mesh/refine/refine-private.h"

#include "base/limits.h"
#include "mesh/change.h"

gboolean cw_cell_is_tetrahedron(const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    gboolean is_one = faces.n == 4;
    for (int i = 0; is_one && i < faces.n; i++)
        is_one = cw_mesh_face_points(mesh, faces.at[i]).n == 3;
    return is_one;
}

CwVec cw_average_point(const CwMesh *mesh, CwLabels points)
{
    CwVec sum = {0};
    for (int i = 0; i < points.n; i++)
        sum = cw_vec_add(sum, mesh->points[points.at[i]]);
    return cw_vec_scale(sum, 1.0 / points.n);
}

int cw_refiner_add_point(CwRefiner *refiner, CwVec point)
{
    g_array_append_val(refiner->points, point);
    return (int)refiner->points->len - 1;
}

static void clear_refiner(CwRefiner *refiner)
{
    g_array_unref(refiner->points);
    g_free(refiner->leader);
    cw_sides_clear(&refiner->pieces);
    g_free(refiner->first_piece);
    g_free(refiner->piece_neighbour);
    cw_sides_clear(&refiner->walls);
    g_array_unref(refiner->wall_neighbours);
    g_free(refiner->first_child);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwRefiner, clear_refiner)

/* Counted from the front and back faces, which also holds for a mesh that does not lie along the
 * axes. */
static int count_dimensions(const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    int n_lids = 0;
    for (int i = 0; i < faces.n; i++)
        n_lids += cw_face_is_front_or_back(mesh, faces.at[i]);
    if (n_lids == 1 || n_lids == faces.n)
        return 0;
    return n_lids == 0 ? 3 : n_lids == 2 ? 2 : 1;
}

static gboolean check_mesh(const CwMesh *mesh, int n_dimensions, GError **error)
{
    for (int cell = 0; cell < mesh->n_cells; cell++)
        if (n_dimensions == 0 || count_dimensions(mesh, cell) != n_dimensions)
            return cw_unsupported(error, CW_NOWHERE,
                                  _("the empty and wedge faces of cell %d do not show which way to "
                                    "refine; give every cell one pair of them in 2D, or two in 1D"),
                                  cell);
    return mesh->n_cells * exp2(n_dimensions) <= CW_MAX_CELLS ||
           cw_fail(error, CW_NOWHERE,
                   _("refining makes more than %d million cells; start from a coarser mesh"),
                   CW_MAX_CELLS / 1000000);
}

/* The two arrays of int, one after the other. */
static int *concatenate(CwLabels first, CwLabels second)
{
    int *both = cw_new(int, first.n + second.n);
    for (int i = 0; i < first.n + second.n; i++)
        both[i] = i < first.n ? first.at[i] : second.at[i - first.n];
    return both;
}

/* The walls come first, so that the boundary faces are last. */
static void copy_faces(const CwRefiner *refiner, CwMesh *mesh)
{
    const CwSides *walls = &refiner->walls;
    const CwSides *pieces = &refiner->pieces;
    const int n_walls = cw_sides_count(walls);
    const CwLabels neighbours = {refiner->piece_neighbour,
                                 refiner->first_piece[refiner->old->n_internal]};
    mesh->n_faces = n_walls + cw_sides_count(pieces);
    mesh->n_internal = n_walls + neighbours.n;
    mesh->owner = concatenate(cw_labels_of(walls->holder), cw_labels_of(pieces->holder));
    mesh->neighbour = concatenate(cw_labels_of(refiner->wall_neighbours), neighbours);
    mesh->face_points = concatenate(cw_labels_of(walls->points), cw_labels_of(pieces->points));
    mesh->face_start =
        concatenate((CwLabels){cw_ints(walls->start), n_walls}, cw_labels_of(pieces->start));
    for (int face = n_walls; face <= mesh->n_faces; face++)
        mesh->face_start[face] += (int)walls->points->len;
}

static CwZone refine_zone(const CwZone *zone, const int *first_child)
{
    GArray *cells = g_array_sized_new(FALSE, FALSE, sizeof(int), 1);
    for (int i = 0; i < zone->size; i++)
        for (int child = first_child[zone->cells[i]]; child < first_child[zone->cells[i] + 1];
             child++)
            g_array_append_val(cells, child);
    const int size = (int)cells->len;
    return (CwZone){g_strdup(zone->name), size, (int *)(gpointer)g_array_free(cells, FALSE)};
}

static CwMesh *assemble(const CwRefiner *refiner, GError **error)
{
    const CwMesh *old = refiner->old;
    g_autoptr(CwMesh) rough = cw_mesh_new();
    rough->n_cells = refiner->first_child[old->n_cells];
    rough->n_points = (int)refiner->points->len;
    rough->points = cw_copy(CwVec, refiner->points->data, rough->n_points);
    copy_faces(refiner, rough);
    rough->n_zones = old->n_zones;
    rough->zones = cw_new(CwZone, old->n_zones);
    for (int z = 0; z < old->n_zones; z++)
        rough->zones[z] = refine_zone(&old->zones[z], refiner->first_child);

    g_autofree int *patch_of = cw_new(int, rough->n_faces - rough->n_internal);
    int n = 0;
    for (int face = old->n_internal; face < old->n_faces; face++)
        for (int i = refiner->first_piece[face]; i < refiner->first_piece[face + 1]; i++)
            patch_of[n++] = cw_mesh_patch_of(old, face);
    const CwMeshChange change = {
        .patches = old->patches, .n_patches = old->n_patches, .patch_of = patch_of};
    CwMesh *mesh = cw_mesh_change(rough, &change, error);
    if (mesh == NULL)
        g_prefix_error(error, "%s", _("the mesh is too distorted to refine: "));
    return mesh;
}

static int *list_parents(const CwRefiner *refiner)
{
    int *parent = cw_new(int, refiner->first_child[refiner->old->n_cells]);
    for (int cell = 0; cell < refiner->old->n_cells; cell++)
        for (int child = refiner->first_child[cell]; child < refiner->first_child[cell + 1];
             child++)
            parent[child] = cell;
    return parent;
}

CwMesh *cw_mesh_refine(const CwMesh *mesh, int **parent, GCancellable *cancellable, GError **error)
{
    const int n_dimensions = count_dimensions(mesh, 0);
    if (!check_mesh(mesh, n_dimensions, error))
        return NULL;
    g_auto(CwRefiner) refiner = {.old = mesh,
                                 .n_dimensions = n_dimensions,
                                 .points = g_array_new(FALSE, FALSE, sizeof(CwVec)),

                                 .pieces = cw_sides_new(),
                                 .first_piece = cw_new(int, mesh->n_faces + 1),
                                 .walls = cw_sides_new(),
                                 .wall_neighbours = g_array_new(FALSE, FALSE, sizeof(int)),
                                 .first_child = cw_new(int, mesh->n_cells + 1)};
    g_array_append_vals(refiner.points, mesh->points, (guint)mesh->n_points);
    cw_refiner_cut_faces(&refiner);
    if (!cw_refiner_cut_cells(&refiner, cancellable, error))
        return NULL;
    CwMesh *fine = assemble(&refiner, error);
    if (fine != NULL && parent != NULL)
        *parent = list_parents(&refiner);
    return fine;
}
