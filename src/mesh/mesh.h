/* The one mesh type: polyhedra addressed by their faces, numbered as in OpenFOAM.
 *
 * Internal faces come first, sorted by owner and then by neighbour, with owner < neighbour.
 * Boundary faces follow, patch by patch. Seen from outside its owner, a face's points run
 * anticlockwise, so its area vector S points out of the owner. A 1D or 2D mesh is one cell thick,
 * with `empty` patches on the sides that are not solved.
 *
 * To make one: cw_mesh_new(), fill the members above "derived" with memory from g_malloc(), then
 * cw_mesh_finish(). After that it never changes.
 *
 * The points of each face and the faces of each cell are long lists that a solver seldom needs. A
 * finished mesh makes them on first use, from any thread, so read them only through
 * cw_mesh_face_points() and cw_mesh_cell_faces(). */
#pragma once

#include "base/choice.h"
#include "base/memory.h"
#include "base/vec.h"
#include "mesh/packed-labels.h"

#include <cellwise/mesh.h>

typedef enum {
    CW_PATCH_PLAIN, /* patch, wall and the like: the field chooses the condition */
    CW_PATCH_EMPTY,
    CW_PATCH_SYMMETRY, /* symmetry, symmetryPlane */
    CW_PATCH_WEDGE,
    CW_PATCH_CYCLIC,
    CW_PATCH_FOREIGN, /* coupled in a way that Cellwise cannot solve, such as cyclicAMI */
} CwPatchKind;

typedef struct {
    char *name;
    char *type;       /* OpenFOAM's word */
    GStrv groups;     /* may be NULL */
    char *partner;    /* of a cyclic patch, whose face i meets our face i; else NULL */
    int start, size;  /* its faces */
    CwPatchKind kind; /* derived from @type */
    int first_slot;   /* derived; see cw_mesh_slot() */
} CwPatch;

typedef struct {
    char *name;
    int size;
    int *cells;
} CwZone;

typedef struct CwCodes CwCodes;
typedef struct CwAdjacency CwAdjacency;

struct CwMesh {
    int n_points, n_faces, n_internal, n_patches, n_zones;
    CwVec *points;   /* m */
    int *face_start; /* n_faces + 1 offsets into face_points */
    int *face_points;
    int *owner;     /* per face; its first n_internal entries are lduAddressing's lowerAddr */
    int *neighbour; /* per internal face; upperAddr */
    CwPatch *patches;
    CwZone *zones;
    CwCodes *codes; /* NULL unless it came from FVLib; see codes.h */

    /* derived */
    int n_cells;
    int n_slots;        /* boundary faces that are not empty */
    int *slot_face;     /* the face of each slot */
    int *twin;          /* see cw_mesh_twin(); NULL without cyclic patches */
    CwVec *face_centre; /* m */
    CwVec *face_area;   /* S, m² */
    CwVec *cell_centre; /* m */
    double *volume;     /* m³ */
    /* These two are 0 on empty faces. */
    double *weight;      /* the owner's share of a value interpolated to the face */
    double *delta_coeff; /* 1/m: one over the distance across the face, along its normal */
    CwVec low, high;     /* corners of the bounding box, m */
    gboolean is_empty_axis[3];
    int wedge_axis; /* the axis across a wedge, or -1 */
    int n_dimensions;
    gboolean is_orthogonal; /* every face is at right angles to the line between its cells */

    /* for the lists that are made on first use */
    CwPackedLabels packed_face_start, packed_face_points;
    int *cell_start;        /* n_cells + 1 offsets into cell_faces */
    int *cell_faces;        /* ascending for each cell */
    CwAdjacency *adjacency; /* see adjacency.h */
};

CwMesh *cw_mesh_new(void);

/* Checks the mesh and fills in the derived members. Every reader ends here. The error names the
 * cell or face at fault, but no file. */
gboolean cw_mesh_finish(CwMesh *mesh, GCancellable *cancellable, GError **error);

CwPatchKind cw_patch_kind_of(const char *type);
void cw_patch_clear(CwPatch *patch);

/* -1 for an internal face. */
int cw_mesh_patch_of(const CwMesh *mesh, int face);

gboolean cw_mesh_face_is_empty(const CwMesh *mesh, int face);

/* Numbers the boundary faces that carry values, from 0. Empty faces have no slot: in 2D they
 * outnumber the cells. */
int cw_mesh_slot(const CwMesh *mesh, int face);

/* Whether nothing is solved along @axis: through a plate, across a rod or across a wedge. */
static inline gboolean cw_axis_is_idle(const CwMesh *mesh, int axis)
{
    return mesh->is_empty_axis[axis] || axis == mesh->wedge_axis;
}

/* The face that a cyclic face meets, or -1 for any other. */
static inline int cw_mesh_twin(const CwMesh *mesh, int face)
{
    return mesh->twin != NULL && face >= mesh->n_internal ? mesh->twin[face - mesh->n_internal] - 1
                                                          : -1;
}

/* The cell across @face from @cell, also across a cyclic patch; -1 at any other boundary. */
static inline int cw_mesh_other_cell(const CwMesh *mesh, int face, int cell)
{
    if (face < mesh->n_internal)
        return mesh->owner[face] == cell ? mesh->neighbour[face] : mesh->owner[face];
    const int twin = cw_mesh_twin(mesh, face);
    return twin >= 0 ? mesh->owner[twin] : -1;
}

/* d: from the owner's centre to the neighbour's, or along the normal to a boundary face. */
CwVec cw_mesh_delta(const CwMesh *mesh, int face);

/* A view of part of an array of labels. */
typedef struct {
    const int *at;
    int n;
} CwLabels;

static inline CwLabels cw_no_labels(void)
{
    return (CwLabels){NULL, 0};
}

void cw_mesh_list_face_points(const CwMesh *mesh);
void cw_mesh_list_cell_faces(const CwMesh *mesh);

/* The points of the faces from @first to just before @end, one face after another. */
static inline CwLabels cw_mesh_points_of_faces(const CwMesh *mesh, int first, int end)
{
    if (G_UNLIKELY(__atomic_load_n(&mesh->face_start, __ATOMIC_ACQUIRE) == NULL))
        cw_mesh_list_face_points(mesh);
    const int start = mesh->face_start[first];
    return (CwLabels){mesh->face_points + start, mesh->face_start[end] - start};
}

static inline CwLabels cw_mesh_face_points(const CwMesh *mesh, int face)
{
    return cw_mesh_points_of_faces(mesh, face, face + 1);
}

static inline CwLabels cw_mesh_cell_faces(const CwMesh *mesh, int cell)
{
    if (G_UNLIKELY(__atomic_load_n(&mesh->cell_start, __ATOMIC_ACQUIRE) == NULL))
        cw_mesh_list_cell_faces(mesh);
    const int start = mesh->cell_start[cell];
    return (CwLabels){mesh->cell_faces + start, mesh->cell_start[cell + 1] - start};
}

/* +1 where the face's S points out of @cell, else -1. */
static inline double cw_mesh_face_sign(const CwMesh *mesh, int face, int cell)
{
    return mesh->owner[face] == cell ? 1 : -1;
}

/* How many of a patch's faces carry values. */
static inline int cw_patch_count_slots(const CwPatch *patch)
{
    return patch->kind == CW_PATCH_EMPTY ? 0 : patch->size;
}
