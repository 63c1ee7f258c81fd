#include "io/vtk/vtu.h"

#include "mesh/shapes.h"

enum { VTK_POLYHEDRON = 42 };

struct CwVtuGrid {
    const CwMesh *mesh;
    guint8 *types;
    GArray *points;  /* of each cell in turn */
    int *points_end; /* per cell */
    GArray *faces;   /* of each polyhedron: how many, then each one's size and points */
    int *faces_end;  /* per cell; -1 if it is no polyhedron */
    int *zones;      /* per cell; -1 if it has none */
};

static void append(GArray *labels, int label)
{
    g_array_append_val(labels, label);
}

static void add_solid(CwVtuGrid *grid, int cell, const CwSolid *solid)
{
    static const guint8 types[] = {[CW_SHAPE_TETRAHEDRON] = 10,
                                   [CW_SHAPE_PYRAMID] = 14,
                                   [CW_SHAPE_PRISM] = 13,
                                   [CW_SHAPE_HEXAHEDRON] = 12};
    /* The wedge alone has a base that faces outwards. */
    static const int wedge[8] = {0, 2, 1, 3, 5, 4};
    for (int i = 0; i < solid->n_points; i++)
        append(grid->points, solid->points[solid->shape == CW_SHAPE_PRISM ? wedge[i] : i]);
    grid->types[cell] = types[solid->shape];
    grid->faces_end[cell] = -1;
}

/* @seen tells for each point which cell listed it last, plus 1. */
static void add_polyhedron(CwVtuGrid *grid, int cell, int *seen)
{
    const CwLabels faces = cw_mesh_cell_faces(grid->mesh, cell);
    append(grid->faces, faces.n);
    for (int f = 0; f < faces.n; f++) {
        const int n = cw_mesh_face_points(grid->mesh, faces.at[f]).n;
        append(grid->faces, n);
        for (int i = 0; i < n; i++) {
            const int point = cw_mesh_outward_corner(grid->mesh, faces.at[f], cell, i);
            append(grid->faces, point);
            if (seen[point] != cell + 1)
                append(grid->points, point);
            seen[point] = cell + 1;
        }
    }
    grid->types[cell] = VTK_POLYHEDRON;
    grid->faces_end[cell] = (int)grid->faces->len;
}

CwVtuGrid *cw_vtu_grid_new(const CwExport *source)
{
    const CwMesh *mesh = source->mesh;
    g_autofree int *seen = cw_new(int, mesh->n_points);
    CwVtuGrid *grid = g_new(CwVtuGrid, 1);
    *grid = (CwVtuGrid){.mesh = mesh,
                        .types = cw_new(guint8, mesh->n_cells),
                        .points = g_array_new(FALSE, FALSE, sizeof(int)),
                        .points_end = cw_new(int, mesh->n_cells),
                        .faces = g_array_new(FALSE, FALSE, sizeof(int)),
                        .faces_end = cw_new(int, mesh->n_cells),
                        .zones = cw_export_zones(source)};
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        CwSolid solid;
        if (cw_mesh_cell_solid(mesh, cell, &solid))
            add_solid(grid, cell, &solid);
        else
            add_polyhedron(grid, cell, seen);
        grid->points_end[cell] = (int)grid->points->len;
        if (grid->zones[cell] == mesh->n_zones)
            grid->zones[cell] = -1;
    }
    return grid;
}

void cw_vtu_grid_free(CwVtuGrid *grid)
{
    g_free(grid->types);
    g_array_unref(grid->points);
    g_free(grid->points_end);
    g_array_unref(grid->faces);
    g_free(grid->faces_end);
    g_free(grid->zones);
    g_free(grid);
}

/* VTK's "binary": the count of bytes and then the bytes, as one run of base64. */
static void write_base64(CwOutput *output, const guchar *bytes, guint64 size)
{
    enum { CHUNK = 3000 };
    char text[2 * CHUNK];
    int state = 0;
    int saved = 0;
    cw_output_bytes(
        output, text,
        g_base64_encode_step((const guchar *)&size, sizeof size, FALSE, text, &state, &saved));
    for (gsize at = 0; at < size; at += CHUNK)
        cw_output_bytes(output, text,
                        g_base64_encode_step(bytes + at, MIN((gsize)CHUNK, size - at), FALSE, text,
                                             &state, &saved));
    cw_output_bytes(output, text, g_base64_encode_close(FALSE, text, &state, &saved));
}

typedef enum { UINT8 = 1, INT32 = 4, FLOAT64 = 8 } Type; /* by their sizes in bytes */

