/* Each patch's condition. */
#include "case/form.h"

#include "io/foam/field-file.h"

static const CwNode *boundary_field(const CwCase *document)
{
    return cw_node_find(document->T_file->root, "boundaryField");
}

const char *cw_case_get_condition_name(const CwCase *self, int patch)
{
    const CwNode *entry = cw_find_patch_entry(boundary_field(self), &self->mesh->patches[patch]);
    if (entry != NULL)
        return cw_node_word(entry, "type", NULL);
    return self->mesh->patches[patch].kind == CW_PATCH_EMPTY ? "empty" : NULL;
}

static gboolean is_supported(const CwCase *document, int patch)
{
    return g_strcmp0(cw_case_get_condition_name(document, patch),
                     document->problem->conditions[patch].type->choice.name) == 0;
}

/* The tables give units for a field in kelvin. */
static char *unit_for(const CwCase *document, const CwParameter *parameter)
{
    g_autofree char *unit = cw_dimensions_to_unit(document->start->T->dimensions);
    if (parameter->unit == NULL || parameter->unit[0] != 'K')
        return g_strdup(parameter->unit);
    return g_strconcat(*unit == '\0' && parameter->unit[1] == '/' ? "1" : unit, parameter->unit + 1,
                       NULL);
}

char *cw_case_describe_condition(const CwCase *self, int patch)
{
    const CwCondition *condition = &self->problem->conditions[patch];
    const CwChoice *choice = &condition->type->choice;
    if (!is_supported(self, patch))
        return g_strdup(cw_case_get_condition_name(self, patch) != NULL ? _("not supported")
                                                                        : _("not set"));
    if (cw_choice_count_parameters(choice) != 1 ||
        condition->parameters[0].kind != CW_VALUE_CONSTANT)
        return g_utf8_strdown(_(choice->title), -1);
    g_autofree char *unit = unit_for(self, &choice->parameters[0]);
    return g_strchomp(
        g_strdup_printf("%s %s", cw_digits(condition->parameters[0].constant, 6).text, unit));
}

static gboolean set_entry(CwDraft *draft, int patch, const char *key, const char *value,
                          GError **error)
{
    const CwCase *document = draft->document;
    return cw_draft_set(draft, document->T_file->name,
                        CW_PATH("boundaryField", document->mesh->patches[patch].name, key), value,
                        error);
}

