/* The polynomial scheme's flux through a face.
 *
 * Where the ground ends, the fit keeps the face's own mean T_f. That is no unknown of the system:
 * the wall's condition, or the two media's equal heat flux, gives it from the cells. */
#include "fvm/equation.h"

/* T_f = constant + the sum over the cells of by_slope . slope T */
typedef struct {
    double by_slope[2];
    double constant;
} FaceMean;

double cw_polynomial_conductivity(const CwEquation *equation, int face, int side)
{
    const CwPolynomialFace *wide = &equation->problem->polynomial->faces[face];
    if (!isnan(wide->conductivity[side]))
        return wide->conductivity[side];
    if (face < equation->mesh->n_internal &&
        cw_face_has_own_mean(&equation->problem->polynomial->fit_mesh, face))
        return equation->properties.conductivity->values[wide->cells[side]];
    return cw_diffusion(equation, face).diffusivity;
}

static FaceMean find_face_mean(const CwEquation *equation, int face)
{
    const CwMesh *mesh = equation->mesh;
    const CwFaceShares *own = &equation->problem->polynomial->faces[face].own;
    if (!cw_face_has_own_mean(&equation->problem->polynomial->fit_mesh, face))
        return (FaceMean){0};
    if (cw_mesh_other_cell(mesh, face, mesh->owner[face]) >= 0) {
        const double k[2] = {cw_polynomial_conductivity(equation, face, 0),
                             cw_polynomial_conductivity(equation, face, 1)};
        const double divisor = k[0] * own->slope[0] - k[1] * own->slope[1];
        return divisor != 0 ? (FaceMean){{-k[0] / divisor, k[1] / divisor}, 0} : (FaceMean){0};
    }
    /* fraction deltaCoeff (T_f - value) + (1 - fraction) (the mean slope - gradient) = 0 */
    const CwBoundaryRule rule = equation->rules[cw_mesh_slot(mesh, face)];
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

double cw_polynomial_face_mean(const CwEquation *equation, int face, const double *T)
{
    const CwPolynomialFace *wide = &equation->problem->polynomial->faces[face];
    const FaceMean mean = find_face_mean(equation, face);
    double sum = mean.constant;
    for (int i = 0; i < wide->n; i++)
        sum += share_in_mean(mean, &wide->shares[i]) * T[wide->cells[i]];
    return sum;
}

CwShare cw_polynomial_flux(const CwEquation *equation, int face, gboolean with_diffusion,
                           gboolean with_advection, CwStencilShare *far)
{
    const CwProblem *problem = equation->problem;
    const CwPolynomialFace *wide = &problem->polynomial->faces[face];
    const int n_near =
        cw_mesh_other_cell(equation->mesh, face, equation->mesh->owner[face]) >= 0 ? 2 : 1;
    if (far != NULL)
        far->n = 0;
    if (wide->n == 0 || (!with_diffusion && !with_advection))
        return (CwShare){0};
    const FaceMean mean = find_face_mean(equation, face);
    const double k = with_diffusion ? cw_polynomial_conductivity(equation, face, 0) : 0;
    const double capacity = with_advection ? cw_carried_capacity(equation, face) : 0;
    const double of_mean = capacity * wide->own.carried - k * wide->own.slope[0];
    CwShare flux = {.constant = of_mean * mean.constant};
    if (far != NULL) {
        far->n = wide->n - n_near;
        far->cells = wide->cells + n_near;
    }
    for (int i = 0; i < (far != NULL ? wide->n : n_near); i++) {
        const CwFaceShares *shares = &wide->shares[i];
        *(i >= n_near ? &far->coefficients[i - n_near]
          : i == 0    ? &flux.own
                      : &flux.other) = capacity * shares->carried - k * shares->slope[0] +
                                    of_mean * share_in_mean(mean, shares);
    }
    return flux;
}
