/* TDMA is followed more closely than by whole iterations: row by row where one line holds all the
 * cells, and otherwise line by line. */
#pragma once

#include "fvm/system.h"
#include "linalg/solvers/tdma.h"

/* How many moves make an iteration. */
int cw_tdma_count_moves(const CwLines *lines);

/* Takes @T from the start of an iteration to just after @move, which counts from 1. Returns what
 * that move has done. */
char *cw_tdma_move(const CwSystem *system, const CwLines *lines, int move, CwDegrees degrees,
                   CwField *T);
