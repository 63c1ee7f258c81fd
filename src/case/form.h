/* What the files that list settings (settings-*.c) build them with. */
#pragma once

#include "case/settings.h"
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
};

CwDraft cw_draft_begin(const CwCase *document);
CwCase *cw_draft_finish(const CwDraft *draft, GCancellable *cancellable, GError **error);
void cw_draft_clear(CwDraft *draft);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwDraft, cw_draft_clear)

/* NULL removes the file. */
void cw_draft_put_file(CwDraft *draft, const char *name, GBytes *content);
gboolean cw_draft_change_mesh(CwDraft *draft, const CwMeshChange *change, GError **error);

/* In cellwiseDict, which is made only when it has something to hold. */
gboolean cw_draft_set_extra(CwDraft *draft, const char *const *path, const char *value,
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

void cw_setting_bind(CwSetting *setting, const char *file, const char *const *path);

void cw_form_add_mesh(CwForm *form);
void cw_form_add_boundaries(CwForm *form);
void cw_form_add_schemes(CwForm *form);
void cw_form_add_solver(CwForm *form);
