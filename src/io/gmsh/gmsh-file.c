/* The elements of the highest dimension become cells, and those one below mark the boundary. */
#include "io/gmsh/gmsh-file.h"

/* Without a limit, a short file could put each of many elements in each of many groups. */
enum { MAX_GROUPS_PER_ELEMENT = 100 };

CwGmshFile cw_gmsh_file_new(void)
{
    CwGmshFile file = {.points = g_array_new(FALSE, FALSE, sizeof(CwVec)),
                       .groups = g_array_new(FALSE, TRUE, sizeof(int))};
    g_array_set_size(file.groups, 1);
    for (int d = 0; d < CW_GMSH_DIMENSIONS; d++) {
        file.elements[d] = g_array_new(FALSE, FALSE, sizeof(CwGmshElement));
        file.names[d] = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    }
    return file;
}

void cw_gmsh_file_clear(CwGmshFile *file)
{
    g_array_unref(file->points);
    g_array_unref(file->groups);
    for (int d = 0; d < CW_GMSH_DIMENSIONS; d++) {
        g_array_unref(file->elements[d]);
        g_hash_table_unref(file->names[d]);
    }
}

CwGmshKind cw_gmsh_kind(int type)
{
    /* For each shape, pairs of a type number and its number of nodes, up to the fifth order. */
    static const struct {
        int n_dimensions;
        int types[9][2];
    } shapes[] = {
        {0, {{15, 1}}},
        {1, {{1, 2}, {8, 3}, {26, 4}, {27, 5}, {28, 6}}},
        {2, {{2, 3}, {9, 6}, {20, 9}, {21, 10}, {22, 12}, {23, 15}, {24, 15}, {25, 21}}},
        {2, {{3, 4}, {10, 9}, {16, 8}, {36, 16}, {37, 25}, {38, 36}, {39, 12}, {40, 16}, {41, 20}}},
        {3, {{4, 4}, {11, 10}, {29, 20}, {30, 35}, {31, 56}, {32, 22}, {33, 28}, {137, 16}}},
        {3,
         {{7, 5},
          {14, 14},
          {19, 13},
          {118, 30},
          {119, 55},
          {120, 91},
          {125, 21},
          {126, 29},
          {127, 37}}},
        {3,
         {{6, 6},
          {13, 18},
          {18, 15},
          {90, 40},
          {91, 75},
          {106, 126},
          {111, 24},
          {112, 33},
          {113, 42}}},
        {3,
         {{5, 8},
          {12, 27},
          {17, 20},
          {92, 64},
          {93, 125},
          {94, 216},
          {99, 32},
          {100, 44},
          {101, 56}}},
    };
    for (gsize s = 0; s < G_N_ELEMENTS(shapes); s++)
        for (gsize i = 0; i < G_N_ELEMENTS(shapes[s].types); i++)
            if (shapes[s].types[i][0] == type)
                return (CwGmshKind){shapes[s].n_dimensions, shapes[s].types[0][1],
                                    shapes[s].types[i][1]};
    return (CwGmshKind){0};
}

static CwShape shape_of(int n_dimensions, int n_corners)
{
    static const CwShape solids[] = {[4] = CW_SHAPE_TETRAHEDRON,
                                     [5] = CW_SHAPE_PYRAMID,
                                     [6] = CW_SHAPE_PRISM,
                                     [8] = CW_SHAPE_HEXAHEDRON};
    return n_dimensions == 1   ? CW_SHAPE_SEGMENT
           : n_dimensions == 2 ? CW_SHAPE_POLYGON
                               : solids[n_corners];
}

const char *cw_gmsh_group_name(const CwGmshFile *file, int n_dimensions, int tag)
{
    const char *name = g_hash_table_lookup(file->names[n_dimensions], GINT_TO_POINTER(tag));
    return name != NULL && *name != '\0' ? name : NULL;
}

gboolean cw_gmsh_has_groups(const CwGmshFile *file, int n_dimensions)
{
    for (guint i = 0; i < file->elements[n_dimensions]->len; i++) {
        const int first = g_array_index(file->elements[n_dimensions], CwGmshElement, i).first_group;
        if (g_array_index(file->groups, int, first) != 0)
            return TRUE;
    }
    return FALSE;
}

/* The patches or the zones, in the order in which their groups first appear. */
typedef struct {
    const CwGmshFile *file;
    CwBuilder *builder;
    int n_dimensions; /* of their elements */
    gboolean are_zones;
    CwLabelMap *numbers;
    GString *legend; /* of the groups that have only a number */
    int count;
} Groups;

