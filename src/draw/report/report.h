/* One PDF of a case and its answer, for handing in. */
#pragma once

#include "draw/mesh/picture.h"
#include "draw/report/findings.h"

enum { CW_MOST_REPORTED_CELLS = 50 };

/* It owns all its members. */
typedef struct {
    CwCase *document;
    int step;             /* to solve it to; a steady case is always taken to its answer */
    char *title, *author; /* may be NULL or empty */
    GArray *cells;        /* of int: those whose equations are shown */
    GArray *findings;     /* of CwFindings, which must be of @document */
    CwDegrees degrees;
    CwNotation notation;
    CwLook look;
} CwReport;

/* Of the last step, and as yet without a case. */
CwReport *cw_report_new(void);
void cw_report_free(CwReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwReport, cw_report_free)

/* From a list such as "0, 4, 7-9", which may be empty. The case must be set. */
gboolean cw_report_set_cells(CwReport *report, const char *list, GError **error);

gboolean cw_report_check_path(const char *path, GError **error);

/* Solves the case from its start, so that the results are those of the problem as it is stated. */
gboolean cw_report_save(const CwReport *report, const char *path, GCancellable *cancellable,
                        GError **error);

/* problem.c */
CwPage *cw_report_state_problem(const CwSnapshot *snapshot, CwDegrees degrees);
CwPage *cw_report_describe_mesh(const CwCase *document);
CwPage *cw_report_describe_method(const CwSnapshot *snapshot);

/* results.c */
CwPage *cw_report_list_results(const CwCase *document, const CwReadings *readings);
CwPage *cw_report_list_balance(const CwReadings *readings);
