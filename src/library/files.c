/* The files of meshes, matrices and tables. The rest of files.h is in field-file.c, results.c and
 * parameters.c. */
#include "case/import.h"
#include "io/export-format.h"
#include "io/matrix-market/matrix-market.h"
#include "library/library.h"

#include <cellwise/files.h>

GStrv cw_family_list_names(const CwFamily *family)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (int i = 0; family->row(i) != NULL; i++)
        g_strv_builder_add(names, family->row(i)->name);
    return g_strv_builder_end(names);
}

void cw_notes_hand_over(const CwNotes *notes, GStrv *wanted)
{
    if (wanted == NULL)
        return;
    *wanted = cw_new(char *, notes->len + 1);
    for (guint i = 0; i < notes->len; i++)
        (*wanted)[i] = g_strdup(notes->pdata[i]);
}

GStrv cw_list_output_formats(void)
{
    return cw_family_list_names(&cw_export_formats);
}

CwMesh *cw_mesh_read(const char *path, GStrv *notes, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(CwNotes) remarks = cw_notes_new();
    CwMesh *mesh = cw_mesh_at(file, FALSE, remarks, cancellable, error);
    cw_notes_hand_over(remarks, notes);
    return mesh;
}

gboolean cw_mesh_write(const CwMesh *mesh, const char *path, const char *format, GStrv *notes,
                       GError **error)
{
    g_return_val_if_fail(mesh != NULL, FALSE);
    g_autoptr(CwResults) no_fields = cw_results_new(mesh);
    return cw_results_write(no_fields, path, format, notes, error);
}

gboolean cw_matrix_write(const CwMatrix *matrix, const char *path, GError **error)
{
    g_return_val_if_fail(matrix != NULL && path != NULL, FALSE);
    return cw_write_matrix_market(path, matrix, error);
}

CwFvlibData *cw_fvlib_read_file(const char *path, GStrv *notes, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *label = cw_file_label(file);
    g_autoptr(CwNotes) remarks = cw_notes_new();
    g_autoptr(GBytes) text = cw_read_file(file, error);
    CwFvlibData *data = text != NULL ? cw_fvlib_read_data(text, label, remarks, error) : NULL;
    cw_notes_hand_over(remarks, notes);
    return data;
}

GPtrArray *cw_tables_read(const char *path, GStrv *notes, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);
    g_autoptr(CwFvlibData) data = cw_fvlib_read_file(path, notes, error);
    return data != NULL ? g_ptr_array_ref(data->tables) : NULL;
}

gboolean cw_tables_write(const GPtrArray *tables, const char *path, GError **error)
{
    g_return_val_if_fail(tables != NULL && path != NULL, FALSE);
    return cw_fvlib_write_tables(tables, path, error);
}
