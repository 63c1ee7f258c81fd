/* cellwise-cli mesh */
#include "cli/cli.h"

#include "case/import.h"
#include "io/export-format.h"
#include "mesh/change.h"
#include "mesh/renumber.h"

#include <string.h>

typedef struct {
    double scale;
    gboolean renumbers, may_run_script;
    const char *output;
    const CwExportFormat *format;
} Job;

static CwMesh *convert(const Job *job, const CwMesh *mesh, CwNotes *notes, GError **error)
{
    g_autofree int *new_cell = job->renumbers ? cw_mesh_renumbering(mesh) : NULL;
    g_autoptr(CwMesh) changed =
        job->scale != 1 || job->renumbers
            ? cw_mesh_change(mesh, &(CwMeshChange){.scale = job->scale, .new_cell = new_cell},
                             error)
            : cw_mesh_ref(mesh);
    if (changed != NULL && job->renumbers)
        cw_cli_print(_("Bandwidth %d, was %d\n"), cw_mesh_bandwidth(changed),
                     cw_mesh_bandwidth(mesh));
    if (changed == NULL || job->format->extension != NULL)
        return g_steal_pointer(&changed);

    g_autoptr(GFile) folder = g_file_new_for_path(job->output);
    g_autoptr(CwFiles) files = cw_files_new(folder);
    if (job->renumbers && !cw_files_allow_renumbering(files, error))
        return NULL;
    return cw_mesh_fit_to_case(changed, files, notes, error);
}

static gboolean write_mesh(const Job *job, const char *input, CwNotes *notes, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(input);
    g_autoptr(CwMesh) found = cw_mesh_at(file, job->may_run_script, notes, NULL, error);
    g_autoptr(CwMesh) mesh = found != NULL ? convert(job, found, notes, error) : NULL;
    if (mesh == NULL ||
        !job->format->write(&(CwExport){.mesh = mesh, .notes = notes}, job->output, error))
        return FALSE;
    const CwVec size = cw_vec_sub(mesh->high, mesh->low);
    cw_cli_print(_("Wrote %d cells, %s × %s × %s m, to %s\n"), mesh->n_cells,
                 cw_digits(size.x, 6).text, cw_digits(size.y, 6).text, cw_digits(size.z, 6).text,
                 job->output);
    return TRUE;
}

/* Case folders have names like "run.2" and "pipe.fine", so only a format's extension makes a file's
 * name. That of a format which is not written counts too: nobody wants a folder "mesh.vtk". */
static gboolean names_folder(const char *path)
{
    static const char *const unwritten =
        "\\.(vtk|vtp|vtm|unv|neu|cas|med|cgns|inp|su2|exo|xdmf|h5|ply|bdf|nas|p3d|xyz|vol|geo|ans|"
        "cdb|ele|step|stp|iges|igs|gz|zip|txt|dat|json|png|svg|pdf)$";
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return TRUE;
    return cw_export_format_for(path, NULL, NULL) == NULL &&
           !g_regex_match_simple(unwritten, path, G_REGEX_RAW | G_REGEX_CASELESS, 0);
}

CwExit cw_cli_mesh(const CwCommand *command, int argc, char **argv)
{
    g_autofree char *output = NULL;
    g_autofree char *name = NULL;
    g_autofree char *scale = NULL;
    Job job = {.scale = 1};
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         N_("A case folder, or a file whose extension tells the format"), N_("OUT")},
        {"format", 0, 0, G_OPTION_ARG_STRING, &name, N_("The format, whatever the extension"),
         N_("NAME")},
        {"scale", 0, 0, G_OPTION_ARG_STRING, &scale,
         N_("Multiply lengths by S; 0.001 for a mesh in millimetres"), "S"},
        {"renumber", 0, 0, G_OPTION_ARG_NONE, &job.renumbers,
         N_("Renumber the cells by reverse Cuthill-McKee"), NULL},
        {"run-script", 0, 0, G_OPTION_ARG_NONE, &job.may_run_script,
         N_("Let gmsh run a .geo file, which can run any command"), NULL},
        G_OPTION_ENTRY_NULL};
    g_autoptr(GError) error = NULL;
    if (!cw_cli_parse(command, options, &cw_export_formats, argc, argv))
        return CW_EXIT_USAGE;
    if (output == NULL)
        return cw_cli_misuse(command, "%s", _("--output is missing"));
    if (scale != NULL && !(cw_number_parse_typed(scale, &job.scale) && job.scale > 0))
        return cw_cli_misuse(command, _("the scale '%s' is not a number above zero"), scale);
    job.output = output;
    job.format = cw_export_format_for(
        output, name == NULL && names_folder(output) ? "polyMesh" : name, &error);
    if (job.format == NULL)
        return cw_cli_misuse(command, name != NULL ? "%s" : _("%s, or in / for a case folder"),
                             error->message);

    g_autoptr(CwNotes) notes = cw_notes_new();
    const gboolean done = write_mesh(&job, argv[1], notes, &error);
    cw_cli_print_notes(notes);
    return done ? CW_EXIT_DONE : cw_cli_fail(error);
}
