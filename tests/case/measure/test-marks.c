#include "support/edits.h"

#include "case/measure/marks.h"
#include "case/measure/readings.h"
#include "case/measure/snap.h"
#include "case/measure/spot.h"

static void test_edits(void)
{
    g_autoptr(CwCase) before = open_test_case("two-materials");
    g_autoptr(CwCase) document = cw_case_ref(before);
    g_autofree char *place = cw_place_to_text(before->mesh, before->mesh->cell_centre[1]);
    set_setting(&document, "point/", place);
    set_setting(&document, "point/", place);
    set_setting(&document, "point/A/name", "hot end");
    set_setting(&document, "line/", "0 0 0 | 1 2 0 cm");
    g_autoptr(GArray) points = cw_case_list_marks(document, CW_MARK_POINT);
    g_assert_cmpint(cw_marks_find(points, "hot_end"), ==, 0);
    g_assert_cmpint(cw_marks_find(points, "B"), ==, 1);
    g_assert_true(cw_cases_differ_only_in_marks(before, document));

    g_autoptr(CwSnapshot) snapshot = solve_to(document, 2);
    g_auto(CwReading) reading = {0};
    g_autoptr(GError) error = NULL;
    g_assert_true(cw_measure_one(snapshot, "point/B", CW_KELVIN, &reading, NULL));
    assert_close(reading.value, cw_temperature(snapshot->state)->values[1], 1e-10);
    g_assert_false(cw_measure_one(snapshot, "point/hotend", CW_KELVIN, &reading, &error));
    assert_fails_with(error, "point/hot_end");

    static const char *const refused[][3] = {
        {"point/B/name", "hot_end", "taken"}, {"point/B/name", "a;b", "starts with a letter"},
        {"point/C/name", "D", "no setting"},  {"point/", "9 9 9", "outside the mesh"},
        {"line/", "0 0 0", "two ends"},       {"line/", "0 0 0 | 0 0 0", "must differ"}};
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_assert_null(cw_case_set(document, refused[i][0], refused[i][1], NULL, &error));
        assert_fails_with(error, refused[i][2]);
    }
}

static void test_other_edits_are_told_apart(void)
{
    static const char *const edits[][2] = {
        {"time/deltaT", "0.123"}, {"start/T", "300+x"}, {"mesh/cellsX", "3"}};
    g_autoptr(CwCase) before = new_case("rectangle");
    for (gsize i = 0; i < G_N_ELEMENTS(edits); i++) {
        g_autoptr(CwCase) document = cw_case_ref(before);
        set_setting(&document, edits[i][0], edits[i][1]);
        g_assert_false(cw_cases_differ_only_in_marks(before, document));
        g_assert_false(cw_cases_differ_only_in_marks(document, before));
    }
}

static void assert_snaps(const CwCase *document, CwVec from, CwVec to)
{
    g_assert_cmpfloat(cw_vec_distance(cw_snap_to_walls(document, from, 0.003),
                                      cw_point_flatten(document->mesh, to)),
                      <, 1e-9);
}

static void test_snapping(void)
{
    g_autoptr(CwCase) plate = new_case("rectangle");
    assert_snaps(plate, (CwVec){0.031, 0.02, 0}, (CwVec){0.031, 0.02, 0});
    assert_snaps(plate, (CwVec){0.102, 0.021, 0}, (CwVec){0.1, 0.021, 0});
    assert_snaps(plate, (CwVec){0.098, 0.059, 0}, (CwVec){0.1, 0.06, 0});
    set_setting(&plate, "mesh/skew", "45");
    assert_snaps(plate, (CwVec){0.002, 0.001, 0}, (CwVec){0, 0, 0});

    g_autoptr(CwCase) box = new_case("box");
    assert_snaps(box, (CwVec){0.001, 0.002, 0.031}, (CwVec){0, 0, 0.031});
    assert_snaps(box, (CwVec){0.001, 0.002, 0.001}, (CwVec){0, 0, 0});

    g_autoptr(CwCase) wall = open_example("composite-wall");
    assert_snaps(wall, (CwVec){0.202, 0, 0}, (CwVec){0.2, 0, 0});
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/marks/edits", test_edits);
    g_test_add_func("/marks/other-edits", test_other_edits_are_told_apart);
    g_test_add_func("/marks/snapping", test_snapping);
    return g_test_run();
}
