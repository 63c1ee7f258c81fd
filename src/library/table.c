#include "library/library.h"

CwTable *cw_table_new_from_grid(const char *name, int n_variables, const char *const *variables,
                                const int *sizes, const double *low, const double *high,
                                const double *values)
{
    g_return_val_if_fail(name != NULL && n_variables >= 1 && n_variables <= CW_MAX_TABLE_VARIABLES,
                         NULL);
    g_autoptr(CwTable) table = cw_table_new();
    table->name = g_strdup(name);
    table->n_axes = n_variables;
    int count = 1;
    for (int i = 0; i < n_variables; i++) {
        g_return_val_if_fail(variables[i] != NULL && sizes[i] > 0 && sizes[i] <= G_MAXINT / count,
                             NULL);
        table->axes[i] = (CwTableAxis){g_strdup(variables[i]), sizes[i], NULL};
        const gboolean points_rise = cw_table_axis_spread(&table->axes[i], low[i], high[i]);
        g_return_val_if_fail(points_rise, NULL);
        count *= sizes[i];
    }
    table->values = cw_copy(double, values, count);
    return g_steal_pointer(&table);
}

const char *cw_table_get_name(const CwTable *table)
{
    g_return_val_if_fail(table != NULL, NULL);
    return table->name;
}

int cw_table_count_variables(const CwTable *table)
{
    g_return_val_if_fail(table != NULL, 0);
    return table->n_axes;
}

const char *cw_table_get_variable_name(const CwTable *table, int variable)
{
    g_return_val_if_fail(cw_is_index(variable, cw_table_count_variables(table)), NULL);
    return table->axes[variable].name;
}

const double *cw_table_get_points(const CwTable *table, int variable, int *n)
{
    g_return_val_if_fail(n != NULL, NULL);
    *n = 0;
    g_return_val_if_fail(cw_is_index(variable, cw_table_count_variables(table)), NULL);
    *n = table->axes[variable].size;
    return table->axes[variable].points;
}

double cw_table_interpolate(const CwTable *table, const double *at)
{
    g_return_val_if_fail(table != NULL && at != NULL, NAN);
    return cw_table_at(table, at, CW_BEYOND_CLAMP);
}

double cw_table_extrapolate(const CwTable *table, const double *at)
{
    g_return_val_if_fail(table != NULL && at != NULL, NAN);
    return cw_table_at(table, at, CW_BEYOND_EXTRAPOLATE);
}
