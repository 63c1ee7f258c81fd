/* For formats that keep one mesh in several files. */
#pragma once

#include <gio/gio.h>

/* The file beside @file that has @extension, such as ".ele", in place of its own. It may be packed
 * or have the extension in capitals; if there is none, the plain name is returned. */
GFile *cw_file_sibling(GFile *file, const char *extension);