static gboolean is_same_name(G_GNUC_UNUSED gpointer tag, gpointer name, gpointer wanted)
{
    return g_str_equal(name, wanted);
}

/* gmshToFoam's name for the next group, which tells nothing of the group's own number. */
static char *make_name(Groups *groups, int tag)
{
    GString *name = g_string_new(NULL);
    g_string_printf(name, "%s%d", groups->are_zones ? "cellZone_" : "patch", groups->count);
    while (g_hash_table_find(groups->file->names[groups->n_dimensions], is_same_name, name->str))
        g_string_append_c(name, '_');
    if (tag != 0)
        g_string_append_printf(groups->legend, "%s%d → %s", groups->legend->len > 0 ? ", " : "",
                               tag, name->str);
    return g_string_free(name, FALSE);
}

static int number_of(Groups *groups, int tag)
{
    if (cw_label_map_get(groups->numbers, tag) < 0) {
        const char *given = cw_gmsh_group_name(groups->file, groups->n_dimensions, tag);
        g_autofree char *name = given != NULL ? g_strdup(given) : make_name(groups, tag);
        groups->count++;
        cw_label_map_set(groups->numbers, tag,
                         groups->are_zones ? cw_builder_zone(groups->builder, name)
                                           : cw_builder_patch(groups->builder, name, "patch"));
    }
    return cw_label_map_get(groups->numbers, tag);
}

/* A single zone cannot be mistaken for another, and needs no legend. */
static void note_legend(const Groups *groups, const CwMeshInput *input)
{
    if (groups->legend->len > 0 && (!groups->are_zones || groups->count > 1))
        cw_note(input->notes, (CwPlace){input->label, 0},
                groups->are_zones ? _("numbered physical groups became zones: %s")
                                  : _("numbered physical groups became patches: %s"),
                groups->legend->str);
}

static gboolean add_elements(const CwGmshFile *file, CwBuilder *builder, int n_dimensions,
                             gboolean are_cells, const CwMeshInput *input)
{
    g_autoptr(CwLabelMap) numbers = cw_label_map_new();
    g_autoptr(GString) legend = g_string_new(NULL);
    Groups groups = {file, builder, n_dimensions, are_cells, numbers, legend, 0};
    for (guint i = 0; i < file->elements[n_dimensions]->len; i++) {
        const CwGmshElement *element =
            &g_array_index(file->elements[n_dimensions], CwGmshElement, i);
        const CwLabels corners = {element->corners, element->n_corners};
        if (element->n_groups > MAX_GROUPS_PER_ELEMENT)
            return FALSE;
        if (are_cells)
            cw_builder_add_cell(builder, shape_of(n_dimensions, corners.n), corners);
        for (int k = 0; k < element->n_groups; k++) {
            const int tag = g_array_index(file->groups, int, element->first_group + k);
            if (are_cells)
                cw_builder_mark_cell(builder, number_of(&groups, tag), (int)i);
            else
                cw_builder_mark_side(builder, number_of(&groups, tag), corners);
        }
    }
    note_legend(&groups, input);
    return TRUE;
}

CwMesh *cw_gmsh_file_build(const CwGmshFile *file, const CwMeshInput *input, GError **error)
{
    const CwPlace place = {input->label, 0};
    int n_dimensions = 3;
    while (n_dimensions > 1 && file->elements[n_dimensions]->len == 0)
        n_dimensions--;
    g_autoptr(CwBuilder) builder = cw_builder_new(n_dimensions);
    cw_builder_sort_marks(builder);
    for (guint i = 0; i < file->points->len; i++)
        cw_builder_add_point(builder, g_array_index(file->points, CwVec, i));
    if (!add_elements(file, builder, n_dimensions, TRUE, input) ||
        !add_elements(file, builder, n_dimensions - 1, FALSE, input))
        return cw_fail_null(error, place,
                            _("an element is in more than %d physical groups; remove some"),
                            MAX_GROUPS_PER_ELEMENT);

    g_autoptr(GError) cause = NULL;
    CwMesh *mesh = cw_builder_finish(builder, place, input->notes, input->cancellable, &cause);
    if (mesh != NULL)
        cw_gmsh_add_notes(file, n_dimensions, input);
    else if (g_error_matches(cause, CW_ERROR, CW_ERROR_UNSUPPORTED) &&
             cw_gmsh_has_groups(file, n_dimensions))
        g_set_error(error, CW_ERROR, CW_ERROR_UNSUPPORTED,
                    _("%s, and put it in a physical group, since Gmsh saves only those"),
                    cause->message);
    else
        g_propagate_error(error, g_steal_pointer(&cause));
    return mesh;
}
