/* The boundary as a closed surface that faces outwards, patch by patch. */
#include "io/export-parts.h"
#include "mesh/shapes.h"

/* Writes the points on the boundary, and returns their labels, which count from 1. */
static int *write_obj_points(CwOutput *output, const CwMesh *mesh)
{
    int *label = cw_new(int, mesh->n_points);
    int n = 0;
    const CwLabels outer = cw_mesh_points_of_faces(mesh, mesh->n_internal, mesh->n_faces);
    for (int i = 0; i < outer.n; i++) {
        const int point = outer.at[i];
        if (label[point] != 0)
            continue;
        label[point] = ++n;
        cw_output_text(output, "v");
        cw_output_vec(output, " ", mesh->points[point]);
        cw_output_text(output, "\n");
    }
    return label;
}

static gboolean write_obj(CwExport *source, const char *path, GError **error)
{
    const CwMesh *mesh = source->mesh;
    CwOutput *output = cw_output_new(path);
    g_auto(GStrv) names = cw_export_names(source);
    g_autofree int *label = write_obj_points(output, mesh);
    for (int p = 0; p < mesh->n_patches; p++) {
        if (mesh->patches[p].size > 0)
            cw_output_printf(output, "g %s\n", names[p]);
        for (int i = 0; i < mesh->patches[p].size; i++) {
            const CwLabels points = cw_mesh_face_points(mesh, mesh->patches[p].start + i);
            cw_output_text(output, "f");
            for (int k = 0; k < points.n; k++)
                cw_output_printf(output, " %d", label[points.at[k]]);
            cw_output_text(output, "\n");
        }
    }
    return cw_output_finish(output, error);
}

static void write_facets(CwOutput *output, const CwMesh *mesh, int face)
{
    g_autofree int *triangles = cw_mesh_face_triangles(mesh, face);
    for (int i = 0; i < cw_mesh_face_points(mesh, face).n - 2; i++) {
        CwVec corners[3];
        for (int k = 0; k < 3; k++)
            corners[k] = mesh->points[triangles[3 * i + k]];
        cw_output_text(output, "facet normal");
        cw_output_vec(output, " ",
                      cw_vec_unit(cw_vec_cross(cw_vec_sub(corners[1], corners[0]),
                                               cw_vec_sub(corners[2], corners[0]))));
        cw_output_text(output, "\n outer loop");
        for (int k = 0; k < 3; k++) {
            cw_output_text(output, "\n  vertex");
            cw_output_vec(output, " ", corners[k]);
        }
        cw_output_text(output, "\n endloop\nendfacet\n");
    }
}

static gboolean write_stl(CwExport *source, const char *path, GError **error)
{
    CwOutput *output = cw_output_new(path);
    g_auto(GStrv) names = cw_export_names(source);
    for (int p = 0; p < source->mesh->n_patches; p++) {
        const CwPatch *patch = &source->mesh->patches[p];
        if (patch->size == 0)
            continue;
        cw_output_printf(output, "solid %s\n", names[p]);
        for (int i = 0; i < patch->size; i++)
            write_facets(output, source->mesh, patch->start + i);
        cw_output_printf(output, "endsolid %s\n", names[p]);
    }
    return cw_output_finish(output, error);
}

const CwExportFormat cw_obj_export = {
    .choice = {.name = "obj",
               .title = N_("OBJ surface"),
               .explanation = N_("The boundary, with a group for each patch.")},
    .extension = ".obj",
    .write = write_obj,
};

const CwExportFormat cw_stl_export = {
    .choice = {.name = "stl",
               .title = N_("STL surface"),
               .explanation = N_("The boundary in triangles, with a solid for each patch.")},
    .extension = ".stl",
    .write = write_stl,
};
