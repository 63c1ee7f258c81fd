/* What the commands of cellwise-cli share. */
#pragma once

#include "case/run/run.h"

#include <json-glib/json-glib.h>

typedef enum { CW_EXIT_DONE = 0, CW_EXIT_FAILED = 1, CW_EXIT_USAGE = 2 } CwExit;

typedef struct CwCommand CwCommand;
struct CwCommand {
    const char *name;
    const char *arguments; /* "CASE N" */
    const char *summary;   /* untranslated */
    /* @argv starts with the command's name. */
    CwExit (*run)(const CwCommand *command, int argc, char **argv);
};

CwExit cw_cli_run(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_cell(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_table(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_matrix(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_check(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_measure(const CwCommand *command, int argc, char **argv);

CwExit cw_cli_mesh(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_export(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_render(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_converge(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_sweep(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_report(const CwCommand *command, int argc, char **argv);
CwExit cw_cli_openfoam(const CwCommand *command, int argc, char **argv);

/* Parses the options and leaves the command's arguments in argv[1], argv[2] ... @listed, if not
 * NULL, is a family that --help lists. Prints what is wrong. */
gboolean cw_cli_parse(const CwCommand *command, const GOptionEntry *options, const CwFamily *listed,
                      int argc, char **argv);

/* These print to standard error and return the status to exit with. */
CwExit cw_cli_misuse(const CwCommand *command, const char *format, ...) G_GNUC_PRINTF(2, 3);
CwExit cw_cli_fail(const GError *error);

/* Always in UTF-8, whatever the locale. */
void cw_cli_print(const char *format, ...) G_GNUC_PRINTF(1, 2);
void cw_cli_warn(const char *format, ...) G_GNUC_PRINTF(1, 2);

void cw_cli_print_notes(const CwNotes *notes);

/* Opens a case and prints its notes. */
CwCase *cw_cli_open(const char *path, GError **error);

/* The same, but it fails unless the mesh has that cell. */
CwCase *cw_cli_open_for_cell(const char *path, int cell, GError **error);

/* Warns if a case in time ends before step @step. */
void cw_cli_warn_beyond_end(const CwCase *document, int step);

/* Runs a case up to and with step @step. */
CwSnapshot *cw_cli_solve_to(const CwCase *document, int step, GError **error);

void cw_json_int(JsonBuilder *json, const char *key, int value);
void cw_json_number(JsonBuilder *json, const char *key, double value);
void cw_json_vector(JsonBuilder *json, const char *key, CwVec value);

/* NULL gives null. */
void cw_json_text(JsonBuilder *json, const char *key, const char *value);
void cw_json_notes(JsonBuilder *json, const char *key, const CwNotes *notes);
void cw_json_begin_object(JsonBuilder *json, const char *key);
void cw_json_begin_array(JsonBuilder *json, const char *key);
void cw_json_print(JsonBuilder *json);
