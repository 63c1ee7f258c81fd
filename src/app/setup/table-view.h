/* A spreadsheet on its way into the case: its plot, and the choice of columns and units. */
#pragma once

#include "app/model/messages.h"

#include <gtk/gtk.h>

#define CW_TYPE_TABLE_VIEW (cw_table_view_get_type())
G_DECLARE_FINAL_TYPE(CwTableView, cw_table_view, CW, TABLE_VIEW, GtkBox)

/* Emits "changed" after each choice. */
CwTableView *cw_table_view_new(const CwImport *import, const CwCase *document, CwDegrees degrees);

/* Whether the choices give a table. */
gboolean cw_table_view_is_complete(const CwTableView *self);

/* The command that adds the table as chosen. It borrows from @self. */
CwWorkerCommand cw_table_view_get_command(CwTableView *self);
