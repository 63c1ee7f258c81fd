/* Gmsh's .geo is a script, so only gmsh itself can make the mesh that it describes. */
#include "io/gmsh/gmsh-file.h"

#include "io/output.h"

#include <string.h>

/* Other programs use .geo too, but have no statements that end with a semicolon. */
static gboolean recognises(const char *head, const char *name)
{
    const char *pattern = g_str_has_suffix(name, ".geo") || g_str_has_suffix(name, ".geo_unrolled")
                              ? "^\\s*(//|/\\*)|[\\w\")}\\]] *;"
                              : "^ *(Point *\\([^()\\n]*\\) *= *\\{|SetFactory *\\(\")";
    return *head != '$' && strstr(head, "FoamFile") == NULL &&
           g_regex_match_simple(pattern, head, G_REGEX_RAW | G_REGEX_MULTILINE, 0);
}

/* The first line of gmsh's @log with that @level, without the level; NULL if there is none. */
static char *first_message(GBytes *log, const char *level)
{
    g_auto(CwScanner) scanner = cw_scanner_new(log, NULL);
    while (cw_scanner_more(&scanner)) {
        if (cw_scanner_accept(&scanner, level) && cw_scanner_accept(&scanner, ":"))
            return cw_span_text(cw_scanner_line(&scanner));
        cw_scanner_line(&scanner);
    }
    return NULL;
}

/* Asked for three dimensions, gmsh meshes as many as the geometry has. */
static GSubprocess *start_gmsh(const CwMeshInput *input, const char *output, GError **error)
{
    const CwPlace place = {input->label, 0};
    g_autofree char *program = g_find_program_in_path("gmsh");
    g_autofree char *script = g_file_get_path(input->file);
    if (program == NULL)
        cw_set_error(error, CW_ERROR_UNSUPPORTED, place,
                     _("meshing this script needs the program gmsh, which was not found; install "
                       "it, or open a .msh file made from the script"));
    else if (script == NULL)
        cw_set_error(error, CW_ERROR_UNSUPPORTED, place,
                     _("gmsh can only read local files; copy the script to this computer"));
    else
        return g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE,
                                error, program, script, "-3", "-v", "2", "-format", "msh", "-bin",
                                "-o", output, NULL);
    return NULL;
}

static gboolean run_gmsh(const CwMeshInput *input, const char *output, GError **error)
{
    const CwPlace place = {input->label, 0};
    g_autoptr(GSubprocess) gmsh = start_gmsh(input, output, error);
    g_autoptr(GBytes) log = NULL;
    if (gmsh == NULL)
        return FALSE;
    if (!g_subprocess_communicate(gmsh, NULL, input->cancellable, &log, NULL, error)) {
        g_subprocess_force_exit(gmsh);
        g_subprocess_wait(gmsh, NULL, NULL);
        return FALSE;
    }
    g_autofree char *fault = first_message(log, "Error");
    g_autofree char *warning = first_message(log, "Warning");
    if (fault != NULL)
        return cw_fail(error, place, _("gmsh reports \"%s\"; mend the script in Gmsh"), fault);
    if (!g_subprocess_get_successful(gmsh) || !g_file_test(output, G_FILE_TEST_EXISTS))
        return cw_fail(error, place,
                       _("gmsh stopped without making a mesh; try the script in Gmsh, and remove "
                         "any Exit command"));
    if (warning != NULL)
        cw_note(input->notes, place, _("gmsh warns \"%s\""), warning);
    return TRUE;
}

static CwMesh *read_script(const CwMeshInput *input, GError **error)
{
    g_autofree char *folder = g_dir_make_tmp("cellwise-XXXXXX", error);
    if (folder == NULL)
        return NULL;
    g_autofree char *output = g_build_filename(folder, "mesh.msh", NULL);
    g_autoptr(GFile) file = g_file_new_for_path(output);
    g_autoptr(GBytes) text = run_gmsh(input, output, error) ? cw_read_file(file, error) : NULL;
    cw_remove_tree(folder, NULL);
    CwMeshInput meshed = *input;
    meshed.text = text;
    return text != NULL ? cw_gmsh_read(&meshed, error) : NULL;
}

const CwMeshFormat cw_geo_format = {
    .choice = {.name = "geo",
               .title = N_("Gmsh script"),
               .explanation = N_("A .geo file, which an installed gmsh turns into a mesh.")},
    .recognises = recognises,
    .read = read_script,
    .is_script = TRUE,
};
