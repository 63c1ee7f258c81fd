#include "app/window/view-memory.h"

#include "app/widgets/split.h"
#include "mesh/around.h"

#include <glib/gstdio.h>

/* The window's actions whose states belong to the view. The range comes before the page, which
 * may show colours of its own, and the cut's normal after its plane. */
static const char *const actions[] = {
    "kept-range",    "page",           "plot",          "isotherms",   "flux-arrows",
    "smooth",        "cell-values",    "label-cells",   "label-faces", "label-points",
    "label-normals", "label-owners",   "label-patches", "cut-plane",   "cut-position",
    "cut-normal",    "plotted-reading"};

static const char ACTIONS[] = "actions";
static const char VIEW[] = "view";

static char *path_for(GFile *folder)
{
    g_autofree char *uri = g_file_get_uri(folder);
    g_autofree char *name = g_compute_checksum_for_string(G_CHECKSUM_SHA256, uri, -1);
    return g_build_filename(g_get_user_state_dir(), "cellwise", "views", name, NULL);
}

static void write_points(GKeyFile *file, const char *key, const CwVec *points, guint n)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < n; i++)
        g_array_append_vals(numbers, ((double[]){points[i].x, points[i].y, points[i].z}), 3);
    if (n > 0)
        g_key_file_set_double_list(file, VIEW, key, &g_array_index(numbers, double, 0),
                                   numbers->len);
}

/* An array of CwVec, without what is not a point. */
static GArray *read_points(GKeyFile *file, const char *key)
{
    gsize n = 0;
    g_autofree double *numbers = g_key_file_get_double_list(file, VIEW, key, &n, NULL);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(CwVec));
    for (gsize i = 0; i + 3 <= n; i += 3) {
        const CwVec point = {numbers[i], numbers[i + 1], numbers[i + 2]};
        if (isfinite(cw_vec_length(point)))
            g_array_append_val(points, point);
    }
    return points;
}

/* Probes are kept by their places, since the cells may be others by the next time. */
static void write_gauges(GKeyFile *file, const CwGauges *gauges, const CwMesh *mesh)
{
    g_autofree CwVec *places = g_new(CwVec, gauges->probes->len);
    for (guint i = 0; i < gauges->probes->len; i++)
        places[i] = mesh->cell_centre[g_array_index(gauges->probes, int, i)];
    write_points(file, "probes", places, gauges->probes->len);
    write_points(file, "line", (CwVec[]){gauges->from, gauges->to}, 2);
}

static void read_gauges(GKeyFile *file, CwGauges *gauges, const CwMesh *mesh)
{
    g_autoptr(GArray) places = read_points(file, "probes");
    g_autoptr(GArray) ends = read_points(file, "line");
    g_array_set_size(gauges->probes, 0);
    for (guint i = 0; i < places->len; i++) {
        const int cell = cw_mesh_nearest_cell(mesh, g_array_index(places, CwVec, i));
        if (!cw_gauges_has_probe(gauges, cell))
            cw_gauges_toggle_probe(gauges, cell);
    }
    if (ends->len == 2)
        cw_gauges_set_line(gauges, mesh, g_array_index(ends, CwVec, 0),
                           g_array_index(ends, CwVec, 1));
}

static void write_camera(GKeyFile *file, const CwCamera *camera)
{
    const CwAxes *axes = &camera->axes;
    write_points(file, "camera", (CwVec[]){axes->right, axes->up, axes->toward, camera->target}, 4);
    g_key_file_set_double(file, VIEW, "zoom", camera->zoom);
}

static void read_camera(GKeyFile *file, CwCamera *camera)
{
    g_autoptr(GArray) points = read_points(file, "camera");
    const double zoom = g_key_file_get_double(file, VIEW, "zoom", NULL);
    if (points->len != 4 || !isfinite(zoom) || zoom <= 0)
        return;
    const CwVec *at = &g_array_index(points, CwVec, 0);
    if (fabs(cw_vec_dot(cw_vec_cross(at[0], at[1]), at[2])) > 0.99)
        *camera = (CwCamera){{.right = at[0], .up = at[1], .toward = at[2]}, at[3], zoom};
}

/* Places mean nothing in a mesh that has moved or changed its size. */
static gboolean has_same_bounds(GKeyFile *file, const CwMesh *mesh)
{
    g_autoptr(GArray) corners = read_points(file, "bounds");
    return corners->len == 2 &&
           cw_vec_distance(g_array_index(corners, CwVec, 0), mesh->low) +
                   cw_vec_distance(g_array_index(corners, CwVec, 1), mesh->high) <
               0.01 * cw_vec_distance(mesh->low, mesh->high);
}

