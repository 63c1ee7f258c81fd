/* Keeps the answer to a lesson's question off the screen. No view knows of questions: wherever
 * text is shown, each number that equals the answer to the digits shown becomes a question mark. */
#pragma once

#include <glib.h>

/* The answer in each form in which it may appear, such as kelvin and °C. Signs do not count. */
typedef struct {
    int count;
    double values[3];
    gboolean is_temperature; /* if not, a number with °C or K after it is something else */
} CwHidden;

/* A copy of @text without those numbers. */
char *cw_hide_numbers(const CwHidden *hidden, const char *text, gboolean is_markup);
