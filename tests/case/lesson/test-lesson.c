/* A lesson's file, and what playing it does to the case. */
#include "support/support.h"

#include "case/lesson/staging.h"
#include "case/measure/marks.h"
#include "case/settings/settings.h"

static CwCase *open_with_lesson(const char *text)
{
    CwCase *document = open_example("heated-plate");
    set_file(&document, CW_LESSON_DICT, text);
    return document;
}

static void take(CwStaging **staging, CwStaging *next)
{
    g_assert_nonnull(next);
    cw_staging_unref(*staging);
    *staging = next;
}

static void edit(CwStaging **staging, CwSlideChange change, const char *text)
{
    g_autoptr(CwSlide) slide = cw_slide_new();
    slide->text = g_strdup(text);
    const CwSlideEdit request = {change, (*staging)->slide, slide, FALSE};
    take(staging, cw_staging_edit_lesson(*staging, &request, NULL));
}

static void set(CwStaging **staging, const char *id, const char *text)
{
    g_autoptr(CwCase) edited = cw_case_set((*staging)->shown, id, text, NULL, NULL);
    take(staging, cw_staging_follow_edit(*staging, edited, id, text, NULL));
}

static void turn(CwStaging **staging, int index)
{
    take(staging, cw_staging_new((*staging)->own, index, NULL));
}

static void assert_setting(const CwCase *document, const char *id, const char *value)
{
    g_autoptr(GPtrArray) settings = cw_case_list_settings(document);
    g_assert_cmpstr(cw_settings_find(settings, id)->value, ==, value);
}

static void test_any_text_survives(void)
{
    static const char *const texts[] = {"a < b && c > \"d\"; 'e' { }",
                                        "$x ${y} #include \"z\" #{ code #} // no /* comment",
                                        "one\n\n  three\\",
                                        "\\\" \\\\ \\n \\\n\\",
                                        "Wärme 熱 حرارة 🔥",
                                        ""};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(CwCase) document = open_with_lesson("");
        g_autoptr(CwStaging) staging = cw_staging_new(document, 0, NULL);
        edit(&staging, CW_SLIDE_ADD, texts[i]);
        g_assert_cmpstr(cw_staging_get_slide(staging)->text, ==, texts[i]);
        g_assert_cmpuint(staging->own->notes->len, ==, 0);
        g_assert_true(cw_cases_differ_only_in_marks(document, staging->own));
    }
}

static void test_only_bold_has_an_effect(void)
{
    char text[] = "**k** <a href='x'>&amp; x**2 + y**2 **open";
    g_autofree char *markup = cw_slide_to_markup(&(CwSlide){.text = text});
    g_assert_cmpstr(markup, ==,
                    "<b>k</b> &lt;a href=&apos;x&apos;&gt;&amp;amp; x**2 + y**2 **open");
}

static void test_faults(void)
{
    static const struct {
        const char *text, *message;
        guint n_slides;
    } faults[] = {
        {"a { text \"x\"; }\nb { text \"y; }", "lessonDict:2: the \" here is never closed", 0},
        {"\n#include \"controlDict\"", "lessonDict:2: a lesson has no macros", 0},
        {"a { text $HOME; }", "lessonDict:1: a lesson has no macros", 0},
        {"a { }\na { }", "lessonDict:2: there is a slide called a already", 0},
        {"a { text \"x\";\nstep soon; }", "lessonDict:2: ", 1},
        {"a { text \"x\";\nisoterms on; }", "isotherms", 1},
        {"a { text \"x\";\nsave on; }", "lessonDict:2: ", 1},
        {"a { text \"x\";\nsettings ((k)); }", "lessonDict:2: ", 1},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(CwCase) document = open_with_lesson(faults[i].text);
        g_autoptr(CwLesson) lesson = cw_lesson_of(document);
        g_autoptr(CwSnapshot) solved = solve_to(document, 1);
        g_assert_true(solved->is_solved);
        g_assert_cmpuint(document->notes->len, ==, 1);
        assert_contains(document->notes->pdata[0], faults[i].message);
        g_assert_cmpuint(lesson->slides->len, ==, faults[i].n_slides);
        g_autoptr(GBytes) edited =
            cw_lesson_edit(lesson, &(CwSlideEdit){.change = CW_SLIDE_REMOVE}, NULL);
        g_assert_true((edited != NULL) == (faults[i].n_slides > 0));
    }
}

