/* Tells a stale blockMeshDict from one that made the mesh. */
#include "io/blockmesh/blockmesh.h"

#include "io/blockmesh/layout.h"

static gboolean has_faces(const CwBlockPatch *patch)
{
    for (guint s = 0; s < patch->sides->len && !patch->is_stitched; s++)
        if (!cw_side_is_collapsed(patch->sides->pdata[s]))
            return TRUE;
    return FALSE;
}

/* Versions of blockMesh differ on whether they keep a patch without faces. */
static gboolean has_same_patches(const CwLayout *layout, const CwMesh *mesh)
{
    for (guint p = 0; p < layout->patches->len; p++) {
        const CwBlockPatch *patch = layout->patches->pdata[p];
        if (has_faces(patch) && cw_mesh_find_patch(mesh, patch->patch.name) < 0)
            return FALSE;
    }
    for (int p = 0; p < mesh->n_patches; p++)
        if (mesh->patches[p].size > 0 &&
            cw_layout_find_patch(layout, mesh->patches[p].name) == NULL)
            return FALSE;
    return TRUE;
}

static gboolean has_same_extent(const CwLayout *layout, const CwMesh *mesh)
{
    CwVec low = {INFINITY, INFINITY, INFINITY};
    CwVec high = cw_vec_scale(low, -1);
    for (guint i = 0; i < CW_HEX_CORNERS * layout->blocks->len; i++) {
        const CwBlock *block = layout->blocks->pdata[i / CW_HEX_CORNERS];
        const CwVec corner = cw_layout_scale(layout, block->corners[i % CW_HEX_CORNERS]);
        low = cw_vec_min(low, corner);
        high = cw_vec_max(high, corner);
    }
    /* Curved edges may bulge beyond the vertices, though hardly by more than their spread. */
    if (g_hash_table_size(layout->curves) > 0) {
        const double spread = cw_vec_distance(low, high);
        const CwVec bulge = {spread, spread, spread};
        low = cw_vec_max(cw_vec_min(low, mesh->low), cw_vec_sub(low, bulge));
        high = cw_vec_min(cw_vec_max(high, mesh->high), cw_vec_add(high, bulge));
    }
    /* Points are often written with six digits. */
    const double margin = 2e-5 * (cw_vec_length(low) + cw_vec_length(high));
    return cw_vec_distance(low, mesh->low) <= margin && cw_vec_distance(high, mesh->high) <= margin;
}

gboolean cw_blockmesh_describes(const CwNode *dict, const CwMesh *mesh)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwLayout) layout = cw_layout_read(dict, NULL, &error);
    if (layout == NULL)
        return g_error_matches(error, CW_ERROR, CW_ERROR_UNSUPPORTED);
    return layout->n_cells == mesh->n_cells && has_same_patches(layout, mesh) &&
           has_same_extent(layout, mesh);
}
