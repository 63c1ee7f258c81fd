/* Making, renaming and merging patches. */
#include "case/settings/form.h"

#include "mesh/build/builder.h"

#include <string.h>

CwMesh *cw_mesh_regroup(const CwMesh *mesh, const CwPatch *patches, int n_patches, int *patch_of,
                        GError **error)
{
    const int n_faces = mesh->n_faces - mesh->n_internal;
    g_autofree CwPatch *kept = cw_new(CwPatch, n_patches);
    g_autofree int *number = cw_new(int, n_patches);
    CwMeshChange change = {.patches = kept, .patch_of = patch_of};
    for (int i = 0; i < n_faces; i++)
        number[patch_of[i]] = TRUE;
    for (int p = 0; p < n_patches; p++) {
        kept[change.n_patches] = patches[p];
        number[p] = number[p] ? change.n_patches++ : -1;
    }
    for (int i = 0; i < n_faces; i++)
        patch_of[i] = number[patch_of[i]];
    return cw_mesh_change(mesh, &change, error);
}

static gboolean check_movable(const CwMesh *mesh, int patch, GError **error)
{
    const CwPatchKind kind = mesh->patches[patch].kind;
    return kind == CW_PATCH_PLAIN || kind == CW_PATCH_SYMMETRY ||
           cw_fail(error, CW_NOWHERE,
                   _("The faces of “%s” must stay as they are, since it is of the type %s."),
                   mesh->patches[patch].name, mesh->patches[patch].type);
}

/* Puts @faces into the patch called @name, which is made if need be. */
static gboolean move_faces(CwDraft *draft, const char *name, const GArray *faces, GError **error)
{
    const CwMesh *mesh = draft->document->mesh;
    g_autofree char *word = cw_make_word(name);
    const int existing = cw_mesh_find_patch(mesh, word);
    g_autofree CwPatch *patches = cw_new(CwPatch, mesh->n_patches + 1);
    g_autofree int *patch_of = cw_new(int, mesh->n_faces - mesh->n_internal);
    if (faces->len == 0 || *name == '\0')
        return cw_fail(error, CW_NOWHERE,
                       _("A patch needs a name and at least one boundary face."));
    if (existing >= 0 && !check_movable(mesh, existing, error))
        return FALSE;
    memcpy(patches, mesh->patches, (gsize)mesh->n_patches * sizeof *patches);
    for (int face = mesh->n_internal; face < mesh->n_faces; face++)
        patch_of[face - mesh->n_internal] = cw_mesh_patch_of(mesh, face);
    for (guint i = 0; i < faces->len; i++) {
        const int face = g_array_index(faces, int, i);
        if (face < mesh->n_internal || face >= mesh->n_faces)
            return cw_fail(error, CW_NOWHERE, _("Face %d is not on the boundary."), face);
        if (!check_movable(mesh, cw_mesh_patch_of(mesh, face), error))
            return FALSE;
        patch_of[face - mesh->n_internal] = existing >= 0 ? existing : mesh->n_patches;
    }
    patches[mesh->n_patches] =
        (CwPatch){.name = word,
                  .type = mesh->patches[cw_mesh_patch_of(mesh, g_array_index(faces, int, 0))].type};
    g_autoptr(CwMesh) changed =
        cw_mesh_regroup(mesh, patches, mesh->n_patches + 1, patch_of, error);
    return changed != NULL && cw_draft_remesh(draft, changed, error);
}

static gboolean rename_patch(const CwSetting *setting, CwDraft *draft, const char *value,
                             GError **error)
{
    const CwPatch *patch = &draft->document->mesh->patches[setting->patch];
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(int));
    for (int face = patch->start; face < patch->start + patch->size; face++)
        g_array_append_val(faces, face);
    return move_faces(draft, value, faces, error);
}

/* @value is "face face face: name". */
static gboolean make_patch(const CwSetting *setting G_GNUC_UNUSED, CwDraft *draft,
                           const char *value, GError **error)
{
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(int));
    char *end = NULL;
    for (; g_ascii_isdigit(value[strspn(value, " ")]); value = end) {
        const gint64 number = g_ascii_strtoll(value, &end, 10);
        g_array_append_vals(faces, &(int){(int)MIN(number, G_MAXINT)}, 1);
    }
    return move_faces(draft, value + strspn(value, ": "), faces, error);
}

void cw_form_add_patch_name(CwForm *form, int patch)
{
    const CwMesh *mesh = form->document->mesh;
    if (!check_movable(mesh, patch, NULL))
        return;
    CwSetting *setting =
        cw_form_add(form, CW_SETTING_TEXT, "name", _("Name"), mesh->patches[patch].name);
    setting->hint = _("Give it another patch's name to merge the two");
    setting->apply = rename_patch;
}

void cw_form_add_patch_tool(CwForm *form)
{
    CwSetting *setting =
        cw_form_add(form, CW_SETTING_ACTION, "boundaries/make", _("Make a Patch…"), "");
    setting->window_action = "win.tool::faces";
    setting->apply = make_patch;
}

gboolean cw_patch_is_flat(const CwMesh *mesh, int index)
{
    const CwPatch *patch = &mesh->patches[index];
    const CwVec *areas = mesh->face_area + patch->start;
    for (int i = 1; i < patch->size; i++)
        if (cw_vec_distance(cw_vec_scale(areas[0], 1 / cw_vec_length(areas[0])),
                            cw_vec_scale(areas[i], 1 / cw_vec_length(areas[i]))) > 3e-8)
            return FALSE;
    return TRUE;
}

int cw_find_periodic_partner(const CwMesh *mesh, int index)
{
    const CwPatch *patch = &mesh->patches[index];
    for (int p = 0; patch->size > 0 && p < mesh->n_patches; p++) {
        const CwPatch *other = &mesh->patches[p];
        gboolean fits = p != index && other->kind == CW_PATCH_PLAIN && other->size == patch->size;
        for (int i = 0; fits && i < patch->size; i++) {
            const CwVec shift =
                cw_vec_sub(mesh->face_centre[other->start], mesh->face_centre[patch->start]);
            const CwVec area = mesh->face_area[patch->start + i];
            fits = cw_vec_distance(cw_vec_add(mesh->face_centre[patch->start + i], shift),
                                   mesh->face_centre[other->start + i]) <
                       1e-8 * cw_vec_length(shift) &&
                   cw_vec_length(cw_vec_add(area, mesh->face_area[other->start + i])) <
                       1e-8 * cw_vec_length(area);
        }
        if (fits)
            return p;
    }
    return -1;
}
