/* cellwise-cli openfoam */
#include "cli/cli.h"

#include "case/openfoam/export.h"
#include "case/openfoam/handover.h"

#include <glib-unix.h>
#include <stdio.h>

enum { LAST_LINES = 20 };

typedef struct {
    const CwCase *document;
    CwHandoverPlan plan;
    GCancellable *cancellable;
    CwHandover *result;
    GError *error;
    int is_over;       /* atomic */
    int tenths;        /* of the stage, as last printed */
    GQueue last_lines; /* of the program that runs */
} Job;

static void print_stage(const char *stage, double share, gpointer data)
{
    Job *job = data;
    const int tenths = (int)(10 * share + 1e-9);
    if (share < 0) {
        g_queue_clear_full(&job->last_lines, g_free);
        cw_cli_warn("%s", stage);
    } else if (tenths > MAX(job->tenths, 0)) {
        cw_cli_warn("%s: %d %%", stage, 10 * tenths);
    }
    job->tenths = tenths;
}

static void keep_line(const char *line, gpointer data)
{
    Job *job = data;
    if (*line != '\0')
        g_queue_push_tail(&job->last_lines, g_strdup(line));
    if (job->last_lines.length > LAST_LINES)
        g_free(g_queue_pop_head(&job->last_lines));
}

static gpointer work(gpointer data)
{
    Job *job = data;
    job->result = cw_handover_run(job->document, &job->plan, job->cancellable, &job->error);
    g_atomic_int_set(&job->is_over, TRUE);
    g_main_context_wakeup(NULL);
    return NULL;
}

static gboolean cancel(gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_CONTINUE;
}

/* The work has a thread of its own, so that this one can answer Ctrl+C. */
static void run_until_interrupted(Job *job)
{
    const guint watches[] = {g_unix_signal_add(SIGINT, cancel, job->cancellable),
                             g_unix_signal_add(SIGTERM, cancel, job->cancellable)};
    GThread *thread = g_thread_new("openfoam", work, job);
    while (!g_atomic_int_get(&job->is_over))
        g_main_context_iteration(NULL, TRUE);
    g_thread_join(thread);
    for (gsize i = 0; i < G_N_ELEMENTS(watches); i++)
        g_source_remove(watches[i]);
}

static void add_side(JsonBuilder *json, const char *key, const CwHandoverSide *side)
{
    cw_json_begin_object(json, key);
    cw_json_number(json, "time", side->time);
    cw_json_number(json, "seconds", side->seconds);
    json_builder_end_object(json);
}

static void print_json(const Job *job, const CwNotes *differences)
{
    const CwHandover *result = job->result;
    g_autoptr(JsonBuilder) json = json_builder_new();
    g_autofree char *folder =
        job->plan.folder != NULL ? g_filename_display_name(job->plan.folder) : NULL;
    json_builder_begin_object(json);
    cw_json_text(json, "solver", cw_handover_solver(job->document));
    cw_json_int(json, "ranks", job->plan.n_ranks);
    cw_json_text(json, "folder", folder);
    add_side(json, "openfoam", &result->openfoam);
    add_side(json, "cellwise", &result->cellwise);
    cw_json_begin_object(json, "difference");
    cw_json_number(json, "largest", result->largest);
    cw_json_int(json, "cell", result->largest_cell);
    cw_json_number(json, "mean", result->mean);
    json_builder_end_object(json);
    cw_json_notes(json, "departures", differences);
    cw_json_notes(json, "notes", result->notes);
    json_builder_end_object(json);
    cw_json_print(json);
}

static CwExit report_failure(const Job *job)
{
    if (g_cancellable_is_cancelled(job->cancellable)) {
        cw_cli_warn("%s", _("Cancelled"));
        return CW_EXIT_FAILED;
    }
    for (const GList *line = job->last_lines.head; line != NULL; line = line->next)
        cw_cli_warn("  | %s", (const char *)line->data);
    return cw_cli_fail(job->error);
}

static CwExit hand_over(Job *job, gboolean as_json)
{
    g_autoptr(CwNotes) differences = cw_case_list_handover_differences(job->document);
    for (guint i = 0; i < differences->len; i++)
        cw_cli_warn(_("warning: OpenFOAM cannot take %s"), (const char *)differences->pdata[i]);
    if (job->plan.hostfile != NULL && job->plan.folder == NULL)
        cw_cli_warn("%s", _("note: other machines cannot see this one's temporary folder; give "
                            "--output a folder that they share"));
    run_until_interrupted(job);
    if (job->result == NULL)
        return report_failure(job);
    cw_cli_print_notes(job->result->notes);
    g_autofree char *summary = cw_handover_describe(job->result);
    if (as_json)
        print_json(job, differences);
    else
        cw_cli_print("%s\n", summary);
    return CW_EXIT_DONE;
}

CwExit cw_cli_openfoam(const CwCommand *command, int argc, char **argv)
{
    int n_ranks = 1;
    g_autofree char *hostfile = NULL;
    g_autofree char *folder = NULL;
    gboolean as_json = FALSE;
    const GOptionEntry options[] = {
        {"ranks", 0, 0, G_OPTION_ARG_INT, &n_ranks, N_("Run on N processes, with MPI"), "N"},
        {"hostfile", 0, 0, G_OPTION_ARG_FILENAME, &hostfile,
         N_("The machines to run on, for mpirun"), N_("FILE")},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &folder,
         N_("Keep the copy here; all machines must see it"), N_("FOLDER")},
        {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print the result as JSON"), NULL},
        G_OPTION_ENTRY_NULL};
    if (!cw_cli_parse(command, options, NULL, argc, argv))
        return CW_EXIT_USAGE;
    if (n_ranks < 1)
        return cw_cli_misuse(command, "%s", _("--ranks must be 1 or more"));
    if (hostfile != NULL && n_ranks == 1)
        return cw_cli_misuse(command, "%s", _("--hostfile needs --ranks 2 or more"));
    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) document = cw_cli_open(argv[1], &error);
    if (document == NULL)
        return cw_cli_fail(error);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Job job = {.document = document, .cancellable = cancellable};
    job.plan = (CwHandoverPlan){n_ranks, hostfile, folder, print_stage, keep_line, &job};
    const CwExit status = hand_over(&job, as_json);
    g_clear_pointer(&job.result, cw_handover_free);
    g_clear_error(&job.error);
    g_queue_clear_full(&job.last_lines, g_free);
    return status;
}
