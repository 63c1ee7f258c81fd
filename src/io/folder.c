#include "io/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

gboolean cw_folder_draft_begin(CwFolderDraft *draft, const char *target, GError **error)
{
    /* Where the target is a link, it is the folder behind it that is replaced. */
    g_autofree char *real = realpath(target, NULL);
    draft->target = g_strdup(real != NULL ? real : target);
    g_autofree char *parent = g_path_get_dirname(draft->target);
    const gboolean must_go_inside = real != NULL && g_access(parent, W_OK) != 0;
    g_autofree char *path =
        g_build_filename(must_go_inside ? real : parent, CW_DRAFT_PREFIX "XXXXXX", NULL);
    if (g_mkdir_with_parents(parent, 0777) != 0 || g_mkdtemp_full(path, 0777) == NULL)
        return cw_output_fail(target, errno, error);
    draft->path = g_steal_pointer(&path);
    return TRUE;
}

static gboolean link_or_copy(const char *from, const char *to, GError **error)
{
    if (linkat(AT_FDCWD, from, AT_FDCWD, to, 0) == 0)
        return TRUE;
    g_autoptr(GFile) source = g_file_new_for_path(from);
    g_autoptr(GFile) target = g_file_new_for_path(to);
    return g_file_copy(source, target, G_FILE_COPY_NOFOLLOW_SYMLINKS, NULL, NULL, NULL, error);
}

