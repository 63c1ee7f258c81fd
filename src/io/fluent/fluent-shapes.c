/* Where a cell has several faces in one patch, OpenFOAM numbers them by their place in the cell's
 * shape. A side's place follows from the edge that it shares with the shape's first side. */
#include "io/fluent/fluent-file.h"

#include "mesh/around.h"

#include <string.h>

enum { MAX_SIDES = 6, OPPOSITE = 1 };

typedef struct {
    int n_sides, n_triangles;
    int n_base;        /* corners of the first side */
    int place_past[4]; /* of the side past each edge of the first */
} Shape;

static const Shape *find_shape(const CwFluentFile *file, const int *faces, int n)
{
    static const Shape shapes[] = {
        {4, 4, 3, {3, 1, 2}},    /* tetrahedron */
        {5, 4, 4, {1, 2, 3, 4}}, /* pyramid */
        {5, 2, 3, {2, 3, 4}},    /* prism */
        {6, 0, 4, {2, 5, 3, 4}}, /* hexahedron */
    };
    int n_triangles = 0;
    for (int i = 0; i < n; i++) {
        const int n_corners = cw_fluent_face(file, faces[i])->n_corners;
        if (n_corners != 3 && n_corners != 4)
            return NULL;
        n_triangles += n_corners == 3;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(shapes); i++)
        if (shapes[i].n_sides == n && shapes[i].n_triangles == n_triangles)
            return &shapes[i];
    return NULL;
}

static int place_of(const Shape *shape, const int *base, CwLabels side)
{
    for (int i = 0; i < shape->n_base; i++)
        if (cw_labels_contain(side, base[i]) &&
            cw_labels_contain(side, base[(i + 1) % shape->n_base]))
            return shape->place_past[i];
    return OPPOSITE;
}

void cw_fluent_order_sides(const CwFluentFile *file, int cell, int *faces, int n)
{
    const Shape *shape = find_shape(file, faces, n);
    if (shape == NULL)
        return;
    int first = 0;
    while (cw_fluent_face(file, faces[first])->n_corners != shape->n_base)
        first++;
    const CwLabels corners = cw_fluent_corners(file, faces[first]);
    const gboolean points_out = cw_fluent_face(file, faces[first])->cells[1] == cell;
    int base[4] = {0};
    for (int i = 0; i < corners.n; i++)
        base[i] = corners.at[points_out ? i : corners.n - 1 - i];

    int ordered[MAX_SIDES] = {0};
    guint taken = 0;
    for (int i = 0; i < n; i++) {
        const int place = i == first ? 0 : place_of(shape, base, cw_fluent_corners(file, faces[i]));
        ordered[place] = faces[i];
        taken |= 1U << (guint)place;
    }
    if (taken + 1 == 1U << (guint)n)
        memcpy(faces, ordered, (gsize)n * sizeof *faces);
}
