/* VTK's unstructured grid in XML, as ParaView reads it. */
#pragma once

#include "io/export-parts.h"

/* A mesh as VTK lists it. Made once for all the frames. */
typedef struct CwVtuGrid CwVtuGrid;

/* Borrows the mesh. */
CwVtuGrid *cw_vtu_grid_new(const CwExport *source);
void cw_vtu_grid_free(CwVtuGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwVtuGrid, cw_vtu_grid_free)

/* Frame @index of @source, or an empty frame if it has none at all. NULL on error. */
const CwFrame *cw_vtu_get_frame(CwExport *source, int index, GError **error);

gboolean cw_vtu_write(const CwVtuGrid *grid, const CwFrame *frame, const char *path,
                      GError **error);
