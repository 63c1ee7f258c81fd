/* Version 2: plain lists, in which each element names its physical group. */
#include "io/gmsh/gmsh-parser.h"

#include <string.h>

/* It is text even in a binary file. */
static int read_count(CwGmshParser *parser, const char *what)
{
    const int count = cw_scanner_count(parser->scanner, what);
    cw_scanner_line(parser->scanner);
    return count;
}

void cw_gmsh2_read_nodes(CwGmshParser *parser, gboolean are_parametric)
{
    const int count = read_count(parser, _("the number of nodes"));
    for (int i = 0; i < count && cw_scanner_ok(parser->scanner); i++) {
        cw_scanner_define_point(parser->scanner, parser->points, cw_gmsh_tag(parser),
                                (int)parser->file->points->len);
        cw_gmsh_point(parser);
        if (are_parametric) {
            const int n_dimensions = cw_gmsh_int(parser, _("a dimension"));
            cw_gmsh_int(parser, _("the tag of an entity"));
            cw_gmsh_skip_numbers(parser, n_dimensions < 3 ? n_dimensions : 0);
        }
    }
}

/* An element that is in several groups is written once for each, one after the other. */
static void add_element(CwGmshFile *file, int n_dimensions, CwGmshElement element, int group)
{
    GArray *elements = file->elements[n_dimensions];
    CwGmshElement *last =
        elements->len > 0 ? &g_array_index(elements, CwGmshElement, elements->len - 1) : NULL;
    element.first_group = (int)file->groups->len;
    if (last != NULL && last->first_group + last->n_groups == element.first_group &&
        memcmp(last->corners, element.corners, sizeof element.corners) == 0)
        last->n_groups++;
    else
        g_array_append_val(elements, element);
    g_array_append_val(file->groups, group);
}

static void read_element(CwGmshParser *parser, CwGmshKind kind, int n_tags)
{
    const char *what = _("a tag of an element");
    const int group = n_tags > 0 ? cw_gmsh_int(parser, what) : 0;
    for (int i = 1; i < n_tags && cw_scanner_ok(parser->scanner); i++)
        cw_gmsh_int(parser, what);
    add_element(parser->file, kind.n_dimensions, cw_gmsh_element(parser, kind), ABS(group));
}

/* Returns how many elements it held. */
static int read_binary_block(CwGmshParser *parser)
{
    const CwGmshKind kind = cw_gmsh_read_kind(parser);
    const int count = cw_gmsh_int(parser, NULL);
    const int n_tags = cw_gmsh_int(parser, NULL);
    for (int i = 0; i < count && cw_scanner_ok(parser->scanner); i++) {
        cw_gmsh_tag(parser);
        read_element(parser, kind, n_tags);
    }
    return MAX(count, 0);
}

void cw_gmsh2_read_elements(CwGmshParser *parser)
{
    int left = read_count(parser, _("the number of elements"));
    while (left > 0 && cw_scanner_ok(parser->scanner)) {
        if (parser->is_binary) {
            left -= read_binary_block(parser);
            continue;
        }
        cw_gmsh_tag(parser);
        const CwGmshKind kind = cw_gmsh_read_kind(parser);
        read_element(parser, kind, cw_scanner_count(parser->scanner, _("the number of tags")));
        left--;
    }
}
