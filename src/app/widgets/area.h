/* A drawing area that turns pointer events into the few gestures that the pictures need. */
#pragma once

#include "draw/figure.h"

#include <adwaita.h>

#define CW_TYPE_AREA (cw_area_get_type())
G_DECLARE_FINAL_TYPE(CwArea, cw_area, CW, AREA, GtkDrawingArea)

typedef enum { CW_STROKE_PRESS, CW_STROKE_MOVE, CW_STROKE_RELEASE } CwStroke;

/* Each gets the widget that owns the area. All but paint may be NULL. */
typedef struct {
    void (*paint)(GtkWidget *owner, CwCanvas *canvas);
    void (*click)(GtkWidget *owner, CwPoint at);
    /* @at is NULL when the pointer leaves. */
    void (*point)(GtkWidget *owner, const CwPoint *at);
    /* @is_plain: with the first button and without Shift. */
    void (*drag)(GtkWidget *owner, CwPoint by, gboolean is_plain);
    void (*zoom)(GtkWidget *owner, double factor, CwPoint about);
    /* If it takes the press of the first button, it gets the rest in place of click and drag. */
    gboolean (*stroke)(GtkWidget *owner, CwStroke stroke, CwPoint at);
} CwAreaHandlers;

void cw_area_set_handlers(CwArea *self, const CwAreaHandlers *handlers, GtkWidget *owner);

/* Zooms about the middle, for buttons and keys. */
void cw_area_zoom(CwArea *self, double factor);

/* The colours of the present style, with @widget's font. */
CwTheme cw_theme_of_widget(GtkWidget *widget);

/* The picture as it is on the screen. Borrows @self. */
CwFigure cw_area_to_figure(CwArea *self);

/* Copy, and Save in each format. The items give @action "@place" or "@place.png". */
GMenuModel *cw_picture_menu_new(const char *action, const char *place);
