#include "case/measure/spread.h"

#include "case/measure/cell-fit.h"
#include "case/measure/point.h"
#include "mesh/around.h"

typedef struct {
    double sign;  /* 1 for the greatest, -1 for the least */
    double value; /* times the sign */
    int face;     /* the most extreme one, or -1 */
    double face_value;
} Extreme;

typedef struct {
    double size, sum;
    Extreme extremes[2];
    const guint8 *covers; /* of a region; else NULL */
} Tally;

static Tally begin_tally(void)
{
    return (Tally){.extremes = {{-1, -HUGE_VAL, -1, -HUGE_VAL}, {1, -HUGE_VAL, -1, -HUGE_VAL}}};
}

/* @face is -1 for a cell. */
static inline void offer(Tally *tally, double T, int face)
{
    for (Extreme *extreme = tally->extremes; extreme < tally->extremes + 2; extreme++) {
        const double value = extreme->sign * T;
        extreme->value = MAX(extreme->value, value);
        if (face >= 0 && value > extreme->face_value) {
            extreme->face_value = value;
            extreme->face = face;
        }
    }
}

/* Beyond a contact T is another, so there only the cells on the side of @face count. */
static void keep_to_side(const CwAnswer *answer, const guint8 *covers, int face, CwSpot *spot)
{
    const CwMesh *mesh = answer->mesh;
    const int own =
        covers == NULL || covers[mesh->owner[face]] ? mesh->owner[face] : mesh->neighbour[face];
    for (int k = 0; answer->heat->contacts != NULL && k < spot->n_cells; k++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, spot->cells[k]);
        for (int i = 0; i < faces.n; i++)
            if (answer->heat->contacts->values[faces.at[i]] > 0 &&
                cw_spot_is_on_face(spot, mesh, faces.at[i])) {
                spot->n_cells = 1;
                spot->cells[0] = own;
                return;
            }
    }
}

/* An extreme often lies in a corner, half a face beyond the nearest face's centre. A fixed patch
 * keeps to its own values there, whatever the next patch is fixed at. */
static double look_into_corners(const CwAnswer *answer, const Extreme *extreme,
                                const guint8 *covers, gboolean is_patch)
{
    const CwMesh *mesh = answer->mesh;
    const int face = extreme->face;
    const CwLabels points = face >= 0 ? cw_mesh_face_points(mesh, face) : cw_no_labels();
    double value = extreme->value;
    for (int i = 0; i < points.n; i++) {
        CwSpot spot = cw_spot_in_cell(mesh, mesh->points[points.at[i]], mesh->owner[face]);
        keep_to_side(answer, covers, face, &spot);
        value = fmax(value, extreme->sign * (is_patch && cw_wall_is_fixed(answer, face)
                                                 ? cw_temperature_on_wall(answer, face, spot.at)
                                                 : cw_temperature_at(answer, &spot)));
    }
    return extreme->sign * value;
}

static CwSpread finish(const CwAnswer *answer, const Tally *tally, gboolean is_patch)
{
    if (!(tally->size > 0))
        return (CwSpread){0, NAN, NAN, NAN};
    const double low = look_into_corners(answer, &tally->extremes[0], tally->covers, is_patch);
    const double high = look_into_corners(answer, &tally->extremes[1], tally->covers, is_patch);
    return (CwSpread){tally->size, CLAMP(tally->sum / tally->size, low, high), low, high};
}

double cw_patch_area(const CwMesh *mesh, int patch)
{
    double area = 0;
    for (int i = 0; i < mesh->patches[patch].size; i++)
        area += cw_vec_length(mesh->face_area[mesh->patches[patch].start + i]);
    return area;
}

CwSpread cw_spread_on_patch(const CwAnswer *answer, int patch)
{
    const CwMesh *mesh = answer->mesh;
    const CwPatch *faces = &mesh->patches[patch];
    Tally tally = begin_tally();
    for (int i = 0; i < cw_patch_count_slots(faces); i++) {
        const int face = faces->start + i;
        const double area = cw_vec_length(mesh->face_area[face]);
        const double T = cw_answer_on_face(answer, face);
        tally.size += area;
        tally.sum += area * T;
        offer(&tally, T, face);
    }
    return finish(answer, &tally, TRUE);
}

static double on_rim(const CwAnswer *answer, int face, int cell)
{
    if (answer->heat->energy->cross == NULL)
        return cw_answer_on_side(answer, face, cell);
    const CwCellFit fit = cw_cell_fit(answer, cell);
    return cw_cell_fit_at(&fit, answer->mesh->face_centre[face]);
}

CwSpread cw_spread_in_cells(const CwAnswer *answer, const guint8 *covers)
{
    const CwMesh *mesh = answer->mesh;
    const double *volume = answer->heat->energy->volume;
    Tally tally = begin_tally();
    tally.covers = covers;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        if (covers != NULL && !covers[cell])
            continue;
        tally.size += volume[cell];
        tally.sum += volume[cell] * answer->T->values[cell];
        offer(&tally, answer->T->values[cell], -1);
    }
    for (int face = 0; covers != NULL && face < mesh->n_internal; face++)
        if (covers[mesh->owner[face]] != covers[mesh->neighbour[face]]) {
            const int cell = covers[mesh->owner[face]] ? mesh->owner[face] : mesh->neighbour[face];
            if (!cw_answer_is_held_evenly(answer, cell))
                offer(&tally, on_rim(answer, face, cell), face);
        }
    for (int slot = 0; slot < mesh->n_slots; slot++) {
        const int face = mesh->slot_face[slot];
        if ((covers == NULL || covers[mesh->owner[face]]) &&
            !cw_face_is_front_or_back(mesh, face) &&
            (covers == NULL || !cw_answer_is_held_evenly(answer, mesh->owner[face])))
            offer(&tally, cw_answer_on_face(answer, face), face);
    }
    return finish(answer, &tally, FALSE);
}
