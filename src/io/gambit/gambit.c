/* Gambit's neutral file: titled sections, each closed by ENDOFSECTION. */
#include "io/gambit/reader.h"
#include "io/mesh-reading/number-line.h"

#include <string.h>

static void clear_reader(CwGambitReader *reader)
{
    cw_scanner_clear(&reader->scanner);
    cw_element_list_clear(&reader->list);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwGambitReader, clear_reader)

/* Nodes run around a polygon, but row by row through a solid. */
static const struct {
    int code;
    CwElementType type;
} types[] = {
    {1, {CW_SHAPE_SEGMENT, 2, 2, {0, 1}}},
    {1, {CW_SHAPE_SEGMENT, 3, 2, {0, 2}}},
    {2, {CW_SHAPE_POLYGON, 4, 4, {0, 1, 2, 3}}},
    {2, {CW_SHAPE_POLYGON, 8, 4, {0, 2, 4, 6}}},
    {2, {CW_SHAPE_POLYGON, 9, 4, {0, 2, 4, 6}}},
    {3, {CW_SHAPE_POLYGON, 3, 3, {0, 1, 2}}},
    {3, {CW_SHAPE_POLYGON, 6, 3, {0, 2, 4}}},
    {3, {CW_SHAPE_POLYGON, 7, 3, {0, 2, 4}}},
    {4, {CW_SHAPE_HEXAHEDRON, 8, 8, {0, 1, 3, 2, 4, 5, 7, 6}}},
    {4, {CW_SHAPE_HEXAHEDRON, 20, 8, {0, 2, 7, 5, 12, 14, 19, 17}}},
    {4, {CW_SHAPE_HEXAHEDRON, 27, 8, {0, 2, 8, 6, 18, 20, 26, 24}}},
    {5, {CW_SHAPE_PRISM, 6, 6, {0, 1, 2, 3, 4, 5}}},
    {5, {CW_SHAPE_PRISM, 15, 6, {0, 2, 5, 9, 11, 14}}},
    {5, {CW_SHAPE_PRISM, 18, 6, {0, 2, 5, 12, 14, 17}}},
    {6, {CW_SHAPE_TETRAHEDRON, 4, 4, {0, 1, 2, 3}}},
    {6, {CW_SHAPE_TETRAHEDRON, 10, 4, {0, 2, 5, 9}}},
    {7, {CW_SHAPE_PYRAMID, 5, 5, {0, 1, 3, 2, 4}}},
    {7, {CW_SHAPE_PYRAMID, 13, 5, {0, 2, 7, 5, 12}}},
    {7, {CW_SHAPE_PYRAMID, 14, 5, {0, 2, 8, 6, 13}}},
};

gboolean cw_gambit_is_section_end(CwSpan word)
{
    /* Files that were edited by hand can have a stray letter before it. */
    const gsize length = strlen("ENDOFSECTION");
    return word.length >= length &&
           cw_span_is((CwSpan){word.at + word.length - length, length}, "ENDOFSECTION");
}

gboolean cw_gambit_section_goes_on(CwScanner *scanner)
{
    while (cw_scanner_more(scanner) && *scanner->at == '/') /* a comment */
        cw_scanner_line(scanner);
    if (!cw_scanner_more(scanner))
        cw_scanner_fail_expected(scanner, "ENDOFSECTION");
    CwScanner ahead = *scanner;
    if (!cw_gambit_is_section_end(cw_scanner_word(&ahead)))
        return cw_scanner_ok(scanner);
    *scanner = ahead;
    return FALSE;
}

static void read_heading(CwGambitReader *reader)
{
    CwScanner *scanner = &reader->scanner;
    const char *start = scanner->at;
    cw_scanner_skip_past(scanner, "NUMNP");
    g_autofree char *titles = g_strndup(start, (gsize)(scanner->at - start));
    reader->is_from_gmsh = strstr(titles, "Gmsh mesh in GAMBIT") != NULL;
    reader->is_from_gambit =
        !reader->is_from_gmsh &&
        g_regex_match_simple("PROGRAM:\\s*Gambit", titles, G_REGEX_RAW | G_REGEX_CASELESS, 0);
    cw_scanner_line(scanner);
    reader->n_points = cw_scanner_count(scanner, _("the number of nodes"));
    reader->n_elements = cw_scanner_count(scanner, _("the number of elements"));
    reader->n_groups = cw_scanner_count(scanner, _("the number of groups"));
    reader->n_boundaries = cw_scanner_count(scanner, _("the number of boundaries"));
    reader->n_coordinates = cw_scanner_int(scanner, _("the number of coordinates"));
    if (reader->n_coordinates != 2 && reader->n_coordinates != 3)
        cw_scanner_fail(scanner, CW_ERROR_INPUT, _("NDFCD must be 2 or 3; export the mesh again"));
    cw_scanner_skip_past(scanner, "ENDOFSECTION");
}

static void read_nodes(CwGambitReader *reader)
{
    for (; cw_gambit_section_goes_on(&reader->scanner); reader->n_points--) {
        const gint64 label = cw_scanner_label(&reader->scanner, _("a node's number"));
        /* Not every program writes as many coordinates as its heading says. */
        if (reader->list.points->len == 0 && cw_number_line_peek(&reader->scanner).n_numbers >= 2)
            reader->n_coordinates = cw_number_line_peek(&reader->scanner).n_numbers;
        cw_element_list_read_point(&reader->list, &reader->scanner, label, reader->n_coordinates);
        cw_scanner_line(&reader->scanner);
    }
}

