/* From a path that the user gave to the case that it means. */
#pragma once

#include "case/case.h"

/* As cw_case_open(). */
CwCase *cw_case_open_file(GFile *file, GCancellable *cancellable, GError **error);

/* Whether @file means a mesh, rather than the case that it may lie in. */
gboolean cw_file_means_mesh(GFile *file);

/* The case that @source lies in, but with @mesh, which was read from it. If there is no such case,
 * or it has no T, a new one. @notes are from the reading. */
CwCase *cw_case_around_mesh(GFile *source, const CwMesh *mesh, const CwNotes *notes,
                            GCancellable *cancellable, GError **error);

/* A case without T, such as one for a flow, fails to open with @cause. This gives its mesh in a new
 * case, or NULL if @file is no such case. */
CwCase *cw_case_open_mesh_alone(GFile *file, const GError *cause, GCancellable *cancellable);

/* The meshes to offer where the case at @file has none that fits it: an array of GFile.
 * @opened is that case, or NULL if it did not open. */
GPtrArray *cw_list_mesh_offers(GFile *file, const CwCase *opened);
