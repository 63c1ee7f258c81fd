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
    g_autofree char *path = g_build_filename(parent, ".cellwise-XXXXXX", NULL);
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

void cw_folder_draft_clear(CwFolderDraft *draft)
{
    if (draft->path != NULL)
        cw_remove_tree(draft->path, NULL);
    g_clear_pointer(&draft->path, g_free);
    g_clear_pointer(&draft->target, g_free);
}
