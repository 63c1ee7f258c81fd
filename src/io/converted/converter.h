/* Meshes that one of OpenFOAM's converters reads for us, in a temporary case. */
#pragma once

#include "io/mesh-format.h"

typedef struct {
    const char *arguments[6]; /* the converter's name first */
    /* The file's name in that case. Where a mesh is in several files, their common stem. */
    const char *name;
    const char *extensions[4]; /* of those files; all but the first two may be missing */
    /* A regular expression for the start of the file, whose groups are counts of items to come. */
    const char *header;
} CwConverter;

gboolean cw_converter_recognises(const CwConverter *converter, const char *head);
CwMesh *cw_converter_read(const CwConverter *converter, const CwMeshInput *input, GError **error);
