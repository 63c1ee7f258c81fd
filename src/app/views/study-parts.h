/* The parts of the Study page, and what they share. */
#pragma once

#include "app/widgets/panel.h"
#include "draw/report/findings.h"

#define CW_TYPE_STUDY_VIEW (cw_study_view_get_type())
G_DECLARE_FINAL_TYPE(CwStudyView, cw_study_view, CW, STUDY_VIEW, CwPanel)

#define CW_TYPE_ERROR_VIEW (cw_error_view_get_type())
G_DECLARE_FINAL_TYPE(CwErrorView, cw_error_view, CW, ERROR_VIEW, CwPanel)

#define CW_TYPE_GRADIENT_VIEW (cw_gradient_view_get_type())
G_DECLARE_FINAL_TYPE(CwGradientView, cw_gradient_view, CW, GRADIENT_VIEW, CwPanel)

#define CW_TYPE_CONVERGENCE_VIEW (cw_convergence_view_get_type())
G_DECLARE_FINAL_TYPE(CwConvergenceView, cw_convergence_view, CW, CONVERGENCE_VIEW, CwPanel)

void cw_convergence_view_set_refinement(CwConvergenceView *self, gboolean refines_step);

#define CW_TYPE_STUDY_READING_VIEW (cw_study_reading_view_get_type())
G_DECLARE_FINAL_TYPE(CwStudyReadingView, cw_study_reading_view, CW, STUDY_READING_VIEW, CwPanel)

/* Runs the study of that reading, on as many levels as the case allows. */
void cw_study_reading_view_follow(CwStudyReadingView *self, const char *id);

#define CW_TYPE_SWEEP_VIEW (cw_sweep_view_get_type())
G_DECLARE_FINAL_TYPE(CwSweepView, cw_sweep_view, CW, SWEEP_VIEW, CwPanel)

/* Ticks only that reading. */
void cw_sweep_view_follow(CwSweepView *self, const char *id);

/* What the window's studies have found is kept for the report. Each replaces an earlier one like
 * it. Those of @document are added to @list. */
void cw_keep_findings(CwModel *model, const CwFindings *findings);
void cw_list_findings(CwModel *model, const CwCase *document, GArray *list);

void cw_grid_clear(GtkGrid *grid);
/* Text that can be selected. The first row and column are headings. */
GtkWidget *cw_grid_put(GtkGrid *grid, int column, int row, const char *text);
/* "–" if there is none. Free with g_free(). */
char *cw_spell_error(double value, const char *unit);
