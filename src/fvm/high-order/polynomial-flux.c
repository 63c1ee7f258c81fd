/* The polynomial scheme's flux through a face.
 *
 * At a wall, and where media meet, the fit keeps the face's own mean u_f. That is no unknown of the
 * system: the wall's condition, or the two media's equal flux, gives it from the cells. */
#include "fvm/system.h"

/* u_f = constant + the sum over the cells of by_slope . slope u */
typedef struct {
    double by_slope[2];
    double constant;
} FaceMean;

double cw_polynomial_diffusivity(const CwSystem *system, int face, int side)
{
    const CwPolynomialFace *fitted = &system->equation->polynomial->faces[face];
    if (!isnan(fitted->diffusivity[side]))
        return fitted->diffusivity[side];
    if (face < system->mesh->n_internal &&
        cw_face_has_own_mean(&system->equation->polynomial->fit_mesh, face))
        return system->diffusivity->values[fitted->cells[side]];
    return cw_diffusion(system, face).diffusivity;
}

static FaceMean find_face_mean(const CwSystem *system, int face)
{
    const CwMesh *mesh = system->mesh;
    const CwFaceShares *own = &system->equation->polynomial->faces[face].own;
    if (!cw_face_has_own_mean(&system->equation->polynomial->fit_mesh, face))
        return (FaceMean){0};
    if (cw_mesh_other_cell(mesh, face, mesh->owner[face]) >= 0) {
        const double D[2] = {cw_polynomial_diffusivity(system, face, 0),
                             cw_polynomial_diffusivity(system, face, 1)};
        const double divisor = D[0] * own->slope[0] - D[1] * own->slope[1];
        return divisor != 0 ? (FaceMean){{-D[0] / divisor, D[1] / divisor}, 0} : (FaceMean){0};
    }
    /* fraction deltaCoeff (u_f - value) + (1 - fraction) (the mean slope - gradient) = 0 */
    const CwBoundaryRule rule = system->rules[cw_mesh_slot(mesh, face)];
    const double area = cw_vec_length(mesh->face_area[face]);
    const double fixed = rule.fraction * mesh->delta_coeff[face] * area;
    const double free = 1 - rule.fraction;
    const double divisor = fixed + free * own->slope[0];
    return (FaceMean){{-free / divisor, 0},
                      (fixed * rule.value + free * rule.gradient * area) / divisor};
}

static double share_in_mean(FaceMean mean, const CwFaceShares *shares)
{
    return mean.by_slope[0] * shares->slope[0] + mean.by_slope[1] * shares->slope[1];
}

double cw_polynomial_face_mean(const CwSystem *system, int face, const double *u)
{
    const CwPolynomialFace *fitted = &system->equation->polynomial->faces[face];
    const FaceMean mean = find_face_mean(system, face);
    double sum = mean.constant;
    for (int i = 0; i < fitted->n; i++)
        sum += share_in_mean(mean, &fitted->shares[i]) * u[fitted->cells[i]];
    return sum;
}

CwShare cw_polynomial_flux(const CwSystem *system, CwTermKind kind, int face, CwStencilShare *rest)
{
    const CwPolynomialFace *fitted = &system->equation->polynomial->faces[face];
    const int n_near =
        cw_mesh_other_cell(system->mesh, face, system->mesh->owner[face]) >= 0 ? 2 : 1;
    if (fitted->n == 0)
        return (CwShare){0};
    const FaceMean mean = find_face_mean(system, face);
    const double D = kind == CW_TERM_LAPLACIAN ? cw_polynomial_diffusivity(system, face, 0) : 0;
    const double capacity = kind == CW_TERM_DIV ? cw_carried_capacity(system, face) : 0;
    const double of_mean = capacity * fitted->own.carried - D * fitted->own.slope[0];
    CwShare flux = {.constant = of_mean * mean.constant};
    if (rest != NULL && rest->n == 0) {
        rest->n = fitted->n - n_near;
        memcpy(rest->cells, fitted->cells + n_near, (gsize)rest->n * sizeof(int));
        memset(rest->coefficients, 0, (gsize)rest->n * sizeof(double));
    }
    for (int i = 0; i < (rest != NULL ? fitted->n : n_near); i++) {
        const CwFaceShares *shares = &fitted->shares[i];
        double *entry = i >= n_near ? &rest->coefficients[i - n_near]
                        : i == 0    ? &flux.own
                                    : &flux.other;
        *entry += capacity * shares->carried - D * shares->slope[0] +
                  of_mean * share_in_mean(mean, shares);
    }
    return flux;
}
