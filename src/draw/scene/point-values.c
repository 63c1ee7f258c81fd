/* The value at a mesh point, from the plane that fits the cells and walls around it best. */
#include "draw/scene/interpolated-field.h"

#include "mesh/around.h"

/* More than this many add nothing to a fit. */
enum { MOST_SPOTS = 64 };

typedef struct {
    CwSpot spots[MOST_SPOTS];
    int cells[MOST_SPOTS];
    int n_spots, n_cells;
} Around;

static void add_spot(Around *around, CwSpot spot)
{
    if (around->n_spots < MOST_SPOTS)
        around->spots[around->n_spots++] = spot;
}

static CwSpot wall_spot(const CwMesh *mesh, const CwField *field, int face)
{
    const int cell = mesh->owner[face];
    const double value = field->boundary[cw_mesh_slot(mesh, face)];
    /* An insulated wall has its cell's value straight across from the cell's centre. */
    return (CwSpot){value == field->values[cell]
                        ? cw_vec_add(mesh->cell_centre[cell], cw_mesh_delta(mesh, face))
                        : mesh->face_centre[face],
                    value};
}

/* Walks from cell to cell through the faces that hold the point. */
static void gather(Around *around, const CwMesh *mesh, const CwField *field, gboolean has_walls,
                   int point)
{
    for (int next = 0; next < around->n_cells; next++) {
        const int cell = around->cells[next];
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        add_spot(around, (CwSpot){mesh->cell_centre[cell], field->values[cell]});
        for (int i = 0; i < faces.n; i++) {
            const int face = faces.at[i];
            if (!cw_labels_contain(cw_mesh_face_points(mesh, face), point))
                continue;
            if (face < mesh->n_internal) {
                const int other = cw_mesh_other_cell(mesh, face, cell);
                if (around->n_cells < MOST_SPOTS &&
                    !cw_labels_contain((CwLabels){around->cells, around->n_cells}, other))
                    around->cells[around->n_cells++] = other;
            } else if (has_walls && !cw_mesh_face_is_empty(mesh, face) &&
                       cw_mesh_twin(mesh, face) < 0) {
                add_spot(around, wall_spot(mesh, field, face));
            }
        }
    }
}

/* Least squares by Gram-Schmidt: each round fits the direction in which the spots spread most, and
 * takes it out of them. A direction without spread, as across a 2D mesh, gets no slope. */
static double fit(CwSpot *spots, int n, CwVec target)
{
    CwSpot mean = {0};
    for (int i = 0; i < n; i++)
        mean = (CwSpot){cw_vec_add_scaled(mean.at, 1.0 / n, spots[i].at),
                        mean.value + (spots[i].value - spots[0].value) / n};
    double value = spots[0].value + mean.value;
    for (int i = 0; i < n; i++)
        spots[i] = (CwSpot){cw_vec_sub(spots[i].at, mean.at), spots[i].value - value};
    target = cw_vec_sub(target, mean.at);
    double least_spread = 0;
    for (int round = 0; round < 3; round++) {
        CwVec spreads = {0};
        for (int i = 0; i < n; i++) {
            const CwVec at = spots[i].at;
            spreads = cw_vec_add(spreads, (CwVec){at.x * at.x, at.y * at.y, at.z * at.z});
        }
        const double spread = MAX(spreads.x, MAX(spreads.y, spreads.z));
        if (!(spread > least_spread))
            break;
        least_spread = MAX(least_spread, 1e-8 * spread);
        const int axis = spread == spreads.x ? 0 : spread == spreads.y ? 1 : 2;
        CwSpot slope = {0};
        for (int i = 0; i < n; i++) {
            const double weight = cw_vec_component(spots[i].at, axis) / spread;
            slope = (CwSpot){cw_vec_add_scaled(slope.at, weight, spots[i].at),
                             slope.value + weight * spots[i].value};
        }
        for (int i = 0; i < n; i++)
            spots[i].at =
                cw_vec_add_scaled(spots[i].at, -cw_vec_component(spots[i].at, axis), slope.at);
        value += slope.value * cw_vec_component(target, axis);
        target = cw_vec_add_scaled(target, -cw_vec_component(target, axis), slope.at);
    }
    return value;
}

double cw_interpolated_at_point(const CwMesh *mesh, const CwField *field, gboolean has_walls,
                                int cell, int point)
{
    Around around = {.cells = {cell}, .n_cells = 1};
    gather(&around, mesh, field, has_walls, point);
    double low = 0;
    double high = 0;
    cw_facet_range(&(CwFacet){.corners = around.spots, .n = around.n_spots}, &low, &high);
    /* A corner of the mesh lies outside its spots, but not by much. */
    const double slack = has_walls ? high - low : 0;
    const double value = fit(around.spots, around.n_spots, mesh->points[point]);
    return CLAMP(value, low - slack, high + slack);
}
