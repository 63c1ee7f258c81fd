#include "fvm/gradient.h"

/* Gauss's theorem: grad T = sum(S T_f) / V. Subtracting T_P changes nothing in a closed cell, and
 * makes a uniform field's gradient exactly zero. */
static void gauss(const CwMesh *mesh, const CwField *field, CwField *gradient)
{
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        CwVec sum = {0};
        for (int i = 0; i < faces.n; i++) {
            const int face = faces.at[i];
            if (cw_mesh_face_is_empty(mesh, face))
                continue;
            const double rise = cw_field_on_face(field, mesh, face) - field->values[cell];
            sum = cw_vec_add_scaled(sum, cw_mesh_face_sign(mesh, face, cell) * rise,
                                    mesh->face_area[face]);
        }
        cw_field_set_vector(gradient, cell, cw_vec_scale(sum, 1 / mesh->volume[cell]));
    }
}

static const CwGradientScheme schemes[] = {
    {.choice = {.name = "Gauss",
                .title = N_("Gauss"),
                .explanation = N_("Sums the faces' values times their area vectors.")},
     .compute = gauss},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(schemes, index);
}

const CwFamily cw_gradient_schemes = {.what = N_("gradient scheme"), .row = row};

static CwVec on_boundary(const CwMesh *mesh, const CwField *field, const CwField *gradient,
                         int face)
{
    const int cell = mesh->owner[face];
    const CwVec normal = cw_vec_unit(mesh->face_area[face]);
    const CwVec inside = cw_field_vector(gradient, cell);
    const double slope =
        (field->boundary[cw_mesh_slot(mesh, face)] - field->values[cell]) * mesh->delta_coeff[face];
    return cw_vec_add_scaled(inside, slope - cw_vec_dot(normal, inside), normal);
}

CwField *cw_gradient(const CwGradientScheme *scheme, const CwMesh *mesh, const CwField *field)
{
    CwField *gradient =
        cw_field_new(mesh, CW_ON_CELLS, 3,
                     cw_dimensions_multiply(field->dimensions, CW_DIMENSIONS(0, -1, 0, 0)));
    scheme->compute(mesh, field, gradient);
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        for (int i = 0; i < cw_patch_count_slots(patch); i++)
            cw_field_set_vector(gradient, mesh->n_cells + patch->first_slot + i,
                                on_boundary(mesh, field, gradient, patch->start + i));
    }
    return gradient;
}
