/* Runs a study of readings or a sweep in the background, with progress and Cancel, and shows its
 * plots and its table. */
#pragma once

#include "app/widgets/panel.h"
#include "draw/report/findings.h"

/* Its signal `run` comes when its button is pressed. */
#define CW_TYPE_STUDY_RUNNER (cw_study_runner_get_type())
G_DECLARE_FINAL_TYPE(CwStudyRunner, cw_study_runner, CW, STUDY_RUNNER, CwPanel)

/* Puts the rows in @controls, up to a NULL, before its button. @hint is static, and is shown while
 * there is nothing else. */
void cw_study_runner_prepare(CwStudyRunner *self, GtkWidget *const *controls, const char *run,
                             const char *hint);

/* Each is of the case as it is now, and copies what it needs of @plan. */
void cw_study_runner_run_study(CwStudyRunner *self, const CwStudyPlan *plan);
void cw_study_runner_run_sweep(CwStudyRunner *self, const CwSweepPlan *plan);
/* Says why nothing is run. What was found before stays. */
void cw_study_runner_refuse(CwStudyRunner *self, const char *message);
