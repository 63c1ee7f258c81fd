#include "app/window/banners.h"

#include "app/widgets/banner.h"

struct _CwBanners {
    CwPanel parent_instance;
    CwBanner *recovery; /* edits that a crash left unsaved */
    GtkWidget *of_case; /* holds the other four */
    CwBanner *problem;  /* an obstacle to solving, a failed solve, or a caution about the files */
    CwBanner *warning;  /* the latest about the solution */
    CwBanner *differences; /* from OpenFOAM, after saving */
    CwBanner *disk;        /* another program has changed the files */
    char *caution;         /* the last that was shown */
    guint n_warnings;      /* that have been shown */
};

G_DEFINE_FINAL_TYPE(CwBanners, cw_banners, CW_TYPE_PANEL)

static char *summarise_cautions(const CwCase *document)
{
    const CwNotes *cautions = document->cautions;
    if (cautions->len == 0)
        return NULL;
    g_autofree char *first = cw_case_shorten(document, cautions->pdata[0]);
    return cautions->len == 1 ? g_steal_pointer(&first)
                              : g_strdup_printf(_("%s (and %u more, under “Notes on the files”)"),
                                                first, cautions->len - 1);
}

/* An obstacle stays until it is removed. A caution is shown when new, and goes at the next edit. */
static void show_obstacle(CwBanners *self, const CwCase *document)
{
    g_autofree char *text = document->obstacles->len > 0
                                ? cw_case_shorten(document, document->obstacles->pdata[0])
                                : NULL;
    g_autofree char *before = self->caution;
    self->caution = summarise_cautions(document);
    cw_banner_show(self->problem,
                   text != NULL || g_strcmp0(before, self->caution) == 0 ? text : self->caution);
}

/* Once closed, it stays away until there is one more warning. The inspector has them all. */
static void show_warnings(CwPanel *panel, const CwView *view)
{
    CwBanners *self = CW_BANNERS(panel);
    g_autoptr(CwNotes) warnings = cw_snapshot_list_warnings(view->snapshot, view->degrees);
    if (warnings->len > self->n_warnings || gtk_widget_get_visible(GTK_WIDGET(self->warning)))
        cw_banner_show(self->warning,
                       warnings->len > 0 ? warnings->pdata[warnings->len - 1] : NULL);
    self->n_warnings = warnings->len;
}

void cw_banners_hear(CwBanners *self, const CwNews *news)
{
    const CwNewsKind kind = news->kind;
    g_autofree char *text = NULL;
    if (kind == CW_NEWS_OPENED || kind == CW_NEWS_SAVED || kind == CW_NEWS_RESULTS_SAVED)
        cw_banner_show(self->disk, NULL);
    if (kind == CW_NEWS_OPENED)
        g_clear_pointer(&self->caution, g_free);

    if (kind == CW_NEWS_OPENED || kind == CW_NEWS_EDITED) {
        show_obstacle(self, news->snapshot->document);
        cw_banner_show(self->differences, NULL);
    } else if (kind == CW_NEWS_STOPPED) {
        cw_banner_show(self->problem, news->message);
    } else if (kind == CW_NEWS_SAVED) {
        if (news->message != NULL)
            text = g_strdup_printf(_("Saved. OpenFOAM will give other numbers, because of: %s"),
                                   news->message);
        cw_banner_show(self->differences, text);
    } else if (kind == CW_NEWS_CAN_RECOVER) {
        text = g_strdup_printf(_("Cellwise ended before the edits of “%s” were saved."),
                               news->message);
        cw_banner_show(self->recovery, text);
    }
}

void cw_banners_set_case_shown(CwBanners *self, gboolean is_shown)
{
    gtk_widget_set_visible(self->of_case, is_shown);
}

void cw_banners_set_disk_changed(CwBanners *self, gboolean has_changed)
{
    cw_banner_show(self->disk, has_changed ? _("The case's files have changed on disk.") : NULL);
}

void cw_banners_hide_recovery(CwBanners *self)
{
    cw_banner_show(self->recovery, NULL);
}

static void cw_banners_finalize(GObject *object)
{
    g_free(CW_BANNERS(object)->caution);
    G_OBJECT_CLASS(cw_banners_parent_class)->finalize(object);
}

static void cw_banners_class_init(CwBannersClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_banners_finalize;
    CW_PANEL_CLASS(klass)->changed = show_warnings;
    g_type_ensure(CW_TYPE_BANNER);
    CW_SET_TEMPLATE(klass, "banners.ui");
    CW_BIND_CHILDREN(klass, CwBanners, recovery, of_case, problem, warning, differences, disk);
}

static void cw_banners_init(CwBanners *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_banner_add_button(self->disk, _("Reload"), "win.reload");
    cw_banner_add_button(self->recovery, _("Recover Them"), "win.recover");
    cw_banner_add_button(self->recovery, _("Discard Them"), "win.discard-lost-edits");
}
