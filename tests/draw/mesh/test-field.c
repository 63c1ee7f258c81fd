/* Isotherms, arrows and smooth colour, on a field that is known everywhere. */
#include "support/support.h"

#include "draw/matrix/aggregates.h"
#include "draw/mesh/field.h"

enum { WIDTH = 800, HEIGHT = 500 };

typedef struct {
    CwSnapshot *snapshot;
    CwScene *scene;
    CwShading shading;
    CwMeshPicture picture;
    cairo_surface_t *image;
} View;

static void view_clear(View *view)
{
    cw_mesh_picture_clear(&view->picture);
    cw_shading_clear(&view->shading);
    cw_scene_unref(view->scene);
    cw_snapshot_unref(view->snapshot);
    cairo_surface_destroy(view->image);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(View, view_clear)

static void repaint(View *view)
{
    cairo_t *cr = cairo_create(view->image);
    const CwTheme theme = cw_theme_new(FALSE);
    g_auto(CwCanvas) canvas = cw_canvas_begin(cr, &theme, WIDTH, HEIGHT);
    cw_mesh_picture_paint(&view->picture, &canvas);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
}

static void paint(View *view, const CwCase *document, int step, gboolean is_cut)
{
    view->snapshot = solve_to(document, step);
    g_autoptr(CwScene) whole = cw_scene_new(document->mesh);
    view->scene =
        is_cut ? cw_scene_new_cut(whole, (CwCut){{0, 0.6, 0.8}, 0.55}) : cw_scene_ref(whole);
    view->shading = cw_shading_of_temperature(view->snapshot);
    cw_shading_set_degrees(&view->shading, CW_CELSIUS);
    view->picture = (CwMeshPicture){.document = document,
                                    .scene = view->scene,
                                    .shading = &view->shading,
                                    .snapshot = view->snapshot,
                                    .look = {.is_smooth = TRUE},
                                    .camera = cw_camera_home(view->scene)};
    view->image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    repaint(view);
}

static double linear(CwVec at)
{
    return 300 + 1000 * at.x + 530 * at.y;
}

static CwCase *open_linear(const char *name, int n_refinements)
{
    CwCase *document = open_example(name);

    g_autoptr(GString) extras =
        g_string_new("initial \"300 + 1000*x + 530*y\"; material { k 7; rho 1; cp 1; } boundary {");
    for (int p = 0; p < document->mesh->n_patches; p++)
        if (document->mesh->patches[p].kind == CW_PATCH_PLAIN)
            g_string_append_printf(extras, "%s { value \"300 + 1000*x + 530*y\"; }",
                                   document->mesh->patches[p].name);
    set_file(&document, CW_EXTRAS_DICT, g_string_append(extras, "}")->str);
    const int n_cells = document->mesh->n_cells;
    for (int i = 0; i < n_refinements; i++)
        set_setting(&document, "mesh/refine", "");
    g_assert_cmpint(document->mesh->n_cells, ==,
                    n_cells << (n_refinements * document->mesh->n_dimensions));
    return document;
}

static void check_isotherms(const char *name, int n_refinements, gboolean is_cut)
{
    g_autoptr(CwCase) document = open_linear(name, n_refinements);
    g_auto(View) view = {0};
    paint(&view, document, 0, is_cut);
    g_autoptr(GArray) pieces = cw_list_isotherms(&view.picture);
    g_assert_cmpuint(pieces->len, >, 20);
    for (guint i = 0; i < pieces->len; i++) {
        const CwIsothermPiece *piece = &g_array_index(pieces, CwIsothermPiece, i);
        g_assert_cmpfloat(remainder(piece->level, 5), ==, 0);
        for (int end = 0; end < 2; end++)
            g_assert_cmpfloat_with_epsilon(linear(piece->ends[end]) - 273.15, piece->level, 1e-3);
    }
}

static void test_isotherms(void)
{
    check_isotherms("skewed", 0, FALSE);
    check_isotherms("l-shape", 0, FALSE);
    check_isotherms("race", 2, FALSE); /* too many tiles for shapes */
    check_isotherms("heat-sink", 0, FALSE);
    check_isotherms("block", 0, TRUE);
    check_isotherms("heat-sink", 1, TRUE);
    check_isotherms("block", 3, FALSE);
}

/* At 80 °C the line runs from the bottom of the square to its top, without a gap. */
static void test_whole_line(void)
{
    g_autoptr(CwCase) document = open_linear("race", 0);
    g_auto(View) view = {0};
    paint(&view, document, 0, FALSE);
    g_autoptr(GArray) pieces = cw_list_isotherms(&view.picture);
    double length = 0;
    for (guint i = 0; i < pieces->len; i++) {
        const CwIsothermPiece *piece = &g_array_index(pieces, CwIsothermPiece, i);
        length += piece->level == 80 ? cw_vec_distance(piece->ends[0], piece->ends[1]) : 0;
    }
    assert_close(length, hypot(0.1, 0.053), 1e-6);
}

static void check_arrows(const CwCase *document, int step, CwVec flux, double tolerance)
{
    g_auto(View) view = {0};
    paint(&view, document, step, FALSE);
    g_autoptr(GArray) arrows = cw_list_flux_arrows(&view.picture);
    g_assert_cmpuint(arrows->len, >=, 12);
    for (guint i = 0; i < arrows->len; i++)
        g_assert_cmpfloat(cw_vec_distance(g_array_index(arrows, CwFluxArrow, i).flux, flux), <,
                          tolerance * cw_vec_length(flux));
}

static void test_arrows(void)
{
    g_autoptr(CwCase) block = open_linear("block", 0);
    check_arrows(block, 0, (CwVec){-7000, -3710, 0}, 1e-9);
    /* The same on both sides of the joint. */
    g_autoptr(CwCase) wall = open_example("composite-wall");
    check_arrows(wall, 1, (CwVec){30 / 2.75, 0, 0}, 1e-6);
}

static guint32 pixel_at(const View *view, CwPoint at)
{
    const guint32 *pixels =
        (const guint32 *)(gconstpointer)cairo_image_surface_get_data(view->image);
    return pixels[(int)at.y * WIDTH + (int)at.x];
}

static void check_smooth(const char *name, int n_refinements)
{
    g_autoptr(CwCase) document = open_linear(name, n_refinements);
    g_auto(View) view = {0};
    paint(&view, document, 0, FALSE);
    const CwMesh *mesh = document->mesh;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwVec at =
            cw_vec_add(mesh->cell_centre[cell], (CwVec){0.003 / (1 + 9 * n_refinements), 0, 0});
        const guint32 found = pixel_at(&view, cw_project(&view.picture.raster.projection, at));
        const guint32 expected = cw_colour_to_pixel(cw_colour_of_share(
            (linear(at) - view.shading.low) / (view.shading.high - view.shading.low)));
        for (int shift = 0; shift < 24; shift += 8)
            g_assert_cmpint(abs((int)(found >> shift & 255) - (int)(expected >> shift & 255)), <=,
                            5);
    }
}

