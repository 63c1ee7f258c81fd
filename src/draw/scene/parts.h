/* Helpers for the files that make whole, cut and isolated scenes. */
#pragma once

#include "draw/scene/scene.h"

CwScene *cw_scene_new_empty(const CwMesh *mesh);

/* Makes the scene's corners from @first on into a piece, and returns its number for a tile. */
int cw_scene_add_piece(CwScene *scene, guint first, CwVec normal, gboolean is_section);

/* Takes over an array of CwTile. */
void cw_scene_take_tiles(CwScene *scene, GArray *tiles);

/* Adds the edges at which the mesh's boundary bends. */
void cw_scene_find_creases(CwScene *scene);

/* From the centre to the farthest corner, m. */
double cw_cell_radius(const CwMesh *mesh, int cell);
