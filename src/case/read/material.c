/* The diffusivity, or k, rho and cp. */
#include "case/read/readers.h"

#include "case/application.h"

static const guint ALL_VARIABLES = CW_USES_PLACE | CW_USES_TIME | CW_USES_UNKNOWN;

gboolean cw_read_property(const CwCase *self, const CwNode *dict, const char *key,
                          CwDimensions dimensions, CwValue *value, GError **error)
{
    const CwRange range = g_str_equal(key, "DT") ? CW_RANGE_NOT_NEGATIVE : CW_RANGE_POSITIVE;
    const CwNode *entry = cw_node_find(dict, key);
    if (entry == NULL)
        return TRUE;
    if (cw_node_count(entry) == 1)
        return cw_read_value(self, dict, key, ALL_VARIABLES, range, value, error);
    cw_value_clear(value);
    return cw_node_quantity(dict, key, dimensions, range, &value->constant, error);
}

static const CwNode *find_any(const CwNode *dict, gboolean in_watts)
{
    static const char *const keys[] = {"k", "rho", "cp"};
    for (gsize i = 0; in_watts && i < G_N_ELEMENTS(keys); i++)
        if (cw_node_find(dict, keys[i]) != NULL)
            return cw_node_find(dict, keys[i]);
    return in_watts ? NULL : cw_node_find(dict, "DT");
}

static gboolean read_properties(const CwCase *self, const CwNode *dict, CwMaterial *material,
                                GError **error)
{
    const gboolean in_watts = self->heat->is_in_watts;
    const CwNode *misfit = find_any(dict, !in_watts);
    if (misfit != NULL)
        return cw_fail(error, misfit->place,
                       _("materials are given either all by DT, or all by k, rho and cp; change "
                         "this one, or the entry 'material'"));
    if (!in_watts)
        return cw_read_property(self, dict, "DT", CW_DIFFUSIVITY, &material->conductivity, error) &&
               cw_read_melting(self, dict, material, error);
    const CwNode *k = cw_node_find(dict, "k");
    material->is_anisotropic = material->is_anisotropic && k == NULL;
    return (cw_entry_is_tensor(k) ? cw_read_tensor(k, material, error)
                                  : cw_read_property(self, dict, "k", CW_CONDUCTIVITY,
                                                     &material->conductivity, error)) &&
           cw_read_property(self, dict, "rho", CW_DIMENSIONS(1, -3, 0, 0), &material->density,
                            error) &&
           cw_read_property(self, dict, "cp", CW_DIMENSIONS(0, 2, -2, -1), &material->specific_heat,
                            error) &&
           cw_read_melting(self, dict, material, error);
}

/* What a region does not give is as in the rest of the mesh. */
static gboolean read_region(CwCase *self, const CwRegion *region, GError **error)
{
    CwHeat *heat = self->heat;
    if (find_any(region->entry, TRUE) == NULL && find_any(region->entry, FALSE) == NULL &&
        cw_find_melting_entry(region->entry) == NULL)
        return TRUE;
    const CwMaterial *rest = &g_array_index(heat->materials, CwMaterial, 0);
    const CwMaterial material = {.name = g_strdup(region->name),
                                 .conductivity = cw_value_copy(&rest->conductivity),
                                 .is_anisotropic = rest->is_anisotropic,
                                 .shape = rest->shape,
                                 .density = cw_value_copy(&rest->density),
                                 .specific_heat = cw_value_copy(&rest->specific_heat)};
    const int index = (int)heat->materials->len;
    g_array_append_val(heat->materials, material);
    if (heat->material_of == NULL)
        heat->material_of = cw_new(int, self->mesh->n_cells);
    for (int cell = 0; cell < self->mesh->n_cells; cell++)
        if (region->covers[cell])
            heat->material_of[cell] = index;
    return read_properties(self, region->entry, &g_array_index(heat->materials, CwMaterial, index),
                           error);
}

