/* Fluent's .msh and .cas: sections like (index (header) (body)), with hexadecimal integers.
 * 2000 or 3000 added to the index make the body binary, in single or double precision. */
#include "io/fluent/fluent-file.h"
#include "io/mesh-reading/scanner.h"

#include <string.h>

enum {
    DIMENSIONS = 2,
    NODES = 10,
    CELLS = 12,
    FACES = 13,
    VARIABLES = 37,
    ZONE = 39,
    OLD_ZONE = 45,
    CELL_TREE = 58,
    FACE_TREE = 59,
    FACE_PARENTS = 61,
    SINGLE = 2000,
    DOUBLE = 3000
};

typedef struct {
    CwScanner *scanner;
    CwFluentFile *file;
    int index; /* of the present section */
} Parser;

/* Sections come in any order, and a comment may be longer than the head. */
static gboolean recognises(const char *head, const char *name)
{
    return g_regex_match_simple("^\\s*\\(\\s*\\d+[\\s\"(]", head, G_REGEX_RAW, 0) &&
           (g_str_has_suffix(name, ".msh") ||
            g_regex_match_simple("\\(\\s*(2\\s+[23]\\s*\\)|(([23]0)?10|37)\\s*\\()", head,
                                 G_REGEX_RAW, 0));
}

static void clear_file(CwFluentFile *file)
{
    GArray *const arrays[] = {file->points, file->faces, file->corners, file->face_zones,
                              file->cell_zones};
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_hash_table_unref(file->names);
    g_hash_table_unref(file->types);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwFluentFile, clear_file)

/* A quotation mark that has no partner on its line is taken as an ordinary character. */
static void skip_string(CwScanner *scanner)
{
    const char *at = scanner->at;
    while (at < scanner->end && *at != '"' && *at != '\n' && *at != '\r')
        at++;
    if (at < scanner->end && *at == '"')
        scanner->at = at + 1;
}

/* Moves past the bracket that closes the present list. */
static void skip_rest(CwScanner *scanner)
{
    for (int depth = 1; depth > 0 && cw_scanner_ok(scanner);) {
        const CwSpan word = cw_scanner_word(scanner);
        depth += cw_span_is(word, "(") - cw_span_is(word, ")");
        if (cw_span_is(word, "\""))
            skip_string(scanner);
        if (word.length == 0)
            cw_scanner_expect(scanner, ")");
    }
}

static int read_hexadecimal(CwScanner *scanner)
{
    const CwScanner before = *scanner;
    gint64 value = 0;
    if (cw_span_integer(cw_scanner_word(scanner), 16, &value) && value >= 0 && value < G_MAXINT)
        return (int)value;
    *scanner = before;
    cw_scanner_fail_expected(scanner, _("a hexadecimal integer"));
    return 0;
}

static int read_integer(Parser *parser)
{
    if (parser->index < SINGLE)
        return read_hexadecimal(parser->scanner);
    guint32 value = 0;
    cw_scanner_bytes(parser->scanner, &value, sizeof value);
    return (int)MIN(value, G_MAXINT - 1);
}

static double read_coordinate(Parser *parser)
{
    float single = 0;
    double value = 0;
    if (parser->index >= DOUBLE)
        cw_scanner_bytes(parser->scanner, &value, sizeof value);
    else if (parser->index >= SINGLE)
        cw_scanner_bytes(parser->scanner, &single, sizeof single);
    else
        value = cw_scanner_number(parser->scanner, _("a coordinate"));
    if (!isfinite(value + (double)single))
        cw_scanner_fail(parser->scanner, CW_ERROR_INPUT,
                        _("a coordinate is not a finite number; export the mesh again"));
    return value + (double)single;
}

/* (id first last condition detail), where the last two may be missing. Zone 0 only gives
 * totals. */
static CwFluentZone read_header(CwScanner *scanner, int *detail)
{
    int fields[5] = {[3] = -1};
    const CwPlace place = scanner->place;
    cw_scanner_expect(scanner, "(");
    int n = 0;
    while (n < 5 && (n < 3 || !cw_scanner_accept(scanner, ")")))
        fields[n++] = read_hexadecimal(scanner);
    if (n == 5)
        skip_rest(scanner);
    *detail = fields[4];
    if (fields[0] != 0 && (fields[1] < 1 || fields[2] < fields[1] - 1))
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("a zone cannot run from %x to %x; export the mesh again"),
                        (guint)fields[1], (guint)fields[2]);
    const int count = fields[0] != 0 && cw_scanner_ok(scanner) ? fields[2] - fields[1] + 1 : 0;
    return (CwFluentZone){fields[0], fields[1] - 1, count, fields[3], place};
}

