/* Moves a clicked point onto what it was surely meant for. */
#pragma once

#include "case/case.h"

/* The nearest place within @reach on a wall or where materials meet, or the edge or corner that
 * several of those make there. Else @point itself. It is flattened in either case. */
CwVec cw_snap_to_walls(const CwCase *document, CwVec point, double reach);
