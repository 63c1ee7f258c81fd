/* The mesh in its own dimension, then a FIELD for each field and time. Of a 1D or 2D mesh, the
 * vertices are the points on the low side of each empty axis, and the faces that are not empty
 * become vertices or edges. */
#include "base/number.h"
#include "io/export-parts.h"

typedef struct {
    CwOutput *output;
    const CwMesh *mesh;
    int n_dimensions;
    gboolean drops_axis[3];
    int n_vertices, n_sides;
    int *vertex; /* per point: its label, or 0 */
    int *side;   /* per face: its label, or 0 */
    int *codes;  /* per patch, then per zone; ends in a 0 for the cells in no zone */
} Writer;

static void clear_writer(Writer *writer)
{
    g_free(writer->vertex);
    g_free(writer->side);
    g_free(writer->codes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Writer, clear_writer)

/* How many of a face's points are vertices. @found gets the first two. */
static int find_vertices(const Writer *writer, int face, int found[2])
{
    const CwLabels points = cw_mesh_face_points(writer->mesh, face);
    int n = 0;
    for (int i = 0; i < points.n; i++)
        if (writer->vertex[points.at[i]] != 0 && n++ < 2)
            found[n - 1] = writer->vertex[points.at[i]];
    return n;
}

static void label_vertices(Writer *writer)
{
    const CwMesh *mesh = writer->mesh;
    writer->n_vertices = 0;
    for (int point = 0; point < mesh->n_points; point++) {
        const CwVec offset =
            cw_vec_sub(mesh->points[point], cw_vec_mix(mesh->low, mesh->high, 0.5));
        gboolean is_low = TRUE;
        for (int axis = 0; axis < 3; axis++)
            is_low = is_low && !(writer->drops_axis[axis] && cw_vec_component(offset, axis) > 0);
        writer->vertex[point] = is_low ? ++writer->n_vertices : 0;
    }
}

static gboolean faces_dropped_axis(const Writer *writer, int face)
{
    const CwVec normal = cw_vec_unit(writer->mesh->face_area[face]);
    for (int axis = 0; axis < 3; axis++)
        if (writer->drops_axis[axis] && fabs(cw_vec_component(normal, axis)) > 1 - 1e-10)
            return TRUE;
    return FALSE;
}

/* FALSE if the mesh is not one straight layer across the axes that are to be dropped. */
static gboolean label_in(Writer *writer, int n_dimensions)
{
    const CwMesh *mesh = writer->mesh;
    writer->n_dimensions = n_dimensions;
    writer->n_sides = 0;
    for (int axis = 0; axis < 3; axis++)
        writer->drops_axis[axis] = n_dimensions < 3 && mesh->is_empty_axis[axis];
    label_vertices(writer);
    for (int face = 0; face < mesh->n_faces; face++) {
        const gboolean is_lid = n_dimensions < 3 && cw_mesh_face_is_empty(mesh, face);
        int ends[2] = {0};
        if (is_lid ? !faces_dropped_axis(writer, face)
                   : n_dimensions < 3 && find_vertices(writer, face, ends) != n_dimensions)
            return FALSE;
        if (!is_lid)
            writer->side[face] = n_dimensions == 1 ? ends[0] : ++writer->n_sides;
    }
    return n_dimensions > 0;
}

/* A patch or zone that came from FVLib keeps its code; 0 for any other. */
static int code_in_name(const char *name)
{
    gint64 code = 0;
    const gboolean has_code =
        g_str_has_prefix(name, "code") && name[4] != '0' && name[4] != '+' &&
        g_ascii_string_to_signed(name + 4, 10, G_MININT / 2, G_MAXINT / 2, &code, NULL);
    return has_code ? (int)code : 0;
}

/* NULL for a patch that needs no code. */
static const char *name_of(const Writer *writer, int part)
{
    const CwMesh *mesh = writer->mesh;
    if (part >= mesh->n_patches)
        return mesh->zones[part - mesh->n_patches].name;
    const CwPatch *patch = &mesh->patches[part];
    const gboolean is_gone = patch->size == 0 || writer->side[patch->start] == 0;
    return is_gone || g_str_equal(patch->name, "defaultFaces") ? NULL : patch->name;
}

/* FVLib has no names, so the user is told what stands for what. */
static void choose_codes(const Writer *writer, CwNotes *notes)
{
    const int n = writer->mesh->n_patches + writer->mesh->n_zones;
    g_autoptr(GString) legend = g_string_new(NULL);
    int highest = 0;
    for (int part = 0; part < n; part++) {
        const char *name = name_of(writer, part);
        writer->codes[part] = name != NULL ? code_in_name(name) : 0;
        highest = MAX(highest, writer->codes[part]);
    }
    for (int part = 0; part < n; part++) {
        const char *name = name_of(writer, part);
        if (name == NULL || writer->codes[part] != 0)
            continue;
        writer->codes[part] = ++highest;
        g_string_append_printf(legend, "%s%d %s", legend->len > 0 ? ", " : "", highest, name);
    }
    if (legend->len == 0)
        return;
    cw_note(notes, CW_NOWHERE, _("FVLib has codes in place of names: %s"), legend->str);
    g_string_replace(legend, "--", "__", 0); /* would end the comment */
    cw_output_text(writer->output, "<!-- codes: ");
    cw_output_xml_text(writer->output, legend->str);
    cw_output_text(writer->output, " -->\n");
}

static int face_code(const Writer *writer, int face)
{
    return face < writer->mesh->n_internal ? 0
                                           : writer->codes[cw_mesh_patch_of(writer->mesh, face)];
}

static void write_vector(const Writer *writer, CwVec vector)
{
    for (int axis = 0; axis < 3; axis++)
        if (!writer->drops_axis[axis])
            cw_output_numbers(writer->output, " ", &(double){cw_vec_component(vector, axis)}, 1);
}

static void write_vertices(const Writer *writer)
{
    const CwMesh *mesh = writer->mesh;
    g_autofree int *code = cw_new(int, writer->n_vertices + 1);
    for (int face = mesh->n_internal; writer->n_dimensions == 1 && face < mesh->n_faces; face++)
        code[writer->side[face]] = face_code(writer, face);
    cw_output_printf(writer->output, "<VERTEX nbvertex=\"%d\">", writer->n_vertices);
    for (int point = 0; point < mesh->n_points; point++) {
        if (writer->vertex[point] == 0)
            continue;
        cw_output_printf(writer->output, "\n%d %d", writer->vertex[point],
                         code[writer->vertex[point]]);
        write_vector(writer, mesh->points[point]);
    }
    cw_output_text(writer->output, "\n</VERTEX>\n");
}

static void write_sides_as_edges(const Writer *writer)
{
    cw_output_printf(writer->output, "<EDGE nbedge=\"%d\">\n", writer->n_sides);
    for (int face = 0; face < writer->mesh->n_faces; face++) {
        int ends[2] = {0};
        if (writer->side[face] != 0 && find_vertices(writer, face, ends) == 2)
            cw_output_printf(writer->output, "%d %d 2 %d %d\n", writer->side[face],
                             face_code(writer, face), ends[0], ends[1]);
    }
    cw_output_text(writer->output, "</EDGE>\n");
}

/* The edges that share their lower point are chained by @next. Edge 0 ends every chain. */
typedef struct {
    int low, high, next;
} Edge;

static int find_edge(GArray *edges, int *first, int a, int b)
{
    const Edge wanted = {MIN(a, b), MAX(a, b), first[MIN(a, b)]};
    for (int edge = wanted.next; edge != 0; edge = g_array_index(edges, Edge, edge).next)
        if (g_array_index(edges, Edge, edge).high == wanted.high)
            return edge;
    first[wanted.low] = (int)edges->len;
    g_array_append_val(edges, wanted);
    return first[wanted.low];
}

static void write_edges_and_faces(const Writer *writer)
{
    const CwMesh *mesh = writer->mesh;
    g_autoptr(GArray) edges = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Edge)), 1);
    g_autofree int *first = cw_new(int, mesh->n_points);
    g_autofree int *face_edges = cw_new(int, cw_mesh_points_of_faces(mesh, 0, mesh->n_faces).n);
    for (int face = 0; face < mesh->n_faces; face++) {
        const CwLabels points = cw_mesh_face_points(mesh, face);
        for (int i = 0; i < points.n; i++)
            face_edges[mesh->face_start[face] + i] =
                find_edge(edges, first, points.at[i], points.at[(i + 1) % points.n]);
    }
    cw_output_printf(writer->output, "<EDGE nbedge=\"%u\">\n", edges->len - 1);
    for (guint i = 1; i < edges->len; i++) {
        const Edge edge = g_array_index(edges, Edge, i);
        cw_output_printf(writer->output, "%u 0 2 %d %d\n", i, edge.low + 1, edge.high + 1);
    }
    cw_output_printf(writer->output, "</EDGE>\n<FACE nbface=\"%d\">", mesh->n_faces);
    for (int face = 0; face < mesh->n_faces; face++) {
        cw_output_printf(writer->output, "\n%d %d %d", face + 1, face_code(writer, face),
                         cw_mesh_face_points(mesh, face).n);
        for (int i = mesh->face_start[face]; i < mesh->face_start[face + 1]; i++)
            cw_output_printf(writer->output, " %d", face_edges[i]);
    }
    cw_output_text(writer->output, "\n</FACE>\n");
}

