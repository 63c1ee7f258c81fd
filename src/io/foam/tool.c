#include "io/foam/tool.h"

#include <signal.h>
#include <string.h>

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
    return g_subprocess_launcher_spawnv(launcher, call->arguments, error);
}

/* Asks first, so that mpirun can end the processes that it started. */
static void stop(GSubprocess *process)
{
    g_subprocess_send_signal(process, SIGTERM);
    for (int ms = 0; ms < GRACE_MS && g_subprocess_get_identifier(process) != NULL; ms++)
        g_usleep(1000);
    g_subprocess_force_exit(process);
    g_subprocess_wait(process, NULL, NULL);
}

/* The lines after OpenFOAM's "FATAL ERROR", or else the last line. */
typedef struct {
    GString *text;
    gboolean is_fatal;
    int n_lines;
} Complaint;

static void listen_for_complaint(Complaint *complaint, char *line)
{
    g_strstrip(line);
    if (!complaint->is_fatal && strstr(line, "FOAM FATAL") != NULL) {
        complaint->is_fatal = TRUE;
        g_string_truncate(complaint->text, 0);
    } else if (complaint->is_fatal && g_str_has_prefix(line, "From ")) {
        complaint->n_lines = COMPLAINT_LINES; /* the rest is about OpenFOAM's source */
    } else if (*line == '\0' || *line == '#') {
        return; /* "#" starts the lines of a stack trace */
    } else if (!complaint->is_fatal) {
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
    stop(process);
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
    return text->len > 0
               ? cw_fail(error, CW_NOWHERE, _("%s stopped after saying “%s”"), name, text->str)
               : cw_fail(error, CW_NOWHERE, _("%s stopped without saying why"), name);
}
