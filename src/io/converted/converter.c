#include "io/converted/converter.h"

#include "io/foam/polymesh.h"
#include "io/foam/tool.h"
#include "io/mesh-reading/sibling.h"
#include "io/output.h"

#include <string.h>

static const char CONTROL_DICT[] =
    "FoamFile { version 2.0; format ascii; class dictionary; object controlDict; }\n"
    "startFrom startTime; startTime 0; stopAt endTime; endTime 1; deltaT 1;\n"
    "writeControl timeStep; writeInterval 1; writeFormat ascii; writePrecision 17;\n";

gboolean cw_converter_recognises(const CwConverter *converter, const char *head)
{
    return g_regex_match_simple(converter->header, head, G_REGEX_RAW | G_REGEX_ANCHORED, 0);
}

/* The converters trust these counts, and would ask for any amount of memory. */
static gboolean check_counts(const CwConverter *converter, const CwMeshInput *input, GError **error)
{
    g_autoptr(GRegex) header =
        g_regex_new(converter->header, G_REGEX_RAW | G_REGEX_ANCHORED, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_regex_match(header, g_bytes_get_data(input->text, NULL), 0, &match);
    for (int i = 1; i < g_match_info_get_match_count(match); i++) {
        g_autofree char *count = g_match_info_fetch(match, i);
        if (g_ascii_strtoull(count, NULL, 10) > g_bytes_get_size(input->text))
            return cw_fail(error, ((CwPlace){input->label, 0}),
                           _("the file is too short for the %s items that it announces; export the "
                             "mesh again"),
                           count);
    }
    return TRUE;
}

/* The copy is unpacked, has a plain name and has no carriage returns, as the converters need. */
static gboolean write_copy(const char *folder, const char *name, GBytes *text, GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    CwOutput *output = cw_output_new(path);
    gsize size = 0;
    const char *data = g_bytes_get_data(text, &size);
    for (gsize at = 0; at < size;) {
        const gsize length = strcspn(data + at, "\r");
        cw_output_bytes(output, data + at, length);
        at += length + 1;
    }
    cw_output_text(output, "\n");
    return cw_output_finish(output, error);
}

static gboolean fill_case(const CwConverter *converter, const CwMeshInput *input,
                          const char *folder, GError **error)
{
    g_autoptr(GBytes) control = g_bytes_new_static(CONTROL_DICT, strlen(CONTROL_DICT));
    if (!write_copy(folder, "system/controlDict", control, error))
        return FALSE;
    if (converter->extensions[0] == NULL)
        return write_copy(folder, converter->name, input->text, error);
    for (int i = 0; converter->extensions[i] != NULL; i++) {
        g_autoptr(GFile) file = cw_file_sibling(input->file, converter->extensions[i]);
        if (i >= 2 && !g_file_query_exists(file, NULL))
            continue;
        g_autofree char *name = g_strconcat(converter->name, converter->extensions[i], NULL);
        g_autoptr(GBytes) text = cw_read_file(file, error);
        if (text == NULL || !write_copy(folder, name, text, error))
            return FALSE;
    }
    return TRUE;
}

static CwMesh *convert(const CwConverter *converter, const CwMeshInput *input, const char *folder,
                       GError **error)
{
    const CwPlace place = {input->label, 0};
    const CwToolCall call = {.arguments = converter->arguments, .folder = folder};
    g_autoptr(GFile) root = g_file_new_for_path(folder);
    g_autoptr(CwFiles) files = cw_files_new(root);
    g_autoptr(GError) cause = NULL;
    CwMesh *mesh = cw_tool_run(&call, input->cancellable, &cause)
                       ? cw_polymesh_read(files, "constant/polyMesh", input->cancellable, &cause)
                       : NULL;
    if (mesh != NULL)
        cw_note(input->notes, place, _("the mesh was converted by OpenFOAM's %s"),
                converter->arguments[0]);
    else if (!g_cancellable_set_error_if_cancelled(input->cancellable, error))
        cw_set_error(error, CW_ERROR_INPUT, place,
                     _("OpenFOAM could not convert the file (%s); export the mesh again"),
                     cause->message);
    return mesh;
}

CwMesh *cw_converter_read(const CwConverter *converter, const CwMeshInput *input, GError **error)
{
    if (!cw_tool_is_installed(converter->arguments[0]))
        return cw_unsupported_null(
            error, (CwPlace){input->label, 0},
            _("this format is read by OpenFOAM's %s, which is not on the PATH; install "
              "it, or convert the mesh with it elsewhere and open that case"),
            converter->arguments[0]);
    g_autofree char *folder =
        check_counts(converter, input, error) ? g_dir_make_tmp("cellwise-XXXXXX", error) : NULL;
    if (folder == NULL)
        return NULL;
    CwMesh *mesh = fill_case(converter, input, folder, error)
                       ? convert(converter, input, folder, error)
                       : NULL;
    cw_remove_tree(folder, NULL);
    return mesh;
}
