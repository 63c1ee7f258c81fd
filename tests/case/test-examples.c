/* Does what each example's question asks, and checks what its lesson says will be seen. */
#include "support/support.h"

#include "case/examples.h"
#include "case/lesson/question.h"
#include "case/lesson/staging.h"
#include "case/study/gradients.h"
#include "case/study/study.h"
#include "fvm/row.h"
#include "mesh/renumber.h"

static CwSnapshot *solve_to_end(const CwCase *document)
{
    g_autoptr(CwSnapshot) start = solve_to(document, 0);
    return solve_to(document, start->last_step);
}

static double T_at(const CwCase *document, int step, int cell)
{
    g_autoptr(CwSnapshot) snapshot = solve_to(document, step);
    return cw_temperature(snapshot->state)->values[cell];
}

/* The largest distance from the case's exact solution, at the end. */
static double final_error(const CwCase *document)
{
    g_autoptr(CwSnapshot) end = solve_to_end(document);

    double error = 0;
    for (int cell = 0; cell < document->mesh->n_cells; cell++) {
        const CwSample sample = {cell, document->mesh->cell_centre[cell], end->state->time, 0};
        const double difference = fabs(cw_temperature(end->state)->values[cell] -
                                       cw_formula_at(document->exact, &sample));
        g_assert_true(isfinite(difference));
        error = MAX(error, difference);
    }
    return error;
}

static double heat_out(const CwSnapshot *snapshot, int face)
{
    return cw_row_face(snapshot->system, cw_temperature(snapshot->state), face,
                       snapshot->source->mesh->owner[face])
        .outflow;
}

static double heat_out_of_patch(const CwSnapshot *snapshot, const char *name)
{
    const CwMesh *mesh = snapshot->source->mesh;
    const CwPatch *patch = &mesh->patches[cw_mesh_find_patch(mesh, name)];
    double sum = 0;
    for (int i = 0; i < patch->size; i++)
        sum += heat_out(snapshot, patch->start + i);
    return sum;
}

static CwCase *case_of_slide(const CwCase *document, int index)
{
    g_autoptr(CwStaging) staging = cw_staging_new(document, index, NULL);
    g_assert_cmpint(staging->slide, ==, index);
    g_assert_cmpstr(staging->misfits->len > 0 ? staging->misfits->pdata[0] : NULL, ==, NULL);
    return cw_case_ref(staging->shown);
}

static void check_slide_fits(const CwCase *document, int index)
{
    g_autoptr(CwLesson) lesson = cw_lesson_of(document);
    const CwSlide *slide = cw_lesson_get_slide(lesson, index);
    g_autoptr(CwCase) shown = case_of_slide(document, index);
    g_autoptr(CwSnapshot) first = solve_to(shown, slide->ask != NULL);
    g_auto(CwQuestion) question = {0};
    g_assert_cmpint(cw_slide_get_step(slide), <=, first->last_step);
    if (slide->ask != NULL)
        g_assert_true(cw_question_pose(first, slide->ask, CW_CELSIUS, &question, NULL));
    g_assert_true(isfinite(question.value));
}

static void test_lessons(void)
{
    for (int i = 0; cw_example_get(i) != NULL; i++) {
        g_autoptr(CwCase) document = open_example(cw_example_get(i)->name);
        g_assert_cmpstr(document->notes->len > 0 ? document->notes->pdata[0] : NULL, ==, NULL);
        g_autoptr(CwLesson) lesson = cw_lesson_of(document);
        g_assert_true(lesson->title != NULL && lesson->summary != NULL && lesson->slides->len > 0);
        for (guint slide = 0; slide < lesson->slides->len; slide++)
            check_slide_fits(document, (int)slide);
        set_setting(&document, "start/T", "301 + x");
        g_assert_true(cw_example_of(document) == cw_example_get(i));
    }
    g_autoptr(CwCase) document = open_example("box");
    set_entry(&document, CW_EXTRAS_DICT, "lesson", "bocks");
    g_assert_null(cw_example_of(document));
    assert_contains(document->notes->pdata[0], "no such lesson");
}

static void test_box(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwSnapshot) first = solve_to(document, 1);
    g_autofree CwRow *row = cw_row_new(first->system, cw_temperature(first->state), 19);
    g_assert_cmpfloat_with_epsilon(cw_temperature(first->state)->values[19], 284.3, 0.05);
    assert_close(row->faces[3].coefficient, 2 * row->faces[0].coefficient, 1e-12);
}

