/* The elements of a universal file: dataset 2412 and its forerunner, 780. */
#pragma once

#include "io/mesh-reading/element-list.h"

/* Reads the record of one element. Springs, masses and the like are left out with a note, and
 * their labels go into @omitted. */
void cw_unv_read_element(CwElementList *list, CwScanner *scanner, gboolean is_old,
                         CwLabelMap *omitted, CwNotes *notes);
