#include "app/views/results-form.h"

#include "case/measure/marks.h"
#include "case/measure/spot.h"

struct _CwResultsForm {
    CwPanel parent_instance;
    GtkEditable *name, *at, *to;
    GtkButton *apply, *pick;
    GtkWidget *cancel;
    GtkLabel *refusal;
    CwMarkKind kind;
    char *edited; /* the name of the one that is being changed; NULL for a new one */
};

G_DEFINE_FINAL_TYPE(CwResultsForm, cw_results_form, CW_TYPE_PANEL)

static const char *prefix_of(const CwResultsForm *self)
{
    return self->kind == CW_MARK_LINE ? "line/" : "point/";
}

static void fill(CwResultsForm *self, const char *name, const char *at, const char *to)
{
    g_free(self->edited);
    self->edited = g_strdup(name);
    gtk_editable_set_text(self->name, name != NULL ? name : "");
    gtk_editable_set_text(self->at, at);
    gtk_editable_set_text(self->to, to);
    gtk_button_set_label(self->apply, name != NULL ? _("Apply") : _("Add"));
    gtk_widget_set_visible(GTK_WIDGET(self->name), name != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->pick), name == NULL);
    gtk_widget_set_visible(self->cancel, name != NULL);
    cw_label_show(self->refusal, NULL);
}

static void reset(CwResultsForm *self)
{
    fill(self, NULL, "", "");
}

void cw_results_form_edit(CwResultsForm *self, const char *name)
{
    const CwCase *document = CW_VIEW_OF(self)->snapshot->document;
    g_autoptr(GArray) marks = cw_case_list_marks(document, self->kind);
    const int index = cw_marks_find(marks, name);
    if (index < 0)
        return;
    g_autofree char *at = cw_place_to_text(document->mesh, g_array_index(marks, CwMark, index).at);
    g_autofree char *to = cw_place_to_text(document->mesh, g_array_index(marks, CwMark, index).to);
    fill(self, name, at, to);
    gtk_widget_grab_focus(GTK_WIDGET(self->name));
}

static void apply(CwResultsForm *self)
{
    const gboolean is_line = self->kind == CW_MARK_LINE;
    for (int i = 0; i <= is_line; i++) {
        GtkEditable *field = i == 0 ? self->at : self->to;
        g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(field)));
        if (*typed == '\0') {
            gtk_widget_grab_focus(GTK_WIDGET(field));
            return;
        }
    }
    g_autofree char *id = g_strconcat(prefix_of(self), self->edited, NULL);
    g_autofree char *text = g_strconcat(gtk_editable_get_text(self->at), is_line ? " | " : NULL,
                                        gtk_editable_get_text(self->to), NULL);
    cw_model_set(CW_MODEL_OF(self), id, text);
}

/* A new name is sent once the place has been taken, so that a refusal loses neither. */
static void on_news(CwPanel *panel, const CwNews *news)
{
    CwResultsForm *self = CW_RESULTS_FORM(panel);
    g_autofree char *id = g_strconcat(prefix_of(self), self->edited, NULL);
    g_autofree char *renaming = g_strconcat(id, "/name", NULL);
    const char *name = gtk_editable_get_text(self->name);
    const gboolean is_own = g_strcmp0(news->id, id) == 0 || g_strcmp0(news->id, renaming) == 0;
    if (news->kind == CW_NEWS_REFUSED && is_own) {
        cw_label_show(self->refusal, news->message);
        if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
            cw_widget_say(GTK_WIDGET(self), news->message);
    } else if (news->kind == CW_NEWS_EDITED && self->edited != NULL &&
               g_strcmp0(news->id, id) == 0 && !g_str_equal(name, self->edited)) {
        cw_model_set(CW_MODEL_OF(self), renaming, name);
    } else if (news->kind == CW_NEWS_OPENED || (news->kind == CW_NEWS_EDITED && is_own)) {
        reset(self);
    }
}

static void name_axes(CwPanel *panel, const CwView *view)
{
    CwResultsForm *self = CW_RESULTS_FORM(panel);
    g_autoptr(GString) axes = g_string_new(NULL);
    for (int axis = 0; axis < 3; axis++)
        if (!cw_axis_is_idle(view->scene->mesh, axis))
            g_string_append_printf(axes, "%c ", 'x' + axis);
    g_autofree char *at =
        g_strdup_printf(self->kind == CW_MARK_LINE ? _("from %s(m)") : "%s(m)", axes->str);
    g_autofree char *to = g_strdup_printf(_("to %s(m)"), axes->str);
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->at), at);
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->to), to);
}

static void set_kind(GObject *object, guint id G_GNUC_UNUSED, const GValue *value,
                     GParamSpec *property G_GNUC_UNUSED)
{
    CwResultsForm *self = CW_RESULTS_FORM(object);
    const gboolean is_line = g_value_get_boolean(value);
    self->kind = is_line ? CW_MARK_LINE : CW_MARK_POINT;
    gtk_widget_set_visible(GTK_WIDGET(self->to), is_line);
    cw_widget_set_name(GTK_WIDGET(self->at),
                       is_line ? _("Start of the line") : _("Place of the point"));
    cw_widget_set_name(GTK_WIDGET(self->name),
                       is_line ? _("Name of the line") : _("Name of the point"));
    gtk_button_set_label(self->pick, is_line ? _("Draw") : _("Pick"));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->pick), is_line
                                                            ? _("Draw a line on the mesh")
                                                            : _("Click a point in the picture"));
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(self->pick),
                                            is_line ? "win.tool::line" : "win.tool::point");
}

static void cw_results_form_finalize(GObject *object)
{
    g_free(CW_RESULTS_FORM(object)->edited);
    G_OBJECT_CLASS(cw_results_form_parent_class)->finalize(object);
}

static void cw_results_form_class_init(CwResultsFormClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->finalize = cw_results_form_finalize;
    object_class->set_property = set_kind;
    g_object_class_install_property(
        object_class, 1, g_param_spec_boolean("is-for-lines", NULL, NULL, FALSE, G_PARAM_WRITABLE));
    CW_PANEL_CLASS(klass)->changed = name_axes;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_SET_TEMPLATE(klass, "results-form.ui");
    CW_BIND_CHILDREN(klass, CwResultsForm, name, at, to, apply, pick, cancel, refusal);
    CW_BIND_CALLBACKS(klass, apply, reset);
}

static void cw_results_form_init(CwResultsForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    reset(self);
}
