/* Meshes from outside, and how they join a case. */
#pragma once

#include "case/case.h"

/* The case folder that @file is, or lies in; NULL if there is none. */
GFile *cw_find_case_folder(GFile *file);

/* The mesh in a mesh file, in a polyMesh folder, or else of the case that @file lies in. */
CwMesh *cw_mesh_at(GFile *file, gboolean may_run_script, CwNotes *notes, GCancellable *cancellable,
                   GError **error);

/* Most formats cannot say that a patch is empty, a wedge or a plane of symmetry. This takes such
 * types from the conditions in the case's T, if it has one. */
CwMesh *cw_mesh_fit_to_case(const CwMesh *mesh, const CwFiles *files, CwNotes *notes,
                            GError **error);

/* Fails if the case holds lists by cell, which a renumbered mesh would put in the wrong cells. */
gboolean cw_files_allow_renumbering(const CwFiles *files, GError **error);

/* The mesh files in a folder and its subfolders: an array of GFile. */
GPtrArray *cw_find_mesh_files(GFile *folder);
