#include "library/samples.h"

static void test_meshes(void)
{
    g_autoptr(CwMesh) box = read_box();
    g_auto(GStrv) formats = cw_list_output_formats();
    g_autoptr(GError) error = NULL;
    int n_read = 0;
    for (char **format = formats; *format != NULL; format++) {
        g_autofree char *path = scratch_path("mesh");
        cw_mesh_write(box, path, *format, NULL, &error);
        g_assert_no_error(error);
        g_autoptr(CwMesh) again = cw_mesh_read(path, NULL, NULL, NULL);
        n_read += again != NULL && cw_mesh_count(again, CW_FACE) == 133;
    }
    g_assert_cmpint(n_read, >=, 4); /* Fluent, FVLib, Gmsh and polyMesh */

    g_autofree char *path = scratch_path("box.xml");
    g_auto(GStrv) notes = NULL;
    g_assert_null(cw_mesh_read(path, NULL, NULL, &error));
    assert_fails_with(error, "box.xml");
    g_assert_true(cw_mesh_write(box, path, NULL, &notes, NULL));
    assert_contains(notes[0], "1 left, 2 right");
    g_assert_false(cw_mesh_write(box, path, "gmesh", NULL, &error));
    assert_fails_with(error, "gmsh");
}

static void check_round_trip(CwField *field, const CwMesh *mesh)
{
    g_autofree char *path = scratch_path("f");
    g_autoptr(GError) error = NULL;
    g_assert_true(cw_field_write(field, mesh, path, NULL));
    g_autoptr(CwField) again = cw_field_read(path, mesh, &error);
    g_assert_no_error(error);
    g_assert_true(cw_field_equal(field, again));
    g_assert_true(cw_dimensions_equal(field->dimensions, again->dimensions));
}

static void test_openfoam_fields(void)
{
    g_autoptr(CwMesh) mesh = read_box();
    g_autoptr(GError) error = NULL;
    g_autoptr(CwField) T = cw_field_read(
        g_test_get_filename(G_TEST_DIST, "..", "cases", "box", "0", "T", NULL), mesh, &error);
    g_assert_no_error(error);
    assert_near(cw_field_get_value(T, 19), 273);
    assert_near(cw_field_get_boundary_value(T, mesh, 51), 573);
    assert_near(cw_field_get_boundary_value(T, mesh, 60), 273);

    cw_field_fill(T, mesh, plane, NULL);
    check_round_trip(T, mesh);
    g_autoptr(CwField) gradient = cw_field_compute_gradient(T, mesh, "Gauss", 0, NULL);
    check_round_trip(gradient, mesh);
    g_autoptr(CwField) flux = cw_field_new_scalar(mesh, CW_FACE, "m^3/s");
    for (int face = 0; !cw_mesh_is_empty_face(mesh, face); face++)
        cw_field_set_value(flux, face, 0.1 * face);
    check_round_trip(flux, mesh);

    g_autofree char *path = scratch_path("f");
    g_autoptr(CwField) on_vertices = cw_field_interpolate(T, mesh, CW_VERTEX);
    g_assert_false(cw_field_write(on_vertices, mesh, path, &error));
    assert_fails_with(error, "interpolate");
}

static CwField *read_velocity(const CwMesh *mesh, const char *patches, GError **error)
{
    g_autofree char *path = scratch_path("U");
    g_autofree char *text =
        g_strdup_printf("FoamFile { class volVectorField; } dimensions [0 1 -1 0 0 0 0];\n"
                        "internalField uniform (1 2 0);\nboundaryField { %s }",
                        patches);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return cw_field_read(path, mesh, error);
}

