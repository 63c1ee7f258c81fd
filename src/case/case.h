/* The document.
 *
 * A case is its files' text. The typed members below are only what the readers make of that text,
 * so an edit changes the text and reads it again (see settings.h). That way the window can do
 * nothing that a file could not say, and both are checked by the same code. */
#pragma once

#include "case/control.h"
#include "case/selection.h"
#include "fvm/checks/soundness.h"
#include "physics/heat.h"

#include <cellwise/case.h>

#define CW_POLYMESH "constant/polyMesh"
#define CW_SCHEMES_DICT "system/fvSchemes"
#define CW_SOLUTION_DICT "system/fvSolution"

#define CW_EXTRAS_DICT "system/cellwiseDict"

#define CW_SET_FIELDS_DICT "system/setFieldsDict"
#define CW_SET_EXPRESSIONS_DICT "system/setExprFieldsDict"
#define CW_TOPO_SET_DICT "system/topoSetDict"

/* Starts the names of sources in fvOptions that only repeat cellwiseDict's for OpenFOAM. */
#define CW_EXPORTED_PREFIX "cellwise_"

enum { CW_FORMAT_VERSION = 2 }; /* of cellwiseDict */

typedef enum {
    CW_MESH_FROM_POLYMESH,
    CW_MESH_FROM_BLOCKS, /* or from a shape in cellwiseDict */
    CW_MESH_IN_MEMORY,   /* imported or edited, and so unlike what the files hold */
} CwMeshOrigin;

/* Making a mesh is slow, so an edit hands the old one on. */
typedef struct {
    CwMesh *mesh;
    CwMeshOrigin origin;
    CwNotes *notes;
    int old_bandwidth;        /* before it was renumbered; else 0 */
    CwAddressing *addressing; /* of its matrices; NULL until a case has been read with it */
} CwCaseMesh;

CwCaseMesh cw_case_mesh_copy(const CwCaseMesh *meshed);
/* Takes over @mesh. */
void cw_case_mesh_replace(CwCaseMesh *meshed, CwMesh *mesh);
void cw_case_mesh_clear(CwCaseMesh *meshed);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwCaseMesh, cw_case_mesh_clear)

/* The name of the case's blockMeshDict, or NULL. */
const char *cw_find_block_dict(const CwFiles *files);

/* transportProperties or physicalProperties. */
const char *cw_find_properties_file(const CwFiles *files);

/* Some cells that can have a material, a source and a start value of their own. */
typedef struct {
    char *name;
    const CwNode *entry; /* in cellwiseDict; NULL for a zone that has none yet */
    guint8 *covers;      /* for each cell */
    int size;
} CwRegion;

/* In a contact, all that is not the other region; unless a region has this name. */
#define CW_THE_REST "rest"

void cw_region_clear(CwRegion *region);

/* What the case's solver calls things in fvSchemes, fvSolution and fvOptions. See read/keys.c. */
typedef struct {
    const char *unknown; /* T, or a solid's h or e */
    const char *solved;  /* in `solvers` and `relaxationFactors`: that, or hFinal and the like */
    const char *ddt, *laplacian, *grad, *div;
    const char *algorithm; /* SIMPLE or PIMPLE */
} CwSolverKeys;

struct CwCase {
    CwFiles *files;
    char *title;
    CwCaseMesh meshed;
    const CwMesh *mesh; /* the same, for short */
    CwControl control;
    char *application;    /* the solver that controlDict names, or NULL */
    int application_line; /* where it does */
    CwSolverKeys keys;
    int n_outer;               /* how often that solver goes through its correctors in a step */
    CwDict *solid_file;        /* a solid's thermophysical properties; else NULL */
    const char *function_file; /* that holds its scalarTransport function; else NULL */
    CwHeat *heat;
    CwState *start;
    double fourier; /* the largest D dt / d² between two cells */

    CwStepLimits step_limits; /* at the start; only for an explicit scheme */
    char *start_folder;
    CwDict *T_file;
    CwDict *properties_file;  /* NULL if DT comes from elsewhere */
    GPtrArray *options_files; /* of CwDict: fvOptions and the like */
    GPtrArray *watched;       /* of CwDict, while the case is read; see cw_case_read_dict() */
    CwDict *schemes_file;
    CwDict *extras_file;  /* may be NULL */
    const CwNode *extras; /* its root, or NULL */
    CwNames *names;       /* for formulas */
    CwFormula *exact;     /* the solution, to compare with; may be NULL */
    CwCellSets *sets;
    GArray *regions;       /* of CwRegion; where they overlap, the later one counts */
    guint8 *has_condition; /* per patch: whether the equation's is the files', and no stand-in */
    int degree; /* of the polynomial scheme, also if that is an obstacle; 0 for the two-point scheme
                 */
    gboolean ddt_is_bounded;
    gboolean mesh_misfits; /* T's conditions are for other patches */

    CwNotes *notes;
    CwNotes *cautions;    /* those of the notes that say that something in the files is left out */
    CwNotes *steps_taken; /* in place of OpenFOAM's utilities, for the log */
    /* What affects T and is not supported. With any of these the case can be seen and edited, but
     * not solved; @heat then has a stand-in for each. */
    CwNotes *obstacles;
    /* Of the problem itself: what will stop its first step, and what will spoil its answer. */
    CwNotes *faults, *warnings;
};

/* Reads a case. @meshed, which may be NULL, saves reading the mesh. */
CwCase *cw_case_read(const CwFiles *files, const char *title, const CwCaseMesh *meshed,
                     GCancellable *cancellable, GError **error);

/* Whether its time scheme stores nothing, so that its steps are iterations. */
static inline gboolean cw_case_is_steady_state(const CwCase *document)
{
    return document->heat->schemes.time.scheme->is_steady;
}

/* The name of that field's file in the start folder. */
char *cw_case_field_path(const CwCase *self, const char *name);

/* Whether the start folder holds that field. */
gboolean cw_case_has_field(const CwCase *self, const char *name);

/* Fails with the obstacles, if there are any. */
gboolean cw_case_check_solvable(const CwCase *self, GError **error);

/* @message without the path of the case's folder, for a window that shows that already. */
char *cw_case_shorten(const CwCase *self, const char *message);
