#include "case/selection.h"

#include "io/foam/dictionary/lists.h"
#include "mesh/around.h"

CwCellSets *cw_cell_sets_new(const CwMesh *mesh, const CwFiles *files)
{
    CwCellSets *sets = g_new0(CwCellSets, 1);
    sets->mesh = mesh;
    sets->files = files;
    sets->failures =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_error_free);
    for (int kind = 0; kind < 2; kind++)
        sets->made[kind] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return sets;
}

void cw_cell_sets_free(CwCellSets *sets)
{
    g_hash_table_unref(sets->made[0]);
    g_hash_table_unref(sets->made[1]);
    g_hash_table_unref(sets->failures);
    g_free(sets);
}

static gboolean mark_labels(const CwMesh *mesh, CwLabels cells, guint8 *chosen, CwPlace place,
                            GError **error)
{
    for (int i = 0; i < cells.n; i++) {
        if (cells.at[i] < 0 || cells.at[i] >= mesh->n_cells)
            return cw_fail(error, place,
                           _("there is no cell %d, as the mesh has %d; make this list again"),
                           cells.at[i], mesh->n_cells);
        chosen[cells.at[i]] = TRUE;
    }
    return TRUE;
}

static gboolean read_set_file(CwCellSets *sets, const char *name, guint8 *chosen, GError **error)
{
    g_autofree char *label = cw_files_label(sets->files, name);
    g_autoptr(GBytes) text = cw_files_read(sets->files, name, error);
    if (text == NULL)
        return FALSE;
    CwLexer lexer = cw_lexer_start(text, label);
    g_autoptr(CwDict) header = cw_dict_read_header(&lexer, error);
    g_autoptr(GArray) cells = header != NULL ? cw_read_labels(&lexer, error) : NULL;
    sets->used_labels = TRUE;
    return cells != NULL &&
           mark_labels(sets->mesh, cw_labels_of(cells), chosen, (CwPlace){label, 0}, error);
}

guint8 *cw_cell_sets_find(CwCellSets *sets, CwSetKind kind, const char *name, CwPlace place,
                          GError **error)
{
    const CwMesh *mesh = sets->mesh;
    if (g_hash_table_contains(sets->made[kind], name))
        return cw_copy(guint8, g_hash_table_lookup(sets->made[kind], name), mesh->n_cells);
    g_autofree guint8 *chosen = cw_new(guint8, mesh->n_cells);
    g_autofree char *file = g_strconcat("constant/polyMesh/sets/", name, NULL);
    for (int z = 0; kind == CW_CELL_ZONE && z < mesh->n_zones; z++)
        if (g_str_equal(mesh->zones[z].name, name) &&
            mark_labels(mesh, (CwLabels){mesh->zones[z].cells, mesh->zones[z].size}, chosen, place,
                        NULL))
            return g_steal_pointer(&chosen);
    if (kind == CW_CELL_SET && sets->files != NULL && cw_files_has(sets->files, file))
        return read_set_file(sets, file, chosen, error) ? g_steal_pointer(&chosen) : NULL;
    if (g_hash_table_contains(sets->failures, name)) {
        g_propagate_error(error, g_error_copy(g_hash_table_lookup(sets->failures, name)));
        return NULL;
    }
    /* blockMesh makes a set of each zone. */
    if (kind == CW_CELL_SET)
        return cw_cell_sets_find(sets, CW_CELL_ZONE, name, place, error);
    return cw_fail_null(
        error, place,
        _("there is no zone or set of cells called '%s'; check the name, or make one in "
          "topoSetDict"),
        name);
}

/* Of two keys that mean the same, the one that is there, or else the first. */
static const char *either(const CwNode *dict, const char *usual, const char *other)
{
    return cw_node_find(dict, usual) == NULL && cw_node_find(dict, other) != NULL ? other : usual;
}

static void mark_box(const CwMesh *mesh, CwVec low, CwVec high, guint8 *chosen)
{
    for (int cell = 0; cell < mesh->n_cells; cell++) {
        const CwVec at = mesh->cell_centre[cell];
        chosen[cell] |= at.x >= low.x && at.y >= low.y && at.z >= low.z && at.x <= high.x &&
                        at.y <= high.y && at.z <= high.z;
    }
}

static gboolean select_box(CwCellSets *sets, const CwNode *dict, guint8 *chosen, GError **error)
{
    CwVec low = {0};
    CwVec high = {0};
    if (cw_node_find(dict, "min") != NULL) {
        const gboolean done =
            cw_node_vector(dict, "min", &low, error) && cw_node_vector(dict, "max", &high, error);
        mark_box(sets->mesh, low, high, chosen);
        return done;
    }
    CwCursor cursor;
    const gboolean is_list = cw_node_find(dict, "boxes") != NULL;
    if (!cw_node_open(dict, is_list ? "boxes" : "box", &cursor, error) ||
        (is_list && !cw_cursor_list(&cursor, &cursor, error)))
        return FALSE;
    do {
        if (!cw_cursor_vector(&cursor, &low, error) || !cw_cursor_vector(&cursor, &high, error))
            return FALSE;
        mark_box(sets->mesh, low, high, chosen);
    } while (is_list && cw_cursor_peek(&cursor) != NULL);
    return cw_cursor_end(&cursor, error);
}

