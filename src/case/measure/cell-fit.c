/* The polynomial scheme has a fit of its own. For the two-point scheme, a parabola goes through the
 * cell's T, and is fitted by least squares to two layers of cells and to the walls among them.
 *
 * A line would be of second order too. But its error would jump about with a point's place in its
 * cell, and hide the solver's own error from a convergence study.
 *
 * T has a kink where materials meet, so the fit stops there, and treats the face as a wall that the
 * cell beyond draws towards its own T. A T that is linear in each material then comes out exact. */
#include "case/measure/cell-fit.h"

#include "case/measure/spot.h"
#include "mesh/around.h"
#include "mesh/cyclic.h"

enum { MOST_DATA = 128, MOST_TERMS = 10 };

/* The second layer only settles what the first leaves open. */
static const double WEIGHT_OF_SECOND_LAYER = 0.03;
/* A fit that misses a value by this share of their range has met a front or a singular corner. */
static const double ROUGH = 0.1;
/* How much a fit may magnify the errors of its values, at the cell's vertices. */
static const double WORST_MAGNIFICATION = 12;

/* One thing that is known of T: a sum of its values at up to four offsets from the origin. */
typedef struct {
    double value, weight;
    double shares[4];
    CwVec offsets[4];
} Datum;

typedef struct {
    const CwAnswer *answer;
    int cell;
    int n;
    Datum data[MOST_DATA];
    int cells[MOST_DATA]; /* of each datum; -1 for a wall, or a cell across a periodic patch */
} Stencil;

static void add(Stencil *stencil, int cell, Datum datum)
{
    if (stencil->n == MOST_DATA)
        return;
    stencil->cells[stencil->n] = cell;
    stencil->data[stencil->n++] = datum;
}

/* A face's value is a blend: T_f = f T_beyond + (1 - f) T_P. On a skewed mesh neither of the two
 * stands on the conormal through the face's centre, so each is carried there along the face. */
static Datum blend_on_face(const Stencil *stencil, int face, int cell, double fraction,
                           CwVec beside, double weight)
{
    const CwMesh *mesh = stencil->answer->mesh;
    const CwVec origin = mesh->cell_centre[stencil->cell];
    const CwVec on_face = cw_vec_sub(mesh->face_centre[face], origin);
    const CwVec centre = cw_vec_sub(mesh->cell_centre[cell], origin);
    const CwVec below =
        cw_vec_add(on_face, cw_answer_below(stencil->answer, cw_side_of(mesh, face, cell)));
    return (Datum){cw_answer_on_side(stencil->answer, face, cell),
                   weight,
                   {fraction, 1 - fraction, fraction - 1, 1 - fraction},
                   {cw_vec_add(on_face, beside), on_face, below, centre}};
}

static void look_across(Stencil *stencil, int face, int cell, double weight)
{
    const CwAnswer *answer = stencil->answer;
    const CwMesh *mesh = answer->mesh;
    const int other = cw_mesh_other_cell(mesh, face, cell);
    const CwVec centre = mesh->face_centre[face];
    if (other < 0) {
        /* With cross diffusion, the solver has carried the cell's T there already. */
        const double fraction =
            answer->heat->energy->cross != NULL ? 1 : cw_answer_rule(answer, face, centre).fraction;
        add(stencil, -1, blend_on_face(stencil, face, cell, fraction, (CwVec){0}, weight));
        return;
    }
    const gboolean is_periodic = face >= mesh->n_internal;
    const CwVec to_other = is_periodic ? cw_vec_scale(cw_mesh_other_offset(mesh, face), -1)
                                       : cw_vec_sub(mesh->cell_centre[other], centre);
    const CwVec offset = cw_vec_add(cw_vec_sub(centre, mesh->cell_centre[stencil->cell]), to_other);
    const CwVec beside = cw_vec_sub(
        to_other,
        cw_mesh_carry_over(mesh, face, cw_answer_below(answer, cw_side_beyond(mesh, face, cell))));
    if (cw_answer_has_kink(answer, face, cell))
        add(stencil, -1,
            blend_on_face(stencil, face, cell, cw_answer_share_of_other(answer, face, cell), beside,
                          weight));
    else if (is_periodic || (other != stencil->cell &&
                             !cw_labels_contain((CwLabels){stencil->cells, stencil->n}, other)))
        add(stencil, is_periodic ? -1 : other,
            (Datum){answer->T->values[other], weight, {1}, {offset}});
}

static void look_around(Stencil *stencil, int cell, double weight)
{
    const CwMesh *mesh = stencil->answer->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++)
        if (!cw_face_is_front_or_back(mesh, faces.at[i]) && mesh->delta_coeff[faces.at[i]] > 0)
            look_across(stencil, faces.at[i], cell, weight);
}

static void take_monomials(const CwMonomials *monomials, const Datum *datum, double *sums)
{
    double values[CW_MAX_MONOMIALS];
    memset(sums, 0, (gsize)monomials->n * sizeof *sums);
    for (int k = 0; k < 4 && (k == 0 || datum->shares[k] != 0); k++) {
        cw_monomials_at(monomials, datum->offsets[k], values);
        for (int m = 0; m < monomials->n; m++)
            sums[m] += datum->shares[k] * values[m];
    }
}

