/* The scene of one cell and its neighbours. */
#include "draw/scene/parts.h"

/* Both in radii of the middle cell, and chosen so that no neighbour hides it in the first view. */
static const double GAP = 2.3;
static const double NEIGHBOUR_RADIUS = 0.6;

CwVec cw_scene_place_across(const CwScene *isolated, int face)
{
    const CwMesh *mesh = isolated->mesh;
    const CwVec outward =
        cw_vec_unit(cw_tile_normal(isolated, (CwTile){face, isolated->isolated, 0}));
    return cw_vec_add_scaled(mesh->face_centre[face],
                             GAP * cw_cell_radius(mesh, isolated->isolated), outward);
}

static void add_neighbour(CwScene *scene, GArray *tiles, int cell, CwVec place)
{
    const CwMesh *mesh = scene->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    const double scale = NEIGHBOUR_RADIUS *
                         MIN(cw_cell_radius(mesh, scene->isolated) / cw_cell_radius(mesh, cell), 1);
    for (int i = 0; i < faces.n; i++) {
        CwTile tile = {faces.at[i], cell, 0};
        const guint first = scene->corners->len;
        for (int k = 0; k < cw_tile_count_corners(scene, tile); k++) {
            CwCorner corner = cw_tile_corner(scene, tile, k);
            corner.at =
                cw_vec_add_scaled(place, scale, cw_vec_sub(corner.at, mesh->cell_centre[cell]));
            g_array_append_val(scene->corners, corner);
        }
        tile.piece = cw_scene_add_piece(scene, first, cw_tile_normal(scene, tile), FALSE);
        g_array_append_val(tiles, tile);
    }
}

CwScene *cw_scene_new_isolated(const CwScene *whole, int cell)
{
    const CwMesh *mesh = whole->mesh;
    g_return_val_if_fail(!whole->is_flat && cell >= 0 && cell < mesh->n_cells, NULL);
    CwScene *scene = cw_scene_new_empty(mesh);
    scene->isolated = cell;
    scene->home = whole->home;
    scene->middle = mesh->cell_centre[cell];
    scene->width = scene->height = 2 * (GAP + NEIGHBOUR_RADIUS) * cw_cell_radius(mesh, cell);

    GArray *tiles = g_array_new(FALSE, FALSE, sizeof(CwTile));
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++) {
        const CwTile tile = {faces.at[i], cell, 0};
        const int other = cw_mesh_other_cell(mesh, tile.face, cell);
        g_array_append_val(tiles, tile);
        if (other >= 0)
            add_neighbour(scene, tiles, other, cw_scene_place_across(scene, tile.face));
    }
    cw_scene_take_tiles(scene, tiles);
    return scene;
}
