/* A function of one to three variables, given by its values on a grid. Filled once and then shared.
 */
#pragma once

#include "base/memory.h"

#include <cellwise/table.h>

enum { CW_MAX_TABLE_VARIABLES = 3 };

/* What happens outside the grid. */
typedef enum { CW_BEYOND_CLAMP, CW_BEYOND_EXTRAPOLATE, CW_BEYOND_REPEAT } CwBeyond;

typedef struct {
    char *name;
    int size;
    double *points; /* ascending; one that is given twice is a step, and has the later value */
} CwTableAxis;

/* All members are owned, and come from g_malloc(). */
struct CwTable {
    char *name;
    int n_axes;
    CwTableAxis axes[CW_MAX_TABLE_VARIABLES];
    double *values; /* the last axis runs fastest */
};

CwTable *cw_table_new(void);
/* Of one variable, with room for @size points. */
CwTable *cw_table_new_curve(int size);

/* Gives @axis its @size points, evenly spaced. FALSE if they do not rise. */
gboolean cw_table_axis_spread(CwTableAxis *axis, double low, double high);

/* Interpolates linearly. @at holds a number for each axis. */
double cw_table_at(const CwTable *table, const double *at, CwBeyond beyond);