static void open_body(Parser *parser)
{
    cw_scanner_expect(parser->scanner, "(");
    if (parser->index >= SINGLE)
        parser->scanner->place.line = 0;
}

static void set_dimensions(Parser *parser, int n_dimensions)
{
    if (n_dimensions != 2 && n_dimensions != 3)
        cw_scanner_fail(
            parser->scanner, CW_ERROR_INPUT,
            _("the mesh must have 2 or 3 dimensions; start the file with (2 2) or (2 3)"));
    else if (parser->file->n_dimensions == 0)
        parser->file->n_dimensions = n_dimensions;
}

static void read_nodes(Parser *parser)
{
    int given = 0;
    const CwFluentZone zone = read_header(parser->scanner, &given);
    const int n_coordinates = given != 0 ? given : parser->file->n_dimensions;
    if (zone.count == 0)
        return;
    set_dimensions(parser, n_coordinates);
    open_body(parser);
    for (int i = 0; i < zone.count && cw_scanner_ok(parser->scanner); i++) {
        CwFluentPoint point = {.label = zone.first + i};
        point.at.x = read_coordinate(parser);
        point.at.y = read_coordinate(parser);
        point.at.z = n_coordinates == 3 ? read_coordinate(parser) : 0;
        g_array_append_val(parser->file->points, point);
    }
    cw_scanner_expect(parser->scanner, ")");
}

/* Kinds 2, 3 and 4 are numbers of corners. In mixed and polygonal zones, each face gives its own.
 */
static void read_face(Parser *parser, int label, int kind)
{
    CwFluentFile *file = parser->file;
    CwFluentFace face = {
        .label = label, .start = (int)file->corners->len, .zone = (int)file->face_zones->len};
    face.n_corners = kind >= 2 && kind <= 4 ? kind : read_integer(parser);
    if (face.n_corners < 2 || face.n_corners > CW_FLUENT_MAX_CORNERS ||
        (file->n_dimensions != 0 && (face.n_corners == 2) != (file->n_dimensions == 2)))
        cw_scanner_fail(parser->scanner, CW_ERROR_INPUT,
                        _("a face of this mesh cannot have %d nodes; export the mesh again"),
                        face.n_corners);
    for (int i = 0; i < face.n_corners && cw_scanner_ok(parser->scanner); i++) {
        const int corner = read_integer(parser) - 1;
        g_array_append_val(file->corners, corner);
    }
    for (int k = 0; k < 2; k++)
        face.cells[k] = read_integer(parser) - 1;
    g_array_append_val(file->faces, face);
}

static void refuse_non_conformal(Parser *parser)
{
    cw_scanner_fail(parser->scanner, CW_ERROR_UNSUPPORTED,
                    _("section %d describes hanging nodes or a non-conformal interface, which "
                      "cannot be read; export a conformal or polyhedral mesh"),
                    parser->index);
}

static void read_faces(Parser *parser)
{
    enum { INTERSECTION = 1000 }; /* added to the condition where two sides of an interface meet */
    int kind = 0;
    const CwFluentZone zone = read_header(parser->scanner, &kind);
    if (zone.count == 0)
        return;
    if (zone.condition >= INTERSECTION)
        refuse_non_conformal(parser);
    open_body(parser);
    for (int i = 0; i < zone.count && cw_scanner_ok(parser->scanner); i++)
        read_face(parser, zone.first + i, kind);
    cw_scanner_expect(parser->scanner, ")");
    g_array_append_val(parser->file->face_zones, zone);
}

/* If there is one. Brackets mean nothing within it. */
static void skip_binary_body(Parser *parser)
{
    if (parser->index >= SINGLE && cw_scanner_accept(parser->scanner, "(")) {
        parser->scanner->place.line = 0;
        cw_scanner_skip_past(parser->scanner, "End of Binary Section");
    }
}

