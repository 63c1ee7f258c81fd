/* A term of an equation. It gives its share in a cell or on a face, and declares what that share
 * depends on. The terms themselves are in terms/. */
#pragma once

#include "base/choice.h"
#include "base/memory.h"
#include "fvm/share.h"

#include <cellwise/equation.h>

typedef struct CwSystem CwSystem;
typedef struct CwStencilShare CwStencilShare;

/* The headings that shares are shown under. */
typedef enum {
    CW_TERM_DDT,
    CW_TERM_DIV,       /* between cells */
    CW_TERM_LAPLACIAN, /* likewise */
    CW_TERM_CROSS,     /* likewise */
    CW_TERM_BOUNDARY,  /* all that crosses the boundary */
    CW_TERM_SOURCE,
    CW_TERM_RELAXATION,
    CW_N_TERMS,
    CW_ALL_TERMS = CW_N_TERMS,
} CwTermKind;

/* Its rows are in the order of CwTermKind. */
extern const CwFamily cw_terms;

/* What shares change with, as CwUses flags: time, the unknown, another field. */
typedef struct {
    guint matrix; /* their `own` and `other` */
    guint rhs;    /* their `constant` */
    /* They are right only once the unknown that they were worked out from is the solution. Without
     * this, a share may lag one solve behind, as the non-orthogonal correction does. */
    gboolean is_nonlinear;
} CwDependence;

/* How much more a term takes out of a cell at some value than at the estimate. */
typedef struct {
    double by_tangent, in_truth;
} CwRise;

/* Only `depends` and `clear` are needed. */
typedef struct {
    CwTermKind kind;
    gboolean is_always_implicit; /* even under an explicit time scheme */
    CwDependence (*depends)(const CwTerm *term, const CwEquation *equation);
    /* Works out what the shares need, such as a gradient. @earlier may be NULL. */
    void (*prepare)(const CwTerm *term, CwSystem *system, const CwSystem *earlier);
    CwShare (*in_cell)(const CwTerm *term, const CwSystem *system, int cell);
    /* Out of the face's owner. It adds the share of any further cells to @rest, unless that is
     * NULL.
     */
    CwShare (*on_face)(const CwTerm *term, const CwSystem *system, int face, CwStencilShare *rest);
    CwRise (*rise)(const CwTerm *term, const CwSystem *system, int cell, double value);
    void (*clear)(CwTerm *term);
} CwTermType;

/* Each term's own struct starts with this. */
struct CwTerm {
    const CwTermType *type;
};
