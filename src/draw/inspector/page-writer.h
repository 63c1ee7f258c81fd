/* What the files that write pages share. */
#pragma once

#include "draw/inspector/degrees.h"
#include "draw/inspector/formula-text.h"
#include "draw/inspector/page.h"
#include "draw/inspector/stencil-extent.h"
#include "draw/typeset.h"
#include "fvm/row.h"

typedef struct {
    CwPage *page;
    const CwSnapshot *snapshot;
    const CwMesh *mesh;
    const CwSystem *system; /* NULL if the case cannot be solved */
    const CwField *T;
    CwPick subject; /* of the lines that are added next */
    char *T_unit, *gradient_unit, *coefficient_unit, *heat_unit;
    const char *D; /* "D", or "k" */
    gboolean is_of_heat;
    CwNotation notation;
    CwDegrees degrees;
    double zero; /* of those degrees, in K */
} CwPageWriter;

/* Adds a line. @format is markup, with a tab between cells; the strings put into it are escaped. */
void cw_write(CwPageWriter *writer, CwLineKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The same for finished markup. */
void cw_write_markup(CwPageWriter *writer, CwLineKind kind, const char *markup);

/* A table row: the name, the symbol as markup, and the value with its unit. */
void cw_write_quantity(CwPageWriter *writer, const char *name, const char *symbol, double value,
                       const char *unit);

void cw_write_temperature(CwPageWriter *writer, const char *name, double value);
/* A table row for a heat flow, and for a plate another with the flow per metre of its depth. */
void cw_write_heat_flow(CwPageWriter *writer, double outflow);
/* "symbols = numbers = result", from a text such as "{V}/{dt}". */
void cw_write_working(CwPageWriter *writer, const char *text, const CwSymbols *symbols,
                      double result);
/* The same for both parts of a share. */
void cw_write_share(CwPageWriter *writer, CwShareText text, const CwSymbols *symbols,
                    CwShare share);

/* terms.c. Each writes nothing if the equation has no such term. */
void cw_write_storage(CwPageWriter *writer, const CwRow *row);
void cw_write_advection(CwPageWriter *writer, const CwRow *row);
void cw_write_conduction(CwPageWriter *writer, const CwRow *row);
void cw_write_walls(CwPageWriter *writer, const CwRow *row);
void cw_write_sources(CwPageWriter *writer, const CwRow *row);
void cw_write_condition(CwPageWriter *writer, int cell, const CwRowFace *face);
void cw_write_mean(CwPageWriter *writer, int cell, const CwRowFace *face);

/* surfaces.c. Each writes nothing where it does not apply. */
void cw_write_flux_line(CwPageWriter *writer, const CwRowFace *face);
void cw_write_wall_sweeps(CwPageWriter *writer, const CwRow *row);
void cw_write_side_area(CwPageWriter *writer, const CwSource *source, int cell);
void cw_write_holds(CwPageWriter *writer, const CwRow *row);

void cw_write_rules(CwPageWriter *writer, int cell);

/* fit.c. This and the next two files are for the polynomial scheme. */
void cw_write_polynomial(CwPageWriter *writer, const CwNeighbourhood *fit, const double *T);
/* A row of a stencil's table. A @weight of NAN stands for a mean that is kept exactly. */
void cw_write_member(CwPageWriter *writer, int cell, double weight, double share, double T);
void cw_write_cell_polynomial(CwPageWriter *writer, const CwStencilExtent *extent);
void cw_write_cell_members(CwPageWriter *writer, const CwStencilExtent *extent);
/* The means that the fluxes are taken from: the old ones, for an explicit scheme. */
const CwField *cw_flux_field(const CwPageWriter *writer);

/* polynomial-face.c */
void cw_write_polynomial_face(CwPageWriter *writer, const CwStencilExtent *extent);
void cw_write_polynomial_flux(CwPageWriter *writer, int face, int cell);
double cw_extent_face_mean(const CwPageWriter *writer, const CwStencilExtent *extent);

/* polynomial-row.c. The first writes the row in numbers, for a stencil of any width. */
void cw_write_matrix_row(CwPageWriter *writer, const CwRow *row);
void cw_write_polynomial_equation(CwPageWriter *writer, const CwRow *row);
void cw_write_polynomial_faces(CwPageWriter *writer, const CwRow *row);

static inline const char *cw_balance_title(const CwPageWriter *writer)
{
    return writer->is_of_heat ? _("Heat balance") : _("Balance");
}

/* 0 for a @value that is only what rounding leaves of numbers of that @size. */
static inline double cw_unless_rounding(double value, double size)
{
    return fabs(value) <= 1e-12 * fabs(size) ? 0 : value;
}

/* A face's non-orthogonal correction, out of @cell and without rounding. */
double cw_non_orthogonal_share(const CwPageWriter *writer, int cell, const CwRowFace *face);

/* Which step's equation this is, and whether it is solved. */
void cw_write_which_step(CwPageWriter *writer);

/* The equation in other notations: textbook-equation.c and flux-equation.c. */
void cw_write_textbook_equation(CwPageWriter *writer, const CwRow *parts);
void cw_write_flux_equation(CwPageWriter *writer, const CwRow *row);
/* What else than walls and sources is in Su, as a sentence; or NULL. */
const char *cw_explain_known_part(const CwSystem *system);

#define CW_A_P "<i>a</i><sub>P</sub>"
#define CW_A_P0 "<i>a</i><sub>P</sub>⁰"
#define CW_T_P0 "<i>T</i><sub>P</sub>⁰"

/* textbook-advection.c. The first returns FALSE for a scheme that has a limiter instead. */
gboolean cw_write_textbook_advection(CwPageWriter *writer, const CwRowFace *faces, int n);
void cw_write_wall_parabola(CwPageWriter *writer, int face);

/* openfoam-names.c */
void cw_write_openfoam_cell(CwPageWriter *writer, const CwRow *row);
void cw_write_openfoam_face(CwPageWriter *writer, const CwRowFace *face);

void cw_write_cell(CwPageWriter *writer, int cell);
void cw_write_face(CwPageWriter *writer, int face);
void cw_write_patch(CwPageWriter *writer, int index);
void cw_write_point(CwPageWriter *writer, int point);
void cw_write_cell_connections(CwPageWriter *writer, int cell);
void cw_write_face_connections(CwPageWriter *writer, int face);
void cw_write_overview(CwPageWriter *writer);

/* Shorthands for the arguments of cw_write(). */
#define CW_SHORT(value) (cw_typeset(value, CW_TABLE_DIGITS).text)
#define CW_FULL(value) (cw_typeset(value, CW_FULL_DIGITS).text)
#define CW_IN_DEGREES(writer, T) CW_FULL(cw_shown_temperature(writer, T))

static inline double cw_shown_temperature(const CwPageWriter *writer, double T)
{
    return writer->degrees == CW_CELSIUS ? cw_to_celsius(T) : T;
}

/* Of a temperature, where T_unit is that of a difference. */
static inline const char *cw_shown_unit(const CwPageWriter *writer)
{
    return writer->degrees == CW_CELSIUS ? "°C" : writer->T_unit;
}

/* A term's part of a cell's b, or all of it. */
static inline double cw_shown_rhs(const CwPageWriter *writer, CwTermKind term, int cell)
{
    return cw_row_entries_from(writer->system, term, cell, writer->zero, NULL);
}

/* What leaves through a face. The heat that a flow carries counts from the zero of the degrees. */
static inline double cw_shown_outflow(const CwPageWriter *writer, const CwRowFace *face)
{
    const double outflow = face->outflow - writer->zero * face->advection.flow;
    return cw_unless_rounding(outflow, (face->diffusion.conductance + fabs(face->advection.flow)) *
                                           writer->T->values[writer->mesh->owner[face->face]]);
}

/* What a face's T holds beside the cells' weighted ones. */
static inline double cw_shown_rest(const CwPageWriter *writer, const CwRowFace *face)
{
    return face->advection.correction -
           (face->other < 0 ? writer->zero * (1 - face->advection.weight) : 0);
}

/* A point of the mesh, without the rounding that stands in for zero. */
CwTypeset cw_typeset_position(const CwMesh *mesh, CwVec position);

/* The table that follows @heading in another page. */
void cw_write_quoted_table(CwPageWriter *writer, const CwPage *from, const char *heading);
void cw_page_add_copy(CwPage *page, const CwLine *line);

/* With an empty page. */
CwPageWriter cw_page_writer_begin(const CwSnapshot *snapshot, CwDegrees degrees);
void cw_page_writer_clear(CwPageWriter *writer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CwPageWriter, cw_page_writer_clear)
