/* Gmsh's format 4.1. Each patch or zone is one entity and one physical group, with the same tag.
 * Gmsh has no polyhedra, so each is split into pyramids and tetrahedra that stand on its faces and
 * meet at its centre. */
#include "io/export-parts.h"
#include "mesh/geometry.h"
#include "mesh/shapes.h"

typedef struct {
    int type;
    int group; /* an index into cw_export_names() */
    int cell;  /* whose values it shows */
    int n_points;
    int points[8];
} Element;

enum { TRIANGLE = 2, QUADRANGLE = 3, TETRAHEDRON = 4, HEXAHEDRON = 5, PRISM = 6, PYRAMID = 7 };

typedef struct {
    const CwMesh *mesh;
    GArray *nodes;    /* of CwVec: the mesh's points, then those that splitting adds */
    GArray *elements; /* of Element */
    int *hub;         /* per face: the node at its centre, or 0 */
} Grid;

/* Appends the face as it is, or if it has over four corners, as a fan of triangles about its
 * centre, just as its area is measured. They face out of @model's cell. */
static void add_face(const Grid *grid, int face, Element model)
{
    const int n = cw_mesh_face_points(grid->mesh, face).n;
    if (n > 4 && grid->hub[face] == 0) {
        grid->hub[face] = (int)grid->nodes->len;
        g_array_append_val(grid->nodes, grid->mesh->face_centre[face]);
    }
    model.n_points = n == 4 ? 4 : 3;
    model.type = n == 4 ? QUADRANGLE : TRIANGLE;
    for (int piece = 0; piece < (n > 4 ? n : 1); piece++) {
        for (int i = 0; i < model.n_points; i++)
            model.points[i] = cw_mesh_outward_corner(grid->mesh, face, model.cell, piece + i);
        if (n > 4)
            model.points[2] = grid->hub[face];
        g_array_append_val(grid->elements, model);
    }
}

/* Returns FALSE if a piece is inside out. */
static gboolean add_polyhedron(const Grid *grid, Element model)
{
    const CwLabels faces = cw_mesh_cell_faces(grid->mesh, model.cell);
    const CwVec apex = grid->mesh->cell_centre[model.cell];
    const guint first = grid->elements->len;
    gboolean is_sound = TRUE;
    for (int f = 0; f < faces.n; f++)
        add_face(grid, faces.at[f], model);
    g_array_append_val(grid->nodes, apex);
    for (guint i = first; i < grid->elements->len; i++) {
        Element *piece = &g_array_index(grid->elements, Element, i);
        CwVec area;
        CwVec middle;
        cw_polygon_measure(&g_array_index(grid->nodes, CwVec, 0),
                           (CwLabels){piece->points, piece->n_points}, &area, &middle);
        is_sound = is_sound && cw_vec_dot(area, cw_vec_sub(middle, apex)) > 0;
        /* A base faces its apex. */
        const int corner = piece->points[0];
        piece->points[0] = piece->points[2];
        piece->points[2] = corner;
        piece->points[piece->n_points++] = (int)grid->nodes->len - 1;
        piece->type = piece->type == TRIANGLE ? TETRAHEDRON : PYRAMID;
    }
    return is_sound;
}

static void add_solid(GArray *elements, const CwSolid *solid, Element element)
{
    static const int types[] = {[CW_SHAPE_TETRAHEDRON] = TETRAHEDRON,
                                [CW_SHAPE_PYRAMID] = PYRAMID,
                                [CW_SHAPE_PRISM] = PRISM,
                                [CW_SHAPE_HEXAHEDRON] = HEXAHEDRON};
    element.type = types[solid->shape];
    element.n_points = solid->n_points;
    for (int i = 0; i < solid->n_points; i++)
        element.points[i] = solid->points[i];
    g_array_append_val(elements, element);
}