static gboolean read_radii(const CwNode *dict, double radii[2], GError **error)
{
    radii[0] = 0;
    return cw_node_number(dict, either(dict, "radius", "outerRadius"), CW_RANGE_NOT_NEGATIVE,
                          &radii[1], error) &&
           cw_node_optional_number(dict, "innerRadius", CW_RANGE_NOT_NEGATIVE, &radii[0], error);
}

/* Squares are compared, as in OpenFOAM, so that a centre on the rim falls the same way. */
static gboolean is_between(double squared, const double radii[2])
{
    return squared < radii[1] * radii[1] && (radii[0] == 0 || squared > radii[0] * radii[0]);
}

static gboolean select_sphere(CwCellSets *sets, const CwNode *dict, guint8 *chosen, GError **error)
{
    CwVec centre;
    double radii[2];
    if (!cw_node_vector(dict, either(dict, "centre", "origin"), &centre, error) ||
        !read_radii(dict, radii, error))
        return FALSE;
    for (int cell = 0; cell < sets->mesh->n_cells; cell++) {
        const CwVec offset = cw_vec_sub(sets->mesh->cell_centre[cell], centre);
        chosen[cell] = (guint8)is_between(cw_vec_dot(offset, offset), radii);
    }
    return TRUE;
}

static gboolean select_cylinder(CwCellSets *sets, const CwNode *dict, guint8 *chosen,
                                GError **error)
{
    CwVec from;
    CwVec to;
    double radii[2];
    if (!cw_node_vector(dict, either(dict, "p1", "point1"), &from, error) ||
        !cw_node_vector(dict, either(dict, "p2", "point2"), &to, error) ||
        !read_radii(dict, radii, error))
        return FALSE;
    const CwVec axis = cw_vec_sub(to, from);
    const double end = cw_vec_dot(axis, axis);
    for (int cell = 0; cell < sets->mesh->n_cells; cell++) {
        const CwVec offset = cw_vec_sub(sets->mesh->cell_centre[cell], from);
        const double along = cw_vec_dot(offset, axis);
        chosen[cell] = along > 0 && along < end &&
                       is_between(cw_vec_dot(offset, offset) - along * along / end, radii);
    }
    return TRUE;
}

static gboolean mark_named(CwCellSets *sets, CwSetKind kind, const char *name, CwPlace place,
                           guint8 *chosen, GError **error)
{
    g_autofree guint8 *found = cw_cell_sets_find(sets, kind, name, place, error);
    for (int cell = 0; found != NULL && cell < sets->mesh->n_cells; cell++)
        chosen[cell] |= found[cell];
    return found != NULL;
}

static void mark_matching_zones(CwCellSets *sets, const char *pattern, guint8 *chosen)
{
    g_autofree char *whole = g_strdup_printf("^(?:%s)$", pattern);
    g_autoptr(GRegex) regex = g_regex_new(whole, 0, 0, NULL);
    g_autoptr(GList) names = g_hash_table_get_keys(sets->made[CW_CELL_ZONE]);
    for (int z = 0; z < sets->mesh->n_zones; z++)
        names = g_list_prepend(names, sets->mesh->zones[z].name);
    for (const GList *name = names; regex != NULL && name != NULL; name = name->next)
        if (g_regex_match(regex, name->data, 0, NULL))
            mark_named(sets, CW_CELL_ZONE, name->data, CW_NOWHERE, chosen, NULL);
}

