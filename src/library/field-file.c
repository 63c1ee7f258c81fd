/* One field in OpenFOAM's format, apart from any case and its equations. */
#include "io/foam/field-file.h"

#include "case/import.h"
#include "io/output.h"
#include "library/library.h"

#include <cellwise/files.h>
#include <string.h>

static gboolean read_numbers(const CwNode *dict, const char *key, int size, int width,
                             double *values, GError **error)
{
    g_autoptr(GArray) numbers = cw_read_field_numbers(dict, key, size, width, error);
    if (numbers != NULL && size > 0)
        memcpy(values, numbers->data, numbers->len * sizeof(double));
    return numbers != NULL;
}

/* Turns the outward gradients that the patch's slots hold into values. */
static void extend_to_patch(CwField *field, const CwMesh *mesh, const CwPatch *patch)
{
    for (int face = patch->start; face < patch->start + patch->size; face++) {
        double *value = cw_field_item(field, mesh->n_cells + cw_mesh_slot(mesh, face));
        const double *inside = cw_field_item(field, mesh->owner[face]);
        for (int k = 0; k < field->n_components; k++)
            value[k] = inside[k] + value[k] / mesh->delta_coeff[face];
    }
}

/* A mirror leaves a vector only its part along the face. */
static void drop_normal_parts(CwField *field, const CwMesh *mesh, const CwPatch *patch)
{
    for (int i = 0; i < patch->size; i++) {
        const int item = mesh->n_cells + patch->first_slot + i;
        const CwVec normal = cw_vec_unit(mesh->face_area[patch->start + i]);
        const CwVec value = cw_field_vector(field, item);
        cw_field_set_vector(field, item,
                            cw_vec_add_scaled(value, -cw_vec_dot(value, normal), normal));
    }
}

/* OpenFOAM writes a `value`, except for the few conditions that need only the cells. */
static gboolean read_patch(CwField *field, const CwMesh *mesh, const CwPatch *patch,
                           const CwNode *entry, GError **error)
{
    const gboolean is_on_faces = field->location == CW_ON_FACES;
    double *values =
        cw_field_item(field, is_on_faces ? patch->start : mesh->n_cells + patch->first_slot);
    const CwNode *type = cw_node_item(cw_node_find(entry, "type"), 0);
    const gboolean is_mirror = patch->kind == CW_PATCH_SYMMETRY || patch->kind == CW_PATCH_WEDGE ||
                               cw_node_is_word(type, "slip");
    const gboolean has_gradient = cw_node_is_word(type, "fixedGradient");
    const gboolean follows_cells = is_mirror || has_gradient || patch->kind == CW_PATCH_CYCLIC ||
                                   cw_node_is_word(type, "zeroGradient");
    if (cw_node_is_word(type, "noSlip"))
        return TRUE;
    if (is_on_faces || !follows_cells)
        return read_numbers(entry, "value", patch->size, field->n_components, values, error);
    if (has_gradient &&
        !read_numbers(entry, "gradient", patch->size, field->n_components, values, error))
        return FALSE;
    extend_to_patch(field, mesh, patch);
    if (is_mirror && field->n_components == 3)
        drop_normal_parts(field, mesh, patch);
    return TRUE;
}

static gboolean read_boundary(CwField *field, const CwMesh *mesh, const CwNode *file,
                              GError **error)
{
    const CwNode *boundary = cw_node_require_dict(file, "boundaryField", error);
    for (int p = 0; boundary != NULL && p < mesh->n_patches; p++) {
        const CwPatch *patch = &mesh->patches[p];
        const CwNode *entry = cw_find_patch_entry(boundary, patch);
        if (cw_patch_count_slots(patch) == 0)
            continue;
        if (entry == NULL || entry->kind != CW_NODE_DICT)
            entry = cw_node_require_dict(boundary, patch->name, error);
        if (entry == NULL || !read_patch(field, mesh, patch, entry, error))
            return FALSE;
    }
    return boundary != NULL;
}

static CwField *read_internal_faces(const CwNode *file, const CwMesh *mesh, GError **error)
{
    CwCursor cursor;
    g_autoptr(CwField) field = cw_field_new(mesh, CW_ON_FACES, 1, CW_DIMENSIONLESS);
    const gboolean done =
        cw_node_open(file, "dimensions", &cursor, error) &&
        cw_cursor_dimensions(&cursor, &field->dimensions, error) && cw_cursor_end(&cursor, error) &&
        read_numbers(file, "internalField", mesh->n_internal, 1, field->values, error);
    return done ? g_steal_pointer(&field) : NULL;
}

static CwField *read_inside(const CwNode *file, const CwMesh *mesh, GError **error)
{
    const CwNode *header = cw_node_require_dict(file, "FoamFile", error);
    const char *class = header != NULL ? cw_node_word(header, "class", error) : NULL;
    if (class == NULL)
        return NULL;
    if (g_str_equal(class, "volScalarField"))
        return cw_read_internal_field(file, mesh, 1, error);
    if (g_str_equal(class, "volVectorField"))
        return cw_read_internal_field(file, mesh, 3, error);
    if (g_str_equal(class, "surfaceScalarField"))
        return read_internal_faces(file, mesh, error);
    cw_set_error(error, CW_ERROR_UNSUPPORTED, header->place,
                 _("this is a %s; give a volScalarField, a volVectorField or a surfaceScalarField"),
                 class);
    return NULL;
}

CwField *cw_field_read(const char *path, const CwMesh *mesh, GError **error)
{
    g_return_val_if_fail(path != NULL && mesh != NULL, NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    /* The file may include others of its case. */
    g_autoptr(GFile) folder = cw_find_case_folder(file);
    if (folder == NULL)
        folder = g_file_get_parent(file);
    g_autofree char *name = folder != NULL ? g_file_get_relative_path(folder, file) : NULL;
    g_autoptr(CwFiles) files = cw_files_new(folder);
    g_autoptr(CwDict) dict = cw_dict_read(files, name != NULL ? name : path, NULL, error);
    g_autoptr(CwField) field = dict != NULL ? read_inside(dict->root, mesh, error) : NULL;
    return field != NULL && read_boundary(field, mesh, dict->root, error) ? g_steal_pointer(&field)
                                                                          : NULL;
}

gboolean cw_field_write(const CwField *field, const CwMesh *mesh, const char *path, GError **error)
{
    g_return_val_if_fail(cw_field_fits(field, mesh) && path != NULL, FALSE);
    if (field->location == CW_ON_POINTS ||
        (field->location == CW_ON_FACES && field->n_components > 1))
        return cw_unsupported(error, (CwPlace){path, 0},
                              _("only fields on cells and scalars on faces can be written for "
                                "OpenFOAM; interpolate this one to the cells"));
    return cw_write_field(path, mesh, field, NULL, NULL, CW_EXACT, error);
}
