/* The parts of cw_case_read(). Each fills its share of a case that is not yet shared. */
#pragma once

#include "case/case.h"
#include "io/foam/dictionary/usage.h"
#include "io/foam/transport-function.h"

gboolean cw_read_mesh(const CwFiles *files, CwCaseMesh *meshed, GCancellable *cancellable,
                      GError **error);
void cw_read_application(CwCase *self);
gboolean cw_read_extras(CwCase *self, GError **error);
gboolean cw_read_solid(CwCase *self, GError **error);
gboolean cw_read_transport_function(CwCase *self, GError **error);
gboolean cw_read_keys(CwCase *self, GError **error);
gboolean cw_read_names(CwCase *self, GError **error);
gboolean cw_read_polynomial(CwCase *self, GCancellable *cancellable, GError **error);
gboolean cw_read_exact(CwCase *self, GError **error);
gboolean cw_read_regions(CwCase *self, GError **error);
gboolean cw_read_flow(CwCase *self, GError **error);
gboolean cw_read_sources(CwCase *self, GError **error);
gboolean cw_read_conditions(CwCase *self, const CwNode *boundary_field, GError **error);
gboolean cw_read_material(CwCase *self, GError **error);
gboolean cw_read_contacts(CwCase *self, GError **error);
gboolean cw_read_schemes(CwCase *self, GError **error);
gboolean cw_read_solution(CwCase *self, GError **error);
gboolean cw_read_solver(CwCase *self, const CwNode *fv_solution, GError **error);
gboolean cw_read_temperature(CwCase *self, GError **error);

/* tensor.c. @entry, which may be NULL, is a material's k. */
gboolean cw_entry_is_tensor(const CwNode *entry);
gboolean cw_read_tensor(const CwNode *entry, CwMaterial *material, GError **error);
gboolean cw_read_principal(const CwNode *dict, CwPrincipal *principal, GError **error);

/* A wide stencil's matrix is not symmetric. @place is that of the entry which calls for it. */
void cw_suit_solver_to_wide_stencil(CwCase *self, CwPlace place);

/* Leaves @value alone if there is no such entry. Dimensions may stand before a number. */
gboolean cw_read_property(const CwCase *self, const CwNode *dict, const char *key,
                          CwDimensions dimensions, CwValue *value, GError **error);

/* melting.c */
#define CW_INITIAL_FRACTION "initialLiquidFraction"
/* The first of a material's entries about melting, or NULL. */
const CwNode *cw_find_melting_entry(const CwNode *dict);
gboolean cw_read_melting(const CwCase *self, const CwNode *dict, CwMaterial *material,
                         GError **error);
gboolean cw_read_initial_fraction(CwCase *self, CwField *T, GError **error);

/* Reads a file whose entries must all be used or named. It is read once, and watched until the
 * whole case is read. */
CwDict *cw_case_read_dict(CwCase *self, const char *name, GError **error);

/* solid.c. "h" or "e". */
const char *cw_solid_energy_name(const CwCase *self);
/* Sets @path to the keys, and a NULL, under which a solid's file has the material's @key, if it
 * can. */
gboolean cw_solid_path(const CwCase *self, const char *key, const char *path[4]);

/* The name of the file with the scalarTransport function that the case runs, or NULL. */
const char *cw_case_find_transport(const CwCase *self, CwTransportFunction *function);

/* translated.c. @entry is a patch's in T's file. */
gboolean cw_condition_needs_translation(const CwNode *entry);
gboolean cw_read_translated_condition(CwCase *self, int patch, const CwNode *entry, GError **error);

/* Applies setExprFieldsDict to the @field that was read from @file. */
gboolean cw_apply_set_expressions(CwCase *self, const CwNode *file, const char *name,
                                  CwField *field, GError **error);

/* These come after all readers. */
gboolean cw_name_unused_entries(CwCase *self, GError **error);
void cw_name_unused_files(CwCase *self);

/* For a reading that has failed halfway: notes the misspelt keys at the top of cellwiseDict. */
void cw_note_misspelt_extras(const CwCase *self, CwNotes *notes);

/* The name of one of the folders of a decomposed case, or NULL. */
char *cw_find_processor_folder(const CwFiles *files);

typedef struct {
    CwDict *file;
    CwField *field;         /* its boundary is left at zero */
    const CwNode *boundary; /* boundaryField */
    gboolean was_set;       /* by setFieldsDict */
} CwFieldFile;

void cw_field_file_clear(CwFieldFile *read);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwFieldFile, cw_field_file_clear)

/* @expected may be NULL for any dimensions. */
gboolean cw_read_start_field(CwCase *self, const char *name, int n_components,
                             const CwDimensions *expected, CwFieldFile *read, GError **error);
/* The same for a field that is not solved for, so that its conditions come down to values. */
gboolean cw_read_given_field(CwCase *self, const char *name, int n_components,
                             CwDimensions expected, CwField **field, GError **error);

/* The parameters of a condition that OpenFOAM lacks, from its @dict. The type is set already. */
gboolean cw_read_own_parameters(CwCase *self, const CwNode *dict, CwCondition *condition,
                                GError **error);
/* Holds those formulas in @dict that vary only with the place to their ranges, at @sample. */
gboolean cw_check_formulas_at(const CwNode *dict, const CwCondition *condition, CwSample sample,
                              GError **error);
gboolean cw_read_sides(CwCase *self, GError **error);
gboolean cw_read_held_regions(CwCase *self, GError **error);

/* Notes a selection, which goes by @name, that has caught no cell. */
void cw_note_if_empty(CwCase *self, const guint8 *covers, const char *name, CwPlace place);

/* The dictionaries of an entry in fvOptions that hold its details, and its rates by field. */
const CwNode *cw_option_coeffs(const CwNode *option);
const CwNode *cw_option_rates(const CwNode *coeffs);

/* A number, or a formula in quotes that uses no more than the CwUses flags @allowed. */
gboolean cw_cursor_value(const CwCase *self, CwCursor *cursor, guint allowed, CwRange range,
                         CwValue *value, GError **error);
gboolean cw_read_value(const CwCase *self, const CwNode *dict, const char *key, guint allowed,
                       CwRange range, CwValue *value, GError **error);

/* Takes over @cause, which may be NULL. If that says "not supported", it becomes an obstacle and
 * reading goes on. Returns whether it does. */
gboolean cw_case_tolerate(CwCase *self, GError *cause, GError **error);
