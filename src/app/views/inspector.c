#include "app/views/inspector.h"

#include "app/views/walk-view.h"
#include "app/widgets/area.h"
#include "app/widgets/hiding.h"
#include "app/widgets/page-view.h"
#include "draw/inspector/latex.h"

struct _CwInspector {
    CwPanel parent_instance;
    GtkLabel *name, *value;
    GtkScrolledWindow *scroller;
    CwArea *area;
    CwPageView *page_view;
    GtkMenuButton *notations;
    CwNotation notation;
    CwStencilPicture picture;
    CwPickKind kind; /* of what is shown */
    int stage;       /* of the walk, as shown */
    gboolean is_outdated;
};

G_DEFINE_FINAL_TYPE(CwInspector, cw_inspector, CW_TYPE_PANEL)

gboolean cw_inspector_set_up_stencil(CwInspector *self, CwStencilPicture *stencil)
{
    const CwView *view = CW_VIEW_OF(self);
    stencil->scene = view->scene;
    stencil->shading = view->shading.field != NULL ? &view->shading : &view->temperature;
    stencil->selected = view->selected;
    stencil->hovered = view->hovered;
    return view->selected.kind == CW_PICK_CELL || view->selected.kind == CW_PICK_FACE;
}

CwPage *cw_inspector_new_page(CwInspector *self)
{
    const CwView *view = CW_VIEW_OF(self);
    const CwWalk *walk = cw_walk_in(view);
    return walk != NULL
               ? cw_walk_page_new(walk, view->stage, view->degrees)
               : cw_page_new_in(view->snapshot, view->selected, view->degrees, self->notation);
}

static void paint(GtkWidget *owner, CwCanvas *canvas)
{
    CwInspector *self = CW_INSPECTOR(owner);
    if (cw_inspector_set_up_stencil(self, &self->picture))
        cw_stencil_picture_paint(&self->picture, canvas);
}

static void click(GtkWidget *owner, CwPoint at)
{
    const CwPick pick = cw_stencil_picture_pick(&CW_INSPECTOR(owner)->picture, at);
    if (pick.kind != CW_PICK_NOTHING)
        cw_model_select(CW_MODEL_OF(owner), pick);
}

static void point(GtkWidget *owner, const CwPoint *at)
{
    cw_model_hover(CW_MODEL_OF(owner),
                   at != NULL ? cw_stencil_picture_pick(&CW_INSPECTOR(owner)->picture, *at)
                              : CW_NO_PICK);
}

static void redraw(CwPanel *panel, const CwView *view G_GNUC_UNUSED)
{
    gtk_widget_queue_draw(GTK_WIDGET(CW_INSPECTOR(panel)->area));
}

static void show_page(GtkWidget *widget)
{
    CwInspector *self = CW_INSPECTOR(widget);
    self->is_outdated = FALSE;
    const CwView *view = CW_VIEW_OF(self);
    g_autoptr(CwPage) page = cw_inspector_new_page(self);
    const CwLine *title = &g_array_index(page, CwLine, 0);
    cw_label_set_markup(self->name, title->cells[0]);
    cw_label_set_markup(self->value, title->cells[1]);
    gtk_widget_set_visible(GTK_WIDGET(self->area),
                           cw_inspector_set_up_stencil(self, &self->picture));
    cw_page_view_show(self->page_view, page);
    if (self->kind != view->selected.kind || self->stage != view->stage)
        gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    self->kind = view->selected.kind;
    self->stage = view->stage;
    redraw(CW_PANEL(self), view);
}

static void refresh(CwPanel *panel, const CwView *view)
{
    CwInspector *self = CW_INSPECTOR(panel);
    if (!cw_view_is_large(view)) {
        show_page(GTK_WIDGET(self));
    } else if (!self->is_outdated) {
        self->is_outdated = TRUE;
        cw_widget_after_frame(GTK_WIDGET(self), show_page);
    }
}

void cw_inspector_scroll(CwInspector *self, double pages)
{
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(self->scroller);
    gtk_adjustment_set_value(scroll, gtk_adjustment_get_value(scroll) +
                                         pages * gtk_adjustment_get_page_size(scroll));
}

/* @request is "equation", or "sheet" for the whole page, with ".tex" after it for LaTeX. */
static void copy(CwInspector *self, GVariant *request)
{
    const CwView *view = CW_VIEW_OF(self);
    const char *what = g_variant_get_string(request, NULL);
    if (view->snapshot == NULL)
        return;
    g_autoptr(CwPage) whole =
        cw_page_new_in(view->snapshot, view->selected, view->degrees, self->notation);
    g_autoptr(CwPage) page =
        g_str_has_prefix(what, "equation") ? cw_page_formulas(whole) : cw_inspector_new_page(self);
    g_autofree char *text =
        g_str_has_suffix(what, ".tex") ? cw_page_to_latex(page) : cw_page_to_text(page);
    if (page->len > 0)
        cw_widget_copy_text(GTK_WIDGET(self), text);
    cw_widget_say(GTK_WIDGET(self),
                  page->len > 0 ? _("Copied") : _("Select a cell to copy its equation."));
}

static void choose_notation(CwInspector *self, GVariant *name, GSimpleAction *action)
{
    if (!cw_notation_find(g_variant_get_string(name, NULL), &self->notation, NULL))
        return;
    g_simple_action_set_state(action, name);
    cw_panel_refresh(CW_PANEL(self));
}

static void list_notations(GtkMenuButton *button)
{
    g_autoptr(GMenu) menu = g_menu_new();
    for (int i = 0; cw_notations.row(i) != NULL; i++) {
        g_autofree char *action = g_strconcat("win.notation::", cw_notations.row(i)->name, NULL);
        g_menu_append(menu, _(cw_notations.row(i)->title), action);
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    cw_add_stateful_action(window, "notation", g_variant_new_string(cw_notations.row(0)->name),
                           "change-state", G_CALLBACK(choose_notation), panel);
    cw_add_action(window, "copy-text", "s", G_CALLBACK(copy), panel);
}

static void cw_inspector_finalize(GObject *object)
{
    cw_stencil_picture_clear(&CW_INSPECTOR(object)->picture);
    G_OBJECT_CLASS(cw_inspector_parent_class)->finalize(object);
}

static void cw_inspector_class_init(CwInspectorClass *klass)
{
    CwPanelClass *panel_class = CW_PANEL_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = cw_inspector_finalize;
    panel_class->changed = refresh;
    panel_class->picked = refresh;
    panel_class->add_actions = add_actions;
    panel_class->hovered = redraw;

    CW_ENSURE_TYPES(CW_TYPE_AREA, CW_TYPE_PAGE_VIEW, CW_TYPE_WALK_VIEW);
    CW_SET_TEMPLATE(klass, "inspector.ui");
    CW_BIND_CHILDREN(klass, CwInspector, name, value, scroller, area, page_view, notations);
}

static void cw_inspector_init(CwInspector *self)
{
    static const CwAreaHandlers handlers = {.paint = paint, .click = click, .point = point};
    gtk_widget_init_template(GTK_WIDGET(self));
    list_notations(self->notations);
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
}
