#include "app/views/study-picker.h"

struct _CwStudyPicker {
    GtkBox parent_instance;
    GtkMenuButton *button;
    GtkLabel *summary;
    GtkWidget *list; /* of check buttons, each with an id as its widget's name */
    gboolean takes_several;
    GStrv chosen;
};

G_DEFINE_FINAL_TYPE(CwStudyPicker, cw_study_picker, GTK_TYPE_BOX)

static void read_ticks(CwStudyPicker *self)
{
    g_autoptr(GStrvBuilder) ids = g_strv_builder_new();
    g_autoptr(GString) summary = g_string_new(NULL);
    for (GtkWidget *item = gtk_widget_get_first_child(self->list); item != NULL;
         item = gtk_widget_get_next_sibling(item)) {
        if (!gtk_check_button_get_active(GTK_CHECK_BUTTON(item)))
            continue;
        g_strv_builder_add(ids, gtk_widget_get_name(item));
        g_string_append_printf(summary, "%s%s", summary->len > 0 ? ", " : "",
                               gtk_check_button_get_label(GTK_CHECK_BUTTON(item)));
    }
    g_strfreev(self->chosen);
    self->chosen = g_strv_builder_end(ids);
    cw_label_set_text(self->summary, summary->len > 0 ? summary->str : _("Choose…"));
}

static void on_toggled(CwStudyPicker *self, GtkCheckButton *item)
{
    if (!self->takes_several && !gtk_check_button_get_active(item))
        return;
    read_ticks(self);
    if (!self->takes_several)
        gtk_menu_button_popdown(self->button);
    g_signal_emit_by_name(self, "chosen");
}

void cw_study_picker_offer(CwStudyPicker *self, const GPtrArray *items)
{
    const char *const *chosen = cw_study_picker_get_chosen(self);
    gboolean keeps_any = FALSE;
    for (guint i = 0; i < items->len; i++)
        keeps_any = keeps_any || g_strv_contains(chosen, ((const CwReading *)items->pdata[i])->id);
    while (gtk_widget_get_first_child(self->list) != NULL)
        gtk_box_remove(GTK_BOX(self->list), gtk_widget_get_first_child(self->list));
    for (guint i = 0; i < items->len; i++) {
        const CwReading *reading = items->pdata[i];
        GtkWidget *item = g_object_new(
            GTK_TYPE_CHECK_BUTTON, "label", reading->label, "name", reading->id, "group",
            self->takes_several ? NULL : gtk_widget_get_first_child(self->list), "active",
            keeps_any ? g_strv_contains(chosen, reading->id) : i == 0, NULL);
        g_signal_connect_swapped(item, "toggled", G_CALLBACK(on_toggled), self);
        gtk_box_append(GTK_BOX(self->list), item);
    }
    read_ticks(self);
}

void cw_study_picker_offer_readings(CwStudyPicker *self, const CwSnapshot *snapshot)
{
    g_autoptr(CwReadings) readings = cw_measure_all(snapshot, CW_KELVIN);
    /* A point that is given by its place is in no list. */
    for (int i = 0; self->chosen[i] != NULL; i++) {
        CwReading reading = {0};
        if (cw_readings_find(readings, self->chosen[i]) == NULL &&
            cw_measure_one(snapshot, self->chosen[i], CW_KELVIN, &reading, NULL))
            g_array_prepend_val(readings, reading);
    }
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    for (guint i = 0; i < readings->len; i++)
        g_ptr_array_add(items, &g_array_index(readings, CwReading, i));
    cw_study_picker_offer(self, items);
}

void cw_study_picker_choose(CwStudyPicker *self, const char *id)
{
    g_strfreev(self->chosen);
    self->chosen = g_new0(char *, 2);
    self->chosen[0] = g_strdup(id);
}

const char *const *cw_study_picker_get_chosen(const CwStudyPicker *self)
{
    return (const char *const *)self->chosen;
}

void cw_study_picker_prepare(CwStudyPicker *self, const char *name, gboolean takes_several)
{
    self->takes_several = takes_several;
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->button), name);
    cw_widget_set_name(GTK_WIDGET(self->button), name);
}

static void cw_study_picker_finalize(GObject *object)
{
    g_strfreev(CW_STUDY_PICKER(object)->chosen);
    G_OBJECT_CLASS(cw_study_picker_parent_class)->finalize(object);
}

static void cw_study_picker_class_init(CwStudyPickerClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = cw_study_picker_finalize;
    g_signal_new("chosen", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    CW_SET_TEMPLATE(klass, "study-picker.ui");
    CW_BIND_CHILDREN(klass, CwStudyPicker, button, summary, list);
}

static void cw_study_picker_init(CwStudyPicker *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_study_picker_choose(self, NULL);
}
