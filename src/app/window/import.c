#include "app/window/import.h"

#include "app/setup/table-view.h"
#include "app/widgets/dialogs.h"
#include "draw/typeset.h"

static const struct {
    const char *name;
    double metres;
} units[] = {{N_("Metres"), 1},         {N_("Centimetres"), 0.01}, {N_("Millimetres"), 0.001},
             {N_("Micrometres"), 1e-6}, {N_("Inches"), 0.0254},    {N_("Feet"), 0.3048}};

static void attach_import(gpointer widget, const CwImport *import)
{
    g_object_set_data_full(widget, "import", cw_import_ref(import),
                           (GDestroyNotify)cw_import_unref);
}

static void show_size(GtkLabel *label, GParamSpec *property G_GNUC_UNUSED, GtkDropDown *unit)
{
    const CwMesh *mesh = ((const CwImport *)g_object_get_data(G_OBJECT(label), "import"))->mesh;
    const CwVec size = cw_vec_scale(cw_vec_sub(mesh->high, mesh->low),
                                    units[gtk_drop_down_get_selected(unit)].metres);
    g_autoptr(GString) sides = g_string_new(NULL);
    for (int axis = 0; axis < 3; axis++)
        if (!mesh->is_empty_axis[axis] ||
            mesh->is_empty_axis[0] + mesh->is_empty_axis[1] + mesh->is_empty_axis[2] == 3)
            g_string_append_printf(sides, "%s%s", sides->len > 0 ? " × " : "",
                                   cw_typeset_with(cw_vec_component(size, axis), 4, "m").text);
    g_autofree char *text = g_strdup_printf(_("The mesh will measure %s."), sides->str);
    cw_label_set_text(label, text);
}

static void import_mesh(CwPanel *self, const char *response G_GNUC_UNUSED, GObject *dialog)
{
    const guint unit = gtk_drop_down_get_selected(g_object_get_data(dialog, "choice"));
    cw_model_send(CW_MODEL_OF(self),
                  (CwWorkerCommand){.kind = CW_COMMAND_IMPORT,
                                    .import = g_object_get_data(dialog, "import"),
                                    .scale = units[unit].metres});
}

static void ask_unit(CwPanel *self, const CwImport *import)
{
    GtkStringList *names = gtk_string_list_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
        gtk_string_list_append(names, _(units[i].name));
    GtkWidget *unit = gtk_drop_down_new(G_LIST_MODEL(names), NULL);
    GtkWidget *size = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
    gtk_box_append(GTK_BOX(box), unit);
    gtk_box_append(GTK_BOX(box), size);
    cw_widget_set_name(unit, _("Length unit"));
    attach_import(size, import);
    g_signal_connect_object(unit, "notify::selected", G_CALLBACK(show_size), size,
                            G_CONNECT_SWAPPED);
    show_size(GTK_LABEL(size), NULL, GTK_DROP_DOWN(unit));

    g_autofree char *name = g_file_get_basename(import->file);
    g_autofree char *shown = g_filename_display_name(name);
    g_autofree char *text =
        g_strdup_printf(_("%s holds %d cells in %dD. In which unit are its lengths?"), shown,
                        import->mesh->n_cells, import->mesh->n_dimensions);
    AdwMessageDialog *dialog = cw_dialog_new(self, _("Import a Mesh"), text, box);
    attach_import(dialog, import);
    g_object_set_data(G_OBJECT(dialog), "choice", unit);
    cw_dialog_offer(dialog, _("_Import"), G_CALLBACK(import_mesh), self);
}

static void run_script(CwPanel *self, const char *response G_GNUC_UNUSED, GObject *dialog)
{
    const CwImport *import = g_object_get_data(dialog, "import");
    cw_model_send(
        CW_MODEL_OF(self),
        (CwWorkerCommand){.kind = CW_COMMAND_OPEN, .file = import->file, .is_agreed = TRUE});
}

static void ask_consent(CwPanel *self, const CwImport *import)
{
    g_autofree char *name = cw_file_label(import->file);
    g_autofree char *text = g_strdup_printf(
        _("%s is a script, which Gmsh must run to make the mesh. A script can start any command on "
          "this computer, so go on only if you trust where it came from."),
        name);
    AdwMessageDialog *dialog = cw_dialog_new(self, _("Run This Script?"), text, NULL);
    attach_import(dialog, import);
    cw_dialog_warn(dialog, _("_Run Gmsh"), G_CALLBACK(run_script), self);
}

static void open_offer(CwPanel *self, const char *response G_GNUC_UNUSED, GObject *dialog)
{
    const GPtrArray *offers = g_object_get_data(dialog, "offers");
    const guint index = gtk_drop_down_get_selected(g_object_get_data(dialog, "choice"));
    cw_model_send(CW_MODEL_OF(self),
                  (CwWorkerCommand){.kind = CW_COMMAND_OPEN, .file = offers->pdata[index]});
}

