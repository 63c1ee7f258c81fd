#include "case/measure/spot.h"

#include "base/number.h"
#include "mesh/around.h"

/* Shares of the mesh's size: a point this far inside a wall is on it, and so is one this far
 * outside, where nothing else could be meant. */
static const double ROUNDING_INSIDE = 1e-6;
static const double ROUNDING_OUTSIDE = 5e-5;
/* Where a wall turns by more than this, in radians, it has a corner and is no arc. */
static const double SHARPEST_ARC = 0.9;

CwVec cw_point_flatten(const CwMesh *mesh, CwVec point)
{
    const CwVec middle = cw_vec_mix(mesh->low, mesh->high, 0.5);
    return (CwVec){cw_axis_is_idle(mesh, 0) ? middle.x : point.x,
                   cw_axis_is_idle(mesh, 1) ? middle.y : point.y,
                   cw_axis_is_idle(mesh, 2) ? middle.z : point.z};
}

double cw_plate_depth(const CwMesh *mesh)
{
    for (int axis = 0; mesh->n_dimensions == 2 && axis < 3; axis++)
        if (mesh->is_empty_axis[axis])
            return cw_vec_component(cw_vec_sub(mesh->high, mesh->low), axis);
    return NAN;
}

double cw_wedges_in_ring(const CwMesh *mesh)
{
    for (const CwPatch *patch = mesh->patches; patch < mesh->patches + mesh->n_patches; patch++)
        if (patch->kind == CW_PATCH_WEDGE && patch->size > 0 && mesh->wedge_axis >= 0)
            return G_PI / acos(fabs(cw_vec_component(cw_vec_unit(mesh->face_area[patch->start]),
                                                     mesh->wedge_axis)));
    return NAN;
}

static double size_of(const CwMesh *mesh)
{
    return cw_vec_distance(cw_point_flatten(mesh, mesh->low), cw_point_flatten(mesh, mesh->high));
}

/* How far @point lies beyond the plane of @face, seen from its owner. */
static double height_above(const CwMesh *mesh, int face, CwVec point)
{
    return cw_vec_dot(cw_vec_unit(mesh->face_area[face]),
                      cw_vec_sub(point, mesh->face_centre[face]));
}

static gboolean holds(const CwMesh *mesh, int cell, CwVec point, double tolerance)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    for (int i = 0; i < faces.n; i++)
        if (cw_mesh_face_sign(mesh, faces.at[i], cell) * height_above(mesh, faces.at[i], point) >
            tolerance)
            return FALSE;
    return TRUE;
}

gboolean cw_spot_is_on_face(const CwSpot *spot, const CwMesh *mesh, int face)
{
    return !cw_face_is_front_or_back(mesh, face) &&
           cw_vec_distance(cw_face_nearest_point(mesh, face, spot->at), spot->at) <=
               spot->tolerance;
}

/* It must stay well within the thinnest cell of a boundary layer. */
static double tolerance_in(const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    double tolerance = ROUNDING_INSIDE * size_of(mesh);
    for (int i = 0; i < faces.n; i++)
        if (!cw_face_is_front_or_back(mesh, faces.at[i]) && mesh->delta_coeff[faces.at[i]] > 0)
            tolerance = MIN(tolerance, 0.01 / mesh->delta_coeff[faces.at[i]]);
    return tolerance;
}

CwSpot cw_spot_in_cell(const CwMesh *mesh, CwVec point, int cell)
{
    CwSpot spot = {cw_point_flatten(mesh, point), tolerance_in(mesh, cell), 1, {cell}};
    for (int k = 0; k < spot.n_cells; k++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, spot.cells[k]);
        for (int i = 0; i < faces.n && faces.at[i] < mesh->n_internal; i++) {
            const int other = cw_mesh_other_cell(mesh, faces.at[i], spot.cells[k]);
            if (spot.n_cells < CW_MOST_CELLS_AT_SPOT &&
                !cw_labels_contain((CwLabels){spot.cells, spot.n_cells}, other) &&
                cw_spot_is_on_face(&spot, mesh, faces.at[i]))
                spot.cells[spot.n_cells++] = other;
        }
    }
    return spot;
}

