/* Picking cells, as topoSetDict, setFieldsDict and fvOptions do. A selection has a byte for each
 * cell; free it with g_free(). */
#pragma once

#include "io/foam/dictionary/cursor.h"
#include "mesh/mesh.h"

typedef enum { CW_CELL_SET, CW_CELL_ZONE } CwSetKind;

/* The sets and zones that a selection can name. */
typedef struct {
    const CwMesh *mesh;
    const CwFiles *files; /* for constant/polyMesh/sets; NULL if those are for another mesh */
    GHashTable *made[2];  /* by kind: what topoSetDict makes, by name */
    GHashTable *failures; /* name to GError, for what it cannot make */
    gboolean used_labels; /* some selection has named cells by their numbers */
} CwCellSets;

CwCellSets *cw_cell_sets_new(const CwMesh *mesh, const CwFiles *files);
void cw_cell_sets_free(CwCellSets *sets);

guint8 *cw_cell_sets_find(CwCellSets *sets, CwSetKind kind, const char *name, CwPlace place,
                          GError **error);

/* boxToCell, sphereToCell and so on. */
extern const CwFamily cw_cell_selectors;

/* @dict holds the entries of the selector called @name. */
guint8 *cw_select_cells(CwCellSets *sets, const char *name, const CwNode *dict, GError **error);

/* topo-set.c: carries out the actions of a topoSetDict. */
gboolean cw_apply_topo_set(CwCellSets *sets, const CwNode *dict, CwNotes *notes, GError **error);
