#include "mesh/build/builder-private.h"

#include "base/limits.h"

#include <string.h>

CwSides cw_sides_new(void)
{
    const CwSides sides = {g_array_new(FALSE, TRUE, sizeof(int)),
                           g_array_new(FALSE, FALSE, sizeof(int)),
                           g_array_new(FALSE, FALSE, sizeof(int))};
    g_array_set_size(sides.start, 1);
    return sides;
}

void cw_sides_clear(CwSides *sides)
{
    g_array_unref(sides->start);
    g_array_unref(sides->points);
    g_array_unref(sides->holder);
}

static gboolean repeats_next(CwLabels points, int i)
{
    return points.n > 1 && points.at[i] == points.at[i + 1 < points.n ? i + 1 : 0];
}

static int count_corners(CwLabels points)
{
    int n = 0;
    for (int i = 0; i < points.n; i++)
        n += !repeats_next(points, i);
    return n;
}

gboolean cw_sides_add(CwSides *sides, int holder, CwLabels points, int fewest)
{
    const int n = count_corners(points);
    if (n < fewest)
        return FALSE;
    if (n == points.n)
        g_array_append_vals(sides->points, points.at, (guint)n);
    for (int i = 0; n < points.n && i < points.n; i++)
        if (!repeats_next(points, i))
            g_array_append_vals(sides->points, &points.at[i], 1);
    g_array_append_val(sides->start, sides->points->len);
    g_array_append_val(sides->holder, holder);
    return TRUE;
}

/* A side has one point in 1D, two in 2D, and three or more in 3D. Any other is left out. */
static void add_to(CwSides *sides, int holder, CwLabels points, int n_dimensions)
{
    if (n_dimensions == 3 || count_corners(points) == n_dimensions)
        cw_sides_add(sides, holder, points, n_dimensions);
}

int *cw_sides_group(const CwSides *sides, int n_cells, int **start)
{
    const int *cell = cw_ints(sides->holder);
    int *first = cw_new(int, n_cells + 2);
    int *grouped = cw_new(int, cw_sides_count(sides));
    for (int side = 0; side < cw_sides_count(sides); side++)
        first[cell[side] + 2]++;
    for (int i = 2; i <= n_cells; i++)
        first[i] += first[i - 1];
    for (int side = 0; side < cw_sides_count(sides); side++)
        grouped[first[cell[side] + 1]++] = side;
    *start = first;
    return grouped;
}

CwBuilder *cw_builder_new(int n_dimensions)
{
    g_return_val_if_fail(n_dimensions >= 1 && n_dimensions <= 3, NULL);
    CwBuilder *builder = g_new(CwBuilder, 1);
    *builder =
        (CwBuilder){.n_dimensions = n_dimensions,
                    .lid_name = "frontAndBack",
                    .is_oriented = TRUE,
                    .points = g_array_new(FALSE, FALSE, sizeof(CwVec)),
                    .sides = cw_sides_new(),
                    .marks = cw_sides_new(),
                    .patches = g_array_new(FALSE, FALSE, sizeof(CwPatch)),
                    .zone_names = g_ptr_array_new_with_free_func(g_free),
                    .zone_cells = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                    .patch_numbers = g_hash_table_new(g_str_hash, g_str_equal),
                    .zone_numbers = g_hash_table_new(g_str_hash, g_str_equal),
                    .words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                    .taken_words = g_hash_table_new(g_str_hash, g_str_equal),
                    .renamings = cw_notes_new()};
    g_array_set_clear_func(builder->patches, (GDestroyNotify)cw_patch_clear);
    return builder;
}

void cw_builder_free(CwBuilder *builder)
{
    g_array_unref(builder->points);
    cw_sides_clear(&builder->sides);
    cw_sides_clear(&builder->marks);
    g_array_unref(builder->patches);
    g_ptr_array_unref(builder->zone_names);
    g_ptr_array_unref(builder->zone_cells);
    g_hash_table_unref(builder->patch_numbers);
    g_hash_table_unref(builder->zone_numbers);
    g_hash_table_unref(builder->words);
    g_hash_table_unref(builder->taken_words);
    g_ptr_array_unref(builder->renamings);
    g_free(builder);
}

int cw_builder_add_point(CwBuilder *builder, CwVec point)
{
    g_array_append_val(builder->points, point);
    return (int)builder->points->len - 1;
}

