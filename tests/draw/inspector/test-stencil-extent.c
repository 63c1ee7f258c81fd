/* What the sheets say of the polynomial scheme is what is solved. */
#include "support/support.h"

#include "draw/inspector/latex.h"
#include "draw/inspector/stencil-extent.h"
#include "draw/matrix/picture.h"
#include "fvm/row.h"

#include <pango/pango.h>

/* The typeset number at the start of @text. */
static double read_number(const char *text)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    static const char *const changes[][2] = {{"−", "-"}, {"⁻", "-"}, {"×10", "e"}, {"\u00a0", ""}};
    g_autoptr(GString) plain = g_string_new(text);
    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++)
        g_string_replace(plain, changes[i][0], changes[i][1], 0);
    for (int digit = 0; digit < 10; digit++)
        g_string_replace(plain, raised[digit], (char[]){(char)('0' + digit), '\0'}, 0);
    return g_ascii_strtod(plain->str, NULL);
}

static void check_wording(const CwPage *page)
{
    static const char *const two_point[] = {"OpenFOAM", "fvm::",   "deltaCoeff",
                                            "δ",        "geoDiff", "skew:"};
    g_autofree char *text = cw_page_to_text(page);
    g_autofree char *latex = cw_page_to_latex(page);
    for (gsize i = 0; i < G_N_ELEMENTS(two_point); i++)
        g_assert_null(strstr(text, two_point[i]));
    g_assert_null(strstr(latex, "U+"));
    for (guint i = 0; i < page->len; i++) {
        g_autofree char *line = g_strjoinv(" ", g_array_index(page, CwLine, i).cells);
        g_autofree char *markup = cw_markup_without_links(line);
        g_assert_true(pango_parse_markup(markup, -1, 0, NULL, NULL, NULL, NULL));
    }
}

static void check_row(const CwSnapshot *snapshot, int cell)
{
    const CwSystem *system = snapshot->system;
    const CwAddressing *at = system->matrix->addressing;
    g_autoptr(CwPage) page = cw_page_new(snapshot, (CwPick){CW_PICK_CELL, cell}, CW_KELVIN);
    g_autoptr(CwPage) formulas = cw_page_formulas(page);
    const char *formula = g_array_index(formulas, CwLine, 1).cells[0];
    g_auto(GStrv) terms = g_strsplit(formula, "<a href='", -1);
    g_autofree double *shown = cw_new(double, at->n_rows);
    shown[cell] = read_number(terms[0]);
    for (int i = 1; terms[i] != NULL; i++)
        shown[cw_page_follow(terms[i]).index] = read_number(strchr(terms[i], '>') + 1);
    for (int column = 0; column < at->n_rows; column++) {
        const int k = cw_addressing_find(at, cell, column);
        const double entry = k >= 0 ? system->matrix->values[k] : 0;
        g_assert_cmpfloat_with_epsilon(shown[column], entry,
                                       1e-4 * fabs(entry) + 1e-11 * fabs(shown[cell]));
    }
    assert_close(read_number(strrchr(formula, '=') + 1), system->rhs[cell], 1e-4);
    check_wording(page);

    g_autofree CwRow *row = cw_row_new(system, cw_temperature(snapshot->state), cell);
    g_assert_cmpfloat_with_epsilon(row->inflow - row->outflow + row->made, row->stored,
                                   1e-8 * fabs(row->diagonal) * system->equation->scale);
}

/* The heats in bold, conducted and carried, must be the flux that the solver used. */
static void check_face(const CwSnapshot *snapshot, int face)
{
    const CwSystem *system = snapshot->system;
    g_autoptr(CwPage) page = cw_page_new(snapshot, (CwPick){CW_PICK_FACE, face}, CW_KELVIN);
    check_wording(page);
    if (system->equation->polynomial->faces[face].n == 0)
        return;
    double sum = 0;
    double size = 1e-6 * cw_diffusion(system, face).conductance * system->equation->scale;
    for (guint i = 0; i < page->len; i++) {
        const CwLine *line = &g_array_index(page, CwLine, i);
        if (line->kind == CW_LINE_TEXT &&
            (strstr(line->cells[0], "∇") != NULL || strstr(line->cells[0], "carries") != NULL)) {
            const double heat = read_number(strstr(line->cells[0], "<b>") + 3);
            sum += heat;
            size += fabs(heat);
        }
    }
    g_assert_cmpfloat_with_epsilon(
        sum, cw_face_outflow(system, cw_temperature(snapshot->state), face), 1e-4 * size);
}

