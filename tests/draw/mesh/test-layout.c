/* The room that the mesh gets, and what stands around it. */
#include "support/support.h"

#include "draw/mesh/layers.h"

typedef struct {
    CwSnapshot *snapshot;
    CwScene *scene;
    CwShading shading;
    CwMeshPicture picture;
    cairo_surface_t *image; /* as last painted */
} View;

static void view_clear(View *view)
{
    cw_mesh_picture_clear(&view->picture);
    cairo_surface_destroy(view->image);
    cw_shading_clear(&view->shading);
    cw_scene_unref(view->scene);
    cw_snapshot_unref(view->snapshot);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(View, view_clear)

static void open_view(View *view, const char *example)
{
    g_autoptr(CwCase) document = open_example(example);
    view->snapshot = solve_to(document, 1);
    view->scene = cw_scene_new(document->mesh);
    view->shading = cw_shading_of_temperature(view->snapshot);
    view->picture = (CwMeshPicture){.document = view->snapshot->source,
                                    .scene = view->scene,
                                    .shading = &view->shading,
                                    .snapshot = view->snapshot,
                                    .camera = cw_camera_home(view->scene),
                                    .show = CW_SHOW_LEGEND | CW_SHOW_PATCHES};
}

/* In GNOME's usual type of 11 points. */
static void paint(View *view, int width, int height, gboolean is_export)
{
    CwTheme theme = cw_theme_new(FALSE);
    theme.em = 11 * 96 / 72.0;
    cairo_surface_destroy(view->image);
    view->image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(view->image);
    g_auto(CwCanvas) canvas = cw_canvas_begin(cr, &theme, width, height);
    canvas.is_export = is_export;
    cw_mesh_picture_paint(&view->picture, &canvas);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(view->image);
}

static void test_room(void)
{
    g_auto(View) square = {0};
    open_view(&square, "l-shape");
    paint(&square, 520, 480, FALSE);
    g_assert_cmpfloat(cw_mesh_box(&square.picture).width, >=, 380);
    paint(&square, 700, 460, FALSE);
    g_assert_true(square.picture.is_bar_beside);
    g_assert_cmpfloat(cw_mesh_box(&square.picture).width, >=, 380);
    paint(&square, 460, 700, FALSE);
    g_assert_false(square.picture.is_bar_beside);
}

static void test_figure_is_filled(void)
{
    g_auto(View) view = {0};
    open_view(&view, "box");
    view.picture.camera.zoom = 0.3;
    view.picture.camera.target.x += 0.02;
    paint(&view, 800, 500, TRUE);
    const CwBox mesh = cw_mesh_box(&view.picture);
    g_assert_cmpfloat(mesh.width, >, 640);
    g_assert_true(mesh.x > 0 && mesh.x + mesh.width < 800);
}

static void test_labels_cover_no_cells(void)
{
    static const char *const examples[] = {"box", "l-shape", "rod", "block", "heat-sink"};
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_auto(View) view = {0};
        open_view(&view, examples[i]);
        paint(&view, 480, 360, TRUE);
        int n_labels = 0;
        for (guint p = 0; p < view.picture.patch_boxes->len; p++) {
            const CwBox box = g_array_index(view.picture.patch_boxes, CwBox, p);
            n_labels += box.width > 0;
            g_assert_true(box.width == 0 || !cw_box_covers_cells(&view.picture.raster, box));
        }
        g_assert_cmpint(n_labels, >, 0);
    }
}

/* The box is 0.1 by 0.03 about the origin, and its left end is still at 273 K. */
static void test_pointer(void)
{
    g_auto(View) view = {0};
    open_view(&view, "box");
    view.picture.degrees = CW_CELSIUS;
    paint(&view, 800, 500, FALSE);
    g_autofree char *text = cw_mesh_picture_describe(
        &view.picture, cw_picture_project(&view.picture, (CwVec){-0.042, 0.011, 0}));
    assert_contains(text, "x = −0.042");
    assert_contains(text, "y = 0.011");
    assert_contains(text, "T = −0.15");
    g_assert_null(strstr(text, "z ="));
    g_autofree char *outside = cw_mesh_picture_describe(&view.picture, (CwPoint){2, 2});
    g_assert_null(outside);
}

static void test_pointer_on_a_rod(void)
{
    static const char *const examples[] = {"rod", "composite-wall", "advection"};
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_auto(View) view = {0};
        open_view(&view, examples[i]);
        paint(&view, 800, 500, FALSE);
        g_autofree char *text = cw_mesh_picture_describe(
            &view.picture, cw_picture_project(&view.picture, view.scene->mesh->cell_centre[1]));
        assert_contains(text, "x = ");
        g_assert_null(strstr(text, "y ="));
    }
}

