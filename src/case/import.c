#include "case/import.h"

#include "case/read/readers.h"
#include "io/foam/field-file.h"
#include "io/foam/polymesh.h"
#include "io/mesh-format.h"
#include "mesh/change.h"

#include <string.h>

static gboolean is_case_folder(GFile *folder)
{
    static const char *const signs[] = {CW_CONTROL_DICT, CW_SCHEMES_DICT, "system/blockMeshDict",
                                        CW_POLYMESH};
    g_autoptr(CwFiles) files = cw_files_new(folder);
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
        if (cw_files_has(files, signs[i]))
            return TRUE;
    return FALSE;
}

GFile *cw_find_case_folder(GFile *file)
{
    GFile *folder = g_object_ref(file);
    while (folder != NULL && !is_case_folder(folder)) {
        g_autoptr(GFile) child = folder;
        folder = g_file_get_parent(child);
    }
    return folder;
}

static gboolean is_folder(GFile *file)
{
    return g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_DIRECTORY;
}

CwMesh *cw_mesh_at(GFile *file, gboolean may_run_script, CwNotes *notes, GCancellable *cancellable,
                   GError **error)
{
    if (cw_file_has_known_format(file) || !g_file_query_exists(file, NULL))
        return cw_mesh_import(file, may_run_script, notes, cancellable, error);
    g_autoptr(GFile) nearest = is_folder(file) ? g_object_ref(file) : g_file_get_parent(file);
    g_autoptr(CwFiles) beside = cw_files_new(nearest);
    if (cw_polymesh_exists(beside, "."))
        return cw_polymesh_read(beside, ".", cancellable, error);

    g_autoptr(GFile) folder = cw_find_case_folder(file);
    if (folder == NULL && !is_folder(file))
        return cw_mesh_import(file, may_run_script, notes, cancellable, error);
    g_autoptr(CwFiles) files = cw_files_new(folder != NULL ? folder : file);
    g_auto(CwCaseMesh) meshed = {0};
    if (!cw_read_mesh(files, &meshed, cancellable, error))
        return NULL;
    cw_notes_extend(notes, meshed.notes);
    return cw_mesh_ref(meshed.mesh);
}

/* The type that @patch must have for the condition in @entry, or NULL if it has that. */
static const char *needed_type(const CwPatch *patch, const CwNode *entry)
{
    const char *condition =
        entry != NULL && entry->kind == CW_NODE_DICT ? cw_node_word(entry, "type", NULL) : NULL;
    if (condition == NULL || g_str_equal(condition, patch->type))
        return NULL;
    const CwPatchKind kind = cw_patch_kind_of(condition);
    if (kind == CW_PATCH_EMPTY || kind == CW_PATCH_SYMMETRY || kind == CW_PATCH_WEDGE)
        return condition;
    return kind == CW_PATCH_PLAIN && patch->kind == CW_PATCH_EMPTY ? "patch" : NULL;
}

CwMesh *cw_mesh_fit_to_case(const CwMesh *mesh, const CwFiles *files, CwNotes *notes,
                            GError **error)
{
    g_autofree char *name = cw_files_field_path(files, cw_files_zero_folder(files), "T");
    g_autoptr(CwDict) T = cw_dict_read(files, name, NULL, NULL);
    const CwNode *conditions = T != NULL ? cw_node_find(T->root, "boundaryField") : NULL;
    g_autofree CwPatch *patches = cw_copy(CwPatch, mesh->patches, mesh->n_patches);
    gboolean changes = FALSE;
    for (int p = 0; p < mesh->n_patches; p++) {
        const CwNode *entry = cw_find_patch_entry(conditions, &mesh->patches[p]);
        const char *type = needed_type(&mesh->patches[p], entry);
        if (type == NULL)
            continue;
        cw_note(notes, entry->place, _("the patch '%s' gets the type %s, to fit this condition"),
                patches[p].name, type);
        patches[p].type = (char *)type;
        changes = TRUE;
    }
    return changes
               ? cw_mesh_change(
                     mesh, &(CwMeshChange){.patches = patches, .n_patches = mesh->n_patches}, error)
               : cw_mesh_ref(mesh);
}

static gboolean holds_list(const CwFiles *files, const char *name)
{
    g_autoptr(GBytes) text = cw_files_read_once(files, name, NULL);
    return text != NULL && g_bytes_get_size(text) > 0 &&
           g_regex_match_simple("internalField\\s+nonuniform", g_bytes_get_data(text, NULL),
                                G_REGEX_RAW, 0);
}

gboolean cw_files_allow_renumbering(const CwFiles *files, GError **error)
{
    g_auto(GStrv) folders = cw_files_list(files, "");
    for (int i = 0; folders[i] != NULL; i++) {
        g_auto(GStrv) names =
            g_ascii_isdigit(folders[i][0]) ? cw_files_list(files, folders[i]) : NULL;
        for (int k = 0; names != NULL && names[k] != NULL; k++) {
            g_autofree char *name = g_build_filename(folders[i], names[k], NULL);
            g_autofree char *label = cw_files_label(files, name);
            if (holds_list(files, name))
                return cw_fail(
                    error, (CwPlace){label, 0},
                    _("this field has a value for each cell, which a renumbered mesh would mix up; "
                      "write the mesh to another folder, or renumber in the window"));
        }
    }
    return TRUE;
}

/* Fields and OpenFOAM's own files are many, and never meshes to import. */
static gboolean is_worth_a_look(const char *name)
{
    double time = 0;
    return name[0] != '.' && !cw_number_parse(name, &time) &&
           !g_str_has_prefix(name, "processor") &&
           !g_strv_contains(
               (const char *const[]){"system", "polyMesh", "postProcessing", "VTK", NULL}, name);
}

static void collect_mesh_files(GFile *folder, int depth, GPtrArray *found)
{
    enum { DEEPEST = 2, MOST_FILES = 200 };
    g_autoptr(CwFiles) files = cw_files_new(folder);
    g_auto(GStrv) names = cw_files_list(files, "");
    for (int i = 0; i < MOST_FILES && names[i] != NULL; i++) {
        g_autoptr(GFile) child = g_file_get_child(folder, names[i]);
        if (!is_worth_a_look(names[i]))
            continue;
        if (is_folder(child) && depth < DEEPEST)
            collect_mesh_files(child, depth + 1, found);
        else if (cw_mesh_format_of(child) != NULL)
            g_ptr_array_add(found, g_object_ref(child));
    }
}

GPtrArray *cw_find_mesh_files(GFile *folder)
{
    GPtrArray *found = g_ptr_array_new_with_free_func(g_object_unref);
    collect_mesh_files(folder, 0, found);
    return found;
}
