/* Setting up the polynomial scheme. */
#include "fvm/high-order/polynomial.h"

#include "base/parallel.h"
#include "mesh/cyclic.h"

typedef struct {
    CwPolynomialScheme *scheme;
    const CwMesh *mesh;
    const CwField *flow;
    const CwValue *velocity;
    GCancellable *cancellable;
    double *integrated_flow; /* per face */
    guint8 *has_failed;      /* likewise */
} SetUp;

/* A field of D with no more values than this is taken for so many media. */
enum { MOST_MEDIA = 16 };

static int *label_media(const CwCoefficient *D)
{
    const CwField *field = D->given;
    const int n_cells = D->mesh->n_cells;
    int *medium = D->medium_of != NULL ? cw_copy(int, D->medium_of, n_cells) : cw_new(int, n_cells);
    g_autofree int *level = cw_new(int, n_cells);
    double values[MOST_MEDIA];
    int n = 0;
    for (int cell = 0; field != NULL && cell < n_cells; cell++) {
        while (level[cell] < n && values[level[cell]] != field->values[cell])
            level[cell]++;
        if (level[cell] == MOST_MEDIA)
            return medium;
        values[level[cell]] = field->values[cell];
        n = MAX(n, level[cell] + 1);
    }
    for (int cell = 0; 2 * n <= n_cells && cell < n_cells; cell++)
        medium[cell] = medium[cell] != 0 ? medium[cell] : -level[cell];
    return medium;
}

/* That of @cell's medium at a point; NAN where it is known only cell by cell. */
static double diffusivity_at(const CwCoefficient *D, int cell, CwVec position)
{
    const CwMedium *medium = cw_coefficient_medium(D, cell);
    const CwSample sample = {cell, position, 0, 0};
    if ((D->given != NULL && medium == D->media) || D->other != NULL ||
        (cw_coefficient_uses_in(D, cell) & CW_CHANGES))
        return NAN;
    return cw_value_at(&medium->value, &sample) * cw_value_at(&medium->factor, &sample);
}

/* Beside a periodic face, the other cell's medium has its own x, y and z. */
static double relative_diffusivity(const CwPolynomialScheme *scheme, int face, int cell,
                                   CwVec position)
{
    const CwVec centre = cw_space_centre(scheme->fit_mesh.space, (CwEntity){CW_FACE, face});
    const double ratio = diffusivity_at(scheme->diffusivity, cell, position) /
                         diffusivity_at(scheme->diffusivity, cell, centre);
    return isfinite(ratio) ? ratio : 1;
}

/* Through a Gauss point's share of a face, out of the owner. */
static double flow_at(const SetUp *set_up, int face, const CwPlacedPoint *point)
{
    const CwValue *formulas = set_up->velocity;
    const CwSample sample = {.position = point->at};
    const int patch = cw_mesh_patch_of(set_up->mesh, face);
    if (set_up->flow == NULL ||
        (patch >= 0 && set_up->mesh->patches[patch].kind == CW_PATCH_SYMMETRY))
        return 0;
    if (formulas == NULL)
        return set_up->flow->values[face] * point->weight;
    return cw_vec_dot(point->area, (CwVec){cw_value_at(&formulas[0], &sample),
                                           cw_value_at(&formulas[1], &sample),
                                           cw_value_at(&formulas[2], &sample)});
}

static CwFaceShares *shares_of(CwPolynomialFace *fitted, int cell)
{
    int i = 0;
    while (i < fitted->n && fitted->cells[i] != cell)
        i++;
    if (i == fitted->n) {
        fitted->cells[fitted->n++] = cell;
        fitted->shares[i] = (CwFaceShares){0};
    }
    return &fitted->shares[i];
}

enum { CARRIED = 2 };

