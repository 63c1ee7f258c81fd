/* Room for the solvers' long arrays. */
#pragma once

#include "base/memory.h"

/* Like cw_new(). The first touch of each page of memory costs more than many passes over it, so
 * this asks for large pages. */
#define cw_new_long(type, count)                                                                   \
    ((type *)cw_ask_for_large_pages(cw_new(type, count), (gsize)(count) * sizeof(type)))

/* Returns @memory. */
void *cw_ask_for_large_pages(void *memory, gsize size);
