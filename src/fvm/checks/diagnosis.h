/* What can be said against an equation before it is solved, and against its answer afterwards. */
#pragma once

#include "fvm/system.h"

/* In a steady problem, a cell of a part that no wall ties to any level, nor a source of @terms,
 * which may be NULL; else -1. */
int cw_find_unheld_cell(const CwEquation *equation, CwInstant instant, const CwSystem *terms);

/* Adds to @faults what will stop the first of @n_steps, and to @warnings what will spoil the
 * answer.
 */
void cw_diagnose_start(const CwEquation *equation, const CwState *start, int n_steps,
                       CwNotes *faults, CwNotes *warnings);

/* Warns of what shows only once a run has ended with the solution @u of @system. */
void cw_diagnose_end(const CwSystem *system, const CwField *u, CwNotes *warnings);

/* bounds.c. The maximum principle: unless something feeds it, no cell rises above what the start
 * and the walls have been; likewise below. This follows the range through the step that gave @u. */
CwBounds cw_follow_bounds(const CwSystem *system, const CwField *u);

/* Warns if the unknown has left that range. */
void cw_diagnose_bounds(const CwEquation *equation, const CwState *state, CwDegrees degrees,
                        CwNotes *warnings);

/* Whether a difference is worth a word, beside the @range of the unknown. */
static inline gboolean cw_is_noticeable(const CwEquation *equation, double difference, double range)
{
    return difference > MAX(1e-3 * range, 1e-5 * equation->scale);
}
