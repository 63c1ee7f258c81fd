/* The way from a spreadsheet to a table of the case. */
#pragma once

#include "app/widgets/panel.h"

void cw_tables_add_actions(CwPanel *self, GActionMap *window);
void cw_tables_ask_columns(CwPanel *self, const CwImport *import);
