#include "app/window/window-private.h"

#include "app/setup/sidebar.h"
#include "app/views/inspector.h"
#include "app/views/ldu-view.h"
#include "app/views/matrix-view.h"
#include "app/views/plots-view.h"
#include "app/views/solver-view.h"
#include "app/views/start-page.h"
#include "app/views/study-parts.h"
#include "app/widgets/tabs.h"
#include "app/model/preferences.h"
#include "case/examples.h"

/* Work that is over sooner needs no spinner. */
enum { PATIENCE_MS = 300 };
enum { TOAST_MS = 3000 };

G_DEFINE_FINAL_TYPE(CwWindow, cw_window, ADW_TYPE_APPLICATION_WINDOW)

static void forget_toast(CwWindow *self)
{
    g_clear_handle_id(&self->toast_timeout, g_source_remove);
    g_clear_object(&self->toast);
}

static gboolean dismiss_toast(gpointer data)
{
    CwWindow *self = data;
    g_autoptr(AdwToast) toast = g_object_ref(self->toast);
    self->toast_timeout = 0;
    adw_toast_dismiss(toast);
    return G_SOURCE_REMOVE;
}

/* A toast on show takes the new words. One that is dismissed while it slides in or out can crash
 * libadwaita 1.2. */
void cw_window_say(CwWindow *self, const char *text)
{
    if (self->toast != NULL) {
        gtk_label_set_text(GTK_LABEL(adw_toast_get_custom_title(self->toast)), text);
    } else {
        /* A toast's own title would cut a long message short. */
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE,
                                        "max-width-chars", 42, "xalign", 0.0, NULL);
        gtk_widget_add_css_class(label, "heading");
        self->toast = g_object_new(ADW_TYPE_TOAST, "custom-title", label, NULL);
        adw_toast_set_timeout(self->toast, 0);
        g_signal_connect_object(self->toast, "dismissed", G_CALLBACK(forget_toast), self,
                                G_CONNECT_SWAPPED);
        adw_toast_overlay_add_toast(self->toasts, g_object_ref(self->toast));
    }
    g_clear_handle_id(&self->toast_timeout, g_source_remove);
    self->toast_timeout = g_timeout_add(TOAST_MS, dismiss_toast, self);
}

gboolean cw_window_shows_case(const CwWindow *self)
{
    return g_strcmp0(gtk_stack_get_visible_child_name(self->pages), "case") == 0;
}

static void show_title(CwWindow *self)
{
    const CwView *view = cw_model_get(self->model);
    const gboolean shows_case = cw_window_shows_case(self);
    const int n = shows_case ? view->scene->mesh->n_cells : 0;
    g_autofree char *name = !shows_case ? g_strdup("Cellwise")
                            : view->folder != NULL
                                ? g_filename_display_basename(g_file_peek_path(view->folder))
                                : g_strdup(view->snapshot->document->title);
    g_autofree char *cells = g_strdup_printf(
        view->folder != NULL ? g_dngettext(GETTEXT_PACKAGE, "%d cell", "%d cells", (gulong)n)
                             : g_dngettext(GETTEXT_PACKAGE, "%d cell, not saved yet",
                                           "%d cells, not saved yet", (gulong)n),
        n);
    g_autofree char *title = g_strconcat(shows_case && view->has_edits ? "• " : "", name,
                                         shows_case ? " – Cellwise" : NULL, NULL);
    gtk_label_set_text(self->title, name);
    cw_label_show(self->subtitle, shows_case ? cells : NULL);
    gtk_widget_set_visible(self->results_switch, shows_case && view->n_results > 1);
    gtk_widget_set_visible(self->edited_mark, shows_case && view->has_edits);
    gtk_window_set_title(GTK_WINDOW(self), title);
}

void cw_window_show_case(CwWindow *self, gboolean shows_case)
{
    gtk_stack_set_visible_child_name(self->pages, shows_case ? "case" : "start");
    gtk_widget_set_visible(self->setup_switch, shows_case);
    gtk_widget_set_visible(self->save, shows_case);
    gtk_widget_set_visible(self->inspector_switch, shows_case);
    gtk_widget_set_visible(self->back, !shows_case && cw_model_get(self->model)->snapshot != NULL);
    if (shows_case)
        cw_mesh_view_focus(self->mesh_view);
    show_title(self);
}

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

/* An obstacle stays until it is settled. A caution shows until the next edit that leaves it so. */
static void show_obstacle(CwWindow *self, const CwCase *document)
{
    g_autofree char *text = document->obstacles->len > 0
                                ? cw_case_shorten(document, document->obstacles->pdata[0])
                                : NULL;
    g_autofree char *before = self->caution;
    self->caution = summarise_cautions(document);
    cw_banner_show(self->banner,
                   text != NULL || g_strcmp0(before, self->caution) == 0 ? text : self->caution);
}

