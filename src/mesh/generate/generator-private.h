/* What the generators share. */
#pragma once

#include "mesh/generate/generator.h"

/* straight.c */
extern const CwGenerator cw_rod, cw_rectangle, cw_l_shape, cw_cylinder, cw_box;
/* round.c */
extern const CwGenerator cw_plate_with_hole, cw_annulus;

/* The share of a length that the first @i of its @n cells take, if the last is @grading times as
 * long as the first. @i need not be whole. */
double cw_graded_share(double i, int n, double grading);

/* For a 1D or 2D mesh of this @size: @given, or for NAN the power of ten nearest to a tenth of it.
 */
double cw_choose_thickness(double given, double size);

/* Fails if a grid of @n_quadrilaterals would have too many cells of this @shape. */
gboolean cw_check_cell_count(double n_quadrilaterals, CwCellShape shape, GError **error);
