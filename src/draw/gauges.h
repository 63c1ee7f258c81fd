/* Where the user measures T: at probes, and along a line. */
#pragma once

#include "draw/mesh/picture.h"
#include "mesh/space/transect.h"

typedef struct {
    GArray *probes; /* of int: cells */
    CwVec from, to; /* the line */
    gboolean is_line_shown;
    CwTransect transect; /* its mesh is NULL until it is asked for */
} CwGauges;

/* No probes, and a line along the mesh's longest side. */
CwGauges cw_gauges_new(const CwMesh *mesh);
void cw_gauges_clear(CwGauges *gauges);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwGauges, cw_gauges_clear)

/* Adds a probe, or removes the one that is there. */
void cw_gauges_toggle_probe(CwGauges *gauges, int cell);
gboolean cw_gauges_has_probe(const CwGauges *gauges, int cell);
/* The probes stay where they are in space. */
void cw_gauges_change_mesh(CwGauges *gauges, const CwMesh *old, const CwMesh *mesh);
void cw_gauges_set_line(CwGauges *gauges, const CwMesh *mesh, CwVec from, CwVec to);
/* From side to side of the mesh, along an axis. */
void cw_gauges_lay_line(CwGauges *gauges, const CwMesh *mesh, CwVec through, int axis);
const CwTransect *cw_gauges_get_transect(CwGauges *gauges, const CwMesh *mesh);

/* Takes up the line that @document has gained or moved since @old, or its first if @old is NULL. */
void cw_gauges_follow_lines(CwGauges *gauges, const CwCase *old, const CwCase *document);

/* Also the points and lines that are saved with the case. */
void cw_gauges_paint(const CwGauges *gauges, const CwMeshPicture *picture, CwCanvas *canvas);
