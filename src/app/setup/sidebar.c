#include "app/setup/sidebar.h"

#include "app/model/preferences.h"
#include "app/setup/setting-rows.h"

struct _CwSidebar {
    CwPanel parent_instance;
    GtkWidget *degrees, *kelvin, *celsius;
    GtkBox *sections;
    GtkScrolledWindow *scroller;
    GtkExpander *folds[CW_N_SECTIONS];
    GtkBox *boxes[CW_N_SECTIONS];
    gboolean has_rows[CW_N_SECTIONS]; /* Rows are slow to make, so most wait until they are seen. */
    CwSettingRows rows;
    guint n_regions;
    GtkWidget *wanted; /* the row to scroll to, once it is laid out; weak */
};

G_DEFINE_FINAL_TYPE(CwSidebar, cw_sidebar, CW_TYPE_PANEL)

static GtkBox *box_for(CwPanel *panel, const CwSetting *setting)
{
    const CwSidebar *self = CW_SIDEBAR(panel);
    return self->has_rows[setting->section] && setting->group == NULL
               ? self->boxes[setting->section]
               : NULL;
}

static void show_rows(CwSidebar *self)
{
    if (CW_VIEW_OF(self)->settings != NULL)
        cw_setting_rows_show(&self->rows, "");
}

static void on_folded(CwSidebar *self)
{
    for (CwSection section = 0; section < CW_N_SECTIONS; section++)
        if (!self->has_rows[section] && gtk_expander_get_expanded(self->folds[section])) {
            self->has_rows[section] = TRUE;
            show_rows(self);
        }
}

static void scroll_to_wanted(GtkWidget *widget)
{
    /* In pixels. At the very bottom of the panel, a short group is easily overlooked. */
    enum { MARGIN = 12, LEAST_HEIGHT = 320 };
    CwSidebar *self = CW_SIDEBAR(widget);
    graphene_rect_t box;
    if (self->wanted != NULL &&
        gtk_widget_compute_bounds(self->wanted, GTK_WIDGET(self->sections), &box))
        gtk_adjustment_clamp_page(
            gtk_scrolled_window_get_vadjustment(self->scroller), (double)box.origin.y,
            (double)box.origin.y + MAX((double)box.size.height + MARGIN, LEAST_HEIGHT));
}

static void scroll_to(CwSidebar *self, GtkWidget *wanted)
{
    g_set_weak_pointer(&self->wanted, wanted);
    cw_widget_after_frame(GTK_WIDGET(self), scroll_to_wanted);
}

/* A section near the bottom would otherwise open out of sight. */
static void on_section_activated(CwSidebar *self, GtkExpander *fold)
{
    gtk_widget_grab_focus(GTK_WIDGET(fold)); /* so that Tab goes on from here */
    if (gtk_expander_get_expanded(fold))
        scroll_to(self, gtk_widget_get_parent(GTK_WIDGET(fold)));
}

/* Opens the group of that patch or that region, and closes the others of its section. */
static void reveal(CwSidebar *self, CwSection section, int index)
{
    const GPtrArray *settings = CW_VIEW_OF(self)->settings;
    gtk_expander_set_expanded(self->folds[section], TRUE);
    for (guint i = 0; i < settings->len; i++) {
        const CwSetting *setting = settings->pdata[i];
        if (setting->kind != CW_SETTING_GROUP || setting->section != section)
            continue;
        CwSettingRow *row = g_hash_table_lookup(self->rows.by_id, setting->id);
        if (row == NULL)
            continue;
        const gboolean is_it = MAX(setting->patch, setting->region) == index;
        cw_setting_row_unfold(row, is_it);
        if (is_it)
            scroll_to(self, GTK_WIDGET(row));
    }
}

/* The first patch that has no row yet, or -1. */
static int find_new_patch(CwSidebar *self)
{
    const GPtrArray *settings = CW_VIEW_OF(self)->settings;
    for (guint i = 0; i < settings->len; i++) {
        const CwSetting *setting = settings->pdata[i];
        if (setting->kind == CW_SETTING_GROUP && setting->patch >= 0 &&
            !g_hash_table_contains(self->rows.by_id, setting->id))
            return setting->patch;
    }
    return -1;
}

