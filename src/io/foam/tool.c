#include "io/foam/tool.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { COMPLAINT_LINES = 2, GRACE_MS = 2000 };

gboolean cw_tool_is_installed(const char *name)
{
    g_autofree char *path = g_find_program_in_path(name);
    return path != NULL;
}

/* The folder with etc/controlDict that belongs to the program @name: a distribution's share
 * folder, or the top of OpenFOAM's own tree, where programs lie in platforms/ARCH/bin. */
static char *find_project_folder(const char *name)
{
    static const char *const places[] = {"../share/openfoam", "../../share/openfoam", "../../.."};
    g_autofree char *program = g_find_program_in_path(name);
    g_autofree char *bin = program != NULL ? g_path_get_dirname(program) : NULL;
    for (gsize i = 0; bin != NULL && i < G_N_ELEMENTS(places); i++) {
        g_autofree char *relative = g_build_filename(bin, places[i], NULL);
        g_autofree char *folder = g_canonicalize_filename(relative, NULL);
        g_autofree char *settings = g_build_filename(folder, "etc", "controlDict", NULL);
        if (g_file_test(settings, G_FILE_TEST_IS_REGULAR))
            return g_steal_pointer(&folder);
    }
    return NULL;
}

/* A case cannot turn allowSystemOperations off; only the installation's controlDict can, and
 * OpenFOAM takes the text of this variable in its place. */
static void forbid_code(GSubprocessLauncher *launcher)
{
    const char *given = g_subprocess_launcher_getenv(launcher, "FOAM_CONTROLDICT");
    const char *project = g_subprocess_launcher_getenv(launcher, "WM_PROJECT_DIR");
    g_autofree char *path =
        g_build_filename(project != NULL ? project : "/", "etc", "controlDict", NULL);
    g_autofree char *usual = g_strdup(given);
    if (usual == NULL)
        g_file_get_contents(path, &usual, NULL, NULL);
    g_autofree char *text = g_strconcat(usual != NULL ? usual : "",
                                        "\nInfoSwitches { allowSystemOperations 0; }\n", NULL);
    g_subprocess_launcher_setenv(launcher, "FOAM_CONTROLDICT", text, TRUE);
}

/* Open MPI must be told these. They are no options, since other kinds of MPI would refuse those. */
static void prepare_mpi(GSubprocessLauncher *launcher)
{
    static const char *const settings[][2] = {
        {"OMPI_ALLOW_RUN_AS_ROOT", "1"},
        {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"},
        {"OMPI_MCA_rmaps_base_oversubscribe", "1"},
        {"PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"},
        {"OMPI_MCA_odls_base_sigkill_timeout", "0"}};
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++)
        g_subprocess_launcher_setenv(launcher, settings[i][0], settings[i][1], FALSE);
    /* The variables that ranks on other machines get. */
    const char *given = g_subprocess_launcher_getenv(launcher, "OMPI_MCA_mca_base_env_list");
    g_autofree char *names = g_strjoin(";", "FOAM_CONTROLDICT", "WM_PROJECT_DIR", given, NULL);
    g_subprocess_launcher_setenv(launcher, "OMPI_MCA_mca_base_env_list", names, TRUE);
}

/* In a session of its own, the program can be ended with its children. Ctrl+C no longer reaches
 * it there, so it is told when Cellwise ends. */
static void detach(gpointer data G_GNUC_UNUSED)
{
    setsid();
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
}

static GSubprocess *start(const CwToolCall *call, GError **error)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
    g_autofree char *folder = g_canonicalize_filename(call->folder, NULL);
    g_subprocess_launcher_set_cwd(launcher, folder);
    /* OpenFOAM warns where this is not the working folder. */
    g_subprocess_launcher_setenv(launcher, "PWD", folder, TRUE);

    /* A launcher such as mpirun need not lie beside OpenFOAM's programs. */
    g_autofree char *project = find_project_folder(call->arguments[0]);
    if (project == NULL)
        project = find_project_folder("laplacianFoam");
    if (project != NULL)
        g_subprocess_launcher_setenv(launcher, "WM_PROJECT_DIR", project, FALSE);
    forbid_code(launcher);
    prepare_mpi(launcher);
    g_subprocess_launcher_set_child_setup(launcher, detach, NULL, NULL);
    return g_subprocess_launcher_spawnv(launcher, call->arguments, error);
}

