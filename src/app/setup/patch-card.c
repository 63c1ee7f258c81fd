#include "app/setup/patch-card.h"

#include "app/setup/setting-rows.h"

struct _CwPatchCard {
    CwPanel parent_instance;
    GtkLabel *name;
    GtkBox *content;
    CwSettingRows rows;
    char *patch; /* its name; NULL while the card is closed */
};

G_DEFINE_FINAL_TYPE(CwPatchCard, cw_patch_card, CW_TYPE_PANEL)

static int find_patch(CwPatchCard *self)
{
    return self->patch != NULL ? cw_mesh_find_patch(CW_VIEW_OF(self)->scene->mesh, self->patch)
                               : -1;
}

static GtkBox *box_for(CwPanel *panel, const CwSetting *setting)
{
    CwPatchCard *self = CW_PATCH_CARD(panel);
    return setting->group != NULL && setting->group->patch >= 0 &&
                   setting->group->patch == find_patch(self)
               ? self->content
               : NULL;
}

static void close_card(CwPatchCard *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    g_clear_pointer(&self->patch, g_free);
    cw_setting_rows_empty(&self->rows);
}

void cw_patch_card_open(CwPatchCard *self, CwPoint beside)
{
    const int patch = cw_view_find_picked_patch(CW_VIEW_OF(self));
    GtkWidget *card = GTK_WIDGET(self);
    close_card(self);
    if (patch < 0)
        return;
    self->patch = g_strdup(CW_VIEW_OF(self)->scene->mesh->patches[patch].name);
    gtk_label_set_text(self->name, self->patch);
    cw_setting_rows_show(&self->rows, NULL);

    /* In the opposite corner, where it hides least of the mesh and nothing of what was clicked. */
    gtk_widget_set_halign(card, 2 * beside.x < gtk_widget_get_width(gtk_widget_get_parent(card))
                                    ? GTK_ALIGN_END
                                    : GTK_ALIGN_START);
    gtk_widget_set_valign(card, 2 * beside.y < gtk_widget_get_height(gtk_widget_get_parent(card))
                                    ? GTK_ALIGN_END
                                    : GTK_ALIGN_START);
    gtk_widget_set_visible(card, g_hash_table_size(self->rows.by_id) > 0);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    CwPatchCard *self = CW_PATCH_CARD(panel);
    if (news->kind == CW_NEWS_OPENED || find_patch(self) < 0)
        close_card(self);
    else
        cw_setting_rows_hear(&self->rows, news);
}

static void on_picked(CwPanel *panel, const CwView *view G_GNUC_UNUSED)
{
    close_card(CW_PATCH_CARD(panel));
}

static void cw_patch_card_dispose(GObject *object)
{
    cw_setting_rows_empty(&CW_PATCH_CARD(object)->rows);
    G_OBJECT_CLASS(cw_patch_card_parent_class)->dispose(object);
}

static void cw_patch_card_finalize(GObject *object)
{
    cw_setting_rows_clear(&CW_PATCH_CARD(object)->rows);
    g_free(CW_PATCH_CARD(object)->patch);
    G_OBJECT_CLASS(cw_patch_card_parent_class)->finalize(object);
}

static void cw_patch_card_class_init(CwPatchCardClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = cw_patch_card_dispose;
    G_OBJECT_CLASS(klass)->finalize = cw_patch_card_finalize;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_PANEL_CLASS(klass)->picked = on_picked;
    CW_SET_TEMPLATE(klass, "patch-card.ui");
    CW_BIND_CHILDREN(klass, CwPatchCard, name, content);
    CW_BIND_CALLBACKS(klass, close_card);
}

static void cw_patch_card_init(CwPatchCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = cw_setting_rows_new(CW_PANEL(self), box_for);
}
