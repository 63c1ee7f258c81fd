/* Moves the camera of a mesh's picture, and keeps the scene that it looks at. */
#pragma once

#include "draw/mesh/picture.h"

typedef struct {
    CwMeshPicture *picture; /* borrowed */
    CwScene *whole;         /* NULL until there is a mesh */
    CwScene *shown;         /* the same, or a part of it */
    CwCamera outside;       /* from before a cell was isolated */
} CwMeshCamera;

void cw_mesh_camera_clear(CwMeshCamera *self);
/* Shows @scene, which is @whole or a part of it. Another @whole is first seen from the start view.
 */
void cw_mesh_camera_show_scene(CwMeshCamera *self, const CwScene *whole, const CwScene *scene);

/* By so many pixels. A plain drag turns a 3D mesh; any other pans. */
void cw_mesh_camera_drag(CwMeshCamera *self, CwPoint by, gboolean is_plain);
void cw_mesh_camera_zoom(CwMeshCamera *self, double factor, CwPoint about);
/* Brings a selected cell into sight. */
void cw_mesh_camera_follow_selection(CwMeshCamera *self, CwPick selected);

/* The cell next to @selected in a direction on the screen. */
CwPick cw_mesh_camera_find_neighbour(const CwMeshCamera *self, CwPick selected, CwPoint direction);
