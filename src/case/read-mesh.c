/* Finds a case's mesh. */
#include "case/readers.h"

#include "io/blockmesh/blockmesh.h"
#include "io/foam/polymesh.h"

static const char *find_block_dict(const CwFiles *files)
{
    static const char *const names[] = {"system/blockMeshDict", CW_POLYMESH "/blockMeshDict"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (cw_files_has(files, names[i]))
            return names[i];
    return NULL;
}

gboolean cw_read_mesh(const CwFiles *files, CwCaseMesh *meshed, GCancellable *cancellable,
                      GError **error)
{
    const char *block_dict = find_block_dict(files);
    meshed->notes = cw_notes_new();
    if (cw_polymesh_exists(files, CW_POLYMESH)) {
        meshed->origin = CW_MESH_FROM_POLYMESH;
        meshed->mesh = cw_polymesh_read(files, CW_POLYMESH, error);
    } else if (block_dict != NULL) {
        g_autoptr(CwDict) dict = cw_dict_read(files, block_dict, meshed->notes, error);
        meshed->origin = CW_MESH_FROM_BLOCKS;
        meshed->mesh =
            dict != NULL ? cw_blockmesh_build(dict->root, meshed->notes, cancellable, error) : NULL;
    } else {
        g_autofree char *label = cw_files_label(files, CW_POLYMESH);
        return cw_fail(error, (CwPlace){label, 0},
                       _("the case has no mesh; add this folder, or system/blockMeshDict"));
    }
    return meshed->mesh != NULL;
}
