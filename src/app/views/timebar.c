#include "app/views/timebar.h"

#include "app/model/session.h"
#include "draw/typeset.h"

struct _CwTimebar {
    CwPanel parent_instance;
    GtkToggleButton *steady, *in_time;
    GtkButton *play;
    AdwButtonContent *play_content;
    GtkRange *timeline;
    GtkDropDown *speed;
    GtkLabel *outcome, *time, *step, *fourier, *solver;
    int wanted_step; /* where the timeline was dragged to while the worker was busy, or -1 */
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(CwTimebar, cw_timebar, CW_TYPE_PANEL)

/* Only the latest place of a drag matters, so no more than one seek is ever under way. */
static void seek_if_idle(CwTimebar *self)
{
    if (self->wanted_step < 0 || CW_VIEW_OF(self)->is_busy)
        return;
    const int step = self->wanted_step;
    self->wanted_step = -1;
    cw_model_seek(CW_MODEL_OF(self), step);
}

static void on_scrubbed(CwTimebar *self)
{
    if (self->is_updating)
        return;
    self->wanted_step = (int)lround(gtk_range_get_value(self->timeline));
    seek_if_idle(self);
}

static void on_kind_chosen(CwTimebar *self, GtkToggleButton *button)
{
    if (!self->is_updating && gtk_toggle_button_get_active(button))
        cw_model_set(CW_MODEL_OF(self), "time/kind",
                     button == self->steady ? "steady" : "transient");
}

static void on_speed_chosen(CwTimebar *self)
{
    const guint index = gtk_drop_down_get_selected(self->speed);
    if (!self->is_updating && index < CW_N_SPEEDS)
        cw_model_send(CW_MODEL_OF(self),
                      (CwWorkerCommand){.kind = CW_COMMAND_SPEED, .number = cw_speeds[index]});
}

void cw_timebar_change_speed(CwTimebar *self, int notches)
{
    const int index = (int)gtk_drop_down_get_selected(self->speed) + notches;
    gtk_drop_down_set_selected(self->speed, (guint)CLAMP(index, 0, CW_N_SPEEDS - 1));
}

static void show_solves(CwTimebar *self, const GArray *reports)
{
    int n = 0;
    for (guint i = 0; reports != NULL && i < reports->len; i++)
        n += g_array_index(reports, CwSolveReport, i).n_iterations;
    const gboolean has_failed =
        reports != NULL && !g_array_index(reports, CwSolveReport, reports->len - 1).converged;
    g_autofree char *count = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%d iteration", "%d iterations", (gulong)n), n);
    gtk_label_set_text(self->solver, reports == NULL ? ""
                                     : has_failed    ? _("not converged")
                                                     : count);
    cw_widget_set_class(GTK_WIDGET(self->solver), "error", has_failed);
}

static char *describe_outcome(const CwView *view)
{
    const CwSnapshot *snapshot = view->snapshot;
    const CwConvergence *convergence = &snapshot->convergence;
    if (view->is_playing)
        return g_strdup(_("solving…"));
    if (!snapshot->is_solved)
        return g_strdup(_("not solved: this is the start guess"));
    if (snapshot->state->step < snapshot->last_step)
        return g_strdup(_("not converged yet"));
    if (convergence->verdict == CW_NOT_CONVERGING)
        return g_strdup(_("does not converge"));
    return convergence->seconds < 1
               ? g_strdup_printf(_("solved in %d ms"), (int)ceil(1000 * convergence->seconds))
               : g_strdup_printf(_("solved in %s s"), cw_digits(convergence->seconds, 3).text);
}

/* A steady case has no film: in place of the speed and the time, it says how its solve stands. */
static void show_kind(CwTimebar *self, const CwView *view, gboolean iterates)
{
    const CwSnapshot *snapshot = view->snapshot;
    const gboolean is_at_end = snapshot->state->step >= snapshot->last_step;
    g_autofree char *outcome = iterates ? describe_outcome(view) : NULL;
    cw_label_show(self->outcome, outcome);
    cw_widget_set_class(GTK_WIDGET(self->outcome), "error",
                        is_at_end && snapshot->convergence.verdict == CW_NOT_CONVERGING);
    cw_widget_set_class(GTK_WIDGET(self->play), "suggested-action", !iterates || !is_at_end);
    gtk_widget_set_visible(GTK_WIDGET(self->speed), !iterates);
    gtk_widget_set_visible(GTK_WIDGET(self->timeline), !iterates || snapshot->last_step > 2);
    gtk_widget_set_visible(GTK_WIDGET(self->time), !cw_case_is_steady_state(snapshot->source));
}

static void show_step(CwTimebar *self, const CwSnapshot *snapshot)
{
    const gboolean is_steady = cw_case_is_steady_state(snapshot->source);
    g_autofree char *time =
        g_strdup_printf("<i>t</i> = %s", cw_typeset_with(snapshot->state->time, 6, "s").text);
    g_autofree char *step =
        g_strdup_printf(snapshot->is_from_disk ? _("result %d / %d") : _("step %d / %d"),
                        snapshot->state->step, snapshot->last_step);
    g_autofree char *fourier =
        g_strdup_printf("Fo %s", cw_typeset(snapshot->source->fourier, 3).text);
    cw_label_set_markup(self->time, time);
    gtk_label_set_text(self->step, step);
    cw_label_set_text(self->fourier, is_steady ? "" : fourier);
    cw_widget_set_class(GTK_WIDGET(self->fourier), "error",
                        snapshot->source->heat->schemes.time.scheme->is_explicit &&
                            snapshot->source->control.time_step >
                                snapshot->source->step_limits.stable);
    show_solves(self, snapshot->reports);
}

/* With nothing left to solve, the button says so. It stays, so that those beside it do not move. */
static void show_play(CwTimebar *self, const CwView *view, gboolean iterates)
{
    const CwSnapshot *snapshot = view->snapshot;
    const gboolean is_done = iterates && !view->is_playing && snapshot->is_solved &&
                             snapshot->state->step >= snapshot->last_step &&
                             snapshot->convergence.verdict != CW_NOT_CONVERGING;
    const char *label = view->is_playing ? _("Pause")
                        : is_done        ? _("Solved")
                        : iterates       ? _("Solve")
                                         : _("Play");
    gtk_widget_set_sensitive(GTK_WIDGET(self->play), !is_done);
    if (g_str_equal(adw_button_content_get_label(self->play_content), label))
        return;
    adw_button_content_set_icon_name(self->play_content,
                                     view->is_playing ? "media-playback-pause-symbolic"
                                     : is_done        ? "object-select-symbolic"
                                                      : "media-playback-start-symbolic");
    adw_button_content_set_label(self->play_content, label);
    cw_widget_set_name(GTK_WIDGET(self->play), label);
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwTimebar *self = CW_TIMEBAR(panel);
    const gboolean is_steady = cw_case_is_steady_state(view->snapshot->document);
    const gboolean iterates = is_steady && !view->snapshot->is_from_disk;
    seek_if_idle(self);
    show_play(self, view, iterates);
    show_kind(self, view, iterates);
    show_step(self, view->snapshot);
    if (view->is_busy)
        return;
    self->is_updating = TRUE;
    gtk_toggle_button_set_active(is_steady ? self->steady : self->in_time, TRUE);
    gtk_range_set_range(self->timeline, 0, MAX(view->snapshot->last_step, 1));
    gtk_range_set_value(self->timeline, view->snapshot->state->step);
    for (guint i = 0; i < CW_N_SPEEDS; i++)
        if (cw_speeds[i] == view->speed)
            gtk_drop_down_set_selected(self->speed, i);
    self->is_updating = FALSE;
}

static void cw_timebar_class_init(CwTimebarClass *klass)
{
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_SET_TEMPLATE(klass, "timebar.ui");
    CW_BIND_CHILDREN(klass, CwTimebar, steady, in_time, play, play_content, timeline, speed,
                     outcome, time, step, fourier, solver);
    CW_BIND_CALLBACKS(klass, on_kind_chosen, on_scrubbed, on_speed_chosen);
}

static void cw_timebar_init(CwTimebar *self)
{
    self->wanted_step = -1;
    self->is_updating = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    for (int i = 0; i < CW_N_SPEEDS; i++) {
        const int n = cw_speeds[i];
        gtk_string_list_take(names, n == 0
                                        ? g_strdup(_("Fastest"))
                                        : g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d step/s",
                                                                      "%d steps/s", (gulong)n),
                                                          n));
    }
    gtk_drop_down_set_model(self->speed, G_LIST_MODEL(names));
    self->is_updating = FALSE;
}
