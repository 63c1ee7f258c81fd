#include "app/views/matrix-view.h"

#include "app/views/walk-view.h"
#include "app/widgets/area.h"
#include "draw/matrix/picture.h"
#include "mesh/renumber.h"

struct _CwMatrixView {
    CwPanel parent_instance;
    CwArea *area;
    GtkDropDown *term;
    GtkLabel *readout;
    GtkToggleButton *numbers;
    CwMatrixPicture picture;
    CwTermKind terms[CW_N_TERMS + 1]; /* on offer */
    int n_terms;
    char *summary;
    gboolean is_updating;
    gboolean is_clicking;
};

G_DEFINE_FINAL_TYPE(CwMatrixView, cw_matrix_view, CW_TYPE_PANEL)

/* Brings the picture up to date with the model and the widget's size. */
static CwMatrixPicture *picture_of(CwMatrixView *self)
{
    const CwView *view = CW_VIEW_OF(self);
    GtkWidget *area = GTK_WIDGET(self->area);
    const guint chosen = gtk_drop_down_get_selected(self->term);
    CwMatrixPicture *picture = &self->picture;
    picture->walk = cw_walk_in(view);
    picture->stage = view->stage;
    picture->snapshot =
        picture->walk != NULL ? cw_walk_snapshot(picture->walk, view->stage) : view->snapshot;
    picture->temperature = &view->temperature;
    picture->degrees = view->degrees;
    picture->selected = view->selected;
    picture->hovered = view->hovered;
    picture->term =
        chosen < (guint)self->n_terms && picture->walk == NULL ? self->terms[chosen] : CW_ALL_TERMS;
    cw_matrix_picture_lay_out(picture, gtk_widget_get_width(area), gtk_widget_get_height(area),
                              cw_theme_of_widget(area).em);
    return picture;
}

static void paint(GtkWidget *owner, CwCanvas *canvas)
{
    if (CW_VIEW_OF(owner)->snapshot != NULL)
        cw_matrix_picture_paint(picture_of(CW_MATRIX_VIEW(owner)), canvas);
}

static void click(GtkWidget *owner, CwPoint at)
{
    CwMatrixView *self = CW_MATRIX_VIEW(owner);
    self->is_clicking = TRUE;
    cw_model_select(CW_MODEL_OF(self), cw_matrix_picture_pick(picture_of(self), at));
    self->is_clicking = FALSE;
}

static char *summarise(const CwCase *document)
{
    const int n = document->mesh->n_cells;
    const int bandwidth = cw_mesh_bandwidth(document->mesh);
    if (document->heat->energy->polynomial != NULL)
        return g_strdup_printf(_("%d × %d, %d entries"), n, n,
                               document->heat->energy->addressing->row_start[n]);
    if (document->meshed.old_bandwidth > 0)
        return g_strdup_printf(_("bandwidth %d, was %d"), bandwidth,
                               document->meshed.old_bandwidth);
    return g_strdup_printf(_("%d × %d, bandwidth %d"), n, n, bandwidth);
}

static void point(GtkWidget *owner, const CwPoint *at)
{
    CwMatrixView *self = CW_MATRIX_VIEW(owner);
    g_autofree char *text = at != NULL ? cw_matrix_picture_describe(picture_of(self), *at) : NULL;
    cw_label_show(self->readout, text != NULL ? text : self->summary);
    cw_model_hover(CW_MODEL_OF(self),
                   at != NULL ? cw_matrix_picture_pick(picture_of(self), *at) : CW_NO_PICK);
}

static void drag(GtkWidget *owner, CwPoint by, gboolean is_plain G_GNUC_UNUSED)
{
    CwMatrixPicture *picture = picture_of(CW_MATRIX_VIEW(owner));
    picture->centre.x -= by.x / picture->layout.pitch.x;
    picture->centre.y -= by.y / picture->layout.pitch.y;
}

static CwPoint entry_at(const CwMatrixLayout *layout, CwPoint at)
{
    return (CwPoint){layout->first.x + (at.x - layout->grid.x) / layout->pitch.x,
                     layout->first.y + (at.y - layout->grid.y) / layout->pitch.y};
}

static void update_numbers_switch(CwMatrixView *self)
{
    self->is_updating = TRUE;
    gtk_toggle_button_set_active(
        self->numbers, self->picture.pitch >= cw_matrix_number_pitch(self->picture.layout.em));
    self->is_updating = FALSE;
}

