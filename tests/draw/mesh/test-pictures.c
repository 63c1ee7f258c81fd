/* What is painted at a place is what a click there picks. */
#include "support/support.h"

#include "case/examples.h"
#include "draw/matrix/picture.h"
#include "draw/mesh/picture.h"

enum { WIDTH = 800, HEIGHT = 500 };

static cairo_t *new_context(void)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    return cr;
}

static void test_mesh(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    g_autoptr(CwScene) scene = cw_scene_new(document->mesh);
    g_auto(CwShading) shading = cw_shading_of_temperature(snapshot);
    g_auto(CwMeshPicture) picture = {.document = document,
                                     .scene = scene,
                                     .shading = &shading,
                                     .camera = cw_camera_home(scene),
                                     .show = G_MAXUINT};
    const CwTheme theme = cw_theme_new(FALSE);
    cairo_t *cr = new_context();
    g_auto(CwCanvas) canvas = cw_canvas_begin(cr, &theme, WIDTH, HEIGHT);
    cw_mesh_picture_paint(&picture, &canvas);
    const CwMesh *mesh = document->mesh;
    const CwProjection *projection = &picture.raster.projection;
    for (int cell = 0; cell < mesh->n_cells; cell++)
        g_assert_true(cw_pick_is(
            cw_mesh_picture_pick(&picture, cw_project(projection, mesh->cell_centre[cell])),
            CW_PICK_CELL, cell));
    for (int face = 0; face < mesh->n_internal; face++)
        g_assert_true(cw_pick_is(
            cw_mesh_picture_pick(&picture, cw_project(projection, mesh->face_centre[face])),
            CW_PICK_FACE, face));
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
}

static CwPoint entry_position(const CwMatrixLayout *layout, int row, int column)
{
    return (CwPoint){layout->grid.x + (column + 0.5) * layout->pitch.x,
                     layout->grid.y + (row + 0.5) * layout->pitch.y};
}

static void test_matrix(void)
{
    g_autoptr(CwCase) document = open_example("box");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    g_auto(CwShading) shading = cw_shading_of_temperature(snapshot);
    CwMatrixPicture picture = {.snapshot = snapshot, .temperature = &shading, .term = CW_ALL_TERMS};
    const CwTheme theme = cw_theme_new(TRUE);
    cairo_t *cr = new_context();
    g_auto(CwCanvas) canvas = cw_canvas_begin(cr, &theme, WIDTH, HEIGHT);
    cw_matrix_picture_paint(&picture, &canvas);
    g_assert_true(
        cw_pick_is(cw_matrix_picture_pick(&picture, entry_position(&picture.layout, 19, 19)),
                   CW_PICK_CELL, 19));
    g_assert_true(
        cw_pick_is(cw_matrix_picture_pick(&picture, entry_position(&picture.layout, 16, 17)),
                   CW_PICK_FACE, 31));
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
}

static void paint_matrix(CwMatrixPicture *picture, int width, int height)
{
    const CwTheme theme = cw_theme_new(FALSE);
    cairo_t *cr = new_context();
    g_auto(CwCanvas) canvas = cw_canvas_begin(cr, &theme, width, height);
    cw_matrix_picture_paint(picture, &canvas);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
}

static void test_narrow_matrix(void)
{
    g_autoptr(CwCase) document = open_example("convergence");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    g_auto(CwShading) shading = cw_shading_of_temperature(snapshot);
    CwMatrixPicture picture = {.snapshot = snapshot, .temperature = &shading, .term = CW_ALL_TERMS};
    const CwMatrixLayout *layout = &picture.layout;
    paint_matrix(&picture, WIDTH, HEIGHT);
    g_assert_false(layout->is_stacked);
    for (int has_numbers = 0; has_numbers < 2; has_numbers++) {
        picture.pitch = has_numbers * cw_matrix_number_pitch(layout->em);
        picture.centre = (CwPoint){0, 0};
        paint_matrix(&picture, 350, HEIGHT);
        const CwBox b = layout->vectors[1];
        g_assert_cmpfloat(layout->grid.width, >, 270);
        g_assert_cmpfloat(b.y, >, layout->grid.y + layout->grid.height);
        g_assert_true(b.x + b.width < 350 && b.y + b.height < HEIGHT - layout->em);
        const CwPoint on_b = {b.x + 1, b.y + 5.5 * layout->vector_pitch};
        g_assert_true(cw_pick_is(cw_matrix_picture_pick(&picture, on_b), CW_PICK_CELL, 5));
        g_assert_true(cw_pick_is(cw_matrix_picture_pick(&picture, entry_position(layout, 3, 3)),
                                 CW_PICK_CELL, 3));
    }
}

/* Between the plate's square cells, 0.01 m deep, the coefficient is 0.01 m × D. */
static double factor_with(const char *diffusivity)
{
    g_autoptr(CwCase) document = open_example("convergence");
    set_setting(&document, "material/DT", diffusivity);
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    g_auto(CwShading) shading = cw_shading_of_temperature(snapshot);
    CwMatrixPicture picture = {
        .snapshot = snapshot, .temperature = &shading, .term = CW_ALL_TERMS, .pitch = 30};
    paint_matrix(&picture, WIDTH, HEIGHT);
    return picture.factor;
}

static void test_plain_numbers(void)
{
    static const char *const plain[] = {"10", "123", "12500", "123450", "5e5"};
    for (gsize i = 0; i < G_N_ELEMENTS(plain); i++)
        g_assert_cmpfloat(factor_with(plain[i]), ==, 1);
    assert_close(factor_with("1e-4") / 1e-7, 1, 1e-9);
    assert_close(factor_with("1e9"), 1e6, 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pictures/mesh", test_mesh);
    g_test_add_func("/pictures/matrix", test_matrix);
    g_test_add_func("/pictures/narrow-matrix", test_narrow_matrix);
    g_test_add_func("/pictures/plain-numbers", test_plain_numbers);
    return g_test_run();
}
