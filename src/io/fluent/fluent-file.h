/* What a Fluent mesh holds: points, and faces with the cell on either side, all in zones.
 * The file counts from 1; here everything but a zone's id counts from 0. */
#pragma once

#include "io/mesh-format.h"

/* Of a face, and of a cell. Joining them up takes time with the square of these. */
enum { CW_FLUENT_MAX_CORNERS = 1000, CW_FLUENT_MAX_SIDES = 1000 };

typedef struct {
    int label;
    CwVec at;
} CwFluentPoint;

typedef struct {
    int label;
    int start, n_corners; /* a range of the file's @corners */
    int zone;             /* an index in the file's @face_zones */
    int cells[2];         /* the one that the normal points into, then the other; -1 for none */
} CwFluentFace;

typedef struct {
    int id, first, count;
    int condition; /* Fluent's number for it; -1 if none is given */
    CwPlace place;
} CwFluentZone;

typedef struct {
    int n_dimensions;
    gboolean is_axisymmetric;
    GArray *points, *faces;
    GArray *corners; /* of int */
    GArray *face_zones, *cell_zones;
    GHashTable *names, *types; /* by a zone's id */
} CwFluentFile;

static inline const CwFluentFace *cw_fluent_face(const CwFluentFile *file, int face)
{
    return &g_array_index(file->faces, CwFluentFace, face);
}

static inline CwLabels cw_fluent_corners(const CwFluentFile *file, int face)
{
    const CwFluentFace *found = cw_fluent_face(file, face);
    return (CwLabels){&g_array_index(file->corners, int, found->start), found->n_corners};
}

static inline char *cw_fluent_zone_name(const CwFluentFile *file, const CwFluentZone *zone)
{
    const char *name = g_hash_table_lookup(file->names, GINT_TO_POINTER(zone->id));
    return name != NULL ? g_strdup(name) : g_strdup_printf("zone-%d", zone->id);
}

/* Takes the dead zones out of a file of @n_cells, with a note. Returns how many cells are left. */
int cw_fluent_drop_dead_zones(CwFluentFile *file, int n_cells, CwNotes *notes);

/* Puts the @n @faces of a 3D cell in the order of the sides of OpenFOAM's cell shapes. */
void cw_fluent_order_sides(const CwFluentFile *file, int cell, int *faces, int n);

/* Cells, faces and patches are numbered and named as by fluentMeshToFoam. */
CwMesh *cw_fluent_file_build(CwFluentFile *file, const CwMeshInput *input, GError **error);
