/* What a slide asks for, with the solver's answer. Its id is one of
 *
 *     cell/N/T
 *     cell/N/NAME     a coefficient, as cw_textbook_row_get() names it
 *     face/N/heat     the flow from owner to neighbour, or at a wall into the body
 *
 * or that of a reading; see readings.h. */
#pragma once

#include "case/measure/readings.h"

typedef enum { CW_ASK_COEFFICIENT, CW_ASK_CELL_T, CW_ASK_FACE_HEAT, CW_ASK_READING } CwAskKind;

typedef struct {
    CwAskKind kind;
    int index;     /* of the cell or the face; for a reading its patch, or -1 */
    char name[16]; /* of the coefficient */
    char *label;   /* translated: "aW of cell 0" */
    char *unit;
    gboolean is_temperature;
    double zero;             /* of the user's degrees, in K */
    double value;            /* in @unit; NAN while it is not known */
    double in_other_degrees; /* the same, if the degrees make no difference */
    double per_metre;        /* as in CwReading */
    double tolerance;
} CwQuestion;

void cw_question_clear(CwQuestion *question);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwQuestion, cw_question_clear)

/* Fails if @id means nothing in the snapshot's case. */
gboolean cw_question_pose(const CwSnapshot *snapshot, const char *id, CwDegrees degrees,
                          CwQuestion *question, GError **error);

/* The ids of what can be asked about @cell or @face, either of which may be -1, and the readings.
 */
GStrv cw_question_list(const CwSnapshot *snapshot, int cell, int face);

typedef enum {
    CW_ANSWER_UNREADABLE, /* which does not count as a try */
    CW_ANSWER_RIGHT,
    CW_ANSWER_WRONG,
    CW_ANSWER_NEAR,
    CW_SLIP_DEGREES,
    CW_SLIP_WHOLE_CELL,
    CW_SLIP_SIGN,
    CW_SLIP_AREA,
    CW_SLIP_VOLUME,
} CwAnswerVerdict;

/* @typed may have a unit. @snapshot is the one that the question was posed for. */
CwAnswerVerdict cw_question_judge(const CwQuestion *question, const CwSnapshot *snapshot,
                                  const char *typed);

/* What to tell the student. Translated. */
const char *cw_answer_verdict_explain(CwAnswerVerdict verdict);
