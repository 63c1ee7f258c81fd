/* The fields in which a point or a line is typed: a new one, or one that is being changed. Its
 * property "is-for-lines" says which of the two. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_RESULTS_FORM (cw_results_form_get_type())
G_DECLARE_FINAL_TYPE(CwResultsForm, cw_results_form, CW, RESULTS_FORM, CwPanel)

/* Fills the fields with the case's point or line of that name, if there is one. */
void cw_results_form_edit(CwResultsForm *self, const char *name);
