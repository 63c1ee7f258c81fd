/* The public stencils and reconstructions. The solver's own are in neighbourhood.c. */
#include <cellwise/reconstruction.h>

#include "fvm/high-order/fit.h"
#include "mesh/space/space.h"

typedef struct {
    CwEntity entity;
    double weight;
} Member;

struct CwStencil {
    const CwSpace *space;
    CwEntity reference;
    GArray *members;
};

CwStencil *cw_stencil_new(const CwSpace *space, CwEntity reference)
{
    g_return_val_if_fail(
        reference.index >= 0 && reference.index < cw_space_count(space, reference.kind), NULL);
    CwStencil *stencil = g_new(CwStencil, 1);
    *stencil = (CwStencil){space, reference, g_array_new(FALSE, FALSE, sizeof(Member))};
    return stencil;
}

void cw_stencil_free(CwStencil *stencil)
{
    g_array_unref(stencil->members);
    g_free(stencil);
}

void cw_stencil_add(CwStencil *stencil, CwEntity member, double weight)
{
    g_return_if_fail(member.index >= 0 &&
                     member.index < cw_space_count(stencil->space, member.kind) && weight > 0);
    g_array_append_vals(stencil->members, &(Member){member, weight}, 1);
}

int cw_stencil_count(const CwStencil *stencil)
{
    return (int)stencil->members->len;
}

CwEntity cw_stencil_get(const CwStencil *stencil, int index, double *weight)
{
    g_return_val_if_fail(index >= 0 && index < cw_stencil_count(stencil), stencil->reference);
    const Member *member = &g_array_index(stencil->members, Member, index);
    if (weight != NULL)
        *weight = member->weight;
    return member->entity;
}

static gboolean holds(const CwStencil *stencil, CwEntity entity)
{
    for (int i = -1; i < cw_stencil_count(stencil); i++) {
        const CwEntity known = i < 0 ? stencil->reference : cw_stencil_get(stencil, i, NULL);
        if (known.kind == entity.kind && known.index == entity.index)
            return TRUE;
    }
    return FALSE;
}

/* The distance to the second nearest cell, as the nearest may be the reference itself. */
static double find_spacing(const CwSpace *space, CwVec centre)
{
    int cells[2] = {0};
    const int n = cw_space_find_nearest(space, CW_CELL, centre, 2, cells);
    const double spacing =
        cw_vec_distance(centre, cw_space_centre(space, (CwEntity){CW_CELL, cells[n - 1]}));
    return spacing > 0 ? spacing : cw_vec_distance(space->mesh->low, space->mesh->high);
}

int cw_stencil_add_nearest(CwStencil *stencil, CwEntityKind kind, int n)
{
    g_return_val_if_fail(n >= 0, 0);
    const CwSpace *space = stencil->space;
    const CwVec centre = cw_space_centre(space, stencil->reference);
    const double spacing = find_spacing(space, centre);
    const int most = MIN(n, cw_space_count(space, kind)) + cw_stencil_count(stencil) + 1;
    g_autofree int *nearest = cw_new(int, most);
    const int found = cw_space_find_nearest(space, kind, centre, most, nearest);
    int added = 0;
    for (int i = 0; i < found && added < n; i++) {
        const CwEntity entity = {kind, nearest[i]};
        if (holds(stencil, entity))
            continue;
        cw_stencil_add(
            stencil, entity,
            1 / (1 + pow(cw_vec_distance(centre, cw_space_centre(space, entity)) / spacing, 2)));
        added++;
    }
    return added;
}

struct CwReconstruction {
    CwMonomials monomials;
    CwVec origin;
    CwFit fit;
    double coefficients[CW_MAX_MONOMIALS];
};

