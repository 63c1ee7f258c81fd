#include "fvm/high-order/stencil.h"

#include "mesh/cyclic.h"

#include <string.h>
/* In widths of a cell, or per such a width. */
static const double NEAREST = 0.5;
static const double WORST_MAGNIFICATION = 40;

CwFitMesh cw_fit_mesh_new(const CwMesh *mesh, int degree, int *medium)
{
    CwFitMesh fit_mesh = {.space = cw_space_new(mesh, degree),
                          .volume = cw_new(double, mesh->n_cells)};
    fit_mesh.medium = medium;
    fit_mesh.monomials = cw_monomials_new(degree, fit_mesh.space->is_idle);
    fit_mesh.moments = cw_new(double, (gsize)mesh->n_cells *(gsize)fit_mesh.monomials.n);
    g_autoptr(CwPlacedPoints) points = cw_placed_points_new();
    for (CwEntity cell = {CW_CELL, 0}; cell.index < mesh->n_cells; cell.index++) {
        fit_mesh.volume[cell.index] = cw_space_place_points(fit_mesh.space, cell, points);
        cw_placed_points_moments(points, &fit_mesh.monomials, cw_space_centre(fit_mesh.space, cell),
                                 fit_mesh.moments +
                                     (gsize)cell.index * (gsize)fit_mesh.monomials.n);
    }
    return fit_mesh;
}

void cw_fit_mesh_clear(CwFitMesh *fit_mesh)
{
    g_clear_pointer(&fit_mesh->space, cw_space_free);
    g_clear_pointer(&fit_mesh->moments, g_free);
    g_clear_pointer(&fit_mesh->volume, g_free);
    g_clear_pointer(&fit_mesh->medium, g_free);
}

gboolean cw_face_has_own_mean(const CwFitMesh *fit_mesh, int face)
{
    const int owner = fit_mesh->space->mesh->owner[face];
    const int other = cw_mesh_other_cell(fit_mesh->space->mesh, face, owner);
    return other < 0 ||
           (fit_mesh->medium != NULL && fit_mesh->medium[owner] != fit_mesh->medium[other]);
}

enum { MOST_SEEN = 4 * CW_MAX_STENCIL };

typedef struct {
    const CwFitMesh *fit_mesh;
    CwVec metric[3]; /* the rows of a matrix M, where d . M d is the distance squared */
    int n_seeds, n_taken, n_seen; /* those that are taken come first */
    CwNeighbour seen[MOST_SEEN];
    double distance[MOST_SEEN];
} Search;

/* For a box, the sum of S Sᵀ / 2V² over its faces has 1/h² for each side on its diagonal. */
static void add_to_metric(Search *search, int cell)
{
    const CwMesh *mesh = search->fit_mesh->space->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++) {
        const CwVec area = cw_vec_scale(mesh->face_area[faces.at[i]], 1 / mesh->volume[cell]);
        for (int axis = 0; axis < 3; axis++)
            search->metric[axis] = cw_vec_add_scaled(
                search->metric[axis], cw_vec_component(area, axis) / (2 * search->n_seeds), area);
    }
}

static void see(Search *search, int cell, CwVec offset)
{
    const gboolean *is_idle = search->fit_mesh->space->is_idle;
    const CwVec d = {is_idle[0] ? 0 : offset.x, is_idle[1] ? 0 : offset.y,
                     is_idle[2] ? 0 : offset.z};
    /* Across a periodic boundary, one cell can stand in several places. */
    for (int i = 0; i < search->n_seen; i++)
        if (search->seen[i].cell == cell &&
            cw_vec_distance(search->seen[i].offset, d) <=
                1e-6 * cw_vec_length(d) + 1e-6 * cbrt(search->fit_mesh->volume[cell]))
            return;
    if (search->n_seen == MOST_SEEN)
        return;
    search->distance[search->n_seen] = sqrt(
        cw_vec_dot(d, (CwVec){cw_vec_dot(search->metric[0], d), cw_vec_dot(search->metric[1], d),
                              cw_vec_dot(search->metric[2], d)}));
    search->seen[search->n_seen++] = (CwNeighbour){cell, d, 0};
}

