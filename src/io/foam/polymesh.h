/* OpenFOAM's own mesh format: the files in constant/polyMesh. */
#pragma once

#include "io/foam/dictionary/dict.h"
#include "mesh/mesh.h"

/* Whether the folder @name among @files holds a mesh. */
gboolean cw_polymesh_exists(const CwFiles *files, const char *name);

CwMesh *cw_polymesh_read(const CwFiles *files, const char *name, GCancellable *cancellable,
                         GError **error);

/* Writes ASCII files into @folder. */
gboolean cw_polymesh_write(const CwMesh *mesh, const char *folder, GError **error);

/* Fills a patch's type, groups and partner from its dictionary. */
gboolean cw_patch_read_type(CwPatch *patch, const CwNode *dict, GError **error);
