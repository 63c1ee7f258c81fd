/* From a path that the user gave to the case that it means. */
#include "case/import.h"

CwCase *cw_case_open_file(GFile *file, GCancellable *cancellable, GError **error)
{
    g_autofree char *label = cw_file_label(file);
    const CwPlace place = {label, 0};
    if (!g_file_query_exists(file, NULL)) {
        cw_set_error(error, CW_ERROR_INPUT, place,
                     _("there is no such file or folder; check the path"));
        return NULL;
    }
    g_autoptr(GFile) folder = cw_find_case_folder(file);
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
