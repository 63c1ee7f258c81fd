#include "fvm/equation.h"

#include "library/library.h"

static gboolean is_scalar_on(const CwField *field, CwLocation location)
{
    return field != NULL && field->location == location && field->n_components == 1;
}

static CwCoefficient *new_coefficient(const CwMesh *mesh, double value, const CwField *field,
                                      const char *other)
{
    CwCoefficient *self =
        cw_coefficient_new(mesh, "D", field != NULL ? field->dimensions : CW_DIMENSIONLESS, 1);
    self->media[0].value = cw_value_constant(value);
    self->given = field != NULL ? cw_field_copy(field) : NULL;
    self->other = g_intern_string(other);
    cw_coefficient_finish(self);
    return self;
}

CwCoefficient *cw_coefficient_new_constant(const CwMesh *mesh, double value)
{
    g_return_val_if_fail(mesh != NULL, NULL);
    return new_coefficient(mesh, value, NULL, NULL);
}

CwCoefficient *cw_coefficient_new_from_field(const CwMesh *mesh, const CwField *field)
{
    g_return_val_if_fail(is_scalar_on(field, CW_ON_CELLS) && cw_field_fits(field, mesh), NULL);
    return new_coefficient(mesh, 1, field, NULL);
}

CwCoefficient *cw_coefficient_new_following(const CwMesh *mesh, double factor, const char *other)
{
    g_return_val_if_fail(mesh != NULL && other != NULL, NULL);
    return new_coefficient(mesh, factor, NULL, other);
}

static const CwChoice *find_scheme(const CwFamily *family, const char *name, double parameter,
                                   GError **error)
{
    const CwChoice *scheme = cw_family_find(family, name, CW_NOWHERE, error);
    return scheme != NULL && (scheme->parameters[0].key == NULL ||
                              cw_range_check(scheme->parameters[0].range, scheme->parameters[0].key,
                                             parameter, CW_NOWHERE, error))
               ? scheme
               : NULL;
}

static CwGradientMethod gauss_gradient(void)
{
    return (CwGradientMethod){(const CwGradientScheme *)cw_gradient_schemes.row(0), 0};
}

CwTerm *cw_term_new_ddt(const CwCoefficient *capacity, const char *scheme, double parameter,
                        GError **error)
{
    g_return_val_if_fail(scheme != NULL, NULL);
    const CwTimeMethod method = {
        .scheme = (const CwTimeScheme *)find_scheme(&cw_time_schemes, scheme, parameter, error),
        .parameter = parameter};
    return method.scheme != NULL ? cw_ddt(capacity, method) : NULL;
}

CwTerm *cw_term_new_div(const CwField *flow, const char *scheme, double parameter, GError **error)
{
    g_return_val_if_fail(is_scalar_on(flow, CW_ON_FACES) && scheme != NULL, NULL);
    const CwAdvectionMethod method = {.scheme = (const CwAdvectionScheme *)find_scheme(
                                          &cw_advection_schemes, scheme, parameter, error),
                                      .parameter = parameter,
                                      .gradient = gauss_gradient()};
    g_autoptr(CwField) copy = cw_field_copy(flow);
    return method.scheme != NULL ? cw_div(copy, method) : NULL;
}

CwTerm *cw_term_new_laplacian(const CwCoefficient *diffusivity, const char *scheme,
                              double parameter, GError **error)
{
    g_return_val_if_fail(diffusivity != NULL && scheme != NULL, NULL);
    const CwDiffusionMethod method = {cw_harmonic_mean,
                                      (const CwNormalGradientScheme *)find_scheme(
                                          &cw_normal_gradient_schemes, scheme, parameter, error),
                                      parameter, gauss_gradient()};
    return method.normal_gradient != NULL ? cw_laplacian(diffusivity, method) : NULL;
}

CwTerm *cw_term_new_source(double constant, double slope, const char *other)
{
    CwSource *source = cw_source_new("source");
    source->value = cw_value_constant(constant);
    source->slope = cw_value_constant(slope);
    source->other = g_intern_string(other);
    return &source->term;
}

static CwValue list_of(const double *values, int size)
{
    GArray *numbers = g_array_sized_new(FALSE, FALSE, sizeof(double), (guint)size);
    return (CwValue){.kind = CW_VALUE_LIST,
                     .numbers = g_array_append_vals(numbers, values, (guint)size)};
}

