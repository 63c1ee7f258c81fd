/* From a path that the user gave to the case that it means. */
#include "case/case.h"

static gboolean is_case_folder(GFile *folder)
{
    static const char *const signs[] = {CW_CONTROL_DICT, CW_SCHEMES_DICT, "system/blockMeshDict",
                                        CW_POLYMESH};
    g_autoptr(CwFiles) files = cw_files_new(folder);
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
        if (cw_files_has(files, signs[i]))
            return TRUE;
    return FALSE;
}

static GFile *find_case_folder(GFile *file)
{
    GFile *folder = g_object_ref(file);
    while (folder != NULL && !is_case_folder(folder)) {
        g_autoptr(GFile) child = folder;
        folder = g_file_get_parent(child);
    }
    return folder;
}

CwCase *cw_case_open_file(GFile *file, GCancellable *cancellable, GError **error)
{
    g_autofree char *label = cw_file_label(file);
    const CwPlace place = {label, 0};
    if (!g_file_query_exists(file, NULL)) {
        cw_set_error(error, CW_ERROR_INPUT, place,
                     _("there is no such file or folder; check the path"));
        return NULL;
    }
    g_autoptr(GFile) folder = find_case_folder(file);
    if (folder == NULL) {
        cw_set_error(error, CW_ERROR_INPUT, place,
                     _("this is not in an OpenFOAM case; open the folder that holds 0, constant "
                       "and system"));
        return NULL;
    }
    g_autoptr(CwFiles) files = cw_files_new(folder);
    g_autofree char *name = g_file_get_basename(folder);
    g_autofree char *title = g_filename_display_name(name);
    return cw_case_read(files, title, NULL, cancellable, error);
}

CwCase *cw_case_open(const char *path, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return cw_case_open_file(file, cancellable, error);
}
