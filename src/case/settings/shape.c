/* A mesh that Cellwise has made from a shape, and can make again. */
#include "case/settings/form.h"

#include "case/shape.h"

/* Faces that the user has put into other patches stay in them. */
static CwMesh *keep_patches(const CwMesh *old, const CwMesh *mesh, GError **error)
{
    g_autofree int *old_slot = cw_match_meshes(old, mesh, TRUE);
    g_autofree CwPatch *patches = cw_new(CwPatch, old->n_patches + mesh->n_patches);
    g_autofree int *patch_of = cw_new(int, mesh->n_faces - mesh->n_internal);
    for (int p = 0; p < old->n_patches + mesh->n_patches; p++)
        patches[p] = p < old->n_patches ? old->patches[p] : mesh->patches[p - old->n_patches];
    for (int face = mesh->n_internal; face < mesh->n_faces; face++) {
        const int own = cw_mesh_patch_of(mesh, face);
        const gboolean is_front_or_back = mesh->patches[own].kind != CW_PATCH_PLAIN;
        patch_of[face - mesh->n_internal] =
            is_front_or_back
                ? old->n_patches + own
                : cw_mesh_patch_of(old, old->slot_face[old_slot[cw_mesh_slot(mesh, face)]]);
    }
    return cw_mesh_regroup(mesh, patches, old->n_patches + mesh->n_patches, patch_of, error);
}

/* Whether the patches are still those that the shape gave. */
static gboolean has_own_patches(const CwMesh *mesh, const CwMesh *made)
{
    gboolean same = mesh->n_patches == made->n_patches && mesh->n_cells == made->n_cells;
    for (int p = 0; same && p < mesh->n_patches; p++)
        same = g_str_equal(mesh->patches[p].name, made->patches[p].name) &&
               mesh->patches[p].size == made->patches[p].size;
    return same;
}

static gboolean regenerate(CwDraft *draft, GError **error)
{
    const CwCase *document = draft->document;
    g_autoptr(CwDict) file = cw_dict_read(draft->files, CW_EXTRAS_DICT, NULL, error);
    g_autoptr(CwMesh) made = file != NULL ? cw_shape_generate(cw_node_find(file->root, "shape"),
                                                              draft->cancellable, error)
                                          : NULL;
    g_autoptr(CwMesh) before =
        made != NULL
            ? cw_shape_generate(cw_node_find(document->extras, "shape"), draft->cancellable, NULL)
            : NULL;
    if (made == NULL)
        return FALSE;
    const gboolean is_plain = before == NULL || (has_own_patches(document->mesh, before) &&
                                                 made->n_patches == before->n_patches);
    g_autoptr(CwMesh) mesh =
        is_plain ? cw_mesh_change(
                       made,
                       &(CwMeshChange){.patches = before != NULL ? document->mesh->patches : NULL,
                                       .n_patches = made->n_patches},
                       error)
                 : keep_patches(document->mesh, made, error);
    return mesh != NULL && cw_draft_remesh(draft, mesh, error);
}

/* The depth of a plate, or the cross-section of a rod. */
static double measure_thickness(const CwMesh *mesh, const char *key)
{
    const CwVec size = cw_vec_sub(mesh->high, mesh->low);
    return g_ascii_strtod(cw_digits(size.z * (g_str_equal(key, "area") ? size.y : 1), 12).text,
                          NULL);
}

/* Unless it is written down, it would change with the other sizes. */
static gboolean keep_thickness(CwDraft *draft, GError **error)
{
    CwShapeEntry shape;
    const CwNode *dict = cw_node_find(draft->document->extras, "shape");
    const char *key = cw_shape_read(dict, &shape, NULL) ? shape.generator->thickness_key : NULL;
    return key == NULL || cw_node_find(dict, key) != NULL ||
           cw_draft_set_extra(draft, CW_PATH("shape", key),
                              cw_digits_exact(measure_thickness(draft->document->mesh, key)).text,
                              error);
}

static gboolean apply_size(const CwSetting *setting, CwDraft *draft, const char *value,
                           GError **error)
{
    return keep_thickness(draft, error) && cw_setting_write(setting, draft, value, error) &&
           regenerate(draft, error);
}

gboolean cw_draft_refine_shape(CwDraft *draft, GError **error)
{
    CwShapeEntry shape;
    if (!cw_shape_read(cw_node_find(draft->document->extras, "shape"), &shape, error))
        return FALSE;
    for (int i = 0; i < CW_MAX_SIZES && shape.generator->sizes[i].key != NULL; i++) {
        const CwParameter *size = &shape.generator->sizes[i];
        if (size->range == CW_RANGE_COUNT &&
            !cw_draft_set_extra(draft, CW_PATH("shape", size->key),
                                cw_digits(2 * shape.sizes[i], 9).text, error))
            return FALSE;
    }
    return regenerate(draft, error);
}

static void bind_size(CwSetting *setting, const char *key)
{
    cw_setting_bind(setting, CW_EXTRAS_DICT, CW_PATH("shape", key));
    setting->is_live = TRUE;
    setting->explanation = NULL;
    setting->apply = apply_size;
}

gboolean cw_form_add_shape(CwForm *form)
{
    CwShapeEntry shape;
    const CwNode *dict = cw_node_find(form->document->extras, "shape");
    if (dict == NULL || !cw_shape_read(dict, &shape, NULL))
        return FALSE;
    for (int i = 0; i < CW_MAX_SIZES && shape.generator->sizes[i].key != NULL; i++) {
        const CwParameter *size = &shape.generator->sizes[i];
        g_autofree char *id = g_strconcat("mesh/", size->key, NULL);
        const double value = isnan(shape.sizes[i])
                                 ? measure_thickness(form->document->mesh, size->key)
                                 : shape.sizes[i];
        CwSetting *setting =
            cw_form_add_number(form, id, _(size->label), value, size->unit, size->range);
        setting->is_length = size->range == CW_RANGE_POSITIVE && !g_str_equal(size->key, "grading");
        bind_size(setting, size->key);
    }
    if (shape.generator->has_cell_shapes)
        bind_size(cw_form_add_choice(form, "mesh/cellShape", _("Cell shape"), &cw_cell_shapes,
                                     cw_cell_shapes.row((int)shape.cell_shape)),
                  "cellShape");
    return TRUE;
}
