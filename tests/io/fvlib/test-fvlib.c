#include "support/support.h"

#include "io/fvlib/fvlib.h"
#include "io/mesh-format.h"

#include <string.h>

static GFile *sample(const char *name)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "io", "fvlib", name, NULL);
    return g_file_new_for_path(path);
}

static CwMesh *sample_mesh(const char *name)
{
    g_autoptr(GFile) file = sample(name);
    g_autoptr(GError) error = NULL;
    CwMesh *mesh = cw_mesh_import(file, FALSE, NULL, NULL, &error);
    g_assert_no_error(error);
    return mesh;
}

static CwFvlibData *sample_data(const char *name)
{
    g_autoptr(GFile) file = sample(name);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) text = cw_read_file(file, NULL);
    CwFvlibData *data = cw_fvlib_read_data(text, name, NULL, &error);
    g_assert_no_error(error);
    g_assert_null(cw_mesh_format_of(file));
    return data;
}

static CwFvlibData *read_text(const char *xml, GError **error)
{
    g_autoptr(GBytes) text = g_bytes_new_static(xml, strlen(xml));
    return cw_fvlib_read_data(text, "f", NULL, error);
}

static void test_meshes(void)
{
    const struct {
        const char *name;
        int n_dimensions, n_cells;
        double volume, right; /* 1D and 2D meshes of this size become 0.1 thick */
    } samples[] = {
        {"rod.xml", 1, 5, 0.01, 1}, {"plate.xml", 2, 5, 0.2, 2}, {"nested-cubes.xml", 3, 7, 1, 1}};
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
        g_autoptr(CwMesh) mesh = sample_mesh(samples[i].name);
        double volume = 0;
        for (int cell = 0; cell < mesh->n_cells; cell++)
            volume += mesh->volume[cell];
        assert_close(volume, samples[i].volume, 1e-12);
        g_assert_cmpint(mesh->n_cells, ==, samples[i].n_cells);
        g_assert_cmpint(mesh->n_dimensions, ==, samples[i].n_dimensions);
        g_assert_cmpstr(mesh->patches[1].name, ==, "code2");
        g_assert_cmpint(mesh->patches[1].size, ==, 1);
        assert_close(mesh->face_centre[mesh->patches[1].start].x, samples[i].right, 1e-12);
    }
    g_autoptr(CwMesh) cubes = sample_mesh("nested-cubes.xml");
    g_assert_cmpstr(cubes->zones[0].name, ==, "code5");
    assert_close(cubes->volume[cubes->zones[0].cells[0]], 0.125, 1e-12);
}

static void test_fields(void)
{
    g_autoptr(CwMesh) plate = sample_mesh("plate.xml");
    g_autoptr(CwMesh) cubes = sample_mesh("nested-cubes.xml");
    g_autoptr(CwFvlibData) data = sample_data("plate-fields.xml");
    g_autoptr(GError) error = NULL;
    const CwFvlibField *fields = &g_array_index(data->fields, CwFvlibField, 0);
    g_autoptr(CwField) T = cw_fvlib_field_on_cells(&fields[0], plate, CW_TEMPERATURE, NULL);
    g_autoptr(CwField) U = cw_fvlib_field_on_cells(&fields[1], plate, CW_DIMENSIONLESS, NULL);
    assert_close(T->values[4], 340.0, 0);
    assert_close(fields[1].time, 0.5, 0);
    assert_close(cw_field_vector(U, 4).y, (-0.5 - 0.5 - 0.25) / 3, 1e-14);
    g_assert_null(cw_fvlib_field_on_cells(&fields[1], cubes, CW_DIMENSIONLESS, &error));
    assert_fails_with(
        error, "plate-fields.xml:7: the field 'U' has 8 values, but the mesh has 7 cells and 16");

    g_autoptr(CwMesh) rod = sample_mesh("rod.xml");
    g_autoptr(CwFvlibData) along =
        read_text("<FVLIB><FIELD size='6'>0 .1 .25 .45 .7 1</FIELD></FVLIB>", NULL);
    g_autoptr(CwField) x = cw_fvlib_field_on_cells(&g_array_index(along->fields, CwFvlibField, 0),
                                                   rod, CW_DIMENSIONLESS, NULL);
    for (int cell = 0; cell < rod->n_cells; cell++)
        assert_close(x->values[cell], rod->cell_centre[cell].x, 1e-12);
}

