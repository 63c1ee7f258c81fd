/* The solver that a case was made for, as its controlDict names it. */
#pragma once

#include "case/case.h"

#define CW_CONDUCTION_SOLVER "laplacianFoam"
#define CW_TRANSPORT_SOLVER "scalarTransportFoam"

gboolean cw_application_is_for_solid(const CwCase *self);
/* Whether that solver has no storage term, whatever the schemes say. */
gboolean cw_application_is_steady(const CwCase *self);
/* Whether it only runs function objects, in a flow that stays as it is. */
gboolean cw_application_runs_functions(const CwCase *self);

/* Whether that solver leaves a field U unread. */
gboolean cw_application_ignores_flow(const CwCase *self);

/* Says what is solved, where that is not what the application or a field U suggests. */
void cw_note_application(CwCase *self);

/* These fail with the reason that the case has no start field T, or no diffusivity, if they know a
 * better one than that a file or an entry is missing. @properties is NULL if there is no file. */
gboolean cw_check_has_temperature(const CwCase *self, GError **error);
gboolean cw_check_has_diffusivity(const CwCase *self, const CwNode *properties, GError **error);

/* For a reading that has failed: notes that the case is for another solver, if it is. */
void cw_note_if_foreign(const CwCase *self, CwNotes *notes);
