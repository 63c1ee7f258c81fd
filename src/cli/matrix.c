/* cellwise-cli matrix */
#include "cli/cli.h"

#include "fvm/assembly.h"
#include "io/matrix-market/matrix-market.h"

static gboolean write_system(const CwSystem *system, CwTermKind term, const char *prefix,
                             GError **error)
{
    const int n = system->mesh->n_cells;
    g_autoptr(CwMatrix) matrix = cw_matrix_new(system->matrix->addressing);
    g_autofree double *rhs = cw_new(double, n);
    g_autofree char *matrix_path = g_strconcat(prefix, ".A.mtx", NULL);
    g_autofree char *rhs_path = g_strconcat(prefix, ".b.mtx", NULL);
    cw_assemble(system, term, matrix, rhs);
    return cw_write_matrix_market(matrix_path, matrix, error) &&
           cw_write_matrix_market_vector(rhs_path, rhs, n, error);
}

CwExit cw_cli_matrix(const CwCommand *command, int argc, char **argv)
{
    g_autofree char *prefix = NULL;
    g_autofree char *term_name = NULL;
    int step = 1;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &prefix,
         N_("Write PREFIX.A.mtx and PREFIX.b.mtx"), N_("PREFIX")},
        {"step", 0, 0, G_OPTION_ARG_INT, &step, N_("The time step, from 1 (default 1)"), "K"},
        {"term", 0, 0, G_OPTION_ARG_STRING, &term_name, N_("Only this term's share"), N_("NAME")},
        G_OPTION_ENTRY_NULL};
    g_autoptr(GError) error = NULL;
    if (!cw_cli_parse(command, options, &cw_terms, argc, argv))
        return CW_EXIT_USAGE;
    if (prefix == NULL)
        return cw_cli_misuse(command, "%s", _("--output is missing"));
    if (step < 1)
        return cw_cli_misuse(command, "%s", _("steps count from 1"));
    const CwChoice *chosen =
        term_name != NULL ? cw_family_find(&cw_terms, term_name, CW_NOWHERE, &error) : NULL;
    if (error != NULL)
        return cw_cli_misuse(command, "%s", error->message);
    CwTermKind term = 0;
    while (term < CW_ALL_TERMS && cw_terms.row((int)term) != chosen)
        term++;

    g_autoptr(CwCase) document = cw_cli_open(argv[1], &error);
    g_autoptr(CwSnapshot) snapshot =
        document != NULL ? cw_cli_solve_to(document, step, &error) : NULL;
    return snapshot != NULL && write_system(snapshot->system, term, prefix, &error)
               ? CW_EXIT_DONE
               : cw_cli_fail(error);
}
