#include "mesh/generate/generator-private.h"

#include "base/number.h"

static const CwChoice *generator_row(int index)
{
    static const CwGenerator *const generators[] = {
        &cw_rod,     &cw_rectangle, &cw_l_shape, &cw_plate_with_hole,
        &cw_annulus, &cw_cylinder,  &cw_box};
    return (gsize)index < G_N_ELEMENTS(generators) ? &generators[index]->choice : NULL;
}

const CwFamily cw_generators = {.what = N_("shape"), .row = generator_row};

static const CwChoice *shape_row(int index)
{
    static const CwChoice shapes[] = {
        {.name = "quadrilaterals",
         .title = N_("Quadrilaterals"),
         .explanation = N_("Rows and columns of cells with four sides")},
        {.name = "triangles",
         .title = N_("Triangles"),
         .explanation = N_("About two triangles in place of each quadrilateral")},
        {.name = "polygons",
         .title = N_("Polygons"),
         .explanation = N_("A honeycomb of hexagons, cut off at the boundary")}};
    return (gsize)index < G_N_ELEMENTS(shapes) ? &shapes[index] : NULL;
}

const CwFamily cw_cell_shapes = {.what = N_("cell shape"), .row = shape_row};

double cw_graded_share(double i, int n, double grading)
{
    const double growth = n > 1 ? log(grading) / (n - 1) : 0;
    return growth == 0 ? i / n : expm1(growth * i) / expm1(growth * n);
}

double cw_choose_thickness(double given, double size)
{
    return isnan(given) ? pow(10, round(log10(size / 10))) : given;
}

gboolean cw_check_cell_count(double n_quadrilaterals, CwCellShape shape, GError **error)
{
    return n_quadrilaterals * (shape == CW_CELLS_TRIANGLE ? 2 : 1) <= CW_MAX_GENERATED_CELLS ||
           cw_fail(error, CW_NOWHERE, _("that makes more than %d million cells; use fewer"),
                   CW_MAX_GENERATED_CELLS / 1000000);
}

static gboolean check_between(const CwParameter *size, double value, double low, double high,
                              GError **error)
{
    return (value >= low && value <= high) ||
           cw_fail(error, CW_NOWHERE, _("%s is %s; use a number from %s to %s"), _(size->label),
                   cw_digits(value, 9).text, cw_digits(low, 9).text, cw_digits(high, 9).text);
}

/* The limits keep cells from being flattened by rounding. */
static gboolean check_size(const CwParameter *size, double value, GError **error)
{
    if (size->range == CW_RANGE_COUNT)
        return (value >= 1 && value == floor(value))
                   ? cw_check_cell_count(value, CW_CELLS_QUADRILATERAL, error)
                   : cw_fail(error, CW_NOWHERE, _("%s is %s; use a whole number, 1 or more"),
                             _(size->label), cw_digits(value, 9).text);
    if (!cw_range_check(size->range, _(size->label), value, CW_NOWHERE, error))
        return FALSE;
    if (g_str_equal(size->key, "skew"))
        return check_between(size, value, -60, 60, error);
    if (g_str_equal(size->key, "grading"))
        return check_between(size, value, 1e-3, 1e3, error);
    if (g_str_equal(size->key, "area"))
        return check_between(size, value, 1e-14, 1e10, error);
    return check_between(size, value, 1e-6, 1e6, error);
}

gboolean cw_size_is_thickness(const CwGenerator *generator, int index)
{
    return generator->thickness_key != NULL &&
           g_strcmp0(generator->sizes[index].key, generator->thickness_key) == 0;
}

CwMesh *cw_generate(const CwGenerator *generator, const double *sizes, CwCellShape shape,
                    GCancellable *cancellable, GError **error)
{
    for (int i = 0; i < CW_MAX_SIZES && generator->sizes[i].key != NULL; i++)
        if (!(isnan(sizes[i]) && cw_size_is_thickness(generator, i)) &&
            !check_size(&generator->sizes[i], sizes[i], error))
            return NULL;
    return generator->make(sizes, generator->has_cell_shapes ? shape : CW_CELLS_QUADRILATERAL,
                           cancellable, error);
}
