#include "app/widgets/area.h"

#include "app/widgets/hiding.h"

#include <glib/gi18n-lib.h>

static const double CLICK_SLACK = 4;   /* pixels that a click may wander */
static const double WHEEL_ZOOM = 1.25; /* per notch */

struct _CwArea {
    GtkDrawingArea parent_instance;
    const CwAreaHandlers *handlers;
    GtkWidget *owner;
    CwPoint pointer;
    CwPoint dragged; /* so far */
    gboolean is_dragging, is_stroking;
    double pinch;
    GtkWidget *menu; /* NULL until it is first opened */
};

G_DEFINE_FINAL_TYPE(CwArea, cw_area, GTK_TYPE_DRAWING_AREA)

CwTheme cw_theme_of_widget(GtkWidget *widget)
{
    CwTheme theme = cw_theme_new(adw_style_manager_get_dark(adw_style_manager_get_default()));
    PangoContext *context = gtk_widget_get_pango_context(widget);
    const PangoFontDescription *font = pango_context_get_font_description(context);
    const double dots_per_inch = pango_cairo_context_get_resolution(context);
    const double size = (double)pango_font_description_get_size(font) / PANGO_SCALE;
    if (pango_font_description_get_family(font) != NULL)
        g_strlcpy(theme.font, pango_font_description_get_family(font), sizeof theme.font);
    if (size > 0)
        theme.em = pango_font_description_get_size_is_absolute(font)
                       ? size
                       : size * (dots_per_inch > 0 ? dots_per_inch : 96) / 72;
    theme.hidden = cw_widget_get_hidden(widget);
    return theme;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height,
                 gpointer data G_GNUC_UNUSED)
{
    const CwArea *self = CW_AREA(area);
    const CwTheme theme = cw_theme_of_widget(GTK_WIDGET(area));
    g_auto(CwCanvas) canvas = cw_canvas_begin(cr, &theme, width, height);
    self->handlers->paint(self->owner, &canvas);
}

static void paint_figure(gpointer area, CwCanvas *canvas)
{
    const CwArea *self = area;
    self->handlers->paint(self->owner, canvas);
    /* Painters remember where they put things, for picking. */
    gtk_widget_queue_draw(area);
}

CwFigure cw_area_to_figure(CwArea *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    return (CwFigure){paint_figure,
                      self,
                      cw_theme_of_widget(widget),
                      gtk_widget_get_width(widget),
                      gtk_widget_get_height(widget),
                      1};
}

GMenuModel *cw_picture_menu_new(const char *action, const char *place)
{
    static const char *const items[][2] = {{"", N_("_Copy Picture")},
                                           {".png", N_("Save as _PNG…")},
                                           {".svg", N_("Save as _SVG…")},
                                           {".pdf", N_("Save as P_DF…")}};
    GMenu *menu = g_menu_new();
    for (gsize i = 0; i < G_N_ELEMENTS(items); i++) {
        g_autofree char *detailed = g_strconcat(action, "::", place, items[i][0], NULL);
        g_menu_append(menu, _(items[i][1]), detailed);
    }
    return G_MENU_MODEL(menu);
}

static void open_menu(CwArea *self, CwPoint at)
{
    if (self->menu == NULL) {
        g_autoptr(GMenuModel) items = cw_picture_menu_new("area.export", "focus");
        self->menu = gtk_popover_menu_new_from_model(items);
        gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
        gtk_widget_set_halign(self->menu, GTK_ALIGN_START);
        gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    }
    const GdkRectangle spot = {.x = (int)at.x, .y = (int)at.y, .width = 1, .height = 1};
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &spot);
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

static gboolean on_menu_key(GtkWidget *widget, GVariant *arguments G_GNUC_UNUSED,
                            gpointer data G_GNUC_UNUSED)
{
    open_menu(CW_AREA(widget),
              (CwPoint){gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0});
    return GDK_EVENT_STOP;
}

static void on_export(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *request)
{
    gtk_popover_popdown(GTK_POPOVER(CW_AREA(widget)->menu));
    gtk_widget_grab_focus(widget);
    gtk_widget_activate_action_variant(widget, "win.export-picture", request);
}

static void on_motion(CwArea *self, double x, double y)
{
    /* GTK repeats the last position whenever the layout changes. */
    if (cw_point_distance(self->pointer, (CwPoint){x, y}) == 0)
        return;
    self->pointer = (CwPoint){x, y};
    if (self->handlers->point != NULL && !self->is_dragging)
        self->handlers->point(self->owner, &self->pointer);
}

static void on_leave(CwArea *self)
{
    if (self->handlers->point != NULL)
        self->handlers->point(self->owner, NULL);
}

