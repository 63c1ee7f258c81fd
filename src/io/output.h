/* The one place where files are written. A file appears whole or not at all. */
#pragma once

#include "base/report.h"
#include "base/vec.h"

#include <gio/gio.h>

typedef struct CwOutput CwOutput;

/* Makes the folders on the way to @path. A failure here or in any write is kept, and
 * cw_output_finish() reports it, so writers need no checks of their own. */
CwOutput *cw_output_new(const char *path);

/* Puts the file in place and frees @output. */
gboolean cw_output_finish(CwOutput *output, GError **error);

/* Frees @output and leaves whatever was at its path. Returns FALSE, for a writer to pass on. */
gboolean cw_output_abandon(CwOutput *output);

void cw_output_bytes(CwOutput *output, const char *data, gsize size);
void cw_output_text(CwOutput *output, const char *text);
void cw_output_char(CwOutput *output, char character);
void cw_output_int(CwOutput *output, gint64 value);

/* With @precision significant digits; with CW_EXACT, as many as it takes to read it back. */
void cw_output_number(CwOutput *output, double value, int precision);
enum { CW_EXACT = 0 };

/* Each number comes after @separator, and is exact. */
void cw_output_numbers(CwOutput *output, const char *separator, const double *values, int n);
void cw_output_vec(CwOutput *output, const char *separator, CwVec vector);

/* Writes the items 0 to @n - 1 in order. Threads share a long list, so @put must do nothing but
 * write its item to the output that it is given. */
typedef void (*CwPutFunc)(CwOutput *output, gconstpointer data, int item);
void cw_output_each(CwOutput *output, int n, CwPutFunc put, gconstpointer data);

/* A copy that is valid UTF-8, with spaces for control characters. */
char *cw_make_printable(const char *text);

/* Any bytes as text that may stand in XML, also between quotes. */
void cw_output_xml_text(CwOutput *output, const char *text);

/* For strings and integers only: %g would follow the locale. */
void cw_output_printf(CwOutput *output, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Removes a file, or a folder with all in it. Does not follow links. */
gboolean cw_remove_tree(const char *path, GError **error);

/* Reports errno for @path. Returns FALSE. */
gboolean cw_output_fail(const char *path, int code, GError **error);