static void add_cells(const Grid *grid, const CwExport *source)
{
    const CwMesh *mesh = source->mesh;
    g_autofree int *zone_of = cw_export_zones(source);
    int n_split = 0;
    int n_unsound = 0;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const Element model = {.group = mesh->n_patches + zone_of[cell], .cell = cell};
        CwSolid solid;
        if (cw_mesh_cell_solid(mesh, cell, &solid)) {
            add_solid(grid->elements, &solid, model);
        } else {
            n_split++;
            n_unsound += !add_polyhedron(grid, model);
        }
    }
    if (n_split > 0)
        cw_note(source->notes, CW_NOWHERE,
                _("Gmsh has no polyhedra, so they are split into pyramids and tetrahedra (%d of %d "
                  "cells); .vtu keeps them whole"),
                n_split, mesh->n_cells);
    if (n_unsound > 0)
        cw_note(source->notes, CW_NOWHERE,
                _("some polyhedra (%d) are so hollow that their pieces overlap; look at this mesh, "
                  "but do not solve on it"),
                n_unsound);
}

static int dimension_of(const Element *element)
{
    return element->type <= QUADRANGLE ? 2 : 3;
}

/* Zero for elements that can stand in one block. */
static int compare_elements(gconstpointer first, gconstpointer second)
{
    const Element *a = first;
    const Element *b = second;
    if (dimension_of(a) != dimension_of(b))
        return dimension_of(b) - dimension_of(a);
    return a->group != b->group ? a->group - b->group : a->type - b->type;
}

static void write_groups(CwOutput *output, const CwExport *source, const GArray *elements)
{
    g_auto(GStrv) names = cw_export_names(source);
    g_autofree int *dimension = cw_new(int, g_strv_length(names)); /* 0 if it has no elements */
    int counts[4] = {0};
    for (guint i = 0; i < elements->len; i++) {
        const Element *element = &g_array_index(elements, Element, i);
        counts[dimension_of(element)] += dimension[element->group] == 0;
        dimension[element->group] = dimension_of(element);
    }
    cw_output_printf(output, "$PhysicalNames\n%d\n", counts[2] + counts[3]);
    for (int group = 0; names[group] != NULL; group++)
        if (dimension[group] != 0)
            cw_output_printf(output, "%d %d \"%s\"\n", dimension[group], group + 1, names[group]);
    cw_output_printf(output, "$EndPhysicalNames\n$Entities\n0 0 %d %d\n", counts[2], counts[3]);
    for (int group = 0; names[group] != NULL; group++) {
        if (dimension[group] == 0)
            continue;
        cw_output_int(output, group + 1);
        cw_output_vec(output, " ", source->mesh->low);
        cw_output_vec(output, " ", source->mesh->high);
        cw_output_printf(output, " 1 %d 0\n", group + 1);
    }
    cw_output_text(output, "$EndEntities\n");
}

/* All in one block, which belongs to the volume @group. */
static void write_nodes(CwOutput *output, const GArray *nodes, int group)
{
    cw_output_printf(output, "$Nodes\n1 %u 1 %u\n3 %d 0 %u\n", nodes->len, nodes->len, group + 1,
                     nodes->len);
    for (guint i = 0; i < nodes->len; i++)
        cw_output_printf(output, "%u\n", i + 1);
    for (guint i = 0; i < nodes->len; i++) {
        cw_output_vec(output, " ", g_array_index(nodes, CwVec, i));
        cw_output_text(output, "\n");
    }
    cw_output_text(output, "$EndNodes\n");
}

static guint end_of_block(const GArray *elements, guint start)
{
    const Element *all = &g_array_index(elements, Element, 0);
    guint end = start + 1;
    while (end < elements->len && compare_elements(&all[start], &all[end]) == 0)
        end++;
    return end;
}

/* A new block starts wherever the type or the group changes, so that the cells keep their order. */
static void write_elements(CwOutput *output, const GArray *elements)
{
    int n_blocks = 0;
    for (guint i = 0; i < elements->len; i = end_of_block(elements, i))
        n_blocks++;
    cw_output_printf(output, "$Elements\n%d %u 1 %u", n_blocks, elements->len, elements->len);
    for (guint i = 0, end = 0; i < elements->len; i++) {
        const Element *element = &g_array_index(elements, Element, i);
        if (i == end) {
            end = end_of_block(elements, i);
            cw_output_printf(output, "\n%d %d %d %u", dimension_of(element), element->group + 1,
                             element->type, end - i);
        }
        cw_output_printf(output, "\n%u", i + 1);
        for (int k = 0; k < element->n_points; k++)
            cw_output_printf(output, " %d", element->points[k] + 1);
    }
    cw_output_text(output, "\n$EndElements\n");
}

