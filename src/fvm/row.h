/* One cell's row of a system, taken apart. All signs are as that cell sees them. */
#pragma once

#include "fvm/system.h"

typedef struct {
    int face;
    int other;             /* the cell across it, or -1 */
    int patch;             /* or -1 */
    CwVec normal;          /* out of this cell */
    double distance;       /* |d|, m */
    CwDiffusion diffusion; /* its flux is out of this cell, whose side comes first */
    CwAdvection advection; /* likewise, with its flow and its weight */
    CwShare flux;          /* of all terms */
    double
        coefficient; /* of the other cell's u; at the boundary, minus its share of the diagonal */
    double outflow;  /* what leaves */
} CwRowFace;

typedef struct {
    int cell;
    double diagonal, rhs;
    CwShare terms[CW_N_TERMS]; /* each kind's shares, summed */
    double inflow, outflow;    /* through faces, empty ones too, and by a hold; not negative */
    double sides, held;        /* what the last two bring in */
    double stored;
    double made; /* by sources and all else that belongs to no face, apart from storage */
    int n_faces; /* empty faces are left out */
    CwRowFace faces[];
} CwRow;

/* The flows are those at @u. They balance if it solves the system. Free with g_free(). */
CwRow *cw_row_new(const CwSystem *system, const CwField *u, int cell);

/* One face that is not empty, as one of its cells sees it. */
CwRowFace cw_row_face(const CwSystem *system, const CwField *u, int face, int cell);

/* One kind's part of a row, or all of it, in the order of the addressing. Returns its part of b. */
double cw_row_entries(const CwSystem *system, CwTermKind term, int cell, double *entries);
