/* What one cell of a spreadsheet may mean. */
#pragma once

#include <glib.h>

typedef enum { CW_DECIMAL_UNKNOWN, CW_DECIMAL_POINT, CW_DECIMAL_COMMA } CwDecimal;

/* The number with that decimal mark, where the other mark, a space or an apostrophe may part the
 * thousands; NAN if it is none. So "1,250" is 1250 with a point and 1.25 with a comma. */
double cw_cell_number(const char *cell, CwDecimal decimal);

/* A time of day or a duration, perhaps after a date. */
typedef struct {
    double seconds;      /* with those of the date, if that is year-month-day or day.month.year */
    gboolean is_short;   /* as "10:30", which is taken for minutes and seconds */
    gsize unread_length; /* of a date at the cell's start whose order is not certain */
} CwClock;

gboolean cw_cell_clock(const char *cell, CwClock *clock);

/* The start of a day such as 2024-12-31, 20241231 or 31.12.2024, in seconds; else NAN. */
double cw_cell_date(const char *cell);

/* Whether it is a number with either mark, or a time. */
gboolean cw_cell_is_numeric(const char *cell);
