#include "app/window/lesson-replay.h"

#include "base/number.h"

static const char *const pick_names[] = {[CW_PICK_CELL] = "cell ",
                                         [CW_PICK_FACE] = "face ",
                                         [CW_PICK_PATCH] = "patch ",
                                         [CW_PICK_POINT] = "point "};

enum { CAMERA_NUMBERS = 13 }; /* three axes, the target and the zoom */
enum { N_CUT_PLANES = 5 };    /* none, x, y, z, and facing the viewer */

static void append_number(GString *text, double number)
{
    g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", cw_digits(number, 10).text);
}

/* An array of double. */
static GArray *split_numbers(const char *text)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
    g_auto(GStrv) words = g_strsplit(text != NULL ? text : "", " ", -1);
    double number = 0;
    for (int i = 0; words[i] != NULL && cw_number_parse(words[i], &number); i++)
        g_array_append_val(numbers, number);
    return numbers;
}

static char *spell_state(GActionGroup *window, const CwViewKey *key)
{
    g_autoptr(GVariant) state = g_action_group_get_action_state(window, key->key);
    if (key->kind == CW_VIEW_SWITCH)
        return g_strdup(g_variant_get_boolean(state) ? "on" : "off");
    if (key->kind == CW_VIEW_WORD)
        return g_variant_dup_string(state, NULL);
    GString *text = g_string_new(NULL);
    if (key->kind != CW_VIEW_NUMBERS)
        append_number(text, key->kind == CW_VIEW_COUNT ? g_variant_get_uint32(state)
                                                       : g_variant_get_double(state));
    for (gsize i = 0; key->kind == CW_VIEW_NUMBERS && i < g_variant_n_children(state); i++) {
        double number = 0;
        g_variant_get_child(state, i, "d", &number);
        append_number(text, number);
    }
    return g_string_free(text, FALSE);
}

/* NULL if the action cannot take it. */
static GVariant *parse_state(GActionGroup *window, const CwViewKey *key, const char *value)
{
    if (key->kind == CW_VIEW_SWITCH)
        return g_variant_ref_sink(g_variant_new_boolean(g_str_equal(value, "on")));
    if (key->kind == CW_VIEW_WORD)
        return g_variant_ref_sink(g_variant_new_string(value));
    if (key->kind == CW_VIEW_COUNT && g_ascii_strtoll(value, NULL, 10) >= N_CUT_PLANES)
        return NULL;
    g_autofree char *text = g_strdup_printf(key->kind == CW_VIEW_NUMBERS ? "(%s)" : "%s", value);
    return g_variant_parse(g_action_group_get_action_state_type(window, key->key),
                           g_strdelimit(text, " ", ','), NULL, NULL, NULL);
}

static CwCamera *camera_of(const CwWorkspace *workspace)
{
    return cw_mesh_view_get_camera(cw_workspace_get_views(workspace).mesh);
}

static char *spell_camera(const CwCamera *camera)
{
    const CwVec vectors[] = {camera->axes.right, camera->axes.up, camera->axes.toward,
                             camera->target};
    GString *text = g_string_new(NULL);
    for (int i = 0; i < CAMERA_NUMBERS - 1; i++)
        append_number(text, cw_vec_component(vectors[i / 3], i % 3));
    append_number(text, camera->zoom);
    return g_string_free(text, FALSE);
}

static void take_entry(CwSlide *slide, const char *key, char *value)
{
    if (*value != '\0')
        cw_slide_entries_add(slide->view, key, value);
    g_free(value);
}

static void record_model(CwSlide *slide, const CwView *view)
{
    const CwSnapshot *snapshot = view->snapshot;
    const CwPick pick = view->selected;
    const int step = snapshot->state->step;
    /* A steady case finds its answer by itself, however many iterations that takes after an edit.
     */
    if (cw_case_is_steady_state(snapshot->document) ? step < snapshot->last_step : step > 0)
        take_entry(slide, "step", g_strdup_printf("%d", step));
    cw_slide_entries_add(slide->view, "play", view->is_playing ? "on" : "off");
    cw_slide_entries_add(slide->view, "colouring", view->colouring->choice.name);
    if (pick.kind != CW_PICK_NOTHING)
        take_entry(slide, "select",
                   g_strconcat(pick_names[pick.kind],
                               pick.kind == CW_PICK_PATCH
                                   ? view->scene->mesh->patches[pick.index].name
                                   : cw_digits(pick.index, 10).text,
                               NULL));
    GString *probes = g_string_new(NULL);
    for (guint i = 0; i < view->gauges->probes->len; i++)
        append_number(probes, g_array_index(view->gauges->probes, int, i));
    take_entry(slide, "probes", g_string_free(probes, FALSE));
}

CwSlide *cw_record_view(CwWorkspace *workspace)
{
    const CwView *view = CW_VIEW_OF(workspace);
    GActionGroup *window = G_ACTION_GROUP(CW_WINDOW_OF(workspace));
    CwSlide *slide = cw_slide_new();
    record_model(slide, view);
    const CwCamera home = cw_camera_home(view->scene);
    g_autofree char *usual = spell_camera(&home);
    g_autofree char *camera = spell_camera(camera_of(workspace));
    if (!g_str_equal(camera, usual))
        cw_slide_entries_add(slide->view, "camera", camera);
    for (const CwViewKey *key = cw_view_keys; key->key != NULL; key++) {
        const gboolean is_idle = g_str_has_prefix(key->key, "cut-") &&
                                 g_strcmp0(cw_slide_get(slide, "cut-plane"), "0") == 0;
        if (key->is_action && !is_idle)
            take_entry(slide, key->key, spell_state(window, key));
    }
    return slide;
}

