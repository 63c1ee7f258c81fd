/* Saving, and the questions that keep work from being lost. */
#pragma once

#include "app/window/banners.h"
#include "app/window/workspace.h"

#define CW_TYPE_SAVING (cw_saving_get_type())
G_DECLARE_FINAL_TYPE(CwSaving, cw_saving, CW, SAVING, GObject)

/* Adds its actions to the window that @workspace is in. */
CwSaving *cw_saving_new(CwWorkspace *workspace, CwBanners *banners);
CwPanel *cw_saving_get_panel(const CwSaving *self);
void cw_saving_hear(CwSaving *self, const CwNews *news);

/* With unsaved edits the answer is no: the user is asked, and the window's @action is activated
 * again if they go on. */
gboolean cw_saving_may_leave(CwSaving *self, const char *action, GVariant *parameter);