static void test_rod(void)
{
    g_autoptr(CwCase) document = open_example("rod");
    const double coarse = final_error(document);
    set_setting(&document, "mesh/refine", "");
    set_setting(&document, "time/deltaT", "0.0625");
    assert_close(coarse / final_error(document), 4, 0.1);
    g_assert_cmpint(cw_mesh_bandwidth(document->mesh), ==, 1);
}

static void test_exact_solution_goes_with_its_problem(void)
{
    g_autoptr(CwCase) document = open_example("sources");
    set_setting(&document, "sources/treatment", "Sp");
    set_setting(&document, "time/deltaT", "0.1");
    g_assert_nonnull(document->exact);
    set_setting(&document, "material/DT", "2e-6");
    g_assert_null(document->exact);
    set_setting(&document, "exact/T", "300 + x");
    set_setting(&document, "material/DT", "3e-6");
    g_assert_nonnull(document->exact);
}

static void test_l_shape(void)
{
    g_autoptr(CwCase) document = open_example("l-shape");
    g_autoptr(CwSnapshot) before = solve_to(document, 5);
    const CwMesh *old = before->source->mesh;
    set_setting(&document, "mesh/renumber", "");
    g_assert_cmpint(5 * cw_mesh_bandwidth(document->mesh), <, cw_mesh_bandwidth(old));
    g_autoptr(CwSnapshot) after = solve_to(document, 5);
    for (int cell = 0; cell < old->n_cells; cell++) {
        int same = 0;
        while (cw_vec_distance(old->cell_centre[cell], document->mesh->cell_centre[same]) > 1e-9)
            same++;
        assert_close(cw_temperature(after->state)->values[same],
                     cw_temperature(before->state)->values[cell], 1e-7);
    }
}

static void test_skewed(void)
{
    g_autoptr(CwCase) document = open_example("skewed");
    for (int level = 0; level < 2; level++) {
        set_setting(&document, "schemes/snGrad", "corrected");
        g_autoptr(CwSnapshot) with = solve_to_end(document);
        set_setting(&document, "schemes/snGrad", "uncorrected");
        g_autoptr(CwSnapshot) without = solve_to_end(document);
        double gap = 0;
        for (int cell = 0; cell < document->mesh->n_cells; cell++)
            gap = MAX(gap, fabs(cw_temperature(with->state)->values[cell] -
                                cw_temperature(without->state)->values[cell]));
        g_assert_cmpfloat(gap, >, 20);
        set_setting(&document, "mesh/refine", "");
    }
}

static void test_heated_wall(void)
{
    g_autoptr(CwCase) document = open_example("heated-wall");
    g_autoptr(CwSnapshot) first = solve_to(document, 1);
    const CwMesh *mesh = document->mesh;
    int patch = 0;
    while (!g_str_equal(cw_case_get_condition_name(document, patch), "fixedGradient"))
        patch++;
    const int face = mesh->patches[patch].start;
    const CwShare flux =
        cw_row_face(first->system, cw_temperature(first->state), face, mesh->owner[face]).flux;
    g_assert_cmpfloat(flux.own, ==, 0);
    g_assert_cmpfloat(flux.constant, <, 0);
}

/* The most that a cell cools in the next step; the true solution only warms. */
static double zigzag(const CwCase *document, int step)
{
    g_autoptr(CwSnapshot) before = solve_to(document, step);
    g_autoptr(CwSnapshot) after = solve_to(document, step + 1);
    double fall = 0;
    for (int cell = 0; cell < document->mesh->n_cells; cell++)
        fall = MAX(fall, cw_temperature(before->state)->values[cell] -
                             cw_temperature(after->state)->values[cell]);
    return fall;
}

static void test_explicit(void)
{
    g_autoptr(CwCase) document = open_example("explicit");
    assert_close(document->fourier, 0.52, 1e-9);
    /* The shortest wave is multiplied by 1 - 4 Fo. */
    assert_close(zigzag(document, 39) / zigzag(document, 37), 1.08 * 1.08, 0.04);
    set_setting(&document, "time/deltaT", "0.12");
    g_assert_cmpfloat(zigzag(document, 1), >, 1);
    g_assert_cmpfloat(zigzag(document, 40), <, 0.5);
    set_setting(&document, "time/deltaT", "0.08");
    for (int step = 1; step < 10; step++)
        g_assert_cmpfloat(zigzag(document, step), <, 1e-9);
    g_assert_cmpfloat(final_error(document), <, 0.3);
}

