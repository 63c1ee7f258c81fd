/* The model with its worker thread, without a display. */
#include "support/support.h"

#include "app/model/model.h"

static void send(CwModel *model, CwCommandKind kind)
{
    cw_model_send(model, (CwWorkerCommand){.kind = kind});
}

static const CwView *settle(CwModel *model)
{
    while (cw_model_get(model)->is_busy)
        g_main_context_iteration(NULL, TRUE);
    return cw_model_get(model);
}

static CwModel *open_box(void)
{
    CwModel *model = cw_model_new();
    cw_model_send(model, (CwWorkerCommand){.kind = CW_COMMAND_OPEN_EXAMPLE,
                                           .example = cw_example_find("box")});
    send(model, CW_COMMAND_RESET);
    return model;
}

static void test_no_command_is_lost(void)
{
    g_autoptr(CwModel) model = open_box();
    for (int i = 0; i < 300; i++)
        send(model, i % 3 == 2 ? CW_COMMAND_STEP_BACK : CW_COMMAND_STEP);
    g_assert_cmpint(settle(model)->snapshot->state->step, ==, 100);
}

static void test_playing_stops_at_the_end(void)
{
    g_autoptr(CwModel) model = open_box();
    cw_model_send(model, (CwWorkerCommand){.kind = CW_COMMAND_SPEED, .number = 0});
    send(model, CW_COMMAND_PLAY);
    const CwView *view = settle(model);
    while (view->is_playing)
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpint(view->snapshot->state->step, ==, 2000);
}

static void test_undo_and_redo(void)
{
    g_autoptr(CwModel) model = open_box();
    cw_model_send(model,
                  (CwWorkerCommand){.kind = CW_COMMAND_SET, .id = "time/deltaT", .text = "1"});
    g_assert_cmpfloat(settle(model)->snapshot->document->control.time_step, ==, 1);
    send(model, CW_COMMAND_UNDO);
    g_assert_cmpfloat(settle(model)->snapshot->document->control.time_step, ==, 0.05);
    send(model, CW_COMMAND_REDO);
    g_assert_cmpfloat(settle(model)->snapshot->document->control.time_step, ==, 1);
}

static void test_bad_file_leaves_the_case(void)
{
    g_autoptr(CwModel) model = open_box();
    g_autofree char *folder = make_scratch_folder();
    g_autoptr(GFile) file = g_file_new_for_path(folder);
    send(model, CW_COMMAND_STEP);
    cw_model_send(model, (CwWorkerCommand){.kind = CW_COMMAND_OPEN, .file = file});
    g_assert_cmpint(settle(model)->snapshot->state->step, ==, 1);
}

static void test_closes_while_solving(void)
{
    for (int round = 0; round < 20; round++) {
        CwModel *model = open_box();
        send(model, CW_COMMAND_PLAY);
        if (round % 2 == 0)
            settle(model);
        g_assert_finalize_object(model);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    /* Unsaved edits are kept there. */
    g_autofree char *state = make_scratch_folder();
    g_setenv("XDG_STATE_HOME", state, TRUE);
    g_test_add_func("/model/no-command-is-lost", test_no_command_is_lost);
    g_test_add_func("/model/playing-stops-at-the-end", test_playing_stops_at_the_end);
    g_test_add_func("/model/undo-and-redo", test_undo_and_redo);
    g_test_add_func("/model/bad-file-leaves-the-case", test_bad_file_leaves_the_case);
    g_test_add_func("/model/closes-while-solving", test_closes_while_solving);
    return g_test_run();
}
