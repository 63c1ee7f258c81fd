#pragma once

#include <glib.h>

/* Reads one input as the programs would, and ignores any error. Its first line is a name, and the
 * rest is that file. "NAME:PATH" puts the file into the example NAME; any other name is of a mesh
 * or a data file. */
void read_input(const guint8 *data, gsize size);