static void test_crank_nicolson(void)
{
    g_autoptr(CwCase) document = open_example("crank-nicolson");
    assert_close(final_error(document), 5, 0.05);
    set_setting(&document, "schemes/ddt", "CrankNicolson");
    g_assert_cmpfloat(final_error(document), <, 1);
}

static void test_sources(void)
{
    g_autoptr(CwCase) document = open_example("sources");
    static const char *const ways[] = {"Su", "Sp", "SuSp"};
    for (int grows = 0; grows < 2; grows++) {
        set_setting(&document, "sources/source", grows ? "0.5*(T - 300)" : "-0.5*(T - 300)");
        for (int way = 0; way < 3; way++) {
            set_setting(&document, "sources/treatment", ways[way]);
            g_assert_cmpint(T_at(document, 1, 10) < 300, ==, way == grows);
            g_assert_cmpfloat(T_at(document, 2, 10), >, 300);
        }
    }
    g_autoptr(CwCase) fine = open_example("sources");
    set_setting(&fine, "time/deltaT", "0.01");
    set_setting(&fine, "time/endTime", "2");
    g_assert_cmpfloat(final_error(fine), <, 0.2);
}

static void test_composite_wall(void)
{
    g_autoptr(CwCase) document = open_example("composite-wall");
    g_autoptr(CwSnapshot) end = solve_to_end(document);
    g_assert_cmpfloat(final_error(document), <, 1e-7);
    for (int face = 0; face < document->mesh->n_internal; face++)
        assert_close(heat_out(end, face) / 0.001, 30 / (0.2 / 0.8 + 0.1 / 0.04), 1e-7);
}

static void test_fin(void)
{
    g_autoptr(CwCase) document = open_example("fin");
    g_assert_cmpfloat(final_error(document), <, 0.1);
    assert_close(T_at(document, 1, 47) - 293, 80 / cosh(1.6), 0.01);
    set_setting(&document, "material/k", "200");
    assert_close(T_at(document, 1, 47) - 293, 80 / cosh(0.8), 0.01);
}

static void test_advection(void)
{
    g_autoptr(CwCase) document = open_example("advection");
    g_autoptr(CwSnapshot) central = solve_to_end(document);
    double low = 0;
    double high = 0;
    cw_field_range(cw_temperature(central->state), &low, &high);
    g_assert_cmpfloat(high, >, 405);
    g_assert_cmpfloat(cw_matrix_get(central->system->matrix, 4, 5), >, 0);
    set_setting(&document, "schemes/div", "upwind");
    g_autoptr(CwSnapshot) upwind = solve_to_end(document);
    cw_field_range(cw_temperature(upwind->state), &low, &high);
    g_assert_true(low > 300 - 1e-6 && high < 400 + 1e-6);
    /* 12 mm ahead of the front, where the exact solution has risen by 1 K. */
    g_assert_cmpfloat(cw_temperature(upwind->state)->values[15], >, 315);
    set_setting(&document, "schemes/div", "linear");
    set_setting(&document, "time/deltaT", "0.0025");
    for (int level = 0; level < 3; level++)
        set_setting(&document, "mesh/refine", "");
    g_assert_cmpfloat(final_error(document), <, 1);
}

static void test_race(void)
{
    static const char *const solvers[] = {"smoothSolver", "PCG", "GAMG"};
    g_autoptr(CwCase) document = open_example("race");
    g_assert_cmpfloat(final_error(document), <, 2.5); /* beside the jumps in the corners */
    double counts[2][3];
    for (int level = 0; level < 2; level++) {
        for (int i = 0; i < 3; i++) {
            g_autoptr(CwCase) entrant = cw_case_ref(document);
            set_setting(&entrant, "solver/type", solvers[i]);
            g_autoptr(CwSnapshot) end = solve_to_end(entrant);
            counts[level][i] = g_array_index(end->reports, CwSolveReport, 0).n_iterations;
        }
        set_setting(&document, "mesh/refine", "");
    }
    g_assert_cmpfloat(counts[0][0], >, 200);
    g_assert_cmpfloat(counts[1][0], >, 3 * counts[0][0]);
    assert_close(counts[1][1] / counts[0][1], 1.75, 0.15);
    g_assert_cmpfloat(counts[1][2], <=, counts[0][2] + 3);
}

