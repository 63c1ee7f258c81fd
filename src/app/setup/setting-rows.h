/* Keeps a row on show for each of the model's settings that a panel wants. */
#pragma once

#include "app/setup/setting-row.h"

typedef struct {
    CwPanel *panel;
    /* Where a setting goes, unless its group has a row; NULL leaves it out. */
    GtkBox *(*box_for)(CwPanel *panel, const CwSetting *setting);
    GHashTable *by_id; /* of CwSettingRow, referenced */
} CwSettingRows;

CwSettingRows cw_setting_rows_new(CwPanel *panel, GtkBox *(*box_for)(CwPanel *, const CwSetting *));
/* Removes all rows. They come back when they are next shown. */
void cw_setting_rows_empty(CwSettingRows *rows);
void cw_setting_rows_clear(CwSettingRows *rows);

/* @edited is the id of the setting that was just changed, or NULL to overwrite every field. */
void cw_setting_rows_show(CwSettingRows *rows, const char *edited);
void cw_setting_rows_hear(CwSettingRows *rows, const CwNews *news);
