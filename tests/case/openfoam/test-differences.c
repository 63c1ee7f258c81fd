/* What a save says about the files that OpenFOAM will find. */
#include "support/edits.h"

#include <string.h>

static void put_file(const char *folder, const char *name, const char *data, gsize size)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_assert_true(g_file_set_contents(path, data, (gssize)size, NULL));
}

/* Opens the case, gives it the time step @step unless that is NULL, and saves it. */
static char *differences_on_saving(const char *folder, const char *step)
{
    g_autoptr(CwCase) document = open_case(folder);
    g_auto(CwStore) store = cw_store_new(document);
    if (step != NULL)
        set_entry(&document, CW_CONTROL_DICT, "deltaT", step);
    save(&store, document);
    g_autoptr(CwNotes) notes = cw_store_list_openfoam_differences(&store, document);
    g_ptr_array_add(notes, NULL);
    return g_strjoinv("; ", (char **)notes->pdata);
}

static void test_hand_written_extras(void)
{
    static const char *const ways[][2] = {
        {"initial \"300 + x\";", "0/T"},
        {"material { DT 0.123; }", "constant/transportProperties"},
        {"source 2;", "constant/fvOptions"}};
    for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
        g_autofree char *folder = copy_test_case("backward");
        put_file(folder, CW_EXTRAS_DICT, ways[i][0], strlen(ways[i][0]));
        g_autofree char *unedited = differences_on_saving(folder, NULL);
        assert_contains(unedited, ways[i][1]);
        g_autofree char *edited = differences_on_saving(folder, "0.0125");
        g_assert_cmpstr(edited, ==, "");
        g_autofree char *reopened = differences_on_saving(folder, NULL);
        g_assert_cmpstr(reopened, ==, "");
    }
}

static void test_encodings(void)
{
    static const char *const ways[][2] = {
        {"\xef\xbb\xbf", "UTF-8"}, {"", "UTF-16"}, {"", "UTF-16LE"}, {"", "UTF-16BE"}};
    for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
        g_autofree char *folder = copy_test_case("backward");
        g_autofree char *path = g_build_filename(folder, CW_CONTROL_DICT, NULL);
        g_autofree char *text = NULL;
        g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
        g_autofree char *marked = g_strconcat(ways[i][0], text, NULL);
        gsize size = 0;
        g_autofree char *stored = g_convert(marked, -1, ways[i][1], "UTF-8", NULL, &size, NULL);
        put_file(folder, CW_CONTROL_DICT, stored, size);
        g_autofree char *unedited = differences_on_saving(folder, NULL);
        assert_contains(unedited, "the encoding of system/controlDict");
        g_autofree char *edited = differences_on_saving(folder, "0.0125");
        g_assert_cmpstr(edited, ==, unedited);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/departures/hand-written", test_hand_written_extras);
    g_test_add_func("/departures/encodings", test_encodings);
    return g_test_run();
}
