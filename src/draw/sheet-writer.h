/* What the files that write sheets (sheet-*.c) share. */
#pragma once

#include "draw/sheet.h"
#include "draw/typeset.h"
#include "fvm/row.h"

typedef struct {
    CwSheet *sheet;
    const CwSnapshot *snapshot;
    const CwMesh *mesh;
    const CwEquation *equation; /* NULL if the case cannot be solved */
    const CwField *T;
    CwPick subject; /* of the lines that are added next */
    char *T_unit, *gradient_unit, *coefficient_unit, *heat_unit;
} CwSheetWriter;

/* Adds a line. @format is markup, with a tab between cells; the strings put into it are escaped. */
void cw_write(CwSheetWriter *writer, CwLineKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The same for finished markup. */
void cw_write_markup(CwSheetWriter *writer, CwLineKind kind, const char *markup);

/* A table row: the name, the symbol as markup, and the value with its unit. */
void cw_write_quantity(CwSheetWriter *writer, const char *name, const char *symbol, double value,
                       const char *unit);

/* "symbols = numbers = result", from a spelling such as "{V}/{dt}". @face may be NULL. */
void cw_write_working(CwSheetWriter *writer, const char *spelling, int cell, const CwRowFace *face,
                      double result);

/* Which step's equation this is, and whether it is solved. */
void cw_write_moment(CwSheetWriter *writer);

/* A boundary face's coefficients under OpenFOAM's names. */
void cw_write_boundary_coeffs(CwSheetWriter *writer, const CwRowFace *face);

void cw_write_cell(CwSheetWriter *writer, int cell);
void cw_write_face(CwSheetWriter *writer, int face);
void cw_write_patch(CwSheetWriter *writer, int index);
void cw_write_point(CwSheetWriter *writer, int point);
void cw_write_cell_connections(CwSheetWriter *writer, int cell);
void cw_write_face_connections(CwSheetWriter *writer, int face);
void cw_write_overview(CwSheetWriter *writer);

/* Shorthands for the arguments of cw_write(). */
#define CW_SHORT(value) (cw_typeset(value, CW_TABLE_DIGITS).text)
#define CW_FULL(value) (cw_typeset(value, CW_FULL_DIGITS).text)

/* A point of the mesh, without the rounding that stands in for zero. */
CwTypeset cw_typeset_position(const CwMesh *mesh, CwVec position);
