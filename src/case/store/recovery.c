#include "case/store/recovery.h"

#include "io/foam/polymesh.h"
#include "io/output.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

/* The title; the folder that the files lie over; the one to save in; the mesh's folder, if it is
 * in memory; and each changed file with its content, if it has any. Empty strings stand for none.
 */
#define EDITS "(ssssa(aymay))"

struct CwRecovery {
    char *parent, *path;
    int lock;
    CwMesh *mesh; /* in the folder "meshN" */
    int n_meshes;
};

CwRecovery *cw_recovery_new(const char *parent)
{
    CwRecovery *recovery = g_new0(CwRecovery, 1);
    recovery->parent = g_strdup(parent);
    recovery->lock = -1;
    return recovery;
}

void cw_recovery_release(CwRecovery *recovery)
{
    if (recovery->lock >= 0)
        close(recovery->lock);
    g_clear_pointer(&recovery->mesh, cw_mesh_unref);
    g_free(recovery->parent);
    g_free(recovery->path);
    g_free(recovery);
}

void cw_recovery_free(CwRecovery *recovery)
{
    if (recovery->lock >= 0)
        cw_remove_tree(recovery->path, NULL);
    cw_recovery_release(recovery);
}

/* The system lets go of the lock when the process ends, however it ends. */
static gboolean lock(CwRecovery *recovery)
{
    recovery->lock = g_open(recovery->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    if (recovery->lock >= 0 && flock(recovery->lock, LOCK_EX | LOCK_NB) != 0) {
        close(recovery->lock);
        recovery->lock = -1;
    }
    return recovery->lock >= 0;
}

static gboolean make_folder(CwRecovery *recovery, GError **error)
{
    g_free(recovery->path);
    recovery->path = g_build_filename(recovery->parent, "XXXXXX", NULL);
    return (g_mkdir_with_parents(recovery->parent, 0700) == 0 &&
            g_mkdtemp(recovery->path) != NULL && lock(recovery)) ||
           cw_output_fail(recovery->parent, errno, error);
}

static char *uri_of(GFile *folder)
{
    return folder != NULL ? g_file_get_uri(folder) : g_strdup("");
}

/* What has been saved and then undone is an edit too. */
static GVariant *list_edits(const CwCase *document, const CwStore *store)
{
    const CwFiles *files = document->files;
    g_auto(GStrv) names = cw_store_list_differences(store, document, files);
    GVariantBuilder edits;
    g_variant_builder_init(&edits, G_VARIANT_TYPE("a(aymay)"));
    for (int i = 0; names[i] != NULL; i++) {
        g_autoptr(GBytes) content = cw_files_read_once(files, names[i], NULL);
        g_variant_builder_add(
            &edits, "(^aym@ay)", names[i],
            content != NULL ? g_variant_new_from_bytes(G_VARIANT_TYPE_BYTESTRING, content, TRUE)
                            : NULL);
    }
    return g_variant_builder_end(&edits);
}

gboolean cw_recovery_write(CwRecovery *recovery, const CwCase *document, const CwStore *store,
                           GError **error)
{
    if (recovery->lock < 0 && !make_folder(recovery, error))
        return FALSE;
    const gboolean needs_mesh = document->meshed.origin == CW_MESH_IN_MEMORY ||
                                (document->meshed.origin == CW_MESH_FROM_BLOCKS &&
                                 g_hash_table_contains(store->written, CW_POLYMESH "/owner"));
    const gboolean is_new_mesh = needs_mesh && document->mesh != recovery->mesh;
    /* Two folders take turns, so that the edits on disk always have their mesh. */
    g_autofree char *mesh_name =
        needs_mesh ? g_strdup_printf("mesh%d", (recovery->n_meshes + is_new_mesh) % 2)
                   : g_strdup("");
    g_autofree char *mesh_path = g_build_filename(recovery->path, mesh_name, NULL);
    if (is_new_mesh) {
        if (!cw_polymesh_write(document->mesh, mesh_path, error))
            return FALSE;
        g_clear_pointer(&recovery->mesh, cw_mesh_unref);
        recovery->mesh = cw_mesh_ref(document->mesh);
        recovery->n_meshes++;
    }
    g_autofree char *base = uri_of(cw_files_get_folder(document->files));
    g_autofree char *target = uri_of(store->folder);
    g_autofree char *path = g_build_filename(recovery->path, "edits", NULL);
    g_autoptr(GVariant) all = g_variant_ref_sink(g_variant_new(
        "(ssss@a(aymay))", document->title, base, target, mesh_name, list_edits(document, store)));
    CwOutput *out = cw_output_new(path);
    cw_output_bytes(out, g_variant_get_data(all), g_variant_get_size(all));
    return cw_output_finish(out, error);
}

static GVariant *load(const CwRecovery *recovery)
{
    g_autoptr(GFile) file = g_file_new_build_filename(recovery->path, "edits", NULL);
    g_autoptr(GBytes) bytes = g_file_load_bytes(file, NULL, NULL, NULL);
    if (bytes == NULL)
        return NULL;
    g_autoptr(GVariant) all =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(EDITS), bytes, FALSE));
    if (!g_variant_is_normal_form(all))
        return NULL;
    g_autoptr(GVariantIter) edits = NULL;
    const char *name = NULL;
    gboolean is_sound = TRUE;
    g_variant_get_child(all, 4, "a(aymay)", &edits);
    /* A save must never write outside the case. */
    while (is_sound && g_variant_iter_next(edits, "(^&aym@ay)", &name, NULL))
        is_sound = !g_regex_match_simple("(^|/)\\.{0,2}(/|$)", name, G_REGEX_RAW, 0);
    return is_sound ? g_steal_pointer(&all) : NULL;
}

