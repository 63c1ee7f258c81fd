/* The selected cell, face or patch: its stencil and its numbers. */
#pragma once

#include "app/widgets/panel.h"
#include "draw/inspector/page.h"
#include "draw/inspector/stencil-picture.h"

#define CW_TYPE_INSPECTOR (cw_inspector_get_type())
G_DECLARE_FINAL_TYPE(CwInspector, cw_inspector, CW, INSPECTOR, CwPanel)

/* What it shows just now. */
CwPage *cw_inspector_new_page(CwInspector *self);

/* Fills in @stencil. Returns whether the selection has one. */
gboolean cw_inspector_set_up_stencil(CwInspector *self, CwStencilPicture *stencil);

void cw_inspector_scroll(CwInspector *self, double pages);
