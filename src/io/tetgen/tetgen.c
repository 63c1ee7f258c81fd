/* TetGen keeps points in NAME.node, cells in NAME.ele and marked sides in NAME.face. Triangle's
 * 2D files are alike, with the sides in NAME.edge. Each has a heading, then an item to a line. */
#include "io/mesh-reading/element-list.h"
#include "io/mesh-reading/number-line.h"
#include "io/mesh-reading/sibling.h"
#include "io/mesh-reading/side-tally.h"

#include <math.h>

typedef struct {
    const CwMeshInput *input;
    CwElementList list;
    int n_dimensions;
} Reader;

static void clear_reader(Reader *reader)
{
    cw_element_list_clear(&reader->list);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, clear_reader)

static void skip_comments(CwScanner *scanner)
{
    while (cw_scanner_more(scanner) && *scanner->at == '#')
        cw_scanner_line(scanner);
}

static void next_line(CwScanner *scanner)
{
    cw_scanner_line(scanner);
    skip_comments(scanner);
}

/* The numbers of a heading may be left out from the end. */
static int read_option(CwScanner *scanner, int otherwise)
{
    return cw_number_line_peek(scanner).n_numbers > 0 ? cw_scanner_int(scanner, _("a whole number"))
                                                      : otherwise;
}

static void read_points(Reader *reader, CwScanner *scanner, int count)
{
    reader->n_dimensions = read_option(scanner, 3);
    if (reader->n_dimensions != 2 && reader->n_dimensions != 3)
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("points must have 2 or 3 coordinates; export the mesh again"));
    for (int i = 0; i < count && cw_scanner_ok(scanner); i++) {
        next_line(scanner);
        const gint64 label = cw_scanner_label(scanner, _("a node's number"));
        cw_element_list_read_point(&reader->list, scanner, label, reader->n_dimensions);
    }
}

/* The region is the last attribute. Only whole numbers can name a zone. */
static int read_region(const Reader *reader, CwScanner *scanner, int n_attributes)
{
    double region = 0;
    for (int i = 0; i < n_attributes && cw_scanner_ok(scanner); i++)
        region = cw_scanner_number(scanner, _("an attribute"));
    if (region == floor(region) && fabs(region) < G_MAXINT)
        return (int)region;
    cw_note(reader->input->notes, (CwPlace){scanner->place.file, 0},
            _("attributes that are not whole numbers count as region 0"));
    return 0;
}

static void read_cells(Reader *reader, CwScanner *scanner, int count)
{
    const gboolean is_solid = reader->n_dimensions == 3;
    const int n_corners = reader->n_dimensions + 1;
    const int n_nodes = read_option(scanner, n_corners);
    const int n_attributes = read_option(scanner, 0);
    const CwElementType type = cw_element_type_plain(
        is_solid ? CW_SHAPE_TETRAHEDRON : CW_SHAPE_POLYGON, n_corners, n_nodes);
    if (count == 0)
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("the file holds no cells; mesh the volume before exporting"));
    if (n_nodes != n_corners && n_nodes != (is_solid ? 10 : 6))
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("no element of %d dimensions has %d nodes; export the mesh again"),
                        reader->n_dimensions, n_nodes);
    for (int i = 0; i < count && cw_scanner_ok(scanner); i++) {
        next_line(scanner);
        cw_scanner_label(scanner, _("an element's number"));
        CwElement *cell = cw_element_list_read(&reader->list, scanner, &type);
        if (cell != NULL)
            cell->tag = read_region(reader, scanner, n_attributes);
    }
}

static void read_sides(Reader *reader, CwScanner *scanner, int count)
{
    const int n = reader->n_dimensions;
    const gboolean has_markers = read_option(scanner, 0) != 0;
    for (int i = 0; i < count && cw_scanner_ok(scanner); i++) {
        next_line(scanner);
        cw_scanner_label(scanner, _("a face's number"));
        /* Some versions list the middles of the edges before the marker. */
        const gboolean has_middles =
            n == 3 && reader->list.has_higher_order && cw_number_line_peek(scanner).n_numbers >= 7;
        const CwElementType type = cw_element_type_plain(
            n == 3 ? CW_SHAPE_POLYGON : CW_SHAPE_SEGMENT, n, has_middles ? 6 : n);
        CwElement *side = cw_element_list_read(&reader->list, scanner, &type);
        if (side != NULL && has_markers)
            side->tag = cw_scanner_int(scanner, _("a boundary marker"));
    }
}

