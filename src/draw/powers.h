/* Powers as they are drawn. Text holds them in Unicode, as in 4×10⁻⁵, but few fonts have that
 * minus and some renderers lose it, which turns a small number into a large one. So all text on
 * its way to Pango comes through here, and has ordinary characters raised instead. */
#pragma once

#include <glib.h>

/* Whether @text has a number's power or a negative one. The ² of m² is neither. */
gboolean cw_has_power(const char *text);

/* Pango markup in which those powers are raised. An unseen ^ stands before each, so that a screen
 * reader or the clipboard gets 4×10^−5. */
char *cw_markup_raise_powers(const char *markup);
/* The same from plain text. */
char *cw_text_raise_powers(const char *text);
