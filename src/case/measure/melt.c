#include "case/measure/melt.h"

#include "physics/melting.h"

/* A cell of a rod. */
typedef struct {
    double from, to; /* m */
    double fraction;
} Slice;

static int compare_slices(gconstpointer a, gconstpointer b)
{
    const double gap = ((const Slice *)a)->from - ((const Slice *)b)->from;
    return (gap > 0) - (gap < 0);
}

/* The cells that can melt, in their order along the rod. */
static GArray *list_slices(const CwAnswer *answer)
{
    const CwMesh *mesh = answer->mesh;
    const int axis = !mesh->is_empty_axis[0] ? 0 : !mesh->is_empty_axis[1] ? 1 : 2;
    GArray *slices = g_array_new(FALSE, FALSE, sizeof(Slice));
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        if (cw_melting_in(answer->heat, cell) == NULL)
            continue;
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        Slice slice = {HUGE_VAL, -HUGE_VAL,
                       cw_liquid_fraction_in(answer->heat, cell, answer->T->values[cell])};
        for (int i = 0; i < faces.n; i++) {
            const double place = cw_vec_component(mesh->face_centre[faces.at[i]], axis);
            slice.from = fmin(slice.from, place);
            slice.to = fmax(slice.to, place);
        }
        g_array_append_val(slices, slice);
    }
    g_array_sort(slices, compare_slices);
    return slices;
}

static gboolean is_trace(double fraction)
{
    return fabs(fraction) < 1e-4;
}

/* Where the phase at the rod's start would end, if it were gathered there from the partly melted
 * cells that follow. */
static double find_front(const Slice *slices, int n)
{
    int differs = 1;
    while (differs < n && is_trace(slices[differs].fraction - slices[0].fraction))
        differs++;
    if (differs >= n)
        return NAN;
    const gboolean starts_liquid = slices[0].fraction > slices[differs].fraction;
    double left_over = 0;
    double end = slices[0].from;
    for (int i = 0; i < n; i++) {
        const double share = starts_liquid ? slices[i].fraction : 1 - slices[i].fraction;
        if (is_trace(share))
            return slices[i].from - left_over;
        left_over += (1 - share) * (slices[i].to - slices[i].from);
        end = slices[i].to;
    }
    return end - left_over;
}

CwMelt cw_melt_of(const CwAnswer *answer)
{
    const CwMesh *mesh = answer->mesh;
    CwMelt melt = {.front = NAN};
    double whole = 0;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        whole += cw_melting_in(answer->heat, cell) != NULL ? mesh->volume[cell] : 0;
        melt.volume +=
            mesh->volume[cell] * cw_liquid_fraction_in(answer->heat, cell, answer->T->values[cell]);
    }
    melt.share = whole > 0 ? melt.volume / whole : (double)NAN;
    if (mesh->n_dimensions == 1 && whole > 0) {
        g_autoptr(GArray) slices = list_slices(answer);
        melt.front = find_front(&g_array_index(slices, Slice, 0), (int)slices->len);
    }
    return melt;
}
