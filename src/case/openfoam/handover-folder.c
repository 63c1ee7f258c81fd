/* Where the copy for OpenFOAM goes. */
#include "case/openfoam/handover.h"

#include "io/output.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

/* The full path, with the links in that part of it which exists followed. */
static char *resolve(const char *path)
{
    g_autofree char *real = realpath(path, NULL);
    g_autofree char *above = g_path_get_dirname(path);
    if (real != NULL || g_str_equal(above, path))
        return g_strdup(real != NULL ? real : path);
    g_autofree char *real_above = resolve(above);
    g_autofree char *name = g_path_get_basename(path);
    return g_path_is_absolute(real_above) ? g_canonicalize_filename(name, real_above)
                                          : g_strdup(path);
}

static gboolean suits_openfoam(const char *path)
{
    return strpbrk(path, " \t\r\n\"'$\\") == NULL;
}

static gboolean is_in_case(const CwCase *document, const char *path)
{
    GFile *folder = cw_files_get_folder(document->files);
    if (folder == NULL || !g_file_is_native(folder))
        return FALSE;
    g_autofree char *real = resolve(g_file_peek_path(folder));
    g_autoptr(GFile) root = g_file_new_for_path(real);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return g_file_equal(file, root) || g_file_has_prefix(file, root);
}

static gboolean is_free(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    return folder != NULL ? g_dir_read_name(folder) == NULL
                          : !g_file_test(path, G_FILE_TEST_EXISTS);
}

static char *make_temporary(const CwCase *document, GError **error)
{
    g_autofree char *usual = resolve(g_get_tmp_dir());
    const char *above = suits_openfoam(usual) && !is_in_case(document, usual) ? usual : "/tmp";
    g_autofree char *path = g_build_filename(above, "cellwise-openfoam-XXXXXX", NULL);
    if (g_mkdtemp(path) != NULL)
        return g_steal_pointer(&path);
    cw_output_fail(above, errno, error);
    return NULL;
}

char *cw_handover_make_folder(const CwCase *document, const char *wanted, GError **error)
{
    if (wanted == NULL)
        return make_temporary(document, error);
    g_autofree char *path = resolve(wanted);
    const char *fault =
        is_in_case(document, path) ? _("this is within the case; choose a folder outside it")
        : !suits_openfoam(path)
            ? _("OpenFOAM takes no space, quote, $ or \\ in a path; choose another folder")
        : !is_free(path) ? _("this name is taken; choose a new or empty folder")
                         : NULL;
    if (fault != NULL)
        cw_set_error(error, CW_ERROR_OUTPUT, (CwPlace){path, 0}, "%s", fault);
    else if (g_mkdir_with_parents(path, 0777) == 0 || cw_output_fail(path, errno, error))
        return g_steal_pointer(&path);
    return NULL;
}
