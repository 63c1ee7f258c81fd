#include "app/views/lesson-question.h"

#include "app/widgets/hiding.h"
#include "case/lesson/question.h"
#include "draw/typeset.h"

struct _CwLessonQuestion {
    CwPanel parent_instance;
    GtkLabel *prompt, *unit, *verdict;
    GtkWidget *fields;
    GtkEditable *answer;
    char *id;            /* of what is asked; or NULL */
    CwQuestion question; /* has no label if it does not fit the case */
    gboolean has_tried, is_paused;
};

G_DEFINE_FINAL_TYPE(CwLessonQuestion, cw_lesson_question, CW_TYPE_PANEL)

static void hide_answer(CwLessonQuestion *self)
{
    const CwQuestion *question = &self->question;
    const double forms[] = {question->value, question->in_other_degrees, question->per_metre};
    CwHidden hidden = {.is_temperature = question->is_temperature};
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++)
        if (question->label != NULL && !self->has_tried && isfinite(forms[i]))
            hidden.values[hidden.count++] = forms[i];
    cw_widget_set_hidden(GTK_WIDGET(self), hidden);
}

static void say(CwLessonQuestion *self, const char *text, gboolean is_right)
{
    gtk_label_set_text(self->verdict, text);
    cw_widget_set_class(GTK_WIDGET(self->verdict), "success", is_right);
    cw_widget_set_class(GTK_WIDGET(self->verdict), "error", !is_right);
}

static void show_prompt(CwLessonQuestion *self, const CwSnapshot *snapshot)
{
    const char *label = self->question.label;
    g_autofree char *prompt =
        cw_case_is_steady_state(snapshot->source)
            ? g_strdup_printf(_("Your answer for %s:"), label)
            : g_strdup_printf(_("Your answer for %s at t = %s s:"), label,
                              cw_typeset(snapshot->state->time, CW_FULL_DIGITS).text);
    gtk_label_set_text(self->prompt, prompt);
    gtk_label_set_text(self->unit, self->question.unit);
}

static void start_afresh(CwLessonQuestion *self)
{
    self->has_tried = FALSE;
    gtk_editable_set_text(self->answer, "");
    say(self, "", FALSE);
}

static void pose(CwPanel *panel, const CwView *view)
{
    CwLessonQuestion *self = CW_LESSON_QUESTION(panel);
    const CwSlide *slide = self->is_paused ? NULL : cw_staging_get_slide(view->staging);
    const char *id = slide != NULL ? slide->ask : NULL;
    const double before = self->question.value;
    g_autoptr(GError) error = NULL;
    if (g_strcmp0(id, self->id) != 0)
        start_afresh(self);
    g_free(self->id);
    self->id = g_strdup(id);
    cw_question_clear(&self->question);
    if (id != NULL && cw_question_pose(view->snapshot, id, view->degrees, &self->question, &error))
        show_prompt(self, view->snapshot);
    if (id != NULL && slide->tolerance > 0)
        self->question.tolerance = slide->tolerance;
    if (self->question.value != before)
        say(self, "", FALSE);
    if (error != NULL) {
        g_autofree char *text =
            g_strdup_printf(_("The question no longer fits the case. %s"), error->message);
        say(self, text, FALSE);
    }
    gtk_widget_set_visible(GTK_WIDGET(self), id != NULL);
    gtk_widget_set_visible(self->fields, error == NULL);
    hide_answer(self);
}

void cw_lesson_question_set_paused(CwLessonQuestion *self, gboolean is_paused)
{
    if (self->is_paused == is_paused)
        return;
    self->is_paused = is_paused;
    cw_panel_refresh(CW_PANEL(self));
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    if (news->kind != CW_NEWS_OPENED && !news->is_new_slide)
        return;
    start_afresh(CW_LESSON_QUESTION(panel));
    cw_panel_refresh(panel);
}

static void check(CwLessonQuestion *self)
{
    if (self->question.label == NULL)
        return;
    if (!isfinite(self->question.value)) {
        say(self, _("The solver has no answer yet. Solve the case, or take a step."), FALSE);
        return;
    }
    const CwAnswerVerdict verdict = cw_question_judge(&self->question, CW_VIEW_OF(self)->snapshot,
                                                      gtk_editable_get_text(self->answer));
    self->has_tried = self->has_tried || verdict != CW_ANSWER_UNREADABLE;
    say(self, cw_answer_verdict_explain(verdict), verdict == CW_ANSWER_RIGHT);
    hide_answer(self);
}

static void cw_lesson_question_finalize(GObject *object)
{
    g_free(CW_LESSON_QUESTION(object)->id);
    cw_question_clear(&CW_LESSON_QUESTION(object)->question);
    G_OBJECT_CLASS(cw_lesson_question_parent_class)->finalize(object);
}

static void cw_lesson_question_class_init(CwLessonQuestionClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_lesson_question_finalize;
    CW_PANEL_CLASS(klass)->changed = pose;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_SET_TEMPLATE(klass, "lesson-question.ui");
    CW_BIND_CHILDREN(klass, CwLessonQuestion, prompt, unit, verdict, fields, answer);
    CW_BIND_CALLBACKS(klass, check);
}

static void cw_lesson_question_init(CwLessonQuestion *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
