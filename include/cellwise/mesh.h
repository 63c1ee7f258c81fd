/* A mesh of polyhedra. It never changes, so any thread may use it.
 *
 * Vertices, faces and cells have OpenFOAM's numbers, from 0; edges are sorted by their vertices.
 * Internal faces come first. Each lies between its owner and its neighbour, and the owner has the
 * lower number. Boundary faces follow, patch by patch, and have only an owner.
 *
 * A 1D or 2D mesh is one cell thick, and the faces on the sides that are not solved are "empty".
 * So what a 2D mesh file calls an edge is a face here, and each of its vertices is there twice.
 *
 * Lengths are in metres. */
#pragma once

#include <cellwise/error.h>
#include <gio/gio.h>

G_BEGIN_DECLS

typedef struct CwMesh CwMesh;

typedef enum { CW_VERTEX, CW_EDGE, CW_FACE, CW_CELL } CwEntityKind;

typedef double (*CwFunction)(const double position[3], gpointer data);

/* Meshes come from cw_mesh_read() and cw_case_get_mesh(). */
CW_PUBLIC CwMesh *cw_mesh_ref(const CwMesh *self);
CW_PUBLIC void cw_mesh_unref(CwMesh *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwMesh, cw_mesh_unref)

/* Connectivity */

/* Those that are solved: 2 for a plate and for a wedge. */
CW_PUBLIC int cw_mesh_count_dimensions(const CwMesh *mesh);
CW_PUBLIC int cw_mesh_count(const CwMesh *mesh, CwEntityKind kind);
CW_PUBLIC int cw_mesh_count_internal_faces(const CwMesh *mesh);

CW_PUBLIC int cw_mesh_get_owner(const CwMesh *mesh, int face);
/* -1 for a boundary face. */
CW_PUBLIC int cw_mesh_get_neighbour(const CwMesh *mesh, int face);
/* The face that one on a cyclic patch meets; -1 for any other. */
CW_PUBLIC int cw_mesh_get_cyclic_partner(const CwMesh *mesh, int face);
CW_PUBLIC gboolean cw_mesh_is_empty_face(const CwMesh *mesh, int face);

/* The @n entities of the kind @wanted that touch the entity @index of @kind: the faces of a cell,
 * the cells around a vertex, and so on. Of one kind, cells are adjacent across an internal face,
 * faces across an edge, edges at a vertex, and vertices along an edge.
 *
 * A face's vertices run anticlockwise, seen from outside its owner, and its edge i leads from its
 * vertex i to the next. All other lists ascend. Borrowed from @mesh. */
CW_PUBLIC const int *cw_mesh_get_adjacent(const CwMesh *mesh, CwEntityKind kind, int index,
                                          CwEntityKind wanted, int *n);

/* Geometry */

/* A vertex's position, or the centroid of anything else. */
CW_PUBLIC void cw_mesh_get_centre(const CwMesh *mesh, CwEntityKind kind, int index,
                                  double centre[3]);
CW_PUBLIC double cw_mesh_get_length(const CwMesh *mesh, int edge);
CW_PUBLIC double cw_mesh_get_area(const CwMesh *mesh, int face);
CW_PUBLIC double cw_mesh_get_volume(const CwMesh *mesh, int cell);
/* S: normal to the face, as long as its area, and pointing out of its owner. */
CW_PUBLIC void cw_mesh_get_area_vector(const CwMesh *mesh, int face, double area[3]);
/* The owner's share of a value that is interpolated linearly to the face. 0 on an empty face. */
CW_PUBLIC double cw_mesh_get_weight(const CwMesh *mesh, int face);
/* One over the distance, along the face's normal, from the owner's centre to that of the cell
 * beyond, or to the face if there is none. 0 on an empty face. */
CW_PUBLIC double cw_mesh_get_delta_coeff(const CwMesh *mesh, int face);
/* The cell that holds @position, or -1. It looks at every cell. */
CW_PUBLIC int cw_mesh_locate(const CwMesh *mesh, const double position[3]);

/* Patches of boundary faces, and zones of cells. Names and lists are borrowed from @mesh. */

CW_PUBLIC int cw_mesh_count_patches(const CwMesh *mesh);
/* -1 if there is none of that name. */
CW_PUBLIC int cw_mesh_find_patch(const CwMesh *mesh, const char *name);
CW_PUBLIC const char *cw_mesh_get_patch_name(const CwMesh *mesh, int patch);
/* OpenFOAM's word: "patch", "wall", "empty", "cyclic" and so on. */
CW_PUBLIC const char *cw_mesh_get_patch_type(const CwMesh *mesh, int patch);
/* The patch's faces are the @n from @first on. */
CW_PUBLIC void cw_mesh_get_patch_faces(const CwMesh *mesh, int patch, int *first, int *n);
/* -1 for an internal face. */
CW_PUBLIC int cw_mesh_get_face_patch(const CwMesh *mesh, int face);

CW_PUBLIC int cw_mesh_count_zones(const CwMesh *mesh);
/* -1 if there is none of that name. */
CW_PUBLIC int cw_mesh_find_zone(const CwMesh *mesh, const char *name);
CW_PUBLIC const char *cw_mesh_get_zone_name(const CwMesh *mesh, int zone);
CW_PUBLIC const int *cw_mesh_get_zone_cells(const CwMesh *mesh, int zone, int *n);

/* The code that an FVLib file gave the entity, or else 0. In 2D, a face has the code of the edge
 * that it was made from; in 1D, that of the vertex. Where the mesh is from another format, only the
 * patches and zones called "code1", "code2" and so on give codes. */
CW_PUBLIC int cw_mesh_get_code(const CwMesh *mesh, CwEntityKind kind, int index);

G_END_DECLS
