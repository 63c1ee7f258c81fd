#include "case/mirror.h"

#include "case/application.h"
#include "case/form.h"
#include "io/foam/field-file.h"
#include "io/foam/header.h"

#include <string.h>

static char *spell_values(const double *values, int size, int width)
{
    gboolean is_uniform = size > 0;
    for (int i = width; is_uniform && i < size * width; i++)
        is_uniform = values[i] == values[i - width];
    if (!is_uniform)
        return cw_values_to_text(values, size, width);
    if (width == 1)
        return g_strconcat("uniform ", cw_digits_exact(values[0]).text, NULL);
    return g_strdup_printf("uniform (%s %s %s)", cw_digits_exact(values[0]).text,
                           cw_digits_exact(values[1]).text, cw_digits_exact(values[2]).text);
}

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
        spell_values(field->values, is_on_faces ? mesh->n_internal : field->size, width);
    GString *text = g_string_new(header);
    g_string_append_printf(text,
                           "// Written from system/cellwiseDict.\n\ndimensions      "
                           "%s;\n\n%sinternalField   %s;\n\nboundaryField\n{\n",
                           dimensions, is_on_faces ? "oriented        oriented;\n\n" : "", inside);
    for (const CwPatch *patch = mesh->patches; patch < mesh->patches + mesh->n_patches; patch++) {
        g_autofree char *values =
            spell_values(is_on_faces ? field->values + patch->start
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
static gboolean mirror_start(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const gboolean has_base = cw_node_find(document->extras, "initial") != NULL;
    if (!cw_start_is_extra(document) || cw_start_awaits_set_fields(document))
        return TRUE;
    const double base = has_base ? (double)NAN : cw_case_get_uniform(document, "T");
    g_autofree char *values = spell_values(document->start->T->values, document->mesh->n_cells, 1);
    return (isnan(base) ||
            cw_draft_set_extra(draft, CW_PATH("initial"), cw_digits_exact(base).text, error)) &&
           cw_draft_set(draft, document->T_file->name, CW_PATH("internalField"), values, error);
}

CwField *cw_case_start_diffusivity(const CwCase *self)
{
    g_auto(CwProperties) properties =
        cw_properties_at(self->problem, self->start->T, self->start->time);
    CwField *D = cw_field_new(self->mesh, CW_ON_CELLS, 1, CW_DIFFUSIVITY);
    for (int i = 0; i < D->size + D->n_slots; i++)
        D->values[i] = cw_properties_diffusivity(&properties, i);
    return D;
}

static gboolean mirror_material(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const CwProblem *problem = document->problem;
    const gboolean has_base = cw_node_find(document->extras, "material") != NULL;
    if (!has_base && problem->materials->len == 1)
        return TRUE;
    g_autoptr(CwField) D = cw_case_start_diffusivity(document);
    double low = 0;
    double high = 0;
    cw_field_range(D, &low, &high);
    put_field(draft, "DT",
              low != high || (!has_base && problem->diffusivity_field != NULL) ? D : NULL);
    if (!has_base)
        return problem->diffusivity_field != NULL ||
               cw_draft_set_extra(
                   draft, CW_PATH("material", "DT"),
                   cw_digits_exact(
                       g_array_index(problem->materials, CwMaterial, 0).conductivity.constant)
                       .text,
                   error);
    g_autofree char *number =
        g_strconcat("DT [0 2 -1 0 0 0 0] ", cw_digits_exact(D->values[0]).text, NULL);
    return cw_draft_set(draft, cw_find_properties_file(draft->files), CW_PATH("DT"), number, error);
}

static gboolean mirror_flow(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    const CwProblem *problem = document->problem;
    if (cw_node_find(document->extras, "velocity") != NULL) {
        put_field(draft, "U", problem->velocity);
        put_field(draft, "phi", problem->flow);
    }
    g_autoptr(CwDict) control = cw_dict_read(draft->files, CW_CONTROL_DICT, NULL, error);
    const char *const solvers[] = {CW_CONDUCTION_SOLVER, CW_TRANSPORT_SOLVER};
    const gboolean flows = problem->flow != NULL;
    return control != NULL &&
           (g_strcmp0(cw_node_word(control->root, "application", NULL), solvers[!flows]) != 0 ||
            cw_draft_set(draft, CW_CONTROL_DICT, CW_PATH("application"), solvers[flows], error));
}

static CwBoundaryRule rule_at(const CwCase *document, const CwProperties *properties, int patch,
                              int i, double time)
{
    const CwBoundaryFace face = cw_problem_boundary_face(
        document->problem, properties, document->mesh->patches[patch].start + i, time);
    const CwBoundaryRule rule = document->problem->conditions[patch].type->rule(&face);
    return (CwBoundaryRule){rule.fraction, rule.value, rule.gradient};
}

static gboolean set_patch_entry(CwDraft *draft, int patch, const char *key, const char *value,
                                GError **error)
{
    return cw_draft_set(draft, draft->document->T_file->name,
                        CW_PATH("boundaryField", draft->document->mesh->patches[patch].name, key),
                        value, error);
}

/* With a row for each step, the table is exact wherever OpenFOAM looks. */
static gboolean mirror_as_table(CwDraft *draft, const CwProperties *properties, int patch,
                                GError **error)
{
    const CwCase *document = draft->document;
    const gboolean is_value = rule_at(document, properties, patch, 0, 0).fraction == 1;
    g_autoptr(GString) text = g_string_new("table\n(\n");
    double time = document->start->time;
    for (int step = 0;
         step <= MAX(cw_control_steps_left(&document->control, document->start->time), 1); step++) {
        const CwBoundaryRule rule = rule_at(document, properties, patch, 0, time);
        if (isfinite(rule.value + rule.gradient))
            g_string_append_printf(text, "(%s %s)\n", cw_digits_exact(time).text,
                                   cw_digits_exact(is_value ? rule.value : rule.gradient).text);
        time += document->control.time_step;
    }
    g_string_append(text, ")");
    return cw_draft_set_condition_type(
               draft, patch, is_value ? "uniformFixedValue" : "uniformFixedGradient", error) &&
           set_patch_entry(draft, patch, is_value ? "uniformValue" : "uniformGradient", text->str,
                           error);
}

static gboolean mirror_condition(CwDraft *draft, const CwProperties *properties, int patch,
                                 GError **error)
{
    const CwCase *document = draft->document;
    const int size = document->mesh->patches[patch].size;
    const CwConditionType *own = document->problem->conditions[patch].type;
    if (size > 0 && cw_condition_fits_table(document, patch))
        return mirror_as_table(draft, properties, patch, error);
    const gboolean is_plain = !own->is_in_watts && !own->takes_function;
    const CwChoice *choice =
        &(is_plain ? own
                   : cw_condition_type(own->spelling.diagonal == NULL ? "fixedGradient"
                                       : own->takes_function          ? "fixedValue"
                                                                      : "mixed"))
             ->choice;
    if (!cw_draft_set_condition_type(draft, patch, choice->name, error))
        return FALSE;
    for (int k = 0; k < cw_choice_count_parameters(choice); k++) {
        const char *key = choice->parameters[k].key;
        g_autofree double *values = cw_new(double, size);
        for (int i = 0; i < size; i++) {
            const CwBoundaryRule rule =
                rule_at(document, properties, patch, i, document->start->time);
            values[i] = strstr(key, "radient") != NULL      ? rule.gradient
                        : g_str_equal(key, "valueFraction") ? rule.fraction
                                                            : rule.value;
        }
        g_autofree char *text = spell_values(values, size, 1);
        if (!set_patch_entry(draft, patch, key, text, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean mirror_conditions(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    g_auto(CwProperties) properties =
        cw_properties_at(document->problem, document->start->T, document->start->time);
    for (int p = 0; p < document->mesh->n_patches; p++) {
        /* The type in T's file is about to change, so cellwiseDict must name its own. */
        const char *const *path = CW_PATH("boundary", document->mesh->patches[p].name, "type");
        const gboolean is_named =
            cw_node_find_exact(cw_node_find(document->extras, "boundary"), path[1]) != NULL;
        if (cw_condition_is_extra(document, p) &&
            !((!is_named ||
               cw_draft_set_extra(draft, path, document->problem->conditions[p].type->choice.name,
                                  error)) &&
              mirror_condition(draft, &properties, p, error)))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_draft_mirror_conditions(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    g_auto(CwProperties) properties =
        cw_properties_at(document->problem, document->start->T, document->start->time);
    for (int p = 0; p < document->mesh->n_patches; p++)
        if ((cw_condition_is_extra(document, p) ||
             document->problem->conditions[p].type->is_in_watts) &&
            !mirror_condition(draft, &properties, p, error))
            return FALSE;
    return TRUE;
}

/* Cells are given by their centres, which needs no set beside the mesh. */
static char *spell_option(const CwMesh *mesh, const CwSource *source, const double rates[2])
{
    GString *text = g_string_new(
        "{\n    type            scalarSemiImplicitSource;\n    volumeMode      specific;\n");
    g_string_append_printf(text, "    injectionRateSuSp { T (%s %s); }\n",
                           cw_digits_exact(rates[0]).text, cw_digits_exact(rates[1]).text);
    g_string_append(text, source->covers == NULL
                              ? "    selectionMode   all;\n"
                              : "    selectionMode   points;\n    points\n    (\n");
    for (int cell = 0; source->covers != NULL && cell < mesh->n_cells; cell++) {
        const CwVec at = mesh->cell_centre[cell];
        if (source->covers[cell])
            g_string_append_printf(text, "        (%s %s %s)\n", cw_digits(at.x, 9).text,
                                   cw_digits(at.y, 9).text, cw_digits(at.z, 9).text);
    }
    return g_string_free(g_string_append(text, source->covers == NULL ? "}" : "    );\n}"), FALSE);
}

static gboolean mirror_sources(CwDraft *draft, GError **error)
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
        if (g_str_has_prefix(key, CW_MIRROR_PREFIX) &&
            !cw_draft_set(draft, file, inner != NULL ? CW_PATH("options", key) : CW_PATH(key), NULL,
                          error))
            return FALSE;
    }
    for (guint i = 0; i < document->problem->sources->len; i++) {
        const CwSource *source = &g_array_index(document->problem->sources, CwSource, i);
        double rates[2];
        if (source->is_from_options || !cw_source_as_option(document, source, rates))
            continue;
        g_autofree char *key = g_strdup_printf(CW_MIRROR_PREFIX "%u", i + 1);
        g_autofree char *text = spell_option(document->mesh, source, rates);
        if (!cw_draft_set(draft, file, inner != NULL ? CW_PATH("options", key) : CW_PATH(key), text,
                          error))
            return FALSE;
    }
    return TRUE;
}

CwFiles *cw_case_mirror(const CwCase *self, GError **error)
{
    g_auto(CwDraft) draft = cw_draft_begin(self);
    const gboolean done = mirror_start(&draft, error) && mirror_material(&draft, error) &&
                          mirror_flow(&draft, error) && mirror_conditions(&draft, error) &&
                          mirror_sources(&draft, error);
    return done ? cw_files_ref(draft.files) : NULL;
}
