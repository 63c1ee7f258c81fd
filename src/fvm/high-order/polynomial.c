/* Setting up the polynomial scheme. */
#include "fvm/problem.h"

#include "mesh/cyclic.h"

/* A field of D with no more values than this is taken for so many materials. */
enum { MOST_MEDIA = 16 };

static int *label_media(const CwProblem *problem)
{
    const CwField *field = problem->diffusivity_field;
    const int n_cells = problem->mesh->n_cells;
    int *medium = problem->material_of != NULL ? cw_copy(int, problem->material_of, n_cells)
                                               : cw_new(int, n_cells);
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

/* The conductivity of @cell's material at a point; NAN where that is known only cell by cell. */
static double conductivity_at(const CwProblem *problem, int cell, CwVec position)
{
    const CwMaterial *material = cw_problem_material(problem, cell);
    if ((problem->diffusivity_field != NULL && material->name == NULL) ||
        (cw_value_get_uses(&material->conductivity) & (CW_USES_T | CW_USES_TIME)))
        return NAN;
    return cw_value_at(&material->conductivity, &(CwSample){cell, position, 0, 0});
}

/* Beside a periodic face, the other cell's material has its own x, y and z. */
static double relative_conductivity(const CwProblem *problem, int face, int cell, CwVec position)
{
    const double ratio = conductivity_at(problem, cell, position) /
                         conductivity_at(problem, cell,
                                         cw_space_centre(problem->polynomial->fit_mesh.space,
                                                         (CwEntity){CW_FACE, face}));
    return isfinite(ratio) ? ratio : 1;
}

/* Through a Gauss point's share of a face, out of the owner. */
static double flow_at(const CwProblem *problem, int face, const CwPlacedPoint *point)
{
    const CwValue *formulas = problem->velocity_formulas;
    const CwSample sample = {.position = point->at};
    const int patch = cw_mesh_patch_of(problem->mesh, face);
    if (problem->flow == NULL ||
        (patch >= 0 && problem->mesh->patches[patch].kind == CW_PATCH_SYMMETRY))
        return 0;
    if (!problem->has_velocity_formulas)
        return problem->flow->values[face] * point->weight;
    return cw_vec_dot(point->area, (CwVec){cw_value_at(&formulas[0], &sample),
                                           cw_value_at(&formulas[1], &sample),
                                           cw_value_at(&formulas[2], &sample)});
}

static CwFaceShares *shares_of(CwPolynomialFace *wide, int cell)
{
    int i = 0;
    while (i < wide->n && wide->cells[i] != cell)
        i++;
    if (i == wide->n) {
        wide->cells[wide->n++] = cell;
        wide->shares[i] = (CwFaceShares){0};
    }
    return &wide->shares[i];
}

enum { CARRIED = 2 };

/* Adds what @around's means count for in @wanted. @role is a side, or CARRIED. */
static void add_shares(CwPolynomialFace *wide, const CwNeighbourhood *around, const double *wanted,
                       int role)
{
    double shares[CW_MAX_STENCIL + 1];
    shares[around->n] = cw_fit_shares(&around->fit, wanted, shares);
    for (int i = 0; i <= around->n; i++) {
        CwFaceShares *to = i < around->n ? shares_of(wide, around->members[i].cell)
                           : around->reference.kind == CW_CELL
                               ? shares_of(wide, around->reference.index)
                               : &wide->own;
        *(role == CARRIED ? &to->carried : &to->slope[role]) += shares[i];
    }
}

/* The points where the flow has the @sign take their T from @around, whose origin appears at
 * @origin. */
static void add_carried(const CwProblem *problem, int face, const CwPlacedPoints *points,
                        double sign, const CwNeighbourhood *around, CwVec origin,
                        CwPolynomialFace *wide)
{
    double wanted[CW_MAX_MONOMIALS] = {0};
    double values[CW_MAX_MONOMIALS];
    for (guint i = 0; i < points->len; i++) {
        const double flow = flow_at(problem, face, cw_placed_point(points, i));
        cw_monomials_at(around->fit.monomials, cw_vec_sub(cw_placed_point(points, i)->at, origin),
                        values);
        for (int m = 0; sign * flow > 0 && m < around->fit.monomials->n; m++)
            wanted[m] += flow * values[m];
    }
    if (wanted[0] != 0)
        add_shares(wide, around, wanted, CARRIED);
}

static gboolean add_slope(const CwProblem *problem, int face, const CwPlacedPoints *points,
                          int side, CwPolynomialFace *wide)
{
    g_autoptr(CwNeighbourhood) around =
        cw_neighbourhood_new(&problem->polynomial->fit_mesh, (CwEntity){CW_FACE, face}, side == 1);
    const int cell = side == 0
                         ? problem->mesh->owner[face]
                         : cw_mesh_other_cell(problem->mesh, face, problem->mesh->owner[face]);
    double wanted[CW_MAX_MONOMIALS] = {0};
    double values[CW_MAX_MONOMIALS];
    if (!isfinite(around->fit.conditioning))
        return FALSE;
    for (guint i = 0; i < points->len; i++) {
        const CwPlacedPoint *point = cw_placed_point(points, i);
        cw_monomials_at(around->fit.monomials, cw_vec_sub(point->at, around->origin), values);
        cw_monomials_add_slopes(
            around->fit.monomials, values,
            cw_vec_scale(point->area, relative_conductivity(problem, face, cell, point->at)),
            wanted);
    }
    add_shares(wide, around, wanted, side);
    wide->conductivity[side] = conductivity_at(problem, cell, around->origin);
    if (cw_mesh_other_cell(problem->mesh, face, cell) < 0)
        add_carried(problem, face, points, -1, around, around->origin, wide);
    return TRUE;
}

static gboolean add_upwind(const CwProblem *problem, int face, const CwPlacedPoints *points,
                           int side, CwPolynomialFace *wide)
{
    const CwMesh *mesh = problem->mesh;
    const CwFitMesh *fit_mesh = &problem->polynomial->fit_mesh;
    const int cell =
        side == 0 ? mesh->owner[face] : cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    const double sign = side == 0 ? 1 : -1;
    gboolean is_upwind = FALSE;
    for (guint i = 0; i < points->len; i++)
        is_upwind = is_upwind || sign * flow_at(problem, face, cw_placed_point(points, i)) > 0;
    if (!is_upwind || cell < 0)
        return TRUE;
    g_autoptr(CwNeighbourhood) around =
        cw_neighbourhood_new(fit_mesh, (CwEntity){CW_CELL, cell}, FALSE);
    if (!isfinite(around->fit.conditioning))
        return FALSE;
    const gboolean is_far_off = side == 1 && face >= mesh->n_internal;
    add_carried(problem, face, points, sign, around,
                is_far_off ? cw_vec_sub(mesh->face_centre[face], cw_mesh_other_offset(mesh, face))
                           : around->origin,
                wide);
    return TRUE;
}

static gboolean is_crossed(const CwMesh *mesh, int face)
{
    const int patch = cw_mesh_patch_of(mesh, face);
    return patch < 0 || (mesh->patches[patch].kind != CW_PATCH_EMPTY &&
                         mesh->patches[patch].kind != CW_PATCH_WEDGE);
}

static gboolean set_up_face(const CwProblem *problem, int face, double *flow)
{
    const CwMesh *mesh = problem->mesh;
    const CwFitMesh *fit_mesh = &problem->polynomial->fit_mesh;
    const int other = cw_mesh_other_cell(mesh, face, mesh->owner[face]);
    g_autoptr(CwPlacedPoints) points = cw_placed_points_new();
    int cells[3 * CW_MAX_STENCIL + 2] = {mesh->owner[face], other};
    CwFaceShares shares[3 * CW_MAX_STENCIL + 2];
    CwPolynomialFace wide = {.n = other >= 0 ? 2 : 1, .cells = cells, .shares = shares};
    shares[0] = shares[1] = (CwFaceShares){0};
    cw_space_place_points(fit_mesh->space, (CwEntity){CW_FACE, face}, points);
    if (!add_slope(problem, face, points, 0, &wide) ||
        (other >= 0 && cw_face_has_own_mean(fit_mesh, face) &&
         !add_slope(problem, face, points, 1, &wide)) ||
        !add_upwind(problem, face, points, 0, &wide) ||
        !add_upwind(problem, face, points, 1, &wide))
        return FALSE;
    for (guint i = 0; i < points->len; i++)
        *flow += flow_at(problem, face, cw_placed_point(points, i));
    wide.cells = cw_copy(int, cells, wide.n);
    wide.shares = cw_copy(CwFaceShares, shares, wide.n);
    problem->polynomial->faces[face] = wide;
    return TRUE;
}

/* A cell is coupled to all that any of its faces uses. */
static CwAddressing *address(const CwMesh *mesh, const CwPolynomialFace *wide)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(int));
    g_autofree int *seen_by = cw_new(int, mesh->n_cells);
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        for (int i = 0; i < faces.n; i++)
            for (int k = 0; k < wide[faces.at[i]].n; k++) {
                const int column = wide[faces.at[i]].cells[k];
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

gboolean cw_problem_use_polynomials(CwProblem *problem, int degree, GCancellable *cancellable,
                                    GError **error)
{
    const CwMesh *mesh = problem->mesh;
    if (!check_mesh(mesh, degree, error))
        return FALSE;
    problem->polynomial = g_new(CwPolynomialScheme, 1);
    *problem->polynomial = (CwPolynomialScheme){cw_fit_mesh_new(mesh, degree, label_media(problem)),
                                                cw_new(CwPolynomialFace, mesh->n_faces)};
    g_autofree double *flow = cw_new(double, mesh->n_faces);
    int failed = mesh->n_faces;
#pragma omp parallel for schedule(dynamic, 64) reduction(min : failed) if (mesh->n_cells > 500)
    for (int face = 0; face < mesh->n_faces; face++)
        if (face < failed && is_crossed(mesh, face) && !g_cancellable_is_cancelled(cancellable) &&
            !set_up_face(problem, face, &flow[face]))
            failed = face;
    if (g_cancellable_set_error_if_cancelled(cancellable, error) || failed < mesh->n_faces) {
        g_clear_pointer(&problem->polynomial, cw_polynomial_scheme_free);
        return !g_cancellable_is_cancelled(cancellable) &&
               cw_unsupported(error, CW_NOWHERE,
                              _("the cells about face %d cannot fix a polynomial of degree %d, "
                                "which needs %d layers of one material in each direction; lower "
                                "the degree, or refine the mesh"),
                              failed, degree, degree + 1);
    }
    for (int face = 0; problem->flow != NULL && face < mesh->n_faces; face++)
        problem->flow->values[face] = flow[face];
    cw_addressing_unref(problem->addressing);
    problem->addressing = address(mesh, problem->polynomial->faces);
    problem->volume = problem->polynomial->fit_mesh.volume;
    return TRUE;
}

void cw_polynomial_scheme_free(CwPolynomialScheme *scheme)
{
    for (int face = 0; face < scheme->fit_mesh.space->mesh->n_faces; face++) {
        g_free(scheme->faces[face].cells);
        g_free(scheme->faces[face].shares);
    }
    g_free(scheme->faces);
    cw_fit_mesh_clear(&scheme->fit_mesh);
    g_free(scheme);
}

static double take_mean(const CwProblem *problem, CwEntity entity, const CwValue *value,
                        CwSample sample, gboolean by_conductivity)
{
    g_autoptr(CwPlacedPoints) points = cw_placed_points_new();
    double mean = 0;
    cw_space_place_points(problem->polynomial->fit_mesh.space, entity, points);
    for (guint i = 0; i < points->len; i++) {
        sample.position = cw_placed_point(points, i)->at;
        mean += cw_placed_point(points, i)->weight * cw_value_at(value, &sample) *
                (by_conductivity
                     ? relative_conductivity(problem, entity.index,
                                             problem->mesh->owner[entity.index], sample.position)
                     : 1);
    }
    return mean;
}

double cw_problem_mean(const CwProblem *problem, CwEntity entity, const CwValue *value,
                       CwSample sample)
{
    if (problem->polynomial == NULL || !(cw_value_get_uses(value) & CW_USES_PLACE) ||
        value->kind != CW_VALUE_FORMULA)
        return cw_value_at(value, &sample);
    return take_mean(problem, entity, value, sample, FALSE);
}

double cw_problem_mean_gradient(const CwProblem *problem, int face, const CwValue *value,
                                CwSample sample)
{
    return problem->polynomial != NULL
               ? take_mean(problem, (CwEntity){CW_FACE, face}, value, sample, TRUE)
               : cw_value_at(value, &sample);
}
