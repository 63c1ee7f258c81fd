/* One row of the Results panel, with its menu: a reading, or one of the case's lines. */
#pragma once

#include "app/widgets/panel.h"
#include "case/measure/readings.h"

#define CW_TYPE_RESULTS_ROW (cw_results_row_get_type())
G_DECLARE_FINAL_TYPE(CwResultsRow, cw_results_row, CW, RESULTS_ROW, GtkBox)

/* @id is a reading's, or "line/NAME". A screen reader hears @full_name. Borrows @model. */
CwResultsRow *cw_results_row_new(CwModel *model, const char *id, const char *name,
                                 const char *full_name);
void cw_results_row_show(CwResultsRow *self, const CwReading *reading);
/* The smaller line below the name. */
void cw_results_row_set_detail(CwResultsRow *self, const char *text);
