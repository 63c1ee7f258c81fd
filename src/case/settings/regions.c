/* Regions: where they are, and what is their own. */
#include "case/settings/form.h"
#include "case/settings/typed.h"

gboolean cw_draft_set_in_region(CwDraft *draft, int region, const char *key, const char *value,
                                GError **error)
{
    if (region < 0)
        return cw_draft_set_extra(draft, CW_PATH(key), value, error);
    return cw_draft_set_extra(
        draft,
        CW_PATH("regions", g_array_index(draft->document->regions, CwRegion, region).name, key),
        value, error);
}

char *cw_vector_to_text(CwVec point)
{
    return g_strdup_printf("(%s %s %s)", cw_digits(point.x, 5).text, cw_digits(point.y, 5).text,
                           cw_digits(point.z, 5).text);
}

static double solved_length(const CwMesh *mesh, CwVec way)
{
    return cw_vec_length((CwVec){way.x * !mesh->is_empty_axis[0], way.y * !mesh->is_empty_axis[1],
                                 way.z * !mesh->is_empty_axis[2]});
}

/* A shape in the middle of the mesh, a third as wide. */
static char *selection_text(const CwMesh *mesh, const char *selector)
{
    const CwVec size = cw_vec_sub(mesh->high, mesh->low);
    const CwVec middle = cw_vec_mix(mesh->low, mesh->high, 0.5);
    const CwVec half_size = {size.x / (mesh->is_empty_axis[0] ? 1 : 6),
                             size.y / (mesh->is_empty_axis[1] ? 1 : 6),
                             size.z / (mesh->is_empty_axis[2] ? 1 : 6)};
    const CwDigits radius = cw_digits(solved_length(mesh, size) / 6, 3);
    const gboolean is_box = g_str_equal(selector, "boxToCell");
    const CwVec offset = is_box ? half_size : cw_vec_scale(cw_vec_axis(2), size.z);
    g_autofree char *centre = cw_vector_to_text(middle);
    g_autofree char *from = cw_vector_to_text(cw_vec_sub(middle, offset));
    g_autofree char *to = cw_vector_to_text(cw_vec_add(middle, offset));
    if (is_box)
        return g_strdup_printf("select boxToCell; min %s; max %s;", from, to);
    if (g_str_equal(selector, "sphereToCell"))
        return g_strdup_printf("select sphereToCell; centre %s; radius %s;", centre, radius.text);
    return g_strdup_printf("select cylinderToCell; p1 %s; p2 %s; radius %s;", from, to,
                           radius.text);
}

static const char *const shape_keys[] = {"select", "min",    "max",         "box",         "boxes",
                                         "centre", "origin", "p1",          "p2",          "point1",
                                         "point2", "radius", "innerRadius", "outerRadius", "value",
                                         "points", "zone",   "set",         NULL};

/* @entries are those of a selection, as in "select boxToCell; min (0 0 0); max (1 1 1);". */
static gboolean set_shape(CwDraft *draft, const char *name, const char *entries, GError **error)
{
    g_autoptr(GBytes) text = cw_bytes_take_text(g_strdup(entries));
    g_autoptr(CwFiles) none = cw_files_new(NULL);
    g_autoptr(CwFiles) files = cw_files_with(none, "shape", text);
    g_autoptr(CwDict) shape = cw_dict_read(files, "shape", NULL, error);
    for (int i = 0; shape != NULL && shape_keys[i] != NULL; i++) {
        const CwNode *entry = cw_node_find(shape->root, shape_keys[i]);
        g_autofree char *value = entry != NULL ? cw_node_to_text(entry) : NULL;
        if (!cw_draft_set_extra(draft, CW_PATH("regions", name, shape_keys[i]), value, error))
            return FALSE;
    }
    return shape != NULL;
}

static gboolean has_region(const CwCase *document, const char *name)
{
    for (guint i = 0; i < document->regions->len; i++)
        if (g_str_equal(g_array_index(document->regions, CwRegion, i).name, name))
            return TRUE;
    return FALSE;
}

/* @value holds the new region's selection, or is empty for a box in the middle. */
static gboolean add_region(const CwSetting *setting G_GNUC_UNUSED, CwDraft *draft,
                           const char *value, GError **error)
{
    char name[32] = "region1";
    for (int number = 2; has_region(draft->document, name); number++)
        g_snprintf(name, sizeof name, "region%d", number);
    g_autofree char *box = selection_text(draft->document->mesh, "boxToCell");
    return set_shape(draft, name, *value != '\0' ? value : box, error);
}