static CwFit fit_stencil(const CwReconstruction *self, const CwStencil *stencil,
                         gboolean is_conservative)
{
    const int n = cw_stencil_count(stencil);
    const gsize stride = (gsize)self->monomials.n;
    g_autoptr(CwPlacedPoints) points = cw_placed_points_new();
    g_autofree double *means = cw_new(double, (gsize)(n + 1) * stride);
    g_autofree double *weights = cw_new(double, n);
    double size = 0;
    for (int i = 0; i <= n; i++) {
        cw_space_place_points(stencil->space,
                              i < n ? cw_stencil_get(stencil, i, &weights[i]) : stencil->reference,
                              points);
        cw_placed_points_moments(points, &self->monomials, self->origin, means + (gsize)i * stride);
        size = fmax(size, cw_vec_distance(cw_placed_point(points, 0)->at, self->origin));
    }
    size = size > 0 ? size : 1;
    return cw_fit_new(&self->monomials, n, means, weights,
                      is_conservative ? means + (gsize)n * stride : NULL,
                      (CwVec){size, size, size});
}

CwReconstruction *cw_reconstruction_new(CwStencil *stencil, int degree, gboolean is_conservative,
                                        GError **error)
{
    enum { MOST_WIDENINGS = 12 };
    static const char *const kinds[] = {N_("vertex"), N_("edge"), N_("face"), N_("cell")};
    g_return_val_if_fail(degree >= 0 && degree <= CW_MAX_DEGREE, NULL);
    g_autoptr(CwReconstruction) self = g_new0(CwReconstruction, 1);
    self->monomials = cw_monomials_new(degree, stencil->space->is_idle);
    self->origin = cw_space_centre(stencil->space, stencil->reference);
    for (int round = 0; round <= MOST_WIDENINGS; round++) {
        const int n = cw_stencil_count(stencil);
        cw_fit_clear(&self->fit);
        self->fit = fit_stencil(self, stencil, is_conservative);
        if (isfinite(self->fit.conditioning))
            return g_steal_pointer(&self);
        if (round == MOST_WIDENINGS ||
            cw_stencil_add_nearest(stencil,
                                   n > 0 ? cw_stencil_get(stencil, n - 1, NULL).kind : CW_CELL,
                                   MAX(self->monomials.n - n, 1 + n / 4)) == 0)
            break;
    }
    cw_set_error(error, CW_ERROR_SOLVE, CW_NOWHERE,
                 _("the %d members about %s %d cannot fix a polynomial of degree %d; lower the "
                   "degree, or refine the mesh there"),
                 cw_stencil_count(stencil), _(kinds[stencil->reference.kind]),
                 stencil->reference.index, degree);
    return NULL;
}

void cw_reconstruction_free(CwReconstruction *self)
{
    cw_fit_clear(&self->fit);
    g_free(self);
}

void cw_reconstruction_fit(CwReconstruction *self, const double *means, double reference_mean)
{
    cw_fit_coefficients(&self->fit, means, reference_mean, self->coefficients);
}

static void evaluate(const CwReconstruction *self, const double position[3], double *values)
{
    cw_monomials_at(&self->monomials,
                    cw_vec_sub((CwVec){position[0], position[1], position[2]}, self->origin),
                    values);
}

static double combine(const CwReconstruction *self, const double *values)
{
    double sum = 0;
    for (int m = self->monomials.n - 1; m >= 0; m--)
        sum += self->coefficients[m] * values[m];
    return sum;
}

double cw_reconstruction_value(const CwReconstruction *self, const double position[3])
{
    double values[CW_MAX_MONOMIALS];
    evaluate(self, position, values);
    return combine(self, values);
}

void cw_reconstruction_gradient(const CwReconstruction *self, const double position[3],
                                double gradient[3])
{
    double values[CW_MAX_MONOMIALS];
    evaluate(self, position, values);
    for (int axis = 0; axis < 3; axis++) {
        double slopes[CW_MAX_MONOMIALS] = {0};
        cw_monomials_add_slopes(&self->monomials, values, cw_vec_axis(axis), slopes);
        gradient[axis] = combine(self, slopes);
    }
}

double cw_reconstruction_get_conditioning(const CwReconstruction *self)
{
    return self->fit.conditioning;
}
