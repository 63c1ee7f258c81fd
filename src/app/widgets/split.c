#include "app/widgets/split.h"

#include <math.h>

/* In pixels: what the picture's pane spends on its bar, scales, patch names and colour bar. */
enum { MARGIN_ACROSS = 150, MARGIN_DOWN = 140 };
enum { LEAST_TABS_WIDTH = 350 };
/* The shares of the room that the picture's pane may take. */
static const double LEAST_SHARE = 0.4, MOST_SHARE = 0.6;

struct _CwSplit {
    GtkWidget parent_instance;
    double aspect;
    CwDraggedDivider dragged;
    double room;  /* that was last divided, in pixels; 0 before that */
    int position; /* of the divider, as last laid out; -1 before that */
};

G_DEFINE_FINAL_TYPE(CwSplit, cw_split, GTK_TYPE_WIDGET)

typedef struct {
    GtkOrientation orientation;
    double position;   /* of the divider */
    double mesh_width; /* that this gives */
} Division;

static GtkPaned *paned_of(GtkWidget *split)
{
    return GTK_PANED(gtk_widget_get_first_child(split));
}

static int least_size(GtkWidget *widget, GtkOrientation orientation)
{
    int least = 0;
    gtk_widget_measure(widget, orientation, -1, &least, NULL, NULL, NULL);
    return least;
}

static double fit_mesh(double aspect, double width, double height)
{
    return MIN(width - MARGIN_ACROSS, (height - MARGIN_DOWN) * aspect);
}

static Division side_by_side(double aspect, int width, int height)
{
    const double wanted = (height - MARGIN_DOWN) * aspect + MARGIN_ACROSS;
    const double position =
        MIN(CLAMP(wanted, LEAST_SHARE * width, MOST_SHARE * width), width - LEAST_TABS_WIDTH);
    return (Division){GTK_ORIENTATION_HORIZONTAL, position, fit_mesh(aspect, position, height)};
}

static Division stacked(double aspect, int width, int height)
{
    const double wanted = (width - MARGIN_ACROSS) / aspect + MARGIN_DOWN;
    const double position = CLAMP(wanted, LEAST_SHARE * height, MOST_SHARE * height);
    return (Division){GTK_ORIENTATION_VERTICAL, position, fit_mesh(aspect, width, position)};
}

static Division choose_division(CwSplit *self, int width, int height)
{
    GtkPaned *paned = paned_of(GTK_WIDGET(self));
    const Division beside = side_by_side(self->aspect, width, height);
    const Division below = stacked(self->aspect, width, height);
    const gboolean both_fit =
        beside.position >= least_size(gtk_paned_get_start_child(paned), GTK_ORIENTATION_HORIZONTAL);
    return both_fit && beside.mesh_width > below.mesh_width ? beside : below;
}

static void turn_boxes(GtkWidget *widget, GtkOrientation orientation)
{
    if (gtk_widget_has_css_class(widget, "lengthwise"))
        gtk_orientable_set_orientation(GTK_ORIENTABLE(widget), orientation);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        turn_boxes(child, orientation);
}

static void divide(CwSplit *self, int width, int height)
{
    GtkPaned *paned = paned_of(GTK_WIDGET(self));
    const Division best = choose_division(self, width, height);
    const gboolean is_beside = best.orientation == GTK_ORIENTATION_HORIZONTAL;
    const double room = MAX(is_beside ? width : height, 1);
    self->dragged = cw_split_get_dragged(self);
    self->room = room;
    if (best.orientation != gtk_orientable_get_orientation(GTK_ORIENTABLE(paned))) {
        gtk_orientable_set_orientation(GTK_ORIENTABLE(paned), best.orientation);
        turn_boxes(gtk_paned_get_end_child(paned),
                   is_beside ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
    }
    const gboolean is_dragged =
        self->dragged.share > 0 && self->dragged.orientation == best.orientation;
    gtk_paned_set_position(paned,
                           (int)lround(is_dragged ? self->dragged.share * room : best.position));
}

static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
    CwSplit *self = CW_SPLIT(widget);
    GtkPaned *paned = paned_of(widget);
    if (gtk_widget_get_visible(gtk_paned_get_end_child(paned)))
        divide(self, width, height);
    gtk_widget_allocate(
        GTK_WIDGET(paned), MAX(width, least_size(GTK_WIDGET(paned), GTK_ORIENTATION_HORIZONTAL)),
        MAX(height, least_size(GTK_WIDGET(paned), GTK_ORIENTATION_VERTICAL)), baseline, NULL);
    self->position = gtk_paned_get_position(paned);
}

/* It needs only the width of the wider pane, since it can stack the two. */
static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size G_GNUC_UNUSED,
                    int *least, int *natural, int *least_baseline G_GNUC_UNUSED,
                    int *natural_baseline G_GNUC_UNUSED)
{
    GtkPaned *paned = paned_of(widget);
    *least = *natural = orientation == GTK_ORIENTATION_VERTICAL
                            ? least_size(GTK_WIDGET(paned), orientation)
                            : MAX(least_size(gtk_paned_get_start_child(paned), orientation),
                                  least_size(gtk_paned_get_end_child(paned), orientation));
}

/* A drag lays out the paned alone, so it shows only as a position other than the one given. */
CwDraggedDivider cw_split_get_dragged(CwSplit *self)
{
    GtkPaned *paned = paned_of(GTK_WIDGET(self));
    const int position = gtk_paned_get_position(paned);
    if (self->position < 0 || self->room <= 0 || position == self->position)
        return self->dragged;
    return (CwDraggedDivider){gtk_orientable_get_orientation(GTK_ORIENTABLE(paned)),
                              position / self->room};
}

void cw_split_set_dragged(CwSplit *self, CwDraggedDivider dragged)
{
    self->dragged = dragged;
    self->position = -1;
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

void cw_split_set_aspect(CwSplit *self, double aspect)
{
    if (!isfinite(aspect) || aspect <= 0 || fabs(aspect / self->aspect - 1) < 0.01)
        return;
    self->aspect = aspect;
    cw_split_set_dragged(self, (CwDraggedDivider){0});
}

static void cw_split_dispose(GObject *object)
{
    GtkWidget *paned = gtk_widget_get_first_child(GTK_WIDGET(object));
    g_clear_pointer(&paned, gtk_widget_unparent);
    G_OBJECT_CLASS(cw_split_parent_class)->dispose(object);
}

static void cw_split_class_init(CwSplitClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = cw_split_dispose;
    GTK_WIDGET_CLASS(klass)->measure = measure;
    GTK_WIDGET_CLASS(klass)->size_allocate = allocate;
}

static void cw_split_init(CwSplit *self)
{
    self->aspect = 1;
    self->position = -1;
}