static void test_conditions_without_values(void)
{
    g_autoptr(CwMesh) mesh = read_box();
    g_autoptr(GError) error = NULL;
    g_autoptr(CwField) U =
        read_velocity(mesh,
                      "left { type slip; } \".*\" { type noSlip; }"
                      "right { type fixedGradient; gradient uniform (200 0 0); }",
                      &error);
    g_assert_no_error(error);
    const double expected[][3] = {{47, 0, 2}, {51, 2, 2}, {60, 0, 0}}; /* face, x, y */
    for (gsize i = 0; i < G_N_ELEMENTS(expected); i++) {
        double found[3];
        cw_field_get_boundary_xyz(U, mesh, (int)expected[i][0], found);
        assert_near(found[0], expected[i][1]);
        assert_near(found[1], expected[i][2]);
    }
    g_assert_null(read_velocity(mesh, "left { type slip; }", &error));
    assert_fails_with(error, "right");
    g_assert_null(read_velocity(mesh, "\".*\" { type other; }", &error));
    assert_fails_with(error, "U:3");
}

static void check_plate_fields(const CwResults *results)
{
    g_assert_cmpint(cw_results_count(results), ==, 2);
    g_assert_cmpstr(cw_results_get_name(results, 1), ==, "U");
    assert_near(cw_results_get_time(results, 1), 0.5);
    assert_near(cw_field_get_value(cw_results_get_field(results, 0), 4), 340);
    const CwField *U = cw_results_get_field(results, 1);
    g_assert_cmpint(cw_field_get_kind(U), ==, CW_VERTEX);
    for (int vertex = 6; vertex < 16; vertex += 8) {
        double found[3];
        cw_field_get_xyz(U, vertex, found);
        g_assert_cmpmem(found, sizeof found, ((double[]){1, -0.25, 0}), sizeof found);
    }
}

static void test_results(void)
{
    g_autoptr(CwMesh) mesh = read_mesh(fvlib_sample("plate.xml"));
    g_autoptr(CwResults) given =
        cw_results_read(fvlib_sample("plate-fields.xml"), mesh, NULL, NULL);
    check_plate_fields(given);
    g_autofree char *path = scratch_path("again.xml");
    g_assert_true(cw_results_write(given, path, NULL, NULL, NULL));
    g_autoptr(CwResults) again = cw_results_read(path, mesh, NULL, NULL);
    check_plate_fields(again);

    g_autoptr(GError) error = NULL;
    g_autoptr(CwMesh) box = read_box();
    g_assert_null(cw_results_read(path, box, NULL, &error));
    assert_fails_with(error, "the mesh that it was made for");
    g_assert_false(cw_results_write(given, path, "stl", NULL, &error));
    assert_fails_with(error, "holds no fields");
    g_assert_false(cw_results_write(given, path, "csv", NULL, &error));
    assert_fails_with(error, "all on cells");
    cw_results_add(given, "T", 0, cw_results_get_field(given, 0));
    g_assert_false(cw_results_write(given, path, NULL, NULL, &error));
    assert_fails_with(error, "called 'T'");
}

static void test_results_in_time(void)
{
    g_autoptr(CwMesh) mesh = read_box();
    g_autoptr(CwResults) results = cw_results_new(mesh);
    g_autoptr(CwField) c = cw_field_new_scalar(mesh, CW_CELL, NULL);
    for (int time = 3; time > 0; time--) {
        cw_field_set_value(c, 29, 10 * time);
        cw_results_add(results, "c", time, c);
    }
    g_autofree char *path = scratch_path("c.csv");
    g_autofree char *text = NULL;
    g_assert_true(cw_results_write(results, path, NULL, NULL, NULL));
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    assert_contains(text, ",10\n2,0,");
    g_assert_true(g_str_has_suffix(text, ",30\n"));
}

static void test_matrix(void)
{
    g_autoptr(CwMatrix) matrix =
        cw_matrix_new_from_entries(2, 1, (int[]){0}, (int[]){1}, (double[]){2.5});
    g_autofree char *path = scratch_path("A.mtx");
    g_autofree char *text = NULL;
    g_assert_true(cw_matrix_write(matrix, path, NULL));
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    assert_contains(text, "\n1 2 2.5\n");
}

