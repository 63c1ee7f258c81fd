/* One cell's way through one step, stage by stage. Stages count from 1. */
#pragma once

#include "draw/inspector/page.h"

typedef enum {
    CW_STAGE_GEOMETRY,
    CW_STAGE_FACE,     /* one for each face between cells */
    CW_STAGE_BOUNDARY, /* one for each boundary face, or one to say that there is none */
    CW_STAGE_STORAGE,
    CW_STAGE_SOURCES, /* and all else that belongs to no face */
    CW_STAGE_ROW,
    CW_STAGE_SOLVE,
    CW_STAGE_RESULT,
} CwStageKind;

typedef struct {
    CwStageKind kind;
    int face; /* or -1 */
} CwStage;

typedef struct {
    int cell;
    GArray *stages;     /* of CwStage */
    CwSnapshot *ahead;  /* with the equation about to be solved; NULL until that is assembled */
    CwSnapshot *solved; /* one step later; NULL until the step is taken */
} CwWalk;

/* Lists the stages for @cell. @walk starts as zero, and keeps its snapshots. */
void cw_walk_plan(CwWalk *walk, const CwMesh *mesh, int cell);
void cw_walk_clear(CwWalk *walk);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwWalk, cw_walk_clear)

static inline CwStage cw_walk_stage(const CwWalk *walk, int stage)
{
    return g_array_index(walk->stages, CwStage, stage - 1);
}

/* The first stage of that kind, or 0. */
int cw_walk_find(const CwWalk *walk, CwStageKind kind);

/* What a stage shows: the solved step from the solve on, once it is there. May be NULL. */
const CwSnapshot *cw_walk_snapshot(const CwWalk *walk, int stage);

/* What a stage adds to the cell's row. */
CwShare cw_walk_share(const CwWalk *walk, int stage);

/* Like cw_row_entries(), with only what the stages up to @stage have added to @row. */
double cw_walk_row_entries(const CwWalk *walk, int stage, int row, double *entries);

/* Whether the flux through @face is in the matrix by that stage. */
gboolean cw_walk_has_face(const CwWalk *walk, int stage, int face);

/* polynomial-row.c. A table of the entries of @row as they are stored. @walk may be NULL. */
CwPage *cw_page_of_entries(const CwSnapshot *snapshot, const CwWalk *walk, int stage, int row);

/* walk-pages.c */
CwPage *cw_walk_page_new(const CwWalk *walk, int stage, CwDegrees degrees);
