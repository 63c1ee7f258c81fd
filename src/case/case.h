/* The document.
 *
 * A case is its files' text. The typed members below are only what the readers make of that text,
 * so an edit changes the text and reads it again (see settings.h). That way the window can do
 * nothing that a file could not say, and both are checked by the same code. */
#pragma once

#include "case/control.h"
#include "fvm/problem.h"
#include "fvm/state.h"

#include <cellwise/case.h>

#define CW_POLYMESH "constant/polyMesh"
#define CW_SCHEMES_DICT "system/fvSchemes"
#define CW_SOLUTION_DICT "system/fvSolution"

typedef enum {
    CW_MESH_FROM_POLYMESH,
    CW_MESH_FROM_BLOCKS,
} CwMeshOrigin;

/* Making a mesh is slow, so an edit hands the old one on. */
typedef struct {
    CwMesh *mesh;
    CwMeshOrigin origin;
    CwNotes *notes;
} CwCaseMesh;

CwCaseMesh cw_case_mesh_copy(const CwCaseMesh *meshed);
void cw_case_mesh_clear(CwCaseMesh *meshed);

struct CwCase {
    CwFiles *files;
    char *title;
    CwCaseMesh meshed;
    const CwMesh *mesh; /* the same, for short */
    CwControl control;
    CwProblem *problem;
    CwState *start;
    double fourier; /* the largest D dt / d² between two cells */

    char *start_folder;
    CwDict *T_file;
    CwDict *properties_file;
    CwDict *schemes_file;

    CwNotes *notes;
    /* What affects T and is not supported. With any of these the case can be seen and edited, but
     * not solved; @problem then has a stand-in for each. */
    CwNotes *obstacles;
};

/* Reads a case. @meshed, which may be NULL, saves reading the mesh. */
CwCase *cw_case_read(const CwFiles *files, const char *title, const CwCaseMesh *meshed,
                     GCancellable *cancellable, GError **error);

/* As cw_case_open(). */
CwCase *cw_case_open_file(GFile *file, GCancellable *cancellable, GError **error);

/* Fails with the obstacles, if there are any. */
gboolean cw_case_check_solvable(const CwCase *self, GError **error);

/* @message without the path of the case's folder, for a window that shows that already. */
char *cw_case_shorten(const CwCase *self, const char *message);