static CwVec nearest_on_segment(CwVec a, CwVec b, CwVec point)
{
    const CwVec along = cw_vec_sub(b, a);
    const double squared = cw_vec_dot(along, along);
    const double share = squared > 0 ? cw_vec_dot(cw_vec_sub(point, a), along) / squared : 0;
    return cw_vec_mix(a, b, CLAMP(share, 0, 1));
}

static CwVec nearer(CwVec a, CwVec b, CwVec point)
{
    return cw_vec_distance(a, point) <= cw_vec_distance(b, point) ? a : b;
}

static CwVec nearest_on_triangle(const CwVec corners[3], CwVec point)
{
    const CwVec normal = cw_vec_unit(
        cw_vec_cross(cw_vec_sub(corners[1], corners[0]), cw_vec_sub(corners[2], corners[0])));
    gboolean is_above = TRUE;
    CwVec nearest = corners[0];
    for (int i = 0; i < 3; i++) {
        const CwVec a = corners[i];
        const CwVec b = corners[(i + 1) % 3];
        nearest = nearer(nearest, nearest_on_segment(a, b, point), point);
        is_above = is_above &&
                   cw_vec_dot(normal, cw_vec_cross(cw_vec_sub(b, a), cw_vec_sub(point, a))) > 0;
    }
    return is_above
               ? cw_vec_add_scaled(point, cw_vec_dot(normal, cw_vec_sub(corners[0], point)), normal)
               : nearest;
}

/* A face counts as a fan of triangles about its centre. Flattened, a plate's face is a segment. */
CwVec cw_face_nearest_point(const CwMesh *mesh, int face, CwVec point)
{
    const CwLabels points = cw_mesh_face_points(mesh, face);
    const CwVec centre = cw_point_flatten(mesh, mesh->face_centre[face]);
    CwVec nearest = centre;
    for (int i = 0; i < points.n; i++) {
        const CwVec corners[3] = {
            centre, cw_point_flatten(mesh, mesh->points[points.at[i]]),
            cw_point_flatten(mesh, mesh->points[points.at[(i + 1) % points.n]])};
        nearest = nearer(nearest,
                         mesh->n_dimensions == 3 ? nearest_on_triangle(corners, point)
                                                 : nearest_on_segment(centre, corners[1], point),
                         point);
    }
    return nearest;
}

static gboolean share_a_point(const CwMesh *mesh, int face, int other)
{
    const CwLabels points = cw_mesh_face_points(mesh, face);
    for (int i = 0; i < points.n; i++)
        if (cw_labels_contain(cw_mesh_face_points(mesh, other), points.at[i]))
            return TRUE;
    return FALSE;
}

/* An arc that turns by θ over a chord of length L stands L θ / 8 above it. This allows for twice
 * that, and for the arc that a wedge's faces cut short in the same way. */
static double room_for_arc(const CwMesh *mesh, int face)
{
    const CwVec normal = cw_vec_unit(mesh->face_area[face]);
    const CwLabels points = cw_mesh_face_points(mesh, face);
    double turn = 0;
    double wedge_angle = 0;
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int other = mesh->slot_face[slot];
        if (!share_a_point(mesh, face, other))
            continue;
        const CwVec its_normal = cw_vec_unit(mesh->face_area[other]);
        const double angle = acos(CLAMP(cw_vec_dot(normal, its_normal), -1, 1));
        if (mesh->wedge_axis >= 0 && cw_face_is_front_or_back(mesh, other))
            wedge_angle = 2 * fabs(G_PI / 2 - angle);
        else if (angle < SHARPEST_ARC)
            turn = MAX(turn, angle);
    }
    double room = 0;
    for (int i = 0; i < points.n; i++) {
        const CwVec corner = mesh->points[points.at[i]];
        const CwVec flat = cw_point_flatten(mesh, corner);
        room = MAX(room, turn * cw_vec_distance(flat, mesh->face_centre[face]) / 2 +
                             wedge_angle * cw_vec_distance(flat, corner) / 2);
    }
    return room;
}

