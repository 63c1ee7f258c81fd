#include "case/store.h"

#include "case/export.h"
#include "case/mirror.h"
#include "case/results.h"
#include "io/foam/polymesh.h"
#include "io/folder.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

CwStore cw_store_new(const CwCase *document)
{
    GFile *folder = cw_files_get_folder(document->files);
    const gboolean has_its_mesh = document->meshed.origin != CW_MESH_IN_MEMORY;
    return (CwStore){folder != NULL && g_file_is_native(folder) ? g_object_ref(folder) : NULL,
                     has_its_mesh || folder == NULL ? cw_case_ref(document) : NULL,
                     has_its_mesh ? cw_mesh_ref(document->mesh) : NULL,
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

void cw_store_clear(CwStore *store)
{
    g_clear_object(&store->folder);
    g_clear_pointer(&store->saved, cw_case_unref);
    g_clear_pointer(&store->mesh, cw_mesh_unref);
    g_clear_pointer(&store->written, g_hash_table_unref);
}

static gboolean write_file(const char *folder, const char *name, GBytes *content, GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    CwOutput *out = cw_output_new(path);
    cw_output_bytes(out, g_bytes_get_data(content, NULL), g_bytes_get_size(content));
    return cw_output_finish(out, error);
}

/* Puts into @draft what differs from @disk, and lists in @removed what must go. */
static gboolean stage_changes(const CwStore *store, const CwFiles *files, const CwFiles *disk,
                              const char *draft, GPtrArray *removed, GError **error)
{
    g_auto(GStrv) changed = cw_files_list_changes(files);
    for (int i = 0; changed[i] != NULL; i++)
        g_hash_table_add(store->written, g_strdup(changed[i]));
    g_autofree const char **names =
        (const char **)g_hash_table_get_keys_as_array(store->written, NULL);
    for (int i = 0; names[i] != NULL; i++) {
        cw_files_pin(files, names[i]);
        g_autoptr(GBytes) content = cw_files_read_once(files, names[i], NULL);
        g_autoptr(GBytes) old = cw_files_read_once(disk, names[i], NULL);
        if (content == NULL)
            g_ptr_array_add(removed, (gpointer)names[i]);
        else if ((old == NULL || !g_bytes_equal(old, content)) &&
                 !write_file(draft, names[i], content, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean stage_mesh(const CwMesh *mesh, const char *draft, GPtrArray *removed,
                           GError **error)
{
    static const char *const outdated[] = {CW_POLYMESH "/cellZones", CW_POLYMESH "/faceZones",
                                           CW_POLYMESH "/pointZones", CW_POLYMESH "/sets"};
    for (gsize i = 0; i < G_N_ELEMENTS(outdated); i++)
        g_ptr_array_add(removed, (gpointer)outdated[i]);
    g_autofree char *path = g_build_filename(draft, CW_POLYMESH, NULL);
    return cw_polymesh_write(mesh, path, error);
}

static void remember(CwStore *store, const CwCase *document)
{
    g_clear_pointer(&store->saved, cw_case_unref);
    g_clear_pointer(&store->mesh, cw_mesh_unref);
    store->saved = cw_case_ref(document);
    store->mesh = cw_mesh_ref(document->mesh);
}

gboolean cw_store_save(CwStore *store, const CwCase *document, GError **error)
{
    g_return_val_if_fail(store->folder != NULL, FALSE);
    if (document == store->saved)
        return TRUE;
    g_autoptr(CwFiles) files = cw_case_mirror(document, error);
    g_autoptr(CwFiles) disk = cw_files_new(store->folder);
    g_autoptr(GPtrArray) removed = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_auto(CwFolderDraft) draft = {0};
    if (files == NULL || !cw_folder_draft_begin(&draft, g_file_peek_path(store->folder), error) ||
        !stage_changes(store, files, disk, draft.path, removed, error) ||
        (document->mesh != store->mesh &&
         !stage_mesh(document->mesh, draft.path, removed, error)) ||
        !cw_folder_draft_merge(&draft, (const char *const *)removed->pdata, error))
        return FALSE;
    remember(store, document);
    return TRUE;
}

/* Results, and what tools have derived from them, stay behind. */
static gboolean is_set_up(const CwCase *document, const char *name)
{
    double time = 0;
    if (cw_number_parse(name, &time))
        return time <= document->control.start_time;
    return !g_str_has_prefix(name, "processor") && !g_str_has_prefix(name, ".") &&
           !g_strv_contains((const char *const[]){"postProcessing", "VTK", "dynamicCode", NULL},
                            name);
}

static gboolean copy_tree(const CwCase *document, const char *name, const char *draft, int depth,
                          GError **error)
{
    enum { DEEPEST = 12 };
    GFile *root = cw_files_get_folder(document->files);
    g_autoptr(GFile) source = g_file_resolve_relative_path(root, name);
    g_autofree char *path = g_build_filename(draft, name, NULL);
    g_autoptr(GFile) target = g_file_new_for_path(path);
    const GFileType type = g_file_query_file_type(source, G_FILE_QUERY_INFO_NONE, NULL);
    if (type == G_FILE_TYPE_REGULAR)
        return g_file_copy(source, target, G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL, NULL,
                           error) &&
               (g_access(g_file_is_native(source) ? g_file_peek_path(source) : "", X_OK) != 0 ||
                g_chmod(path, 0755) == 0 || cw_output_fail(path, errno, error));
    if (type != G_FILE_TYPE_DIRECTORY || depth > DEEPEST ||
        g_str_has_prefix(strrchr(path, '/'), "/.cellwise-"))
        return TRUE;
    g_autoptr(CwFiles) files = cw_files_new(root);
    g_auto(GStrv) children = cw_files_list(files, name);
    gboolean done = g_mkdir_with_parents(path, 0777) == 0 || cw_output_fail(path, errno, error);
    for (int i = 0; done && children[i] != NULL; i++) {
        g_autofree char *child = g_build_filename(name, children[i], NULL);
        done = (depth == 0 && !is_set_up(document, children[i])) ||
               copy_tree(document, child, draft, depth + 1, error);
    }
    return done;
}

static gboolean check_is_free(GFile *folder, GError **error)
{
    g_autoptr(CwFiles) files = cw_files_new(folder);
    g_auto(GStrv) names = cw_files_list(files, "");
    g_autofree char *label = cw_file_label(folder);
    if (g_file_is_native(folder) && names[0] == NULL &&
        g_file_query_file_type(folder, G_FILE_QUERY_INFO_NONE, NULL) != G_FILE_TYPE_REGULAR)
        return TRUE;
    cw_set_error(error, CW_ERROR_OUTPUT, (CwPlace){label, 0},
                 _("a case needs a folder of its own on this computer, and this name is taken; "
                   "choose a new one"));
    return FALSE;
}

/* The copy is made out of sight, and then edited as any saved case is. */
gboolean cw_store_save_as(CwStore *store, const CwCase *document, GFile *folder, GError **error)
{
    if (store->folder != NULL && g_file_equal(folder, store->folder))
        return cw_store_save(store, document, error);
    g_auto(CwFolderDraft) draft = {0};
    if (!check_is_free(folder, error) ||
        !cw_folder_draft_begin(&draft, g_file_peek_path(folder), error))
        return FALSE;
    g_auto(CwStore) copy = {g_file_new_for_path(draft.path), NULL, NULL,
                            g_hash_table_ref(store->written)};
    if (document->meshed.origin == CW_MESH_FROM_POLYMESH && store->mesh == document->mesh &&
        g_hash_table_size(store->written) == 0 && document == store->saved)
        copy.mesh = cw_mesh_ref(document->mesh);
    if ((cw_files_get_folder(document->files) != NULL &&
         !copy_tree(document, "", draft.path, 0, error)) ||
        !cw_store_save(&copy, document, error) ||
        !cw_folder_draft_merge(&draft, (const char *const[]){NULL}, error))
        return FALSE;
    g_set_object(&store->folder, folder);
    remember(store, document);
    return TRUE;
}

GStrv cw_store_list_results(const CwStore *store, const CwCase *document)
{
    g_autoptr(CwFiles) files = cw_files_new(store->folder);
    g_auto(GStrv) all = cw_list_time_folders(files);
    int first = 0;
    while (all[first] != NULL && g_ascii_strtod(all[first], NULL) <
                                     document->start->time + 1e-6 * document->control.time_step)
        first++;
    return g_strdupv(all + first);
}

gboolean cw_store_save_results(const CwStore *store, CwRun *run, gboolean replaces,
                               GCancellable *cancellable, GError **error)
{
    const CwCase *document = cw_run_get_case(run);
    const char *folder = g_file_peek_path(store->folder);
    g_auto(GStrv) old = cw_store_list_results(store, document);
    g_autoptr(GArray) steps =
        cw_list_kept_steps(&document->control, cw_run_get_step(run)->state->step);
    g_autoptr(GHashTable) written = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree char *mesh_path = g_build_filename(folder, CW_POLYMESH, NULL);
    g_autoptr(CwFiles) files = cw_files_new(store->folder);
    if (!cw_polymesh_exists(files, CW_POLYMESH) &&
        !cw_polymesh_write(document->mesh, mesh_path, error))
        return FALSE;
    for (guint i = 1; i < steps->len; i++) {
        if (!cw_run_seek(run, g_array_index(steps, int, i), cancellable, error))
            return FALSE;
        const CwState *state = cw_run_get_step(run)->state;
        const CwDigits name = cw_control_time_name(&document->control, state->time);
        g_autofree char *path = g_build_filename(folder, name.text, NULL);
        if (!cw_write_time_folder(document, state, path, error))
            return FALSE;
        g_hash_table_add(written, g_strdup(name.text));
    }
    for (int i = 0; replaces && old[i] != NULL; i++) {
        g_autofree char *path = g_build_filename(folder, old[i], NULL);
        if (!g_hash_table_contains(written, old[i]) && !cw_remove_tree(path, error))
            return FALSE;
    }
    return TRUE;
}

char *cw_folder_fingerprint(GFile *folder, const char *start_folder)
{
    const char *const parts[] = {start_folder, "constant", CW_POLYMESH, "system"};
    g_autoptr(CwFiles) files = cw_files_new(folder);
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_auto(GStrv) names = cw_files_list(files, parts[i]);
        for (int k = 0; names[k] != NULL; k++) {
            g_autofree char *path =
                g_build_filename(g_file_peek_path(folder), parts[i], names[k], NULL);
            GStatBuf status;
            /* Editors leave hidden files and backups about. */
            if (names[k][0] != '.' && !g_str_has_suffix(names[k], "~") &&
                g_stat(path, &status) == 0 && S_ISREG(status.st_mode))
                g_string_append_printf(text, "%s %ld %ld.%ld\n", names[k], (long)status.st_size,
                                       (long)status.st_mtim.tv_sec, (long)status.st_mtim.tv_nsec);
        }
    }
    return g_string_free(text, FALSE);
}