static void test_slides_move_with_their_comments(void)
{
    g_autoptr(CwCase) document =
        open_with_lesson("a { text \"A\"; /* mine */ } slide3 { text \"C\"; } // end");
    g_autoptr(CwStaging) staging = cw_staging_new(document, 0, NULL);
    edit(&staging, CW_SLIDE_ADD, "B");
    g_assert_cmpint(staging->slide, ==, 1);
    edit(&staging, CW_SLIDE_MOVE_EARLIER, NULL);
    edit(&staging, CW_SLIDE_SET_TEXT, "first");
    turn(&staging, 1);
    edit(&staging, CW_SLIDE_MOVE_LATER, NULL);
    turn(&staging, 1);
    edit(&staging, CW_SLIDE_REMOVE, NULL);
    g_assert_cmpuint(staging->lesson->slides->len, ==, 2);
    g_assert_cmpstr(cw_lesson_get_slide(staging->lesson, 0)->text, ==, "first");
    g_assert_cmpstr(cw_lesson_get_slide(staging->lesson, 1)->text, ==, "A");
    assert_contains(g_bytes_get_data(staging->lesson->file->text, NULL), "\"A\"; /* mine */ }");
}

static void test_settings_belong_to_their_slide(void)
{
    g_autoptr(CwCase) document = open_with_lesson("");
    g_autoptr(CwStaging) staging = cw_staging_new(document, 0, NULL);
    set(&staging, "material/k", "2");
    edit(&staging, CW_SLIDE_ADD, "the case itself");
    set(&staging, "material/k", "3");
    set(&staging, "material/k", "4");
    set(&staging, "mesh/refine", "");
    set(&staging, "point/mid", "0.01");
    edit(&staging, CW_SLIDE_ADD, "finer");
    g_assert_cmpuint(cw_staging_get_slide(staging)->settings->len, ==, 2);
    assert_setting(staging->own, "material/k", "2");
    g_assert_nonnull(cw_node_find(staging->own->extras, "points"));
    for (int round = 0; round < 2; round++) {
        turn(&staging, 0);
        g_assert_true(staging->shown == staging->own);
        g_assert_cmpint(staging->shown->mesh->n_cells, ==, 5);
        turn(&staging, 1);
        assert_setting(staging->shown, "material/k", "4");
        g_assert_cmpint(staging->shown->mesh->n_cells, ==, 10);
    }
}

static void test_users_edits_last(void)
{
    g_autoptr(CwCase) document = open_with_lesson(
        "a { settings ((boundary/right/type convection) (gone 1) (material/k 7)); } b { }");
    g_autoptr(CwStaging) staging = cw_staging_new(document, 0, NULL);
    assert_contains(staging->misfits->pdata[0], "gone");
    assert_setting(staging->shown, "material/k", "7");
    set(&staging, "boundary/left/value", "350");
    turn(&staging, 1);
    assert_setting(staging->shown, "boundary/left/value", "350");
    assert_setting(staging->shown, "material/k", "0.5");
    turn(&staging, 0);
    set(&staging, "boundary/right/h", "12");
    turn(&staging, 1);
    assert_setting(staging->own, "boundary/right/h", "12");
}

static void test_released_entry(void)
{
    g_autoptr(CwCase) document = open_test_case("skewed");
    set_entry(&document, CW_EXTRAS_DICT, "lesson", "box");
    g_autoptr(CwStaging) staging = cw_staging_new(document, 0, NULL);
    assert_contains(cw_staging_get_slide(staging)->text, "284.3 K");
    edit(&staging, CW_SLIDE_REMOVE, NULL);
    g_assert_cmpuint(staging->lesson->slides->len, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lesson/any-text-survives", test_any_text_survives);
    g_test_add_func("/lesson/only-bold", test_only_bold_has_an_effect);
    g_test_add_func("/lesson/faults", test_faults);
    g_test_add_func("/lesson/moving", test_slides_move_with_their_comments);
    g_test_add_func("/lesson/settings", test_settings_belong_to_their_slide);
    g_test_add_func("/lesson/users-edits", test_users_edits_last);
    g_test_add_func("/lesson/released-entry", test_released_entry);
    return g_test_run();
}