static int red_at(cairo_surface_t *image, int x, int y)
{
    const guint32 *pixels = (const guint32 *)(gpointer)cairo_image_surface_get_data(image);
    return (int)(pixels[y * cairo_image_surface_get_width(image) + x] >> 16U & 0xffU);
}

/* Text is dark, and nothing else is where these tests look. */
static gboolean has_text(cairo_surface_t *image, CwBox box)
{
    for (int y = (int)box.y; y < box.y + box.height; y++)
        for (int x = (int)box.x; x < box.x + box.width; x++)
            if (red_at(image, x, y) < 128)
                return TRUE;
    return FALSE;
}

static void test_scales_keep_off_the_edge(void)
{
    g_auto(View) view = {0};
    open_view(&view, "convergence");
    paint(&view, 700, 460, FALSE);
    const CwBox mesh = cw_mesh_box(&view.picture);
    g_assert_true(has_text(view.image, (CwBox){0, 0, mesh.x - 8, mesh.y - 8}));
    g_assert_false(has_text(view.image, (CwBox){0, 0, mesh.x, 4}));
    g_assert_false(has_text(view.image, (CwBox){0, mesh.y - 6, mesh.x - 8, 2}));
}

static void test_solid_has_scales(void)
{
    g_auto(View) view = {0};
    open_view(&view, "block");
    view.picture.show = CW_SHOW_LEGEND;
    paint(&view, 600, 500, FALSE);
    const CwBox mesh = cw_mesh_box(&view.picture);
    g_assert_true(has_text(view.image, (CwBox){mesh.x - 35, mesh.y, 22, mesh.height / 2}));
}

/* The insulation's name would stand in its middle, where the numbers are. */
static void test_names_leave_the_numbers(void)
{
    for (int width = 500; width < 900; width += 70) {
        g_auto(View) view = {0};
        open_view(&view, "composite-wall");
        view.picture.show = CW_SHOW_LEGEND | CW_SHOW_CELL_NUMBERS;
        paint(&view, width, 400, FALSE);
        cairo_surface_t *nameless = g_steal_pointer(&view.image);
        view.picture.show |= CW_SHOW_PATCHES;
        paint(&view, width, 400, FALSE);
        for (int cell = 8; cell < 12; cell++) {
            const CwPoint at =
                cw_picture_project(&view.picture, view.scene->mesh->cell_centre[cell]);
            for (int x = (int)at.x - 8; x < at.x + 8; x++)
                g_assert_cmpint(red_at(view.image, x, (int)at.y), ==,
                                red_at(nameless, x, (int)at.y));
        }
        cairo_surface_destroy(nameless);
    }
}

static void test_selected_patch_keeps_its_colours(void)
{
    g_auto(View) view = {0};
    open_view(&view, "block");
    paint(&view, 400, 300, FALSE);
    const CwTheme theme = cw_theme_new(FALSE);
    const CwTile tile = view.scene->tiles[0];
    const guint32 before = cw_colour_to_pixel(cw_tile_colour(&view.picture, &theme, tile));
    view.picture.selected = (CwPick){CW_PICK_PATCH, cw_mesh_patch_of(view.scene->mesh, tile.face)};
    paint(&view, 400, 300, FALSE);
    g_assert_cmphex(cw_colour_to_pixel(cw_tile_colour(&view.picture, &theme, tile)), ==, before);
}

/* The wall's faces are held at 293 K and 263 K. */
static void test_steady_range(void)
{
    g_autoptr(CwCase) document = open_example("composite-wall");
    set_entry(&document, "0/T", "internalField", "uniform 1000");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    g_auto(CwShading) shading = cw_shading_of_temperature(snapshot);
    assert_close(shading.low, 263, 1e-9);
    assert_close(shading.high, 293, 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layout/room", test_room);
    g_test_add_func("/layout/figure-is-filled", test_figure_is_filled);
    g_test_add_func("/layout/labels-cover-no-cells", test_labels_cover_no_cells);
    g_test_add_func("/layout/pointer", test_pointer);
    g_test_add_func("/layout/pointer-on-a-rod", test_pointer_on_a_rod);
    g_test_add_func("/layout/scales-keep-off-the-edge", test_scales_keep_off_the_edge);
    g_test_add_func("/layout/solid-has-scales", test_solid_has_scales);
    g_test_add_func("/layout/names-leave-the-numbers", test_names_leave_the_numbers);
    g_test_add_func("/layout/selected-patch", test_selected_patch_keeps_its_colours);
    g_test_add_func("/layout/steady-range", test_steady_range);
    return g_test_run();
}
