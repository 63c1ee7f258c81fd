/* The mesh's counts and quality, and renumbering it. */
#include "case/settings/form.h"

#include "io/foam/field-file.h"
#include "mesh/refine/refine.h"
#include "mesh/renumber.h"

#include <string.h>

/* Where each face of @old went in @mesh: its new number plus 1, negative if it turned over. */
static int *trace_faces(const CwMesh *old, const CwMesh *mesh, const int *new_cell)
{
    int *moves = cw_new(int, old->n_internal);
    for (int face = 0; face < old->n_internal; face++) {
        const int owner = new_cell[old->owner[face]];
        const CwLabels faces = cw_mesh_cell_faces(mesh, owner);
        for (int i = 0; i < faces.n; i++)
            if (cw_mesh_other_cell(mesh, faces.at[i], owner) == new_cell[old->neighbour[face]] &&
                cw_vec_distance(mesh->face_centre[faces.at[i]], old->face_centre[face]) <
                    1e-6 * sqrt(cw_vec_length(old->face_area[face])))
                moves[face] = (int)cw_mesh_face_sign(mesh, faces.at[i], owner) * (faces.at[i] + 1);
    }
    return moves;
}

/* Rewrites a field's list, if it has one. @moves is as above, for cells or for faces. */
static gboolean move_values(CwDraft *draft, const char *name, CwLabels cell_moves,
                            CwLabels face_moves, GError **error)
{
    g_autoptr(CwDict) file = cw_dict_read(draft->files, name, NULL, NULL);
    const CwNode *entry = file != NULL ? cw_node_find(file->root, "internalField") : NULL;
    if (entry == NULL || !cw_node_is_word(cw_node_item(entry, 0), "nonuniform"))
        return TRUE;
    const CwNode *header = cw_node_find(file->root, "FoamFile");
    const char *class_name = header != NULL ? cw_node_word(header, "class", NULL) : NULL;
    const CwLabels moves =
        class_name != NULL && g_str_has_prefix(class_name, "surface") ? face_moves : cell_moves;
    const CwNode *list = cw_node_last(entry);
    const int width = list->kind == CW_NODE_ARRAY ? list->width : 1;
    g_autoptr(GArray) old =
        cw_read_field_numbers(file->root, "internalField", moves.n, width, error);
    if (old == NULL)
        return FALSE;
    g_autofree double *values = cw_new(double, old->len);
    for (int i = 0; i < (int)old->len; i++) {
        const int move = moves.at[i / width];
        values[(ABS(move) - 1) * width + i % width] =
            (move < 0 ? -1 : 1) * g_array_index(old, double, i);
    }
    g_autofree char *text = cw_values_to_text(values, moves.n, width);
    return cw_draft_set(draft, name, CW_PATH("internalField"), text, error);
}

static gboolean move_fields(CwDraft *draft, const int *new_cell, GError **error)
{
    const CwMesh *old = draft->document->mesh;
    g_autofree int *face_moves = trace_faces(old, draft->meshed.mesh, new_cell);
    g_autofree int *cell_moves = cw_new(int, old->n_cells);
    for (int cell = 0; cell < old->n_cells; cell++)
        cell_moves[cell] = new_cell[cell] + 1;
    g_auto(GStrv) names = cw_draft_list_fields(draft);
    for (int i = 0; names[i] != NULL; i++)
        if (!move_values(draft, names[i], (CwLabels){cell_moves, old->n_cells},
                         (CwLabels){face_moves, old->n_internal}, error))
            return FALSE;
    g_autofree int *old_cell = cw_new(int, old->n_cells);
    for (int cell = 0; cell < old->n_cells; cell++)
        old_cell[new_cell[cell]] = cell;
    return cw_draft_move_regions(draft, old_cell, error);
}

/* A shape or blocks are made again, so that their curves get rounder. */
static gboolean refine(const CwSetting *setting G_GNUC_UNUSED, CwDraft *draft,
                       const char *value G_GNUC_UNUSED, GError **error)
{
    if (cw_node_find(draft->document->extras, "shape") != NULL)
        return cw_draft_refine_shape(draft, error);
    g_autoptr(CwMesh) mesh = cw_draft_refine_blocks(draft);
    if (mesh == NULL)
        mesh = cw_mesh_refine(draft->document->mesh, NULL, draft->cancellable, error);
    return mesh != NULL && cw_draft_remesh(draft, mesh, error);
}

static gboolean renumber(const CwSetting *setting G_GNUC_UNUSED, CwDraft *draft,
                         const char *value G_GNUC_UNUSED, GError **error)
{
    const CwMesh *old = draft->document->mesh;
    if (draft->document->sets->used_labels)
        return cw_fail(error, CW_NOWHERE,
                       _("The set-up picks cells by their numbers, so these must stay."));
    g_autofree int *new_cell = cw_mesh_renumbering(old);
    if (!cw_draft_change_mesh(draft, &(CwMeshChange){.new_cell = new_cell}, error))
        return FALSE;
    draft->meshed.old_bandwidth = cw_mesh_bandwidth(old);
    return move_fields(draft, new_cell, error);
}

void cw_form_add_mesh(CwForm *form)
{
    const CwMesh *mesh = form->document->mesh;
    const CwVec size = cw_vec_sub(mesh->high, mesh->low);
    g_autofree char *counts =
        g_strdup_printf(_("%d cells, %d faces (%d internal), %d points"), mesh->n_cells,
                        mesh->n_faces, mesh->n_internal, mesh->n_points);
    g_autofree char *extent = g_strdup_printf("%s × %s × %s m", cw_digits(size.x, 4).text,
                                              cw_digits(size.y, 4).text, cw_digits(size.z, 4).text);
    if (cw_form_add_shape(form))
        cw_form_begin_group(form, "mesh/more", _("More"), "");
    const char *prefix = form->group != NULL ? "" : "mesh/";
    g_autofree char *counts_id = g_strconcat(prefix, "counts", NULL);
    g_autofree char *size_id = g_strconcat(prefix, "size", NULL);
    cw_form_add(form, CW_SETTING_FACT, counts_id, _("Counts"), counts);
    cw_form_add(form, CW_SETTING_FACT, size_id, _("Size"), extent);
    form->group = NULL;
    cw_form_add(form, CW_SETTING_ACTION, "mesh/refine", _("Halve the Cells' Size"), "")->apply =
        refine;
    CwSetting *button =
        cw_form_add(form, CW_SETTING_ACTION, "mesh/renumber", _("Renumber the Cells"), "");
    button->hint = _("Reverse Cuthill-McKee narrows the matrix's band.");
    button->apply = renumber;
}
