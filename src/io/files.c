#include "io/files.h"

#include "io/encoding.h"
#include "io/layout.h"

#include <stdlib.h>
#include <string.h>

/* A file as it was before it was first overwritten. All is NULL if there was none. */
typedef struct {
    char *name;
    GBytes *stored, *text;
} Original;

static void free_original(gpointer data)
{
    Original *original = data;
    g_free(original->name);
    g_bytes_unref(original->stored);
    g_bytes_unref(original->text);
    g_free(original);
}

/* Shared by all edits of a case. */
typedef struct {
    GFile *folder;
    CwLayout layout;
    GMutex lock;
    GHashTable *kept;      /* name to GBytes, or to NULL for a file that was pinned as missing */
    GHashTable *listings;  /* subfolder to GStrv */
    GHashTable *originals; /* name to Original */
} Disk;

struct CwFiles {
    Disk *disk;
    GHashTable *changes; /* name to GBytes, or to NULL for a removed file */
};

static GHashTable *new_table(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
}

CwFiles *cw_files_new(GFile *folder)
{
    CwFiles *files = g_atomic_rc_box_new0(CwFiles);
    files->changes = new_table();
    files->disk = g_atomic_rc_box_new0(Disk);
    files->disk->folder = folder != NULL ? g_object_ref(folder) : NULL;
    files->disk->layout = cw_layout_find(folder);
    files->disk->kept = new_table();
    files->disk->listings =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_strfreev);
    files->disk->originals = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_original);
    g_mutex_init(&files->disk->lock);
    return files;
}

static void clear_disk(gpointer data)
{
    Disk *disk = data;
    g_clear_object(&disk->folder);
    cw_layout_clear(&disk->layout);
    g_hash_table_unref(disk->kept);
    g_hash_table_unref(disk->listings);
    g_hash_table_unref(disk->originals);
    g_mutex_clear(&disk->lock);
}

static void clear_files(CwFiles *files)
{
    g_hash_table_unref(files->changes);
    g_atomic_rc_box_release_full(files->disk, clear_disk);
}

CW_DEFINE_SHARED(CwFiles, cw_files, clear_files)

static void put(GHashTable *table, const char *name, GBytes *content)
{
    g_hash_table_insert(table, g_strdup(name), content != NULL ? g_bytes_ref(content) : NULL);
}

CwFiles *cw_files_with(const CwFiles *files, const char *name, GBytes *content)
{
    CwFiles *changed = g_atomic_rc_box_new0(CwFiles);
    changed->disk = g_atomic_rc_box_acquire(files->disk);
    changed->changes = new_table();
    GHashTableIter iter;
    gpointer key = NULL;
    gpointer value = NULL;
    g_hash_table_iter_init(&iter, files->changes);
    while (g_hash_table_iter_next(&iter, &key, &value))
        put(changed->changes, key, value);
    put(changed->changes, name, content);
    return changed;
}

GFile *cw_files_get_folder(const CwFiles *files)
{
    return files->disk->folder;
}

char *cw_files_place(const CwFiles *files, const char *name)
{
    return cw_layout_place(&files->disk->layout, files->disk->folder, name);
}

const char *cw_files_get_region(const CwFiles *files)
{
    return files->disk->layout.region;
}

/* The file on disk, packed or not; NULL if there is neither. */
static GFile *locate(const CwFiles *files, const char *name)
{
    if (files->disk->folder == NULL)
        return NULL;
    g_autofree char *plain = cw_files_place(files, name);
    g_autofree char *packed = g_strconcat(plain, ".gz", NULL);
    const char *const candidates[] = {plain, packed};
    for (gsize i = 0; i < G_N_ELEMENTS(candidates); i++) {
        g_autoptr(GFile) file = g_file_resolve_relative_path(files->disk->folder, candidates[i]);
        if (g_file_query_exists(file, NULL))
            return g_steal_pointer(&file);
    }
    return NULL;
}

