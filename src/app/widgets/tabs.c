#include "app/widgets/tabs.h"

#include <glib/gi18n-lib.h>

struct _CwTabs {
    GtkBox parent_instance;
};

G_DEFINE_FINAL_TYPE(CwTabs, cw_tabs, GTK_TYPE_BOX)

static void cw_tabs_class_init(CwTabsClass *klass)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "pagetabs");
}

static void cw_tabs_init(CwTabs *self)
{
    static const struct {
        const char *action, *label, *tooltip;
    } pages[] = {
        {"win.page::matrix", N_("Matrix"), N_("A T = b as a picture")},
        {"win.page::table", N_("Table"),
         N_("Each cell's aW, aE, Su, Sp and aP, as in the textbooks")},
        {"win.page::ldu", N_("Sparse"), N_("The lists in which the matrix is kept (LDU)")},
        {"win.page::solver", N_("Solver"), N_("The linear solver, iteration by iteration")},
        {"win.page::plots", N_("Plots"), N_("T against time or distance, and the heat flows")},
        {"win.page::study", N_("Study"), N_("Errors, gradients and the order of convergence")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
        GtkWidget *button = gtk_toggle_button_new_with_label(_(pages[i].label));
        gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), pages[i].action);
        gtk_widget_set_tooltip_text(button, _(pages[i].tooltip));
        gtk_widget_add_css_class(button, "flat");
        gtk_box_append(GTK_BOX(self), button);
    }
}
