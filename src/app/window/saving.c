/* Saving, and the questions that keep work from being lost. */
#include "app/window/window-private.h"

#include "app/model/preferences.h"

static void send(CwWindow *self, CwCommandKind kind, gboolean is_agreed)
{
    cw_model_send(self->model, (CwWorkerCommand){.kind = kind, .is_agreed = is_agreed});
}

void cw_window_forget_sequel(CwWindow *self)
{
    g_clear_pointer(&self->sequel, g_free);
    g_clear_pointer(&self->sequel_parameter, g_variant_unref);
}

static gboolean do_sequel(gpointer data)
{
    CwWindow *self = data;
    g_autofree char *action = g_steal_pointer(&self->sequel);
    g_autoptr(GVariant) parameter = g_steal_pointer(&self->sequel_parameter);
    self->has_leave = TRUE;
    if (action != NULL)
        g_action_group_activate_action(G_ACTION_GROUP(self), action, parameter);
    self->has_leave = FALSE;
    return G_SOURCE_REMOVE;
}

/* The sequel may close the window, which must first finish with what it is hearing. */
static void go_on(CwWindow *self)
{
    g_idle_add_full(G_PRIORITY_DEFAULT, do_sequel, g_object_ref(self), g_object_unref);
}

static void on_leaving_answered(CwWindow *self, const char *response)
{
    if (g_str_equal(response, "save"))
        send(self, CW_COMMAND_SAVE, FALSE);
    else if (g_str_equal(response, "discard"))
        go_on(self);
    else
        cw_window_forget_sequel(self);
}

gboolean cw_window_may_leave(CwWindow *self, const char *action, GVariant *parameter)
{
    const CwView *view = cw_model_get(self->model);
    cw_window_finish_typing(self);
    if (self->has_leave || !view->has_edits)
        return TRUE;
    if (self->sequel != NULL)
        return FALSE;
    self->sequel = g_strdup(action);
    self->sequel_parameter = parameter != NULL ? g_variant_ref_sink(parameter) : NULL;
    g_autofree char *text =
        g_strdup_printf(_("“%s” has edits that are not saved."), gtk_label_get_text(self->title));
    AdwMessageDialog *dialog = cw_window_ask(self, _("Save the Edits?"), text, NULL);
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

static void save_into(CwWindow *self, GFile *folder)
{
    cw_model_send(self->model, (CwWorkerCommand){.kind = CW_COMMAND_SAVE, .file = folder});
}

void cw_window_save_as(CwWindow *self)
{
    /* OpenFOAM refuses a folder with a space in its name. */
    g_autofree char *name = g_utf8_strdown(gtk_label_get_text(self->title), -1);
    cw_window_finish_typing(self);
    cw_window_choose_file(self, _("Save as a New Case Folder"), GTK_FILE_CHOOSER_ACTION_SAVE,
                          g_strdelimit(name, " /", '-'), save_into);
}

static void overwrite(CwWindow *self)
{
    send(self, CW_COMMAND_SAVE, TRUE);
}

static void replace_results(CwWindow *self)
{
    send(self, CW_COMMAND_SAVE_RESULTS, TRUE);
}

static void warn(CwWindow *self, const char *heading, const char *text, const char *go_ahead,
                 GCallback callback)
{
    AdwMessageDialog *dialog = cw_window_ask(self, heading, text, NULL);
    g_signal_connect_object(dialog, "response::close", G_CALLBACK(cw_window_forget_sequel), self,
                            G_CONNECT_SWAPPED);
    cw_dialog_offer(dialog, go_ahead, callback, self);
    adw_message_dialog_set_response_appearance(dialog, "go", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "close");
}

static void on_saved(CwWindow *self, const CwNews *news)
{
    g_autofree char *name = g_file_get_parse_name(news->folder);
    g_autofree char *done = g_strdup_printf(
        news->kind == CW_NEWS_SAVED ? _("Saved in %s") : _("Results saved in %s"), name);
    g_autofree char *differences =
        news->message != NULL
            ? g_strdup_printf(_("Saved. OpenFOAM will give other numbers, because of: %s"),
                              news->message)
            : NULL;
    cw_preferences_add_recent(news->folder);
    cw_banner_show(self->changed_banner, NULL);
    if (news->kind == CW_NEWS_SAVED)
        cw_banner_show(self->departure_banner, differences);
    cw_window_say(self, done);
    go_on(self);
}

void cw_window_hear_of_saving(CwWindow *self, const CwNews *news)
{
    g_autofree char *text = NULL;
    if (news->id != NULL && self->sequel == NULL)
        self->sequel = g_strdup(news->id);
    if (news->kind == CW_NEWS_NEEDS_FOLDER) {
        cw_window_save_as(self);
    } else if (news->kind == CW_NEWS_WOULD_OVERWRITE) {
        warn(self, _("Save over Other Changes?"),
             _("Something else has changed this case's files since they were read. In the files "
               "that you have edited here, saving will undo that."),
             _("_Save Anyway"), G_CALLBACK(overwrite));
    } else if (news->kind == CW_NEWS_WOULD_REPLACE_RESULTS) {
        text = g_strdup_printf(_("The case already has results, in the time folders %s. They will "
                                 "be deleted, with all that is in them."),
                               news->message);
        warn(self, _("Replace the Results?"), text, _("_Replace"), G_CALLBACK(replace_results));
    } else if (news->kind == CW_NEWS_CAN_RECOVER) {
        text = g_strdup_printf(_("Cellwise ended before the edits of “%s” were saved."),
                               news->message);
        cw_banner_show(self->recovery_banner, text);
    } else {
        on_saved(self, news);
    }
}
