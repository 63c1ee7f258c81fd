#include "support/support.h"

#include "mesh/build/builder.h"
#include "mesh/generate/generator.h"
#include "mesh/space/space.h"

#include <cellwise/reconstruction.h>

/* A sum of powers of random linear forms, which spans all polynomials of the degree. */
typedef struct {
    int degree;
    CwVec directions[4];
    double shifts[4];
} Polynomial;

static Polynomial draw_polynomial(GRand *random, const CwSpace *space, int degree)
{
    Polynomial p = {.degree = degree};
    const double size = cw_vec_distance(space->mesh->low, space->mesh->high);
    for (int k = 0; k < 4; k++) {
        for (int axis = 0; axis < 3; axis++)
            p.directions[k] = cw_vec_add_scaled(
                p.directions[k],
                space->is_idle[axis] ? 0 : g_rand_double_range(random, -1, 1) / size,
                cw_vec_axis(axis));
        p.shifts[k] = g_rand_double_range(random, -1, 1);
    }
    return p;
}

static double form_at(const Polynomial *p, int k, const double at[3])
{
    return p->shifts[k] + cw_vec_dot(p->directions[k], (CwVec){at[0], at[1], at[2]});
}

static double polynomial_at(const double at[3], gpointer data)
{
    const Polynomial *p = data;
    double sum = 0;
    for (int k = 0; k < 4; k++)
        sum += pow(form_at(p, k, at), p->degree);
    return sum;
}

static CwMesh *draw_mesh(GRand *random, int round)
{
    const CwGenerator *generator = (const CwGenerator *)cw_generators.row(round % 7);
    double sizes[CW_MAX_SIZES] = {0};
    for (int i = 0; i < CW_MAX_SIZES && generator->sizes[i].key != NULL; i++)
        sizes[i] = generator->sizes[i].range == CW_RANGE_COUNT
                       ? MAX(generator->sizes[i].suggestion, g_rand_int_range(random, 7, 10))
                   : g_str_equal(generator->sizes[i].key, "skew")
                       ? g_rand_double_range(random, -25, 25)
                       : generator->sizes[i].suggestion * g_rand_double_range(random, 0.9, 1.1);
    return cw_generate(generator, sizes, (CwCellShape)(round % 3), NULL, NULL);
}

static CwEntity draw_entity(GRand *random, const CwSpace *space)
{
    const CwEntityKind kind = g_rand_int_range(random, 0, CW_CELL + 1);
    return (CwEntity){kind, g_rand_int_range(random, 0, cw_space_count(space, kind))};
}

static void check_reproduction(GRand *random, const CwSpace *space, int degree)
{
    Polynomial p = draw_polynomial(random, space, degree);
    const CwEntity reference = draw_entity(random, space);
    g_autoptr(CwStencil) stencil = cw_stencil_new(space, reference);
    g_autoptr(GError) error = NULL;
    cw_stencil_add_nearest(stencil, draw_entity(random, space).kind, 3);
    cw_stencil_add_nearest(stencil, CW_CELL, 3 * cw_monomials_new(degree, space->is_idle).n / 2);
    g_autoptr(CwReconstruction) fit =
        cw_reconstruction_new(stencil, degree, g_rand_boolean(random), &error);
    g_assert_no_error(error);
    g_autofree double *means = g_new(double, cw_stencil_count(stencil));
    for (int i = 0; i < cw_stencil_count(stencil); i++)
        means[i] = cw_space_mean(space, cw_stencil_get(stencil, i, NULL), polynomial_at, &p);
    cw_reconstruction_fit(fit, means, cw_space_mean(space, reference, polynomial_at, &p));

    double at[3];
    double gradient[3];
    const double rounding = 1e-12 * cw_reconstruction_get_conditioning(fit);
    cw_space_get_centre(space, cw_stencil_get(stencil, 1, NULL), at);
    cw_reconstruction_gradient(fit, at, gradient);
    g_assert_cmpfloat_with_epsilon(cw_reconstruction_value(fit, at), polynomial_at(at, &p),
                                   rounding);
    CwVec exact = {0};
    for (int k = 0; degree > 0 && k < 4; k++)
        exact =
            cw_vec_add_scaled(exact, degree * pow(form_at(&p, k, at), degree - 1), p.directions[k]);
    g_assert_cmpfloat(cw_vec_distance(exact, (CwVec){gradient[0], gradient[1], gradient[2]}) *
                          cw_vec_distance(space->mesh->low, space->mesh->high),
                      <, 100 * rounding);
}

