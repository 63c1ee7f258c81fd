/* What the files in this folder share: a form, to which each adds its settings, and a draft, in
 * which a changed setting edits the case's files. */
#pragma once

#include "case/settings/settings.h"
#include "mesh/change.h"

typedef struct {
    const CwCase *document;
    GPtrArray *settings;
    CwSection section;      /* for the settings that are added next */
    const CwSetting *group; /* likewise */
} CwForm;

/* An edit in the making. */
struct CwDraft {
    const CwCase *document; /* before the edit */
    CwFiles *files;
    CwCaseMesh meshed;
    GCancellable *cancellable;
};

CwDraft cw_draft_begin(const CwCase *document);
CwCase *cw_draft_finish(const CwDraft *draft, GCancellable *cancellable, GError **error);
void cw_draft_clear(CwDraft *draft);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwDraft, cw_draft_clear)

/* NULL removes the file. */
void cw_draft_put_file(CwDraft *draft, const char *name, GBytes *content);
gboolean cw_draft_change_mesh(CwDraft *draft, const CwMeshChange *change, GError **error);

/* remesh.c. For each cell of @mesh, or each slot, the nearest of @old's. Free with g_free(). */
int *cw_match_meshes(const CwMesh *old, const CwMesh *mesh, gboolean of_slots);
gboolean cw_draft_remesh(CwDraft *draft, const CwMesh *mesh, GError **error);
/* For the regions that list their cells. @old_cell has an item for each cell of the draft's mesh.
 */
gboolean cw_draft_move_regions(CwDraft *draft, const int *old_cell, GError **error);
/* Gives the fields other than T a condition that fits the patch's new type. */
gboolean cw_draft_retype_fields(CwDraft *draft, int patch, GError **error);
/* The files in the start folder, by their names in the case. */
GStrv cw_draft_list_fields(const CwDraft *draft);

/* As cw_mesh_change(), but patches that are left without faces are dropped. Overwrites @patch_of.
 */
CwMesh *cw_mesh_regroup(const CwMesh *mesh, const CwPatch *patches, int n_patches, int *patch_of,
                        GError **error);
/* A plain patch that is this one shifted, face by face; -1 if there is none. */
int cw_find_periodic_partner(const CwMesh *mesh, int index);

/* Whether all its faces look the same way, as OpenFOAM demands of a plane of symmetry. */
gboolean cw_patch_is_flat(const CwMesh *mesh, int index);

/* Returns whether the case has a shape. */
gboolean cw_form_add_shape(CwForm *form);
gboolean cw_draft_refine_shape(CwDraft *draft, GError **error);
/* NULL unless the case's blockMeshDict gives its mesh. */
CwMesh *cw_draft_refine_blocks(const CwDraft *draft);
void cw_form_add_patch_name(CwForm *form, int patch);
void cw_form_add_patch_tool(CwForm *form);

/* In cellwiseDict, which is made only when it has something to hold. */
gboolean cw_draft_set_extra(CwDraft *draft, const char *const *path, const char *value,
                            GError **error);

/* solver-material.c. The entry in a solid's own file that @path in cellwiseDict would override, or
 * NULL. */
const CwNode *cw_case_find_solid_entry(const CwCase *self, const char *const *path);
gboolean cw_draft_set_solid(CwDraft *draft, const char *const *path, const char *value,
                            GError **error);
gboolean cw_draft_set_in_function(CwDraft *draft, const char *key, const char *value,
                                  GError **error);

/* See cw_dict_edit(). */
gboolean cw_draft_set(CwDraft *draft, const char *file, const char *const *path, const char *value,
                      GError **error);

#define CW_PATH(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Each adds a setting and returns it, for the caller to complete. An @id within a group is
 * relative to the group's. */
CwSetting *cw_form_add(CwForm *form, CwSettingKind kind, const char *id, const char *label,
                       const char *value);
CwSetting *cw_form_add_number(CwForm *form, const char *id, const char *label, double value,
                              const char *unit, CwRange range);

/* Offers all of @family, unless that is NULL. */
CwSetting *cw_form_add_choice(CwForm *form, const char *id, const char *label,
                              const CwFamily *family, const CwChoice *chosen);

