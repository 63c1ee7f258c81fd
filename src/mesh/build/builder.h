/* Makes a mesh from what most mesh files hold: points, cells, and marks on the boundary.
 *
 * Nothing needs to be oriented or sorted. Cells keep the order in which they come, and so do the
 * marked faces of each patch. A 1D or 2D mesh is made one cell thick, with an `empty` patch.
 *
 * A side is what bounds a cell: a polygon in 3D, two points in 2D, one point in 1D. */
#pragma once

#include "mesh/mesh.h"

#include <gio/gio.h>

/* In the order of points that VTK and Gmsh use: around the base, then the apex or around the top.
 * A point may be repeated, as where a hexahedron stands for a prism. */
typedef enum {
    CW_SHAPE_SEGMENT,
    CW_SHAPE_POLYGON,
    CW_SHAPE_TETRAHEDRON,
    CW_SHAPE_PYRAMID,
    CW_SHAPE_PRISM,
    CW_SHAPE_HEXAHEDRON,
} CwShape;

typedef struct CwBuilder CwBuilder;

CwBuilder *cw_builder_new(int n_dimensions);
void cw_builder_free(CwBuilder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwBuilder, cw_builder_free)

/* Points and cells count from 0, in the order of these calls. Points without a cell are dropped. */
int cw_builder_add_point(CwBuilder *builder, CwVec point);
int cw_builder_add_cell(CwBuilder *builder, CwShape shape, CwLabels points);
/* For files that list each cell's sides, or each side's cells, instead. */
void cw_builder_add_side(CwBuilder *builder, int cell, CwLabels points);

/* The patch or zone with that name, made if need be. The name is turned into an OpenFOAM word,
 * a different one for each name. Patches without faces are dropped, and sides without a mark go to
 * "defaultFaces". */
int cw_builder_patch(CwBuilder *builder, const char *name, const char *type);
int cw_builder_zone(CwBuilder *builder, const char *name);
void cw_builder_mark_side(CwBuilder *builder, int patch, CwLabels points);
void cw_builder_mark_cell(CwBuilder *builder, int zone, int cell);

/* Orders each patch's faces by their cells instead, as some of OpenFOAM's converters do. */
void cw_builder_sort_marks(CwBuilder *builder);

/* How thick a 1D or 2D mesh becomes. By default, a power of ten near a tenth of its size. A
 * negative thickness puts the copies of the points behind them, not in front. */
void cw_builder_set_thickness(CwBuilder *builder, double thickness);

/* The name of a 1D or 2D mesh's empty patch, by default "frontAndBack". It is not copied. */
void cw_builder_name_lids(CwBuilder *builder, const char *name);

/* Call it once. Errors and notes are about the file at @place. The n points that are used keep
 * their order; in 1D and 2D, point i has its copies at i + n, i + 2 n ... */
CwMesh *cw_builder_finish(CwBuilder *builder, CwPlace place, CwNotes *notes,
                          GCancellable *cancellable, GError **error);

/* @name without what OpenFOAM's words cannot hold. */
char *cw_make_word(const char *name);
