/* The values that all versions of the format are made of. */
#include "io/gmsh/gmsh-parser.h"

#include <string.h>

static guint32 read_32(CwGmshParser *parser)
{
    guint32 bits = 0;
    cw_scanner_bytes(parser->scanner, &bits, sizeof bits);
    return parser->is_swapped ? GUINT32_SWAP_LE_BE(bits) : bits;
}

static guint64 read_64(CwGmshParser *parser)
{
    guint64 bits = 0;
    cw_scanner_bytes(parser->scanner, &bits, sizeof bits);
    return parser->is_swapped ? GUINT64_SWAP_LE_BE(bits) : bits;
}

int cw_gmsh_int(CwGmshParser *parser, const char *what)
{
    const int value =
        parser->is_binary ? (int)read_32(parser) : cw_scanner_int(parser->scanner, what);
    return MAX(value, -G_MAXINT); /* so that it has an absolute value */
}

gint64 cw_gmsh_size(CwGmshParser *parser, const char *what)
{
    if (!parser->is_binary)
        return cw_scanner_label(parser->scanner, what);
    return parser->size_bytes == 8 ? (gint64)read_64(parser) : read_32(parser);
}

gint64 cw_gmsh_tag(CwGmshParser *parser)
{
    /* Translated only when needed, as this runs for every corner of every element. */
    if (parser->is_binary)
        return parser->version < 41 ? cw_gmsh_int(parser, NULL) : cw_gmsh_size(parser, NULL);
    const CwScanner before = *parser->scanner;
    gint64 tag = 0;
    if (!cw_span_integer(cw_scanner_word(parser->scanner), 10, &tag)) {
        *parser->scanner = before;
        cw_scanner_fail_expected(parser->scanner, _("the number of a node or an element"));
    }
    return tag;
}

static double read_binary_number(CwGmshParser *parser)
{
    const guint64 bits = read_64(parser);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

void cw_gmsh_skip_numbers(CwGmshParser *parser, int count)
{
    for (int i = 0; i < count; i++) {
        if (parser->is_binary)
            read_64(parser);
        else
            cw_scanner_word(parser->scanner);
    }
}

void cw_gmsh_point(CwGmshParser *parser)
{
    CwVec point;
    if (parser->is_binary) {
        point.x = read_binary_number(parser);
        point.y = read_binary_number(parser);
        point.z = read_binary_number(parser);
    } else {
        point = cw_scanner_point(parser->scanner);
    }
    if (!isfinite(point.x + point.y + point.z))
        cw_scanner_fail(parser->scanner, CW_ERROR_INPUT,
                        _("a coordinate is not a finite number; export the mesh again"));
    g_array_append_val(parser->file->points, point);
}

CwGmshKind cw_gmsh_read_kind(CwGmshParser *parser)
{
    const int type = cw_gmsh_int(parser, _("the type of an element"));
    const CwGmshKind kind = cw_gmsh_kind(type);
    if (kind.n_nodes == 0)
        cw_scanner_fail(
            parser->scanner, CW_ERROR_UNSUPPORTED,
            _("elements of type %d cannot be read; mesh again with Mesh.ElementOrder = 1"), type);
    return kind;
}

CwGmshElement cw_gmsh_element(CwGmshParser *parser, CwGmshKind kind)
{
    CwGmshElement element = {.n_corners = kind.n_corners, .n_groups = 1};
    for (int i = 0; i < kind.n_nodes; i++) {
        const int point =
            cw_scanner_find_point(parser->scanner, parser->points, cw_gmsh_tag(parser));
        if (i < kind.n_corners)
            element.corners[i] = point;
    }
    parser->file->has_curved_elements |= kind.n_nodes > kind.n_corners;
    return element;
}