static void zoom(GtkWidget *owner, double factor, CwPoint about)
{
    CwMatrixView *self = CW_MATRIX_VIEW(owner);
    CwMatrixPicture *picture = picture_of(self);
    const CwPoint before = entry_at(&picture->layout, about);
    picture->pitch = MIN(picture->layout.pitch.y * factor, 2.6 * picture->layout.em);
    const CwPoint after = entry_at(&picture_of(self)->layout, about);
    picture->centre =
        (CwPoint){picture->centre.x + before.x - after.x, picture->centre.y + before.y - after.y};
    update_numbers_switch(self);
}

static void centre_on_selection(CwMatrixView *self)
{
    const CwView *view = CW_VIEW_OF(self);
    const CwMesh *mesh = view->scene->mesh;
    const int index = view->selected.index;
    if (view->selected.kind == CW_PICK_CELL)
        self->picture.centre = (CwPoint){index + 0.5, index + 0.5};
    if (view->selected.kind == CW_PICK_FACE)
        self->picture.centre =
            (CwPoint){(index < mesh->n_internal ? mesh->neighbour : mesh->owner)[index] + 0.5,
                      mesh->owner[index] + 0.5};
}

static void on_numbers_switched(CwMatrixView *self)
{
    if (self->is_updating)
        return;
    CwMatrixPicture *picture = picture_of(self);
    picture->pitch = gtk_toggle_button_get_active(self->numbers)
                         ? cw_matrix_number_pitch(picture->layout.em)
                         : 0;
    picture->centre = (CwPoint){0, 0};
    centre_on_selection(self);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void on_term_chosen(CwMatrixView *self)
{
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void redraw(CwPanel *panel, const CwView *view)
{
    gtk_widget_set_sensitive(GTK_WIDGET(CW_MATRIX_VIEW(panel)->term), view->stage == 0);
    gtk_widget_queue_draw(GTK_WIDGET(CW_MATRIX_VIEW(panel)->area));
}

static void follow_selection(CwPanel *panel, const CwView *view)
{
    if (!CW_MATRIX_VIEW(panel)->is_clicking)
        centre_on_selection(CW_MATRIX_VIEW(panel));
    redraw(panel, view);
}

static void list_terms(CwMatrixView *self, const CwHeat *heat)
{
    const CwTermKind shown = picture_of(self)->term;
    CwTermKind terms[CW_N_TERMS + 1] = {CW_ALL_TERMS};
    int n_terms = 1;
    guint selected = 0;
    g_autoptr(GtkStringList) names =
        gtk_string_list_new((const char *const[]){_("Whole equation"), NULL});
    for (CwTermKind term = 0; term < CW_N_TERMS; term++) {
        if (!cw_equation_has_term(heat->energy, term))
            continue;
        selected = term == shown ? (guint)n_terms : selected;
        terms[n_terms++] = term;
        gtk_string_list_take(names, g_strdup_printf(_("%s only"), cw_terms.row((int)term)->name));
    }
    if (n_terms == self->n_terms && memcmp(terms, self->terms, sizeof terms) == 0)
        return;
    memcpy(self->terms, terms, sizeof terms);
    self->n_terms = n_terms;
    gtk_drop_down_set_model(self->term, G_LIST_MODEL(names));
    gtk_drop_down_set_selected(self->term, selected);
}

static void on_news(CwPanel *panel, const CwNews *news)
{
    CwMatrixView *self = CW_MATRIX_VIEW(panel);
    if (news->kind == CW_NEWS_OPENED) {
        picture_of(self)->pitch = 0;
        update_numbers_switch(self);
    }
    list_terms(self, news->snapshot->document->heat);
    g_free(self->summary);
    self->summary = summarise(news->snapshot->document);
    cw_label_show(self->readout, self->summary);
}

static void cw_matrix_view_finalize(GObject *object)
{
    g_free(CW_MATRIX_VIEW(object)->summary);
    G_OBJECT_CLASS(cw_matrix_view_parent_class)->finalize(object);
}

static void cw_matrix_view_class_init(CwMatrixViewClass *klass)
{
    CwPanelClass *panel_class = CW_PANEL_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = cw_matrix_view_finalize;
    panel_class->changed = redraw;
    panel_class->hovered = redraw;
    panel_class->picked = follow_selection;
    panel_class->news = on_news;
    g_type_ensure(CW_TYPE_AREA);
    CW_SET_TEMPLATE(klass, "matrix-view.ui");
    CW_BIND_CHILDREN(klass, CwMatrixView, area, term, readout, numbers);
    CW_BIND_CALLBACKS(klass, on_numbers_switched, on_term_chosen);
}

static void cw_matrix_view_init(CwMatrixView *self)
{
    static const CwAreaHandlers handlers = {paint, click, point, drag, zoom, NULL};
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
}
