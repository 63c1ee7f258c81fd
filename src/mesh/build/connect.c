/* Two sides with the same points are one internal face, and a side on its own is boundary. */
#include "mesh/build/builder-private.h"

#include "base/number.h"
#include "base/parallel.h"
#include "mesh/change.h"

enum { NONE = -1 };

typedef struct {
    CwBuilder *builder;
    const CwSides *sides;
    int *table; /* a hash table of sides, plus 1 */
    gsize mask;
    gsize spread;     /* places in the table for each point */
    int *twin;        /* per side */
    int *patch;       /* per side */
    GArray *boundary; /* sides, in the order of their marks */
} Joiner;

static void clear_joiner(Joiner *joiner)
{
    g_free(joiner->table);
    g_free(joiner->twin);
    g_free(joiner->patch);
    g_array_unref(joiner->boundary);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Joiner, clear_joiner)

static int position_in(CwLabels labels, int label)
{
    for (int i = 0; i < labels.n; i++)
        if (labels.at[i] == label)
            return i;
    return NONE;
}

static gboolean have_same_points(CwLabels a, CwLabels b)
{
    gboolean same = a.n == b.n;
    for (int i = 0; same && i < a.n; i++)
        same = position_in(b, a.at[i]) != NONE;
    return same;
}

/* The place in the table that holds the side with these points, or else a free one. The first try
 * goes by the lowest point, so that sides which are near each other are near in memory too. */
static int *look_up(const Joiner *joiner, CwLabels points)
{
    guint64 hash = 0;
    guint lowest = G_MAXUINT;
    for (int i = 0; i < points.n; i++) {
        const guint64 mixed = (guint64)points.at[i] * 0x9e3779b97f4a7c15U;
        hash += mixed ^ (mixed >> 29U); /* a sum, so that the order does not matter */
        lowest = MIN(lowest, (guint)points.at[i]);
    }
    hash = (hash ^ (hash >> 32U)) * 0x9e3779b97f4a7c15U >> 32U;
    gsize at = (lowest * joiner->spread + hash % 32) & joiner->mask;
    while (joiner->table[at] != 0 &&
           !have_same_points(points, cw_sides_get(joiner->sides, joiner->table[at] - 1)))
        at = (at + (hash | 1U)) & joiner->mask; /* an odd step reaches every place */
    return &joiner->table[at];
}

static gboolean face_each_other(CwLabels a, CwLabels b)
{
    return a.at[1] == b.at[(position_in(b, a.at[0]) + b.n - 1) % b.n];
}

static gboolean pair_sides(Joiner *joiner, GError **error)
{
    const int *cell = cw_ints(joiner->sides->holder);
    for (int side = 0; side < cw_sides_count(joiner->sides); side++) {
        if (cw_is_cancelled_at(side, joiner->builder->cancellable, error))
            return FALSE;
        const CwLabels points = cw_sides_get(joiner->sides, side);
        int *place = look_up(joiner, points);
        const int earlier = *place - 1;
        joiner->twin[side] = earlier;
        joiner->patch[side] = NONE;
        if (earlier == NONE) {
            *place = side + 1;
            continue;
        }
        const CwVec near = g_array_index(joiner->builder->points, CwVec, points.at[0]);
        if (joiner->twin[earlier] != NONE ||
            !face_each_other(points, cw_sides_get(joiner->sides, earlier)))
            return cw_fail(error, CW_NOWHERE,
                           _("cells %d and %d, counted from 0, overlap near (%s %s %s): one is "
                             "inside out or listed twice; mesh that place again"),
                           cell[earlier], cell[side], cw_digits(near.x, 4).text,
                           cw_digits(near.y, 4).text, cw_digits(near.z, 4).text);
        joiner->twin[earlier] = side;
    }
    return TRUE;
}

typedef enum { MARK_FITS, MARK_IS_STRAY, MARK_IS_INSIDE, MARK_IS_TAKEN } MarkFate;

static MarkFate apply_mark(Joiner *joiner, int patch, CwLabels points)
{
    const int side = *look_up(joiner, points) - 1;
    if (side == NONE)
        return MARK_IS_STRAY;
    if (joiner->twin[side] != NONE)
        return MARK_IS_INSIDE;
    if (joiner->patch[side] != NONE)
        return joiner->patch[side] == patch ? MARK_FITS : MARK_IS_TAKEN;
    joiner->patch[side] = patch;
    if (!joiner->builder->sorts_marks)
        g_array_append_val(joiner->boundary, side);
    return MARK_FITS;
}

