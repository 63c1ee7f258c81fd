/* One step of a run, as much of it as the plots need. It never changes. */
#pragma once

#include "physics/heat.h"

/* Into the mesh, through one patch. */
typedef struct {
    double heat;
    double capacity_flow; /* the sum of F; it carries F T of that heat */
} CwInflow;

/* The heat flows are in W, or in K m³/s where there is only D. They are those of the step that led
 * here, so that stored = made + the sums of inflow and held, to the solver's tolerance. */
typedef struct {
    CwState *state;
    gboolean has_flows; /* not at the start, nor for a result that was read from a file */
    double stored, made;
    int n_holds;
    double *held; /* what each of the equation's holds puts in */
    int n_patches;
    CwInflow inflow[];
} CwStepSummary;

/* @system is the one that gave @state, or NULL. */
CwStepSummary *cw_step_summary_new(const CwState *state, const CwSystem *system);
CW_DECLARE_SHARED(CwStepSummary, cw_step_summary)

/* With the heat that a flow carries counted from the temperature @zero, and not from 0 K. */
double cw_step_summary_inflow(const CwStepSummary *summary, int patch, double zero);
double cw_step_summary_made(const CwStepSummary *summary, double zero);
/* What all holds put in. */
double cw_step_summary_held(const CwStepSummary *summary);

/* An empty array of CwStepSummary. */
GPtrArray *cw_step_summaries_new(void);
/* A copy of @summaries, which ascend in time, with @present in its place. @present may be NULL. */
GPtrArray *cw_step_summaries_with(const GPtrArray *summaries, const CwStepSummary *present);