/* A new case starts with its shape and material; an old one with what is most often changed. */
static void fold_for_start(CwSidebar *self, gboolean is_new)
{
    for (CwSection section = 0; section < CW_N_SECTIONS; section++) {
        const gboolean is_open =
            is_new ? section == CW_SECTION_MESH || section == CW_SECTION_MATERIAL
                   : section == CW_SECTION_MATERIAL || section == CW_SECTION_BOUNDARIES ||
                         section == CW_SECTION_START || section == CW_SECTION_TIME;
        /* The patches' rows tell which of them is new. */
        self->has_rows[section] = is_open || section == CW_SECTION_BOUNDARIES;
        g_signal_handlers_block_by_func(self->folds[section], on_folded, self);
        gtk_expander_set_expanded(self->folds[section], is_open);
        g_signal_handlers_unblock_by_func(self->folds[section], on_folded, self);
    }
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

/* A choice such as a patch's condition brings new rows, which must not lie out of sight. */
static void follow_choice(CwSidebar *self, const char *id)
{
    const CwSetting *setting = cw_settings_find(CW_VIEW_OF(self)->settings, id);
    if (setting != NULL && setting->kind == CW_SETTING_CHOICE && setting->patch >= 0 &&
        setting->group != NULL)
        scroll_to(self, g_hash_table_lookup(self->rows.by_id, setting->group->id));
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    CwSidebar *self = CW_SIDEBAR(panel);
    const guint n_regions = news->snapshot->document->regions->len;
    const int new_patch = news->kind == CW_NEWS_EDITED ? find_new_patch(self) : -1;
    if (news->kind == CW_NEWS_OPENED)
        fold_for_start(self, news->id != NULL);
    cw_setting_rows_hear(&self->rows, news);
    gtk_widget_set_visible(
        self->degrees,
        cw_dimensions_equal(cw_temperature(news->snapshot->document->start)->dimensions,
                            CW_TEMPERATURE));
    if (news->kind == CW_NEWS_EDITED && news->id != NULL)
        follow_choice(self, news->id);
    /* What has just been made is what the user wants to set up next. */
    if (new_patch >= 0 && g_strcmp0(news->id, "boundaries/make") == 0)
        reveal(self, CW_SECTION_BOUNDARIES, new_patch);
    if (news->kind == CW_NEWS_EDITED && n_regions > self->n_regions)
        reveal(self, CW_SECTION_REGIONS, (int)n_regions - 1);
    self->n_regions = n_regions;
    if (news->kind != CW_NEWS_REFUSED ||
        cw_settings_find(CW_VIEW_OF(self)->settings, news->id) == NULL)
        return;
    GtkWidget *refused = g_hash_table_lookup(self->rows.by_id, news->id);
    if (refused == NULL || !gtk_widget_get_mapped(refused))
        cw_widget_say(GTK_WIDGET(self), news->message);
}

/* Picking a boundary in the picture opens its condition here. */
static void follow_selection(CwPanel *panel, const CwView *view)
{
    if (cw_view_find_picked_patch(view) >= 0)
        reveal(CW_SIDEBAR(panel), CW_SECTION_BOUNDARIES, cw_view_find_picked_patch(view));
}

static void cw_sidebar_dispose(GObject *object)
{
    g_clear_weak_pointer(&CW_SIDEBAR(object)->wanted);
    cw_setting_rows_empty(&CW_SIDEBAR(object)->rows);
    G_OBJECT_CLASS(cw_sidebar_parent_class)->dispose(object);
}

static void cw_sidebar_finalize(GObject *object)
{
    cw_setting_rows_clear(&CW_SIDEBAR(object)->rows);
    G_OBJECT_CLASS(cw_sidebar_parent_class)->finalize(object);
}

static void cw_sidebar_class_init(CwSidebarClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = cw_sidebar_dispose;
    G_OBJECT_CLASS(klass)->finalize = cw_sidebar_finalize;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_PANEL_CLASS(klass)->picked = follow_selection;
    CW_SET_TEMPLATE(klass, "sidebar.ui");
    CW_BIND_CHILDREN(klass, CwSidebar, degrees, kelvin, celsius, sections, scroller);
}

static void add_section(CwSidebar *self, CwSection section)
{
    GtkWidget *whole = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *fold = gtk_expander_new(cw_section_title(section));
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    self->folds[section] = GTK_EXPANDER(fold);
    self->boxes[section] = GTK_BOX(box);
    gtk_widget_add_css_class(fold, "section");
    gtk_widget_add_css_class(box, "card");
    cw_widget_set_name(fold, cw_section_title(section));
    g_signal_connect_object(fold, "activate", G_CALLBACK(on_section_activated), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_object(fold, "notify::expanded", G_CALLBACK(on_folded), self,
                            G_CONNECT_SWAPPED);
    /* Not the expander's child: GTK 4.8 cannot put that back while a screen reader listens. */
    g_object_bind_property(fold, "expanded", box, "visible", G_BINDING_SYNC_CREATE);
    gtk_box_append(GTK_BOX(whole), fold);
    gtk_box_append(GTK_BOX(whole), box);
    gtk_box_append(self->sections, whole);
}

static void cw_sidebar_init(CwSidebar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = cw_setting_rows_new(CW_PANEL(self), box_for);
    for (CwSection section = 0; section < CW_N_SECTIONS; section++)
        add_section(self, section);
    g_settings_bind(cw_preferences(), "celsius", self->kelvin, "active",
                    G_SETTINGS_BIND_GET | G_SETTINGS_BIND_INVERT_BOOLEAN);
    g_settings_bind(cw_preferences(), "celsius", self->celsius, "active", G_SETTINGS_BIND_DEFAULT);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(show_rows),
                            self, G_CONNECT_SWAPPED);
}
