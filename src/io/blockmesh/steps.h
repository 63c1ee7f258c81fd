/* The steps from a layout to a mesh, in their order. */
#pragma once

#include "io/blockmesh/layout.h"
#include "mesh/union-find.h"

/* points.c: fills in the block's own part of @points. Stops early if it is cancelled. */
void cw_block_place_points(const CwLayout *layout, const CwBlock *block, CwVec *points,
                           GCancellable *cancellable);

/* merge.c: keeps one of the points that blocks share or that a collapsed side brings together.
 * Returns the new number of each of the blocks' points. */
int *cw_layout_merge_points(const CwLayout *layout, CwMesh *mesh, CwNotes *notes);

/* Keeps one point of each set, and turns the @links into the points' new numbers. */
void cw_links_apply(int *links, CwMesh *mesh);

/* faces.c: adds the faces and the patches. Stops early if it is cancelled. */
void cw_layout_make_faces(const CwLayout *layout, const int *numbers, CwMesh *mesh,
                          GCancellable *cancellable);

/* cyclic.c: sorts the second patch of each cyclic pair, so that its face i meets face i of the
 * first. */
gboolean cw_layout_order_cyclics(const CwLayout *layout, CwMesh *mesh, CwNotes *notes,
                                 GError **error);

/* stitch.c: joins the patches of mergePatchPairs, and removes them. */
gboolean cw_layout_stitch(const CwLayout *layout, CwMesh *mesh, GError **error);

/* digits.c: rounds each coordinate to so many significant digits. */
enum { CW_ALL_DIGITS = 17 };
void cw_round_points(CwMesh *mesh, int digits);
