/* Fluent's ASCII mesh, always in 3D. Labels are hexadecimal and count from 1. Every node, cell and
 * face belongs to a zone, and a zone is one run of labels. */
#include "io/export-parts.h"
#include "mesh/shapes.h"

/* Zone 1 holds the nodes; the others follow in the order of cw_export_names(). */
enum { FIRST_ZONE = 2 };

typedef struct {
    int code;
    const char *word;
} FaceType;

typedef struct {
    CwOutput *output;
    const CwMesh *mesh;
    GStrv names;
    int *label; /* per cell */
} Writer;

static void write_name(const Writer *writer, int part, const char *type)
{
    cw_output_printf(writer->output, "(39 (%d %s %s)())\n", FIRST_ZONE + part, type,
                     writer->names[part]);
}

static void write_nodes(CwOutput *output, const CwMesh *mesh)
{
    cw_output_text(output, "(0 \"Written by Cellwise, in metres\")\n(2 3)\n");
    cw_output_printf(output, "(10 (0 1 %x 0 3))\n(12 (0 1 %x 0 0))\n(13 (0 1 %x 0 0))\n",
                     (guint)mesh->n_points, (guint)mesh->n_cells, (guint)mesh->n_faces);
    cw_output_printf(output, "(10 (1 1 %x 1 3)(\n", (guint)mesh->n_points);
    for (int point = 0; point < mesh->n_points; point++) {
        cw_output_vec(output, " ", mesh->points[point]);
        cw_output_text(output, "\n");
    }
    cw_output_text(output, "))\n");
}

static void write_cell_zone(const Writer *writer, int part, const GArray *cells, guint first)
{
    enum { POLYHEDRON = 7 };
    static const int types[] = {[CW_SHAPE_TETRAHEDRON] = 2,
                                [CW_SHAPE_PYRAMID] = 5,
                                [CW_SHAPE_PRISM] = 6,
                                [CW_SHAPE_HEXAHEDRON] = 4};
    cw_output_printf(writer->output, "(12 (%x %x %x 1 0)(\n", (guint)(FIRST_ZONE + part), first,
                     first + cells->len - 1);
    for (guint i = 0; i < cells->len; i++) {
        const int cell = g_array_index(cells, int, i);
        CwSolid solid;
        writer->label[cell] = (int)(first + i);
        cw_output_printf(writer->output, "%d\n",
                         cw_mesh_cell_solid(writer->mesh, cell, &solid) ? types[solid.shape]
                                                                        : POLYHEDRON);
    }
    cw_output_text(writer->output, "))\n");
    write_name(writer, part, "fluid");
}

static void write_cells(const Writer *writer, const CwExport *source)
{
    const CwMesh *mesh = writer->mesh;
    g_autofree int *zone_of = cw_export_zones(source);
    g_autoptr(GPtrArray) zones = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (int z = 0; z <= mesh->n_zones; z++)
        g_ptr_array_add(zones, g_array_new(FALSE, FALSE, sizeof(int)));
    gboolean keeps_order = TRUE;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        g_array_append_val(zones->pdata[zone_of[cell]], cell);
        keeps_order = keeps_order && (cell == 0 || zone_of[cell] >= zone_of[cell - 1]);
    }
    if (!keeps_order)
        cw_note(source->notes, CW_NOWHERE,
                _("Fluent numbers cells zone by zone, so their labels change"));
    guint first = 1;
    for (int z = 0; z <= mesh->n_zones; z++) {
        const GArray *cells = zones->pdata[z];
        if (cells->len > 0)
            write_cell_zone(writer, mesh->n_patches + z, cells, first);
        first += cells->len;
    }
}

/* A face's normal points into the cell that is named first. */
static void write_faces(const Writer *writer, int part, int start, int size, FaceType type)
{
    enum { MIXED = 0, POLYGONAL = 5 };
    const CwMesh *mesh = writer->mesh;
    if (size == 0)
        return;
    int shape = MIXED;
    for (int face = start; face < start + size; face++)
        if (cw_mesh_face_points(mesh, face).n > 4)
            shape = POLYGONAL;
    cw_output_printf(writer->output, "(13 (%x %x %x %d %d)(\n", (guint)(FIRST_ZONE + part),
                     (guint)start + 1, (guint)(start + size), type.code, shape);
    for (int face = start; face < start + size; face++) {
        const CwLabels points = cw_mesh_face_points(mesh, face);
        cw_output_printf(writer->output, "%x", (guint)points.n);
        for (int i = points.n - 1; i >= 0; i--)
            cw_output_printf(writer->output, " %x", (guint)points.at[i] + 1);
        cw_output_printf(writer->output, " %x %x\n", (guint)writer->label[mesh->owner[face]],
                         face < mesh->n_internal ? (guint)writer->label[mesh->neighbour[face]] : 0);
    }
    cw_output_text(writer->output, "))\n");
    write_name(writer, part, type.word);
}

static FaceType type_of(const CwPatch *patch, CwNotes *notes)
{
    if (patch->kind == CW_PATCH_EMPTY || patch->kind == CW_PATCH_SYMMETRY ||
        patch->kind == CW_PATCH_WEDGE)
        return (FaceType){7, "symmetry"};
    if (patch->kind != CW_PATCH_PLAIN)
        cw_note(notes, CW_NOWHERE,
                _("the %s patch '%s' is written as a wall; couple it again in Fluent"), patch->type,
                patch->name);
    return (FaceType){3, "wall"};
}

static gboolean write_fluent(CwExport *source, const char *path, GError **error)
{
    const CwMesh *mesh = source->mesh;
    g_auto(GStrv) names = cw_export_names(source);
    g_autofree int *label = cw_new(int, mesh->n_cells);
    const Writer writer = {cw_output_new(path), mesh, names, label};
    write_nodes(writer.output, mesh);
    write_cells(&writer, source);
    write_faces(&writer, mesh->n_patches + mesh->n_zones + 1, 0, mesh->n_internal,
                (FaceType){2, "interior"});
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        write_faces(&writer, p, patch->start, patch->size, type_of(patch, source->notes));
    }
    return cw_output_finish(writer.output, error);
}

const CwExportFormat cw_fluent_export = {
    .choice = {.name = "fluent",
               .title = N_("Fluent mesh"),
               .explanation = N_("The mesh with its patches and zones, polyhedra too.")},
    .extension = ".msh",
    .write = write_fluent,
    .is_second_choice = TRUE,
};
