#include "mesh/geometry.h"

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
    middle = cw_vec_scale(middle, 1.0 / corners.n);

    CwVec sum = {0};
    CwVec moment = {0};
    double size = 0;
    CwVec a = cw_vec_sub(points[corners.at[corners.n - 1]], middle);
    for (int i = 0; i < corners.n; i++) {
        const CwVec b = cw_vec_sub(points[corners.at[i]], middle);
        const CwVec doubled = cw_vec_cross(a, b);
        const double doubled_size = cw_vec_length(doubled);
        sum = cw_vec_add(sum, doubled);
        moment = cw_vec_add_scaled(moment, doubled_size, cw_vec_add(a, b));
        size += doubled_size;
        a = b;
    }
    *area = cw_vec_scale(sum, 0.5);
    *centre = size > 0 ? cw_vec_add_scaled(middle, 1 / (3 * size), moment) : middle;
}

/* A pyramid from each face to the average of the face centres. */
static void measure_cell(CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    CwVec apex = {0};
    for (int i = 0; i < faces.n; i++)
        apex = cw_vec_add_scaled(apex, 1.0 / faces.n, mesh->face_centre[faces.at[i]]);

    double volume = 0;
    CwVec moment = {0};
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        const CwVec height = cw_vec_sub(mesh->face_centre[face], apex);
        const double pyramid =
            cw_mesh_face_sign(mesh, face, cell) * cw_vec_dot(mesh->face_area[face], height) / 3;
        volume += pyramid;
        /* A pyramid's centroid lies three quarters of the way to its base. */
        moment = cw_vec_add_scaled(moment, 0.75 * pyramid, height);
    }
    mesh->volume[cell] = volume;
    mesh->cell_centre[cell] = volume != 0 ? cw_vec_add_scaled(apex, 1 / volume, moment) : apex;
}

static void measure_across(CwMesh *mesh, int face)
{
    const CwVec normal = cw_vec_unit(mesh->face_area[face]);
    const CwVec delta = cw_mesh_delta(mesh, face);
    const double length = cw_vec_length(delta);
    const double across = MAX(cw_vec_dot(normal, delta), SMALLEST_COSINE * length);
    mesh->delta_coeff[face] = across > 0 ? 1 / across : 0;
    mesh->weight[face] = 1;
    if (cw_mesh_other_cell(mesh, face, mesh->owner[face]) < 0)
        return;

    const CwVec to_face = cw_vec_sub(mesh->face_centre[face], mesh->cell_centre[mesh->owner[face]]);
    const double near = fabs(cw_vec_dot(normal, to_face));
    const double far = fabs(cw_vec_dot(normal, cw_vec_sub(delta, to_face)));
    mesh->weight[face] = near + far > 0 ? far / (near + far) : 0.5;
    if (cw_vec_distance(delta, cw_vec_scale(normal, across)) > ORTHOGONAL_SINE * length)
        mesh->is_orthogonal = FALSE;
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

void cw_mesh_measure(CwMesh *mesh)
{
    mesh->face_area = cw_new(CwVec, mesh->n_faces);
    mesh->face_centre = cw_new(CwVec, mesh->n_faces);
    mesh->weight = cw_new(double, mesh->n_faces);
    mesh->delta_coeff = cw_new(double, mesh->n_faces);
    mesh->cell_centre = cw_new(CwVec, mesh->n_cells);
    mesh->volume = cw_new(double, mesh->n_cells);

    for (int face = 0; face < mesh->n_faces; face++)
        cw_polygon_measure(mesh->points, cw_mesh_face_points(mesh, face), &mesh->face_area[face],
                           &mesh->face_centre[face]);
    for (int cell = 0; cell < mesh->n_cells; cell++)
        measure_cell(mesh, cell);
    mesh->is_orthogonal = TRUE;
    for (int face = 0; face < mesh->n_faces; face++)
        measure_across(mesh, face);

    mesh->low = mesh->high = mesh->points[0];
    for (int point = 1; point < mesh->n_points; point++) {
        mesh->low = cw_vec_min(mesh->low, mesh->points[point]);
        mesh->high = cw_vec_max(mesh->high, mesh->points[point]);
    }
    find_empty_axes(mesh);
}
