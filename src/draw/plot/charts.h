/* The plots of a run. */
#pragma once

#include "case/run/comparison.h"
#include "draw/gauges.h"
#include "draw/plot/traces.h"

typedef struct {
    const CwSnapshot *snapshot;
    const CwComparison *pinned; /* may be NULL */
    CwGauges *gauges;
    CwPick selected; /* a cell counts as one more probe */
    CwDegrees degrees;
    const char *reading; /* the id of the one to follow in time; may be NULL */
    CwTraces *traces;    /* may be NULL */
} CwChartSource;

typedef struct {
    CwChoice choice;
    CwPlot *(*make)(const CwChartSource *source);
    gboolean is_against_time;
} CwChart;

/* In the order of cw_charts. */
typedef enum {
    CW_CHART_PROBES,
    CW_CHART_LINE,
    CW_CHART_FLOWS,
    CW_CHART_BALANCE,
    CW_CHART_READING
} CwChartKind;
extern const CwFamily cw_charts;

/* T less the pinned run's; without a field unless both have the same mesh. */
CwShading cw_shading_of_difference(const CwSnapshot *snapshot, const CwComparison *pinned);
