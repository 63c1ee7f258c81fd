/* The order of the arithmetic matters here. It leaves the same last bits as OpenFOAM has, and those
 * break ties: a centre on the edge of a box, or a limiter between two equal temperatures. */
#include "mesh/geometry.h"

#include "base/parallel.h"

/* Keeps a coefficient finite on a face that is almost parallel to d. */
static const double SMALLEST_COSINE = 0.05;

/* Rounding in the points leaves an orthogonal mesh this far from exact. */
static const double ORTHOGONAL_SINE = 1e-11;

/* A fan of triangles about the average of the corners. */
void cw_polygon_measure(const CwVec *points, CwLabels corners, CwVec *area, CwVec *centre)
{
    CwVec middle = {0};
    for (int i = 0; i < corners.n; i++)
        middle = cw_vec_add(middle, points[corners.at[i]]);
    if (corners.n == 3) {
        const CwVec first = points[corners.at[0]];
        *area = cw_vec_scale(cw_vec_cross(cw_vec_sub(points[corners.at[1]], first),
                                          cw_vec_sub(points[corners.at[2]], first)),
                             0.5);
        *centre = cw_vec_scale(middle, 1.0 / 3);
        return;
    }
    middle = cw_vec_divide(middle, corners.n);

    CwVec sum = {0};
    CwVec moment = {0};
    double size = 0;
    for (int i = 0; i < corners.n; i++) {
        const CwVec a = points[corners.at[i]];
        const CwVec b = points[corners.at[i + 1 < corners.n ? i + 1 : 0]];
        const CwVec doubled = cw_vec_cross(cw_vec_sub(b, a), cw_vec_sub(middle, a));
        const double doubled_size = cw_vec_length(doubled);
        sum = cw_vec_add(sum, doubled);
        moment = cw_vec_add_scaled(moment, doubled_size, cw_vec_add(cw_vec_add(a, b), middle));
        size += doubled_size;
    }
    *area = cw_vec_scale(sum, 0.5);
    *centre = size > 0 ? cw_vec_divide(cw_vec_scale(moment, 1.0 / 3), size) : middle;
}

/* A pyramid from each face to the average of the face centres. */
static void measure_cell(CwMesh *mesh, int cell)
{
    /* The faces that the cell owns come last in its list, and are summed first. */
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    int first = 0;
    while (first < faces.n && mesh->owner[faces.at[first]] != cell)
        first++;

    CwVec apex = {0};
    for (int i = first; i < first + faces.n; i++)
        apex = cw_vec_add(apex, mesh->face_centre[faces.at[i < faces.n ? i : i - faces.n]]);
    apex = cw_vec_divide(apex, faces.n);

    double tripled = 0;
    CwVec moment = {0};
    for (int i = first; i < first + faces.n; i++) {
        const int face = faces.at[i < faces.n ? i : i - faces.n];
        const CwVec base = mesh->face_centre[face];
        const double prism = cw_mesh_face_sign(mesh, face, cell) *
                             cw_vec_dot(mesh->face_area[face], cw_vec_sub(base, apex));
        tripled += prism;
        /* A pyramid's centroid lies three quarters of the way to its base. */
        moment = cw_vec_add_scaled(moment, prism,
                                   cw_vec_add_scaled(cw_vec_scale(base, 0.75), 0.25, apex));
    }
    mesh->volume[cell] = tripled * (1.0 / 3);
    mesh->cell_centre[cell] = tripled != 0 ? cw_vec_divide(moment, tripled) : apex;
}

/* From the owner's centre to the face, along the normal. */
static double measure_depth(const CwMesh *mesh, int face)
{
    const CwVec area = mesh->face_area[face];
    return fabs(
        cw_vec_dot(cw_vec_divide(area, cw_vec_length(area)),
                   cw_vec_sub(mesh->face_centre[face], mesh->cell_centre[mesh->owner[face]])));
}

/* The owner's share is the part of the way that lies beyond the face. */
static double weigh(const CwMesh *mesh, int face)
{
    double near = 0;
    double far = 0;
    if (face < mesh->n_internal) {
        const CwVec area = mesh->face_area[face];
        const CwVec centre = mesh->face_centre[face];
        near = fabs(cw_vec_dot(area, cw_vec_sub(centre, mesh->cell_centre[mesh->owner[face]])));
        far = fabs(cw_vec_dot(area, cw_vec_sub(mesh->cell_centre[mesh->neighbour[face]], centre)));
    } else {
        near = measure_depth(mesh, face);
        far = measure_depth(mesh, cw_mesh_twin(mesh, face));
    }
    return near + far > 0 ? far / (near + far) : 0.5;
}