/* From the centre of @cell to that of the other cell at @face. */
static CwVec step_across(const CwMesh *mesh, int face, int cell)
{
    if (face < mesh->n_internal)
        return cw_vec_sub(mesh->cell_centre[cw_mesh_other_cell(mesh, face, cell)],
                          mesh->cell_centre[cell]);
    return cw_vec_sub(cw_vec_sub(mesh->face_centre[face], mesh->cell_centre[cell]),
                      cw_mesh_other_offset(mesh, face));
}

static int find_nearest(const Search *search)
{
    int nearest = search->n_taken;
    for (int i = nearest + 1; search->n_taken >= search->n_seeds && i < search->n_seen; i++)
        if (search->distance[i] < search->distance[nearest])
            nearest = i;
    return nearest;
}

static void take(Search *search, int index)
{
    const CwMesh *mesh = search->fit_mesh->space->mesh;
    const CwNeighbour taken = search->seen[index];
    const double distance = search->distance[index];
    search->seen[index] = search->seen[search->n_taken];
    search->distance[index] = search->distance[search->n_taken];
    search->seen[search->n_taken] = taken;
    search->distance[search->n_taken++] = distance;
    const CwLabels faces = cw_mesh_cell_faces(mesh, taken.cell);
    for (int i = 0; i < faces.n; i++)
        if (!cw_face_has_own_mean(search->fit_mesh, faces.at[i]))
            see(search, cw_mesh_other_cell(mesh, faces.at[i], taken.cell),
                cw_vec_add(taken.offset, step_across(mesh, faces.at[i], taken.cell)));
}

/* To @n cells, and to all that are as near as the last, which keeps a symmetric mesh's symmetry. */
static void grow(Search *search, int n)
{
    while (search->n_taken < MIN(search->n_seen, CW_MAX_STENCIL)) {
        const int nearest = find_nearest(search);
        if (search->n_taken >= MAX(n, 1) &&
            search->distance[nearest] > (1 + 1e-6) * search->distance[search->n_taken - 1])
            return;
        take(search, nearest);
    }
}

static void begin(Search *search, const CwFitMesh *fit_mesh, CwEntity reference,
                  gboolean of_neighbour)
{
    const CwMesh *mesh = fit_mesh->space->mesh;
    const gboolean is_face = reference.kind == CW_FACE;
    const int face = reference.index;
    const int owner = is_face ? mesh->owner[face] : reference.index;
    const gboolean is_two_sided = is_face && !cw_face_has_own_mean(fit_mesh, face);
    const CwVec offset =
        is_face ? cw_vec_sub(mesh->cell_centre[owner], mesh->face_centre[face]) : (CwVec){0};
    search->fit_mesh = fit_mesh;
    search->n_seeds = is_two_sided ? 2 : 1;
    search->n_taken = search->n_seen = 0;
    memset(search->metric, 0, sizeof search->metric);
    for (int k = 0; k < search->n_seeds; k++)
        add_to_metric(search,
                      k > 0 || of_neighbour ? cw_mesh_other_cell(mesh, face, owner) : owner);
    if (!of_neighbour)
        see(search, owner, offset);
    if (of_neighbour || is_two_sided)
        see(search, cw_mesh_other_cell(mesh, face, owner),
            cw_vec_add(offset, step_across(mesh, face, owner)));
}

