/* The stages of cw_builder_finish(). */
#pragma once

#include "mesh/build/builder.h"

/* Lists of points, each with the cell or the patch that it belongs to. */
typedef struct {
    GArray *start, *points, *holder; /* of int */
} CwSides;

struct CwBuilder {
    GCancellable *cancellable; /* borrowed, within cw_builder_finish() */
    int n_dimensions, n_cells;
    double thickness;
    const char *lid_name;
    gboolean sorts_marks;
    gboolean is_oriented; /* the sides of each cell all point in, or all out */
    GArray *points;       /* of CwVec */
    CwSides sides, marks;
    GArray *patches; /* of CwPatch */
    GPtrArray *zone_names, *zone_cells;
    GHashTable *patch_numbers, *zone_numbers; /* by name, plus 1 */
    GHashTable *words;                        /* by the name that a file gives */
    GHashTable *taken_words;                  /* the same words, as a set */
    CwNotes *renamings;                       /* "name → word", where the plain word was taken */
};

static inline int *cw_ints(const GArray *array)
{
    return (int *)(gpointer)array->data;
}

static inline int cw_sides_count(const CwSides *sides)
{
    return (int)sides->holder->len;
}

static inline CwLabels cw_sides_get(const CwSides *sides, int index)
{
    const int *start = cw_ints(sides->start) + index;
    return (CwLabels){cw_ints(sides->points) + start[0], start[1] - start[0]};
}

CwSides cw_sides_new(void);
void cw_sides_clear(CwSides *sides);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwSides, cw_sides_clear)

/* Leaves out each point that repeats the next. Adds nothing, and is FALSE, if fewer than @fewest
 * are left. */
gboolean cw_sides_add(CwSides *sides, int holder, CwLabels points, int fewest);

/* The sides' indices, cell by cell; @start gets n_cells + 1 offsets into them. Free both. */
int *cw_sides_group(const CwSides *sides, int n_cells, int **start);

/* extrude.c: adds a dimension. */
gboolean cw_builder_extrude(CwBuilder *builder, GError **error);
/* orient.c: makes all sides point out of their cells. */
gboolean cw_builder_orient(CwBuilder *builder, GError **error);
/* connect.c: joins the sides into faces. */
CwMesh *cw_builder_connect(CwBuilder *builder, CwPlace place, CwNotes *notes, GError **error);
/* layer.c: @mesh, with empty patches if it is one cell thick. */
CwMesh *cw_mesh_flatten_layer(const CwMesh *mesh, CwPlace place, CwNotes *notes, GError **error);
