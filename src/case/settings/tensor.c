/* A conductivity that depends on the direction, as principal values and an angle. */
#include "case/read/readers.h"
#include "case/settings/form.h"

static const CwNode *find_entry(const CwCase *document, int region)
{
    return cw_node_find(region < 0 ? cw_node_find(document->extras, "material")
                                   : g_array_index(document->regions, CwRegion, region).entry,
                        "k");
}

/* A plate's own normal, or else z. */
static int usual_axis(const CwMesh *mesh)
{
    for (int axis = 0; mesh->n_dimensions == 2 && axis < 2; axis++)
        if (cw_axis_is_idle(mesh, axis))
            return axis;
    return 2;
}

static CwTensor tensor_of(const CwMaterial *material)
{
    CwTensor k = material->shape;
    for (int axis = 0; axis < 3; axis++)
        k.rows[axis] = cw_vec_scale(k.rows[axis], material->conductivity.constant);
    return k;
}

/* As the user typed them, if the entry has them. FALSE if no one turn about an axis gives k. */
static gboolean find_principal(const CwCase *document, int region, CwPrincipal *principal)
{
    const CwNode *entry = find_entry(document, region);
    const CwTensor k = tensor_of(cw_case_find_material(document, region));
    if (entry != NULL && entry->kind == CW_NODE_DICT)
        return cw_read_principal(entry, principal, NULL);
    for (int turn = 0; turn < 3; turn++)
        if (cw_tensor_to_principal(k, (usual_axis(document->mesh) + turn) % 3, principal))
            return TRUE;
    return FALSE;
}

static char *spell(CwPrincipal principal)
{
    return g_strdup_printf(
        "{ principal (%s %s %s); angle %s; axis %c; }", cw_digits(principal.values[0], 12).text,
        cw_digits(principal.values[1], 12).text, cw_digits(principal.values[2], 12).text,
        cw_digits(principal.angle, 12).text, 'x' + principal.axis);
}

char *cw_spell_even_tensor(const CwMesh *mesh, double k)
{
    return spell((CwPrincipal){{k, k, k}, 0, usual_axis(mesh)});
}

static gboolean apply_part(const CwSetting *setting, CwDraft *draft, const char *value,
                           GError **error)
{
    const char *key = strrchr(setting->id, '/') + 1;
    CwPrincipal principal;
    find_principal(draft->document, setting->region, &principal);
    if (g_str_equal(key, "axis"))
        principal.axis = value[0] - 'x';
    else
        *(g_str_equal(key, "angle") ? &principal.angle : &principal.values[key[1] - '1']) =
            g_ascii_strtod(value, NULL);
    g_autofree char *text = spell(principal);
    return cw_setting_write(setting, draft, text, error);
}

static CwSetting *bind_to_material(CwSetting *setting, const CwCase *document, int region)
{
    if (region < 0)
        cw_setting_bind(setting, CW_EXTRAS_DICT, CW_PATH("material", "k"));
    else
        cw_setting_bind(
            setting, CW_EXTRAS_DICT,
            CW_PATH("regions", g_array_index(document->regions, CwRegion, region).name, "k"));
    setting->apply = apply_part;
    return setting;
}

static CwSetting *add_number(CwForm *form, int region, const char *key, const char *label,
                             double value)
{
    const gboolean is_angle = g_str_equal(key, "angle");
    g_autofree char *id = g_strconcat(region < 0 ? "material/" : "", key, NULL);
    return bind_to_material(
        cw_form_add_number(form, id, label, g_ascii_strtod(cw_digits(value, 7).text, NULL),
                           is_angle ? "°" : "W/(m K)", is_angle ? CW_RANGE_ANY : CW_RANGE_POSITIVE),
        form->document, region);
}

static void add_axis(CwForm *form, int region, int axis)
{
    static const CwChoice axes[] = {
        {.name = "x", .title = "x", .explanation = N_("The angle counts from y towards z.")},
        {.name = "y", .title = "y", .explanation = N_("The angle counts from x towards z.")},
        {.name = "z", .title = "z", .explanation = N_("The angle counts from x towards y.")}};
    CwSetting *setting = cw_form_add_choice(form, region < 0 ? "material/axis" : "axis", _("Axis"),
                                            NULL, &axes[axis]);
    for (int i = 0; i < 3; i++)
        g_ptr_array_add(setting->options, (gpointer)&axes[i]);
    bind_to_material(setting, form->document, region);
}

static void add_components(CwForm *form, int region)
{
    const CwTensor k = tensor_of(cw_case_find_material(form->document, region));
    g_autofree char *text = g_strdup_printf(
        "(%s %s %s %s %s %s)", cw_digits(k.rows[0].x, 12).text, cw_digits(k.rows[0].y, 12).text,
        cw_digits(k.rows[0].z, 12).text, cw_digits(k.rows[1].y, 12).text,
        cw_digits(k.rows[1].z, 12).text, cw_digits(k.rows[2].z, 12).text);
    CwSetting *setting =
        cw_form_add(form, CW_SETTING_TEXT, region < 0 ? "material/tensor" : "tensor",
                    _("Conductivity k"), text);
    setting->explanation = _("xx xy xz yy yz zz, in W/(m K).");
    bind_to_material(setting, form->document, region)->apply = NULL;
}

void cw_form_add_tensor(CwForm *form, int region)
{
    const CwMesh *mesh = form->document->mesh;
    CwPrincipal principal;
    if (!find_principal(form->document, region, &principal)) {
        add_components(form, region);
        return;
    }
    add_number(form, region, "k1", _("k along the grain"), principal.values[0]);
    add_number(form, region, "k2", _("k across the grain"), principal.values[1]);
    CwSetting *angle = add_number(form, region, "angle", _("Angle of the grain"), principal.angle);
    if (mesh->n_dimensions < 3 && principal.axis == usual_axis(mesh)) {
        angle->explanation = principal.axis == 0   ? _("The angle counts from y towards z.")
                             : principal.axis == 1 ? _("The angle counts from x towards z.")
                                                   : _("The angle counts from x towards y.");
        return;
    }
    add_axis(form, region, principal.axis);
    add_number(form, region, "k3", _("k along the axis"), principal.values[2]);
}
