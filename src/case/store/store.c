#include "case/store/store.h"

#include "case/openfoam/export.h"
#include "case/run/export.h"
#include "case/run/time-folder.h"
#include "case/store/copy.h"
#include "io/foam/polymesh.h"
#include "io/folder.h"

#include <glib/gstdio.h>
#include <string.h>

static GHashTable *new_names(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static void add_names(GHashTable *set, GStrv names)
{
    for (int i = 0; names[i] != NULL; i++)
        g_hash_table_add(set, names[i]);
    g_free(names);
}

CwStore cw_store_new(const CwCase *document)
{
    GFile *folder = cw_files_get_folder(document->files);
    const gboolean has_its_mesh = document->meshed.origin != CW_MESH_IN_MEMORY;
    return (CwStore){folder != NULL && g_file_is_native(folder) ? g_object_ref(folder) : NULL,
                     has_its_mesh || folder == NULL ? cw_case_ref(document) : NULL,
                     has_its_mesh ? cw_mesh_ref(document->mesh) : NULL, new_names()};
}

void cw_store_clear(CwStore *store)
{
    g_clear_object(&store->folder);
    g_clear_pointer(&store->saved, cw_case_unref);
    g_clear_pointer(&store->mesh, cw_mesh_unref);
    g_clear_pointer(&store->written, g_hash_table_unref);
}

static gboolean is_mesh_file(const char *name)
{
    return g_str_has_prefix(name, CW_POLYMESH "/") && !g_str_has_suffix(name, "/blockMeshDict");
}

GStrv cw_store_list_differences(const CwStore *store, const CwCase *document, const CwFiles *files)
{
    g_autoptr(GHashTable) names = new_names();
    add_names(names, cw_files_list_changes(files));
    g_autofree char **written = (char **)g_hash_table_get_keys_as_array(store->written, NULL);
    add_names(names, g_strdupv(written));
    g_autofree char **all = (char **)g_hash_table_get_keys_as_array(names, NULL);
    g_autoptr(GStrvBuilder) wanted = g_strv_builder_new();
    for (int i = 0; all[i] != NULL; i++)
        if (document->meshed.origin == CW_MESH_FROM_POLYMESH || !is_mesh_file(all[i]))
            g_strv_builder_add(wanted, all[i]);
    return g_strv_builder_end(wanted);
}

/* The files that a save has written to a hidden folder, and those that it will remove. */
typedef struct {
    const CwStore *store;
    const CwFiles *files;
    const char *folder, *draft;
    GPtrArray *removed;
} Stage;

/* So that an undo can bring the file back as it is now. */
static void remember_file(const Stage *stage, const char *name)
{
    cw_files_pin(stage->files, name);
    g_hash_table_add(stage->store->written, g_strdup(name));
}

static gboolean holds(const char *folder, const char *name, GBytes *content)
{
    g_autoptr(GFile) file = g_file_new_build_filename(folder, name, NULL);
    const gboolean is_regular =
        g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_REGULAR;
    g_autoptr(GBytes) old = is_regular ? g_file_load_bytes(file, NULL, NULL, NULL) : NULL;
    return old != NULL && g_bytes_equal(old, content);
}

static gboolean stage_file(const Stage *stage, const char *name, GError **error)
{
    remember_file(stage, name);
    g_autofree char *stored_name = NULL;
    g_autoptr(GBytes) content = cw_files_encode(stage->files, name, &stored_name);
    if (content != NULL && holds(stage->folder, stored_name, content))
        return TRUE;
    g_autofree char *plain = cw_files_place(stage->files, name);
    if (content == NULL || !g_str_equal(plain, stored_name))
        g_ptr_array_add(stage->removed, g_strdup(plain));
    if (content == NULL)
        return TRUE;
    g_autofree char *path = g_build_filename(stage->draft, stored_name, NULL);
    CwOutput *out = cw_output_new(path);
    cw_output_bytes(out, g_bytes_get_data(content, NULL), g_bytes_get_size(content));
    return cw_output_finish(out, error);
}

/* Zones and sets of the old mesh would pick the wrong cells of the new one. */
static gboolean stage_mesh(const Stage *stage, const CwMesh *mesh, GError **error)
{
    static const char *const parts[] = {"points",   "faces",     "owner",     "neighbour",
                                        "boundary", "cellZones", "faceZones", "pointZones"};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_autofree char *name = g_build_filename(CW_POLYMESH, parts[i], NULL);
        remember_file(stage, name);
        if (g_str_has_suffix(name, "Zones"))
            g_ptr_array_add(stage->removed, cw_files_place(stage->files, name));
    }
    g_auto(GStrv) sets = cw_files_list(stage->files, CW_POLYMESH "/sets");
    for (int i = 0; sets[i] != NULL; i++) {
        g_autofree char *name = g_build_filename(CW_POLYMESH "/sets", sets[i], NULL);
        remember_file(stage, name);
    }
    g_ptr_array_add(stage->removed, cw_files_place(stage->files, CW_POLYMESH "/sets"));
    g_autofree char *place = cw_files_place(stage->files, CW_POLYMESH);
    g_autofree char *path = g_build_filename(stage->draft, place, NULL);
    return cw_polymesh_write(mesh, path, error);
}

/* A case that is still as its author saved it gets no additions. */
static gboolean is_untouched(const CwCase *document)
{
    GFile *folder = cw_files_get_folder(document->files);
    g_auto(GStrv) changes = cw_files_list_changes(document->files);
    return folder != NULL && g_file_is_native(folder) && changes[0] == NULL &&
           document->meshed.origin != CW_MESH_IN_MEMORY;
}