static void write_actions(GKeyFile *file, GActionGroup *window)
{
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        g_autoptr(GVariant) state = g_action_group_get_action_state(window, actions[i]);
        g_autofree char *text = g_variant_print(state, FALSE);
        g_key_file_set_string(file, ACTIONS, actions[i], text);
    }
}

static void read_actions(GKeyFile *file, GActionGroup *window)
{
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        const GVariantType *type = g_action_group_get_action_state_type(window, actions[i]);
        g_autofree char *text = g_key_file_get_string(file, ACTIONS, actions[i], NULL);
        g_autoptr(GVariant) state =
            text != NULL ? g_variant_parse(type, text, NULL, NULL, NULL) : NULL;
        if (state != NULL)
            g_action_group_change_action_state(window, actions[i], state);
    }
}

/* The same for two meshes whose cells and faces are numbered alike. */
static guint64 hash_numbering(const CwMesh *mesh)
{
    g_autoptr(GBytes) owners =
        g_bytes_new_static(mesh->owner, (gsize)mesh->n_faces * sizeof *mesh->owner);
    return g_bytes_hash(owners);
}

static void write_selection(GKeyFile *file, const CwView *view)
{
    g_key_file_set_uint64(file, VIEW, "numbering", hash_numbering(view->scene->mesh));
    g_key_file_set_integer(file, VIEW, "selected-kind", (int)view->selected.kind);
    g_key_file_set_integer(file, VIEW, "selected", view->selected.index);
}

/* What was selected while the case was opening stays. */
static void read_selection(GKeyFile *file, CwModel *model)
{
    const CwView *view = cw_model_get(model);
    const int kind = g_key_file_get_integer(file, VIEW, "selected-kind", NULL);
    if (view->selected.kind == CW_PICK_NOTHING && kind > CW_PICK_NOTHING && kind <= CW_PICK_POINT &&
        g_key_file_get_uint64(file, VIEW, "numbering", NULL) == hash_numbering(view->scene->mesh))
        cw_model_select(model, (CwPick){(CwPickKind)kind,
                                        g_key_file_get_integer(file, VIEW, "selected", NULL)});
}

/* A step belongs to the case as it is on disk. A steady one finds its answer by itself. */
static void write_step(GKeyFile *file, const CwView *view)
{
    const CwSnapshot *snapshot = view->snapshot;
    if (view->has_edits || view->fingerprint == NULL ||
        (cw_case_is_steady_state(snapshot->document) && !snapshot->is_from_disk))
        return;
    g_key_file_set_string(file, VIEW, "fingerprint", view->fingerprint);
    g_key_file_set_integer(file, VIEW, snapshot->is_from_disk ? "result" : "step",
                           snapshot->state->step);
}

/* Whether so many steps can be solved again in about a second. */
static gboolean is_quickly_reached(const CwCase *document, int step)
{
    enum { MOST_CELL_STEPS = 2000000, CELLS_OF_OVERHEAD = 100 };
    return document->obstacles->len == 0 && document->faults->len == 0 &&
           step <= MOST_CELL_STEPS / (document->mesh->n_cells + CELLS_OF_OVERHEAD);
}

static void read_step(GKeyFile *file, CwModel *model)
{
    const CwView *view = cw_model_get(model);
    g_autofree char *fingerprint = g_key_file_get_string(file, VIEW, "fingerprint", NULL);
    const int step = g_key_file_get_integer(file, VIEW, "step", NULL);
    if (g_strcmp0(fingerprint, view->fingerprint) != 0)
        return;
    if (g_key_file_has_key(file, VIEW, "result", NULL) && view->n_results > 0) {
        cw_model_send(model, (CwWorkerCommand){.kind = CW_COMMAND_SHOW_RESULTS, .is_agreed = TRUE});
        cw_model_seek(model, g_key_file_get_integer(file, VIEW, "result", NULL));
    } else if (step > 0 && is_quickly_reached(view->snapshot->document, step)) {
        cw_model_seek(model, step);
    }
}

static CwSplit *split_of(const CwWorkspace *workspace)
{
    GtkWidget *picture = GTK_WIDGET(cw_workspace_get_views(workspace).mesh);
    return CW_SPLIT(gtk_widget_get_ancestor(picture, CW_TYPE_SPLIT));
}

static void write_divider(GKeyFile *file, CwSplit *split)
{
    const CwDraggedDivider dragged = cw_split_get_dragged(split);
    g_key_file_set_double(file, VIEW, "picture-share", dragged.share);
    g_key_file_set_boolean(file, VIEW, "tabs-below",
                           dragged.orientation == GTK_ORIENTATION_VERTICAL);
}