static void note_misfit(GString *misfits, const char *key, const char *value)
{
    g_string_append(misfits, misfits->len > 0 ? " " : "");
    g_string_append_printf(misfits, _("Cannot show '%s %s'."), key, value);
}

static void replay_selection(CwModel *model, const char *text, GString *misfits)
{
    const CwView *view = cw_model_get(model);
    CwPick pick = CW_NO_PICK;
    for (CwPickKind kind = CW_PICK_CELL; text != NULL && kind <= CW_PICK_POINT; kind++) {
        if (!g_str_has_prefix(text, pick_names[kind]))
            continue;
        const char *which = text + strlen(pick_names[kind]);
        pick = (CwPick){kind, kind == CW_PICK_PATCH ? cw_mesh_find_patch(view->scene->mesh, which)
                                                    : (int)g_ascii_strtoll(which, NULL, 10)};
    }
    cw_model_select(model, pick);
    if (view->selected.kind != pick.kind)
        note_misfit(misfits, "select", text);
}

static void replay_probes(const CwView *view, const char *text, GString *misfits)
{
    g_autoptr(GArray) cells = split_numbers(text);
    g_array_set_size(view->gauges->probes, 0);
    for (guint i = 0; i < cells->len; i++) {
        const double cell = g_array_index(cells, double, i);
        if (cell < 0 || cell >= view->scene->mesh->n_cells)
            note_misfit(misfits, "probes", cw_digits(cell, 10).text);
        else if (!cw_gauges_has_probe(view->gauges, (int)cell))
            cw_gauges_toggle_probe(view->gauges, (int)cell);
    }
}

static void replay_colouring(CwModel *model, const char *name, GString *misfits)
{
    const CwView *view = cw_model_get(model);
    const CwChoice *found =
        name != NULL ? cw_family_find(&cw_colourings, name, CW_NOWHERE, NULL) : NULL;
    cw_model_set_colouring(model,
                           (const CwColouring *)(found != NULL ? found : cw_colourings.row(0)));
    if (name != NULL && !g_str_equal(view->colouring->choice.name, name))
        note_misfit(misfits, "colouring", name);
    /* The list of colourings follows the model only on news. */
    g_signal_emit_by_name(model, "news",
                          &(CwNews){.kind = CW_NEWS_REWORDED, .snapshot = view->snapshot});
}

static void replay_camera(CwWorkspace *workspace, const char *text, GString *misfits)
{
    g_autoptr(GArray) numbers = split_numbers(text);
    gtk_widget_activate_action(GTK_WIDGET(workspace), "win.zoom", "d", 0.0);
    if (text == NULL)
        return;
    CwVec at[4] = {0};
    const double *x = (const double *)numbers->data;
    for (gsize i = 0; numbers->len == CAMERA_NUMBERS && i < G_N_ELEMENTS(at); i++)
        at[i] = (CwVec){x[3 * i], x[3 * i + 1], x[3 * i + 2]};
    const double volume = fabs(cw_vec_dot(cw_vec_cross(at[0], at[1]), at[2]));
    if (fabs(volume - 1) < 0.01 && x[CAMERA_NUMBERS - 1] > 1e-3 && x[CAMERA_NUMBERS - 1] < 1e9)
        *camera_of(workspace) = (CwCamera){
            {.right = at[0], .up = at[1], .toward = at[2]}, at[3], x[CAMERA_NUMBERS - 1]};
    else
        note_misfit(misfits, "camera", text);
}

/* Returns whether the action took @value. */
static gboolean replay_action(GActionGroup *window, const CwViewKey *key, const char *value)
{
    g_autofree char *before = spell_state(window, key);
    if (g_str_equal(before, value))
        return TRUE;
    g_autoptr(GVariant) state = parse_state(window, key, value);
    if (state == NULL)
        return FALSE;
    g_action_group_change_action_state(window, key->key, state);
    g_autofree char *after = spell_state(window, key);
    return g_str_equal(after, value) || (key->kind != CW_VIEW_WORD && key->kind != CW_VIEW_COUNT);
}

char *cw_replay_view(CwWorkspace *workspace, const CwSlide *slide, const CwSlide *fallback)
{
    CwModel *model = CW_MODEL_OF(workspace);
    const CwView *view = cw_model_get(model);
    GActionGroup *window = G_ACTION_GROUP(CW_WINDOW_OF(workspace));
    GString *misfits = g_string_new(NULL);
    if (view->stage > 0)
        g_action_group_activate_action(window, "walk", NULL);
    if (cw_slide_get_step(slide) > view->snapshot->last_step &&
        !cw_case_is_steady_state(view->snapshot->document))
        note_misfit(misfits, "step", cw_slide_get(slide, "step"));
    cw_mesh_view_stop_isolating(cw_workspace_get_views(workspace).mesh);
    const char *selection = cw_slide_get(slide, "select");
    replay_selection(model, selection != NULL ? selection : cw_slide_get(fallback, "select"),
                     misfits);
    replay_probes(view, cw_slide_get(slide, "probes"), misfits);
    replay_colouring(model, cw_slide_get(slide, "colouring"), misfits);
    g_action_group_change_action_state(window, "fixed-range", g_variant_new_boolean(FALSE));
    for (const CwViewKey *key = cw_view_keys; key->key != NULL; key++) {
        const char *value = cw_slide_get(slide, key->key);
        const char *usual = key->usual != NULL ? key->usual : cw_slide_get(fallback, key->key);
        if (!key->is_action || (value != NULL && replay_action(window, key, value)))
            continue;
        if (value != NULL)
            note_misfit(misfits, key->key, value);
        if (usual != NULL)
            replay_action(window, key, usual);
    }
    replay_camera(workspace, cw_slide_get(slide, "camera"), misfits);
    cw_model_touch(model);
    return g_string_free(misfits, FALSE);
}
