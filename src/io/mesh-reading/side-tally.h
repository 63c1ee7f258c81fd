/* Counts how often each side occurs, which tells outer sides from those between two cells. */
#pragma once

#include "mesh/mesh.h"

typedef GHashTable CwSideTally;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwSideTally, g_hash_table_unref)

/* A side has up to four points, in any order. */
CwSideTally *cw_side_tally_new(void);
void cw_side_tally_add(CwSideTally *tally, CwLabels points);
int cw_side_tally_get(CwSideTally *tally, CwLabels points);