static void test_polynomials_are_reproduced(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(11);
    for (int round = 0; round < 24; round++) {
        const gboolean is_warped = round >= 21;
        g_autoptr(CwMesh) mesh = is_warped ? random_mesh(random) : draw_mesh(random, round);
        g_autoptr(CwSpace) space = cw_space_new(mesh, CW_MAX_DEGREE);
        for (int degree = 0; degree <= (is_warped ? 1 : CW_MAX_DEGREE); degree++)
            check_reproduction(random, space, degree);
    }
}

static double wave(const double at[3], gpointer data G_GNUC_UNUSED)
{
    return sin(90 * at[0]) * exp(40 * at[1]);
}

static double value_of(const double at[3], gpointer fit)
{
    return cw_reconstruction_value(fit, at);
}

static void test_a_conservative_fit_keeps_its_mean(void)
{
    g_autoptr(CwCase) box = open_example("box");
    g_autoptr(CwSpace) space = cw_space_new(box->mesh, CW_MAX_DEGREE);
    const CwEntity cell = {CW_CELL, 12};
    g_autoptr(CwStencil) stencil = cw_stencil_new(space, cell);
    /* One row says nothing about y, so this has to be widened. */
    for (int other = 13; other < 20; other++)
        cw_stencil_add(stencil, (CwEntity){CW_CELL, other}, 1);
    g_autoptr(CwReconstruction) fit = cw_reconstruction_new(stencil, 2, TRUE, NULL);
    double means[30];
    g_assert_cmpint(cw_stencil_count(stencil), >, 7);
    for (int i = 0; i < cw_stencil_count(stencil); i++)
        means[i] = cw_space_mean(space, cw_stencil_get(stencil, i, NULL), wave, NULL);
    cw_reconstruction_fit(fit, means, 0.25);
    assert_close(cw_space_mean(space, cell, value_of, fit), 0.25, 1e-13);

    g_autoptr(GError) error = NULL;
    g_autoptr(CwStencil) about_face = cw_stencil_new(space, (CwEntity){CW_FACE, 31});
    g_assert_null(cw_reconstruction_new(about_face, 3, FALSE, &error));
    assert_fails_with(error, "face 31");
}

static double monomial(const double at[3], gpointer data G_GNUC_UNUSED)
{
    return pow(at[0], 2) * pow(at[1], 3);
}

/* One L-shaped cell: the square of side 2, less its upper right quarter. */
static void test_mean_over_a_hollow_cell(void)
{
    static const double outline[6][2] = {{2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 0}};
    g_autoptr(CwMesh) mesh = cw_mesh_new();
    *mesh = (CwMesh){.n_points = 12,
                     .n_faces = 8,
                     .n_patches = 1,
                     .points = cw_new(CwVec, 12),
                     .face_start = cw_new(int, 9),
                     .face_points = cw_new(int, 36),
                     .owner = cw_new(int, 8),
                     .neighbour = cw_new(int, 0),
                     .patches = cw_new(CwPatch, 1)};
    mesh->patches[0] = (CwPatch){.name = g_strdup("all"), .type = g_strdup("patch"), .size = 8};
    for (int i = 0; i < 6; i++) {
        const int side[] = {i, (i + 1) % 6, 6 + (i + 1) % 6, 6 + i};
        mesh->points[i] = (CwVec){outline[i][0], outline[i][1], 0};
        mesh->points[6 + i] = (CwVec){outline[i][0], outline[i][1], 1};
        for (int k = 0; k < 4; k++)
            mesh->face_points[4 * i + k] = side[k];
        mesh->face_points[24 + i] = 5 - i;
        mesh->face_points[30 + i] = 6 + i;
        mesh->face_start[i + 1] = 4 * i + 4;
    }
    mesh->face_start[7] = 30;
    mesh->face_start[8] = 36;
    g_assert_true(cw_mesh_finish(mesh, NULL, NULL));
    g_autoptr(CwSpace) space = cw_space_new(mesh, CW_MAX_DEGREE);
    const double exact = (8.0 / 3 * 4 - 7.0 / 3 * 15 / 4) / 3;
    assert_close(cw_space_mean(space, (CwEntity){CW_CELL, 0}, monomial, NULL), exact, 1e-13);
    assert_close(cw_space_mean(space, (CwEntity){CW_FACE, 7}, monomial, NULL), exact, 1e-13);
    g_assert_cmpint(cw_space_count(space, CW_EDGE), ==, 18);
    assert_close(cw_space_mean(space, (CwEntity){CW_EDGE, 0}, monomial, NULL), 1, 1e-13);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reconstruction/polynomials-are-reproduced", test_polynomials_are_reproduced);
    g_test_add_func("/reconstruction/a-conservative-fit-keeps-its-mean",
                    test_a_conservative_fit_keeps_its_mean);
    g_test_add_func("/reconstruction/mean-over-a-hollow-cell", test_mean_over_a_hollow_cell);
    return g_test_run();
}
