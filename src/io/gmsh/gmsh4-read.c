/* Version 4: nodes and elements come in blocks, one for each entity of the geometry, and it is the
 * entities that belong to physical groups. */
#include "io/gmsh/gmsh-parser.h"

static int read_count(CwGmshParser *parser)
{
    CwScanner *scanner = parser->scanner;
    const gint64 count = cw_gmsh_size(parser, _("a count"));
    if (count >= 0 && count <= scanner->end - scanner->at)
        return (int)count;
    cw_scanner_fail(
        scanner, CW_ERROR_INPUT,
        _("the count %lld does not fit the length of the file; copy or export it again"),
        (long long)count);
    return 0;
}

static int read_entity_tag(CwGmshParser *parser)
{
    return cw_gmsh_int(parser, _("the tag of an entity"));
}

static int read_dimension(CwGmshParser *parser)
{
    const int n_dimensions = cw_gmsh_int(parser, _("a dimension"));
    if (n_dimensions >= 0 && n_dimensions < CW_GMSH_DIMENSIONS)
        return n_dimensions;
    cw_scanner_fail(parser->scanner, CW_ERROR_INPUT,
                    _("an entity cannot have %d dimensions; export the mesh again"), n_dimensions);
    return 0;
}

/* Skips a count and then that many items of @width tags. */
static void skip_tags(CwGmshParser *parser, int width)
{
    for (gint64 left = (gint64)width * read_count(parser);
         left > 0 && cw_scanner_ok(parser->scanner); left--)
        read_entity_tag(parser);
}

/* Adds their number to the file's @groups, and then their tags. */
static int read_groups(CwGmshParser *parser)
{
    GArray *groups = parser->file->groups;
    const int count = read_count(parser);
    g_array_append_val(groups, count);
    for (int i = 0; i < count && cw_scanner_ok(parser->scanner); i++) {
        const int signed_tag = cw_gmsh_int(parser, _("the tag of a physical group"));
        const int tag = ABS(signed_tag);
        g_array_append_val(groups, tag);
    }
    return count;
}

static void read_entity(CwGmshParser *parser, int n_dimensions, gboolean is_partitioned)
{
    const int tag = read_entity_tag(parser);
    /* A cut between partitions repeats the groups of the entity that it cuts. */
    gboolean is_cut = FALSE;
    if (is_partitioned) {
        is_cut = read_dimension(parser) != n_dimensions;
        read_entity_tag(parser);
        skip_tags(parser, 1);
    }
    cw_gmsh_skip_numbers(parser, n_dimensions == 0 && parser->version > 40 ? 3 : 6);
    const int start = (int)parser->file->groups->len;
    if (read_groups(parser) > 0 || is_cut)
        cw_label_map_set(parser->entities[n_dimensions], tag, is_cut ? 0 : start);
    if (n_dimensions > 0)
        skip_tags(parser, 1);
}

void cw_gmsh4_read_entities(CwGmshParser *parser, gboolean are_partitioned)
{
    if (are_partitioned) {
        cw_gmsh_size(parser, _("the number of partitions"));
        skip_tags(parser, 2);
    }
    int counts[CW_GMSH_DIMENSIONS];
    for (int d = 0; d < CW_GMSH_DIMENSIONS; d++)
        counts[d] = read_count(parser);
    for (int d = 0; d < CW_GMSH_DIMENSIONS; d++)
        for (int i = 0; i < counts[d] && cw_scanner_ok(parser->scanner); i++)
            read_entity(parser, d, are_partitioned);
}

/* The totals and the range of tags that follow it are not needed. */
static int count_blocks(CwGmshParser *parser)
{
    const int count = read_count(parser);
    for (int i = 0; i < (parser->version > 40 ? 3 : 1); i++)
        cw_gmsh_size(parser, _("a count"));
    return count;
}

typedef struct {
    int n_dimensions, tag;
} Entity;

static Entity read_block_entity(CwGmshParser *parser)
{
    const int early_tag = parser->version == 40 ? read_entity_tag(parser) : 0;
    const int n_dimensions = read_dimension(parser);
    return (Entity){n_dimensions, parser->version == 40 ? early_tag : read_entity_tag(parser)};
}

static void read_node_block(CwGmshParser *parser)
{
    CwScanner *scanner = parser->scanner;
    const Entity entity = read_block_entity(parser);
    const gboolean is_parametric = cw_gmsh_int(parser, _("0 or 1")) != 0;
    const int count = read_count(parser);
    const int first = (int)parser->file->points->len;
    for (int i = 0; parser->version > 40 && i < count && cw_scanner_ok(scanner); i++)
        cw_scanner_define_point(scanner, parser->points, cw_gmsh_tag(parser), first + i);
    for (int i = 0; i < count && cw_scanner_ok(scanner); i++) {
        if (parser->version == 40)
            cw_scanner_define_point(scanner, parser->points, cw_gmsh_tag(parser), first + i);
        cw_gmsh_point(parser);
        cw_gmsh_skip_numbers(parser, is_parametric ? entity.n_dimensions : 0);
    }
}

void cw_gmsh4_read_nodes(CwGmshParser *parser)
{
    for (int left = count_blocks(parser); left > 0 && cw_scanner_ok(parser->scanner); left--)
        read_node_block(parser);
}

static void read_element_block(CwGmshParser *parser)
{
    const Entity entity = read_block_entity(parser);
    const int start = cw_label_map_get(parser->entities[entity.n_dimensions], entity.tag);
    const CwGmshKind kind = cw_gmsh_read_kind(parser);
    for (int left = read_count(parser); left > 0 && cw_scanner_ok(parser->scanner); left--) {
        cw_gmsh_tag(parser);
        CwGmshElement element = cw_gmsh_element(parser, kind);
        if (start > 0) {
            element.first_group = start + 1;
            element.n_groups = g_array_index(parser->file->groups, int, start);
        }
        if (start != 0) /* else it is a cut */
            g_array_append_val(parser->file->elements[kind.n_dimensions], element);
    }
}

void cw_gmsh4_read_elements(CwGmshParser *parser)
{
    for (int left = count_blocks(parser); left > 0 && cw_scanner_ok(parser->scanner); left--)
        read_element_block(parser);
}
