/* Files that hold a field, such as 0/T. */
#pragma once

#include "fvm/field.h"
#include "io/foam/dictionary/cursor.h"

/* Reads "uniform 1" or "nonuniform List<scalar> ..." for @size cells or faces. */
gboolean cw_read_values(const CwNode *dict, const char *key, int size, CwRange range,
                        CwValue *value, GError **error);

/* The same as an array of double, for items of @width numbers each: 1, or 3 for vectors. */
GArray *cw_read_field_numbers(const CwNode *dict, const char *key, int size, int width,
                              GError **error);

/* The text of such an entry's value, with every digit. */
char *cw_values_to_text(const double *values, int size, int width);
/* The same, but "uniform ..." where all are alike. */
char *cw_values_to_short_text(const double *values, int size, int width);

/* The dimensions and the internalField; the boundary is left at zero. */
CwField *cw_read_internal_field(const CwNode *file, const CwMesh *mesh, int n_components,
                                GError **error);

/* The entry of boundaryField that applies to @patch: by its name, else by one of its groups, else
 * by a pattern. NULL if there is none. */
const CwNode *cw_find_patch_entry(const CwNode *boundary_field, const CwPatch *patch);

/* Writes a field on cells or on faces. A patch gets its present value, after its text in
 * @overrides, or else its entries in @boundary_field, or else the type "calculated". Both may be
 * NULL. */
gboolean cw_write_field(const char *path, const CwMesh *mesh, const CwField *field,
                        const CwNode *boundary_field, GStrv overrides, int precision,
                        GError **error);
