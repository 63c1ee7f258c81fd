/* The base of the widgets that watch the model. */
#pragma once

#include "app/model/model.h"
#include "app/widgets/template.h"

#include <adwaita.h>

#define CW_TYPE_PANEL (cw_panel_get_type())
G_DECLARE_DERIVABLE_TYPE(CwPanel, cw_panel, CW, PANEL, GtkBox)

/* Each answers the model's signal of that name, and only once a case is open. Any may be NULL. */
struct _CwPanelClass {
    GtkBoxClass parent_class;
    void (*changed)(CwPanel *self, const CwView *view);
    void (*picked)(CwPanel *self, const CwView *view);
    void (*hovered)(CwPanel *self, const CwView *view);
    void (*news)(CwPanel *self, const CwNews *news);

    /* Once, before any case is open: for actions of the window that the panel carries out. */
    void (*add_actions)(CwPanel *self, GActionMap *window);
};

/* Calls the panel's `changed`, as when it comes into sight after skipping its work. */
void cw_panel_refresh(CwPanel *self);

/* With so many cells the pictures take up a whole frame, and other work waits for the next. */
gboolean cw_view_is_large(const CwView *view);

/* Calls @later once a frame has been drawn, unless @widget is gone by then. */
void cw_widget_after_frame(GtkWidget *widget, void (*later)(GtkWidget *widget));

/* Gives the model to every panel within @root. */
void cw_panels_set_model(GtkWidget *root, CwModel *model);
void cw_panels_add_actions(GtkWidget *root, GActionMap *window);
/* @callback takes @owner, the parameter and the action. @parameter is a type, or NULL.
 * The action belongs to @map. */
GSimpleAction *cw_add_action(GActionMap *map, const char *name, const char *parameter,
                             GCallback callback, gpointer owner);
/* The same for one that is on or off. Its owner sets its state. */
GSimpleAction *cw_add_toggle(GActionMap *map, const char *name, GCallback callback, gpointer owner);
/* The same with any state, where @callback answers the action's @signal. */
GSimpleAction *cw_add_stateful_action(GActionMap *map, const char *name, GVariant *state,
                                      const char *signal, GCallback callback, gpointer owner);
/* An action that stands for a property of @object. */
void cw_add_property_action(GActionMap *map, const char *name, gpointer object,
                            const char *property);
CwModel *cw_panel_get_model(CwPanel *self);

/* Shorthands for the subclasses. */
#define CW_MODEL_OF(panel) cw_panel_get_model(CW_PANEL(panel))
#define CW_VIEW_OF(panel) cw_model_get(CW_MODEL_OF(panel))
#define CW_WINDOW_OF(panel) gtk_widget_get_root(GTK_WIDGET(panel))

/* In place of GTK's own setters wherever a number may be shown: these draw its power safely,
 * and leave out the answer to a lesson's question. */
void cw_label_set_text(GtkLabel *label, const char *text);
void cw_label_set_markup(GtkLabel *label, const char *markup);
/* Also hides @label while @text is NULL or empty. */
void cw_label_show(GtkLabel *label, const char *text);

/* Shows a short remark, which goes away by itself, in @widget's window. */
void cw_widget_say(GtkWidget *widget, const char *text);

/* A key, as in "<Alt>x", and its action, as in "win.cut::x". */
typedef struct {
    const char *key, *action;
} CwShortcut;

/* They work throughout the window while @widget is shown. Unlike accelerators, they leave a key to
 * the focused widget if that has a use for it. */
void cw_widget_add_shortcuts(GtkWidget *widget, const CwShortcut *shortcuts, gsize n);

void cw_widget_set_class(GtkWidget *widget, const char *css_class, gboolean has_it);

/* What a screen reader calls the widget. */
void cw_widget_set_name(GtkWidget *widget, const char *name);