/* Settings go into the new group until the next, or until form->group is set to NULL. */
CwSetting *cw_form_begin_group(CwForm *form, const char *id, const char *label,
                               const char *summary);

/* A case may solve for something else than a temperature, and still call it T. */
void cw_setting_use_unit_of_T(CwSetting *setting, const CwCase *document);
/* Whether that parameter of a patch's condition is one, in kelvin. */
gboolean cw_parameter_is_temperature(const CwCase *document, int patch, int index);

void cw_setting_bind(CwSetting *setting, const char *file, const char *const *path);
void cw_setting_set_window_action(CwSetting *setting, const char *action, const char *target);

/* Writes the entry that @setting is bound to; NULL removes it. */
gboolean cw_setting_write(const CwSetting *setting, CwDraft *draft, const char *value,
                          GError **error);

/* A number or a formula in cellwiseDict; empty if there is none. */
CwSetting *cw_form_add_extra(CwForm *form, const char *id, const char *label, const char *unit,
                             const char *const *path);

/* In a region's entry, or for region -1 at the top of cellwiseDict. */
gboolean cw_draft_set_in_region(CwDraft *draft, int region, const char *key, const char *value,
                                GError **error);

/* A start field's one value, apart from setFieldsDict's regions; NAN if it has many. */
double cw_case_get_uniform(const CwCase *self, const char *field);
gboolean cw_draft_set_uniform(CwDraft *draft, const char *field, const char *value, GError **error);

/* The patch's entry in T's file, or NULL. */
const CwNode *cw_case_find_condition(const CwCase *self, int patch);
/* A patch that shares the entry of a group or a pattern gets a copy of its own. */
gboolean cw_draft_give_own_entry(CwDraft *draft, int patch, GError **error);
/* Also removes the entries of the old type. */
gboolean cw_draft_set_condition_type(CwDraft *draft, int patch, const char *type, GError **error);

/* Puts upwind into fvSchemes, unless that has a scheme for the flow. */
gboolean cw_draft_give_advection_scheme(CwDraft *draft, GError **error);
/* A flow makes the matrix unsymmetric, and OpenFOAM then wants other methods. */
gboolean cw_draft_suit_solver(CwDraft *draft, gboolean has_flow, GError **error);

/* A parameter's unit is stated for T in kelvin. This restates it for the unit of the case's T. */
char *cw_case_spell_unit(const CwCase *self, const char *unit_for_kelvin);
char *cw_vector_to_text(CwVec point);

/* Returns whether the function is a constant, which the caller then shows. */
gboolean cw_form_add_function(CwForm *form, int patch, const CwParameter *parameter);
void cw_form_add_region_material(CwForm *form, int region);
/* That of the rest for region -1; NULL if the region has none of its own. */
const CwMaterial *cw_case_find_material(const CwCase *document, int region);
void cw_form_add_tensor(CwForm *form, int region);
/* The entry for a tensor that is still @k in every direction. */
char *cw_spell_even_tensor(const CwMesh *mesh, double k);
void cw_form_add_contacts(CwForm *form);
/* A @name of NULL removes the region's contacts. */
gboolean cw_draft_rename_in_contacts(CwDraft *draft, const char *region, const char *name,
                                     GError **error);
/* @is_idle: no heat is stored or carried. */
void cw_form_add_melting(CwForm *form, int region, gboolean is_idle);
gboolean cw_draft_remove_melting(CwDraft *draft, int region, GError **error);
void cw_form_add_own_source(CwForm *form, int region);

void cw_form_add_mesh(CwForm *form);
void cw_form_add_material(CwForm *form);
void cw_form_add_start(CwForm *form);
void cw_form_add_regions(CwForm *form);
void cw_form_add_sources(CwForm *form);
void cw_form_add_flow(CwForm *form);
void cw_form_add_time(CwForm *form);
void cw_form_add_boundaries(CwForm *form);
void cw_form_add_sides(CwForm *form);
/* A parameter of @condition, as the entry at @path in cellwiseDict; NULL if it plays no part. */
CwSetting *cw_form_add_own_parameter(CwForm *form, const CwCondition *condition, int index,
                                     const char *const *path);
void cw_form_add_schemes(CwForm *form);
void cw_form_add_solver(CwForm *form);