static gboolean has_offers(const CwNews *news)
{
    return news->offers != NULL && news->offers->len > 0;
}

static void show_pictures(GtkWidget *views)
{
    gtk_widget_set_opacity(views, 1);
}

static void on_opened(CwWindow *self, const CwNews *news)
{
    const CwCase *document = cw_model_get(self->model)->snapshot->document;
    cw_window_show_case(self, TRUE);
    /* Laying out the panels is enough for one frame. */
    if (cw_view_is_large(cw_model_get(self->model))) {
        gtk_widget_set_opacity(GTK_WIDGET(self->views), 0);
        cw_widget_after_frame(GTK_WIDGET(self->views), show_pictures);
    }
    g_clear_pointer(&self->caution, g_free);
    show_obstacle(self, document);
    cw_banner_show(self->departure_banner, NULL);
    cw_banner_show(self->changed_banner, NULL);
    const CwExample *example = cw_example_of(document);
    if (example != NULL)
        g_object_set(self->lower, "visible-child-name", example->page, NULL);
    if (news->folder != NULL)
        cw_preferences_add_recent(news->folder);
    if (news->message != NULL) {
        g_autofree char *text = g_strdup_printf(
            _("%s\n\nYou see its mesh in a new case, with a first set-up for heat conduction. Its "
              "own files stay as they are."),
            news->message);
        cw_window_report(self, _("Only the Mesh Was Opened"), text);
    }
    if (has_offers(news))
        cw_window_offer_meshes(
            self, news->offers,
            document->mesh_misfits
                ? _("The case's mesh does not have the patches that its conditions are for.")
                : _("The mesh that you see was built from the case's blockMeshDict, which may be a "
                    "leftover."));
}

static void on_news(CwWindow *self, const CwNews *news)
{
    if (news->snapshot == NULL)
        cw_window_show_case(self, FALSE);
    switch (news->kind) {
    case CW_NEWS_OPENED:
        on_opened(self, news);
        break;
    case CW_NEWS_SAVED:
    case CW_NEWS_RESULTS_SAVED:
    case CW_NEWS_NEEDS_FOLDER:
    case CW_NEWS_WOULD_OVERWRITE:
    case CW_NEWS_WOULD_REPLACE_RESULTS:
    case CW_NEWS_CAN_RECOVER:
        cw_window_hear_of_saving(self, news);
        break;
    case CW_NEWS_NOT_OPENED:
        if (has_offers(news))
            cw_window_offer_meshes(self, news->offers, news->message);
        else
            cw_window_report(self, _("Cannot Open This"), news->message);
        break;
    case CW_NEWS_NOT_WRITTEN:
        cw_window_forget_sequel(self);
        cw_window_report(self, _("Cannot Write This"), news->message);
        break;
    case CW_NEWS_NEEDS_CONSENT:
        cw_window_ask_consent(self, news->import);
        break;
    case CW_NEWS_NEEDS_UNIT:
        cw_window_ask_unit(self, news->import);
        break;
    case CW_NEWS_NEEDS_COLUMNS:
        cw_window_ask_columns(self, news->import);
        break;
    case CW_NEWS_STOPPED:
        cw_banner_show(self->banner, news->message);
        break;
    case CW_NEWS_EDITED:
        show_obstacle(self, cw_model_get(self->model)->snapshot->document);
        cw_banner_show(self->departure_banner, NULL);
        G_GNUC_FALLTHROUGH;
    case CW_NEWS_REMARK:
        if (news->message != NULL)
            cw_window_say(self, news->message);
        break;
    case CW_NEWS_PROGRESS:
    case CW_NEWS_REFUSED:
    case CW_NEWS_REWORDED:
        break;
    }
    show_title(self);
}

static gboolean show_waiting(gpointer data)
{
    CwWindow *self = data;
    self->waiting_timeout = 0;
    gtk_widget_set_visible(self->waiting, TRUE);
    return G_SOURCE_REMOVE;
}

/* Once closed, the banner stays away until there is one more warning. The inspector has them all.
 */
static void show_warnings(CwWindow *self)
{
    const CwSnapshot *snapshot = cw_model_get(self->model)->snapshot;
    g_autoptr(CwNotes) warnings =
        snapshot != NULL ? cw_snapshot_list_warnings(snapshot) : cw_notes_new();
    if (warnings->len > self->n_warnings ||
        gtk_widget_get_visible(GTK_WIDGET(self->warning_banner)))
        cw_banner_show(self->warning_banner,
                       warnings->len > 0 ? warnings->pdata[warnings->len - 1] : NULL);
    self->n_warnings = warnings->len;
}