static void offer_meshes(CwPanel *self, GPtrArray *offers, const char *problem)
{
    GtkStringList *names = gtk_string_list_new(NULL);
    for (guint i = 0; i < offers->len; i++) {
        g_autoptr(GFile) folder = g_file_get_parent(offers->pdata[i]);
        g_autoptr(GFile) above = g_file_resolve_relative_path(folder, "..");
        g_autofree char *name = g_file_get_relative_path(above, offers->pdata[i]);
        gtk_string_list_take(names, g_filename_display_name(name));
    }
    GtkWidget *choice = gtk_drop_down_new(G_LIST_MODEL(names), NULL);
    cw_widget_set_name(choice, _("Mesh file"));
    g_autofree char *text =
        g_strdup_printf("%s\n\n%s", problem, _("These meshes lie in its folder:"));
    AdwMessageDialog *dialog = cw_dialog_new(self, _("Use a Mesh from the Folder?"), text, choice);
    g_object_set_data_full(G_OBJECT(dialog), "offers", g_ptr_array_ref(offers),
                           (GDestroyNotify)g_ptr_array_unref);
    g_object_set_data(G_OBJECT(dialog), "choice", choice);
    cw_dialog_offer(dialog, _("_Use It"), G_CALLBACK(open_offer), self);
}

static void read_table(CwPanel *self, GFile *file, const char *setting)
{
    cw_model_send(CW_MODEL_OF(self), (CwWorkerCommand){.kind = CW_COMMAND_READ_TABLE,
                                                       .file = file,
                                                       .id = *setting != '\0' ? setting : NULL});
}

/* @setting is the id of a function of time, or empty for a table that formulas call. */
static void load_table(CwPanel *self, GVariant *setting)
{
    cw_choose_file(self, _("Load a Table"), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, read_table,
                   g_variant_get_string(setting, NULL));
}

static void edit_table(CwPanel *self, GVariant *name)
{
    cw_model_send(CW_MODEL_OF(self), (CwWorkerCommand){.kind = CW_COMMAND_READ_TABLE,
                                                       .text = g_variant_get_string(name, NULL)});
}

static void add_table(CwPanel *self, const char *response G_GNUC_UNUSED, GObject *dialog)
{
    CwTableView *view = g_object_get_data(dialog, "view");
    if (cw_table_view_is_complete(view))
        cw_model_send(CW_MODEL_OF(self), cw_table_view_get_command(view));
}

static void enable_answer(CwTableView *view, AdwMessageDialog *dialog)
{
    adw_message_dialog_set_response_enabled(dialog, "go", cw_table_view_is_complete(view));
}

static void ask_columns(CwPanel *self, const CwImport *import)
{
    CwTableView *view =
        cw_table_view_new(import, CW_VIEW_OF(self)->snapshot->document, CW_VIEW_OF(self)->degrees);
    g_autofree char *name = g_path_get_basename(import->spreadsheet->label);
    g_autofree char *text = g_strdup_printf(_("%s, as the case will get it:"), name);
    AdwMessageDialog *dialog =
        cw_dialog_new(self, _("Choose Columns and Units"), text, GTK_WIDGET(view));
    g_object_set_data(G_OBJECT(dialog), "view", view);
    g_signal_connect_object(view, "changed", G_CALLBACK(enable_answer), dialog, 0);
    cw_dialog_offer(dialog, _("_Use It"), G_CALLBACK(add_table), self);
    enable_answer(view, dialog);
}

static void report_mesh_alone(CwPanel *self, const CwNews *news)
{
    g_autofree char *text = g_strdup_printf(
        _("%s\n\nYou see its mesh in a new case, with a first set-up for heat conduction. Its "
          "own files stay as they are."),
        news->message);
    cw_dialog_report(self, _("Only the Mesh Was Opened"), text);
}

void cw_import_hear(CwPanel *self, const CwNews *news)
{
    const gboolean has_offers = news->offers != NULL && news->offers->len > 0;
    if (news->kind == CW_NEWS_NEEDS_CONSENT)
        ask_consent(self, news->import);
    else if (news->kind == CW_NEWS_NEEDS_UNIT)
        ask_unit(self, news->import);
    else if (news->kind == CW_NEWS_NEEDS_COLUMNS)
        ask_columns(self, news->import);
    else if (news->kind == CW_NEWS_NOT_OPENED && has_offers)
        offer_meshes(self, news->offers, news->message);
    else if (news->kind == CW_NEWS_NOT_OPENED)
        cw_dialog_report(self, _("Cannot Open This"), news->message);
    else if (news->kind == CW_NEWS_OPENED && news->message != NULL)
        report_mesh_alone(self, news);
    else if (news->kind == CW_NEWS_OPENED && has_offers)
        offer_meshes(
            self, news->offers,
            news->snapshot->document->mesh_misfits
                ? _("The case's mesh does not have the patches that its conditions are for.")
                : _("The mesh that you see was built from the case's blockMeshDict, which may be a "
                    "leftover."));
}

void cw_import_add_actions(CwPanel *self, GActionMap *window)
{
    cw_add_action(window, "load-table", "s", G_CALLBACK(load_table), self);
    cw_add_action(window, "edit-table", "s", G_CALLBACK(edit_table), self);
}
