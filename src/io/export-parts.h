/* What several writers need to know about patches, zones and frames. */
#pragma once

#include "io/export-format.h"

/* Enough to tell any two steps apart, without the round-off that their sum has gathered. */
enum { CW_TIME_DIGITS = 14 };

/* A name for each patch, then for each zone, for the cells in no zone, and for the internal faces.
 * All differ, and all are plain ASCII words, so that no reader takes a part of one for syntax. */
GStrv cw_export_names(const CwExport *source);

/* For formats that give a cell one zone: its first, or n_zones if it has none. */
int *cw_export_zones(const CwExport *source);

typedef void (*CwFrameWriter)(CwOutput *output, const CwFrame *frame, int index,
                              gconstpointer data);

/* Calls @write for every frame, adds @ending and finishes @output; or abandons it on an error. */
gboolean cw_export_frames(CwExport *source, CwOutput *output, CwFrameWriter write,
                          gconstpointer data, const char *ending, GError **error);

static inline const double *cw_export_cell_values(const CwField *field, int cell)
{
    return field->values + (gsize)cell * (gsize)field->n_components;
}
