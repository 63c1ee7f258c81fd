#include "app/window/workspace.h"

#include "app/model/preferences.h"
#include "app/setup/sidebar.h"
#include "app/views/coefficients-view.h"
#include "app/views/handover-view.h"
#include "app/views/ldu-view.h"
#include "app/views/lesson-view.h"
#include "app/views/matrix-view.h"
#include "app/views/plots-view.h"
#include "app/views/results-view.h"
#include "app/views/solver-view.h"
#include "app/views/study-parts.h"
#include "app/widgets/split.h"
#include "app/widgets/tabs.h"
#include "app/widgets/toasts.h"
#include "app/window/arrangement.h"

/* The panes that can be hidden, by the names of their actions. All but Results are preferences. */
static const char *const pane_keys[CW_N_PANES] = {"show-setup", "show-matrix", "show-inspector",
                                                  "show-results-panel"};

enum { N_DIVIDERS = 2 };
static const char HANDOVER_PAGE[] = "openfoam";

struct _CwWorkspace {
    CwPanel parent_instance;
    GtkPaned *sides, *columns;
    CwSplit *split;
    GtkWidget *sidebar, *tabs_pane, *inspector, *results;
    GtkStack *tabs;
    GtkStack *side; /* the inspector or Results, or "Run in OpenFOAM" in their place */
    CwMeshView *mesh_view;
    CwTimebar *timebar;
    AdwToastOverlay *overlay;
    CwToasts toasts;

    CwArrangement arrangement;
    int window_width;
    GSimpleAction *switches[CW_N_PANES], *page; /* the window's */

    gboolean is_presenting;
    CwArrangement before;             /* presenting */
    int positions_before[N_DIVIDERS]; /* likewise; -1 where the user has set none */
    int n_frames;                     /* since the full screen ended */
};

G_DEFINE_FINAL_TYPE(CwWorkspace, cw_workspace, CW_TYPE_PANEL)

CwViews cw_workspace_get_views(const CwWorkspace *self)
{
    return (CwViews){self->mesh_view, self->tabs, CW_INSPECTOR(self->inspector), self->timebar};
}

gboolean cw_workspace_is_shown(CwWorkspace *self)
{
    return gtk_widget_get_child_visible(GTK_WIDGET(self));
}

/* Presentation mode's type is a quarter larger. */
static int width_in_usual_type(const CwWorkspace *self)
{
    return self->is_presenting ? self->window_width * 4 / 5 : self->window_width;
}

/* Where a hidden divider last stood, GTK would go on taking clicks for the start of a drag. */
static void enable_divider(GtkWidget *paned, gboolean is_enabled)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(paned);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_GESTURE_DRAG(controller))
            gtk_event_controller_set_propagation_phase(
                GTK_EVENT_CONTROLLER(controller), is_enabled ? GTK_PHASE_CAPTURE : GTK_PHASE_NONE);
    }
}

static void arrange(CwWorkspace *self)
{
    GtkWidget *const panes[CW_N_PANES] = {self->sidebar, self->tabs_pane, self->inspector,
                                          self->results};
    const int width = width_in_usual_type(self);
    gtk_widget_set_size_request(self->inspector, cw_arrangement_inspector_width(width), -1);
    for (CwPane pane = 0; pane < CW_N_PANES; pane++) {
        const gboolean is_shown = cw_arrangement_shows(&self->arrangement, pane, width);
        if (!is_shown && (gtk_widget_get_state_flags(panes[pane]) & GTK_STATE_FLAG_FOCUS_WITHIN))
            cw_mesh_view_focus(self->mesh_view);
        gtk_widget_set_visible(panes[pane], is_shown);
        g_simple_action_set_state(self->switches[pane], g_variant_new_boolean(is_shown));
    }
    const gboolean shows_results = gtk_widget_get_visible(self->results);
    const gboolean shows_side = shows_results || gtk_widget_get_visible(self->inspector);
    GtkWidget *handover = gtk_stack_get_child_by_name(self->side, HANDOVER_PAGE);
    gtk_widget_set_visible(GTK_WIDGET(self->side), shows_side);
    enable_divider(GTK_WIDGET(self->sides), gtk_widget_get_visible(self->sidebar));
    enable_divider(GTK_WIDGET(self->columns), shows_side);
    enable_divider(gtk_widget_get_parent(self->tabs_pane), gtk_widget_get_visible(self->tabs_pane));
    if (handover != NULL)
        gtk_widget_set_size_request(handover, cw_arrangement_inspector_width(width), -1);
    if (shows_side)
        gtk_stack_set_visible_child(self->side, shows_results      ? self->results
                                                : handover != NULL ? handover
                                                                   : self->inspector);
}

