/* FVLib's MESH is built in levels: edges of vertices, faces of edges, and cells of the last of
 * those that its dimension needs, here called sides. Each item has a label and a code. */
#include "io/fvlib/element.h"
#include "io/fvlib/fvlib.h"
#include "io/mesh-format.h"
#include "mesh/build/builder.h"
#include "mesh/codes.h"

#include <string.h>

typedef struct {
    int code;
    int line;     /* 0 until it has been read */
    int start, n; /* its parts: vertices, or for a cell, sides */
    int n_cells;  /* that have it as a side */
} Item;

typedef struct {
    int size;
    Item *items; /* by label, less 1 */
    GArray *parts;
} Level;

typedef struct {
    const CwMeshInput *input;
    int n_dimensions;
    Level levels[4]; /* by dimension, so that the cells are at n_dimensions */
    CwVec *points;
    CwBuilder *builder;
} Reader;

static void clear_reader(Reader *reader)
{
    for (gsize i = 0; i < G_N_ELEMENTS(reader->levels); i++) {
        g_free(reader->levels[i].items);
        g_clear_pointer(&reader->levels[i].parts, g_array_unref);
    }
    g_free(reader->points);
    g_clear_pointer(&reader->builder, cw_builder_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, clear_reader)

static CwLabels parts_of(const Level *level, int index)
{
    const Item *item = &level->items[index];
    return (CwLabels){&g_array_index(level->parts, int, item->start), item->n};
}

/* A vertex is its own one part, so that it can be a side in 1D. */
static gboolean read_vertex(Reader *reader, CwNumerals *numerals, int index, GError **error)
{
    double x[3] = {0};
    for (int axis = 0; axis < MIN(reader->n_dimensions, 3); axis++)
        if (!cw_numerals_next(numerals, &x[axis], error))
            return FALSE;
    reader->points[index] = (CwVec){x[0], x[1], x[2]};
    g_array_append_val(reader->levels[0].parts, index);
    return TRUE;
}

/* Turns a face's @n edges, which come in any order, into its vertices in a ring. */
static gboolean follow_edges(const Level *edges, int *parts, int n)
{
    const int first = parts_of(edges, parts[0]).at[0];
    int at = first;
    for (int i = 0; i < n; i++) {
        int k = i;
        while (k < n && parts_of(edges, parts[k]).at[0] != at &&
               parts_of(edges, parts[k]).at[1] != at)
            k++;
        if (k == n || (i > 0 && at == first))
            return FALSE;
        const CwLabels ends = parts_of(edges, parts[k]);
        parts[k] = parts[i];
        parts[i] = at;
        at = ends.at[ends.at[0] == at];
    }
    return at == first;
}

static gboolean read_parts(Reader *reader, int dimension, CwNumerals *numerals, GError **error)
{
    enum { MOST_PARTS = 10000 };
    const Level *below = &reader->levels[dimension - 1];
    GArray *parts = reader->levels[dimension].parts;
    int n = 0;
    if (!cw_numerals_next_int(numerals, dimension + 1, dimension == 1 ? 2 : MOST_PARTS, &n, error))
        return FALSE;
    for (int i = 0; i < n; i++) {
        int part = 0;
        if (!cw_numerals_next_int(numerals, 1, below->size, &part, error))
            return FALSE;
        part--;
        g_array_append_val(parts, part);
    }
    const gboolean is_face = dimension == 2 && reader->n_dimensions == 3;
    return !is_face || follow_edges(below, &g_array_index(parts, int, parts->len - (guint)n), n) ||
           cw_fail(error, numerals->place,
                   _("this face's edges do not form one ring; check their labels"));
}

static gboolean read_item(Reader *reader, int dimension, CwNumerals *numerals, GError **error)
{
    const Level *level = &reader->levels[dimension];
    int label = 0;
    if (!cw_numerals_next_int(numerals, 1, level->size, &label, error))
        return FALSE;
    Item *item = &level->items[label - 1];
    if (item->line != 0)
        return cw_fail(error, numerals->place,
                       _("the label %d was used on line %d; give each row its own"), label,
                       item->line);
    *item = (Item){.line = numerals->place.line, .start = (int)level->parts->len};
    const gboolean done = cw_numerals_next_int(numerals, -G_MAXINT, G_MAXINT, &item->code, error) &&
                          (dimension == 0 ? read_vertex(reader, numerals, label - 1, error)
                                          : read_parts(reader, dimension, numerals, error));
    item->n = (int)level->parts->len - item->start;
    return done;
}

static gboolean read_level(Reader *reader, const CwElement *mesh, int dimension, GError **error)
{
    static const char *const names[][2] = {
        {"VERTEX", "nbvertex"}, {"EDGE", "nbedge"}, {"FACE", "nbface"}, {"CELL", "nbcell"}};
    const char *const *name = names[dimension == reader->n_dimensions ? 3 : dimension];
    const CwElement *element = cw_element_child(mesh, name[0], error);
    Level *level = &reader->levels[dimension];
    if (element == NULL || !cw_element_count(element, name[1], G_MAXINT, &level->size, error) ||
        !cw_element_has_room(element, 3.0 * level->size, error) ||
        g_cancellable_set_error_if_cancelled(reader->input->cancellable, error))
        return FALSE;
    level->items = cw_new(Item, level->size);
    level->parts = g_array_new(FALSE, FALSE, sizeof(int));
    if (dimension == 0)
        reader->points = cw_new(CwVec, level->size);
    CwNumerals numerals = cw_numerals_start(element);
    for (int i = 0; i < level->size; i++)
        if (!read_item(reader, dimension, &numerals, error))
            return FALSE;
    return cw_numerals_end(&numerals, error);
}

static void add_cells(Reader *reader)
{
    const Level *cells = &reader->levels[reader->n_dimensions];
    const Level *sides = cells - 1;
    for (int point = 0; point < reader->levels[0].size; point++)
        cw_builder_add_point(reader->builder, reader->points[point]);
    for (int cell = 0; cell < cells->size; cell++) {
        const CwLabels own = parts_of(cells, cell);
        for (int i = 0; i < own.n; i++) {
            cw_builder_add_side(reader->builder, cell, parts_of(sides, own.at[i]));
            sides->items[own.at[i]].n_cells++;
        }
        if (cells->items[cell].code != 0) {
            g_autofree char *name = g_strdup_printf("code%d", cells->items[cell].code);
            cw_builder_mark_cell(reader->builder, cw_builder_zone(reader->builder, name), cell);
        }
    }
}

/* The code that all these vertices have, or else 0. */
static int shared_code(const Reader *reader, CwLabels points)
{
    const Item *vertices = reader->levels[0].items;
    gboolean agree = TRUE;
    for (int i = 0; i < points.n; i++) {
        if (vertices[points.at[i]].code == 0)
            return 0;
        agree = agree && vertices[points.at[i]].code == vertices[points.at[0]].code;
    }
    if (!agree)
        cw_note(reader->input->notes, (CwPlace){reader->input->label, 0},
                _("boundary faces whose vertices have different codes are in defaultFaces"));
    return agree ? vertices[points.at[0]].code : 0;
}

static void inherit_codes(const Reader *reader, const Level *sides)
{
    for (int side = 0; side < sides->size; side++)
        if (sides->items[side].n_cells == 1 && sides->items[side].code != 0)
            return; /* the file does not leave it to the vertices */
    for (int side = 0; side < sides->size; side++)
        if (sides->items[side].n_cells == 1)
            sides->items[side].code = shared_code(reader, parts_of(sides, side));
}

static int patch_for(CwBuilder *builder, int code)
{
    g_autofree char *name = g_strdup_printf("code%d", code);
    return cw_builder_patch(builder, name, "patch");
}

static int compare_codes(gconstpointer a, gconstpointer b)
{
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

/* The patches come in the order of their codes. */
static void mark_sides(CwBuilder *builder, const Level *sides)
{
    g_autoptr(GArray) codes = g_array_new(FALSE, FALSE, sizeof(int));
    for (int side = 0; side < sides->size; side++)
        if (sides->items[side].code != 0)
            g_array_append_val(codes, sides->items[side].code);
    g_array_sort(codes, compare_codes);
    for (guint i = 0; i < codes->len; i++)
        patch_for(builder, g_array_index(codes, int, i));
    for (int side = 0; side < sides->size; side++)
        if (sides->items[side].code != 0)
            cw_builder_mark_side(builder, patch_for(builder, sides->items[side].code),
                                 parts_of(sides, side));
}

/* The mesh's number for each vertex, plus 1; 0 for those that no cell has, which are dropped. */
static int *number_vertices(const Reader *reader, int *n_kept)
{
    const Level *sides = &reader->levels[reader->n_dimensions - 1];
    int *number = cw_new(int, reader->levels[0].size);
    for (int side = 0; side < sides->size; side++)
        for (int i = 0; sides->items[side].n_cells > 0 && i < sides->items[side].n; i++)
            number[parts_of(sides, side).at[i]] = TRUE;
    *n_kept = 0;
    for (int vertex = 0; vertex < reader->levels[0].size; vertex++)
        number[vertex] = number[vertex] ? ++*n_kept : 0;
    return number;
}

static void add_code(CwCodes *codes, const int *number, CwLabels vertices, int code)
{
    g_autofree int *kept = cw_new(int, vertices.n);
    for (int i = 0; i < vertices.n; i++) {
        kept[i] = number[vertices.at[i]] - 1;
        if (kept[i] < 0)
            return;
    }
    cw_codes_add(codes, (CwLabels){kept, vertices.n}, code);
}

static CwCodes *collect_codes(const Reader *reader)
{
    int n_kept = 0;
    g_autofree int *number = number_vertices(reader, &n_kept);
    CwCodes *codes = cw_codes_new(reader->n_dimensions, n_kept);
    for (const Level *level = reader->levels; level < reader->levels + reader->n_dimensions;
         level++)
        for (int i = 0; i < level->size; i++)
            if (level->items[i].code != 0)
                add_code(codes, number, parts_of(level, i), level->items[i].code);
    return codes;
}

static CwMesh *read_mesh(const CwMeshInput *input, GError **error)
{
    g_auto(Reader) reader = {.input = input};
    g_autoptr(CwElement) root = cw_element_parse(input->text, input->label, error);
    const CwElement *mesh = root != NULL ? cw_element_child(root, "MESH", error) : NULL;
    if (mesh == NULL || !cw_element_count(mesh, "dim", 3, &reader.n_dimensions, error))
        return NULL;
    for (guint i = 0; i < root->children->len; i++) {
        const CwElement *other = root->children->pdata[i];
        if (other != mesh && g_str_equal(other->name, "MESH"))
            cw_note(input->notes, other->place, _("only the first mesh in the file is read"));
    }
    for (int dimension = 0; dimension <= reader.n_dimensions; dimension++)
        if (!read_level(&reader, mesh, dimension, error))
            return NULL;
    reader.builder = cw_builder_new(reader.n_dimensions);
    add_cells(&reader);
    g_autoptr(CwCodes) codes = collect_codes(&reader);
    inherit_codes(&reader, &reader.levels[reader.n_dimensions - 1]);
    mark_sides(reader.builder, &reader.levels[reader.n_dimensions - 1]);
    CwMesh *built = cw_builder_finish(reader.builder, (CwPlace){input->label, 0}, input->notes,
                                      input->cancellable, error);
    if (built != NULL)
        built->codes = g_steal_pointer(&codes);
    return built;
}

static gboolean recognises(const char *head, G_GNUC_UNUSED const char *name)
{
    return cw_fvlib_recognises(head) && strstr(head, "<MESH") != NULL;
}

const CwMeshFormat cw_fvlib_format = {
    .choice = {.name = "fvlib",
               .title = N_("FVLib XML"),
               .explanation = N_("A 1D, 2D or 3D mesh whose codes become patches and zones")},
    .recognises = recognises,
    .read = read_mesh,
};