/* Returns whether the face is at right angles to the line between its cells. */
static gboolean measure_across(CwMesh *mesh, int face)
{
    const CwVec normal = cw_vec_unit(mesh->face_area[face]);
    const CwVec delta = face < mesh->n_internal
                            ? cw_vec_sub(mesh->cell_centre[mesh->neighbour[face]],
                                         mesh->cell_centre[mesh->owner[face]])
                            : cw_mesh_delta(mesh, face);
    const double length = cw_vec_length(delta);
    const double across = MAX(cw_vec_dot(normal, delta), SMALLEST_COSINE * length);
    mesh->delta_coeff[face] = across > 0 ? 1 / across : 0;
    mesh->weight[face] = 1;
    if (cw_mesh_other_cell(mesh, face, mesh->owner[face]) < 0)
        return TRUE;
    mesh->weight[face] = weigh(mesh, face);
    return cw_vec_distance(delta, cw_vec_scale(normal, across)) <= ORTHOGONAL_SINE * length;
}

static gboolean measure_faces(gpointer data, int first, int end, GError **error G_GNUC_UNUSED)
{
    CwMesh *mesh = data;
    for (int face = first; face < end; face++)
        cw_polygon_measure(mesh->points, cw_mesh_face_points(mesh, face), &mesh->face_area[face],
                           &mesh->face_centre[face]);
    return TRUE;
}

static gboolean measure_cells(gpointer mesh, int first, int end, GError **error G_GNUC_UNUSED)
{
    for (int cell = first; cell < end; cell++)
        measure_cell(mesh, cell);
    return TRUE;
}

/* Counts the internal faces and then the slots. Memory that is never touched costs nothing, and in
 * 2D half of all faces are empty. */
static gboolean measure_distances(gpointer data, int first, int end, GError **error G_GNUC_UNUSED)
{
    CwMesh *mesh = data;
    gboolean is_orthogonal = TRUE;
    for (int i = first; i < end; i++)
        is_orthogonal &=
            measure_across(mesh, i < mesh->n_internal ? i : mesh->slot_face[i - mesh->n_internal]);
    if (!is_orthogonal)
        g_atomic_int_set(&mesh->is_orthogonal, FALSE);
    return TRUE;
}

/* An axis is not solved where empty faces point along it. */
static void find_empty_axes(CwMesh *mesh)
{
    CwVec sum = {0};
    CwVec across = {0};
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        if (patch->kind == CW_PATCH_WEDGE && patch->size > 0)
            across = cw_vec_abs(cw_vec_unit(mesh->face_area[patch->start]));
        for (int i = 0; patch->kind == CW_PATCH_EMPTY && i < patch->size; i++)
            sum = cw_vec_add(sum, cw_vec_abs(mesh->face_area[patch->start + i]));
    }
    mesh->n_dimensions = cw_vec_length(across) > 0 ? 2 : 3;
    mesh->wedge_axis = -1;
    for (int axis = 0; axis < 3; axis++) {
        if (cw_vec_component(across, axis) > 0.7)
            mesh->wedge_axis = axis;
        mesh->is_empty_axis[axis] = cw_vec_component(cw_vec_unit(sum), axis) > 1e-6;
        mesh->n_dimensions -= mesh->is_empty_axis[axis];
    }
    mesh->n_dimensions = MAX(mesh->n_dimensions, 1);
}

gboolean cw_mesh_measure(CwMesh *mesh, GCancellable *cancellable, GError **error)
{
    mesh->face_area = cw_new(CwVec, mesh->n_faces);
    mesh->face_centre = cw_new(CwVec, mesh->n_faces);
    mesh->weight = cw_new(double, mesh->n_faces);
    mesh->delta_coeff = cw_new(double, mesh->n_faces);
    mesh->cell_centre = cw_new(CwVec, mesh->n_cells);
    mesh->volume = cw_new(double, mesh->n_cells);

    mesh->is_orthogonal = TRUE;
    if (!cw_parallel_try(mesh->n_faces, measure_faces, mesh, cancellable, error) ||
        !cw_parallel_try(mesh->n_cells, measure_cells, mesh, cancellable, error) ||
        !cw_parallel_try(mesh->n_internal + mesh->n_slots, measure_distances, mesh, cancellable,
                         error))
        return FALSE;

    CwVec low = mesh->points[0];
    CwVec high = low;
    for (int point = 1; point < mesh->n_points; point++) {
        low = cw_vec_min(low, mesh->points[point]);
        high = cw_vec_max(high, mesh->points[point]);
    }
    mesh->low = low;
    mesh->high = high;
    find_empty_axes(mesh);
    return TRUE;
}