static gboolean apply_selector(const CwSetting *setting, CwDraft *draft, const char *value,
                               GError **error)
{
    g_autofree char *entries = selection_text(draft->document->mesh, value);
    return set_shape(draft, setting->path[1], entries, error);
}

static gboolean remove_region(const CwSetting *setting, CwDraft *draft,
                              const char *value G_GNUC_UNUSED, GError **error)
{
    return cw_setting_write(setting, draft, NULL, error);
}

static gboolean rename_region(const CwSetting *setting, CwDraft *draft, const char *value,
                              GError **error)
{
    const CwCase *document = draft->document;
    g_autofree char *name = g_strdelimit(g_strdup(value), " ", '_');
    if (!g_regex_match_simple("^[\\pL_][\\pL\\pN_-]*$", name, 0, 0))
        return cw_fail(error, CW_NOWHERE,
                       _("A region's name starts with a letter, and goes on with letters, digits, "
                         "- or _."));
    if (has_region(document, name) && !g_str_equal(name, setting->value))
        return cw_fail(error, CW_NOWHERE, _("Another region is called '%s'."), name);
    /* Later regions win, so all are written again in their order. */
    const CwNode *regions = cw_node_find(document->extras, "regions");
    for (int i = 0, is_after = FALSE; i < cw_node_count(regions); i++) {
        const CwNode *entry = cw_node_item(regions, i);
        const gboolean is_renamed = g_str_equal(entry->key, setting->value);
        g_autofree char *text = cw_node_to_text(entry);
        is_after = is_after || is_renamed;
        if (is_after &&
            !(cw_draft_set_extra(draft, CW_PATH("regions", entry->key), NULL, error) &&
              cw_draft_set_extra(draft, CW_PATH("regions", is_renamed ? name : entry->key), text,
                                 error)))
            return FALSE;
    }
    return TRUE;
}

/* FALSE unless that entry is one list of three numbers. */
static gboolean read_point(const CwRegion *region, const char *key, CwVec *point)
{
    return cw_node_vector(region->entry, key, point, NULL);
}

static gboolean write_point(CwDraft *draft, const CwRegion *region, const char *key, CwVec point,
                            GError **error)
{
    g_autofree char *text =
        g_strdup_printf("(%s %s %s)", cw_digits_exact(point.x).text, cw_digits_exact(point.y).text,
                        cw_digits_exact(point.z).text);
    return cw_draft_set_extra(draft, CW_PATH("regions", region->name, key), text, error);
}

/* A circle on a plate is a cylinder through it, so its two ends move together. */
static gboolean apply_point(const CwSetting *setting, CwDraft *draft, const char *value,
                            GError **error)
{
    const CwMesh *mesh = draft->document->mesh;
    const CwRegion *region = &g_array_index(draft->document->regions, CwRegion, setting->region);
    const char *key = setting->path[2];
    const char *other_key = g_str_equal(key, "p1") ? "p2" : g_str_equal(key, "p2") ? "p1" : NULL;
    CwVec point = {0};
    CwVec other = {0};
    read_point(region, key, &point);
    const gboolean is_circle = other_key != NULL && read_point(region, other_key, &other) &&
                               solved_length(mesh, cw_vec_sub(point, other)) == 0;
    return cw_typed_point(mesh, value, &point, error) &&
           write_point(draft, region, key, point, error) &&
           (!is_circle || !cw_typed_point(mesh, value, &other, NULL) ||
            cw_vec_distance(point, other) == 0 ||
            write_point(draft, region, other_key, other, error));
}

/* Without the directions that are not solved. */
static char *spell_point(const CwMesh *mesh, CwVec point)
{
    GString *text = g_string_new(NULL);
    for (int axis = 0; axis < 3; axis++)
        if (!mesh->is_empty_axis[axis])
            g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "",
                                   cw_digits_exact(cw_vec_component(point, axis)).text);
    return g_string_free(text, FALSE);
}