/* FVLib gives each number 20 columns, which this second one fills. */
static void test_numbers_that_touch(void)
{
    g_autoptr(CwFvlibData) data = read_text(
        "<FVLIB><FIELD size='2'>  1.000000000000e+00-2.500000000000e-120</FIELD></FVLIB>", NULL);
    const double *values = g_array_index(data->fields, CwFvlibField, 0).values;
    g_assert_cmpfloat(values[0], ==, 1);
    g_assert_cmpfloat(values[1], ==, -2.5e-120);

    /* Fortran writes 2.5e-120 like this, so it must not pass for two numbers. */
    g_autoptr(GError) error = NULL;
    g_assert_null(read_text("<FVLIB><FIELD size='2'>2.5-120</FIELD></FVLIB>", &error));
    assert_fails_with(error, "'2.5-120' is not a number");
}

static void test_parameters(void)
{
    g_autoptr(CwFvlibData) data = sample_data("parameters.xml");
    g_assert_cmpuint(data->parameters->len, ==, 3);
    g_assert_cmpstr(g_array_index(data->parameters, CwFvlibParameter, 1).text, ==, "2.5");
    g_assert_cmpstr(g_array_index(data->parameters, CwFvlibParameter, 2).name, ==, "Diffusivity");
    g_autoptr(CwFvlibData) odd = read_text(
        "<FVLIB><PARAMETER><parameter a='\xe9/>&amp;' a='2'></parameter></PARAMETER></FVLIB>",
        NULL);
    g_assert_cmpuint(odd->parameters->len, ==, 1);
    g_assert_cmpstr(g_array_index(odd->parameters, CwFvlibParameter, 0).text, ==, "é/>&");
}

static void test_tables(void)
{
    g_autoptr(CwFvlibData) data = sample_data("table.xml");
    const CwTable *source = data->tables->pdata[1];
    g_assert_cmpstr(source->name, ==, "source");
    assert_close(cw_table_at(source, (double[]){0.5, 300}, CW_BEYOND_CLAMP), -2.25, 1e-14);
}

static void test_faults(void)
{
    const char *const faults[][2] = {
        {"", "f: this is not an FVLib file"},
        {"<FVLIB>\n<FIELD size='1'>1\n</FVLIB>", "f:3: this is not well-formed"},
        {"<FVLIB><FIELD size='2'>1 <!--\n-->\n2,5</FIELD></FVLIB>", "f:3: '2,5' is not a number"},
        {"<FVLIB><FIELD size='2000000000' nbvec='9'>1</FIELD></FVLIB>", "fewer numbers"},
        {"<FVLIB><FIELD size='1'>1\n2</FIELD></FVLIB>", "f:2: <FIELD> holds more numbers"},
        {"<!DOCTYPE FVLIB [<!ENTITY e '1'>]><FVLIB>&e;</FVLIB>",
         "f:1: an FVLib file has no DOCTYPE"},
        {"<FVLIB><TABLE><FUNCTION label='k'><VARIABLE label='T' nb_pts='2' min='1' max='1'/>"
         "<DATA>1 2</DATA></FUNCTION></TABLE></FVLIB>",
         "'T' does not rise"}};
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(read_text(faults[i][0], &error));
        assert_fails_with(error, faults[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    use_comma_locale();
    g_test_add_func("/fvlib/meshes", test_meshes);
    g_test_add_func("/fvlib/fields", test_fields);
    g_test_add_func("/fvlib/numbers-that-touch", test_numbers_that_touch);
    g_test_add_func("/fvlib/parameters", test_parameters);
    g_test_add_func("/fvlib/tables", test_tables);
    g_test_add_func("/fvlib/faults", test_faults);
    return g_test_run();
}
