#include "input.h"

#include "case/examples.h"
#include "case/run/run.h"
#include "case/settings/settings.h"
#include "io/csv/csv-table.h"
#include "io/foam/dictionary/edit.h"
#include "io/fvlib/fvlib.h"
#include "io/mesh-format.h"
#include "io/spreadsheet/spreadsheet.h"

#include <string.h>

enum { MOST_CELLS_TO_SOLVE = 500 };

/* Where make_seeds.py has put the files that an input's reader looks for beside it. */
static const char *find_companions(void)
{
    return g_getenv("CELLWISE_FUZZ_CASES") != NULL ? g_getenv("CELLWISE_FUZZ_CASES")
                                                   : "/nonexistent";
}

static void read_case(const char *name, const char *path, GBytes *text)
{
    g_autofree char *uri = g_strconcat("resource:///org/cellwise/Cellwise/cases/", name, NULL);
    g_autofree char *meshed = g_build_filename(find_companions(), name, NULL);
    g_autoptr(GFile) folder =
        cw_example_find(name) != NULL ? g_file_new_for_uri(uri) : g_file_new_for_path(meshed);
    g_autoptr(CwFiles) plain = cw_files_new(folder);
    g_autoptr(CwFiles) files = cw_files_with(plain, path, text);
    g_autoptr(CwFiles) edited G_GNUC_UNUSED = cw_dict_edit(
        files, path, (const char *const[]){"boundaryField", "left", "type", NULL}, "slip", NULL);
    g_autoptr(CwCase) document = cw_case_read(files, name, NULL, NULL, NULL);
    if (document == NULL || document->mesh->n_cells > MOST_CELLS_TO_SOLVE)
        return;
    g_autoptr(GPtrArray) settings G_GNUC_UNUSED = cw_case_list_settings(document);
    g_autoptr(CwRun) run = cw_run_new(document);
    if (document->heat->energy->n_correctors < 10 &&
        document->heat->energy->solver.max_iterations <= 10000 &&
        document->heat->energy->solver.min_iterations < 100 &&
        document->heat->energy->solver.n_sweeps < 100)
        cw_run_step(run, NULL, NULL);
}

/* These formats are read by other programs. */
static gboolean is_foreign(const CwMeshFormat *format)
{
    static const char *const names[] = {"adventure", "cfx4", "kiva", "starcd", NULL};
    return format->is_script || g_strv_contains(names, format->choice.name);
}

static void read_loose_file(const char *name, GBytes *text)
{
    g_autofree char *head = g_strndup(g_bytes_get_data(text, NULL), CW_HEAD_BYTES);
    g_autoptr(GFile) file = g_file_new_build_filename(find_companions(), name, NULL);
    g_autoptr(CwNotes) notes = cw_notes_new();
    if (g_str_has_suffix(name, ".csv")) {
        g_autoptr(CwTable) table G_GNUC_UNUSED = cw_read_csv_table(text, name, CW_CSV_PLAIN, NULL);
        g_autoptr(CwSpreadsheet) sheet = cw_spreadsheet_read(text, name, NULL);
        CwTableOptions options = CW_TABLE_OPTIONS_NONE;
        g_autoptr(CwTable) converted G_GNUC_UNUSED =
            sheet != NULL ? cw_spreadsheet_to_table(sheet, "", &options, notes, NULL) : NULL;
    } else if (g_str_has_suffix(name, ".xml")) {
        g_autoptr(CwFvlibData) data G_GNUC_UNUSED = cw_fvlib_read_data(text, name, notes, NULL);
    }
    for (int i = 0; cw_mesh_formats.row(i) != NULL; i++) {
        const CwMeshFormat *format = (const CwMeshFormat *)cw_mesh_formats.row(i);
        if (format->recognises(head, name) && !is_foreign(format)) {
            g_autoptr(CwMesh) mesh G_GNUC_UNUSED =
                format->read(&(CwMeshInput){file, name, text, notes, NULL}, NULL);
        }
    }
}

void read_input(const guint8 *data, gsize size)
{
    const guint8 *end = size > 0 ? memchr(data, '\n', MIN(size, 80)) : NULL;
    if (end == NULL)
        return;
    g_autofree char *name = g_strndup((const char *)data, (gsize)(end - data));
    const gsize length = size - (gsize)(end + 1 - data);
    /* Exactly as long as a file's text, so that reading beyond it is caught. */
    char *copy = g_malloc0(length + 1);
    memcpy(copy, end + 1, length);
    g_autoptr(GBytes) text = g_bytes_new_take(copy, length);
    char *path = strchr(name, ':');
    if (!g_str_is_ascii(name) || strstr(name, "..") != NULL)
        return;
    if (path != NULL)
        *path = '\0';
    if (path != NULL)
        read_case(name, path + 1, text);
    else
        read_loose_file(name, text);
}
