/* A cell's row as Patankar, and Versteeg and Malalasekera, write it:
 *
 *     aP u_P = sum(a_nb u_nb) + aP0 u_old + Su
 *     aP = sum(a_nb) + aP0 + dF - Sp
 *
 * A wall is no neighbour: its link is cut, and its flux comes in as the source Su + Sp u_P.
 *
 * Su also takes all else that is known before the solve: the non-orthogonal correction, and what a
 * second-order time scheme keeps from earlier steps. An explicit scheme has the same coefficients,
 * but they multiply the old values, and aP is aP0. */
#pragma once

#include "fvm/system.h"
#include "mesh/compass.h"

/* A cell's link to one neighbour. */
typedef struct {
    int cell;
    int face;              /* to it; -1 for a cell further off */
    CwDirection direction; /* none unless the row's cell has a compass */
    CwDirection then;      /* from the neighbour that way, for a cell further off; else none */
    double a;
} CwLink;

typedef struct {
    int cell;
    double aP, aP0, Su, Sp;
    double net_flow; /* dF, the sum of F out of the cell; zero if the flow has no divergence */
    int n_neighbours;
    CwLink neighbours[]; /* those across a face come first */
} CwTextbookRow;

/* u counts from @zero, which changes only Su. Free with g_free(). */
CwTextbookRow *cw_textbook_row_new(const CwSystem *system, int cell, double zero);

/* What one of the cell's faces adds to Su and Sp. */
typedef struct {
    double Su, Sp;
} CwFaceSource;
CwFaceSource cw_face_source(const CwSystem *system, int cell, int face, double zero);

/* Returned by value: "W", "WW" for the next but one, "NW" for a corner, or without a direction the
 * cell's number. */
typedef struct {
    char text[12];
} CwSubscript;
CwSubscript cw_link_subscript(const CwLink *neighbour);

/* By its name: aP, aP0, Su, Sp, dF, aW to aT, aWW, aNW and the like, or a12 for cell 12's. That of
 * a missing neighbour is 0, and NAN stands for an unknown name. */
double cw_textbook_row_get(const CwTextbookRow *row, const char *name);
