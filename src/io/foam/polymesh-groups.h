/* The named parts of a polyMesh: the lists in its files `boundary` and `cellZones`. */
#pragma once

#include "io/foam/dictionary/lexer.h"
#include "mesh/mesh.h"

/* Both add what they read to @mesh, whose faces must be there already. */
gboolean cw_read_patch_list(CwLexer *lexer, CwMesh *mesh, GError **error);
gboolean cw_read_zone_list(CwLexer *lexer, CwMesh *mesh, GError **error);
