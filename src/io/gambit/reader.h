/* The state shared by the readers of a Gambit file's sections. */
#pragma once

#include "io/mesh-reading/element-list.h"

typedef struct {
    const CwMeshInput *input;
    CwScanner scanner;
    CwElementList list;
    int n_points, n_elements, n_groups, n_boundaries; /* that the heading promises and are unread */
    int n_coordinates;
    gboolean is_from_gambit, is_from_gmsh;
} CwGambitReader;

gboolean cw_gambit_is_section_end(CwSpan word);
/* Moves past any comments, and past the section's end if that comes next. */
gboolean cw_gambit_section_goes_on(CwScanner *scanner);

/* groups.c: each reads what follows its section's title. */
void cw_gambit_read_group(CwGambitReader *reader);
void cw_gambit_read_boundary(CwGambitReader *reader);
