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

#define CW_EXTRAS_DICT "system/cellwiseDict"

enum { CW_FORMAT_VERSION = 1 }; /* of that file */

typedef enum {
    CW_MESH_FROM_POLYMESH,
    CW_MESH_FROM_BLOCKS,
    CW_MESH_IN_MEMORY, /* imported or edited, and so unlike what the files hold */
} CwMeshOrigin;

/* Making a mesh is slow, so an edit hands the old one on. */
typedef struct {
    CwMesh *mesh;
    CwMeshOrigin origin;
    CwNotes *notes;
    int old_bandwidth; /* before it was renumbered; else 0 */
} CwCaseMesh;

CwCaseMesh cw_case_mesh_copy(const CwCaseMesh *meshed);
void cw_case_mesh_clear(CwCaseMesh *meshed);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwCaseMesh, cw_case_mesh_clear)

/* The name of the case's blockMeshDict, or NULL. */
const char *cw_find_block_dict(const CwFiles *files);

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
    CwDict *extras_file;   /* may be NULL */
    const CwNode *extras;  /* its root, or NULL */
    CwNames *names;        /* for formulas */
    gboolean names_cells;  /* some entry picks cells by their numbers */
    gboolean mesh_misfits; /* T's conditions are for other patches */

    CwNotes *notes;
    /* What affects T and is not supported. With any of these the case can be seen and edited, but
     * not solved; @problem then has a stand-in for each. */
    CwNotes *obstacles;
};

/* Reads a case. @meshed, which may be NULL, saves reading the mesh. */
CwCase *cw_case_read(const CwFiles *files, const char *title, const CwCaseMesh *meshed,
                     GCancellable *cancellable, GError **error);

/* Fails with the obstacles, if there are any. */
gboolean cw_case_check_solvable(const CwCase *self, GError **error);

/* @message without the path of the case's folder, for a window that shows that already. */
char *cw_case_shorten(const CwCase *self, const char *message);
