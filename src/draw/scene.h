/* What can be seen of a mesh, and from where. */
#pragma once

#include "draw/canvas.h"
#include "mesh/mesh.h"

/* Three unit vectors, as the viewer sees them. */
typedef struct {
    CwVec right, up, toward;
} CwAxes;

/* A face that is painted in its cell's colour. */
typedef struct {
    int face, cell;
} CwTile;

typedef struct {
    CwMesh *mesh;
    /* A flat scene, of a 1D, 2D or wedge mesh, has one tile for each cell, in their order, and its
     * other faces are lines. Otherwise the tiles are the boundary faces. */
    gboolean is_flat;
    CwAxes home;
    CwVec middle;
    double width, height; /* m, seen from home */
    int n_tiles;
    CwTile *tiles;
} CwScene;

CwScene *cw_scene_new(const CwMesh *mesh);
CW_DECLARE_SHARED(CwScene, cw_scene)

/* Whether a flat scene draws @face as a line. */
gboolean cw_scene_is_edge(const CwScene *scene, int face);

/* Independent of the size of the picture. */
typedef struct {
    CwAxes axes;
    CwVec target; /* the point in the middle */
    double zoom;  /* 1 shows the whole mesh */
} CwCamera;

CwCamera cw_camera_home(const CwScene *scene);

/* Turns about the screen's upright and level axes, in radians. */
void cw_camera_orbit(CwCamera *camera, double sideways, double upwards);

/* From the mesh to pixels, without perspective. */
typedef struct {
    CwAxes axes;
    CwVec target;
    CwPoint centre; /* where the target appears */
    double scale;   /* pixels per metre */
} CwProjection;

CwProjection cw_projection_new(const CwScene *scene, const CwCamera *camera, CwBox frame);

static inline CwPoint cw_project(const CwProjection *projection, CwVec point)
{
    const CwVec offset = cw_vec_sub(point, projection->target);
    return (CwPoint){
        projection->centre.x + projection->scale * cw_vec_dot(offset, projection->axes.right),
        projection->centre.y - projection->scale * cw_vec_dot(offset, projection->axes.up)};
}

/* Larger is nearer. */
static inline double cw_project_depth(const CwProjection *projection, CwVec point)
{
    return cw_vec_dot(cw_vec_sub(point, projection->target), projection->axes.toward);
}

/* A unit vector on the screen; shorter as @direction points at the viewer. */
CwPoint cw_project_direction(const CwProjection *projection, CwVec direction);

/* The point under @pixel at the target's depth. */
CwVec cw_unproject(const CwProjection *projection, CwPoint pixel);

/* The two ends of a face that is seen edge-on. */
void cw_project_edge(const CwProjection *projection, const CwMesh *mesh, int face, CwPoint ends[2]);

/* Adds a face's outline to cairo's path. */
void cw_trace_face(cairo_t *cr, const CwProjection *projection, const CwMesh *mesh, int face);

/* Whether the tile is seen from outside. */
gboolean cw_tile_faces_viewer(const CwScene *scene, const CwProjection *projection, CwTile tile);
