#include "app/window/saving.h"

#include "app/model/preferences.h"
#include "app/widgets/dialogs.h"

struct _CwSaving {
    GObject parent_instance;
    CwPanel *panel; /* the workspace */
    CwBanners *banners;
    char *pending; /* the action that waits for the edits to be saved or discarded */
    GVariant *pending_parameter;
    gboolean is_resuming; /* that action is under way, and must not ask again */
};

G_DEFINE_FINAL_TYPE(CwSaving, cw_saving, G_TYPE_OBJECT)

CwPanel *cw_saving_get_panel(const CwSaving *self)
{
    return self->panel;
}

static void send(CwSaving *self, CwCommandKind kind, gboolean is_agreed)
{
    cw_model_send(CW_MODEL_OF(self->panel),
                  (CwWorkerCommand){.kind = kind, .is_agreed = is_agreed});
}

static void forget_pending(CwSaving *self)
{
    g_clear_pointer(&self->pending, g_free);
    g_clear_pointer(&self->pending_parameter, g_variant_unref);
}

static gboolean resume(gpointer data)
{
    CwSaving *self = data;
    g_autofree char *action = g_steal_pointer(&self->pending);
    g_autoptr(GVariant) parameter = g_steal_pointer(&self->pending_parameter);
    if (action == NULL || CW_WINDOW_OF(self->panel) == NULL)
        return G_SOURCE_REMOVE;
    g_autoptr(GObject) window = g_object_ref(G_OBJECT(CW_WINDOW_OF(self->panel)));
    self->is_resuming = TRUE;
    g_action_group_activate_action(G_ACTION_GROUP(window), action, parameter);
    self->is_resuming = FALSE;
    return G_SOURCE_REMOVE;
}

/* The pending action may close the window, so it waits until the present signal is over. */
static void go_on(CwSaving *self)
{
    g_idle_add_full(G_PRIORITY_DEFAULT, resume, g_object_ref(self), g_object_unref);
}

static char *dup_name(const CwSaving *self)
{
    const CwView *view = CW_VIEW_OF(self->panel);
    return view->snapshot != NULL ? cw_view_dup_name(view) : g_strdup("Cellwise");
}

static void on_leaving_answered(CwSaving *self, const char *response)
{
    if (g_str_equal(response, "save"))
        send(self, CW_COMMAND_SAVE, FALSE);
    else if (g_str_equal(response, "discard"))
        go_on(self);
    else
        forget_pending(self);
}

gboolean cw_saving_may_leave(CwSaving *self, const char *action, GVariant *parameter)
{
    const CwView *view = CW_VIEW_OF(self->panel);
    cw_workspace_finish_typing(CW_WORKSPACE(self->panel));
    if (self->is_resuming || !view->has_edits)
        return TRUE;
    if (self->pending != NULL)
        return FALSE;
    self->pending = g_strdup(action);
    self->pending_parameter = parameter != NULL ? g_variant_ref_sink(parameter) : NULL;
    g_autofree char *name = dup_name(self);
    g_autofree char *text = g_strdup_printf(_("“%s” has edits that are not saved."), name);
    AdwMessageDialog *dialog = cw_dialog_new(self->panel, _("Save the Edits?"), text, NULL);
    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Discard"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_add_response(dialog, "save", _("_Save"));
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_leaving_answered), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
    return FALSE;
}

static void save_into(CwPanel *panel, GFile *folder, const char *detail G_GNUC_UNUSED)
{
    cw_model_send(CW_MODEL_OF(panel), (CwWorkerCommand){.kind = CW_COMMAND_SAVE, .file = folder});
}

static void on_chooser_closed(CwSaving *self, int response)
{
    if (response != GTK_RESPONSE_ACCEPT)
        forget_pending(self);
}

static void save_as(CwSaving *self)
{
    g_autofree char *title = dup_name(self);
    /* OpenFOAM refuses a folder with a space in its name. */
    g_autofree char *name = g_strdelimit(g_utf8_strdown(title, -1), " /", '-');
    cw_workspace_finish_typing(CW_WORKSPACE(self->panel));
    GtkNativeDialog *chooser = cw_choose_file(self->panel, _("Save as a New Case Folder"),
                                              GTK_FILE_CHOOSER_ACTION_SAVE, name, save_into, NULL);
    if (chooser != NULL)
        g_signal_connect_object(chooser, "response", G_CALLBACK(on_chooser_closed), self,
                                G_CONNECT_SWAPPED);
}

