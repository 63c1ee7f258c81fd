#include "io/unv/elements.h"

/* Nodes run around the base, corners and others in turn, then around each level above it. */
static const CwElementType solids[] = {
    {CW_SHAPE_TETRAHEDRON, 4, 4, {0, 1, 2, 3}},
    {CW_SHAPE_TETRAHEDRON, 10, 4, {0, 2, 4, 9}},
    {CW_SHAPE_PYRAMID, 5, 5, {0, 1, 2, 3, 4}},
    {CW_SHAPE_PYRAMID, 13, 5, {0, 2, 4, 6, 12}},
    {CW_SHAPE_PRISM, 6, 6, {0, 1, 2, 3, 4, 5}},
    {CW_SHAPE_PRISM, 15, 6, {0, 2, 4, 9, 11, 13}},
    {CW_SHAPE_PRISM, 24, 6, {0, 3, 6, 15, 18, 21}},
    {CW_SHAPE_HEXAHEDRON, 8, 8, {0, 1, 2, 3, 4, 5, 6, 7}},
    {CW_SHAPE_HEXAHEDRON, 20, 8, {0, 2, 4, 6, 12, 14, 16, 18}},
    {CW_SHAPE_HEXAHEDRON, 32, 8, {0, 3, 6, 9, 20, 23, 26, 29}},
};

/* An element's kind is a number that tells its shape, order and physics. */
static gboolean is_beam(int kind)
{
    return kind >= 11 && kind <= 32;
}

static gboolean is_surface(int kind)
{
    return kind >= 41 && kind <= 96;
}

static gboolean is_axisymmetric(int kind)
{
    return kind >= 81 && kind <= 86;
}

static gboolean is_solid(int kind)
{
    return (kind >= 101 && kind <= 119) || kind == 312 || kind == 313;
}

static gboolean is_triangle(int kind)
{
    /* Only the membranes, from 71, break the rule of three triangles and three quadrilaterals. */
    return kind / 10 == 7 ? kind >= 72 && kind <= 74 : kind % 10 <= 3;
}

static gboolean find_type(int kind, int n_nodes, CwElementType *type)
{
    if (is_beam(kind)) {
        *type = (CwElementType){CW_SHAPE_SEGMENT, n_nodes, 2, {0, n_nodes - 1}};
    } else if (is_surface(kind)) {
        const int n_corners = is_triangle(kind) ? 3 : 4;
        const int step = n_nodes / n_corners;
        *type = (CwElementType){CW_SHAPE_POLYGON, n_nodes, n_corners, {0}};
        for (int i = 0; i < n_corners; i++)
            type->corners[i] = i * step;
    } else {
        const CwElementType *solid = cw_element_type_find(solids, G_N_ELEMENTS(solids), 3, n_nodes);
        if (solid == NULL)
            return FALSE;
        *type = *solid;
    }
    return n_nodes >= type->n_corners && n_nodes <= CW_MAX_ELEMENT_NODES;
}

static void skip_labels(CwScanner *scanner, int count)
{
    for (int i = 0; i < count && cw_scanner_ok(scanner); i++)
        cw_scanner_label(scanner, _("a whole number"));
}

void cw_unv_read_element(CwElementList *list, CwScanner *scanner, gboolean is_old,
                         CwLabelMap *omitted, CwNotes *notes)
{
    const gint64 label = cw_scanner_label(scanner, _("an element's number"));
    const int kind = cw_scanner_int(scanner, _("an element's type"));
    skip_labels(scanner, is_old ? 5 : 3); /* its tables of properties, and its colour */
    const int n_nodes = cw_scanner_count(scanner, _("the number of nodes"));
    CwElementType type;
    if (!cw_scanner_ok(scanner))
        return;
    if (!is_beam(kind) && !is_surface(kind) && !is_solid(kind)) {
        cw_note(notes, (CwPlace){scanner->place.file, 0},
                _("elements that are no lines, surfaces or solids, such as springs, are left out"));
        cw_label_map_set(omitted, label, 0);
        skip_labels(scanner, n_nodes);
    } else if (find_type(kind, n_nodes, &type)) {
        if (is_axisymmetric(kind))
            cw_note_not_revolved(notes, (CwPlace){scanner->place.file, 0});
        if (is_beam(kind))
            skip_labels(scanner, is_old ? 5 : 3); /* its cross-section */
        cw_element_list_read(list, scanner, &type);
        cw_element_list_label(list, scanner, label);
    } else {
        cw_scanner_fail(
            scanner, CW_ERROR_UNSUPPORTED,
            _("elements of type %d with %d nodes are not supported; export a mesh of first order"),
            kind, n_nodes);
    }
}
