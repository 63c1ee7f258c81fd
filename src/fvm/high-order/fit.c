#include "fvm/high-order/fit.h"

#include "base/memory.h"

#include <lapacke.h>
#include <string.h>

/* Beyond this, R's smallest entry is no more than the rounding of the mesh's points. */
static const double WORST_CONDITIONING = 1e8;

/* A conservative fit takes each monomial less its mean over the reference, so the constant drops
 * out of the unknowns. */
static int first_unknown(const CwFit *fit)
{
    return fit->is_conservative ? 1 : 0;
}

static int count_unknowns(const CwFit *fit)
{
    return fit->monomials->n - first_unknown(fit);
}

static double factorise(CwFit *fit)
{
    const int rows = fit->n_members;
    const int columns = count_unknowns(fit);
    double work[CW_MAX_MONOMIALS];
    if (columns == 0 || rows < columns)
        return columns == 0 ? 1 : HUGE_VAL;
    LAPACKE_dgeqr2_work(LAPACK_COL_MAJOR, rows, columns, fit->factors, rows, fit->reflections,
                        work);
    double largest = 0;
    double smallest = HUGE_VAL;
    for (int k = 0; k < columns; k++) {
        largest = fmax(largest, fabs(fit->factors[k * rows + k]));
        smallest = fmin(smallest, fabs(fit->factors[k * rows + k]));
    }
    return largest < WORST_CONDITIONING * smallest ? largest / smallest : HUGE_VAL;
}

CwFit cw_fit_new(const CwMonomials *monomials, int n_members, const double *means,
                 const double *weights, const double *reference, CwVec size)
{
    CwFit fit = {.monomials = monomials,
                 .n_members = n_members,
                 .is_conservative = reference != NULL,
                 .factors = cw_new(double, n_members * monomials->n),
                 .weights = cw_copy(double, weights, n_members)};
    if (reference != NULL)
        memcpy(fit.reference, reference, (gsize)monomials->n * sizeof(double));
    cw_monomials_at(monomials, size, fit.scale);
    for (int m = first_unknown(&fit); m < monomials->n; m++)
        for (int i = 0; i < n_members; i++)
            fit.factors[(m - first_unknown(&fit)) * n_members + i] =
                weights[i] * (means[i * monomials->n + m] - fit.reference[m]) / fit.scale[m];
    fit.conditioning = factorise(&fit);
    return fit;
}

void cw_fit_clear(CwFit *fit)
{
    g_clear_pointer(&fit->factors, g_free);
    g_clear_pointer(&fit->weights, g_free);
}

/* With W A = Q R, the coefficients are R⁻¹ Qᵀ W times the means. So the shares are W Q R⁻ᵀ wanted.
 */
double cw_fit_shares(const CwFit *fit, const double *wanted, double *shares)
{
    const int rows = fit->n_members;
    const int columns = count_unknowns(fit);
    double work[CW_MAX_MONOMIALS];
    for (int i = 0; i < rows; i++) {
        const int m = i + first_unknown(fit);
        shares[i] = i < columns ? (wanted[m] - wanted[0] * fit->reference[m]) / fit->scale[m] : 0;
    }
    if (columns > 0) {
        LAPACKE_dtrtrs_work(LAPACK_COL_MAJOR, 'U', 'T', 'N', columns, 1, fit->factors, rows, shares,
                            rows);
        LAPACKE_dormqr_work(LAPACK_COL_MAJOR, 'L', 'N', rows, 1, columns, fit->factors, rows,
                            fit->reflections, shares, rows, work, 1);
    }
    double rest = wanted[0];
    for (int i = 0; i < rows; i++) {
        shares[i] *= fit->weights[i];
        rest -= shares[i];
    }
    return fit->is_conservative ? rest : 0;
}

void cw_fit_coefficients(const CwFit *fit, const double *values, double reference_value,
                         double *coefficients)
{
    g_autofree double *shares = cw_new(double, fit->n_members);
    for (int m = 0; m < fit->monomials->n; m++) {
        double wanted[CW_MAX_MONOMIALS] = {0};
        wanted[m] = 1;
        cw_fit_shares(fit, wanted, shares);
        /* The shares of a constant are known, so a large one need cost no digits. */
        const double level = fit->is_conservative ? reference_value : values[0];
        coefficients[m] = wanted[0] * level;
        for (int i = 0; i < fit->n_members; i++)
            coefficients[m] += shares[i] * (values[i] - level);
    }
}
