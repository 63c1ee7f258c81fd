#include "app/views/solid-bar.h"

/* In the order of the list. */
static const char *const planes[] = {"none", "x", "y", "z", "view"};
enum { NO_PLANE = 0, VIEW_PLANE = 4 };

struct _CwSolidBar {
    CwPanel parent_instance;
    GtkDropDown *plane;
    GtkAdjustment *position;
    GtkWidget *slider, *flip;
    GtkToggleButton *isolate;
    const CwCamera *camera;
    CwVec normal;                    /* of the cut, towards the side that is taken away */
    GSimpleAction *normal_action;    /* the window's, with that as its state */
    CwScene *whole, *cut, *isolated; /* the last two may be NULL */
    gboolean is_cutting, is_cut_stale;
};

G_DEFINE_FINAL_TYPE(CwSolidBar, cw_solid_bar, CW_TYPE_PANEL)

void cw_solid_bar_set_camera(CwSolidBar *self, const CwCamera *camera)
{
    self->camera = camera;
}

const CwScene *cw_solid_bar_get_scene(CwSolidBar *self)
{
    const CwScene *whole = CW_VIEW_OF(self)->scene;
    const CwScene *part = self->isolated != NULL ? self->isolated : self->cut;
    return self->whole == whole && part != NULL ? part : whole;
}

static gboolean is_solid(const CwSolidBar *self)
{
    return self->whole != NULL && !self->whole->is_flat;
}

gboolean cw_solid_bar_awaits_cell(const CwSolidBar *self)
{
    return is_solid(self) && gtk_toggle_button_get_active(self->isolate) && self->isolated == NULL;
}

static gboolean has_plane(const CwSolidBar *self)
{
    return is_solid(self) && gtk_drop_down_get_selected(self->plane) != NO_PLANE;
}

typedef struct {
    CwScene *whole;
    CwCut cut;
} Job;

static void free_job(gpointer job)
{
    cw_scene_unref(((Job *)job)->whole);
    g_free(job);
}

static void cut_in_thread(GTask *task, gpointer self G_GNUC_UNUSED, gpointer data,
                          GCancellable *cancellable G_GNUC_UNUSED)
{
    const Job *job = data;
    g_task_return_pointer(task, cw_scene_new_cut(job->whole, job->cut),
                          (GDestroyNotify)cw_scene_unref);
}

static void update_cut(CwSolidBar *self);

static void on_cut_made(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data)
{
    g_autoptr(CwSolidBar) self = g_weak_ref_get(data);
    g_autoptr(CwScene) cut = g_task_propagate_pointer(G_TASK(result), NULL);
    g_weak_ref_clear(data);
    g_free(data);
    if (self == NULL || CW_WINDOW_OF(self) == NULL)
        return;
    self->is_cutting = FALSE;
    if (has_plane(self) &&
        ((const Job *)g_task_get_task_data(G_TASK(result)))->whole == self->whole) {
        g_clear_pointer(&self->cut, cw_scene_unref);
        self->cut = g_steal_pointer(&cut);
        g_signal_emit_by_name(self, "changed");
    }
    if (self->is_cut_stale)
        update_cut(self);
}

/* One cut is made at a time, and of those asked for meanwhile only the last. */
static void update_cut(CwSolidBar *self)
{
    gtk_widget_set_sensitive(self->slider, has_plane(self));
    gtk_widget_set_sensitive(self->flip, has_plane(self));
    self->is_cut_stale = self->is_cutting;
    if (!has_plane(self)) {
        g_clear_pointer(&self->cut, cw_scene_unref);
        g_signal_emit_by_name(self, "changed");
    } else if (!self->is_cutting) {
        /* The slider runs along the axis, whichever side is taken away. */
        const gboolean is_backward = self->normal.x + self->normal.y + self->normal.z < 0;
        const double position = gtk_adjustment_get_value(self->position);
        Job *job = g_new(Job, 1);
        *job =
            (Job){cw_scene_ref(self->whole), {self->normal, is_backward ? 1 - position : position}};
        GWeakRef *bar = g_new(GWeakRef, 1);
        g_weak_ref_init(bar, self);
        g_autoptr(GTask) task = g_task_new(NULL, NULL, on_cut_made, bar);
        g_task_set_task_data(task, job, free_job);
        g_task_run_in_thread(task, cut_in_thread);
        self->is_cutting = TRUE;
    }
}

