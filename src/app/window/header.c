#include "app/window/header.h"

#include "app/model/preferences.h"
#include "app/widgets/area.h"
#include "app/window/pictures.h"
#include "io/export-format.h"
#include "mesh/generate/generator.h"

/* Work that is over sooner needs no spinner. */
enum { SPINNER_DELAY_MS = 300 };

struct _CwHeader {
    CwPanel parent_instance;
    GtkLabel *title, *subtitle;
    GtkWidget *edited_mark, *waiting, *save, *back, *pane_switches, *inspector_switch,
        *results_switch;
    GMenu *shape_menu, *recent_menu, *export_menu, *picture_menu;
    guint waiting_timeout;
};

G_DEFINE_FINAL_TYPE(CwHeader, cw_header, CW_TYPE_PANEL)

void cw_header_update(CwHeader *self, gboolean shows_case)
{
    const CwView *view = CW_VIEW_OF(self);
    const int n = shows_case ? view->scene->mesh->n_cells : 0;
    g_autofree char *name = shows_case ? cw_view_dup_name(view) : g_strdup("Cellwise");
    g_autofree char *cells = g_strdup_printf(
        view->folder != NULL ? g_dngettext(GETTEXT_PACKAGE, "%d cell", "%d cells", (gulong)n)
                             : g_dngettext(GETTEXT_PACKAGE, "%d cell, not saved yet",
                                           "%d cells, not saved yet", (gulong)n),
        n);
    g_autofree char *title = g_strconcat(shows_case && view->has_edits ? "• " : "", name,
                                         shows_case ? " – Cellwise" : NULL, NULL);
    gtk_label_set_text(self->title, name);
    /* Blanked like a lesson's answer, the count of cells would only give that away. */
    gtk_label_set_text(self->subtitle, cells);
    gtk_widget_set_visible(GTK_WIDGET(self->subtitle), shows_case);
    gtk_widget_set_visible(self->results_switch, shows_case && view->n_results > 1);
    gtk_widget_set_visible(self->edited_mark, shows_case && view->has_edits);
    gtk_widget_set_visible(self->pane_switches, shows_case);
    gtk_widget_set_visible(self->save, shows_case);
    gtk_widget_set_visible(self->inspector_switch, shows_case);
    gtk_widget_set_visible(self->back, !shows_case && view->snapshot != NULL);
    gtk_window_set_title(GTK_WINDOW(CW_WINDOW_OF(self)), title);
}

static gboolean show_waiting(gpointer data)
{
    CwHeader *self = data;
    self->waiting_timeout = 0;
    gtk_widget_set_visible(self->waiting, TRUE);
    return G_SOURCE_REMOVE;
}

static void follow_worker(CwHeader *self)
{
    g_clear_handle_id(&self->waiting_timeout, g_source_remove);
    if (CW_VIEW_OF(self)->is_busy)
        self->waiting_timeout = g_timeout_add(SPINNER_DELAY_MS, show_waiting, self);
    else
        gtk_widget_set_visible(self->waiting, FALSE);
}

static void list_recent(CwHeader *self)
{
    g_autoptr(GPtrArray) folders = cw_preferences_list_recent();
    if (CW_WINDOW_OF(self) == NULL)
        return;
    g_menu_remove_all(self->recent_menu);
    for (guint i = 0; i < folders->len; i++) {
        g_autofree char *uri = g_file_get_uri(folders->pdata[i]);
        g_autofree char *name = g_filename_display_basename(g_file_peek_path(folders->pdata[i]));
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-uri", "s", uri);
        g_menu_append_item(self->recent_menu, item);
    }
}

static void list_shapes(CwHeader *self)
{
    for (int i = 0; cw_generators.row(i) != NULL; i++) {
        g_autofree char *action = g_strconcat("win.new-steady::", cw_generators.row(i)->name, NULL);
        g_menu_append(self->shape_menu, _(cw_generators.row(i)->title), action);
    }
}

static void list_exports(CwHeader *self)
{
    g_autoptr(GMenu) with_results = g_menu_new();
    g_autoptr(GMenu) mesh_alone = g_menu_new();
    for (int i = 0; cw_export_formats.row(i) != NULL; i++) {
        const CwExportFormat *format = (const CwExportFormat *)cw_export_formats.row(i);
        g_autofree char *label =
            format->extension != NULL
                ? g_strdup_printf("%s (%s)…", _(format->choice.title), format->extension)
                : g_strdup_printf("%s…", _(format->choice.title));
        g_autofree char *action = g_strconcat("win.export::", format->choice.name, NULL);
        g_menu_append(format->holds_results ? with_results : mesh_alone, label, action);
    }
    g_menu_append_section(self->export_menu, _("Results up to this step"),
                          G_MENU_MODEL(with_results));
    g_menu_append_section(self->export_menu, _("The mesh alone"), G_MENU_MODEL(mesh_alone));
}

static void list_pictures(CwHeader *self)
{
    static const char *const places[][2] = {{"mesh", N_("_Mesh")},
                                            {"lower", N_("Matrix, _Solver or Plot")},
                                            {"inspector", N_("_Cell and Its Equation")}};
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autoptr(GMenuModel) menu = cw_picture_menu_new("win.export-picture", places[i][0]);
        g_menu_append_submenu(self->picture_menu, _(places[i][1]), menu);
    }
    g_autoptr(GMenu) run = g_menu_new();
    g_menu_append(run, _("The Run as Numbered _Frames…"), "win.export-frames");
    cw_pictures_offer_sizes(run);
    g_menu_append_section(self->picture_menu, NULL, G_MENU_MODEL(run));
}

static void cancel(CwHeader *self)
{
    cw_model_cancel(CW_MODEL_OF(self));
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    cw_add_action(window, "cancel", NULL, G_CALLBACK(cancel), panel);
    /* Unlike CwPanel's handlers, these also run while the first case is opening. */
    cw_model_watch(CW_MODEL_OF(panel), "changed", follow_worker, panel);
    cw_model_watch(CW_MODEL_OF(panel), "busy", follow_worker, panel);
    g_signal_connect_object(cw_preferences(), "changed::recent", G_CALLBACK(list_recent), panel,
                            G_CONNECT_SWAPPED);
    list_recent(CW_HEADER(panel));
}

static void cw_header_dispose(GObject *object)
{
    g_clear_handle_id(&CW_HEADER(object)->waiting_timeout, g_source_remove);
    G_OBJECT_CLASS(cw_header_parent_class)->dispose(object);
}

static void cw_header_class_init(CwHeaderClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = cw_header_dispose;
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    CW_SET_TEMPLATE(klass, "header.ui");
    CW_BIND_CHILDREN(klass, CwHeader, title, subtitle, edited_mark, waiting, save, back,
                     pane_switches, inspector_switch, results_switch, shape_menu, recent_menu,
                     export_menu, picture_menu);
}

static void cw_header_init(CwHeader *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    list_shapes(self);
    list_exports(self);
    list_pictures(self);
}
