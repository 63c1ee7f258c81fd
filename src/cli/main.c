#include "cli/cli.h"

#include "base/language.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>

static const CwCommand commands[] = {
    {"run", "CASE", N_("Solve a case and write its time folders."), cw_cli_run},
    {"measure", "CASE", N_("Give T at points, heat flows and the balance."), cw_cli_measure},
    {"cell", "CASE N", N_("Show the equation of cell N."), cw_cli_cell},
    {"table", "CASE", N_("List each cell's aW, aE, Su, Sp, aP and T, as the textbooks do."),
     cw_cli_table},
    {"matrix", "CASE", N_("Write A and b in Matrix Market format."), cw_cli_matrix},
    {"mesh", "INPUT", N_("Convert a mesh, or build one from a blockMeshDict."), cw_cli_mesh},
    {"export", "CASE", N_("Write the results for another program."), cw_cli_export},
    {"render", "CASE", N_("Draw the mesh, the matrix or a cell as PNG, SVG or PDF."),
     cw_cli_render},
    {"converge", "CASE", N_("Refine the mesh or the step, and find the order of the error."),
     cw_cli_converge},
    {"sweep", "CASE", N_("Solve for many values of one setting."), cw_cli_sweep},
    {"report", "CASE", N_("Write the problem and its answer as one PDF."), cw_cli_report},
    {"openfoam", "CASE", N_("Run a copy of a case in OpenFOAM, and compare."), cw_cli_openfoam},
    {"check", "PATH", N_("Describe a case and say what is wrong with it."), cw_cli_check},
};

static char *help(void)
{
    GString *text = g_string_new(_("Usage: cellwise-cli COMMAND [OPTION...]\n\n"));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        g_string_append_printf(text, "  %-8s %-8s %s\n", commands[i].name, commands[i].arguments,
                               _(commands[i].summary));
    g_string_append(text, _("\nCASE is an OpenFOAM case folder, or anything inside "
                            "one.\ncellwise-cli COMMAND --help lists a command's options."));
    return g_string_free(text, FALSE);
}

static CwExit dispatch(int argc, char **argv)
{
    g_autofree char *usage = help();
    if (argc < 2) {
        cw_cli_warn("%s", usage);
        return CW_EXIT_USAGE;
    }
    if (g_strv_contains((const char *const[]){"--help", "-h", "help", "--version", NULL},
                        argv[1])) {
        cw_cli_print("%s\n",
                     g_str_equal(argv[1], "--version") ? "cellwise-cli " CW_VERSION : usage);
        return CW_EXIT_DONE;
    }
    const char *names[G_N_ELEMENTS(commands) + 1] = {NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(argv[1], commands[i].name))
            return commands[i].run(&commands[i], argc - 1, argv + 1);
        names[i] = commands[i].name;
    }
    g_autofree char *cure = cw_suggest(argv[1], names);
    cw_cli_warn(_("cellwise-cli: unknown command '%s'; %s"), argv[1], cure);
    return CW_EXIT_USAGE;
}

int main(int argc, char **argv)
{
    cw_speak_users_language(CW_LOCALE_FOLDER);
    /* A file that grows past its limit should be an error to report, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    g_set_prgname("cellwise-cli");
    const CwExit status = dispatch(argc, argv);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return (int)status;
    cw_cli_warn(_("cellwise-cli: cannot write the output: %s"), g_strerror(errno));
    return CW_EXIT_FAILED;
}
