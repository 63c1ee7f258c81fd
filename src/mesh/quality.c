#include "mesh/quality.h"

#include "base/number.h"

double cw_face_non_orthogonality(const CwMesh *mesh, int face)
{
    const CwVec delta = cw_mesh_delta(mesh, face);
    const CwVec area = mesh->face_area[face];
    if (cw_mesh_other_cell(mesh, face, mesh->owner[face]) < 0)
        return 0;
    return atan2(cw_vec_length(cw_vec_cross(delta, area)), cw_vec_dot(delta, area)) * 180 / G_PI;
}

/* How far d misses the face's centre, as a share of the face's extent in that direction. */
static double face_skewness(const CwMesh *mesh, int face)
{
    const CwVec area = mesh->face_area[face];
    const CwVec delta = cw_mesh_delta(mesh, face);
    const CwVec to_face = cw_vec_sub(mesh->face_centre[face], mesh->cell_centre[mesh->owner[face]]);
    const CwVec miss = cw_vec_add_scaled(
        to_face, -cw_vec_dot(area, to_face) / (cw_vec_dot(area, delta) + 1e-150), delta);
    const CwVec direction = cw_vec_unit(miss);

    /* At the boundary d is only half as long. */
    const gboolean is_boundary = cw_mesh_other_cell(mesh, face, mesh->owner[face]) < 0;
    double extent = (is_boundary ? 0.4 : 0.2) * cw_vec_length(delta) + 1e-150;
    const CwLabels points = cw_mesh_face_points(mesh, face);
    for (int i = 0; i < points.n; i++)
        extent = MAX(extent, fabs(cw_vec_dot(direction, cw_vec_sub(mesh->points[points.at[i]],
                                                                   mesh->face_centre[face]))));
    return cw_vec_length(miss) / extent;
}

/* Twice the area of the cell's shadow along each axis. */
static CwVec shadows(const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    CwVec sum = {0};
    for (int i = 0; i < faces.n; i++)
        sum = cw_vec_add(sum, cw_vec_abs(mesh->face_area[faces.at[i]]));
    return sum;
}

/* 1 for a cube or a square. */
static double cell_aspect_ratio(const CwMesh *mesh, int cell)
{
    const CwVec sizes = shadows(mesh, cell);
    double least = HUGE_VAL;
    double most = 0;
    for (int axis = 0; axis < 3; axis++) {
        if (mesh->is_empty_axis[axis] || axis == mesh->wedge_axis)
            continue;
        least = MIN(least, cw_vec_component(sizes, axis));
        most = MAX(most, cw_vec_component(sizes, axis));
    }
    /* A thin cell that lies askew casts three even shadows, but has much surface for its volume. */
    const double surface = (sizes.x + sizes.y + sizes.z) / 6 / pow(mesh->volume[cell], 2.0 / 3);
    return MAX(most / least, mesh->n_dimensions == 3 ? surface : 1);
}

/* What is left of the sum of its area vectors, as a share of their size; 0 if it is closed. */
static double cell_openness(const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    const CwVec sizes = shadows(mesh, cell);
    CwVec gap = {0};
    for (int i = 0; i < faces.n; i++)
        gap = cw_vec_add_scaled(gap, cw_mesh_face_sign(mesh, faces.at[i], cell),
                                mesh->face_area[faces.at[i]]);
    return fmax(fabs(gap.x) / sizes.x, fmax(fabs(gap.y) / sizes.y, fabs(gap.z) / sizes.z));
}

const CwMeasure cw_measures[CW_N_MEASURES] = {
    {{.name = "nonOrthogonality",
      .title = N_("Non-orthogonality"),
      .explanation = N_("use correctors or a limited scheme, or mesh that place again")},
     cw_face_non_orthogonality,
     TRUE,
     70,
     "°"},
    {{.name = "skewness",
      .title = N_("Skewness"),
      .explanation = N_("face values are poor there, so mesh that place again")},
     face_skewness,
     TRUE,
     4,
     ""},
    {{.name = "aspectRatio",
      .title = N_("Aspect ratio"),
      .explanation = N_("the solver may be slow, so divide the long cells")},
     cell_aspect_ratio,
     FALSE,
     1000,
     ""},
    {{.name = "openness",
      .title = N_("Openness"),
      .explanation = N_("a face is missing or turned over, so make the mesh again")},
     cell_openness,
     FALSE,
     1e-6,
     ""},
};

double cw_measure_in_cell(const CwMeasure *measure, const CwMesh *mesh, int cell)
{
    const CwLabels places =
        measure->is_on_faces ? cw_mesh_cell_faces(mesh, cell) : (CwLabels){&cell, 1};
    double largest = 0;
    for (int i = 0; i < places.n; i++)
        largest = fmax(largest, measure->at(mesh, places.at[i]));
    return largest;
}

CwWorst cw_measure_worst(const CwMeasure *measure, const CwMesh *mesh)
{
    CwWorst worst = {0};
    for (int i = 0; i < (measure->is_on_faces ? mesh->n_faces : mesh->n_cells); i++) {
        const double value = measure->at(mesh, i);
        worst.n_bad += value > measure->limit;
        if (value > worst.largest)
            worst = (CwWorst){value, i, worst.n_bad};
    }
    return worst;
}

void cw_mesh_note_quality(const CwMesh *mesh, CwPlace place, CwNotes *notes)
{
    for (const CwMeasure *measure = cw_measures; measure < cw_measures + CW_N_MEASURES; measure++) {
        const CwWorst worst = cw_measure_worst(measure, mesh);
        if (worst.n_bad > 0)
            cw_note(notes, place,
                    measure->is_on_faces
                        ? _("%s is above %s at %d of the faces, and %s at face %d; %s")
                        : _("%s is above %s in %d of the cells, and %s in cell %d; %s"),
                    _(measure->choice.title), cw_digits(measure->limit, 4).text, worst.n_bad,
                    cw_digits(worst.largest, 4).text, worst.where, _(measure->choice.explanation));
    }
}
