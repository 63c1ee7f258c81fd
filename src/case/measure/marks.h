/* The points and lines that are saved with a case, in cellwiseDict. They change no result.
 *
 *     points { corner (0.6 0.2 0.5); }
 *     lines  { middle { from (0 0.5 0.5); to (0.6 0.5 0.5); } } */
#pragma once

#include "case/case.h"

typedef enum { CW_MARK_POINT, CW_MARK_LINE } CwMarkKind;

typedef struct {
    const char *name; /* borrowed from the case */
    CwVec at, to;     /* m; a line runs from the first to the second */
} CwMark;

/* For the case's reader. */
gboolean cw_case_check_marks(const CwCase *self, GError **error);

/* An array of CwMark, in the file's order. */
GArray *cw_case_list_marks(const CwCase *self, CwMarkKind kind);
/* Its place in such an array, or -1. */
int cw_marks_find(const GArray *marks, const char *name);

/* A place as a person types it: "0.6 0.2", "60, 20 cm". The idle axes may be left out. */
gboolean cw_place_parse(const CwMesh *mesh, const char *text, CwVec *place, GError **error);
/* The other way round, without the idle axes. */
char *cw_place_to_text(const CwMesh *mesh, CwVec place);

/* For reading: "(0.6, 0.2) m". */
char *cw_place_describe(const CwMesh *mesh, CwVec place);

/* cw_case_set() hands these ids on to cw_case_set_mark(). An empty NAME adds one with a free name,
 * and an empty text removes one.
 *
 *     point/NAME                          a place
 *     line/NAME                           two places, with a | between them
 *     point/NAME/name, line/NAME/name     a new name */
gboolean cw_id_is_of_mark(const char *id);
CwCase *cw_case_set_mark(const CwCase *self, const char *id, const char *text,
                         GCancellable *cancellable, GError **error);

/* Whether two edits of a case differ only in these and in their lessons, so that one's run serves
 * for the other. */
gboolean cw_cases_differ_only_in_marks(const CwCase *a, const CwCase *b);
