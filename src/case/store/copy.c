#include "case/store/copy.h"

#include "io/folder.h"

#include <errno.h>
#include <glib/gstdio.h>

/* Results, and what tools have derived from them, stay behind. */
static gboolean is_set_up(const CwCase *self, const char *name)
{
    double time = 0;
    if (cw_number_parse(name, &time))
        return time <= self->control.start_time || g_str_equal(name, self->start_folder);
    return !g_regex_match_simple("^(\\.|processors?[0-9]|(postProcessing|VTK|dynamicCode)$)", name,
                                 0, 0);
}

/* The copy of a read-only file can be written, and that of a script can be run. */
static gboolean copy_file(GFile *source, const char *path, GError **error)
{
    g_autoptr(GFile) target = g_file_new_for_path(path);
    g_autoptr(GError) cause = NULL;
    if (!g_file_copy(source, target, G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL, NULL, &cause)) {
        g_autofree char *label = cw_file_label(source);
        cw_set_error(error, CW_ERROR_OUTPUT, (CwPlace){label, 0}, _("cannot copy the file: %s"),
                     cause->message);
        return FALSE;
    }
    if (g_file_is_native(source) && g_access(g_file_peek_path(source), X_OK) == 0)
        g_chmod(path, 0755);
    return TRUE;
}

/* A link is copied as what it leads to, unless that is a folder on the way to the link. */
static gboolean copy_tree(const CwCase *self, const char *name, const char *folder,
                          GPtrArray *above, GError **error)
{
    GFile *root = cw_files_get_folder(self->files);
    g_autoptr(GFile) source = g_file_resolve_relative_path(root, name);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GFileInfo) info =
        g_file_query_info(source, "standard::type,id::file", G_FILE_QUERY_INFO_NONE, NULL, NULL);
    const GFileType type = info != NULL ? g_file_info_get_file_type(info) : G_FILE_TYPE_UNKNOWN;
    if (type != G_FILE_TYPE_DIRECTORY)
        return type != G_FILE_TYPE_REGULAR || copy_file(source, path, error);
    const char *id = g_file_info_get_attribute_string(info, G_FILE_ATTRIBUTE_ID_FILE);
    if (id != NULL && g_ptr_array_find_with_equal_func(above, id, g_str_equal, NULL))
        return TRUE;

    g_autoptr(CwFiles) files = cw_files_new(source);
    g_auto(GStrv) children = cw_files_list(files, "");
    gboolean done = g_mkdir_with_parents(path, 0777) == 0 || cw_output_fail(path, errno, error);
    g_ptr_array_add(above, (gpointer)(id != NULL ? id : ""));
    for (int i = 0; done && children[i] != NULL; i++) {
        g_autofree char *child = g_build_filename(name, children[i], NULL);
        const gboolean is_wanted = *name == '\0' ? is_set_up(self, child)
                                                 : !g_str_has_prefix(children[i], CW_DRAFT_PREFIX);
        done = !is_wanted || copy_tree(self, child, folder, above, error);
    }
    g_ptr_array_remove_index(above, above->len - 1);
    return done;
}

/* The copy is to be the case that the user sees, even if the folder has changed or gone since. */
static gboolean restore_file(const CwFiles *files, const char *name, const char *folder,
                             GError **error)
{
    g_autoptr(GFile) root = g_file_new_for_path(folder);
    g_autofree char *place = cw_files_place(files, name);
    g_autoptr(GFile) file = g_file_resolve_relative_path(root, place);
    g_autoptr(CwFiles) copies = cw_files_new(root);
    g_autoptr(GBytes) copy = cw_files_read_once(copies, name, NULL);
    g_autoptr(GBytes) text = cw_files_read_once(files, name, NULL);
    if (text == NULL || (copy != NULL && g_bytes_equal(copy, text)))
        return TRUE;
    if (g_file_has_prefix(file, root)) {
        CwOutput *out = cw_output_new(g_file_peek_path(file));
        cw_output_bytes(out, g_bytes_get_data(text, NULL), g_bytes_get_size(text));
        return cw_output_finish(out, error);
    }
    g_autofree char *label = cw_files_label(files, name);
    if (copy == NULL)
        cw_set_error(error, CW_ERROR_OUTPUT, (CwPlace){label, 0},
                     _("the case reads this file from outside its folder, and would not find it "
                       "from there; save the copy beside the case"));
    return copy != NULL;
}

gboolean cw_case_copy_set_up(const CwCase *self, const char *folder, GError **error)
{
    g_autoptr(GPtrArray) above = g_ptr_array_new();
    g_auto(GStrv) read = cw_files_list_read(self->files);
    gboolean done =
        cw_files_get_folder(self->files) == NULL || copy_tree(self, "", folder, above, error);
    for (int i = 0; done && read[i] != NULL; i++)
        done = restore_file(self->files, read[i], folder, error);
    return done;
}