static void switch_pane(CwWorkspace *self, CwPane pane, gboolean is_shown)
{
    cw_arrangement_switch(&self->arrangement, pane, is_shown, width_in_usual_type(self));
    arrange(self);
}

static void on_pane_switched(CwWorkspace *self, GVariant *state, GSimpleAction *action)
{
    for (CwPane pane = 0; pane < CW_N_PANES; pane++)
        if (action == self->switches[pane])
            switch_pane(self, pane, g_variant_get_boolean(state));
}

static void turn_to_page(CwWorkspace *self, const char *name)
{
    gtk_stack_set_visible_child_name(self->tabs, name);
    g_simple_action_set_state(self->page, g_variant_new_string(name));
}

static void on_page_chosen(CwWorkspace *self, GVariant *name)
{
    if (gtk_stack_get_child_by_name(self->tabs, g_variant_get_string(name, NULL)) == NULL)
        return;
    turn_to_page(self, g_variant_get_string(name, NULL));
    switch_pane(self, CW_PANE_TABS, TRUE);
}

static void on_window_laid_out(CwWorkspace *self, int width)
{
    if (width == self->window_width)
        return;
    self->window_width = width;
    arrange(self);
}

static void watch_window_width(CwWorkspace *self, GtkNative *window)
{
    g_signal_connect_object(gtk_native_get_surface(window), "layout",
                            G_CALLBACK(on_window_laid_out), self, G_CONNECT_SWAPPED);
}

static void follow_mesh(CwPanel *panel, const CwView *view)
{
    /* A rod has a graph of T above it, which needs height too. */
    const double aspect = view->scene->width / view->scene->height;
    cw_split_set_aspect(CW_WORKSPACE(panel)->split,
                        view->scene->mesh->n_dimensions == 1 ? MIN(aspect, 4) : aspect);
}

/* Setup is the one place where a patch is edited. */
static void follow_selection(CwPanel *panel, const CwView *view)
{
    CwWorkspace *self = CW_WORKSPACE(panel);
    self->arrangement.is_inspecting = view->selected.kind != CW_PICK_NOTHING;
    if (view->selected.kind == CW_PICK_PATCH)
        switch_pane(self, CW_PANE_SETUP, TRUE);
    else
        arrange(self);
}

static void show_pictures(GtkWidget *split)
{
    gtk_widget_set_opacity(split, 1);
}

void cw_workspace_begin_case(CwWorkspace *self)
{
    /* Laying out the panels is enough for one frame, so large pictures wait for the next. */
    if (cw_view_is_large(CW_VIEW_OF(self))) {
        gtk_widget_set_opacity(GTK_WIDGET(self->split), 0);
        cw_widget_after_frame(GTK_WIDGET(self->split), show_pictures);
    }
    self->arrangement.is_inspecting = CW_VIEW_OF(self)->selected.kind != CW_PICK_NOTHING;
    if (CW_VIEW_OF(self)->staging->slide >= 0) {
        self->arrangement.is_setting_up = FALSE;
        self->arrangement.is_wanted[CW_PANE_RESULTS] = FALSE;
    }
    arrange(self);
}

