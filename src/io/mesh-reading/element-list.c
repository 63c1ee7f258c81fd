#include "io/mesh-reading/element-list.h"

CwElementList cw_element_list_new(void)
{
    return (CwElementList){.points = g_array_new(FALSE, FALSE, sizeof(CwVec)),
                           .elements = g_array_new(FALSE, FALSE, sizeof(CwElement)),
                           .point_labels = cw_label_map_new(),
                           .element_labels = cw_label_map_new(),
                           .n_dimensions = 1};
}

void cw_element_list_clear(CwElementList *list)
{
    g_array_unref(list->points);
    g_array_unref(list->elements);
    cw_label_map_free(list->point_labels);
    cw_label_map_free(list->element_labels);
    g_clear_pointer(&list->builder, cw_builder_free);
}

const CwElementType *cw_element_type_find(const CwElementType *types, gsize n_types,
                                          int n_dimensions, int n_nodes)
{
    for (gsize i = 0; i < n_types; i++)
        if (types[i].n_nodes == n_nodes && cw_shape_dimensions(types[i].shape) == n_dimensions)
            return &types[i];
    return NULL;
}

CwElementType cw_element_type_plain(CwShape shape, int n_corners, int n_nodes)
{
    return (CwElementType){shape, n_nodes, n_corners, {0, 1, 2, 3, 4, 5, 6, 7}};
}

void cw_element_list_read_point(CwElementList *list, CwScanner *scanner, gint64 label,
                                int n_coordinates)
{
    double x[3] = {0};
    cw_scanner_define_point(scanner, list->point_labels, label, (int)list->points->len);
    for (int i = 0; i < MIN(n_coordinates, 3); i++)
        x[i] = cw_scanner_number(scanner, _("a coordinate"));
    const CwVec point = {x[0], x[1], x[2]};
    g_array_append_val(list->points, point);
}

int cw_element_list_read_node(const CwElementList *list, CwScanner *scanner)
{
    const gint64 label = cw_scanner_label(scanner, _("a node's number"));
    const int point = cw_scanner_find_point(scanner, list->point_labels, label);
    return cw_scanner_ok(scanner) ? point : -1;
}

CwElement *cw_element_list_read(CwElementList *list, CwScanner *scanner, const CwElementType *type)
{
    g_return_val_if_fail(type->n_nodes <= CW_MAX_ELEMENT_NODES, NULL);
    int nodes[CW_MAX_ELEMENT_NODES] = {0};
    for (int i = 0; i < type->n_nodes; i++)
        nodes[i] = cw_element_list_read_node(list, scanner);
    if (!cw_scanner_ok(scanner))
        return NULL;
    CwElement element = {.shape = type->shape, .n_corners = type->n_corners, .cell = -1};
    for (int i = 0; i < type->n_corners; i++)
        element.corners[i] = nodes[type->corners[i]];
    g_array_append_val(list->elements, element);
    list->n_dimensions = MAX(list->n_dimensions, cw_shape_dimensions(type->shape));
    list->has_higher_order |= type->n_nodes > type->n_corners;
    return cw_element_at(list, list->elements->len - 1);
}

void cw_element_list_label(CwElementList *list, CwScanner *scanner, gint64 label)
{
    if (cw_scanner_ok(scanner) &&
        !cw_label_map_set(list->element_labels, label, (int)list->elements->len - 1))
        cw_scanner_fail(
            scanner, CW_ERROR_INPUT,
            _("two elements have the number %lld; renumber the mesh and export it again"),
            (long long)label);
}

int cw_element_list_find(const CwElementList *list, CwScanner *scanner, gint64 label)
{
    const int index = cw_label_map_get(list->element_labels, label);
    if (index < 0)
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("there is no element %lld; export the mesh again"), (long long)label);
    return cw_scanner_ok(scanner) ? index : -1;
}

CwLabels cw_element_side(const CwElement *element, int side, int points[4])
{
    static const char *const solids[][6] = {
        [CW_SHAPE_TETRAHEDRON] = {"102", "013", "123", "203"},
        [CW_SHAPE_PYRAMID] = {"0321", "014", "124", "234", "304"},
        [CW_SHAPE_PRISM] = {"0143", "1254", "2035", "021", "345"},
        [CW_SHAPE_HEXAHEDRON] = {"0154", "1265", "2376", "3047", "0321", "4567"}};
    const int n_dimensions = cw_shape_dimensions(element->shape);
    int n = 0;
    if (n_dimensions < 3 && side >= 0 && side < element->n_corners)
        for (; n < n_dimensions; n++)
            points[n] = element->corners[(side + n) % element->n_corners];
    const char *corners = side >= 0 && side < 6 ? solids[element->shape][side] : NULL;
    for (; corners != NULL && corners[n] != '\0'; n++)
        points[n] = element->corners[corners[n] - '0'];
    return (CwLabels){points, n};
}

void cw_element_list_build(CwElementList *list)
{
    list->builder = cw_builder_new(list->n_dimensions);
    for (guint i = 0; i < list->points->len; i++)
        cw_builder_add_point(list->builder, g_array_index(list->points, CwVec, i));
    for (guint i = 0; i < list->elements->len; i++) {
        CwElement *element = cw_element_at(list, i);
        if (cw_shape_dimensions(element->shape) == list->n_dimensions)
            element->cell =
                cw_builder_add_cell(list->builder, element->shape, cw_element_corners(element));
    }
}

void cw_element_list_mark_nodes(CwElementList *list, int patch, const GArray *nodes)
{
    g_autofree guint8 *is_chosen = cw_new(guint8, list->points->len);
    for (guint i = 0; i < nodes->len; i++)
        is_chosen[g_array_index(nodes, int, i)] = TRUE;
    for (guint i = 0; i < list->elements->len; i++) {
        const CwElement *element = cw_element_at(list, i);
        for (int k = 0; element->cell >= 0 && k < 6; k++) {
            int points[4];
            const CwLabels side = cw_element_side(element, k, points);
            int n_chosen = 0;
            while (n_chosen < side.n && is_chosen[side.at[n_chosen]])
                n_chosen++;
            if (side.n > 0 && n_chosen == side.n)
                cw_builder_mark_side(list->builder, patch, side);
        }
    }
}

void cw_element_list_zone_by_tag(CwElementList *list, const char *prefix)
{
    int lowest = G_MAXINT;
    int highest = G_MININT;
    for (guint i = 0; i < list->elements->len; i++) {
        const CwElement *element = cw_element_at(list, i);
        if (element->cell >= 0) {
            lowest = MIN(lowest, element->tag);
            highest = MAX(highest, element->tag);
        }
    }
    for (guint i = 0; lowest < highest && i < list->elements->len; i++) {
        const CwElement *element = cw_element_at(list, i);
        if (element->cell >= 0) {
            g_autofree char *name = g_strdup_printf("%s%d", prefix, element->tag);
            cw_builder_mark_cell(list->builder, cw_builder_zone(list->builder, name),
                                 element->cell);
        }
    }
}

CwMesh *cw_element_list_finish(CwElementList *list, const CwMeshInput *input, GError **error)
{
    const CwPlace place = {input->label, 0};
    if (list->has_higher_order)
        cw_note(input->notes, place, _("of the higher-order elements, only the corners are used"));
    return cw_builder_finish(list->builder, place, input->notes, input->cancellable, error);
}
