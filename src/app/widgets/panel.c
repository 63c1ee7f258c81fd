#include "app/widgets/panel.h"

#include "app/widgets/hiding.h"

typedef struct {
    CwModel *model;
} CwPanelPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(CwPanel, cw_panel, GTK_TYPE_BOX)

CwModel *cw_panel_get_model(CwPanel *self)
{
    const CwPanelPrivate *private = cw_panel_get_instance_private(self);
    return private->model;
}

static void pass_on(CwPanel *self, void (*handler)(CwPanel *, const CwView *))
{
    const CwView *view = CW_VIEW_OF(self);
    if (handler != NULL && view->snapshot != NULL)
        handler(self, view);
}

void cw_panel_refresh(CwPanel *self)
{
    pass_on(self, CW_PANEL_GET_CLASS(self)->changed);
}

static void on_picked(CwPanel *self)
{
    pass_on(self, CW_PANEL_GET_CLASS(self)->picked);
}

static void on_hovered(CwPanel *self)
{
    pass_on(self, CW_PANEL_GET_CLASS(self)->hovered);
}

static void on_news(CwPanel *self, const CwNews *news)
{
    if (CW_PANEL_GET_CLASS(self)->news != NULL && news->snapshot != NULL)
        CW_PANEL_GET_CLASS(self)->news(self, news);
}

static void set_model(CwPanel *self, CwModel *model)
{
    CwPanelPrivate *private = cw_panel_get_instance_private(self);
    private->model = g_object_ref(model);
    cw_model_watch(model, "changed", cw_panel_refresh, self);
    cw_model_watch(model, "picked", on_picked, self);
    cw_model_watch(model, "hovered", on_hovered, self);
    cw_model_watch(model, "news", on_news, self);
}

gboolean cw_view_is_large(const CwView *view)
{
    return view->scene->mesh->n_cells >= 100000;
}

typedef struct {
    void (*later)(GtkWidget *widget);
    gboolean has_waited;
} DelayedCall;

/* A tick comes before its frame is drawn. */
static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED, gpointer data)
{
    DelayedCall *call = data;
    if (!call->has_waited) {
        call->has_waited = TRUE;
        return G_SOURCE_CONTINUE;
    }
    call->later(widget);
    return G_SOURCE_REMOVE;
}

void cw_widget_after_frame(GtkWidget *widget, void (*later)(GtkWidget *widget))
{
    DelayedCall *call = g_new(DelayedCall, 1);
    *call = (DelayedCall){later, FALSE};
    gtk_widget_add_tick_callback(widget, on_tick, call, g_free);
}

void cw_panels_set_model(GtkWidget *root, CwModel *model)
{
    if (CW_IS_PANEL(root))
        set_model(CW_PANEL(root), model);
    for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        cw_panels_set_model(child, model);
}

void cw_panels_add_actions(GtkWidget *root, GActionMap *window)
{
    if (CW_IS_PANEL(root) && CW_PANEL_GET_CLASS(root)->add_actions != NULL)
        CW_PANEL_GET_CLASS(root)->add_actions(CW_PANEL(root), window);
    for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        cw_panels_add_actions(child, window);
}

static GSimpleAction *add(GActionMap *map, GSimpleAction *action, const char *signal,
                          GCallback callback, gpointer owner)
{
    g_signal_connect_object(action, signal, callback, owner, G_CONNECT_SWAPPED);
    g_action_map_add_action(map, G_ACTION(action));
    g_object_unref(action);
    return action;
}

GSimpleAction *cw_add_action(GActionMap *map, const char *name, const char *parameter,
                             GCallback callback, gpointer owner)
{
    return add(map, g_simple_action_new(name, parameter != NULL ? G_VARIANT_TYPE(parameter) : NULL),
               "activate", callback, owner);
}

GSimpleAction *cw_add_stateful_action(GActionMap *map, const char *name, GVariant *state,
                                      const char *signal, GCallback callback, gpointer owner)
{
    const gboolean is_switch = g_variant_is_of_type(state, G_VARIANT_TYPE_BOOLEAN);
    const GVariantType *parameter = is_switch ? NULL : g_variant_get_type(state);
    return add(map, g_simple_action_new_stateful(name, parameter, state), signal, callback, owner);
}

GSimpleAction *cw_add_toggle(GActionMap *map, const char *name, GCallback callback, gpointer owner)
{
    return cw_add_stateful_action(map, name, g_variant_new_boolean(FALSE), "activate", callback,
                                  owner);
}

void cw_add_property_action(GActionMap *map, const char *name, gpointer object,
                            const char *property)
{
    g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);
    g_action_map_add_action(map, G_ACTION(action));
}

static void cw_panel_finalize(GObject *object)
{
    CwPanelPrivate *private = cw_panel_get_instance_private(CW_PANEL(object));
    g_clear_object(&private->model);
    G_OBJECT_CLASS(cw_panel_parent_class)->finalize(object);
}

static void cw_panel_class_init(CwPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_panel_finalize;
}

static void cw_panel_init(CwPanel *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}

void cw_label_set_text(GtkLabel *label, const char *text)
{
    cw_label_set_hiding(label, text, FALSE);
}

void cw_label_set_markup(GtkLabel *label, const char *markup)
{
    cw_label_set_hiding(label, markup, TRUE);
}

void cw_label_show(GtkLabel *label, const char *text)
{
    cw_label_set_text(label, text != NULL ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL && *text != '\0');
}

void cw_widget_say(GtkWidget *widget, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1); /* it may hold a file's name */
    gtk_widget_activate_action(widget, "win.say", "s", valid);
}

void cw_widget_add_shortcuts(GtkWidget *widget, const CwShortcut *shortcuts, gsize n)
{
    GtkShortcutController *controller = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());
    gtk_shortcut_controller_set_scope(controller, GTK_SHORTCUT_SCOPE_GLOBAL);
    for (gsize i = 0; i < n; i++) {
        g_autofree char *name = NULL;
        g_autoptr(GVariant) target = NULL;
        g_action_parse_detailed_name(shortcuts[i].action, &name, &target, NULL);
        GtkShortcut *shortcut = gtk_shortcut_new(
            gtk_shortcut_trigger_parse_string(shortcuts[i].key), gtk_named_action_new(name));
        gtk_shortcut_set_arguments(shortcut, target);
        gtk_shortcut_controller_add_shortcut(controller, shortcut);
    }
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(controller));
}

void cw_widget_set_class(GtkWidget *widget, const char *css_class, gboolean has_it)
{
    (has_it ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, css_class);
}

void cw_widget_set_name(GtkWidget *widget, const char *name)
{
    const CwHidden hidden = cw_widget_get_hidden(widget);
    g_autofree char *shown = name != NULL ? cw_hide_numbers(&hidden, name, FALSE) : NULL;
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, shown,
                                   -1);
}
