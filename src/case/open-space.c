#include "case/import.h"
#include "mesh/space/space.h"

#include <cellwise/reconstruction.h>

CwSpace *cw_space_open(const char *path, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(CwNotes) notes = cw_notes_new();
    g_autoptr(CwMesh) mesh = cw_mesh_at(file, FALSE, notes, cancellable, error);
    return mesh != NULL ? cw_space_new(mesh, CW_MAX_DEGREE + 1) : NULL;
}
