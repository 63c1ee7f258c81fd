/* What the makers of scenes share. */
#pragma once

#include "draw/scene/scene.h"

CwScene *cw_scene_new_empty(const CwMesh *mesh);

/* Makes the scene's corners from @first on into a piece, and returns its number for a tile. */
int cw_scene_add_piece(CwScene *scene, guint first, CwVec normal, gboolean is_section);

/* Takes over an array of CwTile. */
void cw_scene_take_tiles(CwScene *scene, GArray *tiles);

/* Those between the mesh's boundary faces. */
void cw_scene_find_creases(CwScene *scene);

/* From the centre to the farthest corner, m. */
double cw_cell_reach(const CwMesh *mesh, int cell);
