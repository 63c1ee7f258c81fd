#include "app/views/results-row.h"

#include "case/measure/marks.h"
#include "draw/typeset.h"

struct _CwResultsRow {
    GtkBox parent_instance;
    GtkLabel *name, *value, *detail;
    GtkMenuButton *more;
    CwModel *model;
    char *id;
};

G_DEFINE_FINAL_TYPE(CwResultsRow, cw_results_row, GTK_TYPE_BOX)

void cw_results_row_set_detail(CwResultsRow *self, const char *text)
{
    cw_label_show(self->detail, text);
}

void cw_results_row_show(CwResultsRow *self, const CwReading *reading)
{
    const int digits = reading->is_temperature ? CW_TEMPERATURE_DIGITS : CW_FULL_DIGITS;
    cw_label_set_text(
        self->value,
        isnan(reading->value) ? "–" : cw_typeset_with(reading->value, digits, reading->unit).text);
}

/* As it is shown, so that a number which a lesson hides stays hidden. */
static void copy(GtkWidget *widget, const char *action G_GNUC_UNUSED,
                 GVariant *parameter G_GNUC_UNUSED)
{
    const char *shown = gtk_label_get_text(CW_RESULTS_ROW(widget)->value);
    g_autoptr(GString) text = g_string_new(shown);
    g_string_replace(text, "−", "-", 0);
    g_string_replace(text, "\u00a0", " ", 0);
    g_string_replace(text, "×10^", "e", 0);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text->str);
    cw_widget_say(widget, _("Copied"));
}

static void remove_mark(GtkWidget *widget, const char *action G_GNUC_UNUSED,
                        GVariant *parameter G_GNUC_UNUSED)
{
    cw_model_set(CW_RESULTS_ROW(widget)->model, CW_RESULTS_ROW(widget)->id, "");
}

static void add_item(GMenu *menu, const char *label, const char *action, const char *id)
{
    g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
    g_menu_item_set_action_and_target(item, action, "s", id);
    g_menu_append_item(menu, item);
}

/* Made when it is asked for, since a mesh can have hundreds of patches. */
static void make_menu(GtkMenuButton *button, gpointer data)
{
    const CwResultsRow *self = data;
    g_autoptr(GMenu) menu = g_menu_new();
    if (g_str_has_prefix(self->id, "line/")) {
        add_item(menu, _("_Plot T Along It"), "win.plot-line", self->id + strlen("line/"));
    } else {
        g_menu_append(menu, _("_Copy"), "row.copy");
        if (!cw_case_is_steady_state(cw_model_get(self->model)->snapshot->document))
            add_item(menu, _("_Plot over Time"), "win.plot-reading", self->id);
        add_item(menu, _("_Follow Through a Convergence Study"), "win.study-reading", self->id);
        add_item(menu, _("_Sweep…"), "win.sweep-reading", self->id);
    }
    if (cw_id_is_of_mark(self->id)) {
        g_autoptr(GMenu) edits = g_menu_new();
        add_item(edits, _("Rename or _Move…"), "win.edit-mark", self->id);
        g_menu_append(edits, _("_Remove"), "row.remove");
        g_menu_append_section(menu, NULL, G_MENU_MODEL(edits));
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
    gtk_popover_set_has_arrow(gtk_menu_button_get_popover(button), FALSE);
    gtk_widget_set_halign(GTK_WIDGET(gtk_menu_button_get_popover(button)), GTK_ALIGN_END);
}

CwResultsRow *cw_results_row_new(CwModel *model, const char *id, const char *name,
                                 const char *full_name)
{
    CwResultsRow *self = g_object_new(CW_TYPE_RESULTS_ROW, NULL);
    g_autofree char *more = g_strdup_printf(_("More about %s"), full_name);
    self->model = model;
    self->id = g_strdup(id);
    cw_label_set_text(self->name, name);
    cw_widget_set_name(GTK_WIDGET(self->more), more);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->more), more);
    gtk_menu_button_set_create_popup_func(self->more, make_menu, self, NULL);
    return self;
}

static void cw_results_row_finalize(GObject *object)
{
    g_free(CW_RESULTS_ROW(object)->id);
    G_OBJECT_CLASS(cw_results_row_parent_class)->finalize(object);
}

static void cw_results_row_class_init(CwResultsRowClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_results_row_finalize;
    CW_SET_TEMPLATE(klass, "results-row.ui");
    CW_BIND_CHILDREN(klass, CwResultsRow, name, value, detail, more);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "row.copy", NULL, copy);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "row.remove", NULL, remove_mark);
}

static void cw_results_row_init(CwResultsRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
