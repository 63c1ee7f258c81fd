/* The nodes and elements of a finite element file, kept until all are read. Those of the highest
 * dimension are the cells, and those of one less can mark the boundary. */
#pragma once

#include "io/mesh-format.h"
#include "io/mesh-reading/scanner.h"
#include "mesh/build/builder.h"

enum { CW_MAX_ELEMENT_NODES = 32 };

/* Where the corners are among an element's nodes, in the builder's order. */
typedef struct {
    CwShape shape;
    int n_nodes, n_corners;
    int corners[8];
} CwElementType;

typedef struct {
    CwShape shape;
    int n_corners;
    int corners[8]; /* indices of points */
    int tag;        /* for the reader's own use */
    int cell;       /* set by cw_element_list_build(); -1 unless it is a cell */
} CwElement;

typedef struct {
    GArray *points;   /* CwVec */
    GArray *elements; /* CwElement */
    CwLabelMap *point_labels, *element_labels;
    int n_dimensions;
    gboolean has_higher_order;
    CwBuilder *builder; /* made by cw_element_list_build() */
} CwElementList;

CwElementList cw_element_list_new(void);
void cw_element_list_clear(CwElementList *list);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwElementList, cw_element_list_clear)

static inline CwElement *cw_element_at(const CwElementList *list, guint index)
{
    return &g_array_index(list->elements, CwElement, index);
}

static inline CwLabels cw_element_corners(const CwElement *element)
{
    return (CwLabels){element->corners, element->n_corners};
}

static inline int cw_shape_dimensions(CwShape shape)
{
    return MIN((int)shape + 1, 3);
}

/* The row of @types with that many dimensions and nodes, or NULL. */
const CwElementType *cw_element_type_find(const CwElementType *types, gsize n_types,
                                          int n_dimensions, int n_nodes);

/* The type with its corners before its other nodes. */
CwElementType cw_element_type_plain(CwShape shape, int n_corners, int n_nodes);

/* The functions with a scanner leave their faults in it, and those with a result then give NULL or
 * -1. An element's address holds until the next one is read. */
void cw_element_list_read_point(CwElementList *list, CwScanner *scanner, gint64 label,
                                int n_coordinates);
int cw_element_list_read_node(const CwElementList *list, CwScanner *scanner);
CwElement *cw_element_list_read(CwElementList *list, CwScanner *scanner, const CwElementType *type);
/* Gives the element that was read last its @label. */
void cw_element_list_label(CwElementList *list, CwScanner *scanner, gint64 label);
int cw_element_list_find(const CwElementList *list, CwScanner *scanner, gint64 label);

/* Sides count from 0: around a polygon; around a prism or hexahedron, then its base and its top;
 * the base of a tetrahedron or pyramid, then around it. Empty after the last. */
CwLabels cw_element_side(const CwElement *element, int side, int points[4]);

/* Makes the builder, with all points and cells, so that patches and zones can be marked. */
void cw_element_list_build(CwElementList *list);

/* Marks the sides whose corners are all among @nodes. */
void cw_element_list_mark_nodes(CwElementList *list, int patch, const GArray *nodes);

/* Where the cells differ in their tags, makes a zone for each, named @prefix and the tag. */
void cw_element_list_zone_by_tag(CwElementList *list, const char *prefix);

CwMesh *cw_element_list_finish(CwElementList *list, const CwMeshInput *input, GError **error);
