/* Shared by the files of the mesh view. */
#pragma once

#include "app/setup/patch-card.h"
#include "app/setup/tool-bar.h"
#include "app/views/look-menu.h"
#include "app/views/mesh-view.h"
#include "app/views/solid-bar.h"
#include "app/widgets/gl-tiles.h"

struct _CwMeshView {
    CwPanel parent_instance;
    CwArea *area;
    CwToolBar *tools;
    CwPatchCard *card;
    CwSolidBar *solid_bar;
    CwGlTiles *gl_tiles;
    CwLookMenu *look_menu;
    CwShading shading; /* the model's, borrowed, with the look's range */
    GtkLabel *readout;
    GtkDropDown *colouring;
    GPtrArray *colourings; /* those on offer */
    gboolean is_updating;
    GtkToggleButton *cells, *faces, *points, *normals, *owners, *patches;
    CwMeshPicture picture;
    CwScene *scene;          /* that the camera is set for */
    CwScene *shown;          /* the same, or a part of it */
    CwCamera camera_outside; /* from before a cell was isolated */
    gboolean has_asked_for_labels;
};

void cw_mesh_view_drag(GtkWidget *owner, CwPoint by, gboolean is_plain);
void cw_mesh_view_zoom_about(GtkWidget *owner, double factor, CwPoint about);
void cw_mesh_view_add_actions(CwPanel *panel, GActionMap *window);

/* Shows the model's scene or a part of it, with the camera to suit. */
void cw_mesh_view_show_scene(CwMeshView *self, const CwScene *scene);

/* Brings a cell that was picked elsewhere into sight. */
void cw_mesh_view_follow_selection(CwMeshView *self);
