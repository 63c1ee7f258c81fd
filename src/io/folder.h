/* Writing a set of files that must appear together, such as a time folder. */
#pragma once

#include "io/output.h"

/* Starts the name of each hidden folder. */
#define CW_DRAFT_PREFIX ".cellwise-"

typedef struct {
    char *path; /* a hidden folder: write the files here */
    char *target;
} CwFolderDraft;

gboolean cw_folder_draft_begin(CwFolderDraft *draft, const char *target, GError **error);

/* Puts the draft in the target's place in one step. Files that only the old folder has are kept,
 * unless they are among the NULL-terminated @outdated, which may be NULL. */
gboolean cw_folder_draft_finish(CwFolderDraft *draft, const char *const *outdated, GError **error);

/* For a draft that holds only changed files: moves them into the target, and removes the
 * NULL-terminated @removed from it, all in one step as far as the file system allows. Unlike
 * cw_folder_draft_finish(), the target stays the same folder, so a shell that is in it stays so. */
gboolean cw_folder_draft_merge(const CwFolderDraft *draft, const char *const *removed,
                               GError **error);

/* Makes the message in @error name the target, and not the hidden folder. Returns FALSE. */
gboolean cw_folder_draft_fail(const CwFolderDraft *draft, GError **error);

/* Removes what is left of the draft. */
void cw_folder_draft_clear(CwFolderDraft *draft);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwFolderDraft, cw_folder_draft_clear)
