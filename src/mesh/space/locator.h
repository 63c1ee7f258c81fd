/* Finds the nearest of many points, with a k-d tree. Of points that are equally near, the one with
 * the lower index comes first. Any number of threads may ask at once. */
#pragma once

#include "base/memory.h"
#include "base/vec.h"

typedef struct CwLocator CwLocator;

/* Borrows @points, which must outlive it. */
CwLocator *cw_locator_new(const CwVec *points, int n);
void cw_locator_free(CwLocator *locator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CwLocator, cw_locator_free)

/* -1 if there are no points. */
int cw_locator_nearest(const CwLocator *locator, CwVec target);

/* Writes the indices of the @n nearest points, or of all if there are fewer, and returns how many
 * it wrote. Meant for a small @n. */
int cw_locator_find(const CwLocator *locator, CwVec target, int n, int *nearest_first);
