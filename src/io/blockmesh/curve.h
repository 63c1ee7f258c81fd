/* The curved edges of blocks. */
#pragma once

#include "io/foam/dictionary/cursor.h"

typedef enum {
    CW_CURVE_LINE,
    CW_CURVE_ARC,
    CW_CURVE_POLYLINE,
    CW_CURVE_CATMULL_ROM, /* a cubic through its knots */
    CW_CURVE_B_SPLINE,    /* a smoother one that only passes near them */
} CwCurveKind;

/* The start turns about the axis, and rises along it to make a helix. */
typedef struct {
    CwVec centre, axis;
    double angle; /* rad */
    double rise;
} CwArc;

typedef struct {
    CwCurveKind kind;
    CwPlace place;
    int vertices[2];
    CwVec ends[2];
    CwArc arc;
    int n_knots; /* with both ends */
    CwVec *knots;
    double *lengths; /* up to each knot, along straight lines */
} CwCurve;

void cw_curve_free(CwCurve *curve);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwCurve, cw_curve_free)

/* A set that owns its curves and finds them by their vertices, in either order. */
GHashTable *cw_curve_set_new(void);

/* Read what stands before the two vertices and, once the ends are set, what follows them. */
gboolean cw_curve_read_kind(CwCurve *curve, CwCursor *list, GError **error);
gboolean cw_curve_read_shape(CwCurve *curve, CwCursor *list, CwNotes *notes, GError **error);

/* The point a @share of the way along. */
CwVec cw_curve_at(const CwCurve *curve, double share);

/* arc.c */
gboolean cw_arc_read(CwCurve *curve, CwCursor *list, CwNotes *notes, GError **error);
CwVec cw_arc_at(const CwArc *arc, CwVec start, double share);
