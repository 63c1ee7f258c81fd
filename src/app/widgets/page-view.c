#include "app/widgets/page-view.h"

struct _CwPageView {
    CwPanel parent_instance;
    CwPage *page;
    GPtrArray *labels; /* one for each cell of each line after the title */
    GArray *lines;     /* of guint: the line of each label */
};

G_DEFINE_FINAL_TYPE(CwPageView, cw_page_view, CW_TYPE_PANEL)

static const CwLine *line_at(const CwPage *page, guint index)
{
    return &g_array_index(page, CwLine, index);
}

static CwPick subject_of(const CwPageView *self, guint label)
{
    return line_at(self->page, g_array_index(self->lines, guint, label))->subject;
}

static void on_motion(CwPageView *self, double x G_GNUC_UNUSED, double y G_GNUC_UNUSED,
                      GtkEventController *controller)
{
    GtkWidget *label = gtk_event_controller_get_widget(controller);
    const CwPick linked = cw_page_follow(gtk_label_get_current_uri(GTK_LABEL(label)));
    guint index = 0;
    if (g_ptr_array_find(self->labels, label, &index))
        cw_model_hover(CW_MODEL_OF(self),
                       linked.kind != CW_PICK_NOTHING ? linked : subject_of(self, index));
}

static void on_leave(CwPageView *self)
{
    cw_model_hover(CW_MODEL_OF(self), CW_NO_PICK);
}

typedef struct {
    CwModel *model;
    CwPick pick;
} Request;

static gboolean select_now(gpointer data)
{
    Request *request = data;
    cw_model_select(request->model, request->pick);
    g_object_unref(request->model);
    g_free(request);
    return G_SOURCE_REMOVE;
}

/* Selecting replaces the label, which must first finish with its click. */
static gboolean on_link(CwPageView *self, const char *link)
{
    Request *request = g_new(Request, 1);
    *request = (Request){g_object_ref(CW_MODEL_OF(self)), cw_page_follow(link)};
    g_idle_add(select_now, request);
    return TRUE;
}

static GtkWidget *new_label(CwPageView *self, guint line, float alignment)
{
    static const char *const classes[] = {
        [CW_LINE_TITLE] = "title-3", [CW_LINE_HEADING] = "heading", [CW_LINE_TEXT] = "text",
        [CW_LINE_REMARK] = "remark", [CW_LINE_FORMULA] = "formula", [CW_LINE_COLUMNS] = "columns",
        [CW_LINE_ROW] = "row",       [CW_LINE_TOTAL] = "total"};
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "selectable", TRUE, "can-focus", FALSE,
                     "wrap", TRUE, "hexpand", TRUE, "xalign", (double)alignment, "justify",
                     alignment > 0 ? GTK_JUSTIFY_RIGHT : GTK_JUSTIFY_LEFT, NULL);
    gtk_widget_add_css_class(label, classes[line_at(self->page, line)->kind]);
    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    g_signal_connect_swapped(label, "activate-link", G_CALLBACK(on_link), self);
    gtk_widget_add_controller(label, motion);
    g_ptr_array_add(self->labels, label);
    g_array_append_val(self->lines, line);
    return label;
}

static void rebuild(CwPageView *self)
{
    g_ptr_array_set_size(self->labels, 0);
    g_array_set_size(self->lines, 0);
    while (gtk_widget_get_first_child(GTK_WIDGET(self)) != NULL)
        gtk_box_remove(GTK_BOX(self), gtk_widget_get_first_child(GTK_WIDGET(self)));
    GtkWidget *table = NULL;
    int row = 0;
    for (guint i = 1; i < self->page->len; i++) {
        const CwLine *line = line_at(self->page, i);
        if (!cw_line_is_in_table(line)) {
            table = NULL;
            gtk_box_append(GTK_BOX(self), new_label(self, i, 0));
            continue;
        }
        if (table == NULL || line->kind == CW_LINE_COLUMNS) {
            table = gtk_grid_new();
            row = 0;
            gtk_box_append(GTK_BOX(self), table);
        }
        for (int column = 0; line->cells[column] != NULL; column++)
            gtk_grid_attach(GTK_GRID(table), new_label(self, i, column > 0 ? 1 : 0), column, row, 1,
                            1);
        row++;
    }
}

static gboolean have_same_shape(const CwPage *a, const CwPage *b)
{
    gboolean same = a != NULL && a->len == b->len;
    for (guint i = 0; same && i < a->len; i++)
        same = line_at(a, i)->kind == line_at(b, i)->kind &&
               g_strv_length(line_at(a, i)->cells) == g_strv_length(line_at(b, i)->cells);
    return same;
}

static void light_hovered(CwPanel *panel, const CwView *view)
{
    const CwPageView *self = CW_PAGE_VIEW(panel);
    for (guint i = 0; i < self->labels->len; i++) {
        const CwPick subject = subject_of(self, i);
        cw_widget_set_class(self->labels->pdata[i], "lit",
                            subject.kind != CW_PICK_NOTHING &&
                                cw_pick_is(view->hovered, subject.kind, subject.index));
    }
}

void cw_page_view_show(CwPageView *self, CwPage *page)
{
    /* While a case plays only the numbers change, and the labels can stay. */
    g_autoptr(CwPage) old = self->page;
    self->page = g_array_ref(page);
    if (!have_same_shape(old, page))
        rebuild(self);
    guint next = 0;
    for (guint i = 1; i < page->len; i++) {
        const CwLine *line = line_at(page, i);
        for (int k = 0; line->cells[k] != NULL && (k == 0 || cw_line_is_in_table(line)); k++)
            cw_label_set_markup(self->labels->pdata[next++], line->cells[k]);
    }
    light_hovered(CW_PANEL(self), CW_VIEW_OF(self));
}

static void cw_page_view_finalize(GObject *object)
{
    CwPageView *self = CW_PAGE_VIEW(object);
    g_clear_pointer(&self->page, g_array_unref);
    g_ptr_array_unref(self->labels);
    g_array_unref(self->lines);
    G_OBJECT_CLASS(cw_page_view_parent_class)->finalize(object);
}

static void cw_page_view_class_init(CwPageViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_page_view_finalize;
    CW_PANEL_CLASS(klass)->hovered = light_hovered;
}

static void cw_page_view_init(CwPageView *self)
{
    self->labels = g_ptr_array_new();
    self->lines = g_array_new(FALSE, FALSE, sizeof(guint));
    gtk_widget_add_css_class(GTK_WIDGET(self), "inspector-page");
}
