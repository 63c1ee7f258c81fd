/* From Fluent's faces and zones to cells and patches. */
#include "io/fluent/fluent-file.h"

#include "mesh/build/builder.h"

#include <string.h>

/* fluentMeshToFoam's thickness for a 2D mesh, as a share of its diagonal. */
static const double THICKNESS = 0.02;

/* Points and faces both start with their label. */
static int compare_labels(gconstpointer a, gconstpointer b)
{
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

static gboolean add_points(const CwFluentFile *file, CwBuilder *builder, CwPlace place,
                           GError **error)
{
    CwVec low = {0};
    CwVec high = {0};
    for (int i = 0; i < (int)file->points->len; i++) {
        const CwFluentPoint *point = &g_array_index(file->points, CwFluentPoint, i);
        if (point->label != i)
            return cw_fail(
                error, place,
                _("node %x (hexadecimal) is missing or given twice; export the mesh again"),
                (guint)MIN(point->label, i) + 1);
        cw_builder_add_point(builder, point->at);
        low = i > 0 ? cw_vec_min(low, point->at) : point->at;
        high = i > 0 ? cw_vec_max(high, point->at) : point->at;
    }
    cw_builder_set_thickness(builder, -THICKNESS * cw_vec_distance(low, high));
    return TRUE;
}

/* 0 if the faces name more cells than they could enclose. */
static int count_cells(const CwFluentFile *file)
{
    int count = 0;
    for (int face = 0; face < (int)file->faces->len; face++) {
        const int *cells = cw_fluent_face(file, face)->cells;
        count = MAX(count, MAX(cells[0], cells[1]) + 1);
    }
    return count <= (int)file->faces->len ? count : 0;
}

/* The faces cell by cell, first those that point out of it; @start gets n_cells + 1 offsets. */
static int *group_faces(const CwFluentFile *file, int n_cells, int *start)
{
    const int n_faces = (int)file->faces->len;
    int *grouped = cw_new(int, 2 * n_faces);
    for (int face = 0; face < n_faces; face++)
        for (int k = 0; k < 2; k++)
            if (cw_fluent_face(file, face)->cells[k] >= 0)
                start[cw_fluent_face(file, face)->cells[k] + 1]++;
    for (int cell = 0; cell < n_cells; cell++)
        start[cell + 1] += start[cell];
    g_autofree int *next = cw_copy(int, start, n_cells + 1);
    for (int k = 1; k >= 0; k--)
        for (int face = 0; face < n_faces; face++)
            if (cw_fluent_face(file, face)->cells[k] >= 0)
                grouped[next[cw_fluent_face(file, face)->cells[k]]++] = face;
    return grouped;
}

static void add_side(const CwFluentFile *file, CwBuilder *builder, int cell, int face)
{
    const CwLabels corners = cw_fluent_corners(file, face);
    /* The sense of its first edge decides how a polygon's sides are numbered. */
    const gboolean turns = corners.n == 2 && cw_fluent_face(file, face)->cells[1] != cell;
    const int turned[2] = {corners.at[1], corners.at[0]};
    cw_builder_add_side(builder, cell, turns ? (CwLabels){turned, 2} : corners);
}

static gboolean add_cells(const CwFluentFile *file, CwBuilder *builder, int n_cells, CwPlace place,
                          GError **error)
{
    g_autofree int *start = cw_new(int, n_cells + 1);
    g_autofree int *grouped = group_faces(file, n_cells, start);
    for (int cell = 0; cell < n_cells; cell++) {
        int *faces = grouped + start[cell];
        const int n = start[cell + 1] - start[cell];
        if (n <= file->n_dimensions || n > CW_FLUENT_MAX_SIDES)
            return cw_fail(
                error, place,
                _("cell %x (hexadecimal) cannot have %d faces; copy or export the mesh again"),
                (guint)cell + 1, n);
        cw_fluent_order_sides(file, cell, faces, n);
        for (int i = 0; i < n; i++)
            add_side(file, builder, cell, faces[i]);
    }
    return TRUE;
}

static const char *type_of(const CwFluentFile *file, const CwFluentZone *zone)
{
    static const char *const by_number[] = {
        [2] = "interior",  [3] = "wall",       [7] = "symmetry", [8] = "shadow",
        [12] = "periodic", [24] = "interface", [37] = "axis"};
    const char *type = g_hash_table_lookup(file->types, GINT_TO_POINTER(zone->id));
    if (type == NULL && (gsize)zone->condition < G_N_ELEMENTS(by_number))
        type = by_number[zone->condition];
    return type != NULL ? type : "";
}

static int add_patch(const CwFluentFile *file, const CwFluentZone *zone, CwBuilder *builder,
                     CwNotes *notes)
{
    static const char *const joined[] = {"periodic", "shadow", "periodic-shadow", "interface",
                                         NULL};
    g_autofree char *name = cw_fluent_zone_name(file, zone);
    const char *type = type_of(file, zone);
    const gboolean is_axis = g_str_equal(type, "axis");
    if (g_strv_contains(joined, type))
        cw_note(notes, zone->place,
                _("'%s' has the type %s, but is read as an ordinary patch, joined to no other"),
                name, type);
    if (is_axis)
        cw_note(notes, zone->place,
                _("the axis '%s' is read as a plane of symmetry; the mesh is not revolved"), name);
    if (is_axis || g_str_equal(type, "symmetry"))
        return cw_builder_patch(builder, name, "symmetry");
    return cw_builder_patch(builder, name, g_str_equal(type, "wall") ? "wall" : "patch");
}

static void add_patches(const CwFluentFile *file, CwBuilder *builder, CwNotes *notes)
{
    g_autofree int *patch = cw_new(int, file->face_zones->len);
    g_autofree gboolean *is_interior = cw_new(gboolean, file->face_zones->len);
    for (guint z = 0; z < file->face_zones->len; z++) {
        const CwFluentZone *zone = &g_array_index(file->face_zones, CwFluentZone, z);
        patch[z] = add_patch(file, zone, builder, notes);
        is_interior[z] = g_str_equal(type_of(file, zone), "interior");
    }
    for (int i = 0; i < (int)file->faces->len; i++) {
        const CwFluentFace *face = cw_fluent_face(file, i);
        if (!is_interior[face->zone] || MIN(face->cells[0], face->cells[1]) < 0)
            cw_builder_mark_side(builder, patch[face->zone], cw_fluent_corners(file, i));
    }
}

static gboolean add_zones(const CwFluentFile *file, CwBuilder *builder, int n_cells, GError **error)
{
    int left = n_cells;
    for (guint z = 0; z < file->cell_zones->len; z++) {
        const CwFluentZone *zone = &g_array_index(file->cell_zones, CwFluentZone, z);
        g_autofree char *name = cw_fluent_zone_name(file, zone);
        left -= zone->count;
        if (left < 0 || zone->first + zone->count > n_cells)
            return cw_fail(
                error, zone->place,
                _("the zone '%s' has cells without faces; copy or export the mesh again"), name);
        const int number = cw_builder_zone(builder, name);
        for (int i = 0; i < zone->count; i++)
            cw_builder_mark_cell(builder, number, zone->first + i);
    }
    return TRUE;
}

CwMesh *cw_fluent_file_build(CwFluentFile *file, const CwMeshInput *input, GError **error)
{
    const CwPlace place = {input->label, 0};
    if (file->points->len == 0 && file->faces->len == 0)
        return cw_fail_null(
            error, place,
            _("the file holds no mesh; if it is Fluent's data file, open the .cas or .msh "
              "file that belongs to it"));
    const int n_cells = cw_fluent_drop_dead_zones(file, count_cells(file), input->notes);
    if (n_cells == 0 || file->n_dimensions == 0)
        return cw_fail_null(
            error, place,
            _("the faces in the file do not enclose its cells; export a whole area or "
              "volume mesh for Fluent"));
    g_array_sort(file->points, compare_labels);
    g_array_sort(file->faces, compare_labels);
    g_autoptr(CwBuilder) builder = cw_builder_new(file->n_dimensions);
    cw_builder_sort_marks(builder);
    cw_builder_name_lids(builder, "frontAndBackPlanes");
    if (file->is_axisymmetric && file->n_dimensions == 2)
        cw_note_not_revolved(input->notes, place);
    add_patches(file, builder, input->notes);
    if (!add_points(file, builder, place, error) ||
        !add_cells(file, builder, n_cells, place, error) ||
        !add_zones(file, builder, n_cells, error))
        return NULL;
    return cw_builder_finish(builder, place, input->notes, input->cancellable, error);
}
