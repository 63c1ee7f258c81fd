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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pictures/mesh", test_mesh);
    g_test_add_func("/pictures/matrix", test_matrix);
    return g_test_run();
}
