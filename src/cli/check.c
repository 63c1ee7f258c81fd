/* cellwise-cli check */
#include "cli/cli.h"

#include "case/settings/settings.h"
#include "mesh/around.h"
#include "mesh/quality.h"
#include "mesh/renumber.h"

static void add_parts(JsonBuilder *json, const CwCase *document)
{
    const CwMesh *mesh = document->mesh;
    cw_json_begin_array(json, "patches");
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        json_builder_begin_object(json);
        cw_json_text(json, "name", patch->name);
        cw_json_text(json, "type", patch->type);
        cw_json_int(json, "startFace", patch->start);
        cw_json_int(json, "faces", patch->size);
        cw_json_text(json, "condition", cw_case_get_condition_name(document, p));
        json_builder_end_object(json);
    }
    cw_json_begin_array(json_builder_end_array(json), "zones");
    for (int z = 0; z < mesh->n_zones; z++) {
        cw_json_text(json_builder_begin_object(json), "name", mesh->zones[z].name);
        cw_json_int(json, "cells", mesh->zones[z].size);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_quality(JsonBuilder *json, const CwMesh *mesh)
{
    cw_json_begin_object(json, "quality");
    for (const CwMeasure *measure = cw_measures; measure < cw_measures + CW_N_MEASURES; measure++) {
        const CwWorst worst = cw_measure_worst(measure, mesh);
        cw_json_begin_object(json, measure->choice.name);
        cw_json_number(json, "max", worst.largest);
        cw_json_int(json, measure->is_on_faces ? "face" : "cell", worst.where);
        cw_json_int(json, "overLimit", worst.n_bad);
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
}

static void print_json(const CwCase *document, const CwNotes *warnings)
{
    const CwMesh *mesh = document->mesh;
    g_autoptr(CwNotes) notes = cw_notes_new();
    cw_notes_extend(notes, document->notes);
    cw_notes_extend(notes, document->warnings);
    cw_notes_extend(notes, warnings);
    g_autoptr(CwNotes) problems = cw_notes_new();
    cw_notes_extend(problems, document->obstacles);
    cw_notes_extend(problems, document->faults);
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    cw_json_int(json, "cells", mesh->n_cells);
    cw_json_int(json, "faces", mesh->n_faces);
    cw_json_int(json, "internalFaces", mesh->n_internal);
    cw_json_int(json, "points", mesh->n_points);
    cw_json_int(json, "dimensions", mesh->n_dimensions);
    cw_json_int(json, "bandwidth", cw_mesh_bandwidth(mesh));
    cw_json_number(json, "volume", cw_mesh_total_volume(mesh));
    cw_json_vector(json, "min", mesh->low);
    cw_json_vector(json, "max", mesh->high);
    add_parts(json, document);
    add_quality(json, mesh);
    cw_json_notes(json, "notes", notes);
    cw_json_notes(json, "problems", problems);
    cw_json_print(json_builder_end_object(json));
}

static void print_mesh(const CwMesh *mesh)
{
    const CwVec size = cw_vec_sub(mesh->high, mesh->low);
    cw_cli_print(_("%d cells, %d faces (%d internal), %d points, bandwidth %d\n"), mesh->n_cells,
                 mesh->n_faces, mesh->n_internal, mesh->n_points, cw_mesh_bandwidth(mesh));
    cw_cli_print(_("%dD, %s × %s × %s m, volume %s m³\n"), mesh->n_dimensions,
                 cw_digits(size.x, 6).text, cw_digits(size.y, 6).text, cw_digits(size.z, 6).text,
                 cw_digits(cw_mesh_total_volume(mesh), 6).text);
    for (int z = 0; z < mesh->n_zones; z++)
        cw_cli_print(_("zone %s: %d cells\n"), mesh->zones[z].name, mesh->zones[z].size);
    cw_cli_print("\n");
    for (const CwMeasure *measure = cw_measures; measure < cw_measures + CW_N_MEASURES; measure++) {
        const CwWorst worst = cw_measure_worst(measure, mesh);
        cw_cli_print(measure->is_on_faces ? _("%-20s at most %s%s, at face %d\n")
                                          : _("%-20s at most %s%s, in cell %d\n"),
                     _(measure->choice.title), cw_digits(worst.largest, 6).text, measure->unit,
                     worst.where);
    }
}

static void print_text(const CwCase *document)
{
    const CwMesh *mesh = document->mesh;
    const gboolean is_bare_mesh = cw_files_get_folder(document->files) == NULL;
    print_mesh(mesh);
    cw_cli_print("\n%-20s %-14s %9s %9s  %s\n", _("patch"), _("type"), _("start"), _("faces"),
                 is_bare_mesh ? "" : _("condition"));
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        const char *name = cw_case_get_condition_name(document, p);
        g_autofree char *summary = cw_case_describe_condition(document, p, CW_KELVIN);
        cw_cli_print("%-20s %-14s %9d %9d", patch->name, patch->type, patch->start, patch->size);
        cw_cli_print(is_bare_mesh ? "\n" : "  %s (%s)\n", name != NULL ? name : "?", summary);
    }
    if (document->obstacles->len + document->faults->len == 0 && !is_bare_mesh)
        cw_cli_print(_("\nReady to run: %d steps of %s s.\n"),
                     cw_control_steps_left(&document->control, document->start->time),
                     cw_digits(document->control.time_step, 6).text);
}

CwExit cw_cli_check(const CwCommand *command, int argc, char **argv)
{
    gboolean is_json = FALSE;
    const GOptionEntry options[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &is_json, N_("Print JSON"), NULL}, G_OPTION_ENTRY_NULL};
    if (!cw_cli_parse(command, options, NULL, argc, argv))
        return CW_EXIT_USAGE;

    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) document = cw_cli_open(argv[1], &error);
    if (document == NULL)
        return cw_cli_fail(error);
    g_autoptr(CwNotes) warnings = cw_notes_new();
    cw_mesh_note_quality(document->mesh, (CwPlace){argv[1], 0}, warnings);
    cw_cli_print_notes(warnings);
    if (is_json)
        print_json(document, warnings);
    else
        print_text(document);
    const gboolean is_bare_mesh = cw_files_get_folder(document->files) == NULL;
    if (!is_bare_mesh && cw_case_check_solvable(document, &error) && document->faults->len > 0)
        cw_set_error(&error, CW_ERROR_SOLVE, CW_NOWHERE, "%s",
                     (const char *)document->faults->pdata[0]);
    return error == NULL ? CW_EXIT_DONE : cw_cli_fail(error);
}
