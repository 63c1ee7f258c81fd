/* A table with a row for each cell or face. Only the rows in sight exist, so any length will do. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_NUMBER_TABLE (cw_number_table_get_type())
G_DECLARE_FINAL_TYPE(CwNumberTable, cw_number_table, CW, NUMBER_TABLE, CwPanel)

enum { CW_MOST_COLUMNS = 32 };

/* Both functions are given the @owner of cw_number_table_set_content(). */
typedef struct {
    CwPickKind kind; /* what a row stands for */
    int (*count_rows)(CwPanel *owner);
    char *(*text)(CwPanel *owner, int row, int column);
    struct {
        const char *heading; /* markup; NULL after the last */
        int width;           /* in characters */
    } columns[CW_MOST_COLUMNS + 1];
} CwTableContent;

/* Borrows @content. Call it again when the columns have changed. */
void cw_number_table_set_content(CwNumberTable *self, const CwTableContent *content,
                                 CwPanel *owner);
