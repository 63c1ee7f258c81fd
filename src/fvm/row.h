/* One cell's row of the system, taken apart. All signs are as that cell sees them. */
#pragma once

#include "fvm/equation.h"

typedef struct {
    int face;
    int other;             /* the cell across it, or -1 */
    int patch;             /* or -1 */
    CwVec normal;          /* out of this cell */
    double distance;       /* |d|, m */
    CwDiffusion diffusion; /* its flux is out of this cell */
    CwAdvection advection; /* likewise, with its flow and its weight */
    CwShare flux;          /* of all terms */
    double
        coefficient; /* of the other cell's T; at the boundary, minus its share of the diagonal */
    double outflow;  /* the heat that leaves, K m³/s */
} CwRowFace;

typedef struct {
    int cell;
    double diagonal, rhs;
    CwShare terms[CW_N_TERMS]; /* each term's shares, summed */
    double heat_in, heat_out;  /* through the faces, in W or K m³/s; neither is negative */
    double heat_stored;
    double heat_made; /* by all that belongs to no face, apart from storage */
    int n_faces;      /* empty faces are left out */
    CwRowFace faces[];
} CwRow;

/* The heat flows are those of @T. They balance if it solves the equation. Free with g_free(). */
CwRow *cw_row_new(const CwEquation *equation, const CwField *T, int cell);

/* One face that is not empty, as one of its cells sees it. */
CwRowFace cw_row_face(const CwEquation *equation, const CwField *T, int face, int cell);

/* One term's part of a row, or all of it, in the order of the addressing. Returns its part of b. */
double cw_row_entries(const CwEquation *equation, CwTerm term, int cell, double *entries);
