/* The window puts its parts together, and hands each of them the worker's news.
 *
 * Calls in src/app go one way, which .ci/layers.py checks. A folder uses only those before it:
 *
 *     model < widgets < setup < views < window < main.c
 *
 * and a part of window/ only those on the lines above it:
 *
 *     arrangement                                         which panes there is room for
 *     header, banners, workspace                          what is on the screen
 *     export, frames, import, key-picker                  need only the model and dialogs
 *     actions, disk-watch, pictures, saving, window-size  work on the workspace or the banners
 *     lesson-replay, opening, presenting, report, view-memory
 *     keys, lesson-player
 *     window
 *
 * A lower part reaches a higher one only through the model's signals and the window's actions. */
#include "app/window/window.h"

#include "app/model/preferences.h"
#include "app/views/start-page.h"
#include "app/window/actions.h"
#include "app/window/disk-watch.h"
#include "app/window/export.h"
#include "app/window/header.h"
#include "app/window/import.h"
#include "app/window/keys.h"
#include "app/window/lesson-player.h"
#include "app/window/opening.h"
#include "app/window/pictures.h"
#include "app/window/presenting.h"
#include "app/window/report.h"
#include "app/window/view-memory.h"
#include "app/window/window-size.h"

struct _CwWindow {
    AdwApplicationWindow parent_instance;
    CwHeader *header;
    CwBanners *banners;
    GtkStack *pages;
    CwWorkspace *workspace;
    CwModel *model;
    CwSaving *saving;
};

G_DEFINE_FINAL_TYPE(CwWindow, cw_window, ADW_TYPE_APPLICATION_WINDOW)

/* The case, or else the start page. */
static void show_page(CwWindow *self, gboolean shows_case)
{
    gtk_stack_set_visible_child_name(self->pages, shows_case ? "case" : "start");
    cw_banners_set_case_shown(self->banners, shows_case);
    cw_header_update(self->header, shows_case);
    if (shows_case)
        cw_mesh_view_focus(cw_workspace_get_views(self->workspace).mesh);
}

static void show_examples(CwWindow *self)
{
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_PAUSE});
    show_page(self, FALSE);
}

static void show_case(CwWindow *self)
{
    show_page(self, cw_model_get(self->model)->snapshot != NULL);
}

static void on_news(CwWindow *self, const CwNews *news)
{
    if (news->snapshot == NULL || news->kind == CW_NEWS_OPENED)
        show_case(self);
    if (news->kind == CW_NEWS_OPENED)
        cw_workspace_begin_case(self->workspace);
    if (news->kind == CW_NEWS_OPENED && news->folder != NULL)
        cw_preferences_add_recent(news->folder);
    if ((news->kind == CW_NEWS_EDITED || news->kind == CW_NEWS_REMARK) && news->message != NULL)
        cw_widget_say(GTK_WIDGET(self), news->message);
    cw_banners_hear(self->banners, news);
    cw_import_hear(CW_PANEL(self->workspace), news);
    cw_saving_hear(self->saving, news);
    cw_header_update(self->header, cw_workspace_is_shown(self->workspace));
}

static gboolean on_close_request(GtkWindow *window)
{
    if (!cw_saving_may_leave(CW_WINDOW(window)->saving, "close", NULL))
        return GDK_EVENT_STOP;
    cw_window_size_remember(CW_WINDOW(window)->workspace);
    return GTK_WINDOW_CLASS(cw_window_parent_class)->close_request(window);
}

static void cw_window_dispose(GObject *object)
{
    CwWindow *self = CW_WINDOW(object);
    /* This ends the worker now, though the panels keep the model a little longer. */
    if (self->model != NULL)
        g_object_run_dispose(G_OBJECT(self->model));
    g_clear_object(&self->saving);
    G_OBJECT_CLASS(cw_window_parent_class)->dispose(object);
    g_clear_object(&self->model);
}

static void cw_window_class_init(CwWindowClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = cw_window_dispose;
    GTK_WINDOW_CLASS(klass)->close_request = on_close_request;
    CW_ENSURE_TYPES(CW_TYPE_HEADER, CW_TYPE_BANNERS, CW_TYPE_START_PAGE, CW_TYPE_WORKSPACE);
    CW_SET_TEMPLATE(klass, "window.ui");
    CW_BIND_CHILDREN(klass, CwWindow, header, banners, pages, workspace);
}

static void add_actions(CwWindow *self)
{
    GActionMap *map = G_ACTION_MAP(self);
    cw_add_action(map, "close", NULL, G_CALLBACK(gtk_window_close), self);
    cw_add_action(map, "show-examples", NULL, G_CALLBACK(show_examples), self);
    cw_add_action(map, "show-case", NULL, G_CALLBACK(show_case), self);
    cw_panels_add_actions(GTK_WIDGET(self), map);
    cw_export_add_action(CW_PANEL(self->workspace), map);
    cw_import_add_actions(CW_PANEL(self->workspace), map);
    cw_pictures_add_actions(self->workspace, map);
    cw_report_add_action(self->workspace, map);
    cw_opening_add_actions(self->saving, map);
    cw_presenting_add_action(self->workspace, GTK_WIDGET(self->header), map);
    cw_actions_add(self->workspace, map);
}

static void cw_window_init(CwWindow *self)
{
    self->model = cw_model_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_panels_set_model(GTK_WIDGET(self), self->model);
    cw_model_watch(self->model, "news", on_news, self);
    self->saving = cw_saving_new(self->workspace, self->banners);
    add_actions(self);
    cw_lesson_player_start(self->workspace);
    cw_view_memory_start(self->workspace);
    cw_keys_add(self->workspace);
    cw_window_size_restore(self->workspace);
    cw_disk_watch_start(self->banners);
    const int megabytes = g_settings_get_int(cw_preferences(), "history-megabytes");
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_BUDGET, .number = megabytes});
}

CwWindow *cw_window_new(GtkApplication *application, GFile *file)
{
    CwWindow *self = g_object_new(CW_TYPE_WINDOW, "application", application, NULL);
    if (file != NULL)
        cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_OPEN, .file = file});
    else
        show_page(self, FALSE);
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_FIND_LOST_EDITS});
    return self;
}
