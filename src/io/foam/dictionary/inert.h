/* Dictionaries as text from which OpenFOAM can neither run nor load code. Macros, includes and
 * expressions have been worked out by then, so only plain values are left. */
#pragma once

#include "io/foam/dictionary/dict.h"

typedef struct {
    const CwFiles *files; /* that the dictionaries are from */
    const char *folder;   /* the case that the text is for; tables in files are copied there */
    CwNotes *notes;       /* of the entries that are left out */
    int n_tables;
} CwInertWriter;

/* Fails if a name in the mesh that was written to @folder could be taken for code. */
gboolean cw_check_polymesh_is_inert(const char *folder, GError **error);

/* The entries of @dict, without its header. */
char *cw_inert_text(CwInertWriter *writer, const CwNode *dict, GError **error);

/* Writes the file @name in the case @folder: a header, and then @body. Without @class_name there
 * is no header. */
gboolean cw_write_foam_file(const char *folder, const char *name, const char *class_name,
                            const char *body, GError **error);
