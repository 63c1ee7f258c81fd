/* cellwise-cli table */
#include "cli/cli.h"

#include "draw/inspector/coefficient-table.h"
#include "draw/inspector/latex.h"

static void add_neighbours(JsonBuilder *json, const CwTextbookRow *row)
{
    cw_json_begin_array(json, "neighbours");
    for (int i = 0; i < row->n_neighbours; i++) {
        json_builder_begin_object(json);
        cw_json_int(json, "cell", row->neighbours[i].cell);
        cw_json_number(json, "a", row->neighbours[i].a);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_cell(JsonBuilder *json, const CwCoefficientTable *table, int cell)
{
    g_autofree CwTextbookRow *row = cw_coefficient_table_row(table, cell);
    json_builder_begin_object(json);
    cw_json_int(json, "cell", cell);
    if (!table->has_compass)
        add_neighbours(json, row);
    for (guint k = 0; k < table->columns->len; k++) {
        const CwColumn *column = cw_table_column(table, k);
        if (column->kind == CW_COLUMN_COEFFICIENT || column->kind >= CW_COLUMN_OLD)
            cw_json_number(json, column->key, cw_coefficient_table_value(table, row, column));
    }
    json_builder_end_object(json);
}

static void print_json(const CwCoefficientTable *table)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    cw_json_int(json, "step", table->snapshot->state->step);
    cw_json_number(json, "time", table->snapshot->state->time);
    cw_json_begin_array(json, "cells");
    for (int cell = 0; cell < table->snapshot->source->mesh->n_cells; cell++)
        add_cell(json, table, cell);
    json_builder_end_array(json);
    cw_json_print(json_builder_end_object(json));
}

CwExit cw_cli_table(const CwCommand *command, int argc, char **argv)
{
    int step = 1;
    gboolean is_json = FALSE;
    gboolean is_csv = FALSE;
    gboolean is_latex = FALSE;
    gboolean is_celsius = FALSE;
    const GOptionEntry options[] = {
        {"step", 0, 0, G_OPTION_ARG_INT, &step, N_("The time step, from 1 (default 1)"), "K"},
        {"celsius", 0, 0, G_OPTION_ARG_NONE, &is_celsius, N_("Give T and Su for °C"), NULL},
        {"json", 0, 0, G_OPTION_ARG_NONE, &is_json, N_("Print JSON"), NULL},
        {"csv", 0, 0, G_OPTION_ARG_NONE, &is_csv, N_("Print CSV"), NULL},
        {"latex", 0, 0, G_OPTION_ARG_NONE, &is_latex, N_("Print LaTeX"), NULL},
        G_OPTION_ENTRY_NULL};
    if (!cw_cli_parse(command, options, NULL, argc, argv))
        return CW_EXIT_USAGE;
    if (step < 1)
        return cw_cli_misuse(command, "%s", _("steps count from 1"));
    if (is_json + is_csv + is_latex > 1)
        return cw_cli_misuse(command, "%s", _("choose one of --json, --csv and --latex"));
    if (is_json && is_celsius)
        return cw_cli_misuse(command, "%s", _("JSON is always in kelvin; leave out --celsius"));

    g_autoptr(GError) error = NULL;
    g_autoptr(CwCase) document = cw_cli_open(argv[1], &error);
    g_autoptr(CwSnapshot) snapshot = error == NULL ? cw_cli_solve_to(document, step, &error) : NULL;
    if (snapshot == NULL)
        return cw_cli_fail(error);
    g_autoptr(CwCoefficientTable) table =
        cw_coefficient_table_new(snapshot, is_celsius ? CW_CELSIUS : CW_KELVIN, G_MAXINT);
    if (is_json) {
        print_json(table);
        return CW_EXIT_DONE;
    }
    g_autoptr(CwPage) page = is_csv ? NULL : cw_coefficient_table_to_page(table);
    g_autofree char *text = is_csv     ? cw_coefficient_table_to_csv(table)
                            : is_latex ? cw_page_to_latex(page)
                                       : cw_page_to_text(page);
    cw_cli_print("%s", text);
    return CW_EXIT_DONE;
}
