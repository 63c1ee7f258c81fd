#include "app/views/lesson-editor.h"

#include "case/lesson/question.h"

struct _CwLessonEditor {
    CwPanel parent_instance;
    GtkTextView *text;
    GtkDropDown *questions;
    GPtrArray *ids; /* of the questions on offer; the first, for none, is NULL */
    int index;      /* of the slide */
    char *ask;
    char *listed; /* the question and the ids that the list was made for */
    gboolean is_listing;
};

G_DEFINE_FINAL_TYPE(CwLessonEditor, cw_lesson_editor, CW_TYPE_PANEL)

static gboolean is_open(CwLessonEditor *self)
{
    return gtk_widget_get_visible(GTK_WIDGET(self)) && CW_MODEL_OF(self) != NULL;
}

static void send_slide(CwLessonEditor *self)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->text);
    g_autoptr(CwSlide) slide = cw_slide_new();
    g_object_get(buffer, "text", &slide->text, NULL);
    g_strchomp(slide->text);
    slide->ask = g_strdup(self->ask);
    gtk_text_buffer_set_modified(buffer, FALSE);
    cw_model_edit_slide(CW_MODEL_OF(self), CW_SLIDE_SET_TEXT, self->index, slide);
}

static void apply_text(CwLessonEditor *self)
{
    if (is_open(self) && gtk_text_buffer_get_modified(gtk_text_view_get_buffer(self->text)))
        send_slide(self);
}

static void offer(CwLessonEditor *self, GtkStringList *labels, const char *id)
{
    const CwView *view = CW_VIEW_OF(self);
    g_auto(CwQuestion) question = {0};
    cw_question_pose(view->snapshot, id, view->degrees, &question, NULL);
    g_ptr_array_add(self->ids, g_strdup(id));
    gtk_string_list_append(labels, question.label != NULL ? question.label : id);
}

/* The slide's own question, those about the selection, and the results. */
static void list_questions(CwPanel *panel, const CwView *view)
{
    CwLessonEditor *self = CW_LESSON_EDITOR(panel);
    if (!is_open(self))
        return;
    const CwPick pick = view->selected;
    g_auto(GStrv) ids =
        cw_question_list(view->snapshot, pick.kind == CW_PICK_CELL ? pick.index : -1,
                         pick.kind == CW_PICK_FACE ? pick.index : -1);
    /* Making the same list anew would lose the user's place in it, if it is open. */
    g_autofree char *joined = g_strjoinv("\n", ids);
    g_autofree char *wanted = g_strconcat(joined, "\n\n", self->ask, NULL);
    if (g_strcmp0(wanted, self->listed) == 0)
        return;
    g_free(self->listed);
    self->listed = g_steal_pointer(&wanted);
    g_autoptr(GtkStringList) labels =
        gtk_string_list_new((const char *const[]){_("No question"), NULL});
    g_ptr_array_set_size(self->ids, 1);
    if (self->ask != NULL)
        offer(self, labels, self->ask);
    for (int i = 0; ids[i] != NULL; i++)
        if (g_strcmp0(ids[i], self->ask) != 0)
            offer(self, labels, ids[i]);
    self->is_listing = TRUE;
    gtk_drop_down_set_model(self->questions, G_LIST_MODEL(labels));
    gtk_drop_down_set_selected(self->questions, self->ask != NULL);
    self->is_listing = FALSE;
}

static void on_question_chosen(CwLessonEditor *self)
{
    const guint chosen = gtk_drop_down_get_selected(self->questions);
    if (self->is_listing || !is_open(self) || chosen >= self->ids->len)
        return;
    g_free(self->ask);
    self->ask = g_strdup(self->ids->pdata[chosen]);
    send_slide(self);
}

/* @slide is NULL for one that is still on its way to the case. */
static void load(CwLessonEditor *self, int index, const CwSlide *slide)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->text);
    self->index = index;
    g_free(self->ask);
    self->ask = slide != NULL ? g_strdup(slide->ask) : NULL;
    gtk_text_buffer_set_text(buffer, slide != NULL && slide->text != NULL ? slide->text : "", -1);
    gtk_text_buffer_set_modified(buffer, FALSE);
    list_questions(CW_PANEL(self), CW_VIEW_OF(self));
}

static void begin(CwLessonEditor *self, int index, const CwSlide *slide)
{
    apply_text(self);
    gtk_widget_show(GTK_WIDGET(self));
    g_clear_pointer(&self->listed, g_free);
    load(self, index, slide);
    gtk_widget_grab_focus(GTK_WIDGET(self->text));
    gtk_widget_activate_action(GTK_WIDGET(self), "win.note-slide-view", NULL);
}

static void edit_present(CwLessonEditor *self)
{
    const CwStaging *staging = CW_VIEW_OF(self)->staging;
    if (staging != NULL && staging->slide >= 0)
        begin(self, staging->slide, cw_staging_get_slide(staging));
}

static void edit_new(CwLessonEditor *self, GVariant *index)
{
    if (CW_VIEW_OF(self)->staging != NULL)
        begin(self, g_variant_get_int32(index), NULL);
}

static void finish(CwLessonEditor *self)
{
    apply_text(self);
    if (is_open(self))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.keep-slide-changes", NULL);
    gtk_widget_hide(GTK_WIDGET(self));
}

/* Undo may change the slide, or take it away. */
static void on_news(CwPanel *panel, const CwNews *news)
{
    CwLessonEditor *self = CW_LESSON_EDITOR(panel);
    const CwView *view = CW_VIEW_OF(self);
    if (!is_open(self) || (view->is_busy && news->kind != CW_NEWS_OPENED))
        return;
    if (news->kind == CW_NEWS_OPENED || news->is_new_slide || view->staging->slide != self->index)
        gtk_widget_hide(GTK_WIDGET(self));
    else if (!gtk_widget_is_focus(GTK_WIDGET(self->text)))
        load(self, self->index, cw_staging_get_slide(view->staging));
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    cw_add_action(window, "edit-slide", NULL, G_CALLBACK(edit_present), panel);
    cw_add_action(window, "edit-new-slide", "i", G_CALLBACK(edit_new), panel);
    cw_add_action(window, "finish-slide", NULL, G_CALLBACK(finish), panel);
}

static void cw_lesson_editor_finalize(GObject *object)
{
    g_ptr_array_unref(CW_LESSON_EDITOR(object)->ids);
    g_free(CW_LESSON_EDITOR(object)->ask);
    g_free(CW_LESSON_EDITOR(object)->listed);
    G_OBJECT_CLASS(cw_lesson_editor_parent_class)->finalize(object);
}

static void cw_lesson_editor_class_init(CwLessonEditorClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_lesson_editor_finalize;
    CW_PANEL_CLASS(klass)->picked = list_questions;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    CW_SET_TEMPLATE(klass, "lesson-editor.ui");
    CW_BIND_CHILDREN(klass, CwLessonEditor, text, questions);
    CW_BIND_CALLBACKS(klass, apply_text, on_question_chosen);
}

static void cw_lesson_editor_init(CwLessonEditor *self)
{
    self->ids = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(self->ids, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
}
