/* Cuts, isolated cells and large meshes, checked against their geometry. */
#include "support/support.h"

#include "draw/mesh/picture.h"

enum { WIDTH = 400, HEIGHT = 300 };

static CwMesh *make_block(int nx, int ny, int nz)
{
    g_autofree char *text = g_strdup_printf(
        "vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));"
        "blocks (hex (0 1 2 3 4 5 6 7) (%d %d %d) simpleGrading (1 1 1));"
        "boundary (sides { type wall; faces ((0 4 7 3) (1 2 6 5) (0 1 5 4) (3 7 6 2)); }"
        "lids { type %s; faces ((0 3 2 1) (4 5 6 7)); });",
        nx, ny, nz, nz == 1 ? "empty" : "wall");
    return mesh_from_blocks(text);
}

static CwVec area_of(const CwScene *scene, CwTile tile)
{
    const int n = cw_tile_count_corners(scene, tile);
    CwVec area = {0};
    for (int i = 0; i < n; i++)
        area = cw_vec_add_scaled(area, 0.5,
                                 cw_vec_cross(cw_tile_corner(scene, tile, i).at,
                                              cw_tile_corner(scene, tile, (i + 1) % n).at));
    return area;
}

/* By the divergence theorem. Also checks that the tiles close. */
static double volume_of(const CwScene *scene)
{
    CwVec sum = {0};
    double volume = 0;
    for (int i = 0; i < scene->n_tiles; i++) {
        const CwVec area = area_of(scene, scene->tiles[i]);
        sum = cw_vec_add(sum, area);
        volume += cw_vec_dot(area, cw_tile_centre(scene, scene->tiles[i])) / 3;
    }
    g_assert_cmpfloat(cw_vec_length(sum), <, 1e-9);
    return volume;
}

static void test_cut_volumes(void)
{
    g_autoptr(CwMesh) mesh = make_block(4, 4, 4);
    g_autoptr(CwScene) whole = cw_scene_new(mesh);
    g_assert_cmpuint(whole->creases->len, ==, 48);
    /* Along layers of faces, and through points. */
    for (int quarter = 0; quarter <= 4; quarter++) {
        g_autoptr(CwScene) cut = cw_scene_new_cut(whole, (CwCut){{0, -1, 0}, quarter / 4.0});
        g_assert_cmpfloat_with_epsilon(volume_of(cut), quarter / 4.0, 1e-4);
    }
    g_autoptr(CwScene) corner =
        cw_scene_new_cut(whole, (CwCut){cw_vec_unit((CwVec){1, 1, 1}), 1.0 / 3});
    g_assert_cmpfloat_with_epsilon(volume_of(corner), 1.0 / 6, 1e-4);
}

static void test_cut_warped_cells(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int i = 0; i < 40; i++) {
        g_autoptr(CwMesh) mesh = random_mesh(random);
        g_autoptr(CwScene) whole = cw_scene_new(mesh);
        const CwVec normal = cw_vec_unit((CwVec){
            g_rand_double(random) - 0.5, g_rand_double(random) - 0.5, g_rand_double(random) - 0.5});
        const double position = g_rand_double(random);
        g_autoptr(CwScene) near = cw_scene_new_cut(whole, (CwCut){normal, position});
        g_autoptr(CwScene) far =
            cw_scene_new_cut(whole, (CwCut){cw_vec_scale(normal, -1), 1 - position});
        assert_close(volume_of(near) + volume_of(far), volume_of(whole), 1e-3);
    }
}

static void lay_out(CwMeshPicture *picture)
{
    const CwTheme theme = cw_theme_new(FALSE);
    cw_mesh_picture_lay_out(picture,
                            &(CwCanvas){.theme = &theme, .width = WIDTH, .height = HEIGHT});
}

static void assert_picks(const CwMeshPicture *picture, CwVec point, CwPickKind kind, int index)
{
    const CwPick pick =
        cw_mesh_picture_pick(picture, cw_project(&picture->raster.projection, point));
    g_assert_cmpint(pick.kind, ==, kind);
    g_assert_cmpint(pick.index, ==, index);
}

static void test_pick_on_cut(void)
{
    g_autoptr(CwMesh) mesh = make_block(5, 5, 5);
    g_autoptr(CwScene) whole = cw_scene_new(mesh);
    g_autoptr(CwScene) cut = cw_scene_new_cut(whole, (CwCut){{0, 0, 1}, 0.5});
    g_auto(CwMeshPicture) picture = {.scene = cut, .camera = cw_camera_home(cut)};
    lay_out(&picture);
    for (int cell = 50; cell < 75; cell++) {
        assert_picks(&picture, mesh->cell_centre[cell], CW_PICK_CELL, cell);
        g_assert_true(cw_raster_shows(&picture.raster, mesh->cell_centre[cell]));
        g_assert_false(cw_raster_shows(&picture.raster, mesh->cell_centre[cell - 25]));
    }
}

static void test_isolated(void)
{
    g_autoptr(CwMesh) mesh = make_block(3, 3, 3);
    g_autoptr(CwScene) whole = cw_scene_new(mesh);
    g_autoptr(CwScene) corner = cw_scene_new_isolated(whole, 0);
    g_assert_cmpint(corner->n_tiles, ==, 24); /* itself and three neighbours */

    g_autoptr(CwScene) middle = cw_scene_new_isolated(whole, 13);
    g_auto(CwMeshPicture) picture = {.scene = middle, .camera = cw_camera_home(middle)};
    lay_out(&picture);
    const CwLabels faces = cw_mesh_cell_faces(mesh, 13);
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        assert_picks(&picture, cw_scene_place_across(middle, face), CW_PICK_CELL,
                     cw_mesh_other_cell(mesh, face, 13));
        if (mesh->owner[face] == 13)
            assert_picks(&picture, mesh->face_centre[face], CW_PICK_FACE, face);
    }
}

/* At every zoom, each pixel shows a cell that is within a pixel of it. */
static void test_large_plate(void)
{
    enum { SIDE = 300 };
    g_autoptr(CwMesh) mesh = make_block(SIDE, SIDE, 1);
    g_autoptr(CwScene) scene = cw_scene_new(mesh);
    g_auto(CwMeshPicture) picture = {.scene = scene, .camera = cw_camera_home(scene)};
    g_assert_nonnull(scene->atlas);
    picture.camera.target = (CwVec){0.31, 0.72, 0};
    for (int step = 0; step < 9; step++) {
        picture.camera.zoom = 0.25 * pow(2.5, step);
        lay_out(&picture);
        const CwRaster *raster = &picture.raster;
        const double slack = 1 / raster->projection.scale;
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                const CwVec at = cw_unproject(&raster->projection, (CwPoint){x + 0.5, y + 0.5});
                const int cell = raster->tile[y * WIDTH + x];
                const CwVec off =
                    cw_vec_abs(cw_vec_sub(at, cell >= 0 ? mesh->cell_centre[cell] : scene->middle));
                g_assert_true(cell >= 0 ? MAX(off.x, off.y) < 0.5 / SIDE + slack
                                        : MAX(off.x, off.y) > 0.5 - slack);
            }
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solid/cut-volumes", test_cut_volumes);
    g_test_add_func("/solid/cut-warped-cells", test_cut_warped_cells);
    g_test_add_func("/solid/pick-on-cut", test_pick_on_cut);
    g_test_add_func("/solid/isolated", test_isolated);
    g_test_add_func("/solid/large-plate", test_large_plate);
    return g_test_run();
}