/* A value for each node. One that splitting has added gets the mean of the points that share an
 * element with it. */
static double *values_at_nodes(const Grid *grid, const CwField *field)
{
    const int width = field->n_components;
    double *values = cw_new(double, (gsize)width * grid->nodes->len);
    g_autofree int *count = cw_new(int, grid->nodes->len);
    memcpy(values, field->values, cw_field_count_bytes(field));
    for (guint e = 0; e < grid->elements->len; e++) {
        const Element *element = &g_array_index(grid->elements, Element, e);
        for (int pair = 0; pair < element->n_points * element->n_points; pair++) {
            const int node = element->points[pair / element->n_points];
            const int point = element->points[pair % element->n_points];
            if (node < field->size || point >= field->size)
                continue;
            count[node]++;
            for (int k = 0; k < width; k++)
                values[node * width + k] +=
                    (values[point * width + k] - values[node * width + k]) / count[node];
        }
    }
    return values;
}

/* Sections with one name become the time steps of one view. Some readers want a value for every
 * element, so a boundary face shows that of its cell. */
static void write_views(CwOutput *output, const CwFrame *frame, int index, gconstpointer data)
{
    const Grid *grid = data;
    for (int f = 0; f < frame->n_fields; f++) {
        const CwField *field = frame->fields[f];
        const gboolean is_nodal = field->location == CW_ON_POINTS;
        const char *section = is_nodal ? "NodeData" : "ElementData";
        const guint n = is_nodal ? grid->nodes->len : grid->elements->len;
        g_autofree double *nodal = is_nodal ? values_at_nodes(grid, field) : NULL;
        g_autofree char *name = cw_make_word(frame->names[f]);
        cw_output_printf(output, "$%s\n1\n\"%s\"\n1\n", section, name);
        cw_output_number(output, frame->time, CW_TIME_DIGITS);
        cw_output_printf(output, "\n3\n%d\n%d\n%u", index, field->n_components, n);
        for (guint i = 0; i < n; i++) {
            const double *values =
                is_nodal
                    ? nodal + i * (gsize)field->n_components
                    : cw_export_cell_values(field, g_array_index(grid->elements, Element, i).cell);
            cw_output_printf(output, "\n%u", i + 1);
            cw_output_numbers(output, " ", values, field->n_components);
        }
        cw_output_printf(output, "\n$End%s\n", section);
    }
}

static gboolean write_gmsh(CwExport *source, const char *path, GError **error)
{
    const CwMesh *mesh = source->mesh;
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(CwVec));
    g_autoptr(GArray) elements = g_array_new(FALSE, FALSE, sizeof(Element));
    g_array_append_vals(nodes, mesh->points, (guint)mesh->n_points);
    g_autofree int *hub = cw_new(int, mesh->n_faces);
    const Grid grid = {mesh, nodes, elements, hub};
    add_cells(&grid, source);
    for (int face = mesh->n_internal; face < mesh->n_faces; face++)
        add_face(&grid, face,
                 (Element){.group = cw_mesh_patch_of(mesh, face), .cell = mesh->owner[face]});

    /* Once cells are split their labels are lost anyway, and fewer blocks are quicker to read. */
    if ((int)nodes->len > mesh->n_points)
        g_array_sort(elements, compare_elements);

    CwOutput *output = cw_output_new(path);
    cw_output_text(output, "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n");
    write_groups(output, source, elements);
    write_nodes(output, nodes, g_array_index(elements, Element, 0).group);
    write_elements(output, elements);
    return cw_export_frames(source, output, write_views, &grid, "", error);
}

const CwExportFormat cw_gmsh_export = {
    .choice = {.name = "gmsh",
               .title = N_("Gmsh mesh"),
               .explanation = N_("The mesh with physical names, and the results as views.")},
    .extension = ".msh",
    .holds_results = TRUE,
    .takes_any_fields = TRUE,
    .write = write_gmsh,
};
