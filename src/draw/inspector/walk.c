#include "draw/inspector/walk.h"

#include "fvm/row.h"

static void add_stage(CwWalk *walk, CwStageKind kind, int face)
{
    const CwStage stage = {kind, face};
    g_array_append_val(walk->stages, stage);
}

static void add_faces(CwWalk *walk, const CwMesh *mesh, CwStageKind kind)
{
    const CwLabels faces = cw_mesh_cell_faces(mesh, walk->cell);
    for (int i = 0; i < faces.n; i++) {
        const int face = faces.at[i];
        if (!cw_mesh_face_is_empty(mesh, face) &&
            (cw_mesh_other_cell(mesh, face, walk->cell) < 0) == (kind == CW_STAGE_BOUNDARY))
            add_stage(walk, kind, face);
    }
}

void cw_walk_plan(CwWalk *walk, const CwMesh *mesh, int cell)
{
    g_clear_pointer(&walk->stages, g_array_unref);
    walk->stages = g_array_new(FALSE, FALSE, sizeof(CwStage));
    walk->cell = cell;
    add_stage(walk, CW_STAGE_GEOMETRY, -1);
    add_faces(walk, mesh, CW_STAGE_FACE);
    add_faces(walk, mesh, CW_STAGE_BOUNDARY);
    if (cw_walk_find(walk, CW_STAGE_BOUNDARY) == 0)
        add_stage(walk, CW_STAGE_BOUNDARY, -1);
    for (CwStageKind kind = CW_STAGE_STORAGE; kind <= CW_STAGE_RESULT; kind++)
        add_stage(walk, kind, -1);
}

void cw_walk_clear(CwWalk *walk)
{
    g_clear_pointer(&walk->stages, g_array_unref);
    g_clear_pointer(&walk->ahead, cw_snapshot_unref);
    g_clear_pointer(&walk->solved, cw_snapshot_unref);
}

int cw_walk_find(const CwWalk *walk, CwStageKind kind)
{
    for (int stage = 1; stage <= (int)walk->stages->len; stage++)
        if (cw_walk_stage(walk, stage).kind == kind)
            return stage;
    return 0;
}

const CwSnapshot *cw_walk_snapshot(const CwWalk *walk, int stage)
{
    return cw_walk_stage(walk, stage).kind >= CW_STAGE_SOLVE && walk->solved != NULL ? walk->solved
                                                                                     : walk->ahead;
}

CwShare cw_walk_share(const CwWalk *walk, int stage)
{
    const CwSystem *system = walk->ahead->system;
    const CwStage at = cw_walk_stage(walk, stage);
    if (at.face >= 0)
        return cw_row_face(system, system->latest, at.face, walk->cell).flux;

    CwShare share = {0};
    for (CwTermKind term = 0; term < CW_N_TERMS; term++)
        if (at.kind == (term == CW_TERM_DDT ? CW_STAGE_STORAGE : CW_STAGE_SOURCES))
            share = cw_share_add(share, cw_term_in_cell(system, term, walk->cell));
    return share;
}

gboolean cw_walk_has_face(const CwWalk *walk, int stage, int face)
{
    for (int passed = 1; passed <= stage; passed++)
        if (cw_walk_stage(walk, passed).face == face)
            return TRUE;
    return cw_walk_stage(walk, stage).kind >= CW_STAGE_ROW;
}

/* What a wide stencil adds beyond a face's two cells. */
static void add_rest(const CwSystem *system, int face, int row, double *entries)
{
    const CwAddressing *at = system->matrix->addressing;
    const double sign = system->mesh->owner[face] == row ? 1 : -1;
    CwStencilShare rest;
    cw_term_on_face(system, CW_ALL_TERMS, face, &rest);
    for (int i = 0; i < rest.n; i++) {
        const int k = cw_addressing_find(at, row, rest.cells[i]);
        if (k >= 0)
            entries[k - at->row_start[row]] += sign * rest.coefficients[i];
    }
}

double cw_walk_row_entries(const CwWalk *walk, int stage, int row, double *entries)
{
    const CwSystem *system = cw_walk_snapshot(walk, stage)->system;
    if (cw_walk_stage(walk, stage).kind >= CW_STAGE_ROW)
        return cw_row_entries(system, CW_ALL_TERMS, row, entries);

    const CwAddressing *at = system->matrix->addressing;
    const int start = at->row_start[row];
    double rhs = 0;
    for (int k = start; k < at->row_start[row + 1]; k++)
        entries[k - start] = 0;

    for (int passed = 1; passed <= stage; passed++) {
        const int face = cw_walk_stage(walk, passed).face;
        const int other = face >= 0 ? cw_mesh_other_cell(system->mesh, face, walk->cell) : -1;
        if (row != walk->cell && row != other)
            continue;
        /* The cell across a face gets the same flux, turned round. */
        const gboolean is_own = row == walk->cell;
        const CwShare own = cw_walk_share(walk, passed);
        const CwShare share = is_own ? own : cw_share_reversed(own);
        entries[at->diagonal[row] - start] += share.own;
        if (other >= 0)
            entries[cw_addressing_find(at, row, is_own ? other : walk->cell) - start] +=
                share.other;
        if (face >= 0)
            add_rest(system, face, row, entries);
        rhs -= share.constant;
    }
    return rhs;
}
