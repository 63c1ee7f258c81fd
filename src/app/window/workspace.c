#include "app/window/workspace.h"

#include "app/model/preferences.h"
#include "app/setup/sidebar.h"
#include "app/views/handover-view.h"
#include "app/views/ldu-view.h"
#include "app/views/matrix-view.h"
#include "app/views/plots-view.h"
#include "app/views/solver-view.h"
#include "app/views/study-parts.h"
#include "app/widgets/tabs.h"
#include "app/widgets/toasts.h"
#include "case/examples.h"

/* The panes that can be hidden, by the names of their actions and preferences. */
enum { SETUP, TABS, INSPECTOR, N_PANES };
static const char *const pane_keys[N_PANES] = {"show-setup", "show-matrix", "show-inspector"};

enum { N_DIVIDERS = 3 };
static const char HANDOVER_PAGE[] = "openfoam";

typedef struct {
    gboolean is_shown[N_PANES];
    int positions[N_DIVIDERS]; /* -1 where the user has set none */
} Arrangement;

struct _CwWorkspace {
    CwPanel parent_instance;
    GtkPaned *sides, *columns, *rows;
    GtkWidget *sidebar, *tabs, *inspector;
    GtkStack *side; /* the inspector, or "Run in OpenFOAM" in its place */
    CwMeshView *mesh_view;
    CwTimebar *timebar;
    AdwToastOverlay *overlay;
    CwToasts toasts;

    gboolean is_presenting;
    Arrangement before;      /* presenting */
    gboolean owes_inspector; /* it was hidden to make way for the set-up */
    int n_frames;            /* since the full screen ended */
};

G_DEFINE_FINAL_TYPE(CwWorkspace, cw_workspace, CW_TYPE_PANEL)

CwViews cw_workspace_get_views(const CwWorkspace *self)
{
    return (CwViews){self->mesh_view, GTK_STACK(self->tabs), CW_INSPECTOR(self->inspector),
                     self->timebar};
}

gboolean cw_workspace_is_shown(CwWorkspace *self)
{
    return gtk_widget_get_child_visible(GTK_WIDGET(self));
}

static void show_pictures(GtkWidget *rows)
{
    gtk_widget_set_opacity(rows, 1);
}

void cw_workspace_begin_case(CwWorkspace *self)
{
    /* Laying out the panels is enough for one frame, so large pictures wait for the next. */
    if (cw_view_is_large(CW_VIEW_OF(self))) {
        gtk_widget_set_opacity(GTK_WIDGET(self->rows), 0);
        cw_widget_after_frame(GTK_WIDGET(self->rows), show_pictures);
    }
    const CwExample *example = cw_example_of(CW_VIEW_OF(self)->snapshot->document);
    if (example != NULL)
        gtk_stack_set_visible_child_name(GTK_STACK(self->tabs), example->page);
}

gboolean cw_workspace_focus_is_in(CwWorkspace *self, GType type)
{
    GtkWidget *focus = gtk_root_get_focus(CW_WINDOW_OF(self));
    return focus != NULL && gtk_widget_get_ancestor(focus, type) != NULL;
}

void cw_workspace_finish_typing(CwWorkspace *self)
{
    if (cw_workspace_focus_is_in(self, GTK_TYPE_TEXT))
        cw_mesh_view_focus(self->mesh_view);
}

static GtkWidget *pane(const CwWorkspace *self, int index)
{
    GtkWidget *const panes[N_PANES] = {self->sidebar, self->tabs, self->inspector};
    return panes[index];
}

static GtkPaned *divider(const CwWorkspace *self, int index)
{
    GtkPaned *const dividers[N_DIVIDERS] = {self->sides, self->columns, self->rows};
    return dividers[index];
}

static Arrangement get_arrangement(const CwWorkspace *self)
{
    Arrangement now = {0};
    for (int i = 0; i < N_PANES; i++)
        now.is_shown[i] = gtk_widget_get_visible(pane(self, i));
    for (int i = 0; i < N_DIVIDERS; i++) {
        gboolean is_set = FALSE;
        g_object_get(divider(self, i), "position-set", &is_set, NULL);
        now.positions[i] = is_set ? gtk_paned_get_position(divider(self, i)) : -1;
    }
    return now;
}

void cw_workspace_remember(CwWorkspace *self)
{
    const Arrangement now = get_arrangement(self);
    g_settings_set(cw_preferences(), "pane-sizes", "(iii)", MAX(now.positions[0], 0),
                   MAX(now.positions[1], 0), MAX(now.positions[2], 0));
    for (int i = 0; i < N_PANES; i++)
        g_settings_set_boolean(cw_preferences(), pane_keys[i], now.is_shown[i]);
}

