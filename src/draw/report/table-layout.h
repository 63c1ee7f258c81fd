/* One block of a page, broken into lines for print. A paragraph is a table of one cell. */
#pragma once

#include "draw/canvas.h"
#include "draw/inspector/page.h"

typedef struct {
    CwLineKind kind;
    GPtrArray *cells; /* of PangoLayout */
    double height;
} CwRowLayout;

typedef struct {
    GArray *rows;   /* of CwRowLayout */
    double *widths; /* of the columns */
    double gap;     /* between them */
    double width, height;
} CwTableLayout;

/* The block that starts at line @first, no wider than @room. */
CwTableLayout *cw_table_layout_new(PangoContext *context, const CwPage *page, guint first,
                                   double room);
void cw_table_layout_free(CwTableLayout *table);

static inline const CwRowLayout *cw_table_layout_row(const CwTableLayout *table, guint index)
{
    return &g_array_index(table->rows, CwRowLayout, index);
}

/* @size is a multiple of the context's. */
PangoLayout *cw_lay_out_text(PangoContext *context, const char *markup, double size,
                             gboolean is_bold, double width);
CwPoint cw_layout_size(PangoLayout *layout);

/* Keeps letters off the screen's grid of pixels, which would space them unevenly on paper. */
void cw_context_for_print(PangoContext *context);
