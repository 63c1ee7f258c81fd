/* What the user is drawing on the picture of a mesh. */
#pragma once

#include "draw/mesh/picture.h"

/* In the order of cw_tools. */
typedef enum {
    CW_TOOL_NONE,
    CW_TOOL_FACES,
    CW_TOOL_BOX,
    CW_TOOL_CIRCLE,
    CW_TOOL_LINE,
    CW_TOOL_POINT,
    CW_TOOL_PAINT
} CwTool;
extern const CwFamily cw_tools;

typedef struct {
    CwTool tool;
    gboolean is_drawing; /* the button is down */
    gboolean erases;
    CwPoint start, end; /* of the stroke */
    CwVec from, to;     /* the same in the mesh, rounded */
    int axis;           /* a shape is drawn across it, and goes through the mesh along it */
    GHashTable *marked; /* the set of faces or cells */
} CwSketch;

CwSketch cw_sketch_new(CwTool tool);
void cw_sketch_clear(CwSketch *sketch);

/* @picture must have been painted. */
void cw_sketch_press(CwSketch *sketch, const CwMeshPicture *picture, CwPoint at);
void cw_sketch_move(CwSketch *sketch, const CwMeshPicture *picture, CwPoint at);
void cw_sketch_release(CwSketch *sketch, const CwMeshPicture *picture);
/* For the keyboard: marks the cell, or its boundary faces. */
void cw_sketch_add_cell(CwSketch *sketch, const CwMesh *mesh, int cell);

/* The marked faces or cells in ascending order: an array of int. */
GArray *cw_sketch_list_marked(const CwSketch *sketch);
/* As the settings "boundaries/make" and "regions/add" take it; NULL if nothing is drawn. */
char *cw_sketch_spell(const CwSketch *sketch, const CwMesh *mesh);

void cw_sketch_paint(const CwSketch *sketch, const CwMeshPicture *picture, CwCanvas *canvas);
