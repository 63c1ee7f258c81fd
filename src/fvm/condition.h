/* Boundary conditions. */
#pragma once

#include "base/formula/value.h"
#include "fvm/share.h"
#include "mesh/mesh.h"

/* Every condition comes down to a blend of a fixed value and a fixed gradient:
 *
 *     T_b = fraction value + (1 - fraction) (T_P + gradient / deltaCoeff) */
typedef struct {
    double fraction;
    double value;    /* K */
    double gradient; /* K/m, along the outward normal */
} CwBoundaryRule;

/* What a condition may know about a face. */
typedef struct {
    double parameters[CW_MAX_PARAMETERS]; /* at this face and time */
    double flow;                          /* out of the mesh, m³/s */
    double conductivity;                  /* k, W/(m K) */
    double delta_coeff;                   /* 1/m */
} CwBoundaryFace;

typedef struct {
    CwChoice choice;
    CwBoundaryRule (*rule)(const CwBoundaryFace *face);
    const CwChoice *as_outlet, *as_inlet; /* its other titles, where a flow crosses; or NULL */
    CwShareText spelling;                 /* of its share of the diffusion */
    const char *aside[2];    /* a symbol in that spelling, and how it comes about; or NULL */
    CwPatchKind patch_kind;  /* the kind of patch that it belongs on */
    gboolean takes_function; /* its parameter is one of OpenFOAM's functions of time */
    gboolean is_in_watts;    /* it needs k, and OpenFOAM's solvers do not have it */
    gboolean needs_flow;
    gboolean gives_gradient; /* its parameter is the slope of T at the wall */
} CwConditionType;

extern const CwFamily cw_conditions;

const CwConditionType *cw_condition_type(const char *name);

typedef struct {
    const CwConditionType *type;
    CwValue parameters[CW_MAX_PARAMETERS];
    double conductivity; /* k, for a condition in watts on a material that has only D */
} CwCondition;

void cw_condition_clear(CwCondition *condition);

/* What its parameters vary with, as CwUses flags. */
guint cw_condition_get_uses(const CwCondition *condition);

/* T_b, as a function of T_P. */
static inline CwShare cw_rule_value(CwBoundaryRule rule, double delta_coeff)
{
    const double free = 1 - rule.fraction;
    return (CwShare){.own = free,
                     .constant = rule.fraction * rule.value + free * rule.gradient / delta_coeff};
}

/* The outward gradient at the face, as a function of T_P. OpenFOAM calls its two parts
 * gradientInternalCoeffs and gradientBoundaryCoeffs. */
static inline CwShare cw_rule_gradient(CwBoundaryRule rule, double delta_coeff)
{
    return (CwShare){.own = -rule.fraction * delta_coeff,
                     .constant = rule.fraction * delta_coeff * rule.value +
                                 (1 - rule.fraction) * rule.gradient};
}
