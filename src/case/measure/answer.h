/* T at one time, with the case that gave it, and what holds at its faces. All is worked out on the
 * spot, so that asking about one cell costs nothing for the others. */
#pragma once

#include "case/case.h"
#include "mesh/side.h"

typedef struct {
    const CwMesh *mesh;
    const CwHeat *heat;
    const CwField *T;
    double time; /* s */
} CwAnswer;

/* Borrows both. */
static inline CwAnswer cw_answer_of(const CwCase *document, const CwState *state)
{
    return (CwAnswer){document->mesh, document->heat, cw_temperature(state), state->time};
}

/* k, or D, at the centre of @cell. */
double cw_answer_conductivity(const CwAnswer *answer, int cell);

/* The rule of a boundary face's condition, with its formulas taken at @position. */
CwBoundaryRule cw_answer_rule(const CwAnswer *answer, int face, CwVec position);

/* What the other cell's T counts for on a face of @cell, if both halves pass the same flux. */
double cw_answer_share_of_other(const CwAnswer *answer, int face, int cell);

/* From a face, along its conormal, to as deep as the cell's centre lies. */
CwVec cw_answer_below(const CwAnswer *answer, CwFaceSide side);

/* T at the centre of any face that is not empty, on the side of @cell. */
double cw_answer_on_side(const CwAnswer *answer, int face, int cell);

static inline double cw_answer_on_face(const CwAnswer *answer, int face)
{
    return cw_answer_on_side(answer, face, answer->mesh->owner[face]);
}

/* Whether T has a kink or a jump at that face of @cell. */
gboolean cw_answer_has_kink(const CwAnswer *answer, int face, int cell);

/* Whether the cell lies in a region that is held at one temperature all over. */
gboolean cw_answer_is_held_evenly(const CwAnswer *answer, int cell);
