/* The one place where files are read. */
#pragma once

#include "base/report.h"

#include <gio/gio.h>

/* The content of a file: unpacked if it is gzip, turned into UTF-8 if it is UTF-16, and without a
 * byte-order mark. Other bytes stay as they are, since the file may be binary or Latin-1; use
 * cw_text_to_utf8() on the names in it. A zero byte follows the data. */
GBytes *cw_read_file(GFile *file, GError **error);

/* The same for no more than about the first @size bytes; NULL if they cannot be read. */
GBytes *cw_read_head(GFile *file, gsize size);

/* What gzip data holds. */
GInputStream *cw_open_packed(GBytes *packed);

/* A copy of @text as valid UTF-8. What is not UTF-8 already is taken as Windows' Latin-1. */
char *cw_text_to_utf8(const char *text, gsize length);

/* How messages name the file. */
char *cw_file_label(GFile *file);

/* Takes over a string. */
GBytes *cw_bytes_take_text(char *text);
