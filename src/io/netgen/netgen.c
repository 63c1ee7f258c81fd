/* Netgen's neutral format: three counted lists, of points, of cells and of boundary sides. Each
 * cell starts with its domain and each side with its boundary's number. */
#include "io/mesh-reading/element-list.h"
#include "io/mesh-reading/number-line.h"

/* Corners come before the other nodes. */
static const CwElementType types[] = {
    {CW_SHAPE_SEGMENT, 2, 2, {0}},     {CW_SHAPE_SEGMENT, 3, 2, {0}},
    {CW_SHAPE_POLYGON, 3, 3, {0}},     {CW_SHAPE_POLYGON, 6, 3, {0}},
    {CW_SHAPE_POLYGON, 4, 4, {0}},     {CW_SHAPE_POLYGON, 8, 4, {0}},
    {CW_SHAPE_TETRAHEDRON, 4, 4, {0}}, {CW_SHAPE_TETRAHEDRON, 10, 4, {0}},
    {CW_SHAPE_PYRAMID, 5, 5, {0}},     {CW_SHAPE_PYRAMID, 13, 5, {0}},
    {CW_SHAPE_PRISM, 6, 6, {0}},       {CW_SHAPE_PRISM, 12, 6, {0}},
    {CW_SHAPE_PRISM, 15, 6, {0}},      {CW_SHAPE_HEXAHEDRON, 8, 8, {0}},
    {CW_SHAPE_HEXAHEDRON, 20, 8, {0}},
};

static void read_elements(CwElementList *list, CwScanner *scanner, int n_dimensions)
{
    const int count = cw_scanner_count(scanner, _("the number of elements"));
    for (int i = 0; i < count && cw_scanner_ok(scanner); i++) {
        const int tag = cw_scanner_int(scanner, _("the number of a domain or boundary"));
        const int n_nodes = cw_number_line_peek(scanner).n_numbers;
        const CwElementType *known =
            cw_element_type_find(types, G_N_ELEMENTS(types), n_dimensions, n_nodes);
        if (known == NULL) {
            cw_scanner_fail(scanner, CW_ERROR_INPUT,
                            _("no element of %d dimensions has %d nodes; export the mesh again"),
                            n_dimensions, n_nodes);
            return;
        }
        const CwElementType type = cw_element_type_plain(known->shape, known->n_corners, n_nodes);
        CwElement *element = cw_element_list_read(list, scanner, &type);
        if (element != NULL)
            element->tag = tag;
    }
}

/* Cells stay first and in their order, as the sort is stable. */
static int compare_sides(gconstpointer first, gconstpointer second)
{
    const CwElement *a = first;
    const CwElement *b = second;
    if (a->cell >= 0 || b->cell >= 0)
        return (b->cell >= 0) - (a->cell >= 0);
    return (a->tag > b->tag) - (a->tag < b->tag);
}

/* Patches are named and ordered as by netgenNeutralToFoam. */
static void mark_sides(CwElementList *list)
{
    g_array_sort(list->elements, compare_sides);
    for (guint i = 0; i < list->elements->len; i++) {
        const CwElement *side = cw_element_at(list, i);
        if (side->cell < 0) {
            g_autofree char *name = g_strdup_printf("patch%d", side->tag);
            cw_builder_mark_side(list->builder, cw_builder_patch(list->builder, name, "patch"),
                                 cw_element_corners(side));
        }
    }
}

static CwMesh *read_netgen(const CwMeshInput *input, GError **error)
{
    g_auto(CwScanner) scanner = cw_scanner_new(input->text, input->label);
    g_auto(CwElementList) list = cw_element_list_new();
    const int n_points = cw_scanner_count(&scanner, _("the number of points"));
    cw_scanner_more(&scanner);
    const int n_dimensions = cw_number_line_peek(&scanner).n_numbers == 2 ? 2 : 3;
    for (int i = 0; i < n_points && cw_scanner_ok(&scanner); i++)
        cw_element_list_read_point(&list, &scanner, i + 1, n_dimensions);
    read_elements(&list, &scanner, n_dimensions);
    if (list.elements->len == 0)
        cw_scanner_fail(&scanner, CW_ERROR_INPUT,
                        _("the file holds no cells; mesh the volume before exporting"));
    read_elements(&list, &scanner, n_dimensions - 1);
    if (cw_scanner_more(&scanner))
        cw_scanner_fail_expected(&scanner, _("the end of the file"));
    if (!cw_scanner_finish(&scanner, error))
        return NULL;
    cw_element_list_build(&list);
    cw_element_list_zone_by_tag(&list, "domain");
    mark_sides(&list);
    return cw_element_list_finish(&list, input, error);
}

/* A count, then points. In Plot3D, sizes would follow, which are integers above zero, so a first
 * point like that needs the file's name to settle it. */
static gboolean recognises(const char *head, const char *name)
{
    g_auto(CwScanner) scanner = cw_scanner_of_head(head);
    const gint64 n_points = cw_scanner_label(&scanner, "");
    if (n_points < 3 || cw_scanner_more_on_line(&scanner))
        return FALSE;
    const CwNumberLine first = cw_number_line_take(&scanner);
    if (!first.is_bare || first.n_numbers < 2 || first.n_numbers > 3)
        return FALSE;
    const gboolean may_be_sizes = first.n_positive == first.n_numbers &&
                                  !g_regex_match_simple("\\.(mesh|neu)$", name, G_REGEX_RAW, 0);
    if (may_be_sizes)
        return FALSE;
    for (gint64 i = 1; i < n_points; i++) {
        const CwNumberLine line = cw_number_line_take(&scanner);
        if (!cw_scanner_more(&scanner)) /* the head may end in the middle of a line */
            return i + 1 < n_points;
        if (!line.is_bare || line.n_numbers != first.n_numbers)
            return FALSE;
    }
    return cw_number_line_take(&scanner).n_numbers == 1;
}

const CwMeshFormat cw_netgen_format = {
    .choice = {.name = "netgen",
               .title = N_("Netgen neutral"),
               .explanation =
                   N_("Netgen's “Neutral Format”, with numbered boundaries and domains.")},
    .recognises = recognises,
    .read = read_netgen,
};
