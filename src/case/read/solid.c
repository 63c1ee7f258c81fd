/* A solid with constant properties, from its thermophysical model. With those, OpenFOAM's equation
 * in h or e is that in T, times cp. */
#include "case/read/readers.h"

#include "case/application.h"

static const char *word_of(const CwNode *dict, const char *key)
{
    const CwNode *word = cw_node_item(cw_node_find(dict, key), 0);
    return word != NULL && word->kind == CW_NODE_WORD ? word->text : "";
}

/* The Foundation has a short form, constSolidThermo, with each property at the top. */
static gboolean is_short(const CwCase *self)
{
    return cw_node_find(self->solid_file->root, "thermoType")->kind != CW_NODE_DICT;
}

const char *cw_solid_energy_name(const CwCase *self)
{
    const CwNode *type = cw_node_find(self->solid_file->root, "thermoType");
    return is_short(self) || g_str_has_suffix(word_of(type, "energy"), "InternalEnergy") ? "e"
                                                                                         : "h";
}

gboolean cw_solid_path(const CwCase *self, const char *key, const char *path[4])
{
    const int index = g_strcmp0(key, "k") == 0 ? 0 : g_strcmp0(key, "rho") == 0 ? 1 : 2;
    if (self->solid_file == NULL || (index == 2 && g_strcmp0(key, "cp") != 0))
        return FALSE;
    const CwNode *type = cw_node_find(self->solid_file->root, "thermoType");
    const gboolean has_cv = is_short(self) || g_str_equal(word_of(type, "thermo"), "eConst");
    const char *const names[] = {"kappa", "rho", has_cv ? "Cv" : "Cp"};
    const char *const parts[] = {"transport", "equationOfState", "thermodynamics"};
    path[0] = is_short(self) ? names[index] : "mixture";
    path[1] = is_short(self) ? "value" : parts[index];
    path[2] = is_short(self) ? NULL : names[index];
    path[3] = NULL;
    return TRUE;
}

static gboolean check_word(const CwNode *dict, const char *key, const char *const *ours,
                           GError **error)
{
    const char *word = cw_node_word(dict, key, error);
    return word != NULL &&
           (g_strv_contains(ours, word) ||
            cw_unsupported(
                error, cw_node_find(dict, key)->place,
                _("of solids, only one with constant properties is read, and '%s' is not; "
                  "use %s, or give material { k ...; rho ...; cp ...; } in "
                  "system/cellwiseDict"),
                word, ours[0]));
}

#define CHECK(dict, key, error, ...)                                                               \
    check_word(dict, key, (const char *const[]){__VA_ARGS__, NULL}, error)

static gboolean check_model(const CwCase *self, GError **error)
{
    const CwNode *root = self->solid_file->root;
    const CwNode *type = cw_node_find(root, "thermoType");
    if (is_short(self))
        return CHECK(root, "thermoType", error, "constSolidThermo");
    return CHECK(type, "type", error, "heSolidThermo") &&
           CHECK(type, "mixture", error, "pureMixture") &&
           CHECK(type, "transport", error, "constIso", "constIsoSolid") &&
           CHECK(type, "thermo", error, "hConst", "eConst") &&
           CHECK(type, "equationOfState", error, "rhoConst");
}

static gboolean read_number(const CwCase *self, const char *key, CwValue *value, GError **error)
{
    const char *path[4] = {NULL};
    const CwNode *dict = self->solid_file->root;
    int depth = 0;
    cw_solid_path(self, key, path);
    for (; dict != NULL && path[depth + 1] != NULL; depth++)
        dict = cw_node_require_dict(dict, path[depth], error);
    return dict != NULL && (!is_short(self) || CHECK(dict, "type", error, "uniform")) &&
           cw_node_number(dict, path[depth], CW_RANGE_POSITIVE, &value->constant, error);
}

static gboolean read_properties(CwCase *self, GError **error)
{
    CwMaterial *material = &g_array_index(self->heat->materials, CwMaterial, 0);
    material->conductivity = material->density = material->specific_heat = cw_value_constant(1);
    return check_model(self, error) && read_number(self, "k", &material->conductivity, error) &&
           read_number(self, "rho", &material->density, error) &&
           read_number(self, "cp", &material->specific_heat, error);
}

/* An opaque solid only tells its neighbours how its surface radiates. */
static gboolean check_radiation(const CwCase *self, GError **error)
{
    static const char *const idle[] = {"", "none", "opaqueSolid", NULL};
    g_autoptr(CwDict) file = cw_dict_read(self->files, "constant/radiationProperties", NULL, NULL);
    const CwNode *root = file != NULL ? file->root : NULL;
    gboolean is_on = TRUE;
    return cw_node_optional_switch(root, "radiation", &is_on, error) &&
           (!is_on || g_strv_contains(idle, word_of(root, "radiationModel")) ||
            cw_unsupported(error, cw_node_find(root, "radiationModel")->place,
                           _("radiation within the solid is not supported; use the model none")));
}

static gboolean check_porosity(const CwCase *self, GError **error)
{
    g_autofree char *name = cw_case_field_path(self, "betavSolid");
    g_autofree char *label = cw_files_label(self->files, name);
    return !cw_files_has(self->files, name) ||
           cw_unsupported(error, (CwPlace){label, 0},
                          _("a porous solid is not supported; remove this field"));
}

gboolean cw_read_solid(CwCase *self, GError **error)
{
    static const char *const names[] = {"constant/physicalProperties",
                                        "constant/thermophysicalProperties"};
    const CwNode *own = cw_node_peek(self->extras, "material");
    const char *name = names[cw_files_has(self->files, names[1])];
    if (!cw_application_is_for_solid(self) || !cw_files_has(self->files, name) ||
        cw_node_match(own, "DT") != NULL)
        return TRUE;
    g_autoptr(CwDict) file = cw_dict_read(self->files, name, self->notes, error);
    if (file == NULL || cw_node_find(file->root, "thermoType") == NULL)
        return file != NULL;
    self->solid_file = g_steal_pointer(&file);
    const gboolean is_overridden = cw_node_match(own, "k") != NULL &&
                                   cw_node_match(own, "rho") != NULL &&
                                   cw_node_match(own, "cp") != NULL;
    GError *cause = NULL;
    if ((is_overridden || read_properties(self, &cause)) && check_radiation(self, &cause))
        check_porosity(self, &cause);
    return cw_case_tolerate(self, cause, error);
}
