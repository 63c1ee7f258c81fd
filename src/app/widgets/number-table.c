#include "app/widgets/number-table.h"

/* GtkListView wants an object for each row, though the row's position says it all. */
G_DECLARE_FINAL_TYPE(CwRows, cw_rows, CW, ROWS, GObject)
struct _CwRows {
    GObject parent_instance;
    guint count;
};

static GType get_item_type(GListModel *rows G_GNUC_UNUSED)
{
    return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *rows)
{
    return CW_ROWS(rows)->count;
}

static gpointer get_item(GListModel *rows, guint position)
{
    return position < get_n_items(rows) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void list_model_init(GListModelInterface *interface)
{
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_n_items;
    interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(CwRows, cw_rows, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

static void cw_rows_class_init(CwRowsClass *klass G_GNUC_UNUSED)
{
}

static void cw_rows_init(CwRows *self G_GNUC_UNUSED)
{
}

struct _CwNumberTable {
    CwPanel parent_instance;
    const CwTableContent *content;
    CwPanel *owner;
    GtkWidget *headings, *list;
    CwRows *rows;     /* the list's */
    GPtrArray *bound; /* of GtkListItem */
};

G_DEFINE_FINAL_TYPE(CwNumberTable, cw_number_table, CW_TYPE_PANEL)

/* A number that is too long loses its middle, since its end holds the power of ten. */
static GtkWidget *new_line(const CwTableContent *content)
{
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
    for (int i = 0; content->columns[i].heading != NULL; i++)
        gtk_box_append(GTK_BOX(line),
                       g_object_new(GTK_TYPE_LABEL, "label", content->columns[i].heading,
                                    "use-markup", TRUE, "width-chars", content->columns[i].width,
                                    "max-width-chars", content->columns[i].width, "ellipsize",
                                    PANGO_ELLIPSIZE_MIDDLE, "xalign", 1.0, "hexpand", TRUE, NULL));
    return line;
}

/* A face is lit with its cells, and a cell with its faces. */
static gboolean belongs_to(const CwMesh *mesh, CwPick row, CwPick pick)
{
    if (row.kind == pick.kind)
        return row.index == pick.index;
    const CwPick face = row.kind == CW_PICK_FACE ? row : pick;
    const CwPick cell = row.kind == CW_PICK_FACE ? pick : row;
    return face.kind == CW_PICK_FACE && cell.kind == CW_PICK_CELL &&
           (mesh->owner[face.index] == cell.index ||
            (face.index < mesh->n_internal && mesh->neighbour[face.index] == cell.index));
}

static void fill(CwNumberTable *self, GtkListItem *item)
{
    const CwView *view = CW_VIEW_OF(self);
    const CwPick row = {self->content->kind, (int)gtk_list_item_get_position(item)};
    GtkWidget *line = gtk_list_item_get_child(item);
    if (row.index < 0 || row.index >= self->content->count_rows(self->owner))
        return;
    int column = 0;
    for (GtkWidget *label = gtk_widget_get_first_child(line); label != NULL;
         label = gtk_widget_get_next_sibling(label)) {
        g_autofree char *text = self->content->text(self->owner, row.index, column++);
        cw_label_set_text(GTK_LABEL(label), text);
    }
    cw_widget_set_class(line, "picked", belongs_to(view->scene->mesh, row, view->selected));
    cw_widget_set_class(line, "lit", belongs_to(view->scene->mesh, row, view->hovered));
}

static void on_setup(CwNumberTable *self, GtkListItem *item)
{
    gtk_list_item_set_child(item, new_line(self->content));
}

static void on_bind(CwNumberTable *self, GtkListItem *item)
{
    g_ptr_array_add(self->bound, item);
    fill(self, item);
}

static void on_unbind(CwNumberTable *self, GtkListItem *item)
{
    g_ptr_array_remove_fast(self->bound, item);
}

static void on_activate(CwNumberTable *self, guint position)
{
    cw_model_select(CW_MODEL_OF(self), (CwPick){self->content->kind, (int)position});
}

static void refresh(CwPanel *panel, const CwView *view G_GNUC_UNUSED)
{
    CwNumberTable *self = CW_NUMBER_TABLE(panel);
    const guint before = self->rows->count;
    self->rows->count =
        gtk_widget_get_mapped(GTK_WIDGET(self)) ? (guint)self->content->count_rows(self->owner) : 0;
    if (self->rows->count != before)
        g_list_model_items_changed(G_LIST_MODEL(self->rows), 0, before, self->rows->count);
    for (guint i = 0; i < self->bound->len; i++)
        fill(self, self->bound->pdata[i]);
}

/* The last row that is lit for @pick, or -1. */
static int row_for(const CwNumberTable *self, const CwMesh *mesh, CwPick pick)
{
    if (pick.kind == self->content->kind)
        return pick.index;
    if (pick.kind == CW_PICK_FACE)
        return mesh->owner[pick.index];
    const CwLabels faces =
        pick.kind == CW_PICK_CELL ? cw_mesh_cell_faces(mesh, pick.index) : cw_no_labels();
    int last = -1;
    for (int i = 0; i < faces.n && faces.at[i] < mesh->n_internal; i++)
        last = faces.at[i];
    return last;
}

static void follow_selection(CwPanel *panel, const CwView *view)
{
    CwNumberTable *self = CW_NUMBER_TABLE(panel);
    const int row = row_for(self, view->scene->mesh, view->selected);
    refresh(panel, view);
    if (row >= 0 && (guint)row < self->rows->count)
        gtk_widget_activate_action(self->list, "list.scroll-to-item", "u", (guint)row);
}

static gboolean catch_up(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED,
                         gpointer data G_GNUC_UNUSED)
{
    const CwView *view = CW_VIEW_OF(widget);
    if (view->snapshot == NULL)
        return G_SOURCE_REMOVE;
    /* The list can scroll to a row only once it has been laid out with its rows. */
    const gboolean is_laid_out =
        CW_NUMBER_TABLE(widget)->rows->count > 0 ||
        CW_NUMBER_TABLE(widget)->content->count_rows(CW_NUMBER_TABLE(widget)->owner) == 0;
    follow_selection(CW_PANEL(widget), view);
    return !is_laid_out && gtk_widget_get_mapped(widget);
}

static void on_map(GtkWidget *widget)
{
    gtk_widget_add_tick_callback(widget, catch_up, NULL, NULL);
}

void cw_number_table_set_content(CwNumberTable *self, const CwTableContent *content, CwPanel *owner)
{
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_setup), self);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), self);
    g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), self);
    self->content = content;
    self->owner = owner;
    gtk_list_view_set_factory(GTK_LIST_VIEW(self->list), factory);
    if (self->headings != NULL)
        gtk_box_remove(GTK_BOX(self), self->headings);
    self->headings = new_line(content);
    /* Pango loses count of its fonts when it shortens a subscript. */
    for (GtkWidget *label = gtk_widget_get_first_child(self->headings); label != NULL;
         label = gtk_widget_get_next_sibling(label))
        if (strchr(gtk_label_get_label(GTK_LABEL(label)), '<') != NULL)
            gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_NONE);
    gtk_widget_add_css_class(self->headings, "headings");
    gtk_box_prepend(GTK_BOX(self), self->headings);
}

static void cw_number_table_finalize(GObject *object)
{
    g_ptr_array_unref(CW_NUMBER_TABLE(object)->bound);
    G_OBJECT_CLASS(cw_number_table_parent_class)->finalize(object);
}

static void cw_number_table_class_init(CwNumberTableClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_number_table_finalize;
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_PANEL_CLASS(klass)->hovered = refresh;
    CW_PANEL_CLASS(klass)->picked = follow_selection;
}

static void cw_number_table_init(CwNumberTable *self)
{
    self->bound = g_ptr_array_new();
    self->rows = g_object_new(cw_rows_get_type(), NULL);
    self->list = gtk_list_view_new(
        GTK_SELECTION_MODEL(gtk_no_selection_new(G_LIST_MODEL(self->rows))), NULL);
    gtk_list_view_set_single_click_activate(GTK_LIST_VIEW(self->list), TRUE);
    g_signal_connect_swapped(self->list, "activate", G_CALLBACK(on_activate), self);
    gtk_box_append(GTK_BOX(self),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "vexpand", TRUE,
                                "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
    gtk_widget_add_css_class(GTK_WIDGET(self), "number-table");
    g_signal_connect(self, "map", G_CALLBACK(on_map), NULL);
}
