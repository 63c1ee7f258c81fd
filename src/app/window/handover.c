/* "Run in OpenFOAM" takes the inspector's place, so that the mesh can show its colours. */
#include "app/window/window-private.h"

#include "app/views/handover-view.h"

static const char PAGE[] = "openfoam";

void cw_window_close_handover(CwWindow *self)
{
    GtkWidget *view = gtk_stack_get_child_by_name(self->side, PAGE);
    if (view == NULL)
        return;
    cw_mesh_view_focus(self->mesh_view);
    gtk_stack_set_visible_child(self->side, self->inspector);
    gtk_stack_remove(self->side, view);
}

void cw_window_run_in_openfoam(CwWindow *self)
{
    cw_window_finish_typing(self);
    if (cw_model_get(self->model)->snapshot == NULL) {
        cw_window_say(self, _("Open a case first"));
        return;
    }
    GtkWidget *view = gtk_stack_get_child_by_name(self->side, PAGE);
    if (view == NULL) {
        view = g_object_new(CW_TYPE_HANDOVER_VIEW, NULL);
        gtk_stack_add_named(self->side, view, PAGE);
        cw_panels_set_model(view, self->model);
        cw_model_touch(self->model);
    }
    cw_window_show_case(self, TRUE);
    gtk_widget_set_visible(self->inspector, TRUE);
    gtk_stack_set_visible_child(self->side, view);
    cw_handover_view_focus(CW_HANDOVER_VIEW(view));
}
