/* The messages across the top of the window, and the rules for when each comes and goes. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_BANNERS (cw_banners_get_type())
G_DECLARE_FINAL_TYPE(CwBanners, cw_banners, CW, BANNERS, CwPanel)

void cw_banners_hear(CwBanners *self, const CwNews *news);
/* The start page has only the offer to recover lost edits. */
void cw_banners_set_case_shown(CwBanners *self, gboolean is_shown);
void cw_banners_set_disk_changed(CwBanners *self, gboolean has_changed);
void cw_banners_hide_recovery(CwBanners *self);
