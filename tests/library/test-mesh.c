#include "library/samples.h"

#include "mesh/change.h"

static void test_connectivity_of_the_box(void)
{
    g_autoptr(CwMesh) mesh = read_box();
    g_assert_cmpint(cw_mesh_count_dimensions(mesh), ==, 2);
    g_assert_cmpint(cw_mesh_count(mesh, CW_VERTEX), ==, 88);
    g_assert_cmpint(cw_mesh_count(mesh, CW_EDGE), ==, 2 * (10 * 4 + 11 * 3) + 44);
    g_assert_cmpint(cw_mesh_count(mesh, CW_FACE), ==, 133);
    g_assert_cmpint(cw_mesh_count_internal_faces(mesh), ==, 47);
    g_assert_cmpint(cw_mesh_get_owner(mesh, 31), ==, 16);
    g_assert_cmpint(cw_mesh_get_neighbour(mesh, 31), ==, 17);
    g_assert_cmpint(cw_mesh_get_neighbour(mesh, 47), ==, -1);
    g_assert_false(cw_mesh_is_empty_face(mesh, 72));
    g_assert_true(cw_mesh_is_empty_face(mesh, 73));

    int n = 0;
    const int *faces = cw_mesh_get_adjacent(mesh, CW_CELL, 12, CW_FACE, &n);
    g_assert_cmpint(n, ==, 6);
    g_assert_cmpmem(faces, 4 * sizeof(int), ((int[]){5, 21, 23, 24}), 4 * sizeof(int));
    const int *cells = cw_mesh_get_adjacent(mesh, CW_CELL, 12, CW_CELL, &n);
    g_assert_cmpmem(cells, n * sizeof(int), ((int[]){2, 11, 13, 22}), 4 * sizeof(int));
    cells = cw_mesh_get_adjacent(mesh, CW_VERTEX, 12, CW_CELL, &n);
    g_assert_cmpmem(cells, n * sizeof(int), ((int[]){0, 1, 10, 11}), 4 * sizeof(int));
    const int *vertices = cw_mesh_get_adjacent(mesh, CW_VERTEX, 0, CW_VERTEX, &n);
    g_assert_cmpmem(vertices, n * sizeof(int), ((int[]){1, 11, 44}), 3 * sizeof(int));

    assert_refused(cw_mesh_get_owner(mesh, 133));
    assert_refused(cw_mesh_get_adjacent(mesh, CW_CELL, -1, CW_FACE, &n));
    g_assert_cmpint(n, ==, 0);
}

static gboolean lists(const CwMesh *mesh, CwEntity from, CwEntity to)
{
    int n = 0;
    const int *found = cw_mesh_get_adjacent(mesh, from.kind, from.index, to.kind, &n);
    for (int i = 0; i < n; i++)
        if (found[i] == to.index)
            return TRUE;
    return FALSE;
}

static void check_lists_of(const CwMesh *mesh, CwEntity from)
{
    for (CwEntityKind wanted = CW_VERTEX; wanted <= CW_CELL; wanted++) {
        int n = 0;
        const int *found = cw_mesh_get_adjacent(mesh, from.kind, from.index, wanted, &n);
        g_assert_cmpint(n, >, 0);
        for (int i = 0; i < n; i++) {
            g_assert_true(lists(mesh, (CwEntity){wanted, found[i]}, from));
            g_assert_true(i == 0 || found[i - 1] < found[i] ||
                          (from.kind == CW_FACE && wanted < CW_FACE));
        }
    }
}

