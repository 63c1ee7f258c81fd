/* Names the files of a case that Cellwise does not apply, with the command that does. */
#include "case/read/readers.h"

#include <string.h>

typedef enum {
    CHANGES_MESH,
    CHANGES_START,
    MOVES_MESH,
    IS_APPLIED,  /* by Cellwise, under this very name */
    IS_HARMLESS, /* to T */
    IS_UNKNOWN,
} Effect;

typedef struct {
    const char *name; /* variants, such as "topoSetDict.2", start with it */
    Effect effect;
    const char *command;
    /* Whether the case shows that it has been run; NULL if that leaves no sure trace. */
    gboolean (*has_run)(const CwCase *self, const char *path);
} Utility;

static gboolean has_refinement_levels(const CwCase *self, const char *path G_GNUC_UNUSED)
{
    return cw_files_has(self->files, CW_POLYMESH "/cellLevel");
}

static gboolean has_created_patches(const CwCase *self, const char *path)
{
    g_autoptr(CwDict) file = cw_dict_read(self->files, path, NULL, NULL);
    CwCursor list;
    if (file == NULL || !cw_node_open(file->root, "patches", &list, NULL) ||
        !cw_cursor_list(&list, &list, NULL))
        return FALSE;
    for (int i = 0; i < cw_node_count(list.node); i++) {
        const CwNode *entry = cw_node_item(list.node, i);
        const CwNode *name = cw_node_item(cw_node_find(entry, "name"), 0);
        const CwNode *type = cw_node_find(cw_node_find(entry, "patchInfo"), "type");
        const int patch =
            name != NULL && name->text != NULL ? cw_mesh_find_patch(self->mesh, name->text) : -1;
        if (patch < 0 || self->mesh->patches[patch].size == 0 ||
            !cw_node_is_word(cw_node_item(type, 0), self->mesh->patches[patch].type))
            return FALSE;
    }
    return TRUE;
}

static const Utility utilities[] = {
    {"blockMeshDict", IS_APPLIED, NULL, NULL},
    {"setFieldsDict", IS_APPLIED, "setFields", NULL},
    {"topoSetDict", IS_APPLIED, "topoSet", NULL},
    {"snappyHexMeshDict", CHANGES_MESH, "snappyHexMesh -overwrite", has_refinement_levels},
    {"createPatchDict", CHANGES_MESH, "createPatch -overwrite", has_created_patches},
    {"createBafflesDict", CHANGES_MESH, "createBaffles -overwrite", NULL},
    {"createNonConformalCouplesDict", CHANGES_MESH, "createNonConformalCouples -overwrite", NULL},
    {"createZonesDict", CHANGES_MESH, "createZones", NULL},
    {"refineMeshDict", CHANGES_MESH, "refineMesh -overwrite", NULL},
    {"extrudeMeshDict", CHANGES_MESH, "extrudeMesh", NULL},
    {"extrudeProperties", CHANGES_MESH, "extrudeMesh", NULL},
    {"extrude2DMeshDict", CHANGES_MESH, "extrude2DMesh", NULL},
    {"extrudeToRegionMeshDict", CHANGES_MESH, "extrudeToRegionMesh -overwrite", NULL},
    {"mirrorMeshDict", CHANGES_MESH, "mirrorMesh -overwrite", NULL},
    {"stitchMeshDict", CHANGES_MESH, "stitchMesh -overwrite", NULL},
    {"collapseDict", CHANGES_MESH, "collapseEdges -overwrite", NULL},
    {"modifyMeshDict", CHANGES_MESH, "modifyMesh -overwrite", NULL},
    {"foamyHexMeshDict", CHANGES_MESH, "foamyHexMesh", NULL},
    {"foamyQuadMeshDict", CHANGES_MESH, "foamyQuadMesh -overwrite", NULL},
    {"PDRblockMeshDict", CHANGES_MESH, "PDRblockMesh", NULL},
    {"meshDict", CHANGES_MESH, "cartesianMesh", NULL},
    {"setExprFieldsDict", IS_APPLIED, "setExprFields", NULL},
    {"setExprBoundaryFieldsDict", CHANGES_START, "setExprBoundaryFields", NULL},
    {"funkySetFieldsDict", CHANGES_START, "funkySetFields -time 0", NULL},
    {"funkySetBoundaryDict", CHANGES_START, "funkySetBoundaryField -time 0", NULL},
    {"setAlphaFieldDict", CHANGES_START, "setAlphaField", NULL},
    {"mapFieldsDict", CHANGES_START, "mapFields SOURCE", NULL},
    {"changeDictionaryDict", CHANGES_START, "changeDictionary", NULL},
    {"dynamicMeshDict", MOVES_MESH, NULL, NULL},
    {"decomposeParDict", IS_HARMLESS, NULL, NULL},
    {"renumberMeshDict", IS_HARMLESS, NULL, NULL},
    {"meshQualityDict", IS_HARMLESS, NULL, NULL},
    {"surfaceFeature", IS_HARMLESS, NULL, NULL},
    {"sample", IS_HARMLESS, NULL, NULL},
    {"probes", IS_HARMLESS, NULL, NULL},
    {"singleGraph", IS_HARMLESS, NULL, NULL},
    {"residuals", IS_HARMLESS, NULL, NULL},
    {"foamDataToFluentDict", IS_HARMLESS, NULL, NULL},
    {"README", IS_HARMLESS, NULL, NULL},
};

