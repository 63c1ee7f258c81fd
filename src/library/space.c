#include "mesh/space/space.h"

#include <cellwise/files.h>
#include <cellwise/reconstruction.h>

CwSpace *cw_space_new_for_mesh(const CwMesh *mesh)
{
    g_return_val_if_fail(mesh != NULL, NULL);
    return cw_space_new(mesh, CW_MAX_DEGREE + 1);
}

CwSpace *cw_space_open(const char *path, GCancellable *cancellable, GError **error)
{
    g_autoptr(CwMesh) mesh = cw_mesh_read(path, NULL, cancellable, error);
    return mesh != NULL ? cw_space_new_for_mesh(mesh) : NULL;
}