gboolean cw_workspace_focus_is_in(CwWorkspace *self, GType type)
{
    GtkWidget *focus = gtk_root_get_focus(CW_WINDOW_OF(self));
    return focus != NULL && gtk_widget_get_ancestor(focus, type) != NULL;
}

void cw_workspace_finish_typing(CwWorkspace *self)
{
    if (cw_workspace_focus_is_in(self, GTK_TYPE_TEXT) ||
        cw_workspace_focus_is_in(self, GTK_TYPE_TEXT_VIEW))
        cw_mesh_view_focus(self->mesh_view);
}

static GtkPaned *divider(const CwWorkspace *self, int index)
{
    return index == 0 ? self->sides : self->columns;
}

/* -1 where the user has set none. */
static int get_position(const CwWorkspace *self, int index)
{
    gboolean is_set = FALSE;
    g_object_get(divider(self, index), "position-set", &is_set, NULL);
    return is_set ? gtk_paned_get_position(divider(self, index)) : -1;
}

void cw_workspace_remember(CwWorkspace *self)
{
    g_settings_set(cw_preferences(), "dividers", "(ii)", get_position(self, 0),
                   get_position(self, 1));
    g_settings_set_boolean(cw_preferences(), "is-setting-up", self->arrangement.is_setting_up);
    for (CwPane pane = 0; pane < CW_PANE_RESULTS; pane++)
        g_settings_set_boolean(cw_preferences(), pane_keys[pane],
                               self->arrangement.is_wanted[pane]);
}

void cw_workspace_restore(CwWorkspace *self, gboolean has_same_size, int window_width)
{
    int positions[N_DIVIDERS] = {-1, -1};
    if (has_same_size)
        g_settings_get(cw_preferences(), "dividers", "(ii)", &positions[0], &positions[1]);
    for (int i = 0; i < N_DIVIDERS; i++)
        gtk_paned_set_position(divider(self, i), positions[i]);
    for (CwPane pane = 0; pane < CW_PANE_RESULTS; pane++)
        self->arrangement.is_wanted[pane] =
            g_settings_get_boolean(cw_preferences(), pane_keys[pane]);
    self->arrangement.is_setting_up = g_settings_get_boolean(cw_preferences(), "is-setting-up");
    self->window_width = window_width;
    cw_arrangement_begin(&self->arrangement, window_width);
    arrange(self);
}

/* Dividers move as the window shrinks, which takes it some frames, so they are held for a while. */
static gboolean hold_dividers(GtkWidget *window, GdkFrameClock *clock G_GNUC_UNUSED, gpointer data)
{
    enum { SETTLING_FRAMES = 30 };
    CwWorkspace *self = data;
    if (self->is_presenting)
        return G_SOURCE_REMOVE;
    for (int i = 0; i < N_DIVIDERS; i++)
        gtk_paned_set_position(divider(self, i), self->positions_before[i]);
    self->n_frames += !gtk_window_is_fullscreen(GTK_WINDOW(window));
    return self->n_frames < SETTLING_FRAMES;
}

static void put_panes_back(GtkWidget *widget)
{
    CwWorkspace *self = CW_WORKSPACE(widget);
    if (self->is_presenting)
        return;
    self->arrangement = self->before;
    arrange(self);
}

void cw_workspace_set_presenting(CwWorkspace *self, gboolean is_presenting)
{
    if (is_presenting)
        self->before = self->arrangement;
    self->is_presenting = is_presenting;
    /* Until the larger type has gone, the set-up would stretch the window beyond the screen. */
    switch_pane(self, CW_PANE_SETUP, FALSE);
    if (is_presenting) {
        for (int i = 0; i < N_DIVIDERS; i++) {
            self->positions_before[i] = get_position(self, i);
            gtk_paned_set_position(divider(self, i), -1);
        }
        return;
    }
    cw_widget_after_frame(GTK_WIDGET(self), put_panes_back);
    self->n_frames = 0;
    gtk_widget_add_tick_callback(GTK_WIDGET(CW_WINDOW_OF(self)), hold_dividers, self, NULL);
}

