/* The gradient of a field by Gauss's theorem, in one loop over the faces:
 *
 *     grad phi = 1/V sum(phi_f S_f)
 *
 * Usage: gradient MESH. Try it on elbow.msh, from OpenFOAM's tutorials. */
#include <cellwise/cellwise.h>

/* The field, whose exact gradient is (2x, 3, 0). */
static double parabola(const double position[3], G_GNUC_UNUSED gpointer data)
{
    return position[0] * position[0] + 3 * position[1];
}

/* Linear between two cells; on the boundary, the field has a value of its own. */
static double value_on_face(const CwMesh *mesh, const CwField *phi, int face)
{
    const int neighbour = cw_mesh_get_neighbour(mesh, face);
    if (neighbour < 0)
        return cw_field_get_boundary_value(phi, mesh, face);
    const double w = cw_mesh_get_weight(mesh, face);
    return w * cw_field_get_value(phi, cw_mesh_get_owner(mesh, face)) +
           (1 - w) * cw_field_get_value(phi, neighbour);
}

/* Adds phi_f S / V to a cell's gradient. */
static void add_share(CwField *gradient, const CwMesh *mesh, int cell, double phi_f,
                      const double S[3])
{
    double sum[3];
    cw_field_get_xyz(gradient, cell, sum);
    for (int axis = 0; axis < 3; axis++)
        sum[axis] += phi_f * S[axis] / cw_mesh_get_volume(mesh, cell);
    cw_field_set_xyz(gradient, cell, sum);
}

static CwField *gauss_gradient(const CwMesh *mesh, const CwField *phi)
{
    CwField *gradient = cw_field_new_vector(mesh, CW_CELL, "K/m");
    for (int face = 0; face < cw_mesh_count(mesh, CW_FACE); face++) {
        /* Nothing varies from the front of a 2D mesh to its back. */
        if (cw_mesh_is_empty_face(mesh, face))
            continue;
        const double phi_f = value_on_face(mesh, phi, face);
        double S[3];
        cw_mesh_get_area_vector(mesh, face, S);
        /* S points out of the owner, and so into the neighbour. */
        add_share(gradient, mesh, cw_mesh_get_owner(mesh, face), phi_f, S);
        if (face < cw_mesh_count_internal_faces(mesh))
            add_share(gradient, mesh, cw_mesh_get_neighbour(mesh, face), -phi_f, S);
    }
    return gradient;
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(CwMesh) mesh = argc == 2 ? cw_mesh_read(argv[1], NULL, NULL, &error) : NULL;
    if (mesh == NULL) {
        g_printerr("%s\n", error != NULL ? error->message : "usage: gradient MESH");
        return 1;
    }
    g_print("%d vertices, %d faces (%d internal), %d cells, %d patches\n",
            cw_mesh_count(mesh, CW_VERTEX), cw_mesh_count(mesh, CW_FACE),
            cw_mesh_count_internal_faces(mesh), cw_mesh_count(mesh, CW_CELL),
            cw_mesh_count_patches(mesh));

    g_autoptr(CwField) phi = cw_field_new_scalar(mesh, CW_CELL, "K");
    cw_field_fill(phi, mesh, parabola, NULL);
    g_autoptr(CwField) gradient = gauss_gradient(mesh, phi);

    g_print("cell volume phi dphi/dx dphi/dy\n");
    for (int cell = 0; cell < cw_mesh_count(mesh, CW_CELL); cell++) {
        double slope[3];
        cw_field_get_xyz(gradient, cell, slope);
        g_print("%d %.12g %.12g %.12g %.12g\n", cell, cw_mesh_get_volume(mesh, cell),
                cw_field_get_value(phi, cell), slope[0], slope[1]);
    }
    return 0;
}