/* Twice the area of the base, taken around the corners 0, 1, @third and @fourth. */
static double base_area(const CwGambitReader *reader, const CwElement *element, int third,
                        int fourth)
{
    const CwVec *points = &g_array_index(reader->list.points, CwVec, 0);
    const int *corners = element->corners;
    return cw_vec_length(cw_vec_cross(cw_vec_sub(points[corners[third]], points[corners[0]]),
                                      cw_vec_sub(points[corners[fourth]], points[corners[1]])));
}

/* Gmsh lists the corners around the base instead of row by row, which would cross its edges. */
static void untwist(const CwGambitReader *reader, CwElement *element)
{
    if ((element->shape != CW_SHAPE_HEXAHEDRON && element->shape != CW_SHAPE_PYRAMID) ||
        base_area(reader, element, 2, 3) >= base_area(reader, element, 3, 2))
        return;
    for (int i = 2; i + 1 < element->n_corners; i += 4) {
        const int corner = element->corners[i];
        element->corners[i] = element->corners[i + 1];
        element->corners[i + 1] = corner;
    }
}

static void read_element(CwGambitReader *reader)
{
    CwScanner *scanner = &reader->scanner;
    const gint64 label = cw_scanner_label(scanner, _("an element's number"));
    const int code = cw_scanner_int(scanner, _("an element's type"));
    const int n_nodes = cw_scanner_int(scanner, _("the number of nodes"));
    for (gsize i = 0; i < G_N_ELEMENTS(types); i++) {
        CwElementType type = types[i].type;
        if (types[i].code != code || type.n_nodes != n_nodes)
            continue;
        if (reader->is_from_gmsh)
            type = cw_element_type_plain(type.shape, type.n_corners, n_nodes);
        CwElement *element = cw_element_list_read(&reader->list, scanner, &type);
        if (element != NULL)
            untwist(reader, element);
        cw_element_list_label(&reader->list, scanner, label);
        return;
    }
    cw_scanner_fail(
        scanner, CW_ERROR_UNSUPPORTED,
        _("elements of type %d with %d nodes are not supported; export a mesh of first order"),
        code, n_nodes);
}

static void read_elements(CwGambitReader *reader)
{
    for (; cw_gambit_section_goes_on(&reader->scanner); reader->n_elements--)
        read_element(reader);
    cw_element_list_build(&reader->list);
}

static void read_section(CwGambitReader *reader)
{
    CwScanner *scanner = &reader->scanner;
    const CwPlace place = scanner->place;
    const gboolean has_cells = reader->list.builder != NULL;
    g_autofree char *title = cw_span_text(cw_scanner_line(scanner));
    if (*title == '/' || g_str_equal(title, "ENDOFSECTION")) /* a comment, or an empty section */
        return;
    if (g_str_has_prefix(title, "NODAL COORDINATES") && !has_cells) {
        read_nodes(reader);
    } else if (g_str_has_prefix(title, "ELEMENTS/CELLS") && !has_cells) {
        read_elements(reader);
    } else if (g_str_has_prefix(title, "ELEMENT GROUP") && has_cells) {
        cw_gambit_read_group(reader);
    } else if (g_str_has_prefix(title, "BOUNDARY CONDITIONS") && has_cells) {
        cw_gambit_read_boundary(reader);
    } else {
        cw_note(reader->input->notes, place, _("the section '%s' is not read"), title);
        cw_scanner_skip_past(scanner, "ENDOFSECTION");
    }
}

static CwMesh *read_gambit(const CwMeshInput *input, GError **error)
{
    g_auto(CwGambitReader) reader = {.input = input,
                                     .scanner = cw_scanner_new(input->text, input->label),
                                     .list = cw_element_list_new()};
    read_heading(&reader);
    while (cw_scanner_more(&reader.scanner))
        read_section(&reader);
    if (reader.list.builder == NULL || reader.n_points > 0 || reader.n_elements > 0)
        cw_scanner_fail(
            &reader.scanner, CW_ERROR_INPUT,
            _("the file has fewer nodes or elements than its heading says; export the mesh again"));
    if (!cw_scanner_finish(&reader.scanner, error))
        return NULL;
    if (reader.n_groups > 0 || reader.n_boundaries > 0)
        cw_note(input->notes, (CwPlace){input->label, 0},
                _("the file has fewer groups or boundaries than its heading says, so it may be cut "
                  "short"));
    return cw_element_list_finish(&reader.list, input, error);
}

static gboolean recognises(const char *head, G_GNUC_UNUSED const char *name)
{
    /* The reader needs only the row of counts, and some programs write no titles above it. */
    return g_regex_match_simple(
        "\\A\\s*CONTROL INFO[^*]*\\*\\* GAMBIT NEUTRAL FILE|^[ \\t]*NUMNP\\s+NELEM\\s+NGRPS\\s",
        head, G_REGEX_RAW | G_REGEX_MULTILINE, 0);
}

const CwMeshFormat cw_gambit_format = {
    .choice = {.name = "gambit",
               .title = N_("Gambit neutral"),
               .explanation =
                   N_("A .neu file; its boundaries become patches and its groups zones.")},
    .recognises = recognises,
    .read = read_gambit,
    .extension = ".neu",
};