static void write_cells(const Writer *writer, const int *zone_of)
{
    const CwMesh *mesh = writer->mesh;
    cw_output_printf(writer->output, "<CELL nbcell=\"%d\">", mesh->n_cells);
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwLabels faces = cw_mesh_cell_faces(mesh, cell);
        int n = 0;
        for (int i = 0; i < faces.n; i++)
            n += writer->side[faces.at[i]] != 0;
        cw_output_printf(writer->output, "\n%d %d %d", cell + 1,
                         writer->codes[mesh->n_patches + zone_of[cell]], n);
        for (int i = 0; i < faces.n; i++)
            if (writer->side[faces.at[i]] != 0)
                cw_output_printf(writer->output, " %d", writer->side[faces.at[i]]);
    }
    cw_output_text(writer->output, "\n</CELL>\n");
}

static void write_fields(CwOutput *output, const CwFrame *frame, G_GNUC_UNUSED int index,
                         gconstpointer data)
{
    const Writer *writer = data;
    for (int f = 0; f < frame->n_fields; f++) {
        const CwField *field = frame->fields[f];
        const gboolean is_vector = field->n_components == 3;
        cw_output_printf(output, "<FIELD size=\"%d\" nbvec=\"%d\" time=\"%s\" name=\"", field->size,
                         is_vector ? writer->n_dimensions : 1,
                         cw_digits(frame->time, CW_TIME_DIGITS).text);
        cw_output_xml_text(output, frame->names[f]);
        cw_output_text(output, "\">\n");
        for (int cell = 0; cell < field->size; cell++) {
            if (is_vector)
                write_vector(writer, cw_field_vector(field, cell));
            else
                cw_output_number(output, field->values[cell], CW_EXACT);
            cw_output_text(output, "\n");
        }
        cw_output_text(output, "</FIELD>\n");
    }
}