static void add_solid(CwBuilder *builder, int cell, CwShape shape, const int *points)
{
    /* In OpenFOAM's order. A triangle repeats a corner, and a side that is left out is a point. */
    static const int sides[][6][4] = {
        [CW_SHAPE_TETRAHEDRON] = {{1, 2, 3, 3}, {0, 3, 2, 2}, {0, 1, 3, 3}, {0, 2, 1, 1}},
        [CW_SHAPE_PYRAMID] = {{0, 3, 2, 1}, {0, 4, 3, 3}, {3, 4, 2, 2}, {1, 2, 4, 4}, {0, 1, 4, 4}},
        [CW_SHAPE_PRISM] = {{0, 2, 1, 1}, {3, 4, 5, 5}, {0, 3, 5, 2}, {1, 2, 5, 4}, {0, 1, 4, 3}},
        [CW_SHAPE_HEXAHEDRON] = {
            {0, 4, 7, 3}, {1, 2, 6, 5}, {0, 1, 5, 4}, {3, 7, 6, 2}, {0, 3, 2, 1}, {4, 5, 6, 7}}};
    for (int side = 0; side < 6; side++) {
        int labels[4];
        for (int i = 0; i < 4; i++)
            labels[i] = points[sides[shape][side][i]];
        add_to(&builder->sides, cell, (CwLabels){labels, 4}, 3);
    }
}

int cw_builder_add_cell(CwBuilder *builder, CwShape shape, CwLabels points)
{
    static const int sizes[] = {2, 0, 4, 5, 6, 8};
    g_return_val_if_fail(builder->n_dimensions == MIN((int)shape + 1, 3), 0);
    g_return_val_if_fail(shape == CW_SHAPE_POLYGON || points.n == sizes[shape], 0);
    const int cell = builder->n_cells++;
    if (builder->n_dimensions == 3)
        add_solid(builder, cell, shape, points.at);
    for (int i = 0; builder->n_dimensions < 3 && i < points.n; i++) {
        const int ends[2] = {points.at[i], points.at[(i + 1) % points.n]};
        add_to(&builder->sides, cell, (CwLabels){ends, builder->n_dimensions},
               builder->n_dimensions);
    }
    return cell;
}

void cw_builder_add_side(CwBuilder *builder, int cell, CwLabels points)
{
    g_return_if_fail(cell >= 0 && cell < G_MAXINT);
    builder->n_cells = MAX(builder->n_cells, cell + 1);
    builder->is_oriented = FALSE;
    add_to(&builder->sides, cell, points, builder->n_dimensions);
}

char *cw_make_word(const char *name)
{
    g_autofree char *valid = g_strstrip(g_utf8_make_valid(name, -1));
    for (char *at = valid; *at != '\0'; at++)
        if ((guchar)*at < 128 && !g_ascii_isalnum(*at) && strchr("-_.:+", *at) == NULL)
            *at = '_';
    const gboolean starts_well = (guchar)*valid >= 128 || g_ascii_isalpha(*valid) || *valid == '_';
    return g_strconcat(starts_well ? "" : "_", valid, NULL);
}

/* Names such as "x<0" and "x>0" make the same word, but must not make one patch. */
static const char *word_for(CwBuilder *builder, const char *name)
{
    char *word = g_hash_table_lookup(builder->words, name);
    if (word != NULL)
        return word;
    g_autofree char *plain = cw_make_word(name);
    word = g_strdup(plain);
    for (guint n = builder->renamings->len + 2; g_hash_table_contains(builder->taken_words, word);
         n++) {
        g_free(word);
        word = g_strdup_printf("%s_%u", plain, n);
    }
    if (!g_str_equal(word, plain))
        g_ptr_array_add(builder->renamings, g_strdup_printf("'%s' → %s", name, word));
    g_hash_table_insert(builder->words, g_strdup(name), word);
    g_hash_table_add(builder->taken_words, word);
    return word;
}

int cw_builder_patch(CwBuilder *builder, const char *name, const char *type)
{
    const char *word = word_for(builder, name);
    if (!g_hash_table_contains(builder->patch_numbers, word)) {
        const CwPatch patch = {.name = g_strdup(word), .type = g_strdup(type)};
        g_array_append_val(builder->patches, patch);
        g_hash_table_insert(builder->patch_numbers, patch.name,
                            GUINT_TO_POINTER(builder->patches->len));
    }
    return GPOINTER_TO_INT(g_hash_table_lookup(builder->patch_numbers, word)) - 1;
}

int cw_builder_zone(CwBuilder *builder, const char *name)
{
    const char *word = word_for(builder, name);
    if (!g_hash_table_contains(builder->zone_numbers, word)) {
        char *kept = g_strdup(word);
        g_ptr_array_add(builder->zone_names, kept);
        g_ptr_array_add(builder->zone_cells, g_array_new(FALSE, FALSE, sizeof(int)));
        g_hash_table_insert(builder->zone_numbers, kept,
                            GUINT_TO_POINTER(builder->zone_names->len));
    }
    return GPOINTER_TO_INT(g_hash_table_lookup(builder->zone_numbers, word)) - 1;
}