/* A patch that shares the entry of a group or a pattern gets a copy of its own. */
static gboolean give_own_entry(CwDraft *draft, int patch, GError **error)
{
    const CwPatch *mesh_patch = &draft->document->mesh->patches[patch];
    const CwNode *entry = cw_find_patch_entry(boundary_field(draft->document), mesh_patch);
    for (int i = 0;
         entry != NULL && !g_str_equal(entry->key, mesh_patch->name) && i < cw_node_count(entry);
         i++) {
        g_autofree char *text = cw_node_to_text(cw_node_item(entry, i));
        if (!set_entry(draft, patch, cw_node_item(entry, i)->key, text, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean apply_parameter(const CwSetting *setting, CwDraft *draft, const char *value,
                                GError **error)
{
    g_autofree char *text = g_strconcat("uniform ", value, NULL);
    return give_own_entry(draft, setting->patch, error) &&
           set_entry(draft, setting->patch, setting->path[2], text, error);
}

/* A new wall temperature starts as the patch's start value, so the choice alone changes little. */
static double suggest(const CwCase *document, int patch, const CwParameter *parameter)
{
    const CwPatch *mesh_patch = &document->mesh->patches[patch];
    if (g_strcmp0(parameter->unit, "K") != 0 || mesh_patch->size == 0)
        return parameter->suggestion;
    return document->start->T->values[document->mesh->owner[mesh_patch->start]];
}

/* Some conditions need a patch of their own type; the others need one that is not such. */
static gboolean fit_patch_type(CwDraft *draft, int patch, const CwConditionType *condition,
                               GError **error)
{
    const CwMesh *mesh = draft->meshed.mesh;
    const char *type = condition->patch_kind == CW_PATCH_PLAIN ? "patch" : condition->choice.name;
    if (condition->patch_kind == CW_PATCH_PLAIN ? mesh->patches[patch].kind == CW_PATCH_PLAIN
                                                : g_str_equal(mesh->patches[patch].type, type))
        return TRUE;
    g_autofree CwPatch *patches = cw_copy(CwPatch, mesh->patches, mesh->n_patches);
    patches[patch] = (CwPatch){.name = patches[patch].name, .type = (char *)type};
    return cw_draft_change_mesh(
        draft, &(CwMeshChange){.patches = patches, .n_patches = mesh->n_patches}, error);
}

static gboolean is_on_offer(const CwConditionType *condition, const CwPatch *patch)
{
    const gboolean is_free = patch->kind != CW_PATCH_WEDGE && patch->kind != CW_PATCH_CYCLIC;
    return condition->patch_kind == patch->kind ||
           (is_free && (condition->patch_kind == CW_PATCH_PLAIN ||
                        condition->patch_kind == CW_PATCH_SYMMETRY));
}

static gboolean apply_type(const CwSetting *setting, CwDraft *draft, const char *value,
                           GError **error)
{
    const CwCase *document = draft->document;
    const int patch = setting->patch;
    const CwChoice *choice = cw_family_find(&cw_conditions, value, CW_NOWHERE, error);
    const CwNode *old =
        cw_find_patch_entry(boundary_field(document), &document->mesh->patches[patch]);
    if (choice == NULL || !fit_patch_type(draft, patch, (const CwConditionType *)choice, error) ||
        !give_own_entry(draft, patch, error) || !set_entry(draft, patch, "type", value, error))
        return FALSE;
    for (int i = 0; old != NULL && i < cw_node_count(old); i++) {
        const char *key = cw_node_item(old, i)->key;
        /* Any condition may have a value, so it can wait there for a change of mind. */
        if (!g_str_equal(key, "type") && !g_str_equal(key, "value") &&
            !set_entry(draft, patch, key, NULL, error))
            return FALSE;
    }
    for (int i = 0; i < cw_choice_count_parameters(choice); i++) {
        const CwParameter *parameter = &choice->parameters[i];
        g_autofree char *text =
            g_strconcat("uniform ", cw_digits(suggest(document, patch, parameter), 6).text, NULL);
        const gboolean is_kept =
            g_str_equal(parameter->key, "value") && cw_node_find(old, "value") != NULL;
        if (!is_kept && !set_entry(draft, patch, parameter->key, text, error))
            return FALSE;
    }
    return TRUE;
}

static void add_parameters(CwForm *form, int patch)
{
    const CwCase *document = form->document;
    const CwCondition *condition = &document->problem->conditions[patch];
    for (int i = 0; i < cw_choice_count_parameters(&condition->type->choice); i++) {
        const CwParameter *parameter = &condition->type->choice.parameters[i];
        const CwValue *value = &condition->parameters[i];
        g_autofree char *unit = unit_for(document, parameter);
        CwSetting *setting =
            cw_form_add_number(form, parameter->key, _(parameter->label),
                               value->kind == CW_VALUE_CONSTANT ? value->constant : (double)NAN,
                               unit, parameter->range);
        cw_setting_bind(
            setting, document->T_file->name,
            CW_PATH("boundaryField", document->mesh->patches[patch].name, parameter->key));
        setting->apply = apply_parameter;
    }
}

static void add_patch(CwForm *form, int index)
{
    const CwCase *document = form->document;
    const CwPatch *patch = &document->mesh->patches[index];
    g_autofree char *id = g_strconcat("boundary/", patch->name, NULL);
    g_autofree char *summary = cw_case_describe_condition(document, index);
    cw_form_begin_group(form, id, patch->name, summary)->patch = index;

    const CwChoice *chosen =
        is_supported(document, index) ? &document->problem->conditions[index].type->choice : NULL;
    CwSetting *type = cw_form_add_choice(form, "type", _("Condition"), NULL, chosen);
    for (int i = 0; cw_conditions.row(i) != NULL; i++)
        if (is_on_offer((const CwConditionType *)cw_conditions.row(i), patch))
            g_ptr_array_add(type->options, (gpointer)cw_conditions.row(i));
    cw_setting_bind(type, document->T_file->name, CW_PATH("boundaryField", patch->name, "type"));
    type->apply = apply_type;
    add_parameters(form, index);
}

void cw_form_add_boundaries(CwForm *form)
{
    for (int p = 0; p < form->document->mesh->n_patches; p++)
        if (form->document->mesh->patches[p].kind != CW_PATCH_EMPTY)
            add_patch(form, p);
}
