/* The state shared by the readers of a Gmsh file's sections. */
#pragma once

#include "io/gmsh/gmsh-file.h"

typedef struct {
    CwScanner *scanner;
    CwGmshFile *file;
    int version; /* times ten: 22, 40 or 41 */
    gboolean is_binary, is_swapped;
    int size_bytes; /* of a binary count or tag in version 4 */
    CwLabelMap *points;
    CwLabelMap *entities[CW_GMSH_DIMENSIONS]; /* to an index in the file's @groups */
} CwGmshParser;

/* gmsh-values.c: each reads text or binary data, as the file has it. */
int cw_gmsh_int(CwGmshParser *parser, const char *what);
gint64 cw_gmsh_size(CwGmshParser *parser, const char *what);
/* Of a node or an element. */
gint64 cw_gmsh_tag(CwGmshParser *parser);
/* Skips @count real numbers. */
void cw_gmsh_skip_numbers(CwGmshParser *parser, int count);
/* Reads coordinates, and adds them to the file's points. */
void cw_gmsh_point(CwGmshParser *parser);
CwGmshKind cw_gmsh_read_kind(CwGmshParser *parser);
/* Reads the nodes of an element. */
CwGmshElement cw_gmsh_element(CwGmshParser *parser, CwGmshKind kind);

/* gmsh2-read.c */
void cw_gmsh2_read_nodes(CwGmshParser *parser, gboolean are_parametric);
void cw_gmsh2_read_elements(CwGmshParser *parser);

/* gmsh4-read.c */
void cw_gmsh4_read_entities(CwGmshParser *parser, gboolean are_partitioned);
void cw_gmsh4_read_nodes(CwGmshParser *parser);
void cw_gmsh4_read_elements(CwGmshParser *parser);
