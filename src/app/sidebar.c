#include "app/sidebar.h"

#include "app/setting-row.h"

struct _CwSidebar {
    CwPanel parent_instance;
    GtkBox *sections;
    GtkExpander *folds[CW_N_SECTIONS];
    GHashTable *rows; /* id to CwSettingRow, referenced */
    GPtrArray *settings;
};

G_DEFINE_FINAL_TYPE(CwSidebar, cw_sidebar, CW_TYPE_PANEL)

static void drop_row(gpointer row)
{
    GtkWidget *parent = gtk_widget_get_parent(row);
    cw_setting_row_retire(row);
    if (parent != NULL)
        gtk_box_remove(GTK_BOX(parent), row);
    g_object_unref(row);
}

static gboolean is_outdated(gpointer id, gpointer row, gpointer settings)
{
    const CwSetting *setting = cw_settings_find(settings, id);
    return setting == NULL || setting->kind != cw_setting_row_get_kind(row);
}

/* Rows that are still wanted stay, so that the focus and the open folds do too. */
static CwSettingRow *place_row(CwSidebar *self, const CwSetting *setting, GHashTable *last_in_box)
{
    GtkBox *box =
        setting->group != NULL
            ? cw_setting_row_get_content(g_hash_table_lookup(self->rows, setting->group->id))
            : GTK_BOX(gtk_expander_get_child(self->folds[setting->section]));
    CwSettingRow *row = g_hash_table_lookup(self->rows, setting->id);
    if (row == NULL) {
        row = g_object_ref_sink(cw_setting_row_new(CW_MODEL_OF(self), setting->kind));
        g_hash_table_insert(self->rows, g_strdup(setting->id), row);
        gtk_box_insert_child_after(box, GTK_WIDGET(row), g_hash_table_lookup(last_in_box, box));
    }
    g_hash_table_insert(last_in_box, box, row);
    return row;
}

/* @edited is the id of the setting that was just changed, or NULL to overwrite every field. */
static void show_settings(CwSidebar *self, const char *edited)
{
    g_autoptr(GHashTable) last_in_box = g_hash_table_new(NULL, NULL);
    g_hash_table_foreach_remove(self->rows, is_outdated, self->settings);
    for (guint i = 0; i < self->settings->len; i++) {
        const CwSetting *setting = self->settings->pdata[i];
        cw_setting_row_show(place_row(self, setting, last_in_box), setting,
                            edited == NULL || g_str_equal(edited, setting->id));
    }
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    CwSidebar *self = CW_SIDEBAR(panel);
    if (news->kind == CW_NEWS_OPENED)
        g_hash_table_remove_all(self->rows);
    if (news->kind == CW_NEWS_OPENED || news->kind == CW_NEWS_EDITED) {
        g_clear_pointer(&self->settings, g_ptr_array_unref);
        self->settings = cw_case_list_settings(news->snapshot->document);
        show_settings(self, news->id);
    }
    if (news->kind == CW_NEWS_REFUSED && g_hash_table_contains(self->rows, news->id)) {
        cw_setting_row_refuse(g_hash_table_lookup(self->rows, news->id), news->message);
        show_settings(self, "");
        if (!gtk_widget_get_mapped(g_hash_table_lookup(self->rows, news->id)))
            gtk_widget_activate_action(GTK_WIDGET(self), "win.say", "s", news->message);
    }
}

static void on_style_changed(CwSidebar *self)
{
    if (self->settings != NULL)
        show_settings(self, "");
}

/* Picking a boundary in the picture opens its condition here. */
static void follow_selection(CwPanel *panel, const CwView *view)
{
    CwSidebar *self = CW_SIDEBAR(panel);
    const CwPick pick = view->selected;
    const int patch = pick.kind == CW_PICK_PATCH  ? pick.index
                      : pick.kind == CW_PICK_FACE ? cw_mesh_patch_of(view->scene->mesh, pick.index)
                                                  : -1;
    if (patch < 0)
        return;
    gtk_expander_set_expanded(self->folds[CW_SECTION_BOUNDARIES], TRUE);
    for (guint i = 0; i < self->settings->len; i++) {
        const CwSetting *setting = self->settings->pdata[i];
        if (setting->kind == CW_SETTING_GROUP && setting->patch >= 0)
            cw_setting_row_unfold(g_hash_table_lookup(self->rows, setting->id),
                                  setting->patch == patch);
    }
}

static void cw_sidebar_dispose(GObject *object)
{
    g_hash_table_remove_all(CW_SIDEBAR(object)->rows);
    G_OBJECT_CLASS(cw_sidebar_parent_class)->dispose(object);
}

static void cw_sidebar_finalize(GObject *object)
{
    CwSidebar *self = CW_SIDEBAR(object);
    g_hash_table_unref(self->rows);
    g_clear_pointer(&self->settings, g_ptr_array_unref);
    G_OBJECT_CLASS(cw_sidebar_parent_class)->finalize(object);
}

static void cw_sidebar_class_init(CwSidebarClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = cw_sidebar_dispose;
    G_OBJECT_CLASS(klass)->finalize = cw_sidebar_finalize;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_PANEL_CLASS(klass)->picked = follow_selection;
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass), CW_UI("sidebar.ui"));
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(klass), CwSidebar, sections);
}

static void cw_sidebar_init(CwSidebar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drop_row);
    for (CwSection section = 0; section < CW_N_SECTIONS; section++) {
        const gboolean is_open = section == CW_SECTION_MATERIAL ||
                                 section == CW_SECTION_BOUNDARIES || section == CW_SECTION_START ||
                                 section == CW_SECTION_TIME;
        GtkWidget *fold = gtk_expander_new(cw_section_title(section));
        self->folds[section] = GTK_EXPANDER(fold);
        gtk_expander_set_child(self->folds[section], gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
        gtk_expander_set_expanded(self->folds[section], is_open);
        gtk_widget_add_css_class(fold, "section");
        cw_widget_set_name(fold, cw_section_title(section));
        gtk_box_append(self->sections, fold);
    }
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(on_style_changed), self, G_CONNECT_SWAPPED);
}
