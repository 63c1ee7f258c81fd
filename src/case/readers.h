/* The parts of cw_case_read(). Each fills its share of a case that is not yet shared. */
#pragma once

#include "case/case.h"

gboolean cw_read_mesh(const CwFiles *files, CwCaseMesh *meshed, GCancellable *cancellable,
                      GError **error);
gboolean cw_read_extras(CwCase *self, GError **error);
gboolean cw_read_material(CwCase *self, GError **error);
gboolean cw_read_schemes(CwCase *self, GError **error);
gboolean cw_read_solution(CwCase *self, GError **error);
gboolean cw_read_solver(CwCase *self, const CwNode *fv_solution, GError **error);
gboolean cw_read_temperature(CwCase *self, GError **error);

/* A number, or a formula in quotes that uses no more than the CwUses flags @allowed. */
gboolean cw_cursor_value(const CwCase *self, CwCursor *cursor, guint allowed, CwRange range,
                         CwValue *value, GError **error);
gboolean cw_read_value(const CwCase *self, const CwNode *dict, const char *key, guint allowed,
                       CwRange range, CwValue *value, GError **error);

/* Takes over @cause, which may be NULL. If that says "not supported", it becomes an obstacle and
 * reading goes on. Returns whether it does. */
gboolean cw_case_tolerate(CwCase *self, GError *cause, GError **error);
