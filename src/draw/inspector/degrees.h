/* A row of A T = b for temperatures that count from another @zero, such as 273.15 K for °C.
 *
 * With T = θ + zero it reads A θ = b - zero Σ A. The matrix stays, and only b changes. */
#pragma once

#include "draw/inspector/walk.h"
#include "fvm/row.h"

/* What a share adds to b. */
double cw_share_rhs_from(CwShare share, double zero);

/* The same for a face's flux. The heat that its @flow carries counts from @zero too. */
double cw_flux_rhs_from(CwShare flux, double flow, double zero);

/* The same for all that crosses a face out of @cell, whatever its stencil. */
double cw_face_rhs_from(const CwSystem *system, int face, int cell, double zero);

/* The S_C of S_C + S_P θ. */
double cw_source_constant_from(const CwLinearSource *line, double zero);

/* As cw_row_entries() and cw_walk_row_entries(). @entries may be NULL. */
double cw_row_entries_from(const CwSystem *system, CwTermKind term, int cell, double zero,
                           double *entries);
double cw_walk_row_entries_from(const CwWalk *walk, int stage, int cell, double zero,
                                double *entries);
