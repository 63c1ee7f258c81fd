/* Numbers that live on a mesh. A field is filled once and then shared. */
#pragma once

#include "base/dimensions.h"
#include "mesh/mesh.h"

#include <cellwise/field.h>

typedef enum { CW_ON_CELLS, CW_ON_FACES, CW_ON_POINTS } CwLocation;

struct CwField {
    CwLocation location;
    CwDimensions dimensions;
    int n_components; /* 1, or 3 for a vector; interleaved */
    int size;         /* cells, faces or points */
    double *values;
    /* A field on cells also has a value on each boundary face, by cw_mesh_slot(). These follow
     * the cells' values in the same array. */
    int n_slots;
    double *boundary;
};

/* All zero. */
CwField *cw_field_new(const CwMesh *mesh, CwLocation location, int n_components,
                      CwDimensions dimensions);

static inline CwField *cw_field_ref_or_null(const CwField *field)
{
    return field != NULL ? cw_field_ref(field) : NULL;
}

gsize cw_field_count_bytes(const CwField *field);

/* To the last bit, for two fields of one kind on one mesh. */
gboolean cw_field_equal(const CwField *a, const CwField *b);

/* The smallest and the largest value of a scalar field, its boundary included. */
void cw_field_range(const CwField *field, double *low, double *high);
/* The largest magnitude among them. */
double cw_field_largest(const CwField *field);

/* Item @index of a vector field; the boundary's slots count on from the cells. */
static inline CwVec cw_field_vector(const CwField *field, int index)
{
    const double *at = field->values + 3 * (gsize)index;
    return (CwVec){at[0], at[1], at[2]};
}

static inline void cw_field_set_vector(CwField *field, int index, CwVec vector)
{
    double *at = field->values + 3 * (gsize)index;
    at[0] = vector.x;
    at[1] = vector.y;
    at[2] = vector.z;
}

/* Linear interpolation of a scalar field on cells to a face that is not empty. */
double cw_field_on_face(const CwField *field, const CwMesh *mesh, int face);

/* The same to a point, by inverse distance: from the walls that meet there, or else from the cells.
 */
double cw_field_at_point(const CwField *field, const CwMesh *mesh, int point);