static gboolean apply_marks(Joiner *joiner, CwPlace place, CwNotes *notes, GError **error)
{
    static const char *const remarks[] = {
        [MARK_IS_STRAY] = N_("some faces of '%s' belong to no cell, and are left out"),
        [MARK_IS_INSIDE] = N_("faces of '%s' lie between cells, so heat passes through them and "
                              "they take no condition"),
        [MARK_IS_TAKEN] = N_("some faces of '%s' are in an earlier patch too, and stay there")};
    CwBuilder *builder = joiner->builder;
    g_autofree guint *noted = cw_new(guint, builder->patches->len);
    for (int mark = 0; mark < cw_sides_count(&builder->marks); mark++) {
        if (cw_is_cancelled_at(mark, builder->cancellable, error))
            return FALSE;
        const int patch = cw_ints(builder->marks.holder)[mark];
        const MarkFate fate = apply_mark(joiner, patch, cw_sides_get(&builder->marks, mark));
        if (fate != MARK_FITS && !(noted[patch] & 1U << fate))
            cw_note(notes, place, _(remarks[fate]),
                    g_array_index(builder->patches, CwPatch, patch).name);
        noted[patch] |= 1U << fate;
    }
    const int rest = cw_builder_patch(builder, "defaultFaces", "patch");
    for (int side = 0; side < cw_sides_count(joiner->sides); side++) {
        const gboolean is_marked = joiner->patch[side] != NONE;
        if (joiner->twin[side] == NONE && (builder->sorts_marks || !is_marked)) {
            joiner->patch[side] = is_marked ? joiner->patch[side] : rest;
            g_array_append_val(joiner->boundary, side);
        }
    }
    return TRUE;
}

static void add_face(CwMesh *mesh, const CwSides *sides, int side)
{
    const CwLabels points = cw_sides_get(sides, side);
    const int face = mesh->n_faces++;
    mesh->owner[face] = cw_ints(sides->holder)[side];
    mesh->face_start[face + 1] = mesh->face_start[face] + points.n;
    for (int i = 0; i < points.n; i++)
        mesh->face_points[mesh->face_start[face] + i] = points.at[i];
}

/* Without patches, and with its faces in no order. */
static CwMesh *make_rough_mesh(const Joiner *joiner, GError **error)
{
    const CwBuilder *builder = joiner->builder;
    const int n_sides = cw_sides_count(joiner->sides);
    g_autoptr(CwMesh) mesh = cw_mesh_new();
    mesh->n_cells = builder->n_cells;
    mesh->n_points = (int)builder->points->len;
    mesh->points = cw_copy(CwVec, builder->points->data, mesh->n_points);
    mesh->owner = cw_new(int, n_sides);
    mesh->neighbour = cw_new(int, n_sides / 2);
    mesh->face_start = cw_new(int, n_sides + 1);
    mesh->face_points = cw_new(int, joiner->sides->points->len);
    for (int side = 0; side < n_sides; side++) {
        if (cw_is_cancelled_at(side, builder->cancellable, error))
            return NULL;
        if (joiner->twin[side] > side) {
            mesh->neighbour[mesh->n_internal++] =
                cw_ints(joiner->sides->holder)[joiner->twin[side]];
            add_face(mesh, joiner->sides, side);
        }
    }
    for (guint i = 0; i < joiner->boundary->len; i++)
        add_face(mesh, joiner->sides, cw_ints(joiner->boundary)[i]);

    mesh->zones = cw_new(CwZone, builder->zone_names->len);
    for (guint z = 0; z < builder->zone_names->len; z++) {
        const GArray *cells = builder->zone_cells->pdata[z];
        if (cells->len > 0)
            mesh->zones[mesh->n_zones++] =
                (CwZone){g_strdup(builder->zone_names->pdata[z]), (int)cells->len,
                         cw_copy(int, cells->data, cells->len)};
    }
    return g_steal_pointer(&mesh);
}

static CwMesh *sort_into_patches(const Joiner *joiner, const CwMesh *rough, GError **error)
{
    const GArray *all = joiner->builder->patches;
    g_autofree int *number = cw_new(int, all->len);
    g_autofree CwPatch *kept = cw_new(CwPatch, all->len);
    g_autofree int *patch_of = cw_new(int, joiner->boundary->len);
    CwMeshChange change = {
        .patches = kept, .patch_of = patch_of, .cancellable = joiner->builder->cancellable};
    for (guint i = 0; i < joiner->boundary->len; i++)
        number[joiner->patch[cw_ints(joiner->boundary)[i]]] = TRUE;
    for (guint p = 0; p < all->len; p++) {
        kept[change.n_patches] = g_array_index(all, CwPatch, p);
        number[p] = number[p] ? change.n_patches++ : NONE;
    }
    for (guint i = 0; i < joiner->boundary->len; i++)
        patch_of[i] = number[joiner->patch[cw_ints(joiner->boundary)[i]]];
    return cw_mesh_change(rough, &change, error);
}

CwMesh *cw_builder_connect(CwBuilder *builder, CwPlace place, CwNotes *notes, GError **error)
{
    const int n_sides = cw_sides_count(&builder->sides);
    const gsize table_size = (gsize)2 << g_bit_storage((gulong)n_sides);
    g_auto(Joiner) joiner = {builder,
                             &builder->sides,
                             cw_new(int, table_size),
                             table_size - 1,
                             table_size / MAX(builder->points->len, 1),
                             cw_new(int, n_sides),
                             cw_new(int, n_sides),
                             g_array_new(FALSE, FALSE, sizeof(int))};
    if (!pair_sides(&joiner, error) || !apply_marks(&joiner, place, notes, error))
        return NULL;
    g_clear_pointer(&joiner.table, g_free);
    g_autoptr(CwMesh) rough = make_rough_mesh(&joiner, error);
    if (rough == NULL)
        return NULL;

    /* The sides take half as much memory as the mesh will. */
    cw_sides_clear(&builder->sides);
    builder->sides = cw_sides_new();
    return sort_into_patches(&joiner, rough, error);
}
