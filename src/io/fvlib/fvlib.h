/* The fields, parameters and tables of FVLib's XML files. Meshes come through cw_mesh_import(). */
#pragma once

#include "base/formula/table.h"
#include "fvm/field.h"

typedef struct {
    char *name;
    double time; /* s */
    int size, n_components;
    double *values; /* components interleaved */
    CwPlace place;  /* valid as long as the CwFvlibData */
} CwFvlibField;

typedef struct {
    char *name, *text;
} CwFvlibParameter;

/* An empty array of CwFvlibParameter, which frees its texts. */
GArray *cw_fvlib_parameters_new(void);

typedef struct {
    GArray *fields;     /* of CwFvlibField, in the file's order */
    GArray *parameters; /* of CwFvlibParameter; of two with one name, only the first */
    GPtrArray *tables;  /* of CwTable: one for each FUNCTION, named by its label */
    char *label;        /* how messages name the file */
} CwFvlibData;

/* Whether @head is the start of any FVLib file. */
gboolean cw_fvlib_recognises(const char *head);

/* @text comes from cw_read_file(). A mesh in it is passed over. */
CwFvlibData *cw_fvlib_read_data(GBytes *text, const char *label, CwNotes *notes, GError **error);
void cw_fvlib_data_free(CwFvlibData *data);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwFvlibData, cw_fvlib_data_free)

/* Cell data as it is, or vertex data averaged to the cells; the size tells which it is. Two
 * components make a vector with z = 0. Each boundary face gets its cell's value. */
CwField *cw_fvlib_field_on_cells(const CwFvlibField *field, const CwMesh *mesh,
                                 CwDimensions dimensions, GError **error);

/* The same, but vertex data stays on the points. */
CwField *cw_fvlib_field_in_place(const CwFvlibField *field, const CwMesh *mesh, GError **error);

/* @parameters is an array of CwFvlibParameter, and @tables one of CwTable with even spacing. */
gboolean cw_fvlib_write_parameters(const GArray *parameters, const char *path, GError **error);
gboolean cw_fvlib_write_tables(const GPtrArray *tables, const char *path, GError **error);