static void test_adjacency_is_mutual(void)
{
    g_autoptr(CwMesh) mesh = read_mesh(fvlib_sample("plate.xml"));
    for (CwEntityKind kind = CW_VERTEX; kind <= CW_CELL; kind++)
        for (int index = 0; index < cw_mesh_count(mesh, kind); index++)
            check_lists_of(mesh, (CwEntity){kind, index});

    /* Euler's formula for a polyhedron. */
    for (int cell = 0; cell < cw_mesh_count(mesh, CW_CELL); cell++) {
        int n[3];
        for (CwEntityKind wanted = CW_VERTEX; wanted < CW_CELL; wanted++)
            cw_mesh_get_adjacent(mesh, CW_CELL, cell, wanted, &n[wanted]);
        g_assert_cmpint(n[CW_VERTEX] - n[CW_EDGE] + n[CW_FACE], ==, 2);
    }
    for (int face = 0; face < cw_mesh_count(mesh, CW_FACE); face++) {
        int n = 0;
        const int *vertices = cw_mesh_get_adjacent(mesh, CW_FACE, face, CW_VERTEX, &n);
        const int *edges = cw_mesh_get_adjacent(mesh, CW_FACE, face, CW_EDGE, &n);
        for (int i = 0; i < 2 * n; i++)
            g_assert_true(lists(mesh, (CwEntity){CW_EDGE, edges[i / 2]},
                                (CwEntity){CW_VERTEX, vertices[(i + 1) / 2 % n]}));
    }
}

static void test_geometry(void)
{
    g_autoptr(CwMesh) mesh = read_box();
    double xyz[3];
    cw_mesh_get_centre(mesh, CW_CELL, 12, xyz);
    assert_near(xyz[0], -0.025);
    assert_near(xyz[1], 0);
    g_assert_cmpint(cw_mesh_locate(mesh, xyz), ==, 12);
    g_assert_cmpint(cw_mesh_locate(mesh, (double[]){1, 0, 0}), ==, -1);
    cw_mesh_get_centre(mesh, CW_EDGE, 0, xyz);
    assert_near(xyz[0], -0.045);
    cw_mesh_get_area_vector(mesh, 31, xyz);
    assert_near(xyz[0], 1e-4);
    assert_near(cw_mesh_get_length(mesh, 0), 0.01);
    assert_near(cw_mesh_get_area(mesh, 31), 1e-4);
    assert_close(cw_mesh_get_volume(mesh, 12), 1e-6, 1e-12);
    assert_near(cw_mesh_get_weight(mesh, 31), 0.5);
    assert_near(cw_mesh_get_delta_coeff(mesh, 31), 100);
    assert_near(cw_mesh_get_delta_coeff(mesh, 51), 200);
    assert_near(cw_mesh_get_delta_coeff(mesh, 132), 0);

    g_autoptr(CwSpace) space = cw_space_new_for_mesh(mesh);
    assert_near(cw_space_mean(space, (CwEntity){CW_CELL, 12}, plane, NULL), 0.5);
}

static void test_patches_and_zones(void)
{
    g_autoptr(CwMesh) box = read_box();
    const int right = cw_mesh_find_patch(box, "right");
    int first = 0;
    int n = 0;
    cw_mesh_get_patch_faces(box, right, &first, &n);
    g_assert_cmpint(first, ==, 50);
    g_assert_cmpint(n, ==, 3);
    g_assert_cmpint(cw_mesh_count_patches(box), ==, 5);
    g_assert_cmpstr(cw_mesh_get_patch_name(box, cw_mesh_get_face_patch(box, 51)), ==, "right");
    g_assert_cmpstr(cw_mesh_get_patch_type(box, 4), ==, "empty");
    g_assert_cmpint(cw_mesh_get_face_patch(box, 0), ==, -1);
    g_assert_cmpint(cw_mesh_get_cyclic_partner(box, 51), ==, -1);
    g_assert_cmpint(cw_mesh_get_code(box, CW_FACE, 51), ==, 0);
    g_assert_cmpint(cw_mesh_find_zone(box, "core"), ==, -1);
    assert_refused(cw_mesh_get_patch_name(box, 5));

    g_autoptr(CwMesh) cubes = read_mesh(fvlib_sample("nested-cubes.xml"));
    g_assert_cmpint(cw_mesh_count_zones(cubes), >, 0);
    double volume = 0;
    for (int zone = 0; zone < cw_mesh_count_zones(cubes); zone++) {
        const int *cells = cw_mesh_get_zone_cells(cubes, zone, &n);
        g_autofree char *name =
            g_strdup_printf("code%d", cw_mesh_get_code(cubes, CW_CELL, cells[0]));
        g_assert_cmpstr(cw_mesh_get_zone_name(cubes, zone), ==, name);
        g_assert_cmpint(cw_mesh_find_zone(cubes, name), ==, zone);
        volume += n == 1 ? cw_mesh_get_volume(cubes, cells[0]) : 0;
    }
    assert_near(volume, 0.125);
}

