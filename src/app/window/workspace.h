/* The page of an open case. Only this part and ui/workspace.ui know where each view stands. */
#pragma once

#include "app/views/inspector.h"
#include "app/views/mesh-view.h"
#include "app/views/timebar.h"

#define CW_TYPE_WORKSPACE (cw_workspace_get_type())
G_DECLARE_FINAL_TYPE(CwWorkspace, cw_workspace, CW, WORKSPACE, CwPanel)

typedef struct {
    CwMeshView *mesh;
    GtkStack *tabs; /* matrix, LDU, solver, plots and study */
    CwInspector *inspector;
    CwTimebar *timebar;
} CwViews;

CwViews cw_workspace_get_views(const CwWorkspace *self);
/* FALSE while the start page is in its place. */
gboolean cw_workspace_is_shown(CwWorkspace *self);
/* A case with a lesson that has just been opened is looked into, not set up. */
void cw_workspace_begin_case(CwWorkspace *self);

gboolean cw_workspace_focus_is_in(CwWorkspace *self, GType type);
/* Applies what is in the field that has the focus. */
void cw_workspace_finish_typing(CwWorkspace *self);

/* The panes' sizes, and which of them are shown, are kept in the preferences. The sizes are
 * restored only if the window has the size that it had. */
void cw_workspace_restore(CwWorkspace *self, gboolean has_same_size, int window_width);
void cw_workspace_remember(CwWorkspace *self);
/* Makes room for the larger type of presentation mode, or puts the panes back. */
void cw_workspace_set_presenting(CwWorkspace *self, gboolean is_presenting);
