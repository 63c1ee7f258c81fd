/* What converge, sweep and report share. */
#pragma once

#include "cli/cli.h"
#include "draw/report/findings.h"

/* A sweep as the command line states it. Starts as zero. */
typedef struct {
    char *setting, *from, *to, *values;
    int count;
    gboolean is_log;
    GStrv readings;
    gboolean is_in_celsius;
} CwSweepOptions;

void cw_sweep_options_clear(CwSweepOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwSweepOptions, cw_sweep_options_clear)

/* As cw_cli_parse(), with the sweep's options after the command's @own. They must state a whole
 * sweep or none. */
gboolean cw_cli_parse_with_sweep(const CwCommand *command, const GOptionEntry *own,
                                 CwSweepOptions *options, int argc, char **argv);

/* Shows its progress on a terminal. Ctrl+C ends it with what is done. */
CwParameterSweep *cw_cli_run_sweep(const CwCase *document, const CwSweepOptions *options,
                                   GError **error);

/* A CwStudyProgress that counts on standard error, if that is a terminal, and its eraser. */
void cw_cli_show_progress(int n_done, int n_solves, gpointer unused);
void cw_cli_end_progress(void);

void cw_cli_print_findings(const CwFindings *findings, CwDegrees degrees);
/* Its id, label and unit. */
void cw_json_reading(JsonBuilder *json, const CwReading *reading);
/* NAN gives null. */
void cw_json_numbers(JsonBuilder *json, const char *key, const GArray *values);
