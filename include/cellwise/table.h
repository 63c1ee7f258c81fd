/* A function of one to three variables, given by its values on a grid. It never changes, so any
 * thread may use it. See files.h for FVLib's files of tables. */
#pragma once

#include <cellwise/error.h>

G_BEGIN_DECLS

typedef struct CwTable CwTable;

/* Variable i is called @variables[i], and has @sizes[i] evenly spaced points from @low[i] up to
 * @high[i]. In @values the last variable runs fastest. Copies all; returns a new reference. */
CW_PUBLIC CwTable *cw_table_new_from_grid(const char *name, int n_variables,
                                          const char *const *variables, const int *sizes,
                                          const double *low, const double *high,
                                          const double *values);

CW_PUBLIC CwTable *cw_table_ref(const CwTable *self);
CW_PUBLIC void cw_table_unref(CwTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwTable, cw_table_unref)

/* Names and points are borrowed from @table. */
CW_PUBLIC const char *cw_table_get_name(const CwTable *table);
CW_PUBLIC int cw_table_count_variables(const CwTable *table);
CW_PUBLIC const char *cw_table_get_variable_name(const CwTable *table, int variable);
CW_PUBLIC const double *cw_table_get_points(const CwTable *table, int variable, int *n);

/* Linear in each variable; @at holds a number for each. Outside the grid, the first keeps the value
 * at the edge, and the second goes on in a straight line. */
CW_PUBLIC double cw_table_interpolate(const CwTable *table, const double *at);
CW_PUBLIC double cw_table_extrapolate(const CwTable *table, const double *at);

G_END_DECLS