static void read_divider(GKeyFile *file, CwSplit *split)
{
    const double share = g_key_file_get_double(file, VIEW, "picture-share", NULL);
    const gboolean is_below = g_key_file_get_boolean(file, VIEW, "tabs-below", NULL);
    if (share > 0 && share < 1)
        cw_split_set_dragged(split, (CwDraggedDivider){is_below ? GTK_ORIENTATION_VERTICAL
                                                                : GTK_ORIENTATION_HORIZONTAL,
                                                       share});
}

static CwCamera *camera_of(const CwWorkspace *workspace)
{
    return cw_mesh_view_get_camera(cw_workspace_get_views(workspace).mesh);
}

/* A view that cannot be kept is no reason to hold the user up. */
static void remember(CwWorkspace *workspace)
{
    const CwView *view = CW_VIEW_OF(workspace);
    if (view->folder == NULL)
        return;
    const CwMesh *mesh = view->scene->mesh;
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autofree char *path = path_for(view->folder);
    g_autofree char *folder = g_path_get_dirname(path);
    /* A lesson opens at its first slide, which the view of a later one would not suit. */
    if (view->staging->slide > 0) {
        g_remove(path);
        return;
    }
    write_points(file, "bounds", (CwVec[]){mesh->low, mesh->high}, 2);
    write_camera(file, camera_of(workspace));
    write_gauges(file, view->gauges, mesh);
    g_key_file_set_string(file, VIEW, "colouring", view->colouring->choice.name);
    write_actions(file, G_ACTION_GROUP(CW_WINDOW_OF(workspace)));
    write_selection(file, view);
    write_step(file, view);
    write_divider(file, split_of(workspace));
    if (g_mkdir_with_parents(folder, 0700) == 0)
        g_key_file_save_to_file(file, path, NULL);
}

static void read_colouring(GKeyFile *file, CwModel *model)
{
    const CwView *view = cw_model_get(model);
    g_autofree char *name = g_key_file_get_string(file, VIEW, "colouring", NULL);
    const CwChoice *colouring =
        name != NULL ? cw_family_find(&cw_colourings, name, CW_NOWHERE, NULL) : NULL;
    cw_model_set_colouring(model,
                           colouring != NULL ? (const CwColouring *)colouring : view->colouring);
    /* The list of colourings follows the model only on news. */
    g_signal_emit_by_name(model, "news",
                          &(CwNews){.kind = CW_NEWS_REWORDED, .snapshot = view->snapshot});
}

static gboolean is_on(GActionGroup *window, const char *action)
{
    g_autoptr(GVariant) state = g_action_group_get_action_state(window, action);
    return g_variant_get_boolean(state);
}

static void put_back(GActionGroup *window, const char *action, gboolean was_on)
{
    if (is_on(window, action) != was_on)
        g_action_group_change_action_state(window, action, g_variant_new_boolean(was_on));
}

static void recall(CwWorkspace *workspace)
{
    const CwView *view = CW_VIEW_OF(workspace);
    GActionGroup *window = G_ACTION_GROUP(CW_WINDOW_OF(workspace));
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autofree char *path = path_for(view->folder);
    if (!g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL))
        return;
    const gboolean showed_setup = is_on(window, "show-setup");
    const gboolean showed_tabs = is_on(window, "show-matrix");
    /* Before the camera, which would otherwise follow it. */
    read_selection(file, CW_MODEL_OF(workspace));
    if (has_same_bounds(file, view->scene->mesh)) {
        read_camera(file, camera_of(workspace));
        read_gauges(file, view->gauges, view->scene->mesh);
    }
    read_colouring(file, CW_MODEL_OF(workspace));
    read_actions(file, window);
    read_divider(file, split_of(workspace));
    read_step(file, CW_MODEL_OF(workspace));
    /* A selected patch brings up Setup and a page its tabs, but the panes stay as they were left.
     */
    put_back(window, "show-setup", showed_setup);
    put_back(window, "show-matrix", showed_tabs);
}

static void on_news(CwWorkspace *workspace, const CwNews *news)
{
    if (news->kind == CW_NEWS_OPENED && news->folder != NULL)
        recall(workspace);
    else if (news->kind == CW_NEWS_SAVED)
        remember(workspace);
}

void cw_view_memory_start(CwWorkspace *workspace)
{
    cw_model_watch(CW_MODEL_OF(workspace), "news", on_news, workspace);
    cw_model_watch(CW_MODEL_OF(workspace), "leaving", remember, workspace);
}