static void set_normal(CwSolidBar *self, CwVec normal)
{
    self->normal = normal;
    g_simple_action_set_state(self->normal_action,
                              g_variant_new("(ddd)", normal.x, normal.y, normal.z));
    update_cut(self);
}

static void on_plane_chosen(CwSolidBar *self)
{
    const guint plane = gtk_drop_down_get_selected(self->plane);
    if (self->camera == NULL)
        return;
    const CwVec toward = self->camera->axes.toward;
    const CwVec axis = plane == VIEW_PLANE ? toward : cw_vec_axis((int)plane - 1);
    set_normal(self, cw_vec_scale(axis, cw_vec_dot(axis, toward) < 0 ? -1 : 1));
}

/* A selected face keeps the cell that it was picked on in the middle. */
static int find_middle_cell(const CwSolidBar *self, CwPick pick)
{
    if (!is_solid(self) || !gtk_toggle_button_get_active(self->isolate))
        return -1;
    if (pick.kind != CW_PICK_FACE)
        return pick.kind == CW_PICK_CELL ? pick.index : -1;
    const CwMesh *mesh = self->whole->mesh;
    const gboolean is_on_neighbour = self->isolated != NULL && pick.index < mesh->n_internal &&
                                     mesh->neighbour[pick.index] == self->isolated->isolated;
    return is_on_neighbour ? mesh->neighbour[pick.index] : mesh->owner[pick.index];
}

void cw_solid_bar_stop_isolating(CwSolidBar *self)
{
    gtk_toggle_button_set_active(self->isolate, FALSE);
}

static void update_isolated(CwSolidBar *self)
{
    const int cell = find_middle_cell(self, CW_VIEW_OF(self)->selected);
    if (self->isolated == NULL || self->isolated->isolated != cell) {
        g_clear_pointer(&self->isolated, cw_scene_unref);
        self->isolated = cell >= 0 ? cw_scene_new_isolated(self->whole, cell) : NULL;
    }
    g_signal_emit_by_name(self, "changed");
}

static void on_changed(CwPanel *panel, const CwView *view)
{
    CwSolidBar *self = CW_SOLID_BAR(panel);
    if (self->whole == view->scene)
        return;
    g_clear_pointer(&self->whole, cw_scene_unref);
    g_clear_pointer(&self->cut, cw_scene_unref);
    g_clear_pointer(&self->isolated, cw_scene_unref);
    self->whole = cw_scene_ref(view->scene);
    gtk_widget_set_visible(GTK_WIDGET(self), is_solid(self));
    on_plane_chosen(self);
    update_isolated(self);
}

/* Another case is first seen whole. */
static void on_news(CwPanel *panel, const CwNews *news)
{
    if (news->kind != CW_NEWS_OPENED)
        return;
    CwSolidBar *self = CW_SOLID_BAR(panel);
    gtk_drop_down_set_selected(self->plane, NO_PLANE);
    gtk_adjustment_set_value(self->position, 0.5);
    gtk_toggle_button_set_active(self->isolate, FALSE);
}

static void on_picked(CwPanel *panel, const CwView *view G_GNUC_UNUSED)
{
    update_isolated(CW_SOLID_BAR(panel));
}

/* Choosing the same plane again turns the cut to the viewer. */
static void choose_plane(CwSolidBar *self, GVariant *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(planes); i++) {
        if (!g_str_equal(planes[i], g_variant_get_string(name, NULL)))
            continue;
        if (gtk_drop_down_get_selected(self->plane) == i)
            on_plane_chosen(self);
        gtk_drop_down_set_selected(self->plane, i);
    }
}

static void place_cut(CwSolidBar *self, GVariant *position)
{
    if (isfinite(g_variant_get_double(position)))
        gtk_adjustment_set_value(self->position, g_variant_get_double(position));
}

