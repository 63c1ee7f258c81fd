/* The plots of convergence studies and sweeps. */
#pragma once

#include "case/study/study.h"
#include "case/study/sweep.h"
#include "draw/plot/plot.h"

/* The errors, on axes where the slope is the order. */
CwPlot *cw_study_plot(const CwStudy *study, CwNorm norm);

/* A reading against h or the step, with the value that it tends to. */
CwPlot *cw_study_plot_reading(const CwStudy *study, guint reading, CwDegrees degrees);

/* An array of CwPlot: one for each unit among the sweep's readings. */
GPtrArray *cw_sweep_plots(const CwParameterSweep *sweep, CwDegrees degrees);