static gboolean read_part(Reader *reader, const char *extension,
                          void (*read_items)(Reader *, CwScanner *, int), GError **error)
{
    g_autoptr(GFile) file = cw_file_sibling(reader->input->file, extension);
    g_autofree char *label = cw_file_label(file);
    if (read_items == read_sides && !g_file_query_exists(file, NULL)) {
        cw_note(reader->input->notes, (CwPlace){label, 0},
                _("there is no such file, so the whole boundary is one patch"));
        return TRUE;
    }
    g_autoptr(GBytes) text = g_file_equal(file, reader->input->file)
                                 ? g_bytes_ref(reader->input->text)
                                 : cw_read_file(file, error);
    if (text == NULL)
        return FALSE;
    g_auto(CwScanner) scanner = cw_scanner_new(text, label);
    scanner.punctuation = "#";
    skip_comments(&scanner);
    read_items(reader, &scanner, cw_scanner_count(&scanner, _("the number of items")));
    next_line(&scanner);
    if (cw_scanner_more(&scanner))
        cw_scanner_fail_expected(&scanner, _("the end of the file"));
    return cw_scanner_finish(&scanner, error);
}

/* Counts each listed side once for the list, and once for each of its cells. */
static CwSideTally *tally_sides(const CwElementList *list)
{
    CwSideTally *tally = cw_side_tally_new();
    /* Backwards, since the sides were read after the cells. */
    for (guint i = list->elements->len; i-- > 0;) {
        const CwElement *element = cw_element_at(list, i);
        if (element->cell < 0 && cw_side_tally_get(tally, cw_element_corners(element)) == 0)
            cw_side_tally_add(tally, cw_element_corners(element));
        for (int k = 0; element->cell >= 0 && k < element->n_corners; k++) {
            int points[4];
            const CwLabels side = cw_element_side(element, k, points);
            if (cw_side_tally_get(tally, side) > 0)
                cw_side_tally_add(tally, side);
        }
    }
    return tally;
}

/* As with tetgenToFoam, patches count from 0 in the order that their markers turn up. */
static void mark_sides(Reader *reader)
{
    CwElementList *list = &reader->list;
    const CwPlace place = {reader->input->label, 0};
    g_autoptr(CwSideTally) tally = tally_sides(list);
    g_autoptr(CwLabelMap) patches = cw_label_map_new();
    g_autoptr(GString) legend = g_string_new(NULL);
    gboolean has_inner_marks = FALSE;
    int n_patches = 0;
    for (guint i = 0; i < list->elements->len; i++) {
        const CwElement *side = cw_element_at(list, i);
        if (side->cell >= 0)
            continue;
        if (cw_side_tally_get(tally, cw_element_corners(side)) > 2) {
            has_inner_marks |= side->tag != 0;
            continue;
        }
        if (cw_label_map_get(patches, side->tag) < 0) {
            g_autofree char *name = g_strdup_printf("patch%d", n_patches++);
            cw_label_map_set(patches, side->tag, cw_builder_patch(list->builder, name, "patch"));
            g_string_append_printf(legend, "%s%d → %s", legend->len > 0 ? ", " : "", side->tag,
                                   name);
        }
        cw_builder_mark_side(list->builder, cw_label_map_get(patches, side->tag),
                             cw_element_corners(side));
    }
    if (n_patches > 1)
        cw_note(reader->input->notes, place, _("boundary markers became patches: %s"), legend->str);
    if (has_inner_marks)
        cw_note(reader->input->notes, place,
                _("some marked faces lie between cells, and take no condition"));
}

static CwMesh *read_tetgen(const CwMeshInput *input, GError **error)
{
    g_auto(Reader) reader = {.input = input, .list = cw_element_list_new()};
    if (!read_part(&reader, ".node", read_points, error) ||
        !read_part(&reader, ".ele", read_cells, error) ||
        !read_part(&reader, reader.n_dimensions == 3 ? ".face" : ".edge", read_sides, error))
        return NULL;
    cw_element_list_build(&reader.list);
    cw_element_list_zone_by_tag(&reader.list, "region");
    mark_sides(&reader);
    return cw_element_list_finish(&reader.list, input, error);
}

/* The files find each other by their names, so those count here. */
static gboolean recognises(const char *head, const char *name)
{
    if (!g_regex_match_simple("\\.(node|ele|face|edge)$", name, G_REGEX_RAW, 0))
        return FALSE;
    g_auto(CwScanner) scanner = cw_scanner_of_head(head);
    skip_comments(&scanner);
    const int n_numbers = cw_number_line_peek(&scanner).n_numbers;
    return n_numbers >= 1 && n_numbers <= 4;
}

const CwMeshFormat cw_tetgen_format = {
    .choice = {.name = "tetgen",
               .title = N_("TetGen"),
               .explanation =
                   N_("Tetrahedra in the files .node, .ele and .face; open any of them.")},
    .recognises = recognises,
    .read = read_tetgen,
};
