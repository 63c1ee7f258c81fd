/* The entry `shape` of cellwiseDict, from which a new case's mesh is made. */
#pragma once

#include "case/case.h"
#include "mesh/generate/generator.h"

typedef struct {
    const CwGenerator *generator;
    double sizes[CW_MAX_SIZES];
    CwCellShape cell_shape;
} CwShapeEntry;

/* What is missing takes its default, but a depth or a cross-section is then NAN. */
gboolean cw_shape_read(const CwNode *dict, CwShapeEntry *shape, GError **error);
CwMesh *cw_shape_generate(const CwNode *dict, GCancellable *cancellable, GError **error);

/* A new case, in memory, on that shape with its default sizes. */
CwCase *cw_case_new(const CwGenerator *generator, GError **error);
