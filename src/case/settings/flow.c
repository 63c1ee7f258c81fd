/* The velocity that carries T along. */
#include "case/application.h"
#include "case/settings/form.h"

static const CwChoice kinds[] = {
    {.name = "none", .title = N_("No flow"), .explanation = N_("Heat is only conducted.")},
    {.name = "given",
     .title = N_("A given velocity"),
     .explanation = N_("Numbers, or formulas in x, y and z.")},
    {.name = "file", .title = N_("The field U"), .explanation = N_("From the start folder.")},
};

gboolean cw_draft_give_advection_scheme(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const CwNode *schemes = cw_node_find(document->schemes_file->root, "divSchemes");
    const CwNode *fallback = cw_node_item(cw_node_find_exact(schemes, "default"), 0);
    return cw_node_find(schemes, draft->document->keys.div) != NULL ||
           (fallback != NULL && !cw_node_is_word(fallback, "none")) ||
           cw_draft_set(draft, CW_SCHEMES_DICT, CW_PATH("divSchemes", draft->document->keys.div),
                        "Gauss upwind", error);
}

/* Along the first solved axis, at a Courant number of about a half. */
static char *suggest_velocity(const CwCase *document)
{
    const CwMesh *mesh = document->mesh;
    const int axis = !mesh->is_empty_axis[0] ? 0 : !mesh->is_empty_axis[1] ? 1 : 2;
    const double speed = 0.5 / (mesh->delta_coeff[0] * document->control.time_step);
    return cw_vector_to_text(
        cw_vec_scale(cw_vec_axis(axis), g_ascii_strtod(cw_digits(speed, 1).text, NULL)));
}

/* Whether U is read depends on the application, so that must follow the choice. */
static gboolean suit_application(CwDraft *draft, const char *kind, GError **error)
{
    const char *name = NULL;
    if (g_str_equal(kind, "file") && cw_application_ignores_flow(draft->document))
        name = CW_TRANSPORT_SOLVER;
    else if (g_str_equal(kind, "none") &&
             g_strcmp0(draft->document->application, CW_TRANSPORT_SOLVER) == 0)
        name = CW_CONDUCTION_SOLVER;
    return name == NULL ||
           cw_draft_set(draft, CW_CONTROL_DICT, CW_PATH("application"), name, error);
}

/* Without a flow such a wall is insulated, and OpenFOAM would look for the flow in vain. */
static gboolean close_outlets(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    for (int p = 0; p < document->mesh->n_patches; p++)
        if (document->heat->energy->conditions[p].type->uses_flow &&
            !(cw_draft_set_extra(draft, CW_PATH("boundary", document->mesh->patches[p].name), NULL,
                                 error) &&
              cw_draft_set_condition_type(draft, p, "zeroGradient", error)))
            return FALSE;
    return TRUE;
}

static gboolean apply_kind(const CwSetting *setting, CwDraft *draft, const char *value,
                           GError **error)
{
    static const char *const fields[] = {"U", "phi"};
    g_autofree char *velocity =
        g_str_equal(value, "given") ? suggest_velocity(draft->document) : NULL;
    for (gsize i = 0; g_str_equal(value, "none") && i < G_N_ELEMENTS(fields); i++) {
        g_autofree char *name = cw_case_field_path(draft->document, fields[i]);
        if (cw_files_has(draft->files, name))
            cw_draft_put_file(draft, name, NULL);
    }
    return cw_setting_write(setting, draft, velocity, error) &&
           suit_application(draft, value, error) &&
           (g_str_equal(value, "none") ? close_outlets : cw_draft_give_advection_scheme)(draft,
                                                                                         error) &&
           cw_draft_suit_solver(draft, !g_str_equal(value, "none"), error);
}

static void add_component(CwForm *form, const CwNode *list, int axis)
{
    static const char *const ids[] = {"flow/x", "flow/y", "flow/z"};
    static const char *const labels[] = {N_("Along x"), N_("Along y"), N_("Along z")};
    CwSetting *setting = cw_form_add(form, CW_SETTING_NUMBER, ids[axis], _(labels[axis]),
                                     cw_node_item(list, axis)->text);
    GString *around[2] = {g_string_new("("), g_string_new(NULL)};
    for (int other = 0; other < 3; other++) {
        g_autofree char *text = cw_node_to_text(cw_node_item(list, other));
        if (other != axis)
            g_string_append_printf(around[other > axis], other > axis ? " %s" : "%s ", text);
    }
    setting->before = g_string_free(around[0], FALSE);
    setting->after = g_string_free(g_string_append_c(around[1], ')'), FALSE);
    setting->unit = g_strdup("m/s");
    setting->formula_uses = CW_USES_PLACE;
    cw_setting_bind(setting, CW_EXTRAS_DICT, CW_PATH("velocity"));
}

void cw_form_add_flow(CwForm *form)
{
    const CwCase *document = form->document;
    const CwNode *entry = cw_node_find(document->extras, "velocity");
    const CwNode *list = cw_node_last(entry);
    CwSetting *kind = cw_form_add_choice(form, "flow/kind", _("Velocity"), NULL,
                                         &kinds[list != NULL                   ? 1
                                                : document->heat->flow != NULL ? 2
                                                                               : 0]);
    for (int i = 0; i < 2 + cw_case_has_field(document, "U"); i++)
        g_ptr_array_add(kind->options, (gpointer)&kinds[i]);
    cw_setting_bind(kind, CW_EXTRAS_DICT, CW_PATH("velocity"));
    kind->apply = apply_kind;
    for (int axis = 0; list != NULL && axis < 3; axis++)
        if (!document->mesh->is_empty_axis[axis])
            add_component(form, list, axis);
}
