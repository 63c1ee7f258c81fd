/* The folder that a case is saved in, and what has been written there. */
#pragma once

#include "case/run/run.h"

typedef struct {
    GFile *folder;       /* NULL until an example or a new case is first saved */
    CwCase *saved;       /* as it was opened or last saved; NULL if it is on no disk in any form */
    CwMesh *mesh;        /* that the folder's files give, or NULL */
    GHashTable *written; /* names; an undo may have to write them back */
} CwStore;

/* For a case that was just opened. */
CwStore cw_store_new(const CwCase *document);
void cw_store_clear(CwStore *store);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwStore, cw_store_clear)

/* Writes the files that differ, all or none. */
gboolean cw_store_save(CwStore *store, const CwCase *document, GError **error);

/* Writes a whole case, without results, into a folder that is new or empty. */
gboolean cw_store_save_as(CwStore *store, const CwCase *document, GFile *folder, GError **error);

/* The names of those of @files, which are @document's, that may differ from the ones in the folder
 * that it was opened from or in the store's. */
GStrv cw_store_list_differences(const CwStore *store, const CwCase *document, const CwFiles *files);

/* After a save: cw_case_list_differences(), and what keeps OpenFOAM from the files as they were
 * saved. This reads the folder, so it is not for every frame. */
CwNotes *cw_store_list_openfoam_differences(const CwStore *store, const CwCase *document);

/* The folder's time folders after the case's start. */
GStrv cw_store_list_results(const CwStore *store, const CwCase *document);

/* Writes the run's results up to its present step. With @replaces, those that were there are
 * removed once the new ones are written. Leaves @run at any step. Save the case first, since the
 * results must fit the mesh in the folder. */
gboolean cw_store_save_results(const CwStore *store, CwRun *run, gboolean replaces,
                               GCancellable *cancellable, GError **error);

/* Changes whenever a file of the case's set-up does. */
char *cw_folder_fingerprint(GFile *folder, const char *start_folder);
