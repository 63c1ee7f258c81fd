#include "app/setup/setting-rows.h"

static void drop_row(gpointer row)
{
    GtkWidget *parent = gtk_widget_get_parent(row);
    cw_setting_row_retire(row);
    if (parent != NULL)
        gtk_box_remove(GTK_BOX(parent), row);
    g_object_unref(row);
}

CwSettingRows cw_setting_rows_new(CwPanel *panel, GtkBox *(*box_for)(CwPanel *, const CwSetting *))
{
    return (CwSettingRows){panel, box_for,
                           g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drop_row)};
}

void cw_setting_rows_empty(CwSettingRows *rows)
{
    g_hash_table_remove_all(rows->by_id);
}

void cw_setting_rows_clear(CwSettingRows *rows)
{
    g_clear_pointer(&rows->by_id, g_hash_table_unref);
}

static gboolean is_outdated(gpointer id, gpointer row, gpointer settings)
{
    const CwSetting *setting = cw_settings_find(settings, id);
    return setting == NULL || setting->is_idle || setting->kind != cw_setting_row_get_kind(row);
}

static void fill_group(CwSettingRows *rows)
{
    cw_setting_rows_show(rows, "");
}

/* Rows that are still wanted stay, so that the focus and the open folds do too. */
static CwSettingRow *place_row(CwSettingRows *rows, const CwSetting *setting,
                               GHashTable *last_in_box)
{
    const CwSettingRow *group =
        setting->group != NULL ? g_hash_table_lookup(rows->by_id, setting->group->id) : NULL;
    GtkBox *box =
        group != NULL ? cw_setting_row_get_content(group) : rows->box_for(rows->panel, setting);
    CwSettingRow *row = g_hash_table_lookup(rows->by_id, setting->id);
    if (box == NULL || setting->is_idle)
        return NULL;
    if (row == NULL) {
        row = g_object_ref_sink(cw_setting_row_new(CW_MODEL_OF(rows->panel), setting->kind));
        g_signal_connect_swapped(row, "needs-content", G_CALLBACK(fill_group), rows);
        g_hash_table_insert(rows->by_id, g_strdup(setting->id), row);
        gtk_box_insert_child_after(box, GTK_WIDGET(row), g_hash_table_lookup(last_in_box, box));
    }
    g_hash_table_insert(last_in_box, box, row);
    return row;
}

void cw_setting_rows_show(CwSettingRows *rows, const char *edited)
{
    GPtrArray *settings = CW_VIEW_OF(rows->panel)->settings;
    g_autoptr(GHashTable) last_in_box = g_hash_table_new(NULL, NULL);
    g_hash_table_foreach_remove(rows->by_id, is_outdated, settings);
    for (guint i = 0; i < settings->len; i++) {
        const CwSetting *setting = settings->pdata[i];
        CwSettingRow *row = place_row(rows, setting, last_in_box);
        if (row != NULL)
            cw_setting_row_show(row, setting, edited == NULL || g_str_equal(edited, setting->id));
    }
}

void cw_setting_rows_hear(CwSettingRows *rows, const CwNews *news)
{
    if (news->kind == CW_NEWS_OPENED)
        cw_setting_rows_empty(rows);
    if (news->kind == CW_NEWS_OPENED || news->kind == CW_NEWS_EDITED ||
        news->kind == CW_NEWS_REWORDED)
        cw_setting_rows_show(rows, news->kind == CW_NEWS_EDITED ? news->id : NULL);
    CwSettingRow *refused =
        news->kind == CW_NEWS_REFUSED ? g_hash_table_lookup(rows->by_id, news->id) : NULL;
    if (refused != NULL) {
        cw_setting_row_refuse(refused, news->message);
        cw_setting_rows_show(rows, "");
    }
}