/* However small the cells are, groups keep colours of their own. */
static void test_groups_on_a_fine_mesh(void)
{
    g_autoptr(CwCase) document = open_linear("race", 1);
    g_auto(View) view = {0};
    paint(&view, document, 0, FALSE);
    g_autofree int *groups = cw_new(int, document->mesh->n_cells);
    cw_shading_clear(&view.shading);
    view.shading = cw_shading_of_aggregates(view.snapshot->system, groups);
    repaint(&view);
    const CwTheme theme = cw_theme_new(FALSE);
    const CwPoint at =
        cw_project(&view.picture.raster.projection, document->mesh->cell_centre[500]);
    g_assert_cmphex(pixel_at(&view, at) & 0xffffffU, ==,
                    cw_colour_to_pixel(cw_shading_colour(&view.shading, &theme, 500)) & 0xffffffU);
}

static void test_smooth(void)
{
    check_smooth("box", 0);
    check_smooth("race", 1);
}

/* Each cell's point stands over the cell, at a height that is linear in its T. */
static void test_profile(void)
{
    g_autoptr(CwCase) document = open_example("rod");
    g_auto(View) view = {0};
    paint(&view, document, 40, FALSE);
    const CwTheme theme = cw_theme_new(FALSE);
    double heights[8] = {0};
    for (int cell = 0; cell < 8; cell++) {
        CwPoint at = {
            cw_project(&view.picture.raster.projection, document->mesh->cell_centre[cell]).x, 0};
        while (at.y < view.picture.frame.y &&
               (pixel_at(&view, at) ^ cw_colour_to_pixel(theme.text)) << 8 != 0)
            at.y++;
        g_assert_cmpfloat(at.y, <, view.picture.frame.y);
        heights[cell] = at.y;
    }
    const double *T = cw_temperature(view.snapshot->state)->values;
    g_assert_cmpfloat(heights[7] - heights[0], >, 200);
    for (int cell = 1; cell < 7; cell++)
        g_assert_cmpfloat_with_epsilon((heights[cell] - heights[0]) / (heights[7] - heights[0]),
                                       (T[cell] - T[0]) / (T[7] - T[0]), 0.01);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/field/isotherms", test_isotherms);
    g_test_add_func("/field/whole-line", test_whole_line);
    g_test_add_func("/field/arrows", test_arrows);
    g_test_add_func("/field/smooth", test_smooth);
    g_test_add_func("/field/profile", test_profile);
    g_test_add_func("/field/groups-on-a-fine-mesh", test_groups_on_a_fine_mesh);
    return g_test_run();
}
