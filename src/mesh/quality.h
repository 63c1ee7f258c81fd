/* How well shaped the cells are, as OpenFOAM's checkMesh measures it. */
#pragma once

#include "mesh/mesh.h"

/* The angle between d and the normal, in degrees; 0 at the boundary. */
double cw_face_non_orthogonality(const CwMesh *mesh, int face);

typedef enum {
    CW_NON_ORTHOGONALITY,
    CW_SKEWNESS,
    CW_ASPECT_RATIO,
    CW_OPENNESS,
    CW_N_MEASURES
} CwMeasureKind;

typedef struct {
    CwChoice choice; /* its explanation is the cure for a bad value */
    double (*at)(const CwMesh *mesh, int index);
    gboolean is_on_faces;
    double limit; /* checkMesh complains above this */
    const char *unit;
} CwMeasure;

extern const CwMeasure cw_measures[CW_N_MEASURES];

/* For a measure on faces, that of the cell's worst. */
double cw_measure_in_cell(const CwMeasure *measure, const CwMesh *mesh, int cell);

typedef struct {
    double largest;
    int where; /* the face or the cell */
    int n_bad; /* above the limit */
} CwWorst;

CwWorst cw_measure_worst(const CwMeasure *measure, const CwMesh *mesh);

/* Notes each measure that passes its limit, with the worst place. */
void cw_mesh_note_quality(const CwMesh *mesh, CwPlace place, CwNotes *notes);