static void check_walk(const CwSnapshot *snapshot, int cell)
{
    g_auto(CwWalk) walk = {.ahead = cw_snapshot_look_ahead(snapshot, snapshot->source)};
    cw_walk_plan(&walk, snapshot->source->mesh, cell);
    const CwMatrix *matrix = walk.ahead->system->matrix;
    const int start = matrix->addressing->row_start[cell];
    const int n = matrix->addressing->row_start[cell + 1] - start;
    g_autofree double *entries = cw_new(double, n);
    cw_walk_row_entries(&walk, cw_walk_find(&walk, CW_STAGE_SOURCES), cell, entries);
    for (int k = 0; k < n; k++)
        g_assert_cmpfloat_with_epsilon(entries[k], matrix->values[start + k],
                                       1e-11 * fabs(cw_matrix_diagonal(matrix, cell)));
    for (int stage = 1; stage <= (int)walk.stages->len; stage++) {
        g_autoptr(CwPage) page = cw_walk_page_new(&walk, stage, CW_KELVIN);
        check_wording(page);
    }
}

static void test_example(gconstpointer name)
{
    g_autoptr(CwCase) document = open_example(name);
    set_setting(&document, "schemes/degree", "2");
    g_assert_cmpuint(document->obstacles->len, ==, 0);
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    const CwMesh *mesh = document->mesh;
    for (int cell = 0; cell < mesh->n_cells; cell += 1 + mesh->n_cells / 5)
        check_row(snapshot, cell);
    for (int face = 0; face < mesh->n_faces; face += 1 + mesh->n_faces / 30)
        check_face(snapshot, face);
    for (int face = 0; face < mesh->n_internal; face++)
        if (cw_face_has_own_mean(&document->heat->energy->polynomial->fit_mesh, face))
            check_face(snapshot, face);
    check_walk(snapshot, 0);
    check_walk(snapshot, mesh->n_cells / 2);
}

/* On an even line, the cubic's slope at a face is (T₋₂ − 15 T₋₁ + 15 T₁ − T₂)/12h. */
static void test_far_entry(void)
{
    g_autoptr(CwCase) document = open_example("rod");
    set_setting(&document, "schemes/degree", "3");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    const double expected = cw_diffusion(snapshot->system, 2).conductance / 12;
    assert_close(cw_face_entry(snapshot->system, CW_ALL_TERMS, 2, 2, 4), expected, 1e-9);
    assert_close(cw_face_entry(snapshot->system, CW_ALL_TERMS, 2, 3, 4), -expected, 1e-9);

    CwMatrixPicture picture = {.snapshot = snapshot, .term = CW_ALL_TERMS};
    cw_matrix_picture_lay_out(&picture, 900, 600, 14);
    const CwMatrixLayout *layout = &picture.layout;
    const CwPoint point = {layout->grid.x + 4.5 * layout->pitch.x,
                           layout->grid.y + 2.5 * layout->pitch.y};
    g_autofree char *text = cw_matrix_picture_describe(&picture, point);
    assert_contains(text, "A[2, 4]");
    assert_contains(text, "from face 2");
    g_assert_true(cw_pick_is(cw_matrix_picture_pick(&picture, point), CW_PICK_FACE, 2));
}

static void test_settings(void)
{
    g_autoptr(CwCase) document = open_example("box");
    set_setting(&document, "schemes/degree", "3");
    g_autoptr(GPtrArray) wide = cw_case_list_settings(document);
    assert_contains(cw_settings_find(wide, "schemes/degreeObstacle")->value, "refine the mesh");
    g_assert_null(cw_settings_find(wide, "schemes/snGrad"));
    g_assert_null(cw_settings_find(wide, "schemes/correctors"));

    set_setting(&document, "schemes/degree", "twoPoint");
    g_autoptr(GPtrArray) plain = cw_case_list_settings(document);
    g_assert_cmpint(document->degree, ==, 0);
    g_assert_null(cw_settings_find(plain, "schemes/degreeObstacle"));
    g_assert_nonnull(cw_settings_find(plain, "schemes/snGrad"));
}

int main(int argc, char **argv)
{
    static const char *const examples[] = {
        "box", "rod",      "skewed",  "advection", "composite-wall",
        "fin", "explicit", "sources", "block"};
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autofree char *path = g_strconcat("/reach/example/", examples[i], NULL);
        g_test_add_data_func(path, examples[i], test_example);
    }
    g_test_add_func("/reach/far-entry", test_far_entry);
    g_test_add_func("/reach/settings", test_settings);
    return g_test_run();
}