static gboolean is_first_button(GtkGestureDrag *gesture)
{
    return gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) <= GDK_BUTTON_PRIMARY;
}

static gboolean is_plain(GtkGestureDrag *gesture)
{
    return is_first_button(gesture) &&
           !(gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
             GDK_SHIFT_MASK);
}

static gboolean pass_stroke(CwArea *self, CwStroke stroke, CwPoint offset, GtkGestureDrag *gesture)
{
    CwPoint start = {0, 0};
    gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return self->handlers->stroke(self->owner, stroke, cw_point_along(start, offset, 1));
}

static void on_drag_begin(CwArea *self, double x G_GNUC_UNUSED, double y G_GNUC_UNUSED,
                          GtkGestureDrag *gesture)
{
    self->dragged = (CwPoint){0, 0};
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->is_stroking = self->handlers->stroke != NULL && is_plain(gesture) &&
                        pass_stroke(self, CW_STROKE_PRESS, self->dragged, gesture);
    self->is_dragging = self->is_stroking;
}

static void on_drag_update(CwArea *self, double x, double y, GtkGestureDrag *gesture)
{
    if (self->is_stroking) {
        pass_stroke(self, CW_STROKE_MOVE, (CwPoint){x, y}, gesture);
        return;
    }
    self->is_dragging = self->is_dragging || hypot(x, y) > CLICK_SLACK;
    if (!self->is_dragging || self->handlers->drag == NULL)
        return;
    self->handlers->drag(self->owner, (CwPoint){x - self->dragged.x, y - self->dragged.y},
                         is_plain(gesture));
    self->dragged = (CwPoint){x, y};
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_drag_end(CwArea *self, double x, double y, GtkGestureDrag *gesture)
{
    CwPoint start;
    if (self->is_stroking)
        pass_stroke(self, CW_STROKE_RELEASE, (CwPoint){x, y}, gesture);
    if (!self->is_dragging && gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y)) {
        if (gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) ==
            GDK_BUTTON_SECONDARY)
            open_menu(self, start);
        else if (self->handlers->click != NULL && is_first_button(gesture))
            self->handlers->click(self->owner, start);
    }
    self->is_dragging = FALSE;
}

static gboolean zoom_about(CwArea *self, double factor, CwPoint about)
{
    if (self->handlers->zoom == NULL)
        return GDK_EVENT_PROPAGATE;
    self->handlers->zoom(self->owner, factor, about);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return GDK_EVENT_STOP;
}

static gboolean on_scroll(CwArea *self, double x G_GNUC_UNUSED, double y,
                          GtkEventControllerScroll *scroll)
{
    const double notches =
        gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL ? y : y / 20;
    return zoom_about(self, pow(WHEEL_ZOOM, -notches), self->pointer);
}

static void on_pinch_begin(CwArea *self)
{
    self->pinch = 1;
}

static void on_pinch(CwArea *self, double scale, GtkGesture *gesture)
{
    CwPoint about = self->pointer;
    gtk_gesture_get_bounding_box_center(gesture, &about.x, &about.y);
    zoom_about(self, scale / self->pinch, about);
    self->pinch = scale;
}

void cw_area_zoom(CwArea *self, double factor)
{
    GtkWidget *widget = GTK_WIDGET(self);
    zoom_about(self, factor,
               (CwPoint){gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0});
}

static void cw_area_resize(GtkDrawingArea *area, int width G_GNUC_UNUSED, int height G_GNUC_UNUSED)
{
    if (CW_AREA(area)->menu != NULL)
        gtk_popover_present(GTK_POPOVER(CW_AREA(area)->menu));
}

static void cw_area_dispose(GObject *object)
{
    g_clear_pointer(&CW_AREA(object)->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(cw_area_parent_class)->dispose(object);
}

static void cw_area_class_init(CwAreaClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = cw_area_dispose;
    GTK_DRAWING_AREA_CLASS(klass)->resize = cw_area_resize;
    gtk_widget_class_set_css_name(widget_class, "area");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    gtk_widget_class_install_action(widget_class, "area.export", "s", on_export);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Menu, 0, on_menu_key, NULL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, on_menu_key, NULL);
}

static void cw_area_init(CwArea *self)
{
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

void cw_area_set_handlers(CwArea *self, const CwAreaHandlers *handlers, GtkWidget *owner)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->handlers = handlers;
    self->owner = owner;
    gtk_widget_set_focusable(widget, TRUE);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(widget, motion);

    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, scroll);

    GtkGesture *pinch = gtk_gesture_zoom_new();
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(pinch));
}