/* Adds what @around's means count for in @wanted. @role is a side, or CARRIED. */
static void add_shares(CwPolynomialFace *fitted, const CwNeighbourhood *around,
                       const double *wanted, int role)
{
    double shares[CW_MAX_STENCIL + 1];
    shares[around->n] = cw_fit_shares(&around->fit, wanted, shares);
    for (int i = 0; i <= around->n; i++) {
        CwFaceShares *to = i < around->n ? shares_of(fitted, around->members[i].cell)
                           : around->reference.kind == CW_CELL
                               ? shares_of(fitted, around->reference.index)
                               : &fitted->own;
        *(role == CARRIED ? &to->carried : &to->slope[role]) += shares[i];
    }
}

/* The points where the flow has the @sign take their u from @around, whose origin appears at
 * @origin. */
static void add_carried(const SetUp *set_up, int face, const CwPlacedPoints *points, double sign,
                        const CwNeighbourhood *around, CwVec origin, CwPolynomialFace *fitted)
{
    double wanted[CW_MAX_MONOMIALS] = {0};
    double values[CW_MAX_MONOMIALS];
    for (guint i = 0; i < points->len; i++) {
        const double flow = flow_at(set_up, face, cw_placed_point(points, i));
        cw_monomials_at(around->fit.monomials, cw_vec_sub(cw_placed_point(points, i)->at, origin),
                        values);
        for (int m = 0; sign * flow > 0 && m < around->fit.monomials->n; m++)
            wanted[m] += flow * values[m];
    }
    if (wanted[0] != 0)
        add_shares(fitted, around, wanted, CARRIED);
}

static gboolean add_slope(const SetUp *set_up, int face, const CwPlacedPoints *points, int side,
                          CwPolynomialFace *fitted)
{
    g_autoptr(CwNeighbourhood) around =
        cw_neighbourhood_new(&set_up->scheme->fit_mesh, (CwEntity){CW_FACE, face}, side == 1);
    const int cell = side == 0 ? set_up->mesh->owner[face]
                               : cw_mesh_other_cell(set_up->mesh, face, set_up->mesh->owner[face]);
    double wanted[CW_MAX_MONOMIALS] = {0};
    double values[CW_MAX_MONOMIALS];
    if (!isfinite(around->fit.conditioning))
        return FALSE;
    for (guint i = 0; i < points->len; i++) {
        const CwPlacedPoint *point = cw_placed_point(points, i);
        cw_monomials_at(around->fit.monomials, cw_vec_sub(point->at, around->origin), values);
        cw_monomials_add_slopes(
            around->fit.monomials, values,
            cw_vec_scale(point->area, relative_diffusivity(set_up->scheme, face, cell, point->at)),
            wanted);
    }
    add_shares(fitted, around, wanted, side);
    fitted->diffusivity[side] = diffusivity_at(set_up->scheme->diffusivity, cell, around->origin);
    if (cw_mesh_other_cell(set_up->mesh, face, cell) < 0)
        add_carried(set_up, face, points, -1, around, around->origin, fitted);
    return TRUE;
}

static gboolean add_upwind(const SetUp *set_up, int face, const CwPlacedPoints *points, int side,
                           CwPolynomialFace *fitted)
{
    const CwMesh *mesh = set_up->mesh;
    const CwFitMesh *fit_mesh = &set_up->scheme->fit_mesh;
    const int cell =
        side == 0 ? mesh->owner[face] : cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    const double sign = side == 0 ? 1 : -1;
    gboolean is_upwind = FALSE;
    for (guint i = 0; i < points->len; i++)
        is_upwind = is_upwind || sign * flow_at(set_up, face, cw_placed_point(points, i)) > 0;
    if (!is_upwind || cell < 0)
        return TRUE;
    g_autoptr(CwNeighbourhood) around =
        cw_neighbourhood_new(fit_mesh, (CwEntity){CW_CELL, cell}, FALSE);
    if (!isfinite(around->fit.conditioning))
        return FALSE;
    const gboolean is_across_cyclic = side == 1 && face >= mesh->n_internal;
    add_carried(set_up, face, points, sign, around,
                is_across_cyclic
                    ? cw_vec_sub(mesh->face_centre[face], cw_mesh_other_offset(mesh, face))
                    : around->origin,
                fitted);
    return TRUE;
}

