#include "mesh/validate.h"

#include "base/number.h"
#include "base/parallel.h"

/* The largest |sum of S| / sum of |S| that rounding can explain. */
static const double LARGEST_GAP = 1e-6;

gboolean cw_mesh_validate_face_points(const CwMesh *mesh, int face, GError **error)
{
    const CwLabels points = cw_mesh_face_points(mesh, face);
    if (points.n < 3)
        return cw_fail(error, CW_NOWHERE, _("face %d has %d points; a face needs three or more"),
                       face, points.n);
    for (int i = 0; i < points.n; i++)
        if (points.at[i] < 0 || points.at[i] >= mesh->n_points)
            return cw_fail(
                error, CW_NOWHERE,
                _("face %d uses point %d, but the points are 0 to %d; make the mesh again"), face,
                points.at[i], mesh->n_points - 1);
    return TRUE;
}

gboolean cw_mesh_validate_face_cell(const CwMesh *mesh, int face, int cell, GError **error)
{
    /* No mesh has more cells than faces. */
    return (cell >= 0 && cell < mesh->n_faces) ||
           cw_fail(error, CW_NOWHERE,
                   _("face %d belongs to cell %d, which cannot exist; make the mesh again"), face,
                   cell);
}

static gboolean validate_face(const CwMesh *mesh, int face, GError **error)
{
    const int owner = mesh->owner[face];
    if (!cw_mesh_validate_face_points(mesh, face, error) ||
        !cw_mesh_validate_face_cell(mesh, face, owner, error))
        return FALSE;
    if (face >= mesh->n_internal)
        return TRUE;
    if (owner == mesh->neighbour[face])
        return cw_fail(error, CW_NOWHERE,
                       _("face %d has cell %d on both sides; make the mesh again"), face, owner);
    return cw_mesh_validate_face_cell(mesh, face, mesh->neighbour[face], error);
}

static gboolean validate_faces(gpointer mesh, int first, int end, GError **error)
{
    for (int face = first; face < end; face++)
        if (!validate_face(mesh, face, error))
            return FALSE;
    return TRUE;
}

static int end_of_patches(const CwMesh *mesh, int count)
{
    return count == 0 ? mesh->n_internal
                      : mesh->patches[count - 1].start + mesh->patches[count - 1].size;
}

gboolean cw_mesh_validate_patch(const CwMesh *mesh, int index, GError **error)
{
    const CwPatch *patch = &mesh->patches[index];
    const int start = end_of_patches(mesh, index);
    if (patch->start != start || patch->size < 0 || patch->size > mesh->n_faces - start)
        return cw_fail(error, CW_NOWHERE,
                       _("patch '%s' has %d faces from face %d, but it should start at %d and the "
                         "mesh has %d faces; correct startFace and nFaces"),
                       patch->name, patch->size, patch->start, start, mesh->n_faces);
    return cw_mesh_find_patch(mesh, patch->name) == index ||
           cw_fail(error, CW_NOWHERE, _("two patches are called '%s'; rename one"), patch->name);
}

static gboolean validate_patches(const CwMesh *mesh, GError **error)
{
    for (int p = 0; p < mesh->n_patches; p++)
        if (!cw_mesh_validate_patch(mesh, p, error))
            return FALSE;
    const int next = end_of_patches(mesh, mesh->n_patches);
    if (next != mesh->n_faces)
        return cw_fail(error, CW_NOWHERE, _("faces %d to %d belong to no patch; add them to one"),
                       next, mesh->n_faces - 1);
    return TRUE;
}

gboolean cw_mesh_validate_labels(const CwMesh *mesh, GCancellable *cancellable, GError **error)
{
    if (mesh->n_faces == 0 || mesh->n_points == 0)
        return cw_fail(error, CW_NOWHERE, _("the mesh has no cells; make the mesh again"));
    if (mesh->n_internal > mesh->n_faces)
        return cw_fail(error, CW_NOWHERE,
                       _("there are %d neighbours for %d faces; make the mesh again"),
                       mesh->n_internal, mesh->n_faces);
    return cw_parallel_try(mesh->n_faces, validate_faces, (gpointer)mesh, cancellable, error) &&
           validate_patches(mesh, error);
}

static gboolean is_closed(const CwMesh *mesh, int cell)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
    CwVec sum = {0};
    double size = 0;
    for (int i = 0; i < faces.n; i++) {
        const CwVec area = mesh->face_area[faces.at[i]];
        sum = cw_vec_add_scaled(sum, cw_mesh_face_sign(mesh, faces.at[i], cell), area);
        size += fabs(area.x) + fabs(area.y) + fabs(area.z);
    }
    return faces.n >= 4 && cw_vec_length(sum) <= LARGEST_GAP * size;
}

static gboolean validate_zones(const CwMesh *mesh, GError **error)
{
    for (int z = 0; z < mesh->n_zones; z++) {
        const CwZone *zone = &mesh->zones[z];
        for (int i = 0; i < zone->size; i++)
            if (zone->cells[i] < 0 || zone->cells[i] >= mesh->n_cells)
                return cw_fail(
                    error, CW_NOWHERE,
                    _("zone '%s' holds cell %d, but the cells are 0 to %d; make the zone again"),
                    zone->name, zone->cells[i], mesh->n_cells - 1);
    }
    return TRUE;
}

static gboolean validate_volumes(gpointer data, int first, int end, GError **error)
{
    const CwMesh *mesh = data;
    for (int cell = first; cell < end; cell++) {
        const CwVec at = mesh->cell_centre[cell];
        if (!is_closed(mesh, cell))
            return cw_fail(error, CW_NOWHERE,
                           _("cell %d near (%s %s %s) is not closed: a face is missing or points "
                             "the wrong way; check its faces, or make the mesh again"),
                           cell, cw_digits(at.x, 4).text, cw_digits(at.y, 4).text,
                           cw_digits(at.z, 4).text);
        if (!(mesh->volume[cell] > 0) || !isfinite(mesh->volume[cell] + cw_vec_length(at)))
            return cw_fail(error, CW_NOWHERE,
                           _("cell %d near (%s %s %s) has the volume %s m³, so it is flat or "
                             "inside out; check the order and the positions of its points"),
                           cell, cw_digits(at.x, 4).text, cw_digits(at.y, 4).text,
                           cw_digits(at.z, 4).text, cw_digits(mesh->volume[cell], 4).text);
    }
    return TRUE;
}

gboolean cw_mesh_validate_cells(const CwMesh *mesh, GCancellable *cancellable, GError **error)
{
    return cw_parallel_try(mesh->n_cells, validate_volumes, (gpointer)mesh, cancellable, error) &&
           validate_zones(mesh, error);
}
