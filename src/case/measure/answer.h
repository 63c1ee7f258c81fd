/* T at one time, with the case that gave it, and what holds at its faces. All is worked out on the
 * spot, so that asking about one cell costs nothing for the others. */
#pragma once

#include "case/case.h"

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

/* T at the centre of any face that is not empty. */
double cw_answer_on_face(const CwAnswer *answer, int face);
