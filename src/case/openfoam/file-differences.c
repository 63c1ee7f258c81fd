/* What keeps OpenFOAM from a case's files as they were saved. */
#include "case/openfoam/export.h"

#include <string.h>

static void add_name(GString *names, const char *name)
{
    g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", name);
}

static gboolean says_the_same(const CwFiles *a, const CwFiles *b, const char *name)
{
    g_autoptr(CwDict) first = cw_dict_read(a, name, NULL, NULL);
    g_autoptr(CwDict) second = cw_dict_read(b, name, NULL, NULL);
    return cw_node_equal(first != NULL ? first->root : NULL, second != NULL ? second->root : NULL);
}

void cw_note_unexported(const CwCase *self, CwNotes *notes)
{
    g_autoptr(CwFiles) mirrored =
        self->extras != NULL ? cw_case_export_to_openfoam(self, NULL) : NULL;
    if (mirrored == NULL)
        return;
    g_auto(GStrv) changes = cw_files_list_changes(mirrored);
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; changes[i] != NULL; i++)
        if (!g_str_equal(changes[i], CW_EXTRAS_DICT) && !g_str_equal(changes[i], CW_CONTROL_DICT) &&
            !says_the_same(mirrored, self->files, changes[i]))
            add_name(names, changes[i]);
    if (names->len > 0)
        cw_note(notes, CW_NOWHERE,
                _("what cellwiseDict says, which gets into %s only when an edit is saved"),
                names->str);
}

/* The first bytes as they are stored, since cw_read_head() would hide a mark. */
static gboolean read_start(GFile *folder, const char *name, gboolean is_packed, guint8 start[3])
{
    g_autofree char *stored_name = g_strconcat(name, is_packed ? ".gz" : "", NULL);
    g_autoptr(GFile) file = g_file_resolve_relative_path(folder, stored_name);
    const GFileType type = g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL);
    g_autoptr(GInputStream) raw =
        type == G_FILE_TYPE_REGULAR ? G_INPUT_STREAM(g_file_read(file, NULL, NULL)) : NULL;
    if (raw == NULL)
        return FALSE;
    g_autoptr(GZlibDecompressor) gzip = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    g_autoptr(GInputStream) stream = g_str_has_suffix(stored_name, ".gz")
                                         ? g_converter_input_stream_new(raw, G_CONVERTER(gzip))
                                         : g_object_ref(raw);
    gsize size = 0;
    return g_input_stream_read_all(stream, start, 3, &size, NULL, NULL) && size == 3;
}

static gboolean is_marked_or_wide(GFile *folder, const char *name)
{
    guint8 start[3];
    return (read_start(folder, name, FALSE, start) || read_start(folder, name, TRUE, start)) &&
           (memcmp(start, "\xef\xbb\xbf", 3) == 0 || memcmp(start, "\xff\xfe", 2) == 0 ||
            memcmp(start, "\xfe\xff", 2) == 0 || start[0] == 0 || start[1] == 0);
}

void cw_note_encodings(const CwCase *self, GFile *folder, CwNotes *notes)
{
    g_auto(GStrv) read = cw_files_list_read(self->files);
    g_auto(GStrv) changes = cw_files_list_changes(self->files);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char **)read);
    g_strv_builder_addv(builder, (const char **)changes);
    g_strv_builder_add_many(builder, CW_POLYMESH "/points", CW_POLYMESH "/faces",
                            CW_POLYMESH "/owner", CW_POLYMESH "/neighbour", CW_POLYMESH "/boundary",
                            CW_POLYMESH "/cellZones", NULL);
    g_auto(GStrv) names = g_strv_builder_end(builder);
    for (int i = 0; names[i] != NULL; i++)
        if (!g_str_equal(names[i], CW_EXTRAS_DICT) && is_marked_or_wide(folder, names[i]))
            cw_note(notes, CW_NOWHERE,
                    _("the encoding of %s, as it reads neither UTF-16 nor a byte-order mark"),
                    names[i]);
}
