/* The universal file of I-DEAS, which Salome writes too: numbered datasets between lines of -1. */
#include "base/number.h"
#include "io/unv/elements.h"

typedef struct {
    char *name;
    GArray *elements, *nodes; /* indices */
    gboolean is_constraint;   /* its nodes stand for a patch */
} Group;

typedef struct {
    const CwMeshInput *input;
    CwScanner scanner;
    CwElementList list;
    CwLabelMap *omitted;
    GArray *groups;
    double units_per_metre;
} Reader;

static void clear_group(Group *group)
{
    g_free(group->name);
    g_array_unref(group->elements);
    g_array_unref(group->nodes);
}

static void clear_reader(Reader *reader)
{
    cw_scanner_clear(&reader->scanner);
    cw_element_list_clear(&reader->list);
    cw_label_map_free(reader->omitted);
    g_array_unref(reader->groups);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, clear_reader)

static gboolean dataset_goes_on(CwScanner *scanner)
{
    if (!cw_scanner_more(scanner))
        cw_scanner_fail_expected(scanner, _("the -1 that ends the dataset"));
    return cw_scanner_ok(scanner) && !cw_scanner_accept(scanner, "-1");
}

/* A -1 among the data is further right than the delimiter, which ends in column 6. */
static void skip_dataset(CwScanner *scanner)
{
    while (scanner->at < scanner->end && cw_scanner_ok(scanner)) {
        const char *start = scanner->at;
        const CwSpan line = cw_scanner_line(scanner);
        if (cw_span_is(line, "-1") && line.at - start <= 4)
            return;
    }
    cw_scanner_fail_expected(scanner, _("the -1 that ends the dataset"));
}

static void read_units(Reader *reader)
{
    CwScanner *scanner = &reader->scanner;
    cw_scanner_line(scanner);
    reader->units_per_metre = cw_scanner_number(scanner, _("the unit of length"));
    if (reader->units_per_metre <= 0)
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("the factor for lengths is not above zero; write 1 for metres or 1000 "
                          "for millimetres"));
    cw_scanner_line(scanner);
    skip_dataset(scanner);
}

static void read_node(Reader *reader)
{
    const gint64 label = cw_scanner_label(&reader->scanner, _("a node's number"));
    for (int i = 0; i < 3; i++)
        cw_scanner_label(&reader->scanner, _("a node's coordinate systems and colour"));
    cw_element_list_read_point(&reader->list, &reader->scanner, label, 3);
}

/* The name has the line after the present one. */
static Group *start_group(Reader *reader)
{
    cw_scanner_line(&reader->scanner);
    const Group group = {.name = cw_span_text(cw_scanner_line(&reader->scanner)),
                         .elements = g_array_new(FALSE, FALSE, sizeof(int)),
                         .nodes = g_array_new(FALSE, FALSE, sizeof(int))};
    g_array_append_val(reader->groups, group);
    return &g_array_index(reader->groups, Group, reader->groups->len - 1);
}

static void read_member(Reader *reader, Group *group)
{
    enum { NODE = 7, ELEMENT = 8 };
    CwScanner *scanner = &reader->scanner;
    const int kind = cw_scanner_int(scanner, _("the type of a group's member"));
    if (kind == NODE) {
        const int node = cw_element_list_read_node(&reader->list, scanner);
        g_array_append_val(group->nodes, node);
        return;
    }
    const gint64 label = cw_scanner_label(scanner, _("a member's number"));
    if (kind == ELEMENT && cw_label_map_get(reader->omitted, label) < 0) {
        const int element = cw_label_map_get(reader->list.element_labels, label);
        if (element < 0)
            cw_scanner_fail(
                scanner, CW_ERROR_INPUT,
                _("the group '%s' lists an element %lld that the file does not have; export the "
                  "mesh again, and from Gmsh as .msh, since its .unv files lack pyramids"),
                group->name, (long long)label);
        g_array_append_val(group->elements, element);
    }
}

/* Newer datasets have two more numbers for each member. */
static void read_group(Reader *reader, int n_extra)
{
    CwScanner *scanner = &reader->scanner;
    int size = 0;
    do /* the size is last on the line */
        size = cw_scanner_int(scanner, _("the size of a group"));
    while (cw_scanner_more_on_line(scanner));
    Group *group = start_group(reader);
    for (int i = 0; i < size && cw_scanner_ok(scanner); i++) {
        read_member(reader, group);
        for (int k = 0; k < n_extra; k++)
            cw_scanner_label(scanner, _("a whole number"));
    }
}

/* A set of constrained nodes, by which I-DEAS users name a boundary for ideasUnvToFoam. */
static void read_constraint(Reader *reader)
{
    Group *group = start_group(reader);
    group->is_constraint = TRUE;
    while (dataset_goes_on(&reader->scanner)) {
        const int node = cw_element_list_read_node(&reader->list, &reader->scanner);
        g_array_append_val(group->nodes, node);
        cw_scanner_line(&reader->scanner);
    }
}