static gboolean is_crossed(const CwMesh *mesh, int face)
{
    const int patch = cw_mesh_patch_of(mesh, face);
    return patch < 0 || (mesh->patches[patch].kind != CW_PATCH_EMPTY &&
                         mesh->patches[patch].kind != CW_PATCH_WEDGE);
}

static gboolean set_up_face(const SetUp *set_up, int face, double *flow)
{
    const CwMesh *mesh = set_up->mesh;
    const CwFitMesh *fit_mesh = &set_up->scheme->fit_mesh;
    const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    g_autoptr(CwPlacedPoints) points = cw_placed_points_new();
    int cells[3 * CW_MAX_STENCIL + 2] = {mesh->owner[face], other};
    CwFaceShares shares[3 * CW_MAX_STENCIL + 2];
    CwPolynomialFace fitted = {.n = other >= 0 ? 2 : 1, .cells = cells, .shares = shares};
    shares[0] = shares[1] = (CwFaceShares){0};
    cw_space_place_points(fit_mesh->space, (CwEntity){CW_FACE, face}, points);
    if (!add_slope(set_up, face, points, 0, &fitted) ||
        (other >= 0 && cw_face_has_own_mean(fit_mesh, face) &&
         !add_slope(set_up, face, points, 1, &fitted)) ||
        !add_upwind(set_up, face, points, 0, &fitted) ||
        !add_upwind(set_up, face, points, 1, &fitted))
        return FALSE;
    for (guint i = 0; i < points->len; i++)
        *flow += flow_at(set_up, face, cw_placed_point(points, i));
    fitted.cells = cw_copy(int, cells, fitted.n);
    fitted.shares = cw_copy(CwFaceShares, shares, fitted.n);
    set_up->scheme->faces[face] = fitted;
    return TRUE;
}

static void set_up_faces(gconstpointer data, int first, int end)
{
    const SetUp *set_up = data;
    for (int face = first; face < end && !g_cancellable_is_cancelled(set_up->cancellable); face++)
        if (is_crossed(set_up->mesh, face) &&
            !set_up_face(set_up, face, &set_up->integrated_flow[face])) {
            set_up->has_failed[face] = TRUE;
            return;
        }
}

CwAddressing *cw_polynomial_scheme_address(const CwPolynomialScheme *scheme)
{
    const CwMesh *mesh = scheme->diffusivity->mesh;
    const CwPolynomialFace *fitted = scheme->faces;
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(int));
    g_autofree int *seen_by = cw_new(int, mesh->n_cells);
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        for (int i = 0; i < faces.n; i++)
            for (int k = 0; k < fitted[faces.at[i]].n; k++) {
                const int column = fitted[faces.at[i]].cells[k];
                if (seen_by[column] == cell + 1)
                    continue;
                seen_by[column] = cell + 1;
                g_array_append_val(rows, cell);
                g_array_append_val(columns, column);
            }
    }
    return cw_addressing_new(mesh->n_cells, (int)rows->len, &g_array_index(rows, int, 0),
                             &g_array_index(columns, int, 0));
}

static gboolean check_mesh(const CwMesh *mesh, int degree, GError **error)
{
    /* The shares take about a kilobyte for each cell and coefficient. */
    const gboolean is_idle[3] = {mesh->n_dimensions < 1, mesh->n_dimensions < 2,
                                 mesh->n_dimensions < 3};
    const int most_cells = 8 * 1000 * 1000 / cw_monomials_new(degree, is_idle).n;
    if (mesh->n_cells > most_cells)
        return cw_unsupported(
            error, CW_NOWHERE,
            _("degree %d takes at most %d cells here; lower it, or coarsen the mesh"), degree,
            most_cells);
    for (int face = mesh->n_internal; face < mesh->n_faces; face++) {
        const int twin = cw_mesh_twin(mesh, face);
        if (twin >= 0 && cw_vec_length(cw_vec_add(mesh->face_area[face], mesh->face_area[twin])) >
                             1e-4 * cw_vec_length(mesh->face_area[face]))
            return cw_unsupported(
                error, CW_NOWHERE,
                _("polynomials cannot turn with the periodic patch '%s'; use the two-point scheme"),
                mesh->patches[cw_mesh_patch_of(mesh, face)].name);
    }
    return TRUE;
}

