/* Assembling the system of an equation, without doing again what an earlier one has done. */
#pragma once

#include "fvm/equation.h"

/* The part of a system that several equations can share. */
struct CwLasting {
    CwMatrix *matrix;
    double storage_weight;  /* of the new T in dT/dt, 1/s; a scheme's first step has another */
    double *wall_constants; /* by cw_mesh_slot(); NULL where they change */
    CwSkew *skews;          /* NULL unless a correction needs them; made when it is first shared */
};

CW_DECLARE_SHARED(CwLasting, cw_lasting)

/* Fills in the matrix and the right-hand side, to the same bits with or without @earlier. */
void cw_assemble_system(CwEquation *equation, const CwEquation *earlier);