void cw_builder_mark_side(CwBuilder *builder, int patch, CwLabels points)
{
    g_return_if_fail((guint)patch < builder->patches->len);
    add_to(&builder->marks, patch, points, builder->n_dimensions);
}

void cw_builder_mark_cell(CwBuilder *builder, int zone, int cell)
{
    g_return_if_fail((guint)zone < builder->zone_cells->len);
    g_array_append_val(builder->zone_cells->pdata[zone], cell);
}

void cw_builder_set_thickness(CwBuilder *builder, double thickness)
{
    builder->thickness = thickness;
}

void cw_builder_name_lids(CwBuilder *builder, const char *name)
{
    builder->lid_name = name;
}

void cw_builder_sort_marks(CwBuilder *builder)
{
    builder->sorts_marks = TRUE;
}

static gboolean check_points(const CwBuilder *builder, const CwSides *sides, GError **error)
{
    for (guint i = 0; i < sides->points->len; i++)
        if ((guint)cw_ints(sides->points)[i] >= builder->points->len)
            return cw_fail(
                error, CW_NOWHERE,
                _("an element uses a point that the file does not have; export the mesh again"));
    return TRUE;
}

static gboolean check_input(const CwBuilder *builder, GError **error)
{
    if (builder->n_cells == 0)
        return cw_fail(error, CW_NOWHERE,
                       _("the file holds no cells; export the mesh with its elements"));
    if (builder->n_cells > CW_MAX_CELLS || builder->n_cells > cw_sides_count(&builder->sides))
        return cw_fail(error, CW_NOWHERE,
                       _("there are %d cells, which is more than their faces or the limit of %d "
                         "allow; export the mesh again"),
                       builder->n_cells, CW_MAX_CELLS);
    for (guint z = 0; z < builder->zone_cells->len; z++) {
        const GArray *cells = builder->zone_cells->pdata[z];
        for (guint i = 0; i < cells->len; i++)
            if ((guint)cw_ints(cells)[i] >= (guint)builder->n_cells)
                return cw_fail(error, CW_NOWHERE,
                               _("the zone '%s' holds a cell that the file does not have; export "
                                 "the mesh again"),
                               (const char *)builder->zone_names->pdata[z]);
    }
    return check_points(builder, &builder->sides, error) &&
           check_points(builder, &builder->marks, error);
}

/* A mark on a dropped point gets a label that no side has. */
static void drop_unused_points(CwBuilder *builder)
{
    GArray *points = builder->points;
    g_autofree int *label = cw_new(int, points->len);
    for (guint i = 0; i < builder->sides.points->len; i++)
        label[cw_ints(builder->sides.points)[i]] = TRUE;
    int kept = 0;
    for (guint point = 0; point < points->len; point++) {
        g_array_index(points, CwVec, kept) = g_array_index(points, CwVec, point);
        label[point] = label[point] ? kept++ : G_MININT / 2;
    }
    g_array_set_size(points, (guint)kept);
    const GArray *const lists[] = {builder->sides.points, builder->marks.points};
    for (gsize list = 0; list < G_N_ELEMENTS(lists); list++)
        for (guint i = 0; i < lists[list]->len; i++)
            cw_ints(lists[list])[i] = label[cw_ints(lists[list])[i]];
}

static CwMesh *build(CwBuilder *builder, CwPlace place, CwNotes *notes, GError **error)
{
    const gboolean is_solid = builder->n_dimensions == 3;
    if (!check_input(builder, error) ||
        g_cancellable_set_error_if_cancelled(builder->cancellable, error))
        return NULL;
    drop_unused_points(builder);
    while (builder->n_dimensions < 3)
        if (!cw_builder_extrude(builder, error))
            return NULL;
    if (g_cancellable_set_error_if_cancelled(builder->cancellable, error) ||
        !cw_builder_orient(builder, error))
        return NULL;
    g_autoptr(CwMesh) mesh = cw_builder_connect(builder, place, notes, error);
    return mesh != NULL && is_solid ? cw_mesh_flatten_layer(mesh, place, notes, error)
                                    : g_steal_pointer(&mesh);
}

CwMesh *cw_builder_finish(CwBuilder *builder, CwPlace place, CwNotes *notes,
                          GCancellable *cancellable, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    builder->cancellable = cancellable;
    CwMesh *mesh = build(builder, place, notes, error);
    if (mesh == NULL)
        cw_locate_error(error, place);
    for (guint i = 0; i < builder->renamings->len; i++)
        cw_note(notes, place, _("two names would be the same in OpenFOAM, so one is changed: %s"),
                (const char *)builder->renamings->pdata[i]);
    return mesh;
}