static gboolean write_fvlib(CwExport *source, const char *path, GError **error)
{
    const CwMesh *mesh = source->mesh;
    g_autofree int *zone_of = cw_export_zones(source);
    g_auto(Writer) writer = {.output = cw_output_new(path),
                             .mesh = mesh,
                             .vertex = cw_new(int, mesh->n_points),
                             .side = cw_new(int, mesh->n_faces),
                             .codes = cw_new(int, mesh->n_patches + mesh->n_zones + 1)};
    if (!label_in(&writer, mesh->n_dimensions) && label_in(&writer, 3))
        cw_note(source->notes, CW_NOWHERE,
                _("the mesh is not one layer along the axes, so it is written in 3D"));
    if (writer.drops_axis[0] || (writer.drops_axis[1] && !writer.drops_axis[2]))
        cw_note(source->notes, CW_NOWHERE, _("the axes that are solved become FVLib's first ones"));
    cw_output_text(writer.output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<FVLIB>\n");
    cw_output_printf(writer.output, "<MESH dim=\"%d\" name=\"mesh\">\n", writer.n_dimensions);
    choose_codes(&writer, source->notes);
    write_vertices(&writer);
    if (writer.n_dimensions == 2)
        write_sides_as_edges(&writer);
    if (writer.n_dimensions == 3)
        write_edges_and_faces(&writer);
    write_cells(&writer, zone_of);
    cw_output_text(writer.output, "</MESH>\n");
    return cw_export_frames(source, writer.output, write_fields, &writer, "</FVLIB>\n", error);
}

const CwExportFormat cw_fvlib_export = {
    .choice = {.name = "fvlib",
               .title = N_("FVLib XML"),
               .explanation = N_("The mesh in its own dimension, and the results as fields.")},
    .extension = ".xml",
    .holds_results = TRUE,
    .write = write_fvlib,
};