char *cw_recovery_get_title(const CwRecovery *recovery)
{
    g_autoptr(GVariant) all = load(recovery);
    char *title = NULL;
    if (all != NULL)
        g_variant_get_child(all, 0, "s", &title);
    return title;
}

CwRecovery *cw_recovery_claim(const char *parent)
{
    g_autoptr(GDir) folder = g_dir_open(parent, 0, NULL);
    for (const char *name = folder != NULL ? g_dir_read_name(folder) : NULL; name != NULL;
         name = g_dir_read_name(folder)) {
        g_autoptr(CwRecovery) recovery = cw_recovery_new(parent);
        recovery->path = g_build_filename(parent, name, NULL);
        g_autofree char *title = lock(recovery) ? cw_recovery_get_title(recovery) : NULL;
        if (title != NULL)
            return g_steal_pointer(&recovery);
    }
    return NULL;
}

static CwFiles *lay_edits_over(const char *base, GVariantIter *edits)
{
    g_autoptr(GFile) folder = *base != '\0' ? g_file_new_for_uri(base) : NULL;
    CwFiles *files = cw_files_new(folder);
    const char *name = NULL;
    GVariant *found = NULL;
    while (g_variant_iter_next(edits, "(^&aym@ay)", &name, &found)) {
        g_autoptr(GVariant) content = found;
        g_autoptr(CwFiles) before = files;
        g_autoptr(GBytes) text =
            content != NULL ? g_string_free_to_bytes(g_string_new_len(
                                  g_variant_get_data(content), (gssize)g_variant_get_size(content)))
                            : NULL;
        files = cw_files_with(before, name, text);
    }
    return files;
}

CwCase *cw_recovery_read(const CwRecovery *recovery, CwStore *store, GCancellable *cancellable,
                         GError **error)
{
    g_autoptr(GVariant) all = load(recovery);
    if (all == NULL)
        return cw_fail_null(
            error, (CwPlace){recovery->path, 0},
            _("the unsaved edits that were kept here are damaged; open the case as it was "
              "last saved"));
    const char *texts[4];
    g_autoptr(GVariantIter) edits = NULL;
    g_variant_get(all, "(&s&s&s&sa(aymay))", &texts[0], &texts[1], &texts[2], &texts[3], &edits);
    g_autoptr(CwFiles) files = lay_edits_over(texts[1], edits);
    g_autoptr(GFile) own = g_file_new_for_path(recovery->path);
    g_autoptr(CwFiles) own_files = cw_files_new(own);
    g_auto(CwCaseMesh) meshed = {
        *texts[3] != '\0' ? cw_polymesh_read(own_files, texts[3], NULL, error) : NULL,
        CW_MESH_IN_MEMORY, .notes = cw_notes_new()};
    CwCase *document = *texts[3] == '\0' || meshed.mesh != NULL
                           ? cw_case_read(files, texts[0], meshed.mesh != NULL ? &meshed : NULL,
                                          cancellable, error)
                           : NULL;
    if (document == NULL)
        return NULL;
    *store = cw_store_new(document);
    g_clear_pointer(&store->saved, cw_case_unref);
    g_clear_object(&store->folder);
    store->folder = *texts[2] != '\0' ? g_file_new_for_uri(texts[2]) : NULL;
    return document;
}
