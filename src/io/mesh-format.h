/* Mesh files of other programs. Each format is a row in mesh-formats.c. */
#pragma once

#include "io/input.h"
#include "mesh/mesh.h"

typedef struct {
    GFile *file;       /* for formats that keep a mesh in several files */
    const char *label; /* how messages name it */
    GBytes *text;      /* from cw_read_file() */
    CwNotes *notes;    /* may be NULL */
    GCancellable *cancellable;
} CwMeshInput;

typedef struct {
    CwChoice choice;
    /* @head is the start of the file, decoded and followed by a zero byte; @name is the file's name
     * in lower case, without ".gz". It must refuse every other format's files. */
    gboolean (*recognises)(const char *head, const char *name);
    CwMesh *(*read)(const CwMeshInput *input, GError **error);
    /* A file with this ending that no format recognises goes to read(), which either makes sense
     * of it or names the line at fault. May be NULL. */
    const char *extension;
    gboolean is_script; /* reading it runs commands from the file, so the user must agree first */
} CwMeshFormat;

enum { CW_HEAD_BYTES = 16384 };

extern const CwFamily cw_mesh_formats;

/* Tells the format from the start of the file; NULL if it is no mesh. */
const CwMeshFormat *cw_mesh_format_of(GFile *file);

/* Whether the file is a mesh, or in a known format that cw_mesh_import() refuses by its name. */
gboolean cw_file_has_known_format(GFile *file);

/* For a 2D mesh whose file says that it is the section of a body of revolution. */
void cw_note_not_revolved(CwNotes *notes, CwPlace place);

/* A script is refused unless @may_run_script. */
CwMesh *cw_mesh_import(GFile *file, gboolean may_run_script, CwNotes *notes,
                       GCancellable *cancellable, GError **error);