static void move_cut(CwSolidBar *self, GVariant *by)
{
    if (isfinite(g_variant_get_double(by)))
        gtk_adjustment_set_value(self->position, gtk_adjustment_get_value(self->position) +
                                                     g_variant_get_double(by));
}

static void flip_cut(CwSolidBar *self)
{
    set_normal(self, cw_vec_scale(self->normal, -1));
}

/* A cut along an axis can only be flipped. */
static void turn_cut(CwSolidBar *self, GVariant *state)
{
    CwVec normal = {0};
    g_variant_get(state, "(ddd)", &normal.x, &normal.y, &normal.z);
    const double length = cw_vec_length(normal);
    if (gtk_drop_down_get_selected(self->plane) == VIEW_PLANE && isnormal(length))
        set_normal(self, cw_vec_scale(normal, 1 / length));
    else if (cw_vec_dot(normal, self->normal) < 0)
        flip_cut(self);
}

static void toggle_isolation(CwSolidBar *self)
{
    gtk_toggle_button_set_active(self->isolate, !gtk_toggle_button_get_active(self->isolate));
}

static void add_actions(CwPanel *panel, GActionMap *window)
{
    cw_add_action(window, "cut", "s", G_CALLBACK(choose_plane), panel);
    cw_add_action(window, "place-cut", "d", G_CALLBACK(place_cut), panel);
    cw_add_action(window, "move-cut", "d", G_CALLBACK(move_cut), panel);
    cw_add_property_action(window, "cut-plane", CW_SOLID_BAR(panel)->plane, "selected");
    cw_add_property_action(window, "cut-position", CW_SOLID_BAR(panel)->position, "value");
    CW_SOLID_BAR(panel)->normal_action =
        cw_add_stateful_action(window, "cut-normal", g_variant_new("(ddd)", 0.0, 0.0, 0.0),
                               "change-state", G_CALLBACK(turn_cut), panel);
    cw_add_action(window, "flip-cut", NULL, G_CALLBACK(flip_cut), panel);
    cw_add_action(window, "isolate", NULL, G_CALLBACK(toggle_isolation), panel);
}

static void cw_solid_bar_finalize(GObject *object)
{
    CwSolidBar *self = CW_SOLID_BAR(object);
    g_clear_pointer(&self->whole, cw_scene_unref);
    g_clear_pointer(&self->cut, cw_scene_unref);
    g_clear_pointer(&self->isolated, cw_scene_unref);
    G_OBJECT_CLASS(cw_solid_bar_parent_class)->finalize(object);
}

static void cw_solid_bar_class_init(CwSolidBarClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_solid_bar_finalize;
    CW_PANEL_CLASS(klass)->changed = on_changed;
    CW_PANEL_CLASS(klass)->picked = on_picked;
    CW_PANEL_CLASS(klass)->news = on_news;
    CW_PANEL_CLASS(klass)->add_actions = add_actions;
    g_signal_new("changed", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    CW_SET_TEMPLATE(klass, "solid-bar.ui");
    CW_BIND_CHILDREN(klass, CwSolidBar, plane, slider, flip, isolate);
    CW_BIND_CALLBACKS(klass, update_isolated);
}

static void cw_solid_bar_init(CwSolidBar *self)
{
    const char *const titles[] = {_("No cut"), _("Cut x"),    _("Cut y"),
                                  _("Cut z"),  _("Cut view"), NULL};
    g_autoptr(GtkStringList) list = gtk_string_list_new(titles);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drop_down_set_model(self->plane, G_LIST_MODEL(list));
    self->position = gtk_range_get_adjustment(GTK_RANGE(self->slider));
    gtk_adjustment_configure(self->position, 0.5, 0, 1, 0.01, 0.1, 0);
    g_signal_connect_object(self->position, "value-changed", G_CALLBACK(update_cut), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->plane, "notify::selected", G_CALLBACK(on_plane_chosen), self,
                            G_CONNECT_SWAPPED);
}