static void test_block(void)
{
    static const int offsets[] = {-24, -6, -1, 1, 6, 24};
    g_autoptr(CwCase) document = open_example("block");
    g_autoptr(CwSnapshot) first = solve_to(document, 1);
    for (gsize i = 0; i < G_N_ELEMENTS(offsets); i++)
        g_assert_cmpfloat(cw_matrix_get(first->system->matrix, 31, 31 + offsets[i]), <, 0);
}

static void test_heat_sink(void)
{
    g_autoptr(CwCase) document = open_example("heat-sink");
    g_autoptr(CwSnapshot) first = solve_to(document, 1);
    g_autoptr(CwSnapshot) end = solve_to_end(document);
    assert_close(heat_out_of_patch(first, "chip"), -1e5 * 0.014 * 0.008, 1e-9);
    g_assert_cmpfloat(heat_out_of_patch(first, "air"), <, 1);
    assert_close(heat_out_of_patch(end, "air"), 11.2, 0.002);
    double sums[4] = {0};
    for (int cell = 0; cell < document->mesh->n_cells; cell++)
        if (document->mesh->cell_centre[cell].y > 0.006)
            sums[(int)(document->mesh->cell_centre[cell].x / 0.01)] +=
                cw_temperature(end->state)->values[cell];
    g_assert_cmpfloat(MIN(sums[1], sums[2]), >, MAX(sums[0], sums[3]));
}

static double study_error(const CwCase *document, int degree, int n_levels, double *order)
{
    const CwStudyPlan plan = {.n_levels = n_levels,
                              .most_cells = CW_STUDY_CELLS,
                              .n_schemes = 1,
                              .schemes = {cw_study_run_schemes.row(degree)}};
    g_autoptr(CwStudy) study = cw_study_run(document, &plan, NULL, NULL, NULL, NULL);
    *order = study->series[0].levels[n_levels - 1].order[CW_NORM_L1];
    return study->series[0].levels[n_levels - 1].error.of[CW_NORM_L1];
}

static void test_convergence(void)
{
    g_autoptr(CwCase) document = open_example("convergence");
    double order = 0;
    const double sixth = study_error(document, 5, 2, &order);
    g_assert_cmpfloat(sixth, <, study_error(document, 0, 4, &order));
    assert_close(order, 2, 0.02);
    study_error(document, 3, 3, &order);
    assert_close(order, 4, 0.07);
}

static void test_gradients(void)
{
    g_autoptr(CwCase) document = open_example("gradients");
    g_autoptr(CwFormula) formula =
        cw_formula_new("10*x^2*y^2", NULL, CW_USES_PLACE, CW_NOWHERE, NULL);
    set_setting(&document, "mesh/refine", "");
    g_autoptr(CwGradients) coarse = cw_gradients_new(document->mesh, formula, 0, 4, NULL, NULL);
    const CwVec at = document->mesh->cell_centre[77];
    assert_close(cw_field_vector(coarse->exact, 77).x, 20 * at.x * at.y * at.y, 1e-10);
    g_assert_cmpfloat(coarse->norms[CW_BY_POLYNOMIAL].of[CW_NORM_MAX], <, 1e-9);

    set_setting(&document, "mesh/refine", "");
    g_autoptr(CwGradients) fine = cw_gradients_new(document->mesh, formula, 0, 1, NULL, NULL);
    g_assert_cmpfloat(fine->norms[CW_BY_LEAST_SQUARES].of[CW_NORM_MAX], >,
                      0.8 * coarse->norms[CW_BY_LEAST_SQUARES].of[CW_NORM_MAX]);
    /* The last cell of the first block lies where the blocks meet. */
    g_assert_cmpfloat(fine->errors[CW_BY_LEAST_SQUARES]->values[399], <,
                      0.6 * coarse->errors[CW_BY_LEAST_SQUARES]->values[99]);
    g_assert_cmpfloat(fine->errors[CW_BY_GAUSS]->values[399], >,
                      0.8 * coarse->errors[CW_BY_GAUSS]->values[99]);
}