CwTerm *cw_term_new_source_from_fields(const CwField *constant, const CwField *slope,
                                       const char *other)
{
    g_return_val_if_fail(constant == NULL || is_scalar_on(constant, CW_ON_CELLS), NULL);
    g_return_val_if_fail(slope == NULL || is_scalar_on(slope, CW_ON_CELLS), NULL);
    CwSource *source = (CwSource *)cw_term_new_source(0, 0, other);
    if (constant != NULL)
        source->value = list_of(constant->values, constant->size);
    if (slope != NULL)
        source->slope = list_of(slope->values, slope->size);
    return &source->term;
}

CwEquation *cw_equation_new_for(const CwMesh *mesh, const char *name)
{
    g_return_val_if_fail(mesh != NULL && name != NULL, NULL);
    g_autoptr(CwAddressing) addressing = cw_address_cells(mesh);
    CwEquation *equation = cw_equation_new(g_intern_string(name), mesh, addressing);
    equation->solver.type = cw_solver_named("auto");
    equation->solver.tolerance = 1e-10;
    return equation;
}

static gboolean covers_cells(const CwValue *value, const CwMesh *mesh)
{
    return value->kind != CW_VALUE_LIST || (int)value->numbers->len == mesh->n_cells;
}

static gboolean term_fits(const CwTerm *term, const CwMesh *mesh)
{
    const CwTermKind kind = term->type->kind;
    if (kind == CW_TERM_SOURCE)
        return covers_cells(&((const CwSource *)term)->value, mesh) &&
               covers_cells(&((const CwSource *)term)->slope, mesh);
    if (kind == CW_TERM_DIV)
        return cw_field_fits(((const CwDiv *)term)->flow, mesh);
    const CwCoefficient *coefficient = kind == CW_TERM_DDT
                                           ? ((const CwDdt *)term)->capacity
                                           : ((const CwLaplacian *)term)->diffusivity;
    return coefficient == NULL || coefficient->mesh == mesh;
}

void cw_equation_add_term(CwEquation *equation, CwTerm *term)
{
    g_return_if_fail(cw_is_open_to_change(equation) && term != NULL &&
                     term_fits(term, equation->mesh));
    g_return_if_fail(term->type->kind == CW_TERM_SOURCE ||
                     !cw_equation_has_term(equation, term->type->kind));
    cw_equation_add(equation, term);
}

static void set_condition(CwEquation *equation, int patch, double fraction, CwValue value,
                          double gradient)
{
    static const CwConditionType mixed = {
        .choice = {"mixed",
                   N_("Mixed"),
                   N_("A blend of a fixed value and a fixed gradient."),
                   {{.key = "refValue"}, {.key = "refGradient"}, {.key = "valueFraction"}}},
        .inputs = {{CW_ROLE_VALUE, NULL}, {CW_ROLE_GRADIENT, NULL}, {CW_ROLE_WEIGHT, NULL}},
        .rule = cw_mixed,
        .text = {"{f}*{a}", "{f}*{a}*{value}+(1-{f})*{D}*{S}*{g}"}};
    cw_condition_clear(&equation->conditions[patch]);
    equation->conditions[patch] =
        (CwCondition){&mixed, {value, cw_value_constant(gradient), cw_value_constant(fraction)}, 0};
}

static gboolean takes_conditions(const CwEquation *equation, int patch)
{
    return cw_is_open_to_change(equation) && cw_is_index(patch, equation->mesh->n_patches) &&
           equation->mesh->patches[patch].kind == CW_PATCH_PLAIN;
}

void cw_equation_set_condition(CwEquation *equation, int patch, double fraction, double value,
                               double gradient)
{
    g_return_if_fail(takes_conditions(equation, patch) && fraction >= 0 && fraction <= 1);
    set_condition(equation, patch, fraction, cw_value_constant(value), gradient);
}

void cw_equation_fix_values(CwEquation *equation, int patch, const CwField *field)
{
    g_return_if_fail(takes_conditions(equation, patch));
    g_return_if_fail(is_scalar_on(field, CW_ON_CELLS) && cw_field_fits(field, equation->mesh));
    const CwPatch *faces = &equation->mesh->patches[patch];
    set_condition(equation, patch, 1, list_of(field->boundary + faces->first_slot, faces->size), 0);
}

void cw_equation_set_solver(CwEquation *equation, const CwSolver *solver)
{
    g_return_if_fail(cw_is_open_to_change(equation) && solver != NULL);
    equation->solver = solver->settings;
}

void cw_equation_set_correctors(CwEquation *equation, int count)
{
    g_return_if_fail(cw_is_open_to_change(equation) && count >= 0);
    equation->n_correctors = count;
}