static void on_changed(CwWindow *self)
{
    show_warnings(self);
    const gboolean is_busy = cw_model_get(self->model)->is_busy;
    g_clear_handle_id(&self->waiting_timeout, g_source_remove);
    if (is_busy)
        self->waiting_timeout = g_timeout_add(PATIENCE_MS, show_waiting, self);
    else
        gtk_widget_set_visible(self->waiting, FALSE);
    cw_window_update_actions(self);
}

static gboolean on_close_request(GtkWindow *window)
{
    if (!cw_window_may_leave(CW_WINDOW(window), "close", NULL))
        return GDK_EVENT_STOP;
    cw_window_remember_layout(CW_WINDOW(window));
    return GTK_WINDOW_CLASS(cw_window_parent_class)->close_request(window);
}

static void cw_window_dispose(GObject *object)
{
    CwWindow *self = CW_WINDOW(object);
    cw_window_forget_sequel(self);
    g_clear_handle_id(&self->watch_timeout, g_source_remove);
    g_clear_pointer(&self->last_fingerprint, g_free);
    g_clear_pointer(&self->caution, g_free);
    g_clear_handle_id(&self->waiting_timeout, g_source_remove);
    forget_toast(self);
    g_clear_object(&self->chooser);
    /* This ends the worker now, though the panels keep the model a little longer. */
    if (self->model != NULL)
        g_object_run_dispose(G_OBJECT(self->model));
    G_OBJECT_CLASS(cw_window_parent_class)->dispose(object);
    g_clear_object(&self->model);
}

static void cw_window_class_init(CwWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = cw_window_dispose;
    GTK_WINDOW_CLASS(klass)->close_request = on_close_request;
    g_type_ensure(CW_TYPE_BANNER);
    g_type_ensure(CW_TYPE_START_PAGE);
    g_type_ensure(CW_TYPE_SIDEBAR);
    g_type_ensure(CW_TYPE_MESH_VIEW);
    g_type_ensure(CW_TYPE_MATRIX_VIEW);
    g_type_ensure(CW_TYPE_LDU_VIEW);
    g_type_ensure(CW_TYPE_SOLVER_VIEW);
    g_type_ensure(CW_TYPE_PLOTS_VIEW);
    g_type_ensure(CW_TYPE_STUDY_VIEW);
    g_type_ensure(CW_TYPE_TABS);
    g_type_ensure(CW_TYPE_INSPECTOR);
    g_type_ensure(CW_TYPE_TIMEBAR);
    gtk_widget_class_set_template_from_resource(widget_class, CW_UI("window.ui"));
    gtk_widget_class_bind_template_child(widget_class, CwWindow, title);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, side);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, waiting);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, banner);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, warning_banner);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, departure_banner);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, changed_banner);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, recovery_banner);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, subtitle);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, edited_mark);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, save);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, results_switch);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, sides);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, shape_menu);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, picture_menu);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, header);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, setup_switch);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, inspector_switch);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, back);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, views);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, columns);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, sidebar);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, mesh_view);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, lower);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, export_menu);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, inspector);
    gtk_widget_class_bind_template_child(widget_class, CwWindow, timebar);
}

static void cw_window_init(CwWindow *self)
{
    self->model = cw_model_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_panels_set_model(GTK_WIDGET(self), self->model);
    cw_window_list_exports(self);
    cw_model_watch(self->model, "changed", on_changed, self);
    cw_model_watch(self->model, "busy", on_changed, self);
    cw_model_watch(self->model, "news", on_news, self);
    cw_window_add_actions(self);
    cw_panels_add_actions(GTK_WIDGET(self), G_ACTION_MAP(self));
    cw_window_add_scripting(self);
    cw_window_add_pictures(self);
    cw_window_add_presenting(self);
    cw_window_add_keys(self);
    cw_window_restore_layout(self);
    cw_window_watch_disk(self);
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_BUDGET,
                                                 .number = g_settings_get_int(
                                                     cw_preferences(), "history-megabytes")});
}

CwWindow *cw_window_new(GtkApplication *application, GFile *file)
{
    CwWindow *self = g_object_new(CW_TYPE_WINDOW, "application", application, NULL);
    if (file != NULL)
        cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_OPEN, .file = file});
    else
        cw_window_show_case(self, FALSE);
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_FIND_LOST_EDITS});
    return self;
}