static gboolean read_field(CwCase *self, GError **error)
{
    CwField **field = &self->heat->diffusivity_field;
    if (!cw_read_given_field(self, "DT", 1, CW_DIFFUSIVITY, field, error))
        return FALSE;
    double low = 0;
    double high = 0;
    g_autofree char *name = cw_case_field_path(self, "DT");
    g_autofree char *label = cw_files_label(self->files, name);
    cw_field_range(*field, &low, &high);
    return cw_range_check(CW_RANGE_NOT_NEGATIVE, "DT", low, (CwPlace){label, 0}, error);
}

const char *cw_find_properties_file(const CwFiles *files)
{
    static const char *const names[] = {"constant/transportProperties",
                                        "constant/physicalProperties"};
    g_autoptr(CwDict) newer =
        cw_files_has(files, names[1]) ? cw_dict_read(files, names[1], NULL, NULL) : NULL;
    return names[cw_files_has(files, names[1]) &&
                 (!cw_files_has(files, names[0]) || newer == NULL ||
                  cw_node_find(newer->root, "DT") != NULL)];
}

/* laplacianFoam prefers a field to the number, and scalarTransportFoam knows only the number. */
static gboolean read_standard_files(CwCase *self, GError **error)
{
    const char *name = cw_find_properties_file(self->files);
    const gboolean has_field = cw_case_has_field(self, "DT");
    if (has_field && (self->heat->flow == NULL || !cw_files_has(self->files, name)))
        return read_field(self, error);
    if (!cw_files_has(self->files, name) && !cw_check_has_diffusivity(self, NULL, error))
        return FALSE;
    self->properties_file = cw_case_read_dict(self, name, error);
    if (self->properties_file == NULL ||
        !cw_check_has_diffusivity(self, self->properties_file->root, error))
        return FALSE;
    if (has_field && self->control.start_index == 0)
        cw_note(self->notes, self->properties_file->root->place,
                _("with a flow, DT comes from here as in scalarTransportFoam, and the field DT has "
                  "no effect"));
    GError *cause = NULL;
    cw_node_quantity(self->properties_file->root, "DT", CW_DIFFUSIVITY, CW_RANGE_NOT_NEGATIVE,
                     &g_array_index(self->heat->materials, CwMaterial, 0).conductivity.constant,
                     &cause);
    return cw_case_tolerate(self, cause, error);
}

/* Where a field or cellwiseDict overrides DT, the file may still hold more that is to be named. */
static void look_at_properties(CwCase *self)
{
    g_autoptr(CwDict) file = cw_case_read_dict(self, cw_find_properties_file(self->files), NULL);
    if (file != NULL)
        cw_node_excuse(cw_node_peek(file->root, "DT"));
}

gboolean cw_read_material(CwCase *self, GError **error)
{
    const CwNode *dict = NULL;
    if (!cw_node_optional_dict(self->extras, "material", &dict, error))
        return FALSE;
    self->heat->is_in_watts = find_any(dict, TRUE) != NULL || self->solid_file != NULL;
    if (self->heat->is_in_watts && self->solid_file == NULL &&
        (cw_node_require(dict, "k", error) == NULL || cw_node_require(dict, "rho", error) == NULL ||
         cw_node_require(dict, "cp", error) == NULL))
        return FALSE;
    if (dict != NULL && !self->heat->is_in_watts && cw_node_require(dict, "DT", error) == NULL)
        return FALSE;
    if (!(dict != NULL
              ? read_properties(self, dict, &g_array_index(self->heat->materials, CwMaterial, 0),
                                error)
              : self->solid_file != NULL || self->function_file != NULL ||
                    read_standard_files(self, error)))
        return FALSE;
    if (self->solid_file == NULL && self->function_file == NULL)
        look_at_properties(self);
    for (guint i = 0; i < self->regions->len; i++)
        if (!read_region(self, &g_array_index(self->regions, CwRegion, i), error))
            return FALSE;
    if (!cw_read_contacts(self, error))
        return FALSE;
    cw_heat_mix_materials(self->heat);
    return TRUE;
}
