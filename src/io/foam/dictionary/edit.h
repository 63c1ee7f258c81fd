/* Changes one entry in a dictionary's text and leaves every other byte alone. */
#pragma once

#include "io/foam/dictionary/dict.h"

/* The files with the entry at @path, a NULL-terminated list of keys, set to @value: the text of a
 * value without its semicolon, or of a dictionary with its braces. NULL removes the entry. The file
 * and the dictionaries on the way are made where they are missing.
 *
 * No other entry changes its meaning: one that took its value from the edited entry through a
 * macro gets that value written out. */
CwFiles *cw_dict_edit(const CwFiles *files, const char *name, const char *const *path,
                      const char *value, GError **error);
