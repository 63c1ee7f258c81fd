/* Files for other programs. Each format is a row in export-formats.c. */
#pragma once

#include "fvm/field.h"
#include "io/output.h"

enum { CW_MAX_FRAME_FIELDS = 64 };

/* The results at one time: scalar or vector fields on cells, T first. Every frame of an export has
 * the same ones, unless the format takes any fields. */
typedef struct {
    double time; /* s */
    int n_fields;
    const char *names[CW_MAX_FRAME_FIELDS];
    const CwField *fields[CW_MAX_FRAME_FIELDS];
} CwFrame;

/* What is to be written. The frames come one by one, since all together may not fit in memory. */
typedef struct CwExport CwExport;
struct CwExport {
    const CwMesh *mesh;
    int n_frames; /* 0 for the mesh alone */
    /* Ask in ascending order, though any may be skipped. The frame is borrowed until the next call;
     * NULL on error, or if the user has cancelled. */
    const CwFrame *(*get_frame)(CwExport *self, int index, GError **error);
    CwNotes *notes; /* for what the format cannot hold; may be NULL */
};

typedef struct {
    CwChoice choice;       /* its name is the one that --format takes */
    const char *extension; /* ".vtu" */
    gboolean holds_results;
    gboolean (*write)(CwExport *source, const char *path, GError **error);
    gboolean takes_any_fields; /* on points too, and other ones at each time */
    gboolean is_second_choice; /* another format has the first claim to its extension */
} CwExportFormat;

extern const CwFamily cw_export_formats;

/* The format called @name, or if that is NULL, the one that @path's extension stands for. */
const CwExportFormat *cw_export_format_for(const char *path, const char *name, GError **error);
