#include "fvm/gradient.h"

#include "base/tensor.h"
#include "fvm/cell-ranges.h"
#include "mesh/geometry.h"

/* Gauss's theorem: grad u = sum(S u_f) / V. Where u is uniform this leaves
 * rounding noise, whose sign steers a limiter, so it is summed in the same order as in OpenFOAM. */
static CwVec gauss(const CwMesh *mesh, const CwField *field, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    CwVec sum = {0};
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (cw_mesh_face_is_empty(mesh, face))
            continue;
        const double value = cw_field_on_face(field, mesh, face);
        sum = cw_vec_add_scaled(sum, cw_mesh_face_sign(mesh, face, cell) * value,
                                mesh->face_area[face]);
    }
    return cw_vec_divide(sum, mesh->volume[cell]);
}

typedef struct {
    CwGradientMethod method;
    const CwMesh *mesh;
    const CwField *field;
    CwField *gradient;
} Job;

/* The same sums for many cells, face by face. */
static void gauss_by_faces(gconstpointer data, int first, int end)
{
    const CwMesh *mesh = ((const Job *)data)->mesh;
    const CwField *field = ((const Job *)data)->field;
    CwField *gradient = ((const Job *)data)->gradient;
    CwVec *restrict sums = (CwVec *)(gpointer)gradient->values;
    const double *u = field->values;
    for (int face = 0; face < mesh->n_internal; face++) {
        const int owner = mesh->owner[face];
        const int neighbour = mesh->neighbour[face];
        if (!cw_is_within(owner, first, end) && !cw_is_within(neighbour, first, end))
            continue;
        const CwVec term = cw_vec_scale(
            mesh->face_area[face], u[neighbour] + mesh->weight[face] * (u[owner] - u[neighbour]));
        if (cw_is_within(owner, first, end))
            sums[owner] = cw_vec_add(sums[owner], term);
        if (cw_is_within(neighbour, first, end))
            sums[neighbour] = cw_vec_sub(sums[neighbour], term);
    }
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        if (cw_is_within(mesh->owner[face], first, end))
            sums[mesh->owner[face]] = cw_vec_add_scaled(sums[mesh->owner[face]],
                                                        cw_mesh_twin(mesh, face) < 0
                                                            ? field->boundary[slot]
                                                            : cw_field_on_face(field, mesh, face),
                                                        mesh->face_area[face]);
    }
    for (int cell = first; cell < end; cell++)
        sums[cell] = cw_vec_divide(sums[cell], mesh->volume[cell]);
}

/* In the next cell, or on the boundary. */
static double value_beyond(const CwMesh *mesh, const CwField *field, int face, int cell)
{
    const int other = cw_mesh_other_cell(mesh, face, cell);
    return other >= 0 ? field->values[other] : field->boundary[cw_mesh_slot(mesh, face)];
}

/* The plane that fits the neighbours best. Large, near faces count most. An empty face says that
 * nothing changes along its normal. */
static CwVec least_squares(const CwMesh *mesh, const CwField *field, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    CwTensor normal_matrix = {0};
    CwVec moment = {0};
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        const CwVec d =
            cw_vec_scale(cw_mesh_delta(mesh, face), cw_mesh_face_sign(mesh, face, cell));
        double weight = cw_vec_length(mesh->face_area[face]) / cw_vec_dot(d, d);
        if (cw_mesh_other_cell(mesh, face, cell) >= 0)
            weight *= mesh->owner[face] == cell ? 1 - mesh->weight[face] : mesh->weight[face];
        normal_matrix = cw_tensor_add_square(normal_matrix, weight, d);
        if (!cw_mesh_face_is_empty(mesh, face))
            moment = cw_vec_add_scaled(
                moment, weight * (value_beyond(mesh, field, face, cell) - field->values[cell]), d);
    }
    return cw_tensor_solve(normal_matrix, moment);
}

static const CwGradientScheme schemes[] = {
    {{.name = "Gauss",
      .title = N_("Gauss"),
      .explanation = N_("Sums the faces' values times their area vectors.")},
     gauss},
    {{.name = "leastSquares",
      .title = N_("Least squares"),
      .explanation = N_("Fits a plane to the neighbours; better on a skewed mesh.")},
     least_squares},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(schemes, index);
}

const CwFamily cw_gradient_schemes = {.what = N_("gradient scheme"), .row = row};

/* The share of @gradient that takes no face beyond the range of the cell and its neighbours. */
static double limit(const CwMesh *mesh, const CwField *field, int cell, CwVec gradient,
                    double strength)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double below = 0;
    double above = 0;
    for (int i = 0; i < faces.n; i++) {
        const double rise =
            cw_mesh_face_is_empty(mesh, faces.at[i])
                ? 0
                : value_beyond(mesh, field, faces.at[i], cell) - field->values[cell];
        below = MIN(below, rise);
        above = MAX(above, rise);
    }
    const double slack = (1 / strength - 1) * (above - below);
    double share = 1;
    for (int i = 0; i < faces.n; i++) {
        const double rise = cw_vec_dot(
            gradient, cw_vec_sub(mesh->face_centre[faces.at[i]], mesh->cell_centre[cell]));
        if (fabs(rise) > 1e-15 && !cw_mesh_face_is_empty(mesh, faces.at[i]))
            share = MIN(share, (rise > 0 ? above + slack : below - slack) / rise);
    }
    return share;
}

static CwVec on_boundary(const CwMesh *mesh, const CwField *field, const CwField *gradient,
                         int face)
{
    const int cell = mesh->owner[face];
    const CwVec normal = cw_vec_unit(mesh->face_area[face]);
    const CwVec inside = cw_field_vector(gradient, cell);
    const double slope =
        (value_beyond(mesh, field, face, cell) - field->values[cell]) * mesh->delta_coeff[face];
    return cw_vec_add_scaled(inside, slope - cw_vec_dot(normal, inside), normal);
}

static void cell_by_cell(gconstpointer data, int first, int end)
{
    const Job *job = data;
    for (int cell = first; cell < end; cell++) {
        CwVec slope = job->method.scheme->in_cell(job->mesh, job->field, cell);
        if (job->method.limit > 0)
            slope =
                cw_vec_scale(slope, limit(job->mesh, job->field, cell, slope, job->method.limit));
        cw_field_set_vector(job->gradient, cell, slope);
    }
}

CwField *cw_gradient_in_cells(CwGradientMethod method, const CwMesh *mesh, const CwField *field)
{
    const Job job = {
        method, mesh, field,
        cw_field_new(mesh, CW_ON_CELLS, 3,
                     cw_dimensions_multiply(field->dimensions, CW_DIMENSIONS(0, -1, 0, 0)))};
    if (method.scheme->in_cell == gauss && method.limit == 0)
        cw_parallel_for(mesh->n_cells, cw_cells_per_thread(mesh), gauss_by_faces, &job);
    else
        cw_parallel_for(mesh->n_cells, 20000, cell_by_cell, &job);
    return job.gradient;
}

void cw_gradient_fill_boundary(const CwMesh *mesh, const CwField *field, CwField *gradient)
{
    for (int slot = 0; slot < mesh->n_slots; slot++)
        cw_field_set_vector(gradient, mesh->n_cells + slot,
                            on_boundary(mesh, field, gradient, mesh->slot_face[slot]));
}

CwField *cw_gradient(CwGradientMethod method, const CwMesh *mesh, const CwField *field)
{
    CwField *gradient = cw_gradient_in_cells(method, mesh, field);
    cw_gradient_fill_boundary(mesh, field, gradient);
    return gradient;
}
