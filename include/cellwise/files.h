/* Reading and writing. Reading never runs anything, and a file is written whole or not at all.
 *
 * @notes may be NULL. Otherwise it gets remarks on what was left out or renamed, also on an error;
 * free them with g_strfreev(). A @format is one of cw_list_output_formats(), or NULL for the one
 * that the path's ending stands for. */
#pragma once

#include <cellwise/field.h>
#include <cellwise/matrix.h>
#include <cellwise/table.h>

G_BEGIN_DECLS

/* "gmsh", "fvlib", "vtu", "polyMesh" and so on. Free with g_strfreev(). */
CW_PUBLIC GStrv cw_list_output_formats(void);

/* @path is a mesh file in any format that Cellwise knows, a polyMesh folder, or a case. Returns a
 * new reference, or NULL on error. */
CW_PUBLIC CwMesh *cw_mesh_read(const char *path, GStrv *notes, GCancellable *cancellable,
                               GError **error);
CW_PUBLIC gboolean cw_mesh_write(const CwMesh *mesh, const char *path, const char *format,
                                 GStrv *notes, GError **error);

/* OpenFOAM's file of one field, such as 0/T: scalars or vectors on cells, or scalars on faces.
 * Reading returns a new reference, or NULL on error. Writing gives the patches "calculated". */
CW_PUBLIC CwField *cw_field_read(const char *path, const CwMesh *mesh, GError **error);
CW_PUBLIC gboolean cw_field_write(const CwField *field, const CwMesh *mesh, const char *path,
                                  GError **error);

/* In the Matrix Market format, which MATLAB, Octave and SciPy read. */
CW_PUBLIC gboolean cw_matrix_write(const CwMatrix *matrix, const char *path, GError **error);

/* Results: the fields on one mesh that share a file, each with a name and a time in seconds. */
typedef struct CwResults CwResults;

/* Without fields, or with those of an FVLib file, which are on cells or on vertices as their size
 * tells. Both take a reference to @mesh. The caller owns the results; NULL on error. */
CW_PUBLIC CwResults *cw_results_new(const CwMesh *mesh);
CW_PUBLIC CwResults *cw_results_read(const char *path, const CwMesh *mesh, GStrv *notes,
                                     GError **error);
CW_PUBLIC void cw_results_free(CwResults *results);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwResults, cw_results_free)

/* Adds a copy of @field, which is on cells or on vertices. */
CW_PUBLIC void cw_results_add(CwResults *results, const char *name, double time,
                              const CwField *field);

/* In the order in which they came. Names and fields are borrowed from @results. */
CW_PUBLIC int cw_results_count(const CwResults *results);
CW_PUBLIC const char *cw_results_get_name(const CwResults *results, int index);
CW_PUBLIC double cw_results_get_time(const CwResults *results, int index);
CW_PUBLIC const CwField *cw_results_get_field(const CwResults *results, int index);

/* Writes the mesh and the fields, as "gmsh", "fvlib", "pvd", "vtu" or "csv". A "vtu" file holds
 * only the last time. A "csv" file needs the same fields at each time, and all on cells. */
CW_PUBLIC gboolean cw_results_write(const CwResults *results, const char *path, const char *format,
                                    GStrv *notes, GError **error);

/* FVLib's parameters: texts and numbers by name. */
typedef struct CwParameters CwParameters;

/* The caller owns them; NULL on error. */
CW_PUBLIC CwParameters *cw_parameters_new(void);
CW_PUBLIC CwParameters *cw_parameters_read(const char *path, GStrv *notes, GError **error);
CW_PUBLIC void cw_parameters_free(CwParameters *parameters);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwParameters, cw_parameters_free)

/* The names, in the order in which they came. Free with g_strfreev(). */
CW_PUBLIC GStrv cw_parameters_list(const CwParameters *parameters);
/* Borrowed until it is set again; NULL with an error if there is none of that name. */
CW_PUBLIC const char *cw_parameters_get_text(const CwParameters *parameters, const char *name,
                                             GError **error);
CW_PUBLIC gboolean cw_parameters_get_number(const CwParameters *parameters, const char *name,
                                            double *value, GError **error);
/* @name must be fit for an XML attribute. */
CW_PUBLIC void cw_parameters_set_text(CwParameters *parameters, const char *name, const char *text);
CW_PUBLIC void cw_parameters_set_number(CwParameters *parameters, const char *name, double value);
CW_PUBLIC gboolean cw_parameters_write(const CwParameters *parameters, const char *path,
                                       GError **error);

/* FVLib's tables: an array with a CwTable for each FUNCTION in the file. Free it with
 * g_ptr_array_unref(); NULL on error. */
CW_PUBLIC GPtrArray *cw_tables_read(const char *path, GStrv *notes, GError **error);
CW_PUBLIC gboolean cw_tables_write(const GPtrArray *tables, const char *path, GError **error);

G_END_DECLS
