/* Boundary conditions. A physics has a table of them; see physics/heat-conditions.c. */
#pragma once

#include "base/formula/value.h"
#include "fvm/share.h"
#include "mesh/mesh.h"

/* Every condition comes down to a blend of a fixed value and a fixed gradient:
 *
 *     u_b = fraction value + (1 - fraction) (u_P + gradient / deltaCoeff) */
typedef struct {
    double fraction;
    double value;
    double gradient; /* along the outward normal */
} CwBoundaryRule;

/* What a condition may know about a face. */
typedef struct {
    double parameters[CW_MAX_PARAMETERS]; /* at this face and time, in the order of its row */
    double delta_coeff;                   /* one over the distance to the cell's centre, 1/m */
    double flow;                          /* out of the mesh, m³/s */
    double diffusivity;                   /* between the cell and the face */
    double wall;                          /* the latest u_b */
    const CwValue *formulas;              /* of the parameters, for their values at another u_b */
    CwSample sample;                      /* where and when to take those */
    gboolean is_adrift;                   /* as in CwEquation */
} CwBoundaryFace;

/* The flux in through a surface, per area, as a straight line: flux - coefficient (u_b - at). */
typedef struct {
    double at, flux, coefficient;
    double outer;      /* u beyond the surface's layers, if the line is a tangent */
    gboolean is_safer; /* than the tangent, whose place it takes */
} CwFluxLine;

/* What a parameter stands for. Unless the row has `uses_wall`, only a weight may change the rule's
 * fraction, and so the matrix. */
typedef enum {
    CW_ROLE_WEIGHT,
    CW_ROLE_VALUE,    /* of u on the wall */
    CW_ROLE_AMBIENT,  /* a value of u beyond it */
    CW_ROLE_GRADIENT, /* of u at the wall */
    CW_ROLE_FLUX,     /* into the mesh */
} CwRole;

typedef struct {
    CwChoice choice;
    struct {
        CwRole role;
        const char *symbol; /* as markup, if the text below names the parameter */
    } inputs[CW_MAX_PARAMETERS];
    int n_optional; /* of the last parameters; they are zero if left out */
    CwBoundaryRule (*rule)(const CwBoundaryFace *face);
    CwFluxLine (*line)(const CwBoundaryFace *face); /* that the rule comes from; may be NULL */
    /* What the rule reads of the face, beside its parameters and deltaCoeff. */
    gboolean uses_flow, uses_diffusivity;
    gboolean uses_wall; /* then each step iterates, until u_b stays as it is */
    CwPatchKind patch_kind;

    /* How the inspector spells its share of the diffusion, in + - * / ^, numbers and these symbols:
     *
     *     {f} {value} {g}   the rule's fraction, value and gradient
     *     {a}               the face's coefficient: its diffusivity {D} times its area {S} and
     * {delta} {k} {wall}        the diffusivity and the latest u_b that the rule has read {key} the
     * parameter with that key */
    CwShareText text;
    const char *aside[2]; /* a symbol, and its own working, which is shown first; or NULL */
    const CwChoice *as_outlet, *as_inlet; /* its other titles, where a flow crosses; or NULL */

    /* How it is saved for OpenFOAM. */
    gboolean is_own;              /* OpenFOAM lacks it, so it is kept in cellwiseDict */
    gboolean takes_function;      /* its parameter is one of OpenFOAM's functions of time */
    const char *saved_as;         /* the condition that can hold its rule; NULL for itself */
    const char *saved_in_time_as; /* the same, as a table over time; NULL if there is none */
} CwConditionType;

/* The rules that need no physics. The parameters of the last are those of CwBoundaryRule: value,
 * gradient, fraction. */
CwBoundaryRule cw_fixed_value(const CwBoundaryFace *face);
CwBoundaryRule cw_fixed_gradient(const CwBoundaryFace *face);
CwBoundaryRule cw_zero_gradient(const CwBoundaryFace *face);
CwBoundaryRule cw_inlet_outlet(const CwBoundaryFace *face);
CwBoundaryRule cw_mixed(const CwBoundaryFace *face);

/* One patch's. */
typedef struct {
    const CwConditionType *type;
    CwValue parameters[CW_MAX_PARAMETERS];
    double diffusivity; /* for its rule, in place of the equation's; or 0 */
} CwCondition;

void cw_condition_clear(CwCondition *condition);

/* What its parameters vary with, as CwUses flags. */
guint cw_condition_get_uses(const CwCondition *condition);

static inline int cw_condition_count_required(const CwConditionType *type)
{
    return cw_choice_count_parameters(&type->choice) - type->n_optional;
}

/* u_b, as a function of u_P. */
static inline CwShare cw_rule_value(CwBoundaryRule rule, double delta_coeff)
{
    const double free = 1 - rule.fraction;
    return (CwShare){.own = free,
                     .constant = rule.fraction * rule.value + free * rule.gradient / delta_coeff};
}

/* The outward gradient at the face, as a function of u_P. OpenFOAM calls its two parts
 * gradientInternalCoeffs and gradientBoundaryCoeffs. */
static inline CwShare cw_rule_gradient(CwBoundaryRule rule, double delta_coeff)
{
    return (CwShare){.own = -rule.fraction * delta_coeff,
                     .constant = rule.fraction * delta_coeff * rule.value +
                                 (1 - rule.fraction) * rule.gradient};
}
