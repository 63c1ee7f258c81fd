/* The mesh, with the switches for what is drawn on it. */
#pragma once

#include "app/setup/tool-bar.h"

#define CW_TYPE_MESH_VIEW (cw_mesh_view_get_type())
G_DECLARE_FINAL_TYPE(CwMeshView, cw_mesh_view, CW, MESH_VIEW, CwPanel)

CwToolBar *cw_mesh_view_get_tools(const CwMeshView *self);
CwCamera *cw_mesh_view_get_camera(CwMeshView *self);
const CwMeshPicture *cw_mesh_view_get_picture(const CwMeshView *self);
void cw_mesh_view_focus(CwMeshView *self);
void cw_mesh_view_stop_isolating(CwMeshView *self);

/* Selects the next cell in a direction on the screen. */
void cw_mesh_view_move_selection(CwMeshView *self, CwPoint direction);