static void read_dataset(Reader *reader, int number)
{
    CwScanner *scanner = &reader->scanner;
    CwNotes *notes = reader->input->notes;
    switch (number) {
    case 164:
        read_units(reader);
        break;
    case 15:
    case 781:
    case 2411:
        while (dataset_goes_on(scanner))
            read_node(reader);
        break;
    case 780:
    case 2412:
        while (dataset_goes_on(scanner))
            cw_unv_read_element(&reader->list, scanner, number == 780, reader->omitted, notes);
        break;
    case 752:
    case 2417:
    case 2429:
    case 2430:
    case 2432:
    case 2435:
    case 2452:
    case 2467:
    case 2477:
        while (dataset_goes_on(scanner))
            read_group(reader, number >= 2435 ? 2 : 0);
        break;
    case 757:
        read_constraint(reader);
        break;
    case 151:
    case 2400:
    case 2420: /* headings, and the model's coordinate systems */
        skip_dataset(scanner);
        break;
    default:
        cw_note(notes, (CwPlace){reader->input->label, 0}, _("dataset %d is not read"), number);
        skip_dataset(scanner);
    }
}

/* Its cells make a zone and its sides a patch. FALSE if it has neither. */
static gboolean mark_group(Reader *reader, const Group *group)
{
    CwElementList *list = &reader->list;
    const int patch = cw_builder_patch(list->builder, group->name, "patch");
    const int zone = cw_builder_zone(list->builder, group->name);
    gboolean is_used = group->is_constraint || (list->n_dimensions == 1 && group->nodes->len > 0);
    if (is_used)
        cw_element_list_mark_nodes(list, patch, group->nodes);
    for (guint i = 0; i < group->elements->len; i++) {
        const CwElement *element = cw_element_at(list, g_array_index(group->elements, guint, i));
        if (element->cell >= 0)
            cw_builder_mark_cell(list->builder, zone, element->cell);
        else if (cw_shape_dimensions(element->shape) == list->n_dimensions - 1)
            cw_builder_mark_side(list->builder, patch, cw_element_corners(element));
        else
            continue;
        is_used = TRUE;
    }
    return is_used;
}

/* Salome often has a group of nodes and a group of faces under one name, and then none is missed.
 */
static void mark_groups(Reader *reader)
{
    const CwPlace place = {reader->input->label, 0};
    const Group *groups = (const Group *)reader->groups->data;
    g_autoptr(GHashTable) used = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < reader->groups->len; i++)
        if (mark_group(reader, &groups[i]))
            g_hash_table_add(used, groups[i].name);
    for (guint i = 0; i < reader->groups->len; i++)
        if (!g_hash_table_contains(used, groups[i].name))
            cw_note(reader->input->notes, place,
                    groups[i].nodes->len > 0 && groups[i].elements->len == 0
                        ? _("the node group '%s' is left out; for a patch, make a group of the "
                            "faces, or in 2D of the edges")
                        : _("the group '%s' holds neither cells nor their faces, and is left out"),
                    groups[i].name);
}

static void convert_to_metres(Reader *reader)
{
    const double scale = 1 / reader->units_per_metre;
    GArray *points = reader->list.points;
    for (guint i = 0; i < points->len; i++)
        g_array_index(points, CwVec, i) = cw_vec_scale(g_array_index(points, CwVec, i), scale);
    if (scale != 1)
        cw_note(reader->input->notes, (CwPlace){reader->input->label, 0},
                _("the file gives its unit of length as %s m, so its lengths are now in metres"),
                cw_digits(scale, 6).text);
}

static CwMesh *read_unv(const CwMeshInput *input, GError **error)
{
    g_auto(Reader) reader = {input,
                             cw_scanner_new(input->text, input->label),
                             cw_element_list_new(),
                             cw_label_map_new(),
                             g_array_new(FALSE, FALSE, sizeof(Group)),
                             1};
    CwScanner *scanner = &reader.scanner;
    g_array_set_clear_func(reader.groups, (GDestroyNotify)clear_group);
    while (cw_scanner_more(scanner) && !g_cancellable_is_cancelled(input->cancellable)) {
        cw_scanner_expect(scanner, "-1");
        if (!cw_scanner_more(scanner))
            break;
        const int number = cw_scanner_int(scanner, _("a dataset's number"));
        cw_scanner_line(scanner);
        if (cw_scanner_ok(scanner))
            read_dataset(&reader, number);
    }
    if (!cw_scanner_finish(scanner, error))
        return NULL;
    convert_to_metres(&reader);
    cw_element_list_build(&reader.list);
    mark_groups(&reader);
    return cw_element_list_finish(&reader.list, input, error);
}

/* A remark may follow the first dataset's number. Femap's files look alike, but start with 100. */
static gboolean recognises(const char *head, G_GNUC_UNUSED const char *name)
{
    return g_regex_match_simple(
        "\\A\\s*-1[ \\t]*[\\r\\n]\\s*(?!100\\s)[1-9]\\d{1,3}[ \\t]*([\\r\\n]|[ \\t][^-+.\\d\\s])",
        head, G_REGEX_RAW, 0);
}

const CwMeshFormat cw_unv_format = {
    .choice = {.name = "unv",
               .title = N_("I-DEAS universal"),
               .explanation =
                   N_("A .unv file from Salome or I-DEAS; its groups become patches and zones.")},
    .recognises = recognises,
    .read = read_unv,
    .extension = ".unv",
};
