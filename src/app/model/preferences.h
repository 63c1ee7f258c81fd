/* What is remembered from one start to the next. */
#pragma once

#include <gtk/gtk.h>

/* NULL if the schema is neither installed nor beside the program. */
GSettingsSchema *cw_preferences_find_schema(void);
/* Borrowed from the running application. */
GSettings *cw_preferences(void);

void cw_preferences_add_recent(GFile *folder);
/* Those that still exist, the latest first: an array of GFile. */
GPtrArray *cw_preferences_list_recent(void);
