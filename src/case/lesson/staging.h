/* A case while its lesson is played. It never changes; each step makes a new one.
 *
 * A slide's settings are laid over the user's own case, and only that is ever saved. The user's
 * edits go into both, so they last from slide to slide. But Add a Slide, and Update, move the edits
 * since the present slide came up out of the case and into the slide. */
#pragma once

#include "case/lesson/lesson.h"

typedef struct {
    CwCase *own;
    CwCase *shown; /* that with the slide's settings; the very same if there are none */
    CwLesson *lesson;
    int slide;        /* -1 while none is on show */
    CwNotes *misfits; /* those of its settings that the case does not take */

    CwCase *base;     /* @own when the slide came up */
    GArray *settings; /* of CwSlideEntry: what leads from @base to @shown */
} CwStaging;

CW_DECLARE_SHARED(CwStaging, cw_staging)

/* @own with the slide at @index on show, or with none if there is no such slide. */
CwStaging *cw_staging_new(const CwCase *own, int index, GCancellable *cancellable);

/* The slide on show, or NULL. */
const CwSlide *cw_staging_get_slide(const CwStaging *self);

/* After the user has changed the setting @id to @text, which made @edited of the case on show. @id
 * is NULL for any other edit. If the edit makes no sense without the slide's settings, the user's
 * own case takes those too. */
CwStaging *cw_staging_follow_edit(const CwStaging *self, const CwCase *edited, const char *id,
                                  const char *text, GCancellable *cancellable);

/* The settings of @edit's slide are not read. A slide that is removed leaves none on show. */
CwStaging *cw_staging_edit_lesson(const CwStaging *self, const CwSlideEdit *edit, GError **error);
