/* A face is cut into simplices, and a cell into the cones from one of its corners to those. Their
 * sizes have signs, so that what sticks out of a hollow shape cancels. */
#include "mesh/space/space.h"

#include "mesh/adjacency.h"

CwSpace *cw_space_new(const CwMesh *mesh, int degree)
{
    CwSpace *space = g_new0(CwSpace, 1);
    space->mesh = cw_mesh_ref(mesh);
    space->index = cw_space_index_new();
    for (int axis = 0; axis < 3; axis++) {
        space->is_idle[axis] = mesh->is_empty_axis[axis] || axis == mesh->wedge_axis;
        space->n_dimensions += !mesh->is_empty_axis[axis];
    }
    if (mesh->wedge_axis >= 0 || space->n_dimensions == 0)
        space->n_dimensions = 3;
    /* Below three dimensions, points to spare are cheap. */
    for (int dimension = 0; dimension <= 3; dimension++)
        space->rules[dimension] =
            cw_gauss_rule(dimension, degree + (dimension < 3), &space->n_rule_points[dimension]);
    return space;
}

void cw_space_free(CwSpace *space)
{
    for (int dimension = 0; dimension <= 3; dimension++)
        g_free(space->rules[dimension]);
    cw_space_index_free(space->index);
    cw_mesh_unref(space->mesh);
    g_free(space);
}

CwVec cw_space_flatten(const CwSpace *space, CwVec point)
{
    const CwMesh *mesh = space->mesh;
    const CwVec middle = cw_vec_mix(mesh->low, mesh->high, 0.5);
    if (space->n_dimensions == 3)
        return point;
    return (CwVec){mesh->is_empty_axis[0] ? middle.x : point.x,
                   mesh->is_empty_axis[1] ? middle.y : point.y,
                   mesh->is_empty_axis[2] ? middle.z : point.z};
}

CwPlacedPoints *cw_placed_points_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(CwPlacedPoint));
}

static void place(const CwSpace *space, int dimension, const CwVec *corners, double size,
                  CwVec area, CwPlacedPoints *points)
{
    const guint first = points->len;
    g_array_set_size(points, first + (guint)space->n_rule_points[dimension]);
    for (guint i = first; i < points->len; i++) {
        const CwGaussPoint *point = &space->rules[dimension][i - first];
        CwVec at = corners[0];
        for (int k = 1; k <= dimension; k++)
            at = cw_vec_add_scaled(at, point->shares[k], cw_vec_sub(corners[k], corners[0]));
        g_array_index(points, CwPlacedPoint, i) =
            (CwPlacedPoint){at, size * point->weight, cw_vec_scale(area, point->weight)};
    }
}

/* Places points on a simplex of a face, or with an @apex in the cone over it. */
static void place_on_piece(const CwSpace *space, int face, CwVec corners[4], CwVec area,
                           const CwVec *apex, CwPlacedPoints *points)
{
    const int n = space->n_dimensions;
    if (apex == NULL) {
        place(space, n - 1, corners, cw_vec_dot(area, cw_vec_unit(space->mesh->face_area[face])),
              area, points);
        return;
    }
    const CwVec from_apex = cw_vec_sub(corners[0], *apex);
    const double volume = cw_vec_dot(area, from_apex) / n;
    corners[n] = *apex;
    if (fabs(volume) > 1e-15 * cw_vec_length(area) * cw_vec_length(from_apex))
        place(space, n, corners, volume, area, points);
}

static gboolean is_plane(const CwMesh *mesh, int face)
{
    const CwLabels corners = cw_mesh_face_points(mesh, face);
    gboolean plane = TRUE;
    for (int i = 1; corners.n > 3 && i < corners.n; i++)
        plane = plane && fabs(cw_vec_dot(cw_vec_unit(cw_vec_sub(mesh->points[corners.at[i]],
                                                                mesh->points[corners.at[0]])),
                                         cw_vec_unit(mesh->face_area[face]))) < 1e-13;
    return plane;
}

/* A warped face is the fan about the average of its corners, as in OpenFOAM. */
static void place_on_polygon(const CwSpace *space, int face, double sign, const CwVec *apex,
                             CwPlacedPoints *points)
{
    const CwMesh *mesh = space->mesh;
    const CwLabels labels = cw_mesh_face_points(mesh, face);
    const gboolean plane = is_plane(mesh, face);
    CwVec hub = mesh->points[labels.at[0]];
    for (int i = 1; !plane && i < labels.n; i++)
        hub = cw_vec_mix(hub, mesh->points[labels.at[i]], 1.0 / (i + 1));
    for (int i = plane; i < labels.n - plane; i++) {
        CwVec corners[4] = {hub, mesh->points[labels.at[i]],
                            mesh->points[labels.at[(i + 1) % labels.n]]};
        const CwVec normal = cw_vec_cross(cw_vec_sub(corners[1], hub), cw_vec_sub(corners[2], hub));
        place_on_piece(space, face, corners, cw_vec_scale(normal, sign / 2), apex, points);
    }
}

