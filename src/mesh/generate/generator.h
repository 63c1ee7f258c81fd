/* Meshes of simple shapes, made from a few sizes. */
#pragma once

#include "mesh/mesh.h"

#include <gio/gio.h>

enum { CW_MAX_SIZES = 10, CW_MAX_GENERATED_CELLS = 5 * 1000 * 1000 };

/* In the order of cw_cell_shapes. The same counts give about as many polygons as quadrilaterals,
 * and twice as many triangles. */
typedef enum { CW_CELLS_QUADRILATERAL, CW_CELLS_TRIANGLE, CW_CELLS_POLYGON } CwCellShape;

typedef struct {
    CwChoice choice;
    CwParameter sizes[CW_MAX_SIZES]; /* the key is NULL after the last; suggestions are defaults */
    /* The size that lies across the solved directions; or NULL. It may be NAN, and the mesh is then
     * about a tenth as thick as it is long. */
    const char *thickness_key;
    gboolean has_cell_shapes;
    /* For cw_generate(), which has checked each size on its own. */
    CwMesh *(*make)(const double *sizes, CwCellShape shape, GCancellable *cancellable,
                    GError **error);
} CwGenerator;

/* The rows of cw_generators are CwGenerators. */
extern const CwFamily cw_generators, cw_cell_shapes;

gboolean cw_size_is_thickness(const CwGenerator *generator, int index);

/* @sizes are in the order of the generator's. @shape counts only if it has cell shapes. An error
 * names no file, and says which size to change. */
CwMesh *cw_generate(const CwGenerator *generator, const double *sizes, CwCellShape shape,
                    GCancellable *cancellable, GError **error);