static const Utility *find_utility(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(utilities); i++)
        if (g_str_has_prefix(name, utilities[i].name))
            return &utilities[i];
    return NULL;
}

static gboolean keeps_mesh_still(const CwCase *self, const char *path)
{
    g_autoptr(CwDict) file = cw_dict_read(self->files, path, NULL, NULL);
    return file != NULL &&
           cw_node_is_word(cw_node_item(cw_node_find(file->root, "dynamicFvMesh"), 0),
                           "staticFvMesh");
}

static void name_utility(CwCase *self, const Utility *utility, const char *path, CwPlace place)
{
    const gboolean is_variant = !g_str_has_suffix(path, utility->name);
    const gboolean is_unmeshed = self->meshed.origin == CW_MESH_FROM_BLOCKS;
    g_autofree char *command =
        g_strconcat(is_unmeshed && cw_find_block_dict(self->files) != NULL ? "blockMesh; " : "",
                    /* createPatch and its kin take their faces from sets. */
                    is_unmeshed && utility->effect == CHANGES_MESH &&
                            cw_files_has(self->files, CW_TOPO_SET_DICT)
                        ? "topoSet; "
                        : "",
                    utility->command, is_variant ? " -dict " : NULL, path, NULL);
    if (utility->effect == CHANGES_MESH && is_unmeshed)
        cw_note(self->cautions, place,
                _("Cellwise does not apply this file, so it solves on the mesh as it is before "
                  "that step; run '%s' first"),
                command);
    else if (utility->effect == CHANGES_MESH
                 ? utility->has_run == NULL || !utility->has_run(self, path)
                 : self->control.start_index == 0)
        cw_note(self->cautions, place,
                _("Cellwise does not apply this file; run '%s' first, unless that has been done"),
                command);
}

static void name_file(CwCase *self, const char *path, const char *name, gboolean is_read)
{
    g_autofree char *label = cw_files_label(self->files, path);
    const CwPlace place = {label, 0};
    const Utility *utility = find_utility(name);
    switch (utility != NULL ? utility->effect : IS_UNKNOWN) {
    case CHANGES_MESH:
    case CHANGES_START:
        name_utility(self, utility, path, place);
        return;
    case MOVES_MESH:
        if (!keeps_mesh_still(self, path))
            cw_note(self->cautions, place,
                    _("Cellwise neither moves nor refines a mesh during a run, so it solves on a "
                      "fixed mesh"));
        return;
    case IS_HARMLESS:
        return;
    case IS_APPLIED:
        if (utility->command == NULL || !g_str_has_prefix(path, "system/"))
            break;
        if (!is_read && !g_str_equal(name, utility->name))
            name_utility(self, utility, path, place);
        return;
    case IS_UNKNOWN:
        break;
    }
    if (!is_read)
        cw_note(self->cautions, place, _("Cellwise does not read this file, so it has no effect"));
}

