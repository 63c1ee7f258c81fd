/* Equations from terms, for any scalar u or one component of a vector:
 *
 *     c (du/dt + div(U u)) - div(D grad u) = S_C + S_P u
 *
 * Make an equation, add its terms and conditions, and hand it to a simulation with a start field.
 * Fields that are passed in are copied. Schemes have their names in fvSchemes, and a @parameter is
 * the number that follows the name there, or 0. */
#pragma once

#include <cellwise/field.h>
#include <cellwise/matrix.h>

G_BEGIN_DECLS

/* A c or a D. These three return a new reference. */
typedef struct CwCoefficient CwCoefficient;

CW_PUBLIC CwCoefficient *cw_coefficient_new_constant(const CwMesh *mesh, double value);
/* From a scalar field on cells, with its boundary values. */
CW_PUBLIC CwCoefficient *cw_coefficient_new_from_field(const CwMesh *mesh, const CwField *field);
/* @factor times the newest values of the simulation's field called @other. */
CW_PUBLIC CwCoefficient *cw_coefficient_new_following(const CwMesh *mesh, double factor,
                                                      const char *other);
CW_PUBLIC CwCoefficient *cw_coefficient_ref(const CwCoefficient *self);
CW_PUBLIC void cw_coefficient_unref(CwCoefficient *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwCoefficient, cw_coefficient_unref)

/* Each of these returns a new reference, or NULL on error. */
typedef struct CwTerm CwTerm;

/* c du/dt, by "Euler", "backward", "CrankNicolson" and so on. @capacity may be NULL for 1. */
CW_PUBLIC CwTerm *cw_term_new_ddt(const CwCoefficient *capacity, const char *scheme,
                                  double parameter, GError **error);
/* c div(U u), by "upwind", "linear", "vanLeer" and so on. @flow is U . S, a scalar on faces. */
CW_PUBLIC CwTerm *cw_term_new_div(const CwField *flow, const char *scheme, double parameter,
                                  GError **error);
/* -div(D grad u), by "corrected", "uncorrected", "orthogonal" or "limited". D reaches the faces by
 * its harmonic mean. */
CW_PUBLIC CwTerm *cw_term_new_laplacian(const CwCoefficient *diffusivity, const char *scheme,
                                        double parameter, GError **error);
/* (@constant + @slope u) times the simulation's field called @other, or times 1 if that is NULL. A
 * sink is implicit, and growth is explicit. */
CW_PUBLIC CwTerm *cw_term_new_source(double constant, double slope, const char *other);
/* The same with a value in each cell. Either field may be NULL for 0. */
CW_PUBLIC CwTerm *cw_term_new_source_from_fields(const CwField *constant, const CwField *slope,
                                                 const char *other);
CW_PUBLIC CwTerm *cw_term_ref(const CwTerm *self);
CW_PUBLIC void cw_term_unref(CwTerm *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwTerm, cw_term_unref)

typedef struct CwEquation CwEquation;

/* For the field called @name: steady, with no terms, no flux through any patch, and the solver
 * "auto" with a tolerance of 1e-10. Returns a new reference. Once a simulation has it, it must not
 * be changed. */
CW_PUBLIC CwEquation *cw_equation_new_for(const CwMesh *mesh, const char *name);
CW_PUBLIC CwEquation *cw_equation_ref(const CwEquation *self);
CW_PUBLIC void cw_equation_unref(CwEquation *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwEquation, cw_equation_unref)

/* Takes over @term, which must be for the same mesh and in no other equation. There may be many
 * sources, but of the other terms one each. */
CW_PUBLIC void cw_equation_add_term(CwEquation *equation, CwTerm *term);

/* On that patch, u_b = fraction value + (1 - fraction) (u_P + gradient / deltaCoeff). So a
 * @fraction of 1 fixes the value, and 0 the outward gradient. */
CW_PUBLIC void cw_equation_set_condition(CwEquation *equation, int patch, double fraction,
                                         double value, double gradient);
/* Fixes u on that patch at the boundary values of a scalar field on cells. */
CW_PUBLIC void cw_equation_fix_values(CwEquation *equation, int patch, const CwField *field);

/* Copies the settings of @solver. */
CW_PUBLIC void cw_equation_set_solver(CwEquation *equation, const CwSolver *solver);
/* Extra solves in each step, for the explicit parts of the schemes. */
CW_PUBLIC void cw_equation_set_correctors(CwEquation *equation, int count);

/* Equations on one mesh that step through time together. Only one thread may use it at a time. */
typedef struct CwSimulation CwSimulation;

/* At time 0. @time_step is in seconds; for steady equations, any will do. */
CW_PUBLIC CwSimulation *cw_simulation_new(double time_step);
CW_PUBLIC void cw_simulation_free(CwSimulation *simulation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwSimulation, cw_simulation_free)

/* Before the first step. Takes a reference to @equation, which no other simulation may have.
 * @start is a scalar field on cells. */
CW_PUBLIC void cw_simulation_add(CwSimulation *simulation, CwEquation *equation,
                                 const CwField *start);

/* Takes one step. A linear solver that runs out of iterations is an error here. On error the
 * simulation stays where it was. */
CW_PUBLIC gboolean cw_simulation_step(CwSimulation *simulation, GCancellable *cancellable,
                                      GError **error);

CW_PUBLIC double cw_simulation_get_time(const CwSimulation *simulation);
/* These two are borrowed until the next step. The matrix is the last that was solved for that
 * field, or NULL before the first step. */
CW_PUBLIC const CwField *cw_simulation_get_field(const CwSimulation *simulation, const char *name);
CW_PUBLIC const CwMatrix *cw_simulation_get_matrix(const CwSimulation *simulation,
                                                   const char *name);

/* One cell's row of that matrix. Fills @entries, in the order of cw_matrix_get_columns(), and
 * returns the right-hand side. @term is NULL for the whole row, or for one share of it "ddt",
 * "div", "laplacian", "boundary" or "source". */
CW_PUBLIC double cw_simulation_get_row(const CwSimulation *simulation, const char *name, int cell,
                                       const char *term, double *entries);

G_END_DECLS