/* The body lists the cells' shapes, which their faces tell as well. */
static void read_cells(Parser *parser)
{
    int kind = 0;
    const CwFluentZone zone = read_header(parser->scanner, &kind);
    if (zone.count > 0)
        g_array_append_val(parser->file->cell_zones, zone);
    if (kind == 0)
        skip_binary_body(parser);
}

/* Here alone the id is decimal. */
static void read_zone_name(Parser *parser)
{
    CwScanner *scanner = parser->scanner;
    cw_scanner_expect(scanner, "(");
    gpointer id = GINT_TO_POINTER(cw_scanner_int(scanner, _("the number of a zone")));
    g_hash_table_insert(parser->file->types, id, cw_span_text(cw_scanner_word(scanner)));
    if (cw_scanner_accept(scanner, ")"))
        return;
    CwSpan name = cw_scanner_word(scanner);
    if (cw_span_is(name, "\"")) {
        skip_string(scanner);
        name = (CwSpan){name.at + 1, (gsize)MAX(scanner->at - name.at - 2, 0)};
    }
    g_hash_table_insert(parser->file->names, id, cw_span_text(name));
    skip_rest(scanner);
}

/* Reads to the section's end. Of the solver's settings, only this one changes what a mesh means. */
static void read_variables(Parser *parser)
{
    const char *start = parser->scanner->at;
    skip_rest(parser->scanner);
    g_autoptr(GRegex) axisymmetric =
        g_regex_new("\\(\\s*rp-axi\\?\\s+(\\.\\s+)?#t", G_REGEX_RAW, 0, NULL);
    parser->file->is_axisymmetric |=
        g_regex_match_full(axisymmetric, start, parser->scanner->at - start, 0, 0, NULL, NULL);
}

static void read_section(Parser *parser)
{
    CwScanner *scanner = parser->scanner;
    cw_scanner_expect(scanner, "(");
    parser->index = cw_scanner_int(scanner, _("the number of a section"));
    const int content = parser->index >= SINGLE ? parser->index % 1000 : parser->index;
    if (content == DIMENSIONS) {
        set_dimensions(parser, cw_scanner_int(scanner, _("a dimension")));
    } else if (content == NODES) {
        read_nodes(parser);
    } else if (content == FACES) {
        read_faces(parser);
    } else if (content == CELLS) {
        read_cells(parser);
    } else if (content == ZONE || content == OLD_ZONE) {
        read_zone_name(parser);
    } else if (content == CELL_TREE || content == FACE_TREE || content == FACE_PARENTS) {
        refuse_non_conformal(parser);
    } else if (content == VARIABLES) {
        read_variables(parser);
        return;
    } else if (parser->index >= SINGLE && cw_scanner_accept(scanner, "(")) {
        skip_rest(scanner);
        skip_binary_body(parser);
    }
    skip_rest(scanner);
}

static CwMesh *read_fluent(const CwMeshInput *input, GError **error)
{
    g_auto(CwScanner) scanner = cw_scanner_new(input->text, input->label);
    g_auto(CwFluentFile) file = {.points = g_array_new(FALSE, FALSE, sizeof(CwFluentPoint)),
                                 .faces = g_array_new(FALSE, FALSE, sizeof(CwFluentFace)),
                                 .corners = g_array_new(FALSE, FALSE, sizeof(int)),
                                 .face_zones = g_array_new(FALSE, FALSE, sizeof(CwFluentZone)),
                                 .cell_zones = g_array_new(FALSE, FALSE, sizeof(CwFluentZone)),
                                 .names = g_hash_table_new_full(NULL, NULL, NULL, g_free),
                                 .types = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
    Parser parser = {&scanner, &file, 0};
    scanner.punctuation = "()\"";
    while (cw_scanner_more(&scanner))
        read_section(&parser);
    return cw_scanner_finish(&scanner, error) ? cw_fluent_file_build(&file, input, error) : NULL;
}

const CwMeshFormat cw_fluent_format = {
    .choice = {.name = "fluent",
               .title = N_("Fluent mesh"),
               .explanation = N_("The mesh in a Fluent .msh or .cas file, in 2D or 3D.")},
    .recognises = recognises,
    .read = read_fluent,
    .extension = ".cas",
};