static void overwrite(CwSaving *self)
{
    send(self, CW_COMMAND_SAVE, TRUE);
}

static void replace_results(CwSaving *self)
{
    send(self, CW_COMMAND_SAVE_RESULTS, TRUE);
}

static void warn(CwSaving *self, const char *heading, const char *text, const char *go_ahead,
                 GCallback callback)
{
    AdwMessageDialog *dialog = cw_dialog_new(self->panel, heading, text, NULL);
    g_signal_connect_object(dialog, "response::close", G_CALLBACK(forget_pending), self,
                            G_CONNECT_SWAPPED);
    cw_dialog_warn(dialog, go_ahead, callback, self);
}

static void on_saved(CwSaving *self, const CwNews *news)
{
    g_autofree char *name = g_file_get_parse_name(news->folder);
    g_autofree char *done = g_strdup_printf(
        news->kind == CW_NEWS_SAVED ? _("Saved in %s") : _("Results saved in %s"), name);
    cw_preferences_add_recent(news->folder);
    cw_widget_say(GTK_WIDGET(self->panel), done);
    go_on(self);
}

void cw_saving_hear(CwSaving *self, const CwNews *news)
{
    const CwNewsKind kind = news->kind;
    if ((kind == CW_NEWS_NEEDS_FOLDER || kind == CW_NEWS_WOULD_OVERWRITE) && self->pending == NULL)
        self->pending = g_strdup(news->id);
    if (kind == CW_NEWS_NEEDS_FOLDER) {
        save_as(self);
    } else if (kind == CW_NEWS_WOULD_OVERWRITE) {
        warn(self, _("Save over Other Changes?"),
             _("Something else has changed this case's files since they were read. In the files "
               "that you have edited here, saving will undo that."),
             _("_Save Anyway"), G_CALLBACK(overwrite));
    } else if (kind == CW_NEWS_WOULD_REPLACE_RESULTS) {
        g_autofree char *text =
            g_strdup_printf(_("The case already has results, in the time folders %s. They will "
                              "be deleted, with all that is in them."),
                            news->message);
        warn(self, _("Replace the Results?"), text, _("_Replace"), G_CALLBACK(replace_results));
    } else if (kind == CW_NEWS_NOT_WRITTEN) {
        forget_pending(self);
        cw_dialog_report(self->panel, _("Cannot Write This"), news->message);
    } else if (kind == CW_NEWS_SAVED || kind == CW_NEWS_RESULTS_SAVED) {
        on_saved(self, news);
    }
}

static void recover(CwSaving *self)
{
    if (!cw_saving_may_leave(self, "recover", NULL))
        return;
    cw_banners_hide_recovery(self->banners);
    send(self, CW_COMMAND_RECOVER, FALSE);
    send(self, CW_COMMAND_FIND_LOST_EDITS, FALSE);
}

static void discard_lost_edits(CwSaving *self)
{
    cw_banners_hide_recovery(self->banners);
    send(self, CW_COMMAND_DISCARD_LOST_EDITS, FALSE);
}

CwSaving *cw_saving_new(CwWorkspace *workspace, CwBanners *banners)
{
    CwSaving *self = g_object_new(CW_TYPE_SAVING, NULL);
    GActionMap *window = G_ACTION_MAP(CW_WINDOW_OF(workspace));
    self->panel = g_object_ref(CW_PANEL(workspace));
    self->banners = banners;
    cw_add_action(window, "save-as", NULL, G_CALLBACK(save_as), self);
    cw_add_action(window, "recover", NULL, G_CALLBACK(recover), self);
    cw_add_action(window, "discard-lost-edits", NULL, G_CALLBACK(discard_lost_edits), self);
    return self;
}

static void cw_saving_finalize(GObject *object)
{
    forget_pending(CW_SAVING(object));
    g_object_unref(CW_SAVING(object)->panel);
    G_OBJECT_CLASS(cw_saving_parent_class)->finalize(object);
}

static void cw_saving_class_init(CwSavingClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_saving_finalize;
}

static void cw_saving_init(CwSaving *self G_GNUC_UNUSED)
{
}
