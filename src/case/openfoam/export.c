#include "case/openfoam/export.h"

#include "case/application.h"
#include "case/openfoam/condition.h"
#include "case/settings/form.h"
#include "io/foam/field-file.h"
#include "io/foam/header.h"

/* A whole file for a field whose boundary values are given. NULL removes the file. */
static void put_field(CwDraft *draft, const char *name, const CwField *field)
{
    const CwMesh *mesh = draft->document->mesh;
    g_autofree char *path = cw_case_field_path(draft->document, name);
    if (field == NULL) {
        if (cw_files_has(draft->files, path))
            cw_draft_put_file(draft, path, NULL);
        return;
    }
    const gboolean is_on_faces = field->location == CW_ON_FACES;
    const int width = field->n_components;
    g_autofree char *header = cw_foam_header(is_on_faces  ? "surfaceScalarField"
                                             : width == 1 ? "volScalarField"
                                                          : "volVectorField",
                                             name, NULL);
    g_autofree char *dimensions = cw_dimensions_to_list(field->dimensions);
    g_autofree char *inside =
        cw_values_to_short_text(field->values, is_on_faces ? mesh->n_internal : field->size, width);
    GString *text = g_string_new(header);
    g_string_append_printf(text,
                           "// Written from system/cellwiseDict.\n\ndimensions      "
                           "%s;\n\n%sinternalField   %s;\n\nboundaryField\n{\n",
                           dimensions, is_on_faces ? "oriented        oriented;\n\n" : "", inside);
    for (const CwPatch *patch = mesh->patches; patch < mesh->patches + mesh->n_patches; patch++) {
        g_autofree char *values = cw_values_to_short_text(
            is_on_faces ? field->values + patch->start
                        : field->boundary + (gsize)patch->first_slot * (gsize)width,
            cw_patch_count_slots(patch), width);
        g_string_append_printf(text, "    %s { type %s; value %s; }\n", patch->name,
                               patch->kind != CW_PATCH_PLAIN ? patch->type
                               : is_on_faces                 ? "calculated"
                                                             : "fixedValue",
                               values);
    }
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(g_string_append(text, "}\n"));
    cw_draft_put_file(draft, path, bytes);
}

/* The value outside the regions moves to cellwiseDict, where it outlasts the regions. */
static gboolean export_start(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const gboolean has_base = cw_node_find(document->extras, "initial") != NULL;
    if (!cw_start_is_extra(document) || cw_start_awaits_set_fields(document))
        return TRUE;
    const double base = has_base ? (double)NAN : cw_case_get_uniform(document, "T");
    g_autofree char *values = cw_values_to_short_text(cw_temperature(document->start)->values,
                                                      document->mesh->n_cells, 1);
    return (isnan(base) ||
            cw_draft_set_extra(draft, CW_PATH("initial"), cw_digits_exact(base).text, error)) &&
           cw_draft_set(draft, document->T_file->name, CW_PATH("internalField"), values, error);
}

static gboolean export_material(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const CwHeat *heat = document->heat;
    const gboolean has_base = cw_node_find(document->extras, "material") != NULL;
    if ((!has_base && heat->materials->len == 1) || document->solid_file != NULL ||
        document->function_file != NULL)
        return TRUE;
    g_autoptr(CwField) D = cw_heat_diffusivity(document->heat, document->start);
    double low = 0;
    double high = 0;
    cw_field_range(D, &low, &high);
    put_field(draft, "DT",
              low != high || (!has_base && heat->diffusivity_field != NULL) ? D : NULL);
    if (!has_base)
        return heat->diffusivity_field != NULL ||
               cw_draft_set_extra(
                   draft, CW_PATH("material", "DT"),
                   cw_digits_exact(
                       g_array_index(heat->materials, CwMaterial, 0).conductivity.constant)
                       .text,
                   error);
    g_autofree char *number =
        g_strconcat("DT [0 2 -1 0 0 0 0] ", cw_digits_exact(D->values[0]).text, NULL);
    return cw_draft_set(draft, cw_find_properties_file(draft->files), CW_PATH("DT"), number, error);
}

