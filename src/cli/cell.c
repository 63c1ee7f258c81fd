/* cellwise-cli cell */
#include "cli/cli.h"

#include "draw/inspector/page.h"
#include "fvm/row.h"

static void add_face(JsonBuilder *json, const CwMesh *mesh, const CwRowFace *face)
{
    json_builder_begin_object(json);
    cw_json_int(json, "face", face->face);
    if (face->other >= 0)
        cw_json_int(json, "other", face->other);
    else
        cw_json_text(json, "other", NULL);
    cw_json_text(json, "patch", face->patch >= 0 ? mesh->patches[face->patch].name : NULL);
    cw_json_number(json, "area", face->diffusion.area);
    cw_json_vector(json, "normal", face->normal);
    cw_json_number(json, "distance", face->distance);
    cw_json_number(json, "deltaCoeff", face->diffusion.delta_coeff);
    cw_json_number(json, "coefficient", face->coefficient);
    cw_json_number(json, "diagonal", face->flux.own);
    cw_json_number(json, "rhs", -face->flux.constant);
    cw_json_number(json, "outflow", face->outflow);
    json_builder_end_object(json);
}

static void add_terms(JsonBuilder *json, const CwRow *row)
{
    cw_json_begin_object(json, "terms");
    for (int term = 0; term < CW_N_TERMS; term++) {
        cw_json_begin_object(json, cw_terms.row(term)->name);
        cw_json_number(json, "diagonal", row->terms[term].own);
        cw_json_number(json, "rhs", -row->terms[term].constant);
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
}

/* Every entry, the diagonal too, by ascending column. */
static void add_row(JsonBuilder *json, const CwMatrix *matrix, int cell)
{
    const CwAddressing *at = matrix->addressing;
    cw_json_begin_array(json, "row");
    for (int k = at->row_start[cell]; k < at->row_start[cell + 1]; k++) {
        json_builder_begin_object(json);
        cw_json_int(json, "column", at->column[k]);
        cw_json_number(json, "value", matrix->values[k]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void print_json(const CwSnapshot *snapshot, int cell)
{
    const CwMesh *mesh = snapshot->source->mesh;
    g_autofree CwRow *row = cw_row_new(snapshot->system, cw_temperature(snapshot->state), cell);
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    cw_json_int(json, "cell", cell);
    cw_json_int(json, "step", snapshot->state->step);
    cw_json_number(json, "time", snapshot->state->time);
    cw_json_number(json, "T", cw_temperature(snapshot->state)->values[cell]);
    cw_json_number(json, "volume", snapshot->source->heat->energy->volume[cell]);
    cw_json_vector(json, "centre", mesh->cell_centre[cell]);
    cw_json_number(json, "diagonal", row->diagonal);
    cw_json_number(json, "rhs", row->rhs);
    cw_json_int(json, "degree", snapshot->source->degree);
    add_row(json, snapshot->system->matrix, cell);
    cw_json_begin_array(json, "faces");
    for (int i = 0; i < row->n_faces; i++)
        add_face(json, mesh, &row->faces[i]);
    json_builder_end_array(json);
    add_terms(json, row);
    cw_json_begin_object(json, "heat");
    cw_json_number(json, "in", row->inflow);
    cw_json_number(json, "out", row->outflow);
    cw_json_number(json, "made", row->made);
    cw_json_number(json, "stored", row->stored);
    json_builder_end_object(json);
    cw_json_print(json_builder_end_object(json));
}

CwExit cw_cli_cell(const CwCommand *command, int argc, char **argv)
{
    int step = 1;
    gboolean is_json = FALSE;
    g_autofree char *notation_name = NULL;
    const GOptionEntry options[] = {
        {"step", 0, 0, G_OPTION_ARG_INT, &step, N_("The time step, from 1 (default 1)"), "K"},
        {"notation", 0, 0, G_OPTION_ARG_STRING, &notation_name,
         N_("How the equation is spelt (default openfoam)"), "NAME"},
        {"json", 0, 0, G_OPTION_ARG_NONE, &is_json, N_("Print JSON"), NULL},
        G_OPTION_ENTRY_NULL};
    gint64 cell = 0;
    if (!cw_cli_parse(command, options, &cw_notations, argc, argv))
        return CW_EXIT_USAGE;
    if (!g_ascii_string_to_signed(argv[2], 10, 0, G_MAXINT, &cell, NULL))
        return cw_cli_misuse(command, _("'%s' is not a cell's number"), argv[2]);
    if (step < 1)
        return cw_cli_misuse(command, "%s", _("steps count from 1"));

    g_autoptr(GError) error = NULL;
    CwNotation notation = CW_NOTATION_OPENFOAM;
    if (notation_name != NULL && !cw_notation_find(notation_name, &notation, &error))
        return cw_cli_misuse(command, "%s", error->message);
    g_autoptr(CwCase) document = cw_cli_open_for_cell(argv[1], (int)cell, &error);
    g_autoptr(CwSnapshot) snapshot = error == NULL ? cw_cli_solve_to(document, step, &error) : NULL;
    if (snapshot == NULL)
        return cw_cli_fail(error);
    if (is_json) {
        print_json(snapshot, (int)cell);
    } else {
        g_autoptr(CwPage) page =
            cw_page_new_in(snapshot, (CwPick){CW_PICK_CELL, (int)cell}, CW_KELVIN, notation);
        g_autofree char *text = cw_page_to_text(page);
        cw_cli_print("%s", text);
    }
    return CW_EXIT_DONE;
}
