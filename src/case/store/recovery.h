/* Unsaved edits, kept on disk in case the program dies. Each window has a folder of its own for
 * them, which it holds locked. */
#pragma once

#include "case/store/store.h"

typedef struct CwRecovery CwRecovery;

/* Writes nothing yet. */
CwRecovery *cw_recovery_new(const char *parent);
/* Removes its folder, as the edits are now saved or given up. */
void cw_recovery_free(CwRecovery *recovery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwRecovery, cw_recovery_free)

gboolean cw_recovery_write(CwRecovery *recovery, const CwCase *document, const CwStore *store,
                           GError **error);

/* Takes over the folder of a window that died, if there is one; else NULL. */
CwRecovery *cw_recovery_claim(const char *parent);
/* Lets go of it without removing it. */
void cw_recovery_release(CwRecovery *recovery);

/* The case's title, or NULL if the folder is damaged. */
char *cw_recovery_get_title(const CwRecovery *recovery);

/* Also fills @store. */
CwCase *cw_recovery_read(const CwRecovery *recovery, CwStore *store, GCancellable *cancellable,
                         GError **error);