static gboolean is_well_posed(const Stencil *stencil, const CwFit *fit)
{
    const CwMesh *mesh = stencil->answer->mesh;
    g_autoptr(GArray) points = cw_mesh_cell_points(mesh, stencil->cell);
    for (guint i = 0; isfinite(fit->conditioning) && i < points->len; i++) {
        double wanted[CW_MAX_MONOMIALS];
        double shares[MOST_DATA];
        cw_monomials_at(fit->monomials,
                        cw_vec_sub(mesh->points[g_array_index(points, int, i)],
                                   mesh->cell_centre[stencil->cell]),
                        wanted);
        double sum = fabs(cw_fit_shares(fit, wanted, shares));
        for (int k = 0; k < stencil->n; k++)
            sum += fabs(shares[k]);
        if (fit->monomials->degree > 1 && sum > WORST_MAGNIFICATION * mesh->n_dimensions)
            return FALSE;
    }
    return isfinite(fit->conditioning);
}

/* Where T is rough, a polynomial overshoots, so there it is held to the values around it. */
static void limit(const Stencil *stencil, const double *monomials_of_data, CwCellFit *result)
{
    const int n_terms = result->monomials.n;
    double low = result->coefficients[0];
    double high = low;
    double worst_miss = 0;
    for (int i = 0; i < stencil->n; i++) {
        double miss = stencil->data[i].value;
        low = MIN(low, miss);
        high = MAX(high, miss);
        for (int m = 0; m < n_terms; m++)
            miss -= result->coefficients[m] * monomials_of_data[i * n_terms + m];
        worst_miss = MAX(worst_miss, fabs(miss));
    }
    if (worst_miss > ROUGH * (high - low)) {
        result->low = low;
        result->high = high;
    }
}

static gboolean try_degree(const Stencil *stencil, int degree, CwCellFit *result)
{
    const CwMesh *mesh = stencil->answer->mesh;
    const gboolean is_idle[3] = {cw_axis_is_idle(mesh, 0), cw_axis_is_idle(mesh, 1),
                                 cw_axis_is_idle(mesh, 2)};
    const double at_origin[CW_MAX_MONOMIALS] = {1};
    double monomials_of_data[MOST_DATA * MOST_TERMS];
    double weights[MOST_DATA];
    double values[MOST_DATA];
    CwVec size = {0};
    result->monomials = cw_monomials_new(degree, is_idle);
    for (int i = 0; i < stencil->n; i++) {
        const Datum *datum = &stencil->data[i];
        take_monomials(&result->monomials, datum,
                       monomials_of_data + (gsize)i * (gsize)result->monomials.n);
        weights[i] = datum->weight;
        values[i] = datum->value;
        size = cw_vec_max(size, cw_vec_abs(datum->offsets[0]));
    }
    const double least = 1e-6 * cw_vec_length(size) + 1e-30;
    g_auto(CwFit) fit = cw_fit_new(&result->monomials, stencil->n, monomials_of_data, weights,
                                   at_origin, cw_vec_max(size, (CwVec){least, least, least}));
    if (!is_well_posed(stencil, &fit))
        return FALSE;
    cw_fit_coefficients(&fit, values, stencil->answer->T->values[stencil->cell],
                        result->coefficients);
    limit(stencil, monomials_of_data, result);
    return TRUE;
}

static gboolean take_from_scheme(const CwAnswer *answer, int cell, CwCellFit *result)
{
    const CwPolynomialScheme *scheme = answer->heat->energy->polynomial;
    g_autoptr(CwNeighbourhood) around =
        scheme != NULL ? cw_neighbourhood_new(&scheme->fit_mesh, (CwEntity){CW_CELL, cell}, FALSE)
                       : NULL;
    if (around == NULL || !isfinite(around->fit.conditioning))
        return FALSE;
    result->origin = around->origin;
    result->monomials = scheme->fit_mesh.monomials;
    cw_neighbourhood_coefficients(around, answer->T->values, answer->T->values[cell],
                                  result->coefficients);
    return TRUE;
}

CwCellFit cw_cell_fit(const CwAnswer *answer, int cell)
{
    CwCellFit result = {
        .origin = answer->mesh->cell_centre[cell], .low = -HUGE_VAL, .high = HUGE_VAL};
    if (cw_answer_is_held_evenly(answer, cell)) {
        result.monomials = cw_monomials_new(0, (const gboolean[3]){FALSE});
        result.coefficients[0] = answer->T->values[cell];
        return result;
    }
    if (take_from_scheme(answer, cell, &result))
        return result;
    g_autofree Stencil *stencil = g_new(Stencil, 1);
    stencil->answer = answer;
    stencil->cell = cell;
    stencil->n = 0;
    look_around(stencil, cell, 1);
    for (int i = 0, n_first = stencil->n; i < n_first; i++)
        if (stencil->cells[i] >= 0)
            look_around(stencil, stencil->cells[i], WEIGHT_OF_SECOND_LAYER);
    result.coefficients[0] = answer->T->values[cell];
    for (int degree = 2; degree > 0; degree--)
        if (try_degree(stencil, degree, &result))
            break;
    return result;
}

double cw_cell_fit_at(const CwCellFit *fit, CwVec point)
{
    double values[CW_MAX_MONOMIALS];
    double sum = 0;
    cw_monomials_at(&fit->monomials, cw_vec_sub(point, fit->origin), values);
    for (int m = 0; m < fit->monomials.n; m++)
        sum += fit->coefficients[m] * values[m];
    return CLAMP(sum, fit->low, fit->high);
}