static gboolean export_flow(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const CwHeat *heat = document->heat;
    if (cw_node_find(document->extras, "velocity") != NULL) {
        put_field(draft, "U", heat->velocity);
        put_field(draft, "phi", heat->flow);
    }
    g_autoptr(CwDict) control = cw_dict_read(draft->files, CW_CONTROL_DICT, NULL, error);
    const char *const solvers[] = {CW_CONDUCTION_SOLVER, CW_TRANSPORT_SOLVER};
    const gboolean flows = heat->flow != NULL;
    return control != NULL &&
           (g_strcmp0(cw_node_word(control->root, "application", NULL), solvers[!flows]) != 0 ||
            cw_draft_set(draft, CW_CONTROL_DICT, CW_PATH("application"), solvers[flows], error));
}

static gboolean export_condition(CwDraft *draft, int patch, GError **error)
{
    const CwCase *document = draft->document;
    g_auto(CwFoamCondition) condition = cw_foam_condition(document, document->start, patch);
    gboolean done = cw_draft_set_condition_type(draft, patch, condition.type->name, error);
    for (int k = 0; done && k < cw_choice_count_parameters(condition.type); k++)
        done = cw_draft_set(draft, document->T_file->name,
                            CW_PATH("boundaryField", document->mesh->patches[patch].name,
                                    condition.type->parameters[k].key),
                            condition.values[k], error);
    return done;
}