/* Of faces that are equally near, as at a corner, the one that @point is most clearly off. */
static int find_nearest_wall(const CwMesh *mesh, CwVec point)
{
    int nearest = -1;
    double least = HUGE_VAL;
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        const double height = fabs(height_above(mesh, face, point));
        if (height > 2 * least || cw_face_is_front_or_back(mesh, face))
            continue;
        const double distance =
            cw_vec_distance(cw_face_nearest_point(mesh, face, point), point) - 1e-6 * height;
        if (distance < least) {
            least = distance;
            nearest = face;
        }
    }
    return nearest;
}

static gboolean is_within_bounds(const CwMesh *mesh, CwVec point)
{
    const CwVec within = cw_vec_min(cw_vec_max(point, mesh->low), mesh->high);
    return cw_vec_distance(within, point) <= ROUNDING_INSIDE * size_of(mesh);
}

static gboolean fail_outside(const CwMesh *mesh, CwVec point, GError **error)
{
    g_autoptr(GString) place = g_string_new(NULL);
    g_autoptr(GString) bounds = g_string_new(NULL);
    for (int axis = 0; axis < 3; axis++) {
        if (mesh->is_empty_axis[axis])
            continue;
        const char *comma = place->len > 0 ? ", " : "";
        g_string_append_printf(place, "%s%s", comma,
                               cw_digits(cw_vec_component(point, axis), 6).text);
        g_string_append_printf(bounds, "%s%c = %s … %s m", comma, 'x' + axis,
                               cw_digits(cw_vec_component(mesh->low, axis), 6).text,
                               cw_digits(cw_vec_component(mesh->high, axis), 6).text);
    }
    return cw_fail(error, CW_NOWHERE,
                   is_within_bounds(mesh, cw_point_flatten(mesh, point))
                       ? _("the point (%s) is outside the mesh, which fills only a part of %s")
                       : _("the point (%s) is outside the mesh, which lies within %s"),
                   place->str, bounds->str);
}

static int find_holder(const CwMesh *mesh, CwVec point, int nearest)
{
    const double tolerance = 1e-12 * size_of(mesh);
    if (holds(mesh, nearest, point, tolerance))
        return nearest;
    for (int cell = 0; cell < mesh->n_cells; cell++)
        if (holds(mesh, cell, point, tolerance))
            return cell;
    return -1;
}

/* Unlike the depth of a plate, the distance from a wedge's middle changes the radius. */
static gboolean is_beside_wedge(const CwMesh *mesh, CwVec point)
{
    const int axis = mesh->wedge_axis;
    return axis >= 0 && (cw_vec_component(point, axis) < cw_vec_component(mesh->low, axis) ||
                         cw_vec_component(point, axis) > cw_vec_component(mesh->high, axis));
}

gboolean cw_spot_find(const CwMesh *mesh, CwVec point, CwSpot *spot, GError **error)
{
    if (is_beside_wedge(mesh, point))
        return fail_outside(mesh, point, error);
    const CwVec flat = cw_point_flatten(mesh, point);
    const int nearest = cw_mesh_nearest_cell(mesh, flat);
    const int cell = find_holder(mesh, flat, nearest);
    if (cell >= 0) {
        *spot = cw_spot_in_cell(mesh, flat, cell);
        return TRUE;
    }
    const int wall = find_nearest_wall(mesh, flat);
    if (wall < 0)
        return fail_outside(mesh, point, error);
    const CwVec on_wall = cw_face_nearest_point(mesh, wall, flat);
    const double distance = cw_vec_distance(on_wall, flat);
    const double rounding = ROUNDING_OUTSIDE * size_of(mesh);
    /* The planes of warped faces and of hollow cells leave gaps inside the mesh. */
    if (height_above(mesh, wall, flat) < -MAX(distance / 2, rounding) &&
        is_within_bounds(mesh, flat))
        *spot = cw_spot_in_cell(mesh, flat, nearest);
    else if (distance <= rounding + room_for_arc(mesh, wall))
        *spot = cw_spot_in_cell(mesh, on_wall, mesh->owner[wall]);
    else
        return fail_outside(mesh, point, error);
    return TRUE;
}
