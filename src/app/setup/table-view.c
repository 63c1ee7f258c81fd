#include "app/setup/table-view.h"

#include "app/widgets/area.h"
#include "app/widgets/panel.h"
#include "case/settings/tables.h"
#include "draw/plot/plot.h"

#include <string.h>

struct _CwTableView {
    GtkBox parent_instance;
    CwArea *area;
    GtkDropDown *argument, *value, *argument_unit, *value_unit, *decimal;
    GtkWidget *name_label;
    GtkEditable *name;
    GtkLabel *remarks;

    CwImport *import;
    CwCase *document;
    CwDegrees degrees;
    CwPlot *plot; /* NULL while the choices give no table */
    gboolean is_ready, is_complete;
};

G_DEFINE_FINAL_TYPE(CwTableView, cw_table_view, GTK_TYPE_BOX)

static int chosen(GtkDropDown *list)
{
    return (int)gtk_drop_down_get_selected(list);
}

static CwTableOptions get_options(const CwTableView *self)
{
    return (CwTableOptions){
        {chosen(self->argument), chosen(self->value)},
        {cw_column_unit(chosen(self->argument_unit)), cw_column_unit(chosen(self->value_unit))},
        (CwDecimal)chosen(self->decimal)};
}

static gboolean is_in_celsius(const CwTableView *self, const CwTableOptions *options, int role)
{
    return self->degrees == CW_CELSIUS && options->units[role]->quantity == CW_QUANTITY_TEMPERATURE;
}

static char *spell_axis(const CwTableView *self, const CwTableOptions *options, int role)
{
    const CwColumn *column = &self->import->spreadsheet->columns[options->columns[role]];
    const char *unit = column->is_clock                     ? "s"
                       : is_in_celsius(self, options, role) ? "°C"
                                                            : options->units[role]->si_symbol;
    if (*unit == '\0' || *column->heading.name == '\0')
        return g_strdup(*unit != '\0' ? unit : column->title);
    return g_strdup_printf("%s (%s)", column->heading.name, unit);
}

static CwPlot *plot_table(const CwTableView *self, const CwTable *table,
                          const CwTableOptions *options)
{
    enum { MOST_MARKS = 60 };
    g_autofree char *x_label = spell_axis(self, options, 0);
    g_autofree char *y_label = spell_axis(self, options, 1);
    const CwTableAxis *axis = &table->axes[0];
    CwPlot *plot = cw_plot_new(x_label, y_label);
    CwCurve *curve =
        cw_plot_add_curve(plot, "", axis->size > MOST_MARKS ? CW_CURVE_LINE : CW_CURVE_MARKED, 0);
    const double x_zero = is_in_celsius(self, options, 0) ? CW_ZERO_CELSIUS : 0;
    const double y_zero = is_in_celsius(self, options, 1) ? CW_ZERO_CELSIUS : 0;
    for (int i = 0; i < axis->size; i++)
        cw_curve_add(curve, axis->points[i] - x_zero, table->values[i] - y_zero);
    return plot;
}

static gboolean check_name(const CwTableView *self, CwNotes *notes, GError **error)
{
    const char *name = gtk_editable_get_text(self->name);
    gboolean is_free = cw_formula_allows_name(name);
    for (guint i = 0; i < self->document->names->len; i++) {
        const CwName *other = &g_array_index(self->document->names, CwName, i);
        if (!g_str_equal(other->name, name))
            continue;
        is_free = other->table != NULL;
        cw_note(notes, CW_NOWHERE,
                _("Formulas that call %s(…) will get these numbers. Check that they do not convert "
                  "them again."),
                name);
    }
    return is_free ||
           cw_fail(
               error, CW_NOWHERE,
               _("formulas cannot use the name '%s': it is taken, or is no plain word; rename it"),
               name);
}

