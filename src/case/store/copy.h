/* The first step of Save As. */
#pragma once

#include "case/case.h"

/* Fills the empty @folder with the files that the case was opened from, without its results and
 * without its edits. */
gboolean cw_case_copy_set_up(const CwCase *self, const char *folder, GError **error);