static gboolean export_conditions(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    for (int p = 0; p < document->mesh->n_patches; p++) {
        /* The type in T's file is about to change, so cellwiseDict must name its own. */
        const char *const *path = CW_PATH("boundary", document->mesh->patches[p].name, "type");
        const gboolean is_named =
            cw_node_find_exact(cw_node_find(document->extras, "boundary"), path[1]) != NULL;
        if (cw_condition_is_extra(document, p) &&
            !((!is_named ||
               cw_draft_set_extra(
                   draft, path, document->heat->energy->conditions[p].type->choice.name, error)) &&
              export_condition(draft, p, error)))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_draft_export_conditions(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    for (int p = 0; p < document->mesh->n_patches; p++)
        if ((cw_condition_is_extra(document, p) || cw_condition_is_translated(document, p) ||
             document->heat->energy->conditions[p].type->is_own) &&
            !export_condition(draft, p, error))
            return FALSE;
    return TRUE;
}

/* Ends an option's @text. Cells are given by their centres, which needs no set beside the mesh. */
static char *finish_with_cells(GString *text, const CwMesh *mesh, const guint8 *covers)
{
    g_string_append(text, covers == NULL ? "    selectionMode   all;\n"
                                         : "    selectionMode   points;\n    points\n    (\n");
    for (int cell = 0; covers != NULL && cell < mesh->n_cells; cell++) {
        const CwVec at = mesh->cell_centre[cell];
        if (covers[cell])
            g_string_append_printf(text, "        (%s %s %s)\n", cw_digits(at.x, 9).text,
                                   cw_digits(at.y, 9).text, cw_digits(at.z, 9).text);
    }
    return g_string_free(g_string_append(text, covers == NULL ? "}" : "    );\n}"), FALSE);
}

static char *spell_option(const CwCase *document, const CwSource *source, const double rates[2])
{
    const CwMesh *mesh = document->mesh;
    const CwMaterial *solid = &g_array_index(document->heat->materials, CwMaterial, 0);
    /* A solid's equation is in watts. */
    const double rho_cp =
        document->solid_file != NULL ? solid->density.constant * solid->specific_heat.constant : 1;
    GString *text = g_string_new(
        "{\n    type            scalarSemiImplicitSource;\n    volumeMode      specific;\n");
    g_string_append_printf(text, "    injectionRateSuSp { %s (%s %s); }\n", document->keys.unknown,
                           cw_digits_exact(rho_cp * rates[0]).text, cw_digits_exact(rates[1]).text);
    return finish_with_cells(text, mesh, source->covers);
}

static gboolean export_holds(CwDraft *draft, const char *file, gboolean is_nested, GError **error)
{
    const CwEquation *energy = draft->document->heat->energy;
    for (guint i = 0; energy->holds != NULL && i < energy->holds->len; i++) {
        const CwHold *hold = &g_array_index(energy->holds, CwHold, i);
        if (hold->is_from_options || cw_value_get_uses(&hold->value) != 0)
            continue;
        g_autofree guint8 *covers = cw_new(guint8, energy->mesh->n_cells);
        for (int cell = 0; cell < energy->mesh->n_cells; cell++)
            covers[cell] = energy->hold_of[cell] == (int)i;
        GString *start = g_string_new("{\n    type            ");
        const CwDigits T = cw_digits_exact(cw_value_at(&hold->value, &(CwSample){0}));
        if (draft->document->solid_file != NULL)
            g_string_append_printf(start,
                                   "fixedTemperatureConstraint;\n    mode            uniform;\n    "
                                   "temperature     %s;\n",
                                   T.text);
        else
            g_string_append_printf(start,
                                   "scalarFixedValueConstraint;\n    fieldValues     { %s %s; }\n",
                                   draft->document->keys.unknown, T.text);
        g_autofree char *text = finish_with_cells(start, energy->mesh, covers);
        g_autofree char *key = g_strdup_printf(CW_EXPORTED_PREFIX "held%u", i + 1);
        if (!cw_draft_set(draft, file, is_nested ? CW_PATH("options", key) : CW_PATH(key), text,
                          error))
            return FALSE;
    }
    return TRUE;
}

static gboolean export_sources(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const char *file = !cw_files_has(draft->files, "constant/fvOptions") &&
                               cw_files_has(draft->files, "system/fvOptions")
                           ? "system/fvOptions"
                           : "constant/fvOptions";
    g_autoptr(CwDict) old = cw_dict_read(draft->files, file, NULL, NULL);
    const CwNode *root = old != NULL ? old->root : NULL;
    const CwNode *inner = cw_node_find_exact(root, "options");
    for (int i = 0; i < cw_node_count(inner != NULL ? inner : root); i++) {
        const char *key = cw_node_item(inner != NULL ? inner : root, i)->key;
        if (g_str_has_prefix(key, CW_EXPORTED_PREFIX) &&
            !cw_draft_set(draft, file, inner != NULL ? CW_PATH("options", key) : CW_PATH(key), NULL,
                          error))
            return FALSE;
    }
    for (guint i = 0; i < document->heat->sources->len; i++) {
        const CwSource *source = document->heat->sources->pdata[i];
        double rates[2];
        if (source->is_from_options || !cw_source_as_option(document, source, rates) ||
            (document->solid_file != NULL && rates[1] != 0))
            continue;
        g_autofree char *key = g_strdup_printf(CW_EXPORTED_PREFIX "%u", i + 1);
        g_autofree char *text = spell_option(document, source, rates);
        if (!cw_draft_set(draft, file, inner != NULL ? CW_PATH("options", key) : CW_PATH(key), text,
                          error))
            return FALSE;
    }
    return export_holds(draft, file, inner != NULL, error);
}

CwFiles *cw_case_export_to_openfoam(const CwCase *self, GError **error)
{
    g_auto(CwDraft) draft = cw_draft_begin(self);
    const gboolean done = export_start(&draft, error) && export_material(&draft, error) &&
                          export_flow(&draft, error) && export_conditions(&draft, error) &&
                          export_sources(&draft, error);
    return done ? cw_files_ref(draft.files) : NULL;
}