static gboolean select_named(CwCellSets *sets, CwSetKind kind, const CwNode *dict, const char *key,
                             guint8 *chosen, GError **error)
{
    CwCursor cursor;
    if (!cw_node_open(dict, key, &cursor, error) ||
        (!cw_cursor_is_at(&cursor, CW_NODE_WORD) && !cw_cursor_is_at(&cursor, CW_NODE_STRING) &&
         !cw_cursor_list(&cursor, &cursor, error)))
        return FALSE;
    while (cw_cursor_peek(&cursor) != NULL) {
        const gboolean is_pattern =
            kind == CW_CELL_ZONE && cw_cursor_is_at(&cursor, CW_NODE_STRING);
        const char *name = cw_cursor_word(&cursor, error);
        if (is_pattern)
            mark_matching_zones(sets, name, chosen);
        else if (name == NULL ||
                 !mark_named(sets, kind, name, cw_cursor_place(&cursor), chosen, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean select_zone(CwCellSets *sets, const CwNode *dict, guint8 *chosen, GError **error)
{
    return select_named(sets, CW_CELL_ZONE, dict,
                        either(dict, either(dict, "zone", "zones"), "name"), chosen, error);
}

static gboolean select_set(CwCellSets *sets, const CwNode *dict, guint8 *chosen, GError **error)
{
    return select_named(sets, CW_CELL_SET, dict, either(dict, "set", "sets"), chosen, error);
}

static gboolean select_labels(CwCellSets *sets, const CwNode *dict, guint8 *chosen, GError **error)
{
    CwCursor cursor;
    if (!cw_node_open(dict, "value", &cursor, error) || !cw_cursor_list(&cursor, &cursor, error))
        return FALSE;
    sets->used_labels = TRUE;
    while (cw_cursor_peek(&cursor) != NULL) {
        int cell = 0;
        if (!cw_cursor_count(&cursor, &cell, error) ||
            !mark_labels(sets->mesh, (CwLabels){&cell, 1}, chosen, cw_cursor_place(&cursor), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean select_by_points(const CwCellSets *sets, const CwNode *dict,
                                 int (*find)(const CwMesh *, CwVec), guint8 *chosen, GError **error)
{
    CwCursor cursor;
    if (!cw_node_open(dict, "points", &cursor, error) || !cw_cursor_list(&cursor, &cursor, error))
        return FALSE;
    while (cw_cursor_peek(&cursor) != NULL) {
        CwVec point;
        if (!cw_cursor_vector(&cursor, &point, error))
            return FALSE;
        const int cell = find(sets->mesh, point);
        if (cell < 0)
            return cw_unsupported(error, cw_cursor_place(&cursor),
                                  _("point %d of this list lies outside the mesh; move it"),
                                  cursor.index);
        chosen[cell] = TRUE;
    }
    return TRUE;
}

static gboolean select_nearest(CwCellSets *sets, const CwNode *dict, guint8 *chosen, GError **error)
{
    return select_by_points(sets, dict, cw_mesh_nearest_cell, chosen, error);
}

/* A point on a face belongs to the first of the cells that meet there. */
static int find_first_cell(const CwMesh *mesh, CwVec point)
{
    int cell = cw_mesh_find_cell(mesh, point);
    for (int i = 0; cell >= 0 && i < cw_mesh_cell_faces(mesh, cell).n; i++) {
        const int face = cw_mesh_cell_faces(mesh, cell).at[i];
        const double height =
            cw_vec_dot(mesh->face_area[face], cw_vec_sub(point, mesh->face_centre[face]));
        if (mesh->owner[face] < cell && fabs(height) <= 1e-12 * mesh->volume[cell]) {
            cell = mesh->owner[face];
            i = -1;
        }
    }
    return cell;
}

static gboolean select_containing(CwCellSets *sets, const CwNode *dict, guint8 *chosen,
                                  GError **error)
{
    return select_by_points(sets, dict, find_first_cell, chosen, error);
}

typedef struct {
    CwChoice choice;
    gboolean (*select)(CwCellSets *sets, const CwNode *dict, guint8 *chosen, GError **error);
} Selector;

static const Selector selectors[] = {
    {{.name = "boxToCell",
      .title = N_("Box"),
      .explanation = N_("The cells whose centres lie between two corners.")},
     select_box},
    {{.name = "sphereToCell",
      .title = N_("Sphere"),
      .explanation = N_("The cells whose centres lie within a radius of a point.")},
     select_sphere},
    {{.name = "cylinderToCell",
      .title = N_("Cylinder"),
      .explanation = N_("The cells whose centres lie within a radius of a line.")},
     select_cylinder},
    {{.name = "cylinderAnnulusToCell",
      .title = N_("Tube"),
      .explanation = N_("The same, between two radii.")},
     select_cylinder},
    {{.name = "zoneToCell",
      .title = N_("Zone"),
      .explanation = N_("The cells of a zone of the mesh.")},
     select_zone},
    {{.name = "cellToCell", .title = N_("Set"), .explanation = N_("The cells of a set.")},
     select_set},
    {{.name = "setToCellZone", .title = N_("Set"), .explanation = N_("The cells of a set.")},
     select_set},
    {{.name = "labelToCell",
      .title = N_("Listed cells"),
      .explanation = N_("Cells by their numbers.")},
     select_labels},
    {{.name = "nearestToCell",
      .title = N_("Nearest cells"),
      .explanation = N_("The cell nearest to each of some points.")},
     select_nearest},
    {{.name = "points",
      .title = N_("Cells at points"),
      .explanation = N_("The cell around each of some points.")},
     select_containing},
};

static const CwChoice *row(int index)
{
    return CW_ROW_OF(selectors, index);
}

const CwFamily cw_cell_selectors = {
    .what = N_("way to select cells"),
    .row = row,
    .unsupported =
        (const char *const[]){"faceToCell", "shapeToCell", "nbrToCell", "fieldToCell", NULL}};

guint8 *cw_select_cells(CwCellSets *sets, const char *name, const CwNode *dict, GError **error)
{
    const Selector *selector =
        (const Selector *)cw_family_find(&cw_cell_selectors, name, dict->place, error);
    g_autofree guint8 *chosen = cw_new(guint8, sets->mesh->n_cells);
    return selector != NULL && selector->select(sets, dict, chosen, error)
               ? g_steal_pointer(&chosen)
               : NULL;
}
