/* The melting front: the line on which half is liquid. */
#include "draw/mesh/field.h"
#include "draw/mesh/layers.h"
#include "physics/melting.h"

/* What cannot melt takes after its neighbours, or its surface would pass for a front. Further
 * passes reach the cells that touch only at a corner. */
static void fill_in_others(const CwHeat *heat, CwField *fraction)
{
    const CwMesh *mesh = heat->mesh;
    g_autofree int *layer = cw_new(int, mesh->n_cells);
    for (int cell = 0; cell < mesh->n_cells; cell++)
        layer[cell] = cw_melting_in(heat, cell) != NULL ? 0 : G_MAXINT;
    for (int pass = 1; pass <= mesh->n_dimensions; pass++)
        for (int cell = 0; cell < mesh->n_cells; cell++) {
            const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
            int n = 0;
            for (int i = 0; layer[cell] >= pass && i < faces.n; i++) {
                const int other = cw_mesh_other_cell(mesh, faces.at[i], cell);
                if (other < 0 || layer[other] >= pass)
                    continue;
                fraction->values[cell] += (fraction->values[other] - fraction->values[cell]) / ++n;
                layer[cell] = pass;
            }
        }
}

void cw_paint_front(const CwMeshPicture *picture, CwCanvas *canvas)
{
    const CwField *T = cw_picture_temperature(picture);
    if (T == NULL || !cw_heat_melts(picture->snapshot->source->heat))
        return;
    const CwHeat *heat = picture->snapshot->source->heat;
    g_auto(CwShading) fraction = {.field = cw_liquid_fraction(heat, T), .high = 1};
    fill_in_others(heat, fraction.field);
    CwMeshPicture of_fraction = *picture;
    of_fraction.shading = &fraction;
    g_autoptr(GArray) pieces = cw_list_contour(&of_fraction, 0.5);
    for (guint i = 0; i < pieces->len; i++) {
        const CwIsothermPiece *piece = &g_array_index(pieces, CwIsothermPiece, i);
        if (cw_melting_in(heat, piece->cell) != NULL)
            cw_trace_line(canvas->cr, cw_picture_project(picture, piece->ends[0]),
                          cw_picture_project(picture, piece->ends[1]));
    }
    cw_canvas_stroke_rimmed(canvas, 0.18 * picture->em, canvas->theme->text);
}
