/* A convergence study's errors, on axes where the slope is the order. */
#pragma once

#include "case/study/study.h"
#include "draw/plot/plot.h"

CwPlot *cw_study_plot(const CwStudy *study, CwNorm norm);
