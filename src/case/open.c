#include "case/open.h"

#include "case/import.h"
#include "case/settings/fvlib-data.h"
#include "case/starter.h"
#include "io/foam/polymesh.h"
#include "io/mesh-format.h"

static char *title_of(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);
    return g_filename_display_name(name);
}

/* Whether any of the folders that a run could start from holds T. */
static gboolean has_temperature(GFile *folder)
{
    g_autoptr(CwFiles) files = cw_files_new(folder);
    g_auto(GStrv) names = cw_files_list(files, "");
    for (int i = 0; names[i] != NULL; i++)
        if (g_ascii_isdigit(names[i][names[i][0] == '-']) &&
            cw_files_has_temperature(files, names[i]))
            return TRUE;
    return FALSE;
}

static gboolean is_own_mesh(GFile *folder, GFile *file)
{
    g_autofree char *name = folder != NULL ? g_file_get_relative_path(folder, file) : NULL;
    return name != NULL &&
           (g_str_has_prefix(name, "system/blockMeshDict") || g_str_has_prefix(name, CW_POLYMESH));
}

gboolean cw_file_means_mesh(GFile *file)
{
    g_autoptr(GFile) folder = cw_find_case_folder(file);
    g_autoptr(CwFiles) files = cw_files_new(folder != NULL ? folder : file);
    if (is_own_mesh(folder, file))
        return !has_temperature(folder);
    if (cw_file_has_known_format(file))
        return TRUE;
    if (folder == NULL)
        return cw_polymesh_exists(files, ".");
    return !cw_files_has(files, CW_CONTROL_DICT) && !has_temperature(folder);
}

CwCase *cw_case_around_mesh(GFile *source, const CwMesh *mesh, const CwNotes *notes,
                            GCancellable *cancellable, GError **error)
{
    g_autoptr(GFile) folder = cw_find_case_folder(source);
    const gboolean joins = folder != NULL && has_temperature(folder);
    g_autoptr(CwFiles) files = joins ? cw_files_new(folder) : cw_starter_files(mesh);
    g_autofree char *title = title_of(joins ? folder : source);
    g_auto(CwCaseMesh) meshed = {.origin = CW_MESH_IN_MEMORY, .notes = cw_notes_new()};
    cw_notes_extend(meshed.notes, notes);
    meshed.mesh = cw_mesh_fit_to_case(mesh, files, meshed.notes, error);
    return meshed.mesh != NULL ? cw_case_read(files, title, &meshed, cancellable, error) : NULL;
}

static gboolean lacks_mesh(const CwFiles *files)
{
    return !cw_polymesh_exists(files, CW_POLYMESH) && cw_find_block_dict(files) == NULL;
}

GPtrArray *cw_list_mesh_offers(GFile *file, const CwCase *opened)
{
    g_autoptr(GFile) found = cw_find_case_folder(file);
    GFile *folder = found != NULL ? found : file;
    g_autoptr(CwFiles) files = cw_files_new(folder);
    /* A blockMeshDict is often a leftover from the case that this one was copied from. */
    const gboolean wants =
        opened != NULL ? opened->mesh_misfits || opened->meshed.origin == CW_MESH_FROM_BLOCKS
                       : lacks_mesh(files);
    return wants && !cw_file_means_mesh(file) ? cw_find_mesh_files(folder)
                                              : g_ptr_array_new_with_free_func(g_object_unref);
}

CwCase *cw_case_open_mesh_alone(GFile *file, const GError *cause, GCancellable *cancellable)
{
    g_autoptr(GFile) folder = cw_find_case_folder(file);
    if (folder == NULL || has_temperature(folder) || cw_file_means_mesh(file))
        return NULL;
    g_autoptr(CwNotes) notes = cw_notes_new();
    cw_note(notes, CW_NOWHERE, "%s", cause->message);
    g_autoptr(CwMesh) mesh = cw_mesh_at(folder, FALSE, notes, cancellable, NULL);
    return mesh != NULL ? cw_case_around_mesh(folder, mesh, notes, cancellable, NULL) : NULL;
}

static CwCase *open_mesh(GFile *file, GCancellable *cancellable, GError **error)
{
    g_autoptr(CwNotes) notes = cw_notes_new();
    g_autoptr(CwMesh) mesh = cw_mesh_at(file, FALSE, notes, cancellable, error);
    return mesh != NULL ? cw_case_around_mesh(file, mesh, notes, cancellable, error) : NULL;
}

CwCase *cw_case_open_file(GFile *file, GCancellable *cancellable, GError **error)
{
    g_autofree char *label = cw_file_label(file);
    const CwPlace place = {label, 0};
    const GFileType type = g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL);
    g_autoptr(GFile) folder = cw_find_case_folder(file);
    if (type == G_FILE_TYPE_UNKNOWN)
        return cw_fail_null(error, place, _("there is no such file or folder; check the path"));
    if (folder == NULL && cw_file_is_fvlib_data(file))
        return cw_case_open_fvlib_data(file, cancellable, error);
    if (folder == NULL && cw_file_is_data(file))
        return cw_fail_null(error, place,
                            _("a table needs a case; open one first, and then this file"));
    if (cw_file_means_mesh(file) || (folder == NULL && type != G_FILE_TYPE_DIRECTORY))
        return open_mesh(file, cancellable, error);
    if (folder == NULL)
        return cw_fail_null(
            error, place,
            _("this is not in an OpenFOAM case; open the folder that holds 0, constant "
              "and system"));
    g_autoptr(CwFiles) files = cw_files_new(folder);
    g_autofree char *title = title_of(folder);
    return cw_case_read(files, title, NULL, cancellable, error);
}

CwCase *cw_case_open(const char *path, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return cw_case_open_file(file, cancellable, error);
}
