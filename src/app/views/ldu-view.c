#include "app/views/ldu-view.h"

#include "app/views/walk-view.h"
#include "app/widgets/number-table.h"
#include "app/widgets/page-view.h"
#include "draw/inspector/stencil-extent.h"
#include "draw/typeset.h"
#include "fvm/row.h"

struct _CwLduView {
    CwPanel parent_instance;
    GtkLabel *caption;
    GtkWidget *by_faces, *by_rows; /* the second is for wide stencils */
    CwNumberTable *faces, *cells, *rows;
    CwPageView *entries;
};

G_DEFINE_FINAL_TYPE(CwLduView, cw_ldu_view, CW_TYPE_PANEL)

/* During a walk, that of the step which is walked through. */
static const CwSnapshot *snapshot_of(const CwView *view)
{
    const CwWalk *walk = cw_walk_in(view);
    return walk != NULL ? cw_walk_snapshot(walk, view->stage) : view->snapshot;
}

static int count_faces(CwPanel *owner)
{
    return CW_VIEW_OF(owner)->scene->mesh->n_internal;
}

static int count_cells(CwPanel *owner)
{
    return CW_VIEW_OF(owner)->scene->mesh->n_cells;
}

static char *face_text(CwPanel *owner, int face, int column)
{
    const CwView *view = CW_VIEW_OF(owner);
    const CwMesh *mesh = view->scene->mesh;
    const int labels[] = {face, mesh->owner[face], mesh->neighbour[face]};
    if (column < 3)
        return g_strdup_printf("%d", labels[column]);
    const CwSystem *system = snapshot_of(view)->system;
    const CwWalk *walk = cw_walk_in(view);
    if (system == NULL)
        return g_strdup("?");
    if (walk != NULL && !cw_walk_has_face(walk, view->stage, face))
        return g_strdup("0");
    const CwShare flux = cw_term_on_face(system, CW_ALL_TERMS, face, NULL);
    return g_strdup(cw_typeset(column == 3 ? -flux.own : flux.other, CW_TABLE_DIGITS).text);
}

static char *diagonal_text(const CwView *view, int cell)
{
    const CwSystem *system = snapshot_of(view)->system;
    const CwWalk *walk = cw_walk_in(view);
    if (system == NULL)
        return g_strdup("?");
    const CwAddressing *at = system->matrix->addressing;
    g_autofree double *entries = cw_new(double, at->row_start[cell + 1] - at->row_start[cell]);
    if (walk != NULL)
        cw_walk_row_entries(walk, view->stage, cell, entries);
    else
        cw_row_entries(system, CW_ALL_TERMS, cell, entries);
    return g_strdup(
        cw_typeset(entries[at->diagonal[cell] - at->row_start[cell]], CW_TABLE_DIGITS).text);
}

static char *cell_text(CwPanel *owner, int cell, int column)
{
    return column == 0 ? g_strdup_printf("%d", cell) : diagonal_text(CW_VIEW_OF(owner), cell);
}

static char *row_text(CwPanel *owner, int row, int column)
{
    const CwView *view = CW_VIEW_OF(owner);
    const int *start = cw_snapshot_get_equation(snapshot_of(view))->addressing->row_start;
    const int labels[] = {row, start[row], start[row + 1] - start[row]};
    return column < 3 ? g_strdup_printf("%d", labels[column]) : diagonal_text(view, row);
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwLduView *self = CW_LDU_VIEW(panel);
    const CwSnapshot *snapshot = snapshot_of(view);
    const gboolean is_wide =
        snapshot->source->degree > 0 || cw_equation_is_wide(cw_snapshot_get_equation(snapshot));
    const gboolean has_rows = is_wide && snapshot->system != NULL;
    const char *caption = is_wide ? _("Too wide for LDU: stored by rows.")
                                  : _("upper stands in row lowerAddr, column upperAddr.");
    cw_label_set_text(self->caption, caption);
    gtk_widget_set_visible(self->by_faces, !is_wide);
    gtk_widget_set_visible(self->by_rows, has_rows);
    if (!has_rows || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    const CwWalk *walk = cw_walk_in(view);
    const CwPick pick = view->selected;
    const int row = walk != NULL                ? walk->cell
                    : pick.kind == CW_PICK_CELL ? pick.index
                    : pick.kind == CW_PICK_FACE ? view->scene->mesh->owner[pick.index]
                                                : 0;
    g_autoptr(CwPage) page = cw_page_of_entries(snapshot, walk, view->stage, row);
    cw_page_view_show(self->entries, page);
}

static void cw_ldu_view_class_init(CwLduViewClass *klass)
{
    CW_PANEL_CLASS(klass)->changed = refresh;
    CW_PANEL_CLASS(klass)->picked = refresh;
    CW_ENSURE_TYPES(CW_TYPE_NUMBER_TABLE, CW_TYPE_PAGE_VIEW);
    CW_SET_TEMPLATE(klass, "ldu-view.ui");
    CW_BIND_CHILDREN(klass, CwLduView, faces, cells, rows, entries, caption, by_faces, by_rows);
}

static void cw_ldu_view_init(CwLduView *self)
{
    static const CwTableContent faces = {
        CW_PICK_FACE,
        count_faces,
        face_text,
        {{"face", 6}, {"lowerAddr", 8}, {"upperAddr", 9}, {"lower", 11}, {"upper", 11}}};
    static const CwTableContent cells = {
        CW_PICK_CELL, count_cells, cell_text, {{"cell", 6}, {"diag", 10}}};
    static const CwTableContent rows = {
        CW_PICK_CELL,
        count_cells,
        row_text,
        {{"row", 6}, {"start", 7}, {"entries", 6}, {"diagonal", 10}}};
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect(self, "map", G_CALLBACK(cw_panel_refresh), NULL);
    cw_number_table_set_content(self->rows, &rows, CW_PANEL(self));
    cw_number_table_set_content(self->faces, &faces, CW_PANEL(self));
    cw_number_table_set_content(self->cells, &cells, CW_PANEL(self));
}