static CwFiles *files_to_save(const CwCase *document, GError **error)
{
    return is_untouched(document) ? cw_files_ref(document->files)
                                  : cw_case_export_to_openfoam(document, error);
}

/* Makes the case in @folder, which may be a copy of the store's, into @document. */
static gboolean update(const CwStore *store, const CwCase *document, const char *folder,
                       gboolean needs_mesh, GError **error)
{
    g_autoptr(CwFiles) files = files_to_save(document, error);
    g_auto(CwFolderDraft) draft = {0};
    if (files == NULL || !cw_folder_draft_begin(&draft, folder, error))
        return FALSE;
    g_autoptr(GPtrArray) removed = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    const Stage stage = {store, files, folder, draft.path, removed};
    g_auto(GStrv) names = cw_store_list_differences(store, document, files);
    gboolean done = TRUE;
    for (int i = 0; done && names[i] != NULL; i++)
        done = stage_file(&stage, names[i], error);
    done = done && (!needs_mesh || stage_mesh(&stage, document->mesh, error)) &&
           cw_folder_draft_merge(&draft, (const char *const *)removed->pdata, error);
    return done || cw_folder_draft_fail(&draft, error);
}

static void remember(CwStore *store, const CwCase *document)
{
    g_clear_pointer(&store->saved, cw_case_unref);
    g_clear_pointer(&store->mesh, cw_mesh_unref);
    store->saved = cw_case_ref(document);
    store->mesh = cw_mesh_ref(document->mesh);
}

static gboolean check_is_free(GFile *folder, GError **error)
{
    g_autoptr(CwFiles) files = cw_files_new(folder);
    g_auto(GStrv) names = cw_files_list(files, "");
    g_autofree char *label = cw_file_label(folder);
    const GFileType type = g_file_query_file_type(folder, G_FILE_QUERY_INFO_NONE, NULL);
    if (g_file_is_native(folder) && names[0] == NULL &&
        (type == G_FILE_TYPE_DIRECTORY || type == G_FILE_TYPE_UNKNOWN))
        return TRUE;
    cw_set_error(error, CW_ERROR_OUTPUT, (CwPlace){label, 0},
                 _("a case needs a folder of its own on this computer, and this name is taken; "
                   "choose a new one"));
    return FALSE;
}

static gboolean has_mesh(const char *path)
{
    g_autoptr(GFile) folder = g_file_new_for_path(path);
    g_autoptr(CwFiles) files = cw_files_new(folder);
    return cw_polymesh_exists(files, CW_POLYMESH);
}

/* The copy is made out of sight, and then edited as any saved case is. */
static gboolean save_whole(CwStore *store, const CwCase *document, GFile *folder, GError **error)
{
    g_auto(CwFolderDraft) draft = {0};
    if (!check_is_free(folder, error) ||
        !cw_folder_draft_begin(&draft, g_file_peek_path(folder), error))
        return FALSE;
    if (!cw_case_copy_set_up(document, draft.path, error) ||
        !update(store, document, draft.path,
                document->meshed.origin != CW_MESH_FROM_POLYMESH || !has_mesh(draft.path), error) ||
        !cw_folder_draft_merge(&draft, (const char *const[]){NULL}, error))
        return cw_folder_draft_fail(&draft, error);
    g_set_object(&store->folder, folder);
    remember(store, document);
    return TRUE;
}

gboolean cw_store_save(CwStore *store, const CwCase *document, GError **error)
{
    g_return_val_if_fail(store->folder != NULL, FALSE);
    if (!g_file_query_exists(store->folder, NULL))
        return save_whole(store, document, store->folder, error);
    /* A mesh that came from polyMesh goes back there as the files that it was. */
    const gboolean needs_mesh =
        document->mesh != store->mesh && document->meshed.origin != CW_MESH_FROM_POLYMESH;
    if (document == store->saved)
        return TRUE;
    if (!update(store, document, g_file_peek_path(store->folder), needs_mesh, error))
        return FALSE;
    remember(store, document);
    return TRUE;
}

gboolean cw_store_save_as(CwStore *store, const CwCase *document, GFile *folder, GError **error)
{
    return store->folder != NULL && g_file_equal(folder, store->folder)
               ? cw_store_save(store, document, error)
               : save_whole(store, document, folder, error);
}
CwNotes *cw_store_list_openfoam_differences(const CwStore *store, const CwCase *document)
{
    g_return_val_if_fail(store->folder != NULL, NULL);
    CwNotes *notes = cw_case_list_differences(document);
    if (is_untouched(document))
        cw_note_unexported(document, notes);
    cw_note_encodings(document, store->folder, notes);
    return notes;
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
    g_return_val_if_fail(store->folder != NULL, FALSE);
    const CwCase *document = cw_run_get_case(run);
    const char *folder = g_file_peek_path(store->folder);
    g_auto(GStrv) old = cw_store_list_results(store, document);
    g_autoptr(GArray) steps =
        cw_list_kept_steps(&document->control, cw_run_get_step(run)->state->step);
    g_autoptr(GHashTable) written = new_names();
    g_autofree char *place = cw_files_place(document->files, CW_POLYMESH);
    g_autofree char *mesh_path = g_build_filename(folder, place, NULL);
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
            g_autofree char *name = g_build_filename(parts[i], names[k], NULL);
            g_autofree char *place = cw_files_place(files, name);
            g_autofree char *path = g_build_filename(g_file_peek_path(folder), place, NULL);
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
