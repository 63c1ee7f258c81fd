/* The textbooks' table of coefficients: a row for each cell. See fvm/textbook-row.h. */
#pragma once

#include "draw/inspector/page.h"
#include "fvm/textbook-row.h"

typedef enum {
    CW_COLUMN_CELL,
    CW_COLUMN_COEFFICIENT, /* the one that is called @key */
    /* Where faces have no compass direction: a neighbour's number, and its coefficient. */
    CW_COLUMN_NEIGHBOUR,
    CW_COLUMN_LINK,
    CW_COLUMN_FURTHER, /* the sum of the coefficients that have no column */
    CW_COLUMN_OLD,
    CW_COLUMN_T,
} CwColumnKind;

typedef struct {
    CwColumnKind kind;
    int index;       /* of the neighbour, or of the first further one */
    char key[16];    /* "aW" */
    char markup[64]; /* its heading */
} CwColumn;

typedef struct {
    CwSnapshot *snapshot;
    CwDegrees degrees;
    double zero; /* of those degrees, in K */
    gboolean has_compass;
    GArray *columns; /* of CwColumn */
} CwCoefficientTable;

/* The snapshot must have a system. Without a compass, up to @most_neighbours get columns. */
CwCoefficientTable *cw_coefficient_table_new(const CwSnapshot *snapshot, CwDegrees degrees,
                                             int most_neighbours);
void cw_coefficient_table_free(CwCoefficientTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwCoefficientTable, cw_coefficient_table_free)

/* Turns to another step, if that has the same equation and so the same columns. */
gboolean cw_coefficient_table_move(CwCoefficientTable *table, const CwSnapshot *snapshot);

static inline const CwColumn *cw_table_column(const CwCoefficientTable *table, guint index)
{
    return &g_array_index(table->columns, CwColumn, index);
}

/* Free with g_free(). */
CwTextbookRow *cw_coefficient_table_row(const CwCoefficientTable *table, int cell);
/* NAN for a neighbour that the cell lacks, and for T until it is solved. */
double cw_coefficient_table_value(const CwCoefficientTable *table, const CwTextbookRow *row,
                                  const CwColumn *column);
/* Typeset, for people. */
char *cw_coefficient_table_text(const CwCoefficientTable *table, const CwTextbookRow *row,
                                const CwColumn *column);

/* The equation in symbols, as markup; and one or two sentences on units and on Su. */
char *cw_coefficient_table_equation(const CwCoefficientTable *table);
char *cw_coefficient_table_explain(const CwCoefficientTable *table);

char *cw_coefficient_table_to_csv(const CwCoefficientTable *table);
/* The equation, the table and the explanation. */
CwPage *cw_coefficient_table_to_page(const CwCoefficientTable *table);
