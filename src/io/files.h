/* The files of a case as the user has them now: a folder, with unsaved changes laid over it.
 * Never changed; an edit makes a new one. Names are relative, as in "0/T". */
#pragma once

#include "base/memory.h"
#include "io/input.h"

typedef struct CwFiles CwFiles;

/* @folder may be NULL for a case that exists only in memory. */
CwFiles *cw_files_new(GFile *folder);
CW_DECLARE_SHARED(CwFiles, cw_files)

/* The same, but with @content in the file @name, or without that file if @content is NULL. A zero
 * byte must follow the content. */
CwFiles *cw_files_with(const CwFiles *files, const char *name, GBytes *content);

/* The sorted names of the files that differ from the folder's, removed ones too. */
GStrv cw_files_list_changes(const CwFiles *files);

/* Keeps the folder's file @name as it is now, or that there is none, before it is overwritten. */
void cw_files_pin(const CwFiles *files, const char *name);

/* The names of the files that were pinned, by this or by any other edit of the case. */
GStrv cw_files_list_pinned(const CwFiles *files);

/* The bytes to save for a file that is pinned, in the form that the folder had it in, or NULL if
 * there is to be no such file. Sets @stored_name to @name, with ".gz" if it had that. */
GBytes *cw_files_encode(const CwFiles *files, const char *name, char **stored_name);

/* The sorted names of the files that were read from the folder and have not been edited. */
GStrv cw_files_list_read(const CwFiles *files);

GFile *cw_files_get_folder(const CwFiles *files);

/* Where the file @name is within the folder, and the region that it may belong to; see layout.h. */
char *cw_files_place(const CwFiles *files, const char *name);
const char *cw_files_get_region(const CwFiles *files);

/* These also find "name.gz". */
gboolean cw_files_has(const CwFiles *files, const char *name);

gboolean cw_files_is_folder(const CwFiles *files, const char *name);

/* As cw_read_file(). What was read once is kept, so a later change on disk cannot slip into an
 * open case unseen. */
GBytes *cw_files_read(const CwFiles *files, const char *name, GError **error);

/* For a large file that is read only once: not kept. */
GBytes *cw_files_read_once(const CwFiles *files, const char *name, GError **error);

/* The sorted names in a subfolder; "" is the case's own folder. What is on disk is listed once. */
GStrv cw_files_list(const CwFiles *files, const char *subfolder);

/* How messages name a file. */
char *cw_files_label(const CwFiles *files, const char *name);
