/* Heat transfer:
 *
 *     rho cp (dT/dt + div(U T)) - div(k grad T) = S
 *
 * With a diffusivity D alone, rho cp is 1 and k is D. It is filled once, in the order of the
 * members, and then shared. */
#pragma once

#include "fvm/boundary.h"
#include "fvm/step.h"

#define CW_T "T"

/* Either a diffusivity D alone, or all of k, rho and cp. */
typedef struct {
    char *name;            /* of its region; NULL for the rest of the mesh */
    CwValue conductivity;  /* k in W/(m K), or D in m²/s */
    CwValue density;       /* kg/m³ */
    CwValue specific_heat; /* J/(kg K) */
} CwMaterial;

typedef struct {
    CwTimeMethod time;
    CwAdvectionMethod advection;
    CwDiffusionMethod diffusion;
} CwSchemes;

typedef struct {
    const CwMesh *mesh;

    CwField *velocity; /* U; NULL without a flow */
    CwField *flow;     /* U . S on each face, OpenFOAM's phi; likewise */
    gboolean has_velocity_formulas;
    CwValue velocity_formulas[3]; /* that those two came from */

    gboolean is_in_watts;       /* the materials have k, rho and cp */
    GArray *materials;          /* of CwMaterial; the first is for the rest of the mesh */
    int *material_of;           /* per cell; NULL if there is only one */
    CwField *diffusivity_field; /* takes the first one's place; may be NULL */
    CwCoefficient *conductivity, *capacity; /* see cw_heat_mix_materials() */

    GPtrArray *sources; /* of CwSource, in W/m³ or as rates in K/s */
    CwSchemes schemes;
    CwEquation *energy; /* has the conditions and the solver; see cw_heat_state_equation() */
} CwHeat;

/* With each family's first scheme, one material, and insulated all round. */
CwHeat *cw_heat_new(const CwMesh *mesh, const CwAddressing *addressing);
void cw_heat_free(CwHeat *heat);

/* Makes k, and rho cp if there is one, from the materials. */
void cw_heat_mix_materials(CwHeat *heat);

/* Gives the equation its terms. @T is the start; its boundary values are set here. */
void cw_heat_state_equation(CwHeat *heat, CwField *T, double time);

static inline CwField *cw_temperature(const CwState *state)
{
    return state->fields[0].now;
}

/* k / (rho cp) in each cell and on the boundary, m²/s. */
CwField *cw_heat_diffusivity(const CwHeat *heat, const CwState *state);

/* Adds what speaks against the T of @state, which @last has given. @last is NULL unless the run
 * ends there. */
void cw_heat_diagnose(const CwHeat *heat, const CwState *start, const CwState *state,
                      const CwSystem *last, CwDegrees degrees, CwNotes *warnings);

/* heat-conditions.c */
extern const CwFamily cw_conditions;
const CwConditionType *cw_condition_type(const char *name);
/* Gives @condition the form of its type that its parameters need: with a flux or layers beside
 * convection, or by the tangent. cw_heat_state_equation() does so for every patch. */
void cw_refine_condition(CwCondition *condition);