/* The values of Versteeg and Malalasekera, in °C. */
static void test_textbook(void)
{
    static const struct {
        const char *name;
        int slide, step;
        double tolerance, T[5];
    } rows[] = {
        {"rod-ends", 0, 1, 1e-5, {140, 220, 300, 380, 460}},
        {"heated-plate", 0, 1, 1e-5, {150, 218, 254, 258, 230}},
        {"pin-fin", 0, 1, 6e-5, {64.2276, 36.9106, 26.5041, 22.6016, 21.3008}},
        {"held-region", 0, 1, 1e-5, {200, 400, 600, 560, 520}},
        {"nafems-t2", 0, 1, 0.05, {719.55, 704.95, 690.35, 675.75, 661.15}},
        {"five-cell-flow", 0, 1, 6e-5, {0.9421, 0.8006, 0.6276, 0.4163, 0.1579}},
        {"five-cell-flow", 1, 1, 6e-5, {1.0356, 0.8694, 1.2573, 0.3521, 2.4644}},
        {"five-cell-flow", 2, 1, 6e-5, {0.9337, 0.7879, 0.6130, 0.4031, 0.1512}},
        {"five-cell-flow", 3, 1, 6e-5, {0.9998, 0.9987, 0.9921, 0.9524, 0.7143}},
        {"five-cell-flow", 4, 1, 6e-5, {1, 1, 1, 1, 0.7143}},
        {"five-cell-flow", 5, 1, 6e-5, {0.9648, 0.8707, 0.7309, 0.5226, 0.2122}},
        {"cooling-slab", 2, 20, 6e-3, {188.64, 176.41, 148.29, 100.76, 35.94}},
        {"cooling-slab", 3, 20, 6e-3, {187.42, 176.29, 150.04, 103.70, 37.51}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(CwCase) document = open_example(rows[i].name);
        g_autoptr(CwCase) shown = case_of_slide(document, rows[i].slide);
        for (int cell = 0; cell < 5; cell++)
            g_assert_cmpfloat_with_epsilon(cw_to_celsius(T_at(shown, rows[i].step, cell)),
                                           rows[i].T[cell], rows[i].tolerance);
    }
}

static void test_line_by_line(void)
{
    static const double bottom[] = {260.04, 227.80, 212.16};
    static const double top[] = {146.32, 129.70, 123.98};
    g_autoptr(CwCase) document = open_example("line-by-line");
    for (int i = 0; i < 3; i++) {
        g_assert_cmpfloat_with_epsilon(cw_to_celsius(T_at(document, 1, i)), bottom[i], 6e-3);
        g_assert_cmpfloat_with_epsilon(cw_to_celsius(T_at(document, 1, 9 + i)), top[i], 6e-3);
    }
}

static void test_ten_cells(void)
{
    g_autoptr(CwCase) plate = open_example("heated-plate");
    g_autoptr(CwCase) finer_plate = case_of_slide(plate, 2);
    assert_close(final_error(plate), 4, 1e-6);
    assert_close(final_error(finer_plate), 1, 1e-6);
    g_autoptr(CwCase) fin = open_example("pin-fin");
    g_autoptr(CwCase) finer_fin = case_of_slide(fin, 2);
    g_assert_cmpfloat(2 * final_error(finer_fin), <, final_error(fin));
}

static double celsius_at(const CwCase *document, int step, const char *point)
{
    g_autoptr(CwSnapshot) snapshot = solve_to(document, step);
    g_auto(CwReading) reading = {0};
    g_assert_true(cw_measure_one(snapshot, point, CW_CELSIUS, &reading, NULL));
    return reading.value;
}

static void test_nafems(void)
{
    g_autoptr(CwCase) bar = open_example("nafems-t3");
    g_assert_cmpfloat_with_epsilon(celsius_at(bar, 320, "point/P"), 36.603, 0.05);
    g_autoptr(CwCase) plate = open_example("nafems-t4");
    g_assert_cmpfloat_with_epsilon(celsius_at(plate, 1, "point/E"), 18.254, 0.05);
    for (int i = 0; i < 3; i++)
        set_setting(&plate, "mesh/refine", "");
    g_assert_cmpfloat_with_epsilon(celsius_at(plate, 1, "point/E"), 18.254, 0.005);
}

static void test_contact_and_grain(void)
{
    g_autoptr(CwCase) bars = open_example("bars-in-contact");
    g_autoptr(CwCase) grain = open_example("slanted-grain");
    g_assert_cmpfloat(final_error(bars) + final_error(grain), <, 1e-9);
    assert_close(celsius_at(bars, 1, "patch/left/heatIn"), 142.42, 1e-4);
    assert_close(celsius_at(grain, 1, "patch/bottom/heatIn"), 389.7114, 1e-6);

    set_setting(&bars, "region/second/name", "cold");
    set_setting(&bars, "contact/joint/resistance", "0");
    assert_close(celsius_at(bars, 1, "patch/left/heatIn"), 176 * 0.0019635 * 130 / 0.3, 1e-9);
    set_setting(&bars, "region/cold/remove", "");
    g_assert_null(bars->heat->contacts);
    set_setting(&grain, "material/angle", "90");
    assert_close(celsius_at(grain, 1, "patch/left/heatIn"), 100, 1e-9);
    set_setting(&grain, "material/kind", "custom");
    assert_close(celsius_at(grain, 1, "patch/left/heatIn"), 400, 1e-9);
}

static void test_melting_ice(void)
{
    g_autoptr(CwCase) ice = open_example("melting-ice");
    set_setting(&ice, "time/deltaT", "600");
    assert_close(celsius_at(ice, 6, "melt/front"), 0.01006, 0.02);
    set_setting(&ice, "material/solidus", "0 °C");
    set_setting(&ice, "material/solidus", "290");
    g_assert_cmpfloat(celsius_at(ice, 6, "melt/share"), ==, 0);
    set_setting(&ice, "material/melts", "off");
    g_assert_false(ice->heat->capacity->has_latent);
    set_setting(&ice, "material/melts", "on");
    set_setting(&ice, "material/liquid/k", "0.6");
    set_setting(&ice, "material/liquid/cp", "4200");
    assert_close(celsius_at(ice, 6, "melt/front"), 0.01006, 0.02);
    set_setting(&ice, "material/kind", "DT");
    g_assert_null(ice->heat->capacity);
}

static void test_box_on_triangles(void)
{
    g_autoptr(CwCase) document = open_example("box-triangles");
    g_autoptr(CwSnapshot) end = solve_to_end(document);
    for (int cell = 0; cell < document->mesh->n_cells; cell++) {
        /* The slowest term of the series is all that is left at 100 s. */
        const double x = document->mesh->cell_centre[cell].x / 0.1;
        const double rest = 600 / G_PI * sin(G_PI * x) * exp(-0.4 * G_PI * G_PI);
        g_assert_cmpfloat_with_epsilon(cw_temperature(end->state)->values[cell],
                                       273 + 300 * x - rest, 1);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/examples/lessons", test_lessons);
    g_test_add_func("/examples/box", test_box);
    g_test_add_func("/examples/textbook", test_textbook);
    g_test_add_func("/examples/line-by-line", test_line_by_line);
    g_test_add_func("/examples/ten-cells", test_ten_cells);
    g_test_add_func("/examples/nafems", test_nafems);
    g_test_add_func("/examples/box-on-triangles", test_box_on_triangles);
    g_test_add_func("/examples/rod", test_rod);
    g_test_add_func("/examples/l-shape", test_l_shape);
    g_test_add_func("/examples/skewed", test_skewed);
    g_test_add_func("/examples/heated-wall", test_heated_wall);
    g_test_add_func("/examples/explicit", test_explicit);
    g_test_add_func("/examples/crank-nicolson", test_crank_nicolson);
    g_test_add_func("/examples/sources", test_sources);
    g_test_add_func("/examples/composite-wall", test_composite_wall);
    g_test_add_func("/examples/fin", test_fin);
    g_test_add_func("/examples/advection", test_advection);
    g_test_add_func("/examples/race", test_race);
    g_test_add_func("/examples/convergence", test_convergence);
    g_test_add_func("/examples/gradients", test_gradients);
    g_test_add_func("/examples/contact-and-grain", test_contact_and_grain);
    g_test_add_func("/examples/melting-ice", test_melting_ice);
    g_test_add_func("/examples/block", test_block);
    g_test_add_func("/examples/heat-sink", test_heat_sink);
    g_test_add_func("/examples/exact-solution-goes-with-its-problem",
                    test_exact_solution_goes_with_its_problem);
    return g_test_run();
}