static void write_array(CwOutput *output, const char *name, Type type, int n_components,
                        gconstpointer values, int n)
{
    static const char *const types[] = {
        [UINT8] = "UInt8", [INT32] = "Int32", [FLOAT64] = "Float64"};
    cw_output_text(output, "<DataArray Name=\"");
    cw_output_xml_text(output, name);
    cw_output_printf(output, "\" type=\"%s\" NumberOfTuples=\"%d\"", types[type], n);
    if (n_components > 1)
        cw_output_printf(output, " NumberOfComponents=\"%d\"", n_components);
    cw_output_text(output, " format=\"binary\">");
    write_base64(output, values, (guint64)n * (guint64)n_components * type);
    cw_output_text(output, "</DataArray>\n");
}

static void write_cells(CwOutput *output, const CwVtuGrid *grid)
{
    const int n_cells = grid->mesh->n_cells;
    cw_output_text(output, "<Cells>\n");
    write_array(output, "connectivity", INT32, 1, grid->points->data, (int)grid->points->len);
    write_array(output, "offsets", INT32, 1, grid->points_end, n_cells);
    write_array(output, "types", UINT8, 1, grid->types, n_cells);
    if (grid->faces->len > 0) {
        write_array(output, "faces", INT32, 1, grid->faces->data, (int)grid->faces->len);
        write_array(output, "faceoffsets", INT32, 1, grid->faces_end, n_cells);
    }
    cw_output_text(output, "</Cells>\n");
}

static void write_fields(CwOutput *output, const CwFrame *frame, CwLocation location)
{
    for (int f = 0; f < frame->n_fields; f++)
        if (frame->fields[f]->location == location)
            write_array(output, frame->names[f], FLOAT64, frame->fields[f]->n_components,
                        frame->fields[f]->values, frame->fields[f]->size);
}

static void write_data(CwOutput *output, const CwVtuGrid *grid, const CwFrame *frame)
{
    const CwMesh *mesh = grid->mesh;
    cw_output_text(output, "<PointData>\n");
    write_fields(output, frame, CW_ON_POINTS);
    cw_output_text(output, "</PointData>\n<CellData");
    if (frame->n_fields > 0 && frame->fields[0]->location == CW_ON_CELLS) {
        cw_output_text(output, " Scalars=\"");
        cw_output_xml_text(output, frame->names[0]);
        cw_output_text(output, "\"");
    }
    cw_output_text(output, ">\n");
    write_fields(output, frame, CW_ON_CELLS);
    if (mesh->n_zones > 0)
        write_array(output, "zone", INT32, 1, grid->zones, mesh->n_cells);
    cw_output_text(output, "</CellData>\n");
}

gboolean cw_vtu_write(const CwVtuGrid *grid, const CwFrame *frame, const char *path, GError **error)
{
    const CwMesh *mesh = grid->mesh;
    CwOutput *output = cw_output_new(path);
    cw_output_printf(output,
                     "<?xml version=\"1.0\"?>\n"
                     "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" header_type=\"UInt64\" "
                     "byte_order=\"%s\">\n<UnstructuredGrid>\n",
                     G_BYTE_ORDER == G_BIG_ENDIAN ? "BigEndian" : "LittleEndian");
    if (frame->n_fields > 0) {
        cw_output_text(output, "<FieldData>\n");
        write_array(output, "TimeValue", FLOAT64, 1, &frame->time, 1);
        cw_output_text(output, "</FieldData>\n");
    }
    cw_output_printf(output, "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>\n",
                     mesh->n_points, mesh->n_cells);
    write_array(output, "Points", FLOAT64, 3, mesh->points, mesh->n_points);
    cw_output_text(output, "</Points>\n");
    write_cells(output, grid);
    write_data(output, grid, frame);
    cw_output_text(output, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    return cw_output_finish(output, error);
}

const CwFrame *cw_vtu_get_frame(CwExport *source, int index, GError **error)
{
    static const CwFrame empty = {0};
    return source->n_frames > 0 ? source->get_frame(source, index, error) : &empty;
}

static gboolean write_last_frame(CwExport *source, const char *path, GError **error)
{
    g_autoptr(CwVtuGrid) grid = cw_vtu_grid_new(source);
    const CwFrame *frame = cw_vtu_get_frame(source, source->n_frames - 1, error);
    return frame != NULL && cw_vtu_write(grid, frame, path, error);
}

const CwExportFormat cw_vtu_export = {
    .choice = {.name = "vtu",
               .title = N_("VTK grid"),
               .explanation = N_("The mesh and the last time's results, for ParaView.")},
    .extension = ".vtu",
    .holds_results = TRUE,
    .takes_any_fields = TRUE,
    .write = write_last_frame,
};
