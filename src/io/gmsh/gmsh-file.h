/* What a Gmsh file holds, whatever its version. */
#pragma once

#include "io/mesh-format.h"
#include "io/mesh-reading/scanner.h"
#include "mesh/build/builder.h"

enum { CW_GMSH_DIMENSIONS = 4, CW_GMSH_MAX_CORNERS = 8 };

typedef struct {
    int n_dimensions, n_corners;
    int n_nodes; /* the corners come first */
} CwGmshKind;

typedef struct {
    int corners[CW_GMSH_MAX_CORNERS];
    int n_corners;
    int first_group, n_groups; /* a range of the file's @groups; the tag 0 stands for none */
} CwGmshElement;

typedef struct {
    GArray *points;                        /* of CwVec */
    GArray *elements[CW_GMSH_DIMENSIONS];  /* of CwGmshElement, by dimension */
    GArray *groups;                        /* of int: tags of physical groups */
    GHashTable *names[CW_GMSH_DIMENSIONS]; /* of physical groups, by tag */
    gboolean has_curved_elements, is_version_2;
} CwGmshFile;

CwGmshFile cw_gmsh_file_new(void);
void cw_gmsh_file_clear(CwGmshFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwGmshFile, cw_gmsh_file_clear)

/* The kind of element with that type number; it has no nodes if the number is unknown. */
CwGmshKind cw_gmsh_kind(int type);

/* The name of the physical group with that @tag, or NULL if it has only its number. */
const char *cw_gmsh_group_name(const CwGmshFile *file, int n_dimensions, int tag);
/* Whether any element of that dimension is in a physical group. */
gboolean cw_gmsh_has_groups(const CwGmshFile *file, int n_dimensions);

/* Says what a mesh of @n_dimensions lacks, of what the file has or was meant to have. */
void cw_gmsh_add_notes(const CwGmshFile *file, int n_dimensions, const CwMeshInput *input);

/* Cells and patches are numbered and named as by gmshToFoam. */
CwMesh *cw_gmsh_file_build(const CwGmshFile *file, const CwMeshInput *input, GError **error);

CwMesh *cw_gmsh_read(const CwMeshInput *input, GError **error);