static void test_cyclic_faces(void)
{
    g_autoptr(CwCase) document = open_test_case("cyclic");
    const CwMesh *mesh = cw_case_get_mesh(document);
    g_autoptr(CwMatrix) matrix = cw_matrix_new_for_mesh(mesh);
    int n_cyclic = 0;
    for (int face = 0; face < cw_mesh_count(mesh, CW_FACE); face++) {
        const int partner = cw_mesh_get_cyclic_partner(mesh, face);
        if (partner < 0)
            continue;
        g_assert_cmpint(cw_mesh_get_cyclic_partner(mesh, partner), ==, face);
        cw_matrix_set_entry(matrix, cw_mesh_get_owner(mesh, face), cw_mesh_get_owner(mesh, partner),
                            1);
        n_cyclic++;
    }
    g_assert_cmpint(n_cyclic, >, 0);
}

static CwMesh *write_and_read(const CwMesh *mesh, const char *name)
{
    g_autofree char *path = scratch_path(name);
    g_assert_true(cw_mesh_write(mesh, path, NULL, NULL, NULL));
    return read_mesh(path);
}

/* Of all the entities of @kind that have their centre at @x and @y. */
static void assert_code_at(const CwMesh *mesh, CwEntityKind kind, double x, double y, int code)
{
    int n_found = 0;
    for (int index = 0; index < cw_mesh_count(mesh, kind); index++) {
        double centre[3];
        cw_mesh_get_centre(mesh, kind, index, centre);
        if (hypot(centre[0] - x, centre[1] - y) < 1e-9) {
            g_assert_cmpint(cw_mesh_get_code(mesh, kind, index), ==, code);
            n_found++;
        }
    }
    g_assert_cmpint(n_found, >, 0);
}

static CwMesh *mesh_from_xml(const char *xml)
{
    g_autofree char *path = scratch_path("given.xml");
    g_assert_true(g_file_set_contents(path, xml, -1, NULL));
    return read_mesh(path);
}

static void test_codes_in_1d_and_2d(void)
{
    /* The first vertex belongs to no cell, and the diagonal is an internal edge. */
    g_autoptr(CwMesh) given = mesh_from_xml(
        "<FVLIB><MESH dim='2'><VERTEX nbvertex='5'>1 99 5 5  2 11 0 0  3 12 1 0  4 0 1 1  5 -4 0 1"
        "</VERTEX><EDGE nbedge='5'>1 1 2 2 3  2 2 2 3 4  3 0 2 4 5  4 1 2 5 2  5 7 2 2 4</EDGE>"
        "<CELL nbcell='2'>1 0 3 1 2 5  2 8 3 3 4 5</CELL></MESH></FVLIB>");
    g_autoptr(CwMesh) again = write_and_read(given, "again.xml");
    g_autoptr(CwMesh) renumbered =
        cw_mesh_change(given, &(CwMeshChange){.new_cell = (int[]){1, 0}}, NULL);
    const CwMesh *const meshes[] = {given, again, renumbered};
    for (gsize i = 0; i < G_N_ELEMENTS(meshes); i++) {
        assert_code_at(meshes[i], CW_VERTEX, 0, 0, 11);
        assert_code_at(meshes[i], CW_VERTEX, 1, 1, 0);
        assert_code_at(meshes[i], CW_VERTEX, 0, 1, -4);
        assert_code_at(meshes[i], CW_EDGE, 0.5, 0.5, 7);
        assert_code_at(meshes[i], CW_FACE, 0.5, 0.5, 7);
        assert_code_at(meshes[i], CW_FACE, 1, 0.5, 2);
        assert_code_at(meshes[i], CW_FACE, 0.5, 1, 0);
        assert_code_at(meshes[i], CW_CELL, 1.0 / 3, 2.0 / 3, 8);
    }
    g_autoptr(CwMesh) from_gmsh = write_and_read(given, "other.msh");
    assert_code_at(from_gmsh, CW_FACE, 1, 0.5, 2);

    /* Its patches come from its vertices, and its edges stay without codes. */
    g_autoptr(CwMesh) plate = read_mesh(fvlib_sample("plate.xml"));
    g_autoptr(CwMesh) plate_again = write_and_read(plate, "plate.xml");
    assert_code_at(plate_again, CW_VERTEX, 2, 1, 2);
    assert_code_at(plate_again, CW_FACE, 2, 0.5, 0);
    g_assert_cmpint(cw_mesh_find_patch(plate_again, "code2"), >=, 0);

    g_autoptr(CwMesh) rod =
        mesh_from_xml("<FVLIB><MESH dim='1'><VERTEX nbvertex='3'>1 1 0  2 5 1  3 2 3</VERTEX>"
                      "<CELL nbcell='2'>1 0 2 1 2  2 0 2 2 3</CELL></MESH></FVLIB>");
    g_autoptr(CwMesh) rod_again = write_and_read(rod, "rod.xml");
    assert_code_at(rod_again, CW_FACE, 1, 0, 5);
    assert_code_at(rod_again, CW_FACE, 3, 0, 2);
}

