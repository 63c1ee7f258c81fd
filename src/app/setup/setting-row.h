/* One CwSetting in the sidebar. */
#pragma once

#include "app/widgets/panel.h"
#include "case/settings/settings.h"

#define CW_TYPE_SETTING_ROW (cw_setting_row_get_type())
G_DECLARE_FINAL_TYPE(CwSettingRow, cw_setting_row, CW, SETTING_ROW, GtkBox)

/* Sends its edits to @model, which must outlive it. */
CwSettingRow *cw_setting_row_new(CwModel *model, CwSettingKind kind);

CwSettingKind cw_setting_row_get_kind(const CwSettingRow *self);

/* Leaves alone what the user is typing, unless @overwrites. */
void cw_setting_row_show(CwSettingRow *self, const CwSetting *setting, gboolean overwrites);

void cw_setting_row_refuse(CwSettingRow *self, const char *reason);

/* Before it is removed: what is still in its field must not be sent when that loses the focus. */
void cw_setting_row_retire(CwSettingRow *self);

/* Where a group's rows go; NULL until it is first unfolded, when it emits "needs-content". */
GtkBox *cw_setting_row_get_content(const CwSettingRow *self);
void cw_setting_row_unfold(CwSettingRow *self, gboolean is_open);
