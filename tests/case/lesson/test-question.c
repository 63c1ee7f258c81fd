/* Answers and slips, worked out by hand. */
#include "support/support.h"

#include "case/lesson/question.h"

static CwAnswerVerdict judge(const CwCase *document, const char *id, CwDegrees degrees,
                             const char *typed)
{
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    g_auto(CwQuestion) question = {0};
    g_assert_true(cw_question_pose(snapshot, id, degrees, &question, NULL));
    return cw_question_judge(&question, snapshot, typed);
}

static void test_verdicts(void)
{
    static const struct {
        const char *example, *id, *typed;
        CwAnswerVerdict verdict;
    } tries[] = {
        {"rod-ends", "cell/2/aW", "100", CW_ANSWER_RIGHT},
        {"rod-ends", "cell/2/aW", "0,1 kW/K", CW_ANSWER_RIGHT},
        {"rod-ends", "cell/2/aW", "100 m", CW_ANSWER_UNREADABLE},
        {"rod-ends", "cell/2/aW", "", CW_ANSWER_UNREADABLE},
        {"rod-ends", "cell/2/aW", "102", CW_ANSWER_NEAR},
        {"rod-ends", "cell/2/aW", "77", CW_ANSWER_WRONG},
        {"rod-ends", "cell/2/aW", "10000", CW_SLIP_AREA},
        {"rod-ends", "cell/0/aW", "0", CW_ANSWER_RIGHT},
        {"rod-ends", "cell/0/Sp", "−200", CW_ANSWER_RIGHT},
        {"rod-ends", "cell/0/Sp", "200", CW_SLIP_SIGN},
        {"rod-ends", "cell/0/Sp", "-100", CW_SLIP_WHOLE_CELL},
        {"rod-ends", "cell/0/aP", "200", CW_SLIP_WHOLE_CELL},
        {"rod-ends", "cell/0/Su", "74630", CW_SLIP_DEGREES},
        {"rod-ends", "cell/0/T", "413.15 K", CW_ANSWER_RIGHT},
        {"rod-ends", "cell/0/T", "140 °C", CW_ANSWER_RIGHT},
        {"rod-ends", "cell/0/T", "413", CW_SLIP_DEGREES},
        {"rod-ends", "cell/0/T", "166.7", CW_SLIP_WHOLE_CELL},
        {"rod-ends", "patch/left/heatIn", "-8 kW", CW_ANSWER_RIGHT},
        {"rod-ends", "patch/left/heatIn", "-4000", CW_SLIP_WHOLE_CELL},
        {"rod-ends", "patch/left/heatIn", "-8e5", CW_SLIP_AREA},
        {"rod-ends", "face/0/heat", "-8000", CW_ANSWER_RIGHT},
        {"rod-ends", "face/4/heat", "8000", CW_SLIP_SIGN},
        {"heated-plate", "cell/0/Su", "16500", CW_SLIP_WHOLE_CELL},
        {"heated-plate", "cell/0/Su", "1025000", CW_SLIP_VOLUME},
        {"cooling-slab", "cell/2/aP0", "5e6", CW_SLIP_VOLUME},
        {"five-cell-flow", "cell/2/aE", "0.45", CW_ANSWER_RIGHT},
        {"box", "cell/19/a18", "4e-7 m³/s", CW_ANSWER_RIGHT},
        {"nafems-t4", "point/E", "18.25", CW_ANSWER_RIGHT},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(tries); i++) {
        g_autoptr(CwCase) document = open_example(tries[i].example);
        g_test_message("%s: %s", tries[i].id, tries[i].typed);
        g_assert_cmpint(judge(document, tries[i].id, CW_CELSIUS, tries[i].typed), ==,
                        tries[i].verdict);
    }
}

static void test_answer_follows_edits(void)
{
    g_autoptr(CwCase) document = open_example("cooling-slab");
    set_setting(&document, "schemes/ddt", "explicitEuler");
    g_assert_cmpint(judge(document, "cell/4/T", CW_KELVIN, "423.15"), ==, CW_ANSWER_RIGHT);
    g_assert_cmpint(judge(document, "cell/4/T", CW_CELSIUS, "175"), ==, CW_SLIP_WHOLE_CELL);
    set_setting(&document, "material/k", "5");
    g_assert_cmpint(judge(document, "cell/4/T", CW_CELSIUS, "175"), ==, CW_ANSWER_RIGHT);
}

static void test_questions_that_do_not_fit(void)
{
    static const char *const ids[] = {
        "cell/5/T",     "cell/-1/T",        "cell/0/aX", "face/99/heat",
        "face/10/heat", "patch/top/heatIn", "cell",      ""};
    g_autoptr(CwCase) document = open_example("rod-ends");
    g_autoptr(CwSnapshot) snapshot = solve_to(document, 1);
    for (gsize i = 0; i < G_N_ELEMENTS(ids); i++) {
        g_auto(CwQuestion) question = {0};
        g_autoptr(GError) error = NULL;
        g_assert_false(cw_question_pose(snapshot, ids[i], CW_KELVIN, &question, &error));
        g_assert_nonnull(error);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/question/verdicts", test_verdicts);
    g_test_add_func("/question/follows-edits", test_answer_follows_edits);
    g_test_add_func("/question/misfits", test_questions_that_do_not_fit);
    return g_test_run();
}
