/* A button that drops a list of readings or settings, to tick one or several. It keeps its width,
 * however long their labels are. */
#pragma once

#include "app/widgets/panel.h"
#include "case/measure/readings.h"

/* Its signal `chosen` comes when the user ticks something. */
#define CW_TYPE_STUDY_PICKER (cw_study_picker_get_type())
G_DECLARE_FINAL_TYPE(CwStudyPicker, cw_study_picker, CW, STUDY_PICKER, GtkBox)

/* @name is for the tooltip and for screen readers. */
void cw_study_picker_prepare(CwStudyPicker *self, const char *name, gboolean takes_several);

/* @items is an array of const CwReading *. What is ticked stays so if it is among them; if nothing
 * is, the first is. */
void cw_study_picker_offer(CwStudyPicker *self, const GPtrArray *items);
/* The same for the case's readings. */
void cw_study_picker_offer_readings(CwStudyPicker *self, const CwSnapshot *snapshot);

/* From the next offer on, only @id is ticked; NULL for the first. */
void cw_study_picker_choose(CwStudyPicker *self, const char *id);
/* The ids that are ticked, up to a NULL. Borrowed. */
const char *const *cw_study_picker_get_chosen(const CwStudyPicker *self);
