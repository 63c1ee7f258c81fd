/* How well a body passes heat from one ambient to another: L = Q / (T_warm - T_cold), and the
 * U-value L / A. */
#pragma once

#include "case/measure/answer.h"
#include "case/run/step-summary.h"

typedef struct {
    double warm, cold;  /* K */
    double conductance; /* W/K; NAN before the case is solved */
    double area;        /* of the warm side, m² */
    char *warm_side;    /* the names of its patches */
} CwConductance;

void cw_conductance_clear(CwConductance *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwConductance, cw_conductance_clear)

/* FALSE unless it means something: the case is steady and in watts, has no source and no flow, and
 * each patch is insulated or faces one of just two ambients or fixed temperatures. */
gboolean cw_conductance_find(const CwAnswer *answer, const CwStepSummary *summary,
                             CwConductance *result);
