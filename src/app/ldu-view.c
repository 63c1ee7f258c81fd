#include "app/ldu-view.h"

#include "app/number-table.h"
#include "draw/typeset.h"
#include "fvm/row.h"

struct _CwLduView {
    CwPanel parent_instance;
    CwNumberTable *faces, *cells;
};

G_DEFINE_FINAL_TYPE(CwLduView, cw_ldu_view, CW_TYPE_PANEL)

static int count_faces(const CwView *view)
{
    return view->scene->mesh->n_internal;
}

static int count_cells(const CwView *view)
{
    return view->scene->mesh->n_cells;
}

static char *face_text(const CwView *view, int face, int column)
{
    const CwMesh *mesh = view->scene->mesh;
    const int labels[] = {face, mesh->owner[face], mesh->neighbour[face]};
    if (column < 3)
        return g_strdup_printf("%d", labels[column]);
    if (view->snapshot->equation == NULL)
        return g_strdup("?");
    const CwShare flux = cw_term_on_face(view->snapshot->equation, CW_ALL_TERMS, face);
    return g_strdup(cw_typeset(column == 3 ? -flux.own : flux.other, CW_TABLE_DIGITS).text);
}

static char *cell_text(const CwView *view, int cell, int column)
{
    const CwEquation *equation = view->snapshot->equation;
    if (column == 0)
        return g_strdup_printf("%d", cell);
    return g_strdup(
        equation != NULL
            ? cw_typeset(cw_matrix_diagonal(equation->matrix, cell), CW_TABLE_DIGITS).text
            : "?");
}

static void cw_ldu_view_class_init(CwLduViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(CW_TYPE_NUMBER_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class, CW_UI("ldu-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, CwLduView, faces);
    gtk_widget_class_bind_template_child(widget_class, CwLduView, cells);
}

static void cw_ldu_view_init(CwLduView *self)
{
    static const CwTableContent faces = {
        CW_PICK_FACE,
        count_faces,
        face_text,
        {{"face", 6}, {"lowerAddr", 8}, {"upperAddr", 8}, {"lower", 10}, {"upper", 10}}};
    static const CwTableContent cells = {
        CW_PICK_CELL, count_cells, cell_text, {{"cell", 6}, {"diag", 10}}};
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_number_table_set_content(self->faces, &faces);
    cw_number_table_set_content(self->cells, &cells);
}
