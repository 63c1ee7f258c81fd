/* Undoes cw_read_file(), so that an edited file is saved in the encoding that it had. */
#pragma once

#include <gio/gio.h>

/* @text in the form of the file that holds @stored: packed, encoded and with its lines ended as
 * that is. @old_text is what cw_read_file() makes of @stored. */
GBytes *cw_encode_like(GBytes *text, GBytes *stored, GBytes *old_text);