/* Asks first, so that mpirun can end the processes that it started. */
static void stop(GSubprocess *process, pid_t group)
{
    if (group > 0)
        kill(-group, SIGTERM);
    for (int ms = 0; ms < GRACE_MS && g_subprocess_get_identifier(process) != NULL; ms++)
        g_usleep(1000);
    if (group > 0)
        kill(-group, SIGKILL);
    g_subprocess_force_exit(process);
    g_subprocess_wait(process, NULL, NULL);
}

/* The lines after OpenFOAM's "FATAL ERROR", or else those in Open MPI's first frame of dashes, or
 * else the last line. */
typedef struct {
    GString *text;
    gboolean is_fatal, is_framed;
    int n_lines;
} Complaint;

/* In a parallel run, lines start with their rank, as "[1] ". */
static char *skip_rank(char *line)
{
    const gsize end = *line == '[' ? 1 + strspn(line + 1, "0123456789") : 0;
    return g_strstrip(end > 1 && line[end] == ']' ? line + end + 1 : line);
}

static void listen_for_complaint(Complaint *complaint, char *whole_line)
{
    const char *line = skip_rank(whole_line);
    const gboolean is_heading = strstr(line, "FOAM FATAL") != NULL;
    const gboolean is_frame = g_str_has_prefix(line, "--------");
    const gboolean has_begun = complaint->is_fatal || complaint->is_framed;
    if (!complaint->is_fatal && strstr(line, "sigFpe::sigHandler") != NULL) {
        *complaint = (Complaint){complaint->text, TRUE, FALSE, COMPLAINT_LINES};
        g_string_assign(complaint->text, "Floating point exception");
    } else if (is_heading ? !complaint->is_fatal : is_frame && !has_begun) {
        *complaint = (Complaint){g_string_truncate(complaint->text, 0), is_heading, is_frame, 0};
    } else if (has_begun && (is_frame || g_str_has_prefix(line, "From "))) {
        complaint->n_lines = COMPLAINT_LINES; /* the rest is about OpenFOAM's source */
    } else if (is_heading || *line == '#' || strstr(complaint->text->str, line) != NULL) {
        return; /* "#" starts the lines of a stack trace, and ranks repeat each other */
    } else if (!has_begun) {
        g_string_assign(complaint->text, line);
    } else if (complaint->n_lines < COMPLAINT_LINES) {
        g_string_append_printf(complaint->text, "%s%s", complaint->n_lines++ > 0 ? " " : "", line);
    }
}

static gboolean follow(GSubprocess *process, const CwToolCall *call, Complaint *complaint,
                       GCancellable *cancellable, GError **error)
{
    g_autoptr(GDataInputStream) output =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(process));
    g_autoptr(GError) failure = NULL;
    g_autofree char *id = g_strdup(g_subprocess_get_identifier(process));
    while (!g_cancellable_set_error_if_cancelled(cancellable, &failure)) {
        g_autofree char *raw = g_data_input_stream_read_line(output, NULL, cancellable, &failure);
        if (raw == NULL)
            break;
        g_autofree char *line = g_utf8_make_valid(raw, -1);
        if (call->on_line != NULL)
            call->on_line(line, call->data);
        listen_for_complaint(complaint, line);
    }
    if (failure == NULL && g_subprocess_wait(process, cancellable, &failure))
        return TRUE;
    stop(process, id != NULL ? (pid_t)g_ascii_strtoll(id, NULL, 10) : 0);
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

gboolean cw_tool_run(const CwToolCall *call, GCancellable *cancellable, GError **error)
{
    const char *name = call->arguments[0];
    if (!cw_tool_is_installed(name))
        return cw_unsupported(error, CW_NOWHERE,
                              _("the program %s is not on the PATH; install it, or start Cellwise "
                                "from a terminal where it works"),
                              name);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GSubprocess) process = start(call, error);
    if (process == NULL || !follow(process, call, &(Complaint){.text = text}, cancellable, error))
        return FALSE;
    if (g_subprocess_get_successful(process))
        return TRUE;
    if (g_subprocess_get_if_signaled(process))
        return cw_fail(error, CW_NOWHERE, _("%s was ended by the signal “%s” after saying “%s”"),
                       name, g_strsignal(g_subprocess_get_term_sig(process)), text->str);
    return text->len > 0
               ? cw_fail(error, CW_NOWHERE, _("%s stopped after saying “%s”"), name, text->str)
               : cw_fail(error, CW_NOWHERE, _("%s stopped without saying why"), name);
}
