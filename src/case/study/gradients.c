#include "case/study/gradients.h"

#include <cellwise/reconstruction.h>

typedef struct {
    const CwMesh *mesh;
    const CwFormula *formula;
    double time;
} Function;

static double value_at(const Function *function, CwVec at)
{
    return cw_formula_at(function->formula, &(CwSample){0, at, function->time, 0});
}

static double value_for_mean(const double at[3], gpointer function)
{
    return value_at(function, (CwVec){at[0], at[1], at[2]});
}

/* By central differences of sixth order, over so small a part of the cell that only rounding is
 * left. They stay inside it, since the formula may mean nothing beyond the mesh. */
static CwVec differentiate(const Function *function, const gboolean is_idle[3], int cell)
{
    static const double weights[] = {45.0 / 60, -9.0 / 60, 1.0 / 60};
    const CwMesh *mesh = function->mesh;
    const CwVec centre = mesh->cell_centre[cell];
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double step = HUGE_VAL;
    for (int i = 0; i < faces.n; i++)
        if (!cw_mesh_face_is_empty(mesh, faces.at[i]))
            step = fmin(step, cw_vec_distance(centre, mesh->face_centre[faces.at[i]]) / 16);

    CwVec gradient = {0};
    for (int axis = 0; axis < 3; axis++) {
        const CwVec along = {axis == 0, axis == 1, axis == 2};
        for (int k = 1; k <= 3 && !is_idle[axis]; k++) {
            const double rise = value_at(function, cw_vec_add_scaled(centre, k * step, along)) -
                                value_at(function, cw_vec_add_scaled(centre, -k * step, along));
            gradient = cw_vec_add_scaled(gradient, weights[k - 1] * rise / step, along);
        }
    }
    return gradient;
}

/* At the origin, only the monomials x, y and z have a slope. */
static CwVec fit_gradient(const CwFitMesh *fit_mesh, const double *means, int cell)
{
    g_autoptr(CwNeighbourhood) about =
        cw_neighbourhood_new(fit_mesh, (CwEntity){CW_CELL, cell}, FALSE);
    const CwMonomials *monomials = &fit_mesh->monomials;
    double coefficients[CW_MAX_MONOMIALS];
    CwVec gradient = {0};
    if (isinf(about->fit.conditioning))
        return (CwVec){(double)NAN, (double)NAN, (double)NAN};
    cw_neighbourhood_coefficients(about, means, means[cell], coefficients);
    for (int i = 0; i < monomials->n; i++) {
        const int *power = monomials->power[i];
        if (power[0] + power[1] + power[2] == 1)
            gradient =
                cw_vec_add_scaled(gradient, coefficients[i], (CwVec){power[0], power[1], power[2]});
    }
    return gradient;
}

static void fit_polynomials(CwGradients *self, Function *function, const CwSpace *space,
                            GCancellable *cancellable)
{
    const int n = function->mesh->n_cells;
    CwFitMesh fit_mesh = cw_fit_mesh_new(function->mesh, self->degree, NULL);
    g_autofree double *means = cw_new(double, n);
    for (int cell = 0; cell < n && !g_cancellable_is_cancelled(cancellable); cell++)
        means[cell] = cw_space_mean(space, (CwEntity){CW_CELL, cell}, value_for_mean, function);
    for (int cell = 0; cell < n && !g_cancellable_is_cancelled(cancellable); cell++)
        cw_field_set_vector(self->found[CW_BY_POLYNOMIAL], cell,
                            fit_gradient(&fit_mesh, means, cell));
    cw_fit_mesh_clear(&fit_mesh);
}

static CwField *sample(const Function *function, GError **error)
{
    const CwMesh *mesh = function->mesh;
    g_autoptr(CwField) field = cw_field_new(mesh, CW_ON_CELLS, 1, CW_DIMENSIONLESS);
    for (int i = 0; i < mesh->n_cells + mesh->n_slots; i++) {
        const CwVec at = i < mesh->n_cells ? mesh->cell_centre[i]
                                           : mesh->face_centre[mesh->slot_face[i - mesh->n_cells]];
        field->values[i] = value_at(function, at);
        if (!isfinite(field->values[i]))
            return cw_fail_null(
                error, CW_NOWHERE, _("The formula has no value at (%s, %s, %s); change it."),
                cw_digits(at.x, 4).text, cw_digits(at.y, 4).text, cw_digits(at.z, 4).text);
    }
    return g_steal_pointer(&field);
}

static void measure(CwGradients *self, const CwMesh *mesh, CwMethod method)
{
    CwField *error = self->errors[method] = cw_field_new(mesh, CW_ON_CELLS, 1, CW_DIMENSIONLESS);
    for (int cell = 0; cell < mesh->n_cells; cell++)
        error->values[cell] = cw_vec_distance(cw_field_vector(self->found[method], cell),
                                              cw_field_vector(self->exact, cell));
    self->norms[method] = cw_norms_of(mesh, error->values);
}

CwGradients *cw_gradients_new(const CwMesh *mesh, const CwFormula *formula, double time, int degree,
                              GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(degree >= 1 && degree <= CW_MAX_DEGREE, NULL);
    Function function = {mesh, formula, time};
    g_autoptr(CwField) values = sample(&function, error);
    if (values == NULL)
        return NULL;

    g_autoptr(CwSpace) space = cw_space_new(mesh, degree + 1);
    g_autoptr(CwGradients) self = g_new0(CwGradients, 1);
    self->degree = degree;
    self->exact = cw_field_new(mesh, CW_ON_CELLS, 3, CW_DIMENSIONLESS);
    for (int cell = 0; cell < mesh->n_cells && !g_cancellable_is_cancelled(cancellable); cell++)
        cw_field_set_vector(self->exact, cell, differentiate(&function, space->is_idle, cell));
    for (int method = 0; method < CW_BY_POLYNOMIAL; method++)
        self->found[method] = cw_gradient(
            (CwGradientMethod){(const CwGradientScheme *)cw_gradient_schemes.row(method), 0}, mesh,
            values);
    self->found[CW_BY_POLYNOMIAL] = cw_field_new(mesh, CW_ON_CELLS, 3, CW_DIMENSIONLESS);
    fit_polynomials(self, &function, space, cancellable);
    for (CwMethod method = 0; method < CW_N_METHODS; method++)
        measure(self, mesh, method);
    return g_cancellable_set_error_if_cancelled(cancellable, error) ? NULL : g_steal_pointer(&self);
}

void cw_gradients_free(CwGradients *self)
{
    cw_field_unref(self->exact);
    for (CwMethod method = 0; method < CW_N_METHODS; method++) {
        cw_field_unref(self->found[method]);
        cw_field_unref(self->errors[method]);
    }
    g_free(self);
}

const char *cw_method_title(CwMethod method)
{
    return method == CW_BY_POLYNOMIAL ? _("Polynomial")
                                      : _(cw_gradient_schemes.row((int)method)->title);
}
