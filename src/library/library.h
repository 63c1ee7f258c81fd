/* What the public functions share. */
#pragma once

#include "fvm/equation.h"
#include "io/fvlib/fvlib.h"
#include "linalg/solver.h"

struct CwSolver {
    CwSolverSettings settings;
    CwSolveContext *context;
    CwSolveReport report; /* of the latest solve */
};

static inline gboolean cw_is_index(int index, int count)
{
    return index >= 0 && index < count;
}

static inline CwVec cw_vec_from_array(const double xyz[3])
{
    return (CwVec){xyz[0], xyz[1], xyz[2]};
}

static inline void cw_vec_to_array(CwVec vector, double xyz[3])
{
    xyz[0] = vector.x;
    xyz[1] = vector.y;
    xyz[2] = vector.z;
}

/* Until a simulation has finished it, which gives it a scale. */
static inline gboolean cw_is_open_to_change(const CwEquation *equation)
{
    return equation != NULL && equation->scale == 0;
}

/* field.c */

/* Whether @field has the size of one that was made for @mesh. Either may be NULL. */
gboolean cw_field_fits(const CwField *field, const CwMesh *mesh);

/* All zero, on any @kind but edges. */
CwField *cw_field_new_on(const CwMesh *mesh, CwEntityKind kind, int n_components,
                         CwDimensions dimensions);

/* The components of item @index; the boundary's slots count on from the cells. */
static inline double *cw_field_item(const CwField *field, int index)
{
    return field->values + (gsize)index * (gsize)field->n_components;
}

/* files.c */

GStrv cw_family_list_names(const CwFamily *family);

/* Hands a copy of @notes to the caller, if @wanted is not NULL. */
void cw_notes_hand_over(const CwNotes *notes, GStrv *wanted);

CwFvlibData *cw_fvlib_read_file(const char *path, GStrv *notes, GError **error);
