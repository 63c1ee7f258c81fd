/* Carries a set-up over to another mesh of about the same shape. Each new cell and boundary face
 * takes after the nearest old one, once both meshes are scaled to the same box. */
#include "case/settings/form.h"

#include "io/foam/field-file.h"
#include "mesh/space/locator.h"

#include <string.h>

static CwVec in_unit_box(const CwMesh *mesh, CwVec point)
{
    const CwVec offset = cw_vec_sub(point, mesh->low);
    const CwVec size = cw_vec_sub(mesh->high, mesh->low);
    return (CwVec){offset.x / size.x, offset.y / size.y, offset.z / size.z};
}

static CwVec place_of(const CwMesh *mesh, gboolean of_slots, int index)
{
    return in_unit_box(mesh, of_slots ? mesh->face_centre[mesh->slot_face[index]]
                                      : mesh->cell_centre[index]);
}

int *cw_match_meshes(const CwMesh *old, const CwMesh *mesh, gboolean of_slots)
{
    const int n_old = of_slots ? old->n_slots : old->n_cells;
    const int n = of_slots ? mesh->n_slots : mesh->n_cells;
    g_autofree CwVec *places = cw_new(CwVec, n_old);
    for (int i = 0; i < n_old; i++)
        places[i] = place_of(old, of_slots, i);
    g_autoptr(CwLocator) locator = cw_locator_new(places, n_old);
    int *nearest = cw_new(int, n);
    for (int i = 0; n_old > 0 && i < n; i++)
        nearest[i] = cw_locator_nearest(locator, place_of(mesh, of_slots, i));
    return nearest;
}

typedef struct {
    CwDraft *draft;
    const CwMesh *old, *mesh;
    const int *old_cell, *old_slot;
} Move;

/* The list in @entry, if it has one, with each item taken from the place that @from gives. */
static char *move_list(const CwNode *entry, const int *from, int size)
{
    const CwNode *list = cw_node_last(entry);
    if (entry->kind != CW_NODE_ENTRY || list == NULL || list->kind != CW_NODE_ARRAY ||
        list->numbers->len == 0)
        return NULL;
    const int width = list->width;
    g_autofree double *values = cw_new(double, size *width);
    for (int i = 0; i < size * width; i++)
        values[i] = g_array_index(
            list->numbers, double,
            CLAMP(from[i / width], 0, (int)list->numbers->len / width - 1) * width + i % width);
    return cw_values_to_text(values, size, width);
}

/* The old patch of the same name, or else the one that the patch's first face was in. */
static const CwPatch *find_donor(const Move *move, const CwPatch *patch)
{
    const int named = cw_mesh_find_patch(move->old, patch->name);
    if (named >= 0 || cw_patch_count_slots(patch) == 0 || move->old->n_slots == 0)
        return named >= 0 ? &move->old->patches[named] : NULL;
    return &move->old->patches[cw_mesh_patch_of(
        move->old, move->old->slot_face[move->old_slot[patch->first_slot]])];
}

/* The plainest condition that the patch can have. */
static gboolean fit_entry(CwDraft *draft, const char *file, const char *key, const CwPatch *patch,
                          GError **error)
{
    return cw_draft_set(draft, file, CW_PATH(key, patch->name, "type"),
                        patch->kind != CW_PATCH_PLAIN ? patch->type : "zeroGradient", error);
}

