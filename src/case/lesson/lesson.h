/* A case's lesson: the slides in system/lessonDict. It changes no result, and whatever is wrong
 * with it never keeps the case from opening. docs/lessons.md describes the file. */
#pragma once

#include "case/case.h"
#include "case/lesson/slide.h"

#define CW_LESSON_DICT "system/lessonDict"

typedef struct {
    char *title, *summary; /* may be NULL */
    int picture_step;      /* the step that its card on the start page shows */
    gboolean is_in_celsius;
    GPtrArray *slides; /* of CwSlide */
    CwNotes *faults;
    CwDict *file; /* NULL if there is none, or it cannot be read */
} CwLesson;

CW_DECLARE_SHARED(CwLesson, cw_lesson)

/* Never NULL. Without a file of its own, a case has the lesson of the example that it names. Text
 * that is still that example's is translated. */
CwLesson *cw_lesson_of(const CwCase *document);

/* The lesson in @files. Text that is also in that of @shipped is translated. Either may be NULL. */
CwLesson *cw_lesson_read(const CwFiles *files, const CwFiles *shipped);

static inline gboolean cw_lesson_is_unreadable(const CwLesson *lesson)
{
    return lesson->file == NULL && lesson->faults->len > 0;
}

/* NULL if there is no such slide. */
const CwSlide *cw_lesson_get_slide(const CwLesson *lesson, int index);

typedef enum {
    CW_SLIDE_ADD,      /* a new one after it */
    CW_SLIDE_SET_TEXT, /* and its question */
    CW_SLIDE_SET_VIEW, /* and its settings */
    CW_SLIDE_MOVE_EARLIER,
    CW_SLIDE_MOVE_LATER,
    CW_SLIDE_REMOVE,
} CwSlideChange;

/* An edit of the slide at @index. */
typedef struct {
    CwSlideChange change;
    int index;
    CwSlide *slide;         /* has what is new, for the first three changes */
    gboolean is_in_celsius; /* for a lesson that begins with this edit */
} CwSlideEdit;

/* The text of the file after @edit. All else in it stays as it was written. */
GBytes *cw_lesson_edit(const CwLesson *lesson, const CwSlideEdit *edit, GError **error);