static CwVec find_farthest_corner(const CwSpace *space, int face, CwVec from)
{
    const CwLabels labels = cw_mesh_face_points(space->mesh, face);
    CwVec farthest = from;
    for (int i = 0; i < labels.n; i++) {
        const CwVec corner = cw_space_flatten(space, space->mesh->points[labels.at[i]]);
        if (cw_vec_distance(corner, from) > cw_vec_distance(farthest, from))
            farthest = corner;
    }
    return farthest;
}

static void place_on_face(const CwSpace *space, int face, double sign, const CwVec *apex,
                          CwPlacedPoints *points)
{
    const CwMesh *mesh = space->mesh;
    CwVec corners[4] = {cw_space_flatten(space, mesh->face_centre[face])};
    if (space->n_dimensions == 3) {
        place_on_polygon(space, face, sign, apex, points);
        return;
    }
    if (space->n_dimensions == 2) {
        corners[0] = find_farthest_corner(space, face, corners[0]);
        corners[1] = find_farthest_corner(space, face, corners[0]);
    }
    place_on_piece(space, face, corners, cw_vec_scale(mesh->face_area[face], sign), apex, points);
}

static void place_in_cell(const CwSpace *space, int cell, CwPlacedPoints *points)
{
    const CwMesh *mesh = space->mesh;
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    const CwVec apex =
        cw_space_flatten(space, mesh->points[cw_mesh_face_points(mesh, faces.at[0]).at[0]]);
    for (int i = 0; i < faces.n; i++)
        if (space->n_dimensions == 3 || !cw_mesh_face_is_empty(mesh, faces.at[i]))
            place_on_face(space, faces.at[i], cw_mesh_face_sign(mesh, faces.at[i], cell), &apex,
                          points);
}

double cw_space_place_points(const CwSpace *space, CwEntity entity, CwPlacedPoints *points)
{
    const CwMesh *mesh = space->mesh;
    int ends[2] = {entity.index, entity.index};
    g_array_set_size(points, 0);
    if (entity.kind == CW_EDGE)
        cw_space_get_edge(space, entity.index, ends);
    if (entity.kind == CW_CELL)
        place_in_cell(space, entity.index, points);
    else if (entity.kind == CW_FACE && space->n_dimensions < 3 &&
             cw_mesh_face_is_empty(mesh, entity.index))
        place_in_cell(space, mesh->owner[entity.index], points);
    else if (entity.kind == CW_FACE)
        place_on_face(space, entity.index, 1, NULL, points);
    else
        place(space, entity.kind == CW_EDGE,
              (CwVec[]){cw_space_flatten(space, mesh->points[ends[0]]),
                        cw_space_flatten(space, mesh->points[ends[1]])},
              1, (CwVec){0}, points);
    double size = 0;
    for (guint i = 0; i < points->len; i++)
        size += cw_placed_point(points, i)->weight;
    for (guint i = 0; i < points->len; i++)
        g_array_index(points, CwPlacedPoint, i).weight /= size;
    return size;
}

void cw_placed_points_moments(const CwPlacedPoints *points, const CwMonomials *monomials,
                              CwVec origin, double *means)
{
    double values[CW_MAX_MONOMIALS];
    for (int m = 0; m < monomials->n; m++)
        means[m] = 0;
    for (guint i = 0; i < points->len; i++) {
        cw_monomials_at(monomials, cw_vec_sub(cw_placed_point(points, i)->at, origin), values);
        for (int m = 0; m < monomials->n; m++)
            means[m] += cw_placed_point(points, i)->weight * values[m];
    }
}

static gboolean exists(const CwSpace *space, CwEntity entity)
{
    return entity.index >= 0 && entity.index < cw_space_count(space, entity.kind);
}

double cw_space_mean(const CwSpace *space, CwEntity entity, CwFunction function, gpointer data)
{
    g_return_val_if_fail(exists(space, entity), NAN);
    g_autoptr(CwPlacedPoints) points = cw_placed_points_new();
    double mean = 0;
    cw_space_place_points(space, entity, points);
    for (guint i = 0; i < points->len; i++) {
        const CwPlacedPoint *point = cw_placed_point(points, i);
        mean +=
            point->weight * function((const double[]){point->at.x, point->at.y, point->at.z}, data);
    }
    return mean;
}

CwVec cw_space_centre(const CwSpace *space, CwEntity entity)
{
    return cw_space_flatten(space, cw_mesh_centre(space->mesh, entity.kind, entity.index));
}

void cw_space_get_centre(const CwSpace *space, CwEntity entity, double centre[3])
{
    g_return_if_fail(exists(space, entity));
    for (int axis = 0; axis < 3; axis++)
        centre[axis] = cw_vec_component(cw_space_centre(space, entity), axis);
}

int cw_space_count_dimensions(const CwSpace *space)
{
    return 3 - space->is_idle[0] - space->is_idle[1] - space->is_idle[2];
}