/* The dialog names the file already. */
static void show_remarks(CwTableView *self, const CwNotes *notes, const GError *error)
{
    g_autoptr(GString) text = g_string_new(error != NULL ? error->message : "");
    for (guint i = 0; error == NULL && i < notes->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", (const char *)notes->pdata[i]);
    g_autofree char *base = g_path_get_basename(self->import->spreadsheet->label);
    g_string_replace(text, self->import->spreadsheet->label, base, 0);
    gtk_label_set_text(self->remarks, text->str);
    cw_widget_set_class(GTK_WIDGET(self->remarks), "error", error != NULL);
}

static void update(CwTableView *self)
{
    if (!self->is_ready)
        return;
    const CwSpreadsheet *spreadsheet = self->import->spreadsheet;
    CwTableOptions options = get_options(self);
    g_autoptr(GError) error = NULL;
    g_autoptr(CwNotes) notes = cw_notes_new();
    g_autofree char *description = cw_table_options_describe(&options, spreadsheet, self->degrees);
    cw_note(notes, CW_NOWHERE, _("The table takes %s."), description);
    /* Warnings about the units found in the file apply until the user chooses others. */
    CwTableOptions found = {{options.columns[0], options.columns[1]}, {0}, options.decimal};
    g_autoptr(CwNotes) doubts = cw_notes_new();
    g_autoptr(GError) doubt = NULL;
    g_autoptr(CwTable) unasked G_GNUC_UNUSED =
        cw_spreadsheet_to_table(spreadsheet, "", &found, doubts, &doubt);
    g_autoptr(CwTable) table = cw_spreadsheet_to_table(spreadsheet, "", &options, notes, &error);
    if (found.units[0] == options.units[0] &&
        (found.units[1] == NULL || found.units[1] == options.units[1])) {
        cw_notes_extend(notes, doubts);
        if (doubt != NULL)
            cw_note(notes, CW_NOWHERE, "%s", doubt->message);
    }
    if (self->import->doubt != NULL &&
        memcmp(options.columns, self->import->options.columns, sizeof options.columns) == 0)
        cw_note(notes, CW_NOWHERE, "%s", self->import->doubt);

    g_clear_pointer(&self->plot, cw_plot_free);
    self->plot = table != NULL ? plot_table(self, table, &options) : NULL;
    self->is_complete =
        table != NULL && (self->import->setting != NULL || check_name(self, notes, &error));
    show_remarks(self, notes, error);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
    g_signal_emit_by_name(self, "changed");
}

static gboolean is_for_wall_temperature(const CwTableView *self)
{
    if (self->import->setting == NULL)
        return FALSE;
    g_autoptr(GPtrArray) settings = cw_case_list_settings(self->document);
    const CwSetting *setting = cw_settings_find(settings, self->import->setting);
    return setting != NULL && cw_parameter_is_temperature(self->document, setting->patch, 0);
}

/* A wall's temperatures that name no unit are in the user's degrees, as typed ones would be. */
static void choose_unit(CwTableView *self, int role, const CwColumnUnit *unit)
{
    if (role == 1 && unit == cw_column_unit(0) && self->degrees == CW_CELSIUS &&
        is_for_wall_temperature(self))
        unit = cw_column_unit_find("degC");
    gtk_drop_down_set_selected(role == 0 ? self->argument_unit : self->value_unit,
                               (guint)(unit - cw_column_unit(0)));
}

static void on_column_chosen(CwTableView *self, GParamSpec *property G_GNUC_UNUSED,
                             GtkDropDown *list)
{
    if (!self->is_ready)
        return;
    const int role = list == self->value;
    choose_unit(self, role, cw_spreadsheet_get_unit(self->import->spreadsheet, chosen(list), role));
    update(self);
}

static void paint(GtkWidget *owner, CwCanvas *canvas)
{
    const CwTableView *self = CW_TABLE_VIEW(owner);
    if (self->plot != NULL)
        cw_plot_paint(self->plot, canvas);
}

static void fill_lists(CwTableView *self)
{
    const CwSpreadsheet *spreadsheet = self->import->spreadsheet;
    const CwTableOptions *options = &self->import->options;
    g_autoptr(GtkStringList) columns = gtk_string_list_new(NULL);
    g_autoptr(GtkStringList) units = gtk_string_list_new(NULL);
    for (int k = 0; k < spreadsheet->n_columns; k++) {
        const char *title = spreadsheet->columns[k].title;
        g_autofree char *start = g_utf8_substring(title, 0, MIN(g_utf8_strlen(title, -1), 30));
        gtk_string_list_take(columns,
                             g_strdup_printf(*start != '\0' ? "%d: %s" : "%d%s", k + 1, start));
    }
    for (int i = 0; cw_column_unit(i) != NULL; i++)
        gtk_string_list_append(units,
                               i == 0 ? _(cw_column_unit(i)->symbol) : cw_column_unit(i)->symbol);
    GtkDropDown *const lists[2][2] = {{self->argument, self->argument_unit},
                                      {self->value, self->value_unit}};
    for (int role = 0; role < 2; role++) {
        gtk_drop_down_set_model(lists[role][0], G_LIST_MODEL(columns));
        gtk_drop_down_set_selected(lists[role][0], (guint)options->columns[role]);
        gtk_drop_down_set_model(lists[role][1], G_LIST_MODEL(units));
        choose_unit(self, role, options->units[role]);
    }
    gtk_drop_down_set_selected(self->decimal, options->decimal);
}

CwTableView *cw_table_view_new(const CwImport *import, const CwCase *document, CwDegrees degrees)
{
    CwTableView *self = g_object_new(CW_TYPE_TABLE_VIEW, NULL);
    self->import = cw_import_ref(import);
    self->document = cw_case_ref(document);
    self->degrees = cw_degrees_for(cw_temperature(document->start)->dimensions, degrees);
    fill_lists(self);
    gtk_editable_set_text(self->name, import->name);
    gtk_widget_set_visible(GTK_WIDGET(self->name), import->setting == NULL);
    gtk_widget_set_visible(self->name_label, import->setting == NULL);
    self->is_ready = TRUE;
    update(self);
    return self;
}

gboolean cw_table_view_is_complete(const CwTableView *self)
{
    return self->is_complete;
}

CwWorkerCommand cw_table_view_get_command(CwTableView *self)
{
    return (CwWorkerCommand){.kind = CW_COMMAND_ADD_TABLE,
                             .import = self->import,
                             .text = gtk_editable_get_text(self->name),
                             .options = get_options(self)};
}

static void cw_table_view_dispose(GObject *object)
{
    CwTableView *self = CW_TABLE_VIEW(object);
    self->is_ready = FALSE;
    g_clear_pointer(&self->import, cw_import_unref);
    g_clear_pointer(&self->document, cw_case_unref);
    g_clear_pointer(&self->plot, cw_plot_free);
    G_OBJECT_CLASS(cw_table_view_parent_class)->dispose(object);
}

static void cw_table_view_class_init(CwTableViewClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = cw_table_view_dispose;
    g_signal_new("changed", CW_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_type_ensure(CW_TYPE_AREA);
    CW_SET_TEMPLATE(klass, "table-view.ui");
    CW_BIND_CHILDREN(klass, CwTableView, area, argument, value, argument_unit, value_unit, decimal,
                     name_label, name, remarks);
    CW_BIND_CALLBACKS(klass, on_column_chosen, update);
}

static void cw_table_view_init(CwTableView *self)
{
    static const CwAreaHandlers handlers = {.paint = paint};
    gtk_widget_init_template(GTK_WIDGET(self));
    cw_area_set_handlers(self->area, &handlers, GTK_WIDGET(self));
}
