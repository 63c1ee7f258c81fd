/* What a study or a sweep has found, as the window, the terminal and the report all show it. */
#pragma once

#include "draw/inspector/page.h"
#include "draw/plot/study-plot.h"

/* One of the two is NULL. Owns the other. */
typedef struct {
    CwStudy *study;
    CwParameterSweep *sweep;
} CwFindings;

CwFindings cw_findings_copy(const CwFindings *findings);
void cw_findings_clear(CwFindings *findings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwFindings, cw_findings_clear)
/* An empty array of CwFindings. */
GArray *cw_findings_array_new(void);

static inline const CwCase *cw_findings_get_case(const CwFindings *findings)
{
    return findings->study != NULL   ? findings->study->document
           : findings->sweep != NULL ? findings->sweep->document
                                     : NULL;
}

/* Whether they are true of @document: it is their case, but for points that they do not follow. */
gboolean cw_findings_hold_for(const CwFindings *findings, const CwCase *document);

/* Whether both follow the same readings through the same kind of change. */
gboolean cw_findings_are_alike(const CwFindings *a, const CwFindings *b);

/* A title, the tables and the notes. A study without readings gives its errors. */
CwPage *cw_findings_to_page(const CwFindings *findings, CwDegrees degrees);
/* An array of CwPlot. */
GPtrArray *cw_findings_to_plots(const CwFindings *findings, CwDegrees degrees);
char *cw_findings_to_csv(const CwFindings *findings, CwDegrees degrees);
