/* Finds a case's mesh. */
#include "case/read/readers.h"

#include "case/shape.h"
#include "io/blockmesh/blockmesh.h"
#include "io/foam/polymesh.h"

const char *cw_find_block_dict(const CwFiles *files)
{
    static const char *const names[] = {"system/blockMeshDict", CW_POLYMESH "/blockMeshDict"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (cw_files_has(files, names[i]))
            return names[i];
    return NULL;
}

static void note_if_stale(const CwFiles *files, const char *block_dict, CwCaseMesh *meshed)
{
    g_autoptr(CwDict) dict = cw_dict_read(files, block_dict, NULL, NULL);
    g_autofree char *label = cw_files_label(files, block_dict);
    if (dict == NULL || !cw_blockmesh_describes(dict->root, meshed->mesh))
        cw_note(meshed->notes, (CwPlace){label, 0},
                _("this is not the mesh in constant/polyMesh, which is the one that is used"));
}

/* Faults in controlDict are reported where it is read for the run. */
static CwMesh *build_blocks(const CwFiles *files, const CwNode *dict, CwNotes *notes,
                            GCancellable *cancellable, GError **error)
{
    CwControl control;
    g_autofree char *start_folder = NULL;
    return cw_control_read(&control, files, &start_folder, NULL, NULL)
               ? cw_blockmesh_build_as_written(dict, control.write_precision, notes, cancellable,
                                               error)
               : cw_blockmesh_build(dict, notes, cancellable, error);
}

static gboolean fail_without_mesh(const CwFiles *files, GError **error)
{
    g_autofree char *label = cw_files_label(files, CW_POLYMESH);
    g_autofree char *processor = cw_find_processor_folder(files);
    const CwPlace place = {label, 0};
    if (processor != NULL)
        return cw_fail(error, place,
                       _("the case has no mesh outside its processor folders, which Cellwise does "
                         "not read; run 'reconstructParMesh -constant' and 'reconstructPar'"));
    if (cw_files_has(files, "system/blockMeshDict.m4"))
        return cw_fail(error, place,
                       _("the case has no mesh yet; run 'm4 system/blockMeshDict.m4 > "
                         "system/blockMeshDict' first"));
    return cw_fail(error, place,
                   _("the case has no mesh; import one, or add system/blockMeshDict"));
}

gboolean cw_read_mesh(const CwFiles *files, CwCaseMesh *meshed, GCancellable *cancellable,
                      GError **error)
{
    const char *block_dict = cw_find_block_dict(files);
    g_autoptr(CwDict) extras = cw_files_has(files, CW_EXTRAS_DICT)
                                   ? cw_dict_read(files, CW_EXTRAS_DICT, NULL, NULL)
                                   : NULL;
    const CwNode *shape = extras != NULL ? cw_node_find(extras->root, "shape") : NULL;
    meshed->notes = cw_notes_new();
    if (cw_polymesh_exists(files, CW_POLYMESH)) {
        meshed->origin = CW_MESH_FROM_POLYMESH;
        meshed->mesh = cw_polymesh_read(files, CW_POLYMESH, cancellable, error);
        if (meshed->mesh != NULL && block_dict != NULL)
            note_if_stale(files, block_dict, meshed);
    } else if (block_dict != NULL) {
        g_autoptr(CwDict) dict = cw_dict_read(files, block_dict, meshed->notes, error);
        meshed->origin = CW_MESH_FROM_BLOCKS;
        meshed->mesh = dict != NULL
                           ? build_blocks(files, dict->root, meshed->notes, cancellable, error)
                           : NULL;
    } else if (shape != NULL) {
        meshed->origin = CW_MESH_FROM_BLOCKS;
        meshed->mesh = cw_shape_generate(shape, cancellable, error);
    } else {
        return fail_without_mesh(files, error);
    }
    return meshed->mesh != NULL;
}