/* Gives each row of the FVLib file at @path a code made from its label. */
static CwMesh *mesh_with_labels_as_codes(const char *path)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_autoptr(GRegex) row = g_regex_new("^ *([0-9]+) [0-9]+ ", G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *coded = g_regex_replace(row, text, -1, 0, "\\g<1> 100\\g<1> ", 0, NULL);
    return mesh_from_xml(coded);
}

static int find_at(const CwMesh *mesh, CwEntityKind kind, const double position[3])
{
    for (int index = 0; index < cw_mesh_count(mesh, kind); index++) {
        double centre[3];
        cw_mesh_get_centre(mesh, kind, index, centre);
        if (hypot(hypot(centre[0] - position[0], centre[1] - position[1]),
                  centre[2] - position[2]) < 1e-9)
            return index;
    }
    g_assert_not_reached();
}

static void check_all_codes_survive(const char *path)
{
    g_autoptr(CwMesh) given = mesh_with_labels_as_codes(path);
    g_autoptr(CwMesh) again = write_and_read(given, "again.xml");
    for (CwEntityKind kind = CW_VERTEX; kind <= CW_CELL; kind++)
        for (int index = 0; index < cw_mesh_count(given, kind); index++) {
            double centre[3];
            cw_mesh_get_centre(given, kind, index, centre);
            g_assert_cmpint(cw_mesh_get_code(given, kind, index), >, 1000);
            g_assert_cmpint(cw_mesh_get_code(again, kind, find_at(again, kind, centre)), ==,
                            cw_mesh_get_code(given, kind, index));
        }
}

static void test_codes_in_3d(void)
{
    check_all_codes_survive(fvlib_sample("nested-cubes.xml"));

    /* One layer of cells, which is read as 2D. */
    g_autoptr(CwMesh) layer = mesh_from_blocks(
        "vertices ((0 0 0) (2 0 0) (2 2 0) (0 2 0) (0 0 1) (2 0 1) (2 2 1) (0 2 1));"
        "blocks (hex (0 1 2 3 4 5 6 7) (2 2 1) simpleGrading (1 1 1)); boundary ();"
        "defaultPatch { name all; type patch; }");
    g_autofree char *path = scratch_path("layer.xml");
    g_assert_true(cw_mesh_write(layer, path, NULL, NULL, NULL));
    check_all_codes_survive(path);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mesh/connectivity-of-the-box", test_connectivity_of_the_box);
    g_test_add_func("/mesh/adjacency-is-mutual", test_adjacency_is_mutual);
    g_test_add_func("/mesh/geometry", test_geometry);
    g_test_add_func("/mesh/patches-and-zones", test_patches_and_zones);
    g_test_add_func("/mesh/cyclic-faces", test_cyclic_faces);
    g_test_add_func("/mesh/codes-in-1d-and-2d", test_codes_in_1d_and_2d);
    g_test_add_func("/mesh/codes-in-3d", test_codes_in_3d);
    return g_test_run();
}