/* Gives the folder @to each file of @from that it has no newer form of. */
static gboolean carry_over(const char *from, const char *to, const char *const *outdated,
                           GError **error)
{
    g_autoptr(GDir) folder = g_dir_open(from, 0, NULL);
    if (folder == NULL || g_mkdir_with_parents(to, 0777) != 0)
        return cw_output_fail(from, errno, error);
    for (const char *name = g_dir_read_name(folder); name != NULL; name = g_dir_read_name(folder)) {
        g_autofree char *stem =
            g_strndup(name, strlen(name) - (g_str_has_suffix(name, ".gz") ? 3 : 0));
        g_autofree char *old = g_build_filename(from, name, NULL);
        g_autofree char *kept = g_build_filename(to, name, NULL);
        g_autofree char *newer = g_build_filename(to, stem, NULL);
        if (outdated != NULL && g_strv_contains(outdated, stem))
            continue;
        if (g_file_test(old, G_FILE_TEST_IS_DIR) && !g_file_test(old, G_FILE_TEST_IS_SYMLINK)) {
            if (!carry_over(old, kept, NULL, error))
                return FALSE;
        } else if (!g_file_test(newer, G_FILE_TEST_EXISTS) && !link_or_copy(old, kept, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

/* Returns 0, or -1 with errno set. */
static int exchange(const char *draft, const char *target)
{
#ifdef RENAME_EXCHANGE
    if (renameat2(AT_FDCWD, draft, AT_FDCWD, target, RENAME_EXCHANGE) == 0)
        return 0;
#endif
    /* On a file system that cannot swap, the old folder is hidden for an instant but never lost. */
    g_autofree char *aside = g_strconcat(draft, ".old", NULL);
    if (g_rename(target, aside) != 0)
        return -1;
    if (g_rename(draft, target) == 0)
        return g_rename(aside, draft);
    const int failure = errno;
    g_rename(aside, target);
    errno = failure;
    return -1;
}

gboolean cw_folder_draft_finish(CwFolderDraft *draft, const char *const *outdated, GError **error)
{
    if (!g_file_test(draft->target, G_FILE_TEST_EXISTS))
        return g_rename(draft->path, draft->target) == 0 ||
               cw_output_fail(draft->target, errno, error);
    return carry_over(draft->target, draft->path, outdated, error) &&
           (exchange(draft->path, draft->target) == 0 ||
            cw_output_fail(draft->target, errno, error));
}

static gboolean is_plain_folder(const char *path)
{
    return g_file_test(path, G_FILE_TEST_IS_DIR) && !g_file_test(path, G_FILE_TEST_IS_SYMLINK);
}

/* Makes @to a twin of @from, out of links to the same files. */
static gboolean link_tree(const char *from, const char *to)
{
    GStatBuf status;
    if (!is_plain_folder(from))
        return linkat(AT_FDCWD, from, AT_FDCWD, to, 0) == 0;
    g_autoptr(GDir) folder = g_dir_open(from, 0, NULL);
    gboolean done = folder != NULL && g_stat(from, &status) == 0 &&
                    g_mkdir(to, (status.st_mode | S_IRWXU)) == 0;
    for (const char *name = done ? g_dir_read_name(folder) : NULL; done && name != NULL;
         name = g_dir_read_name(folder)) {
        g_autofree char *old = g_build_filename(from, name, NULL);
        g_autofree char *twin = g_build_filename(to, name, NULL);
        done = link_tree(old, twin);
    }
    return done;
}

/* Other cases may share the folder that a link leads to. So that they do not change, the link
 * becomes a folder of links to what is in there. */
static gboolean unshare_folder(const char *path)
{
    if (!g_file_test(path, G_FILE_TEST_IS_SYMLINK) || !g_file_test(path, G_FILE_TEST_IS_DIR))
        return TRUE;
    g_autofree char *real = realpath(path, NULL);
    g_autoptr(GDir) folder = real != NULL ? g_dir_open(real, 0, NULL) : NULL;
    gboolean done = folder != NULL && g_unlink(path) == 0 && g_mkdir(path, 0777) == 0;
    for (const char *name = done ? g_dir_read_name(folder) : NULL; done && name != NULL;
         name = g_dir_read_name(folder)) {
        g_autofree char *shared = g_build_filename(real, name, NULL);
        g_autofree char *own = g_build_filename(path, name, NULL);
        done = symlink(shared, own) == 0;
    }
    return done;
}

/* @name is relative to @folder, and may have to go together with its packed form. */
static gboolean remove_within(const char *folder, const char *name, GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *packed = g_strconcat(path, ".gz", NULL);
    if (!g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(packed, G_FILE_TEST_EXISTS))
        return TRUE;
    for (const char *slash = strchr(path + strlen(folder) + 1, '/'); slash != NULL;
         slash = strchr(slash + 1, '/')) {
        g_autofree char *above = g_strndup(path, (gsize)(slash - path));
        if (!unshare_folder(above))
            return cw_output_fail(above, errno, error);
    }
    return cw_remove_tree(path, error) && cw_remove_tree(packed, error);
}

/* A new file takes the old one's permissions, and the place of its packed form. */
static gboolean replace_file(const char *from, const char *to)
{
    GStatBuf status;
    g_autofree char *packed = g_strconcat(to, ".gz", NULL);
    if (g_stat(to, &status) == 0)
        g_chmod(from, (int)(status.st_mode & 0777U));
    const int descriptor = g_open(from, O_RDONLY | O_CLOEXEC, 0);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    return g_rename(from, to) == 0 && (g_unlink(packed) == 0 || errno == ENOENT);
}

static gboolean move_tree(const char *from, const char *to)
{
    if (!is_plain_folder(from))
        return replace_file(from, to);
    g_autoptr(GDir) folder = g_dir_open(from, 0, NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (const char *name = folder != NULL ? g_dir_read_name(folder) : NULL; name != NULL;
         name = g_dir_read_name(folder))
        g_ptr_array_add(names, g_strdup(name));
    gboolean done = folder != NULL && unshare_folder(to) && g_mkdir_with_parents(to, 0777) == 0;
    for (guint i = 0; done && i < names->len; i++) {
        g_autofree char *source = g_build_filename(from, names->pdata[i], NULL);
        g_autofree char *target = g_build_filename(to, names->pdata[i], NULL);
        done = move_tree(source, target);
    }
    return done;
}

static gboolean change_in_place(const CwFolderDraft *draft, const char *folder,
                                const char *const *removed, GError **error)
{
    for (int i = 0; removed[i] != NULL; i++)
        if (!remove_within(folder, removed[i], error))
            return FALSE;
    return move_tree(draft->path, folder) || cw_output_fail(draft->target, errno, error);
}

static gboolean is_inside(const CwFolderDraft *draft)
{
    return g_str_has_prefix(draft->path, draft->target) &&
           draft->path[strlen(draft->target)] == '/';
}

/* Finds a read-only folder before anything has been changed. */
static gboolean check_writable(const char *from, const char *to, GError **error)
{
    g_autoptr(GDir) folder = is_plain_folder(to) ? g_dir_open(from, 0, NULL) : NULL;
    gboolean may = folder == NULL || g_access(to, W_OK) == 0 || cw_output_fail(to, errno, error);
    for (const char *name = folder != NULL ? g_dir_read_name(folder) : NULL; may && name != NULL;
         name = g_dir_read_name(folder)) {
        g_autofree char *source = g_build_filename(from, name, NULL);
        g_autofree char *target = g_build_filename(to, name, NULL);
        may = check_writable(source, target, error);
    }
    return may;
}

/* A twin stands in for the folder while that is changed out of sight. Whenever the program is
 * killed, the folder's name leads either to all of the old files or to all of the new. */
gboolean cw_folder_draft_merge(const CwFolderDraft *draft, const char *const *removed,
                               GError **error)
{
    if (!g_file_test(draft->target, G_FILE_TEST_EXISTS))
        return g_rename(draft->path, draft->target) == 0 ||
               cw_output_fail(draft->target, errno, error);
    if (!check_writable(draft->path, draft->target, error))
        return FALSE;
    g_autofree char *aside = g_strconcat(draft->path, ".twin", NULL);
    const gboolean is_hidden =
        !is_inside(draft) && link_tree(draft->target, aside) && exchange(aside, draft->target) == 0;
    const gboolean done =
        change_in_place(draft, is_hidden ? aside : draft->target, removed, error) &&
        (!is_hidden || exchange(aside, draft->target) == 0 ||
         cw_output_fail(draft->target, errno, error));
    cw_remove_tree(aside, NULL);
    return done;
}

gboolean cw_folder_draft_fail(const CwFolderDraft *draft, GError **error)
{
    if (error == NULL || *error == NULL)
        return FALSE;
    g_autoptr(GRegex) hidden =
        g_regex_new("/\\" CW_DRAFT_PREFIX "\\w{6}(\\.twin)?", G_REGEX_RAW, 0, NULL);
    g_autofree char *name = g_filename_display_basename(draft->target);
    g_autofree char *part = is_inside(draft) ? g_strdup("") : g_strconcat("/", name, NULL);
    g_autofree char *message = (*error)->message;
    (*error)->message = g_regex_replace_literal(hidden, message, -1, 0, part, 0, NULL);
    return FALSE;
}

void cw_folder_draft_clear(CwFolderDraft *draft)
{
    if (draft->path != NULL)
        cw_remove_tree(draft->path, NULL);
    g_clear_pointer(&draft->path, g_free);
    g_clear_pointer(&draft->target, g_free);
}
