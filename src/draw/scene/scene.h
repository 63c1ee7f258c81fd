/* What can be seen of a mesh, and from where. */
#pragma once

#include "draw/canvas.h"
#include "mesh/mesh.h"

/* Three unit vectors, as the viewer sees them. For a rod that is drawn slimmer, @up is shorter. */
typedef struct {
    CwVec right, up, toward;
} CwAxes;

/* A corner of a piece. It takes its value from a share of the way between two mesh points. */
typedef struct {
    CwVec at;
    int from, to;
    double share;
} CwCorner;

/* A polygon that is no face of the mesh as it stands: a face that is trimmed or moved, or the
 * section of a cell by the cutting plane. */
typedef struct {
    int first, n_corners; /* in the scene's corners */
    CwVec centre;
    CwVec normal; /* out of the cell */
    gboolean is_section;
} CwPiece;

/* A polygon that is painted in its cell's colour. Ask cw_tile_corner() for its shape. */
typedef struct {
    int face; /* for a section, the cell's face that is most like it */
    int cell;
    int piece; /* counted from 1; 0 if the tile is the face itself */
} CwTile;

/* An edge at which the surface bends, with the outward normals on its two sides. */
typedef struct {
    CwVec ends[2], normals[2];
} CwCrease;

typedef struct CwAtlas CwAtlas;

/* It never changes once it is made. */
typedef struct {
    CwMesh *mesh;
    /* A flat scene, of a 1D, 2D or wedge mesh, has one tile for each cell, in their order, and its
     * other faces are lines. Otherwise the tiles are the surface of what is shown. */
    gboolean is_flat;
    CwAxes home; /* the view that it is first shown in */
    CwVec middle;
    double width, height; /* m, in that view */
    int n_tiles;
    CwTile *tiles;
    GArray *pieces, *corners, *creases; /* of CwPiece, CwCorner and CwCrease */
    int isolated;                       /* the cell in the middle, or -1 */
    float *radius;  /* of a whole 3D scene: from each cell's centre to its farthest corner, m */
    CwAtlas *atlas; /* of a large flat scene */
} CwScene;

/* The whole mesh. */
CwScene *cw_scene_new(const CwMesh *mesh);
CW_DECLARE_SHARED(CwScene, cw_scene)

typedef struct {
    CwVec normal;    /* a unit vector, towards the side that is taken away */
    double position; /* from 0, where next to nothing is left, to 1, where all is */
} CwCut;

/* What a plane leaves of a whole 3D scene. */
CwScene *cw_scene_new_cut(const CwScene *whole, CwCut cut);

/* One cell of a whole 3D scene, with its neighbours made smaller and set apart from it. */
CwScene *cw_scene_new_isolated(const CwScene *whole, int cell);

/* Where such a scene puts what lies across one of its cell's faces. */
CwVec cw_scene_place_across(const CwScene *isolated, int face);

/* NULL if the tile is a face of the mesh. */
static inline const CwPiece *cw_tile_piece(const CwScene *scene, CwTile tile)
{
    return tile.piece > 0 ? &g_array_index(scene->pieces, CwPiece, tile.piece - 1) : NULL;
}

static inline gboolean cw_tile_is_section(const CwScene *scene, CwTile tile)
{
    return tile.piece > 0 && cw_tile_piece(scene, tile)->is_section;
}

static inline int cw_tile_count_corners(const CwScene *scene, CwTile tile)
{
    return tile.piece > 0 ? cw_tile_piece(scene, tile)->n_corners
                          : cw_mesh_face_points(scene->mesh, tile.face).n;
}

static inline CwCorner cw_tile_corner(const CwScene *scene, CwTile tile, int index)
{
    if (tile.piece > 0)
        return g_array_index(scene->corners, CwCorner, cw_tile_piece(scene, tile)->first + index);
    const int point = cw_mesh_face_points(scene->mesh, tile.face).at[index];
    return (CwCorner){scene->mesh->points[point], point, point, 0};
}

static inline CwVec cw_tile_centre(const CwScene *scene, CwTile tile)
{
    return tile.piece > 0 ? cw_tile_piece(scene, tile)->centre
                          : scene->mesh->face_centre[tile.face];
}

/* Out of the cell, and of any length. */
static inline CwVec cw_tile_normal(const CwScene *scene, CwTile tile)
{
    return tile.piece > 0 ? cw_tile_piece(scene, tile)->normal
                          : cw_vec_scale(scene->mesh->face_area[tile.face],
                                         cw_mesh_face_sign(scene->mesh, tile.face, tile.cell));
}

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

void cw_trace_tile(cairo_t *cr, const CwProjection *projection, const CwScene *scene, CwTile tile);

/* Whether the tile is seen from outside. */
gboolean cw_tile_faces_viewer(const CwScene *scene, const CwProjection *projection, CwTile tile);