CwPolynomialScheme *cw_polynomial_scheme_new(int degree, const CwCoefficient *diffusivity,
                                             CwField *flow, const CwValue *velocity,
                                             GCancellable *cancellable, GError **error)
{
    const CwMesh *mesh = diffusivity->mesh;
    if (!check_mesh(mesh, degree, error))
        return NULL;
    CwPolynomialScheme *scheme = g_new(CwPolynomialScheme, 1);
    *scheme = (CwPolynomialScheme){cw_fit_mesh_new(mesh, degree, label_media(diffusivity)),
                                   cw_coefficient_ref(diffusivity),
                                   cw_new(CwPolynomialFace, mesh->n_faces)};
    g_autofree double *integrated = cw_new(double, mesh->n_faces);
    g_autofree guint8 *has_failed = cw_new(guint8, mesh->n_faces);
    cw_parallel_for(mesh->n_faces, mesh->n_cells > 500 ? 256 : mesh->n_faces, set_up_faces,
                    &(SetUp){scheme, mesh, flow, velocity, cancellable, integrated, has_failed});
    const guint8 *failed = memchr(has_failed, TRUE, (gsize)mesh->n_faces);
    if (!g_cancellable_set_error_if_cancelled(cancellable, error) &&
        (failed == NULL ||
         cw_unsupported(error, CW_NOWHERE,
                        _("the cells about face %d cannot fix a polynomial of degree %d, "
                          "which needs %d layers of one material in each direction; lower "
                          "the degree, or refine the mesh"),
                        (int)(failed - has_failed), degree, degree + 1))) {
        if (flow != NULL)
            memcpy(flow->values, integrated, cw_field_count_bytes(flow));
        return scheme;
    }
    cw_polynomial_scheme_free(scheme);
    return NULL;
}

void cw_polynomial_scheme_free(CwPolynomialScheme *scheme)
{
    for (int face = 0; face < scheme->fit_mesh.space->mesh->n_faces; face++) {
        g_free(scheme->faces[face].cells);
        g_free(scheme->faces[face].shares);
    }
    g_free(scheme->faces);
    cw_fit_mesh_clear(&scheme->fit_mesh);
    cw_coefficient_unref(scheme->diffusivity);
    g_free(scheme);
}

static double take_mean(const CwPolynomialScheme *scheme, CwEntity entity, const CwValue *value,
                        CwSample sample, gboolean by_diffusivity)
{
    g_autoptr(CwPlacedPoints) points = cw_placed_points_new();
    double mean = 0;
    cw_space_place_points(scheme->fit_mesh.space, entity, points);
    for (guint i = 0; i < points->len; i++) {
        sample.position = cw_placed_point(points, i)->at;
        mean +=
            cw_placed_point(points, i)->weight * cw_value_at(value, &sample) *
            (by_diffusivity ? relative_diffusivity(scheme, entity.index,
                                                   scheme->diffusivity->mesh->owner[entity.index],
                                                   sample.position)
                            : 1);
    }
    return mean;
}

double cw_value_in(const CwPolynomialScheme *scheme, CwEntity entity, const CwValue *value,
                   CwSample sample)
{
    if (scheme == NULL || !(cw_value_get_uses(value) & CW_USES_PLACE) ||
        value->kind != CW_VALUE_FORMULA)
        return cw_value_at(value, &sample);
    return take_mean(scheme, entity, value, sample, FALSE);
}

double cw_gradient_on(const CwPolynomialScheme *scheme, int face, const CwValue *value,
                      CwSample sample)
{
    return scheme != NULL ? take_mean(scheme, (CwEntity){CW_FACE, face}, value, sample, TRUE)
                          : cw_value_at(value, &sample);
}
