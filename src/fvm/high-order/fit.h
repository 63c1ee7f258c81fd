/* The weighted least-squares fit of a polynomial to mean values, factorised once by QR.
 *
 * The polynomial is in the offset from some origin. All that is wanted of it, such as a flux, is a
 * sum over its coefficients, and they are linear in the means. So the fit can say what each mean
 * counts for in that sum, and those numbers are the matrix's entries. */
#pragma once

#include "base/monomials.h"

typedef struct {
    const CwMonomials *monomials;
    int n_members;
    gboolean is_conservative;
    double reference[CW_MAX_MONOMIALS]; /* the monomials' means over it */
    double scale[CW_MAX_MONOMIALS];     /* each monomial's size in the stencil */
    double reflections[CW_MAX_MONOMIALS];
    double *factors, *weights;
    double conditioning; /* HUGE_VAL if the members cannot fix every coefficient */
} CwFit;

/* @means holds the monomials' means over each member in turn. @reference, the same for the
 * reference, makes the fit conservative; it may be NULL. @size is the stencil's along each axis. */
CwFit cw_fit_new(const CwMonomials *monomials, int n_members, const double *means,
                 const double *weights, const double *reference, CwVec size);
void cw_fit_clear(CwFit *fit);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwFit, cw_fit_clear)

/* @wanted is some linear quantity, worked out for each monomial. Sets what each member's mean
 * counts for in that quantity of the polynomial, and returns what the reference's does. */
double cw_fit_shares(const CwFit *fit, const double *wanted, double *shares);

/* The polynomial's, for these means of the members and of the reference. */
void cw_fit_coefficients(const CwFit *fit, const double *values, double reference_value,
                         double *coefficients);