static void fit_members(CwNeighbourhood *self, const Search *search, const double *reference)
{
    const CwMonomials *monomials = &search->fit_mesh->monomials;
    const gsize stride = (gsize)monomials->n;
    const int first = self->reference.kind == CW_CELL;
    self->n = search->n_taken - first;
    g_autofree double *means = cw_new(double, (gsize)self->n *stride);
    double weights[CW_MAX_STENCIL];
    CwVec size = {0};
    for (int i = 0; i < self->n; i++) {
        CwNeighbour *member = &self->members[i];
        *member = search->seen[first + i];
        member->weight = weights[i] = pow(NEAREST / MAX(search->distance[first + i], NEAREST), 3);
        memcpy(means + (gsize)i * stride, search->fit_mesh->moments + (gsize)member->cell * stride,
               stride * sizeof(double));
        cw_monomials_shift(monomials, member->offset, means + (gsize)i * stride);
        size = cw_vec_max(size, cw_vec_abs(member->offset));
    }
    /* An axis along which the members do not spread at all must show as deficient. */
    const double least = 1e-3 * cw_vec_length(size) + 1e-30;
    cw_fit_clear(&self->fit);
    self->fit = cw_fit_new(monomials, self->n, means, weights, reference,
                           cw_vec_max(size, (CwVec){least, least, least}));
}

/* How much the fit magnifies errors in the means, in its slope at the origin. A
 * stencil that only just fixes the coefficients does so a great deal. */
static double magnification(const CwNeighbourhood *self, const Search *search)
{
    double worst = 0;
    for (int axis = 0; isfinite(self->fit.conditioning) && axis < 3; axis++) {
        double wanted[CW_MAX_MONOMIALS] = {0};
        double values[CW_MAX_MONOMIALS];
        double shares[CW_MAX_STENCIL];
        if (search->fit_mesh->space->is_idle[axis])
            continue;
        cw_monomials_at(self->fit.monomials, (CwVec){0}, values);
        cw_monomials_add_slopes(
            self->fit.monomials, values,
            cw_vec_scale(cw_vec_axis(axis), 1 / sqrt(cw_vec_component(search->metric[axis], axis))),
            wanted);
        double sum = fabs(cw_fit_shares(&self->fit, wanted, shares));
        for (int i = 0; i < self->n; i++)
            sum += fabs(shares[i]);
        worst = fmax(worst, sum);
    }
    return isfinite(self->fit.conditioning) ? worst : HUGE_VAL;
}

CwNeighbourhood *cw_neighbourhood_new(const CwFitMesh *fit_mesh, CwEntity reference,
                                      gboolean of_neighbour)
{
    CwNeighbourhood *self = g_new(CwNeighbourhood, 1);
    g_autofree Search *search = g_new(Search, 1);
    g_autoptr(CwPlacedPoints) points = cw_placed_points_new();
    const gboolean is_conservative =
        reference.kind == CW_CELL || cw_face_has_own_mean(fit_mesh, reference.index);
    double means[CW_MAX_MONOMIALS];
    self->reference = reference;
    self->origin = cw_space_centre(fit_mesh->space, reference);
    self->fit = (CwFit){0};
    if (is_conservative) {
        cw_space_place_points(fit_mesh->space, reference, points);
        cw_placed_points_moments(points, &fit_mesh->monomials, self->origin, means);
    }
    begin(search, fit_mesh, reference, of_neighbour);
    /* On a line any cells fix the coefficients, so none need be spare. */
    const int first = cw_space_count_dimensions(fit_mesh->space) > 1
                          ? (3 * fit_mesh->monomials.n + 1) / 2
                          : fit_mesh->monomials.n;
    for (int n = first;; n = search->n_taken + 1 + search->n_taken / 5) {
        grow(search, n);
        fit_members(self, search, is_conservative ? means : NULL);
        const gboolean is_last = search->n_taken < n || search->n_taken == CW_MAX_STENCIL;
        if (is_last || magnification(self, search) < WORST_MAGNIFICATION ||
            (isfinite(self->fit.conditioning) && n > 3 * first))
            return self;
    }
}

void cw_neighbourhood_free(CwNeighbourhood *self)
{
    cw_fit_clear(&self->fit);
    g_free(self);
}

void cw_neighbourhood_coefficients(const CwNeighbourhood *self, const double *u,
                                   double reference_mean, double *coefficients)
{
    double values[CW_MAX_STENCIL];
    for (int i = 0; i < self->n; i++)
        values[i] = u[self->members[i].cell];
    cw_fit_coefficients(&self->fit, values, reference_mean, coefficients);
}
