/* The diffusivity, and what else in constant/ would change T. */
#include "case/readers.h"

static void refuse_file(CwCase *self, const char *name)
{
    g_autofree char *label = cw_files_label(self->files, name);
    if (cw_files_has(self->files, name))
        cw_note(self->obstacles, (CwPlace){label, 0}, _("this file is not supported; remove it"));
}

gboolean cw_read_material(CwCase *self, GError **error)
{
    static const char *const fields[] = {"U"};
    static const char *const others[] = {"constant/fvOptions", "system/fvOptions",
                                         "constant/fvModels", "system/setFieldsDict"};
    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
        g_autofree char *name = g_build_filename(self->start_folder, fields[i], NULL);
        refuse_file(self, name);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
        refuse_file(self, others[i]);

    const gboolean is_new_name = cw_files_has(self->files, "constant/physicalProperties");
    self->properties_file = cw_dict_read(
        self->files, is_new_name ? "constant/physicalProperties" : "constant/transportProperties",
        self->notes, error);
    g_autofree char *field = g_build_filename(self->start_folder, "DT", NULL);
    if (self->control.start_index == 0)
        refuse_file(self, field);
    return self->properties_file != NULL &&
           cw_node_quantity(self->properties_file->root, "DT", CW_DIFFUSIVITY,
                            CW_RANGE_NOT_NEGATIVE, &self->problem->diffusivity, error);
}
