/* A table with a row for each cell or face. Only the rows in sight exist, so any length will do. */
#pragma once

#include "app/widgets/panel.h"

#define CW_TYPE_NUMBER_TABLE (cw_number_table_get_type())
G_DECLARE_FINAL_TYPE(CwNumberTable, cw_number_table, CW, NUMBER_TABLE, CwPanel)

enum { CW_MOST_COLUMNS = 5 };

typedef struct {
    CwPickKind kind; /* what a row stands for */
    int (*count_rows)(const CwView *view);
    char *(*text)(const CwView *view, int row, int column);
    struct {
        const char *heading; /* NULL after the last */
        int width;           /* in characters */
    } columns[CW_MOST_COLUMNS + 1];
} CwTableContent;

void cw_number_table_set_content(CwNumberTable *self, const CwTableContent *content);
