/* Holds a GtkPaned with the mesh's picture and the tabs. It puts them side by side or one above
 * the other, whichever draws the mesh larger. The paned's resize-start-child must be off.
 *
 * Boxes among the tabs that have the style class "lengthwise" turn with them: such a box is a row
 * while the tabs lie below the picture, and a column while they stand beside it. */
#pragma once

#include <gtk/gtk.h>

#define CW_TYPE_SPLIT (cw_split_get_type())
G_DECLARE_FINAL_TYPE(CwSplit, cw_split, CW, SPLIT, GtkWidget)

/* Where the user has dragged the divider. It holds while the panes lie in that direction. */
typedef struct {
    GtkOrientation orientation;
    double share; /* of the room, for the picture; 0 if the divider has not been moved */
} CwDraggedDivider;

CwDraggedDivider cw_split_get_dragged(CwSplit *self);
void cw_split_set_dragged(CwSplit *self, CwDraggedDivider dragged);

/* The mesh's width over its height. A divider that the user has moved stays until this changes. */
void cw_split_set_aspect(CwSplit *self, double aspect);