/* Backups, templates, scripts and data mean nothing until some dictionary names them. */
static gboolean may_be_dictionary(const char *name)
{
    return !g_regex_match_simple(
        "^[.#]|~$|\\.(orig|org|old|bak|save|swp|template|m4|sh|py|md|txt|log|pdf|png|svg|csv|tsv|"
        "dat|xy|xml|xlsx|ods|foam|stl|obj|vtk|emesh|msh|geo|unv|neu|ans)$",
        name, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static void name_folder(CwCase *self, const char *path, const char *const *inside)
{
    g_autofree char *label = cw_files_label(self->files, path);
    g_autofree char *name = g_path_get_basename(path);
    if (g_strv_contains(inside, "polyMesh") &&
        g_strcmp0(name, cw_files_get_region(self->files)) != 0)
        cw_note(self->cautions, (CwPlace){label, 0},
                _("the mesh in this folder is not used; Cellwise solves only on the one in "
                  "constant/polyMesh, or else on blockMeshDict's"));
}

/* Function objects are not parsed, so the files that they include are known by name alone. */
static gboolean is_function_object(const CwCase *self, const char *name)
{
    g_autoptr(GBytes) control = cw_files_read(self->files, CW_CONTROL_DICT, NULL);
    g_autofree char *escaped = g_regex_escape_string(name, -1);
    g_autofree char *pattern = g_strdup_printf("#s?include\\w*\\s+\"?(\\S*/)?%s\\b", escaped);
    return g_regex_match_simple(pattern, g_bytes_get_data(control, NULL), G_REGEX_RAW, 0);
}

/* What the solver of a solid or of a frozen flow must have, though it means nothing for T. */
static gboolean is_formality(const CwCase *self, const char *name)
{
    static const char *const of_solids[] = {"g", "regionProperties", "fvSchemes", "fvSolution",
                                            NULL};
    static const char *const of_flows[] = {"momentumTransport", "physicalProperties", NULL};
    return (self->solid_file != NULL && g_strv_contains(of_solids, name)) ||
           (self->function_file != NULL && g_strv_contains(of_flows, name));
}

static gboolean is_among(const CwCase *self, GStrv names, const char *path)
{
    for (int i = 0; names[i] != NULL; i++) {
        g_autofree char *place = cw_files_place(self->files, names[i]);
        if (g_str_equal(place, path) || g_str_equal(names[i], path))
            return TRUE;
    }
    return FALSE;
}

static void name_files_in(CwCase *self, const char *folder)
{
    g_auto(GStrv) names = cw_files_list(self->files, folder);
    g_auto(GStrv) read = cw_files_list_read(self->files);
    g_auto(GStrv) edited = cw_files_list_changes(self->files);
    for (int i = 0; names[i] != NULL; i++) {
        char *name = names[i];
        if (g_str_has_suffix(name, ".gz"))
            name[strlen(name) - strlen(".gz")] = '\0';
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (!g_utf8_validate(name, -1, NULL) || !may_be_dictionary(name) ||
            g_str_equal(name, "polyMesh") || is_formality(self, name))
            continue;
        g_auto(GStrv) inside = cw_files_list(self->files, path);
        if (inside[0] != NULL)
            name_folder(self, path, (const char *const *)inside);
        else if (!cw_files_is_folder(self->files, path))
            name_file(self, path, name,
                      is_among(self, read, path) || is_among(self, edited, path) ||
                          is_function_object(self, name));
    }
}

/* The latest time that has a folder of its own in @folder. */
static double find_latest_time(const CwFiles *files, const char *folder)
{
    g_auto(GStrv) names = cw_files_list(files, folder);
    double latest = -HUGE_VAL;
    for (int i = 0; names[i] != NULL; i++) {
        double time = 0;
        if (cw_number_parse(names[i], &time))
            latest = MAX(latest, time);
    }
    return latest;
}

char *cw_find_processor_folder(const CwFiles *files)
{
    g_auto(GStrv) names = cw_files_list(files, "");
    for (int i = 0; names[i] != NULL; i++)
        if (g_regex_match_simple("^processors?[0-9][-_0-9]*$", names[i], G_REGEX_RAW, 0))
            return g_strdup(names[i]);
    return NULL;
}

static void name_decomposed_results(CwCase *self)
{
    g_autofree char *folder = cw_find_processor_folder(self->files);
    if (folder == NULL)
        return;
    const double latest = find_latest_time(self->files, folder);
    g_autofree char *label = cw_files_label(self->files, folder);
    if (latest > MAX(find_latest_time(self->files, ""), self->control.start_time))
        cw_note(self->cautions, (CwPlace){label, 0},
                _("the processor folders hold decomposed results up to t = %s s, which Cellwise "
                  "does not read; run 'reconstructPar' to bring them in"),
                cw_digits(latest, 9).text);
}

void cw_name_unused_files(CwCase *self)
{
    g_auto(GStrv) start = cw_files_list(self->files, self->start_folder);
    name_files_in(self, "system");
    name_files_in(self, "constant");
    for (int i = 0; i < 2 && cw_files_get_region(self->files) != NULL; i++) {
        g_autofree char *folder = g_build_filename(i == 0 ? "system" : "constant",
                                                   cw_files_get_region(self->files), NULL);
        name_files_in(self, folder);
    }
    name_folder(self, self->start_folder, (const char *const *)start);
    name_decomposed_results(self);
}
