/* A scalar or a vector for each cell, face or vertex of a mesh. A field on cells also has a value
 * on each boundary face that is not empty.
 *
 * A field does not keep its mesh, so the functions that need it take the one that it was made for.
 * Any number of threads may read a field while none changes it. */
#pragma once

#include <cellwise/mesh.h>

G_BEGIN_DECLS

typedef struct CwField CwField;

/* All zero, on CW_CELL, CW_FACE or CW_VERTEX. @unit is made of SI units, as in "K" or "m^2/s", or
 * NULL for a pure number. These three return a new reference. */
CW_PUBLIC CwField *cw_field_new_scalar(const CwMesh *mesh, CwEntityKind kind, const char *unit);
CW_PUBLIC CwField *cw_field_new_vector(const CwMesh *mesh, CwEntityKind kind, const char *unit);
CW_PUBLIC CwField *cw_field_copy(const CwField *field);

CW_PUBLIC CwField *cw_field_ref(const CwField *self);
CW_PUBLIC void cw_field_unref(CwField *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwField, cw_field_unref)

CW_PUBLIC CwEntityKind cw_field_get_kind(const CwField *field);
/* How many cells, faces or vertices it covers. */
CW_PUBLIC int cw_field_count(const CwField *field);
/* 1 for a scalar field, 3 for a vector field. */
CW_PUBLIC int cw_field_count_components(const CwField *field);
/* For people to read, as in "m²/s"; empty for a pure number. Free with g_free(). */
CW_PUBLIC char *cw_field_format_unit(const CwField *field);

/* Of a scalar field. */
CW_PUBLIC double cw_field_get_value(const CwField *field, int index);
CW_PUBLIC void cw_field_set_value(CwField *field, int index, double value);
/* Of a vector field. */
CW_PUBLIC void cw_field_get_xyz(const CwField *field, int index, double vector[3]);
CW_PUBLIC void cw_field_set_xyz(CwField *field, int index, const double vector[3]);

/* The same on a boundary @face, for a field on cells. An empty face always has its cell's value,
 * and setting it does nothing. */
CW_PUBLIC double cw_field_get_boundary_value(const CwField *field, const CwMesh *mesh, int face);
CW_PUBLIC void cw_field_set_boundary_value(CwField *field, const CwMesh *mesh, int face,
                                           double value);
CW_PUBLIC void cw_field_get_boundary_xyz(const CwField *field, const CwMesh *mesh, int face,
                                         double vector[3]);
CW_PUBLIC void cw_field_set_boundary_xyz(CwField *field, const CwMesh *mesh, int face,
                                         const double vector[3]);

/* All values but the boundary's, to read or to change, as by cw_solver_solve(). A vector's x, y and
 * z follow each other. Borrowed from @field. */
CW_PUBLIC double *cw_field_get_data(CwField *field);

/* Sets each value of a scalar field, the boundary's too, to that of @function at its centre. */
CW_PUBLIC void cw_field_fill(CwField *field, const CwMesh *mesh, CwFunction function,
                             gpointer data);

/* The component along @axis, from 0 for x to 2 for z, as a new scalar field; and the way back. Both
 * include the boundary. */
CW_PUBLIC CwField *cw_field_extract_component(const CwField *field, const CwMesh *mesh, int axis);
CW_PUBLIC void cw_field_set_component(CwField *field, int axis, const CwField *component);

/* A new field on @kind. A vector is interpolated component by component.
 *
 *   cells to faces      linearly; a boundary face has the boundary's value
 *   cells to vertices   by inverse distance, from the cells around, or where the vertex lies on a
 *                       patch or wall, from the boundary faces around
 *   faces to vertices   by inverse distance, from the faces around that are not empty
 *   faces to cells      the mean, by area, of the cell's faces that are not empty
 *   from vertices       the mean of the cell's or face's vertices */
CW_PUBLIC CwField *cw_field_interpolate(const CwField *field, const CwMesh *mesh,
                                        CwEntityKind kind);

/* The gradient of a scalar field on cells, as a new vector field; NULL on error. It uses the
 * boundary's values. @scheme is "Gauss" or "leastSquares". @limit is OpenFOAM's cellLimited
 * coefficient, from 0 for no limiter to 1, which keeps the faces within the neighbours' range. */
CW_PUBLIC CwField *cw_field_compute_gradient(const CwField *field, const CwMesh *mesh,
                                             const char *scheme, double limit, GError **error);

G_END_DECLS
