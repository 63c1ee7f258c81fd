/* Multigrid's aggregates, coloured like the countries on a map. */
#pragma once

#include "draw/colouring.h"

/* How many there are, given each cell's as cw_list_aggregates() lists them. */
int cw_count_aggregates(const int *aggregate, int n_cells);

/* Aggregates that the matrix couples get different colours. A cell in none stays blank. */
CwShading cw_shading_of_aggregates(const CwSystem *system, const int *aggregate);