/* Whether memory has the answer; @content is then borrowed, or NULL for a removed file. */
static gboolean recall(const CwFiles *files, const char *name, GBytes **content)
{
    if (g_hash_table_lookup_extended(files->changes, name, NULL, (gpointer *)content))
        return TRUE;
    g_mutex_lock(&files->disk->lock);
    const gboolean is_kept =
        g_hash_table_lookup_extended(files->disk->kept, name, NULL, (gpointer *)content);
    g_mutex_unlock(&files->disk->lock);
    return is_kept;
}

gboolean cw_files_has(const CwFiles *files, const char *name)
{
    GBytes *content = NULL;
    if (recall(files, name, &content))
        return content != NULL;
    g_autoptr(GFile) file = locate(files, name);
    return file != NULL;
}

gboolean cw_files_is_folder(const CwFiles *files, const char *name)
{
    g_autoptr(GFile) file = locate(files, name);
    return file != NULL &&
           g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_DIRECTORY;
}

GBytes *cw_files_read_once(const CwFiles *files, const char *name, GError **error)
{
    GBytes *content = NULL;
    g_autoptr(GFile) file = recall(files, name, &content) ? NULL : locate(files, name);
    if (content != NULL)
        return g_bytes_ref(content);
    if (file != NULL)
        return cw_read_file(file, error);
    g_autofree char *label = cw_files_label(files, name);
    return cw_fail_null(error, (CwPlace){label, 0},
                        _("the case needs this file, but it is missing; add it"));
}

GBytes *cw_files_read(const CwFiles *files, const char *name, GError **error)
{
    GBytes *content = cw_files_read_once(files, name, error);
    if (content == NULL || g_hash_table_contains(files->changes, name))
        return content;
    g_mutex_lock(&files->disk->lock);
    if (!g_hash_table_contains(files->disk->kept, name))
        put(files->disk->kept, name, content);
    g_mutex_unlock(&files->disk->lock);
    return content;
}

GStrv cw_files_list_pinned(const CwFiles *files)
{
    g_mutex_lock(&files->disk->lock);
    g_autofree char **names = (char **)g_hash_table_get_keys_as_array(files->disk->originals, NULL);
    GStrv copy = g_strdupv(names);
    g_mutex_unlock(&files->disk->lock);
    return copy;
}

static const Original *find_original(const CwFiles *files, const char *name)
{
    g_mutex_lock(&files->disk->lock);
    const Original *original = g_hash_table_lookup(files->disk->originals, name);
    g_mutex_unlock(&files->disk->lock);
    return original;
}

void cw_files_pin(const CwFiles *files, const char *name)
{
    if (find_original(files, name) != NULL)
        return;
    g_autoptr(GFile) file = locate(files, name);
    g_autofree char *subfolder = g_path_get_dirname(name);
    Original *original = g_new0(Original, 1);
    original->text = file != NULL ? cw_read_file(file, NULL) : NULL;
    if (original->text != NULL) {
        original->stored = g_file_load_bytes(file, NULL, NULL, NULL);
        original->name = g_file_get_relative_path(files->disk->folder, file);
    }
    g_strfreev(cw_files_list(files, subfolder));
    g_mutex_lock(&files->disk->lock);
    if (!g_hash_table_contains(files->disk->kept, name))
        put(files->disk->kept, name, original->text);
    g_hash_table_insert(files->disk->originals, g_strdup(name), original);
    g_mutex_unlock(&files->disk->lock);
}

GBytes *cw_files_encode(const CwFiles *files, const char *name, char **stored_name)
{
    const Original *original = find_original(files, name);
    g_return_val_if_fail(original != NULL, NULL);
    g_autoptr(GBytes) text = cw_files_read_once(files, name, NULL);
    *stored_name = original->name != NULL ? g_strdup(original->name) : cw_files_place(files, name);
    return text != NULL && original->stored != NULL
               ? cw_encode_like(text, original->stored, original->text)
               : g_steal_pointer(&text);
}

static int compare_names(gconstpointer a, gconstpointer b)
{
    return g_strcmp0(*(const char *const *)a, *(const char *const *)b);
}