static void add_size(CwForm *form, const CwRegion *region, const CwNode *entry, const char *label)
{
    CwVec point;
    const gboolean is_point = read_point(region, entry->key, &point);
    g_autofree char *text =
        is_point ? spell_point(form->document->mesh, point) : cw_node_to_text(entry);
    CwSetting *setting =
        cw_form_add(form, is_point || text[0] == '(' ? CW_SETTING_TEXT : CW_SETTING_NUMBER,
                    entry->key, label, text);
    setting->unit = g_strdup("m");
    setting->apply = is_point ? apply_point : NULL;
    cw_setting_bind(setting, CW_EXTRAS_DICT, CW_PATH("regions", region->name, entry->key));
}

static void add_shape(CwForm *form, const CwRegion *region)
{
    static const char *const labels[][2] = {
        {"min", N_("From")}, {"max", N_("To")}, {"box", N_("Corners")},  {"centre", N_("Centre")},
        {"p1", N_("From")},  {"p2", N_("To")},  {"radius", N_("Radius")}};
    const CwChoice *selector = cw_node_choice(region->entry, "select", &cw_cell_selectors, NULL);
    CwSetting *shape = cw_form_add_choice(form, "select", _("Shape"), NULL, selector);
    for (int i = 0; i < 3; i++)
        g_ptr_array_add(shape->options, (gpointer)cw_cell_selectors.row(i));
    if (!g_ptr_array_find(shape->options, selector, NULL))
        g_ptr_array_add(shape->options, (gpointer)selector);
    cw_setting_bind(shape, CW_EXTRAS_DICT, CW_PATH("regions", region->name, "select"));
    shape->explanation = NULL;
    shape->apply = apply_selector;
    for (gsize i = 0; i < G_N_ELEMENTS(labels); i++) {
        const CwNode *entry = cw_node_find(region->entry, labels[i][0]);
        if (entry != NULL)
            add_size(form, region, entry, _(labels[i][1]));
    }
}

static void add_settings_of(CwForm *form, int index)
{
    const CwRegion *region = &g_array_index(form->document->regions, CwRegion, index);
    g_autofree char *id = g_strconcat("region/", region->name, NULL);
    g_autofree char *size = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%d cell", "%d cells", (gulong)region->size), region->size);
    cw_form_begin_group(form, id, region->name, size)->region = index;
    if (cw_node_find(region->entry, "select") != NULL)
        cw_form_add(form, CW_SETTING_TEXT, "name", _("Name"), region->name)->apply = rename_region;
    CwSetting *start = cw_form_add_extra(form, "initial", _("Start value"), NULL,
                                         CW_PATH("regions", region->name, "initial"));
    cw_setting_use_unit_of_T(start, form->document);
    start->formula_uses = CW_USES_PLACE;
    start->blank = _("as the rest");
    CwSetting *held = cw_form_add_extra(form, "fixedTemperature", _("Held at"), NULL,
                                        CW_PATH("regions", region->name, "fixedTemperature"));
    cw_setting_use_unit_of_T(held, form->document);
    held->formula_uses = CW_USES_PLACE | CW_USES_TIME;
    held->blank = _("not held");
    cw_form_add_own_source(form, index);
    cw_form_add_region_material(form, index);
    if (cw_node_find(region->entry, "select") == NULL)
        return;
    add_shape(form, region);
    CwSetting *removal = cw_form_add(form, CW_SETTING_ACTION, "remove", _("Remove the Region"), "");
    cw_setting_bind(removal, CW_EXTRAS_DICT, CW_PATH("regions", region->name));
    removal->apply = remove_region;
}

void cw_form_add_regions(CwForm *form)
{
    for (guint i = 0; i < form->document->regions->len; i++)
        add_settings_of(form, (int)i);
    form->group = NULL;
    static const char *const tools[][3] = {
        {"regions/box", N_("Draw a Box"), "win.tool::box"},
        {"regions/circle", N_("Draw a Circle"), "win.tool::circle"},
        {"regions/paint", N_("Paint Cells"), "win.tool::paint"},
        {"regions/add", N_("Add One by Numbers"), NULL}};
    for (gsize i = 0; i < G_N_ELEMENTS(tools); i++) {
        CwSetting *addition = cw_form_add(form, CW_SETTING_ACTION, tools[i][0], _(tools[i][1]), "");
        addition->hint = _("A region has its own start value, source or material");
        addition->window_action = tools[i][2];
        addition->apply = add_region;
    }
}
