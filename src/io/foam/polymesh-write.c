#include "io/foam/polymesh.h"

#include "io/export-format.h"
#include "io/foam/header.h"
#include "io/folder.h"

static void put_list(CwOutput *out, int n, CwPutFunc put, gconstpointer data)
{
    cw_output_printf(out, "%d\n(\n", n);
    cw_output_each(out, n, put, data);
    cw_output_text(out, ")\n");
}

static void put_label(CwOutput *out, gconstpointer labels, int item)
{
    cw_output_int(out, ((const int *)labels)[item]);
    cw_output_char(out, '\n');
}

static void put_point(CwOutput *out, gconstpointer points, int point)
{
    for (int axis = 0; axis < 3; axis++) {
        cw_output_char(out, axis == 0 ? '(' : ' ');
        cw_output_number(out, cw_vec_component(((const CwVec *)points)[point], axis), CW_EXACT);
    }
    cw_output_char(out, ')');
    cw_output_char(out, '\n');
}

static void put_face(CwOutput *out, gconstpointer mesh, int face)
{
    const CwLabels points = cw_mesh_face_points(mesh, face);
    cw_output_int(out, points.n);
    for (int i = 0; i < points.n; i++) {
        cw_output_char(out, i == 0 ? '(' : ' ');
        cw_output_int(out, points.at[i]);
    }
    cw_output_char(out, ')');
    cw_output_char(out, '\n');
}

static void put_points(CwOutput *out, const CwMesh *mesh)
{
    put_list(out, mesh->n_points, put_point, mesh->points);
}

static void put_faces(CwOutput *out, const CwMesh *mesh)
{
    put_list(out, mesh->n_faces, put_face, mesh);
}

static void put_owner(CwOutput *out, const CwMesh *mesh)
{
    put_list(out, mesh->n_faces, put_label, mesh->owner);
}

static void put_neighbour(CwOutput *out, const CwMesh *mesh)
{
    put_list(out, mesh->n_internal, put_label, mesh->neighbour);
}

static void put_boundary(CwOutput *out, const CwMesh *mesh)
{
    cw_output_printf(out, "%d\n(\n", mesh->n_patches);
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        cw_output_printf(out, "    %s\n    {\n        type            %s;\n", patch->name,
                         patch->type);
        if (patch->groups != NULL) {
            g_autofree char *groups = g_strjoinv(" ", patch->groups);
            cw_output_printf(out, "        inGroups        %u(%s);\n", g_strv_length(patch->groups),
                             groups);
        }
        if (patch->partner != NULL)
            cw_output_printf(out, "        neighbourPatch  %s;\n", patch->partner);
        cw_output_printf(out, "        nFaces          %d;\n        startFace       %d;\n    }\n",
                         patch->size, patch->start);
    }
    cw_output_text(out, ")\n");
}

static void put_zones(CwOutput *out, const CwMesh *mesh)
{
    cw_output_printf(out, "%d\n(\n", mesh->n_zones);
    for (int z = 0; z < mesh->n_zones; z++) {
        const CwZone *zone = &mesh->zones[z];
        cw_output_printf(out, "%s\n{\ntype cellZone;\ncellLabels List<label>\n", zone->name);
        put_list(out, zone->size, put_label, zone->cells);
        cw_output_text(out, ";\n}\n");
    }
    cw_output_text(out, ")\n");
}

static gboolean write_parts(const CwMesh *mesh, const char *folder, GError **error)
{
    static const struct {
        const char *name, *class_name;
        void (*put)(CwOutput *out, const CwMesh *mesh);
    } parts[] = {{"points", "vectorField", put_points},
                 {"faces", "faceList", put_faces},
                 {"owner", "labelList", put_owner},
                 {"neighbour", "labelList", put_neighbour},
                 {"boundary", "polyBoundaryMesh", put_boundary},
                 {"cellZones", "regIOobject", put_zones}};
    g_autofree char *note =
        g_strdup_printf("nPoints:%d  nCells:%d  nFaces:%d  nInternalFaces:%d", mesh->n_points,
                        mesh->n_cells, mesh->n_faces, mesh->n_internal);
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (parts[i].put == put_zones && mesh->n_zones == 0)
            continue;
        g_autofree char *path = g_build_filename(folder, parts[i].name, NULL);
        g_autofree char *header =
            cw_foam_header(parts[i].class_name, parts[i].name,
                           g_str_equal(parts[i].class_name, "labelList") ? note : NULL);
        CwOutput *out = cw_output_new(path);
        cw_output_text(out, header);
        parts[i].put(out, mesh);
        if (!cw_output_finish(out, error))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_polymesh_write(const CwMesh *mesh, const char *folder, GError **error)
{
    /* They are numbered for the mesh that was there before. */
    static const char *const outdated[] = {"cellZones", "faceZones", "pointZones", "sets", NULL};
    g_auto(CwFolderDraft) draft = {0};
    return cw_folder_draft_begin(&draft, folder, error) && write_parts(mesh, draft.path, error) &&
           cw_folder_draft_finish(&draft, outdated, error);
}

static gboolean export_into_case(CwExport *source, const char *path, GError **error)
{
    g_autofree char *folder = g_build_filename(path, "constant", "polyMesh", NULL);
    return cw_polymesh_write(source->mesh, folder, error);
}

const CwExportFormat cw_polymesh_export = {
    .choice = {.name = "polyMesh",
               .title = N_("OpenFOAM mesh"),
               .explanation = N_("A case folder that gets constant/polyMesh.")},
    .write = export_into_case,
};