/* Adds what is only in memory, and takes out what has been removed. */
static void list_changes(const CwFiles *files, const char *subfolder, GPtrArray *names)
{
    g_autofree char *prefix = g_strconcat(subfolder, *subfolder != '\0' ? "/" : "", NULL);
    GHashTableIter iter;
    gpointer key = NULL;
    gpointer content = NULL;
    g_hash_table_iter_init(&iter, files->changes);
    while (g_hash_table_iter_next(&iter, &key, &content)) {
        if (!g_str_has_prefix(key, prefix))
            continue;
        const char *rest = (const char *)key + strlen(prefix);
        g_autofree char *name = g_strndup(rest, strcspn(rest, "/"));
        guint index = 0;
        const gboolean is_listed =
            g_ptr_array_find_with_equal_func(names, name, g_str_equal, &index);
        if (content != NULL && !is_listed)
            g_ptr_array_add(names, g_steal_pointer(&name));
        else if (content == NULL && is_listed && g_str_equal(name, rest))
            g_free(g_ptr_array_steal_index(names, index));
    }
}

GStrv cw_files_list_changes(const CwFiles *files)
{
    guint n = 0;
    g_autofree gpointer *keys = g_hash_table_get_keys_as_array(files->changes, &n);
    qsort(keys, n, sizeof *keys, compare_names);
    return g_strdupv((GStrv)keys);
}

GStrv cw_files_list_read(const CwFiles *files)
{
    GPtrArray *names = g_ptr_array_new();
    GHashTableIter iter;
    gpointer name = NULL;
    gpointer content = NULL;
    g_mutex_lock(&files->disk->lock);
    g_hash_table_iter_init(&iter, files->disk->kept);
    while (g_hash_table_iter_next(&iter, &name, &content))
        if (content != NULL && !g_hash_table_contains(files->changes, name))
            g_ptr_array_add(names, g_strdup(name));
    g_mutex_unlock(&files->disk->lock);
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

static GStrv list_disk(const Disk *disk, const char *subfolder)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_autofree char *inside = g_strconcat(subfolder, *subfolder != '\0' ? "/" : "", NULL);
    g_autofree char *place = cw_layout_place(&disk->layout, disk->folder, inside);
    g_autoptr(GFile) folder =
        disk->folder != NULL ? g_file_resolve_relative_path(disk->folder, place) : NULL;
    g_autoptr(GFileEnumerator) children =
        folder != NULL ? g_file_enumerate_children(folder, "standard::name", G_FILE_QUERY_INFO_NONE,
                                                   NULL, NULL)
                       : NULL;
    GFileInfo *info = NULL;
    while (children != NULL && g_file_enumerator_iterate(children, &info, NULL, NULL, NULL) &&
           info != NULL)
        g_strv_builder_add(names,
                           g_ascii_isdigit(*subfolder) &&
                                   g_strcmp0(g_file_info_get_name(info), disk->layout.field) == 0
                               ? "T"
                               : g_file_info_get_name(info));
    return g_strv_builder_end(names);
}

GStrv cw_files_list(const CwFiles *files, const char *subfolder)
{
    GPtrArray *names = g_ptr_array_new();
    g_mutex_lock(&files->disk->lock);
    if (!g_hash_table_contains(files->disk->listings, subfolder))
        g_hash_table_insert(files->disk->listings, g_strdup(subfolder),
                            list_disk(files->disk, subfolder));
    for (char **name = g_hash_table_lookup(files->disk->listings, subfolder); *name != NULL; name++)
        g_ptr_array_add(names, g_strdup(*name));
    g_mutex_unlock(&files->disk->lock);
    list_changes(files, subfolder, names);
    g_ptr_array_sort(names, compare_names);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

char *cw_files_label(const CwFiles *files, const char *name)
{
    if (files->disk->folder == NULL)
        return g_strdup(name);
    g_autofree char *place = cw_files_place(files, name);
    g_autoptr(GFile) file = g_file_resolve_relative_path(files->disk->folder, place);
    return cw_file_label(file);
}
