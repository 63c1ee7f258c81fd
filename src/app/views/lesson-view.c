#include "app/views/lesson-view.h"

#include "app/views/lesson-editor.h"
#include "app/views/lesson-question.h"
#include "draw/powers.h"

struct _CwLessonView {
    CwPanel parent_instance;
    GtkScrolledWindow *scroller;
    GtkWidget *sheet, *controls;
    GtkLabel *text, *trouble, *place;
    CwLessonEditor *editor;
    CwLessonQuestion *question;
    char *misfits; /* of the slide's view */
    gboolean is_closed;
};

G_DEFINE_FINAL_TYPE(CwLessonView, cw_lesson_view, CW_TYPE_PANEL)

/* As high as its text needs at this width. A longer text scrolls, so that the panes keep room. */
static void fit_height(GtkWidget *widget)
{
    CwLessonView *self = CW_LESSON_VIEW(widget);
    const int width = gtk_widget_get_width(GTK_WIDGET(self->scroller));
    int least = 0;
    int height = 0;
    gtk_widget_measure(self->sheet, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    if (width < MAX(least, 1))
        return;
    gtk_widget_measure(self->sheet, GTK_ORIENTATION_VERTICAL, width, NULL, &height, NULL, NULL);
    gtk_scrolled_window_set_min_content_height(
        self->scroller, MIN(height, gtk_widget_get_height(GTK_WIDGET(CW_WINDOW_OF(self))) / 5));
}

static void on_resized(CwLessonView *self)
{
    cw_widget_after_frame(GTK_WIDGET(self), fit_height);
}

static char *list_trouble(const CwLessonView *self, const CwStaging *staging)
{
    g_autoptr(CwNotes) all = cw_notes_new();
    if (staging->lesson->faults->len > 0)
        g_ptr_array_add(all, cw_case_shorten(staging->own, staging->lesson->faults->pdata[0]));
    const gboolean has_misfits = self->misfits != NULL && *self->misfits != '\0';
    if (staging->misfits->len > 0 || has_misfits)
        g_ptr_array_add(all, g_strdup(_("Part of this slide no longer fits the case.")));
    cw_notes_extend(all, staging->misfits);
    g_ptr_array_add(all, g_strdup(has_misfits ? self->misfits : NULL));
    g_ptr_array_add(all, NULL);
    return g_strjoinv(" ", (GStrv)all->pdata);
}

static void show(CwLessonView *self)
{
    const CwStaging *staging = CW_VIEW_OF(self)->staging;
    const CwSlide *slide = cw_staging_get_slide(staging);
    const gboolean is_editing = gtk_widget_get_visible(GTK_WIDGET(self->editor));
    const gboolean is_unreadable = cw_lesson_is_unreadable(staging->lesson) && !self->is_closed;
    g_autofree char *markup = slide != NULL ? cw_slide_to_markup(slide) : g_strdup("");
    g_autofree char *raised = cw_markup_raise_powers(markup);
    g_autofree char *trouble = list_trouble(self, staging);
    g_autofree char *place =
        g_strdup_printf("%d / %u", staging->slide + 1, staging->lesson->slides->len);
    gtk_label_set_markup(self->text, raised);
    gtk_label_set_text(self->trouble, trouble);
    gtk_label_set_text(self->place, place);
    gtk_widget_set_visible(GTK_WIDGET(self->text), *markup != '\0');
    gtk_widget_set_visible(GTK_WIDGET(self->trouble), *trouble != '\0');
    gtk_widget_set_visible(GTK_WIDGET(self->scroller), !is_editing);
    gtk_widget_set_visible(self->controls, slide != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self), slide != NULL || is_editing || is_unreadable);
    cw_lesson_question_set_paused(self->question, is_editing);
    fit_height(GTK_WIDGET(self));
}

static void on_editing(CwLessonView *self)
{
    if (CW_MODEL_OF(self) != NULL && CW_VIEW_OF(self)->staging != NULL)
        show(self);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    CwLessonView *self = CW_LESSON_VIEW(panel);
    if (news->kind == CW_NEWS_OPENED || news->is_new_slide) {
        g_clear_pointer(&self->misfits, g_free);
        self->is_closed = news->is_new_slide;
        gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    }
    show(self);
}

static void tell_misfits(CwLessonView *self, GVariant *text)
{
    g_free(self->misfits);
    self->misfits = g_variant_dup_string(text, NULL);
    on_editing(self);
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    cw_add_action(window, "tell-misfits", "s", G_CALLBACK(tell_misfits), panel);
}

static void cw_lesson_view_finalize(GObject *object)
{
    g_free(CW_LESSON_VIEW(object)->misfits);
    G_OBJECT_CLASS(cw_lesson_view_parent_class)->finalize(object);
}

static void cw_lesson_view_class_init(CwLessonViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_lesson_view_finalize;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    CW_ENSURE_TYPES(CW_TYPE_LESSON_EDITOR, CW_TYPE_LESSON_QUESTION);
    CW_SET_TEMPLATE(klass, "lesson-view.ui");
    CW_BIND_CHILDREN(klass, CwLessonView, scroller, sheet, controls, text, trouble, place, editor,
                     question);
    CW_BIND_CALLBACKS(klass, on_editing);
}

static void cw_lesson_view_init(CwLessonView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_object(gtk_scrolled_window_get_hadjustment(self->scroller), "changed",
                            G_CALLBACK(on_resized), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(gtk_scrolled_window_get_vadjustment(self->scroller), "changed",
                            G_CALLBACK(on_resized), self, G_CONNECT_SWAPPED);
}