static gboolean move_patch(const Move *move, const char *file, const CwNode *entries,
                           const CwPatch *patch, GError **error)
{
    const CwPatch *donor = find_donor(move, patch);
    const CwNode *entry = donor != NULL ? cw_find_patch_entry(entries, donor) : NULL;
    const gboolean is_new = entry != NULL && cw_find_patch_entry(entries, patch) != entry;
    const gboolean is_extras = g_str_equal(file, CW_EXTRAS_DICT);
    if (donor == NULL || donor->kind != patch->kind)
        return is_extras || fit_entry(move->draft, file, entries->key, patch, error);
    g_autofree int *from = cw_new(int, patch->size);
    for (int i = 0; i < cw_patch_count_slots(patch); i++)
        from[i] = move->old_slot[patch->first_slot + i] - donor->first_slot;
    for (int i = 0; entry != NULL && entry->kind == CW_NODE_DICT && i < cw_node_count(entry); i++) {
        const CwNode *item = cw_node_item(entry, i);
        g_autofree char *list = move_list(item, from, patch->size);
        g_autofree char *copy = list == NULL && is_new ? cw_node_to_text(item) : NULL;
        if ((list != NULL || copy != NULL) &&
            !cw_draft_set(move->draft, file, CW_PATH(entries->key, patch->name, item->key),
                          list != NULL ? list : copy, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean move_patches(const Move *move, const char *file, const CwNode *entries,
                             GError **error)
{
    if (entries == NULL)
        return TRUE;
    for (int p = 0; p < move->mesh->n_patches; p++)
        if (!move_patch(move, file, entries, &move->mesh->patches[p], error))
            return FALSE;
    for (int p = 0; p < move->old->n_patches; p++) {
        const char *name = move->old->patches[p].name;
        if (cw_mesh_find_patch(move->mesh, name) < 0 && cw_node_find_exact(entries, name) != NULL &&
            !cw_draft_set(move->draft, file, CW_PATH(entries->key, name), NULL, error))
            return FALSE;
    }
    return TRUE;
}

/* A field on faces is dropped, and worked out again from U. */
static gboolean move_field(const Move *move, const char *name, GError **error)
{
    g_autoptr(CwDict) file = cw_dict_read(move->draft->files, name, NULL, NULL);
    const CwNode *inside = file != NULL ? cw_node_find(file->root, "internalField") : NULL;
    if (inside == NULL)
        return TRUE;
    if (g_str_has_suffix(name, "/phi")) {
        cw_draft_put_file(move->draft, name, NULL);
        return TRUE;
    }
    g_autofree char *list = move_list(inside, move->old_cell, move->mesh->n_cells);
    return (list == NULL ||
            cw_draft_set(move->draft, name, CW_PATH("internalField"), list, error)) &&
           move_patches(move, name, cw_node_find(file->root, "boundaryField"), error);
}

gboolean cw_draft_move_regions(CwDraft *draft, const int *old_cell, GError **error)
{
    const GArray *regions = draft->document->regions;
    for (guint i = 0; i < regions->len; i++) {
        const CwRegion *region = &g_array_index(regions, CwRegion, i);
        if (!cw_node_is_word(cw_node_item(cw_node_find(region->entry, "select"), 0), "labelToCell"))
            continue;
        g_autoptr(GString) list = g_string_new("(");
        for (int cell = 0; cell < draft->meshed.mesh->n_cells; cell++)
            if (region->covers[old_cell[cell]])
                g_string_append_printf(list, list->len > 1 ? " %d" : "%d", cell);
        if (!cw_draft_set_in_region(draft, (int)i, "value", g_string_append_c(list, ')')->str,
                                    error))
            return FALSE;
    }
    return TRUE;
}

GStrv cw_draft_list_fields(const CwDraft *draft)
{
    GStrv names = cw_files_list(draft->files, draft->document->start_folder);
    for (int i = 0; names[i] != NULL; i++) {
        g_autofree char *name = names[i];
        if (g_str_has_suffix(name, ".gz"))
            name[strlen(name) - 3] = '\0';
        names[i] = g_build_filename(draft->document->start_folder, name, NULL);
    }
    return names;
}

gboolean cw_draft_retype_fields(CwDraft *draft, int patch, GError **error)
{
    const CwPatch *changed = &draft->meshed.mesh->patches[patch];
    g_auto(GStrv) names = cw_draft_list_fields(draft);
    for (int i = 0; names[i] != NULL; i++) {
        g_autoptr(CwDict) file = cw_dict_read(draft->files, names[i], NULL, NULL);
        if (file == NULL || cw_node_find(file->root, "boundaryField") == NULL ||
            g_str_equal(names[i], draft->document->T_file->name))
            continue;
        if (g_str_has_suffix(names[i], "/phi"))
            cw_draft_put_file(draft, names[i], NULL);
        else if (!fit_entry(draft, names[i], "boundaryField", changed, error))
            return FALSE;
    }
    return TRUE;
}

gboolean cw_draft_remesh(CwDraft *draft, const CwMesh *mesh, GError **error)
{
    const CwCase *document = draft->document;
    if (document->sets->used_labels && mesh->n_cells != document->mesh->n_cells)
        return cw_fail(error, CW_NOWHERE,
                       _("The set-up picks cells by their numbers, so these must stay."));
    for (int p = 0; p < mesh->n_patches; p++)
        if (g_str_equal(mesh->patches[p].type, "symmetryPlane") && !cw_patch_is_flat(mesh, p))
            return cw_fail(error, CW_NOWHERE,
                           _("“%s” is a plane of symmetry, so it must stay flat. Give it another "
                             "condition first."),
                           mesh->patches[p].name);
    g_autofree int *old_cell = cw_match_meshes(document->mesh, mesh, FALSE);
    g_autofree int *old_slot = cw_match_meshes(document->mesh, mesh, TRUE);
    const Move move = {draft, document->mesh, mesh, old_cell, old_slot};
    cw_case_mesh_clear(&draft->meshed);
    draft->meshed = (CwCaseMesh){cw_mesh_ref(mesh), CW_MESH_IN_MEMORY, .notes = cw_notes_new()};
    g_auto(GStrv) names = cw_draft_list_fields(draft);
    for (int i = 0; names[i] != NULL; i++)
        if (!move_field(&move, names[i], error))
            return FALSE;
    return move_patches(&move, CW_EXTRAS_DICT, cw_node_find(document->extras, "boundary"), error) &&
           cw_draft_move_regions(draft, old_cell, error);
}
