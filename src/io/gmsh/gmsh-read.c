/* Gmsh's .msh: sections from $Name to $EndName. */
#include "base/number.h"
#include "io/gmsh/gmsh-parser.h"

static gboolean recognises(const char *head, const char *name)
{
    /* The reader skips sections that it does not know, so any may come first. */
    return g_regex_match_simple(g_str_has_suffix(name, ".msh")
                                    ? "^\\s*\\$[A-Za-z]"
                                    : "^\\s*\\$(MeshFormat|NOD|Comments|PhysicalNames|Nodes)\\s",
                                head, G_REGEX_RAW, 0);
}

/* A binary file shows its byte order by the integer 1. */
static void read_byte_order(CwGmshParser *parser)
{
    const guint32 one = (guint32)cw_gmsh_int(parser, NULL);
    parser->is_swapped = one != 1;
    if ((one != 1 && GUINT32_SWAP_LE_BE(one) != 1) ||
        (parser->size_bytes != 4 && parser->size_bytes != 8))
        cw_scanner_fail(parser->scanner, CW_ERROR_INPUT,
                        _("the binary data is damaged; save the mesh again, as ASCII"));
    parser->scanner->place.line = 0;
}

static void read_format(CwGmshParser *parser)
{
    CwScanner *scanner = parser->scanner;
    const double version = cw_scanner_number(scanner, _("the version of the format"));
    parser->version = version >= 2 && version < 3 ? 22 : version == 4 ? 40 : 41;
    if (parser->version == 41 && !(version > 4 && version < 4.15))
        cw_scanner_fail(
            scanner, CW_ERROR_UNSUPPORTED,
            _("version %s of Gmsh's format cannot be read; save the mesh as version 2.2 or 4.1"),
            cw_digits(version, 6).text);
    parser->is_binary = cw_scanner_int(scanner, _("0 or 1")) != 0;
    parser->size_bytes = cw_scanner_int(scanner, _("the size of a number"));
    cw_scanner_line(scanner);
    if (parser->is_binary)
        read_byte_order(parser);
}

static void read_names(CwGmshParser *parser)
{
    CwScanner *scanner = parser->scanner;
    for (int left = cw_scanner_count(scanner, _("the number of names"));
         left > 0 && cw_scanner_ok(scanner); left--) {
        const int first = cw_scanner_int(scanner, _("a dimension"));
        /* Version 2.0 gives no dimension. */
        const gboolean has_dimension = cw_scanner_more_on_line(scanner) && *scanner->at != '"';
        const int tag =
            has_dimension ? cw_scanner_int(scanner, _("the tag of a physical group")) : first;
        CwSpan name = cw_scanner_line(scanner);
        if (name.length >= 2 && *name.at == '"' && name.at[name.length - 1] == '"')
            name = (CwSpan){name.at + 1, name.length - 2};
        for (int d = 0; d < CW_GMSH_DIMENSIONS; d++)
            if (!has_dimension || d == first)
                g_hash_table_insert(parser->file->names[d], GINT_TO_POINTER(tag),
                                    cw_span_text(name));
    }
}

/* FALSE if the section is none of those that make up the mesh. */
static gboolean read_known_section(CwGmshParser *parser, CwSpan name)
{
    const gboolean is_old = parser->version < 40;
    if (cw_span_is(name, "$MeshFormat"))
        read_format(parser);
    else if (cw_span_is(name, "$PhysicalNames"))
        read_names(parser);
    else if (is_old && (cw_span_is(name, "$Nodes") || cw_span_is(name, "$ParametricNodes")))
        cw_gmsh2_read_nodes(parser, !cw_span_is(name, "$Nodes"));
    else if (is_old && cw_span_is(name, "$Elements"))
        cw_gmsh2_read_elements(parser);
    else if (cw_span_is(name, "$Entities") || cw_span_is(name, "$PartitionedEntities"))
        cw_gmsh4_read_entities(parser, !cw_span_is(name, "$Entities"));
    else if (cw_span_is(name, "$Nodes"))
        cw_gmsh4_read_nodes(parser);
    else if (cw_span_is(name, "$Elements"))
        cw_gmsh4_read_elements(parser);
    else
        return FALSE;
    return TRUE;
}

static void note_skipped(CwSpan name, CwPlace place, CwNotes *notes)
{
    if (cw_span_is(name, "$Periodic"))
        cw_note(notes, place,
                _("periodic boundaries are read as ordinary patches, which are not joined"));
    if (cw_span_is(name, "$NodeData") || cw_span_is(name, "$ElementData") ||
        cw_span_is(name, "$ElementNodeData"))
        cw_note(notes, place, _("only the mesh is read, not the views saved with it"));
}

static void read_section(CwGmshParser *parser, CwNotes *notes)
{
    CwScanner *scanner = parser->scanner;
    if (*scanner->at != '$')
        cw_scanner_fail_expected(scanner, _("a section such as $Nodes"));
    if (cw_scanner_accept(scanner, "$NOD"))
        cw_scanner_fail(
            scanner, CW_ERROR_UNSUPPORTED,
            _("version %s of Gmsh's format cannot be read; save the mesh as version 2.2 or 4.1"),
            "1");
    if (!cw_scanner_ok(scanner))
        return;
    const CwSpan name = cw_scanner_word(scanner);
    g_autofree char *bare = cw_span_text((CwSpan){name.at + 1, MIN(name.length - 1, 100)});
    g_autofree char *end = g_strconcat("$End", bare, NULL);
    cw_scanner_line(scanner);
    if (read_known_section(parser, name)) {
        cw_scanner_expect(scanner, end);
    } else {
        note_skipped(name, (CwPlace){scanner->place.file, 0}, notes);
        cw_scanner_skip_past(scanner, end);
    }
}

CwMesh *cw_gmsh_read(const CwMeshInput *input, GError **error)
{
    g_auto(CwScanner) scanner = cw_scanner_new(input->text, input->label);
    g_auto(CwGmshFile) file = cw_gmsh_file_new();
    g_autoptr(CwLabelMap) points = cw_label_map_new();
    CwGmshParser parser = {.scanner = &scanner, .file = &file, .version = 22, .points = points};
    for (int d = 0; d < CW_GMSH_DIMENSIONS; d++)
        parser.entities[d] = cw_label_map_new();
    while (cw_scanner_more(&scanner))
        read_section(&parser, input->notes);
    file.is_version_2 = parser.version < 40;
    for (int d = 0; d < CW_GMSH_DIMENSIONS; d++)
        cw_label_map_free(parser.entities[d]);
    return cw_scanner_finish(&scanner, error) ? cw_gmsh_file_build(&file, input, error) : NULL;
}

const CwMeshFormat cw_gmsh_format = {
    .choice = {.name = "gmsh",
               .title = N_("Gmsh mesh"),
               .explanation = N_("Gmsh's .msh in versions 2 and 4, as text or binary.")},
    .recognises = recognises,
    .read = cw_gmsh_read,
};
