/* An equation's conditions, worked out face by face. */
#pragma once

#include "fvm/equation.h"

/* Whether a boundary face's diffusivity is the mean over the values from the cell's to the wall's.
 * A given gradient holds at the wall itself, and so goes with the wall's own diffusivity. */
gboolean cw_wall_takes_mean(const CwEquation *equation, int face);

/* As cw_coefficient_at(), with those means. */
CwField *cw_diffusivity_at(const CwEquation *equation, CwInstant instant, gboolean only_walls);

/* What the condition of a boundary face works from. */
CwBoundaryFace cw_boundary_face(const CwEquation *equation, const CwField *diffusivity,
                                CwInstant instant, int face);

/* By cw_mesh_slot(). They are shared, so let go of them with g_atomic_rc_box_release(). */
CwBoundaryRule *cw_boundary_rules(const CwEquation *equation, const CwField *diffusivity,
                                  CwInstant instant);

/* Both set the boundary values of @u from its cells. @others is as in CwInstant. */
void cw_apply_rules(const CwMesh *mesh, const CwBoundaryRule *rules, CwField *u);
void cw_apply_conditions(const CwEquation *equation, CwField *u, double time,
                         const CwState *others);

/* What @type is called on a patch, which depends on whether the flow crosses it. */
const CwChoice *cw_name_condition(const CwEquation *equation, const CwConditionType *type,
                                  int patch);