static void test_parameters(void)
{
    g_auto(GStrv) notes = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(CwParameters) given =
        cw_parameters_read(fvlib_sample("parameters.xml"), &notes, NULL);
    assert_contains(notes[0], "FinalTime");
    double number = 0;
    g_assert_true(cw_parameters_get_number(given, "FinalTime", &number, NULL));
    assert_near(number, 2.5);
    g_assert_false(cw_parameters_get_number(given, "MeshName", &number, &error));
    assert_fails_with(error, "parameters.xml: the parameter 'MeshName' is 'plate.xml'");
    g_assert_null(cw_parameters_get_text(given, "Speed", &error));
    assert_fails_with(error, "no parameter 'Speed'");

    g_autoptr(CwParameters) made = cw_parameters_new();
    cw_parameters_set_number(made, "third", 1);
    cw_parameters_set_text(made, "Größe", "<a> & \"ä\"");
    cw_parameters_set_number(made, "third", 1.0 / 3);
    assert_refused(cw_parameters_set_text(made, "two words", ""));
    g_autofree char *path = scratch_path("p.xml");
    g_assert_true(cw_parameters_write(made, path, NULL));
    g_autoptr(CwParameters) again = cw_parameters_read(path, NULL, &error);
    g_assert_no_error(error);
    g_auto(GStrv) names = cw_parameters_list(again);
    g_assert_cmpstrv(names, ((const char *[]){"third", "Größe", NULL}));
    g_assert_cmpstr(cw_parameters_get_text(again, "Größe", NULL), ==, "<a> & \"ä\"");
    g_assert_true(cw_parameters_get_number(again, "third", &number, NULL));
    g_assert_cmpfloat(number, ==, 1.0 / 3);
}

static void test_tables(void)
{
    g_autoptr(GPtrArray) given = cw_tables_read(fvlib_sample("table.xml"), NULL, NULL);
    g_ptr_array_add(given,
                    cw_table_new_from_grid("line", 1, (const char *[]){"x"}, (int[]){3},
                                           (double[]){0}, (double[]){1}, (double[]){0, 1, 4}));
    g_autofree char *path = scratch_path("t.xml");
    g_assert_true(cw_tables_write(given, path, NULL));
    g_autoptr(GPtrArray) again = cw_tables_read(path, NULL, NULL);
    g_assert_cmpuint(again->len, ==, 3);

    const CwTable *source = again->pdata[1];
    g_assert_cmpstr(cw_table_get_name(source), ==, "source");
    g_assert_cmpint(cw_table_count_variables(source), ==, 2);
    g_assert_cmpstr(cw_table_get_variable_name(source, 1), ==, "T");
    int n = 0;
    const double *points = cw_table_get_points(source, 1, &n);
    g_assert_cmpmem(points, n * sizeof(double), ((double[]){200, 400, 600}), 3 * sizeof(double));
    assert_near(cw_table_interpolate(source, (double[]){0.5, 300}), -2.25);
    assert_near(cw_table_interpolate(again->pdata[2], (double[]){1.5}), 4);
    assert_near(cw_table_extrapolate(again->pdata[2], (double[]){1.5}), 7);

    g_autoptr(GError) error = NULL;
    g_assert_true(g_file_set_contents(path, "no XML", -1, NULL));
    g_assert_null(cw_tables_read(path, NULL, &error));
    assert_fails_with(error, "t.xml");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/files/meshes", test_meshes);
    g_test_add_func("/files/openfoam-fields", test_openfoam_fields);
    g_test_add_func("/files/conditions-without-values", test_conditions_without_values);
    g_test_add_func("/files/results", test_results);
    g_test_add_func("/files/results-in-time", test_results_in_time);
    g_test_add_func("/files/matrix", test_matrix);
    g_test_add_func("/files/parameters", test_parameters);
    g_test_add_func("/files/tables", test_tables);
    return g_test_run();
}
