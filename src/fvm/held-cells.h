/* Cells whose u is given, at their centres.
 *
 * A held cell's row becomes a_P u_P = a_P u_held. In its neighbours' rows it is known, like a wall,
 * and goes to the right-hand side. So a symmetric matrix stays so, and as a_P is of the usual size,
 * the solver's residual keeps its meaning. */
#pragma once

#include "fvm/system.h"

/* Takes over @hold. @covers has an item for each cell, or is NULL for all. Later holds win. */
void cw_equation_hold(CwEquation *equation, CwHold hold, const guint8 *covers);

/* An index into the equation's holds, or -1. @cell may be -1. */
static inline int cw_hold_of(const CwEquation *equation, int cell)
{
    return equation->hold_of != NULL && cell >= 0 ? equation->hold_of[cell] : -1;
}

static inline gboolean cw_is_held(const CwEquation *equation, int cell)
{
    return cw_hold_of(equation, cell) >= 0;
}

/* What the held values vary with, as CwUses flags. */
guint cw_holds_get_uses(const CwEquation *equation);

/* Both set the held cells' items of @u: to their values at @time, or to those of a solve. */
void cw_set_held_at(const CwEquation *equation, double time, double *u);
void cw_set_held(const CwSystem *system, double *u);

/* A face's flux, with the held cells' values put into it and into @rest. */
CwShare cw_with_held_values(const CwSystem *system, int face, CwShare flux, CwStencilShare *rest);

/* Replaces the held cells' rows of an assembled system. */
void cw_replace_held_rows(const CwSystem *system, CwMatrix *matrix, double *rhs);

/* What a held cell must be given, so that its balance is met at @u. */
double cw_hold_supply(const CwSystem *system, const CwField *u, int cell);
