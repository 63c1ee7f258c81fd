/* What the cells are made of. */
#pragma once

#include "base/formula/value.h"
#include "fvm/field.h"

typedef struct CwProblem CwProblem;

/* A problem has either a diffusivity D alone, or all of k, rho and cp for each material. */
typedef struct {
    char *name;            /* of its region; NULL for the rest of the mesh */
    CwValue conductivity;  /* k in W/(m K), or D in m²/s */
    CwValue density;       /* kg/m³ */
    CwValue specific_heat; /* J/(kg K) */
} CwMaterial;

void cw_material_clear(CwMaterial *material);

/* The materials' values in each cell and on the boundary, at one moment. */
typedef struct {
    /* k or D. On a wall it is the mean over the temperatures from the cell's to the wall's. */
    CwField *conductivity;
    CwField *capacity; /* rho cp in J/(m³ K); NULL where there is only D */
} CwProperties;

CwProperties cw_properties_at(const CwProblem *problem, const CwField *T, double time);
/* The same, but the cells' values may be missing. */
CwProperties cw_wall_properties_at(const CwProblem *problem, const CwField *T, double time);
void cw_properties_clear(CwProperties *properties);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwProperties, cw_properties_clear)

/* 1 where there is only D. @index counts on from the cells into the boundary's slots. */
static inline double cw_properties_capacity(const CwProperties *properties, int index)
{
    return properties->capacity != NULL ? properties->capacity->values[index] : 1;
}

static inline double cw_properties_diffusivity(const CwProperties *properties, int index)
{
    return properties->conductivity->values[index] / cw_properties_capacity(properties, index);
}

/* What the materials vary with, as CwUses flags. */
guint cw_materials_get_uses(const CwProblem *problem);

/* Means of a cell's material over the temperatures from @from to @to: of k, and of rho cp. */
double cw_mean_conductivity(const CwProblem *problem, int cell, double time, double from,
                            double to);
double cw_mean_capacity(const CwProblem *problem, int cell, double time, double from, double to);

static inline gboolean cw_conductivity_uses_T(const CwMaterial *material)
{
    return (cw_value_get_uses(&material->conductivity) & CW_USES_T) != 0;
}

static inline gboolean cw_capacity_uses_T(const CwMaterial *material)
{
    return ((cw_value_get_uses(&material->density) | cw_value_get_uses(&material->specific_heat)) &
            CW_USES_T) != 0;
}

/* Whether the k of a boundary face is such a mean. A given gradient holds at the wall itself, and
 * so goes with the wall's own k. */
gboolean cw_wall_takes_mean(const CwProblem *problem, int face);