void cw_workspace_restore(CwWorkspace *self, gboolean has_same_size, int window_height)
{
    int positions[N_DIVIDERS] = {0};
    if (has_same_size)
        g_settings_get(cw_preferences(), "pane-sizes", "(iii)", &positions[0], &positions[1],
                       &positions[2]);
    gtk_paned_set_position(self->rows, (window_height - 100) * 52 / 100);
    for (int i = 0; i < N_DIVIDERS; i++)
        if (positions[i] > 0)
            gtk_paned_set_position(divider(self, i), positions[i]);
    for (int i = 0; i < N_PANES; i++)
        gtk_widget_set_visible(pane(self, i),
                               g_settings_get_boolean(cw_preferences(), pane_keys[i]));
}

/* Dividers move as the window shrinks, which takes it some frames, so they are held for a while. */
static gboolean hold_dividers(GtkWidget *window, GdkFrameClock *clock G_GNUC_UNUSED, gpointer data)
{
    enum { SETTLING_FRAMES = 30 };
    CwWorkspace *self = data;
    if (self->is_presenting)
        return G_SOURCE_REMOVE;
    for (int i = 0; i < N_DIVIDERS; i++)
        gtk_paned_set_position(divider(self, i), self->before.positions[i]);
    self->n_frames += !gtk_window_is_fullscreen(GTK_WINDOW(window));
    return self->n_frames < SETTLING_FRAMES;
}

static void show_sidebar(GtkWidget *widget)
{
    if (!CW_WORKSPACE(widget)->is_presenting)
        gtk_widget_set_visible(CW_WORKSPACE(widget)->sidebar, TRUE);
}

void cw_workspace_set_presenting(CwWorkspace *self, gboolean is_presenting)
{
    if (is_presenting)
        self->before = get_arrangement(self);
    self->is_presenting = is_presenting;
    self->owes_inspector = FALSE;
    /* Until the larger type has gone, the set-up would stretch the window beyond the screen. */
    gtk_widget_set_visible(self->sidebar, FALSE);
    if (is_presenting) {
        gtk_paned_set_position(self->sides, -1);
        gtk_paned_set_position(self->columns, -1);
        return;
    }
    if (self->before.is_shown[SETUP])
        cw_widget_after_frame(GTK_WIDGET(self), show_sidebar);
    gtk_widget_set_visible(self->tabs, self->before.is_shown[TABS]);
    gtk_widget_set_visible(self->inspector, self->before.is_shown[INSPECTOR]);
    self->n_frames = 0;
    gtk_widget_add_tick_callback(GTK_WIDGET(CW_WINDOW_OF(self)), hold_dividers, self, NULL);
}

/* In the larger type, a projector has room for only one of the two side panels. */
static void on_side_panel_switched(CwWorkspace *self, GParamSpec *property G_GNUC_UNUSED,
                                   GtkWidget *panel)
{
    enum { ROOM_FOR_BOTH = 1600 };
    if (!self->is_presenting ||
        gtk_widget_get_width(GTK_WIDGET(CW_WINDOW_OF(self))) >= ROOM_FOR_BOTH)
        return;
    if (gtk_widget_get_visible(self->sidebar) && gtk_widget_get_visible(self->inspector)) {
        self->owes_inspector = panel == self->sidebar;
        gtk_widget_set_visible(panel == self->sidebar ? self->inspector : self->sidebar, FALSE);
    } else if (panel == self->sidebar && self->owes_inspector) {
        self->owes_inspector = FALSE;
        gtk_widget_set_visible(self->inspector, TRUE);
    }
}

static void close_handover(CwWorkspace *self)
{
    GtkWidget *view = gtk_stack_get_child_by_name(self->side, HANDOVER_PAGE);
    if (view == NULL)
        return;
    cw_mesh_view_focus(self->mesh_view);
    gtk_stack_set_visible_child(self->side, self->inspector);
    gtk_stack_remove(self->side, view);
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
    gtk_widget_set_visible(self->inspector, TRUE);
    gtk_stack_set_visible_child(self->side, view);
    cw_handover_view_focus(CW_HANDOVER_VIEW(view));
}

static void say(CwWorkspace *self, GVariant *text)
{
    cw_toasts_show(&self->toasts, self->overlay, g_variant_get_string(text, NULL));
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    CwWorkspace *self = CW_WORKSPACE(panel);
    for (int i = 0; i < N_PANES; i++)
        cw_add_property_action(window, pane_keys[i], pane(self, i), "visible");
    cw_add_property_action(window, "page", self->tabs, "visible-child-name");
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
    CW_ENSURE_TYPES(CW_TYPE_SIDEBAR, CW_TYPE_MESH_VIEW, CW_TYPE_MATRIX_VIEW, CW_TYPE_LDU_VIEW,
                    CW_TYPE_SOLVER_VIEW, CW_TYPE_PLOTS_VIEW, CW_TYPE_STUDY_VIEW, CW_TYPE_TABS,
                    CW_TYPE_INSPECTOR, CW_TYPE_TIMEBAR);
    CW_SET_TEMPLATE(klass, "workspace.ui");
    CW_BIND_CHILDREN(klass, CwWorkspace, sides, columns, rows, sidebar, tabs, inspector, side,
                     mesh_view, timebar, overlay);
    CW_BIND_CALLBACKS(klass, on_side_panel_switched);
}

static void cw_workspace_init(CwWorkspace *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