static void close_handover(CwWorkspace *self)
{
    GtkWidget *view = gtk_stack_get_child_by_name(self->side, HANDOVER_PAGE);
    if (view == NULL)
        return;
    cw_mesh_view_focus(self->mesh_view);
    gtk_stack_remove(self->side, view);
    arrange(self);
}

/* "Run in OpenFOAM" takes the inspector's place, so that the mesh can show its colours. */
static void open_handover(CwWorkspace *self)
{
    cw_workspace_finish_typing(self);
    if (CW_VIEW_OF(self)->snapshot == NULL) {
        cw_toasts_show(&self->toasts, self->overlay, _("Open a case first"));
        return;
    }
    GtkWidget *view = gtk_stack_get_child_by_name(self->side, HANDOVER_PAGE);
    if (view == NULL) {
        view = g_object_new(CW_TYPE_HANDOVER_VIEW, NULL);
        gtk_stack_add_named(self->side, view, HANDOVER_PAGE);
        cw_panels_set_model(view, CW_MODEL_OF(self));
        cw_model_touch(CW_MODEL_OF(self));
    }
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-case", NULL);
    switch_pane(self, CW_PANE_INSPECTOR, TRUE);
    cw_handover_view_focus(CW_HANDOVER_VIEW(view));
}

static void say(CwWorkspace *self, GVariant *text)
{
    cw_toasts_show(&self->toasts, self->overlay, g_variant_get_string(text, NULL));
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    CwWorkspace *self = CW_WORKSPACE(panel);
    for (CwPane pane = 0; pane < CW_N_PANES; pane++)
        self->switches[pane] =
            cw_add_stateful_action(window, pane_keys[pane], g_variant_new_boolean(TRUE),
                                   "change-state", G_CALLBACK(on_pane_switched), self);
    self->page = cw_add_stateful_action(window, "page", g_variant_new_string("matrix"),
                                        "change-state", G_CALLBACK(on_page_chosen), self);
    g_signal_connect_object(window, "realize", G_CALLBACK(watch_window_width), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    cw_add_action(window, "say", "s", G_CALLBACK(say), self);
    cw_add_action(window, "run-in-openfoam", NULL, G_CALLBACK(open_handover), self);
    cw_add_action(window, "close-openfoam", NULL, G_CALLBACK(close_handover), self);
}

static void cw_workspace_dispose(GObject *object)
{
    cw_toasts_clear(&CW_WORKSPACE(object)->toasts);
    G_OBJECT_CLASS(cw_workspace_parent_class)->dispose(object);
}

static void cw_workspace_class_init(CwWorkspaceClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = cw_workspace_dispose;
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    CW_PANEL_CLASS(klass)->changed = follow_mesh;
    CW_PANEL_CLASS(klass)->picked = follow_selection;
    CW_ENSURE_TYPES(CW_TYPE_SIDEBAR, CW_TYPE_MESH_VIEW, CW_TYPE_MATRIX_VIEW, CW_TYPE_LDU_VIEW,
                    CW_TYPE_SOLVER_VIEW, CW_TYPE_PLOTS_VIEW, CW_TYPE_STUDY_VIEW, CW_TYPE_TABS,
                    CW_TYPE_INSPECTOR, CW_TYPE_TIMEBAR, CW_TYPE_SPLIT, CW_TYPE_COEFFICIENTS_VIEW,
                    CW_TYPE_RESULTS_VIEW, CW_TYPE_LESSON_VIEW);
    CW_SET_TEMPLATE(klass, "workspace.ui");
    CW_BIND_CHILDREN(klass, CwWorkspace, sides, columns, split, sidebar, tabs_pane, tabs, inspector,
                     results, side, mesh_view, timebar, overlay);
}

static void cw_workspace_init(CwWorkspace *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
