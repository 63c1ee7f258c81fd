/* A column of clock times, such as 14:05:30, as seconds since the earliest of them. The day comes
 * from the same cell, from a column of dates, or from the clock's passing midnight. */
#include "io/spreadsheet/spreadsheet.h"

#include <math.h>
#include <string.h>

static const double DAY = 86400; /* s */

static gboolean looks_like_date(const char *cell)
{
    return cw_text_matches(cell, "^(\\pL+,? )?(\\d{1,4}([-./])\\d\\d?\\3\\d{1,4}|"
                                 "\\d\\d?[-./ ]+\\pL{3,}[-./, ]+\\d{2,4}|"
                                 "\\pL{3,}[-./ ]+\\d\\d?[-./, ]+\\d{2,4})$");
}

/* The column of dates, or -1. */
static int find_dates(const CwSpreadsheet *sheet)
{
    const CwSpreadsheetRow *first = cw_spreadsheet_row(sheet, sheet->first);
    int by_heading = -1;
    for (int k = sheet->n_columns - 1; k >= 0; k--) {
        if (looks_like_date(cw_row_cell(first, k)))
            return k;
        if (sheet->columns[k].heading.is_date && !sheet->columns[k].is_clock)
            by_heading = k;
    }
    return by_heading;
}

/* As opposed to a stopwatch, which the date must not be added to. */
static gboolean is_time_of_day(const CwSpreadsheet *sheet, int column, const CwColumnUnit *unit)
{
    if (sheet->columns[column].heading.is_duration)
        return FALSE;
    for (int i = sheet->first; i < sheet->end; i++) {
        CwClock clock;
        if (cw_cell_clock(cw_row_cell(cw_spreadsheet_row(sheet, i), column), &clock) &&
            (clock.seconds > DAY || clock.unread_length > 0 ||
             (clock.is_short && unit == cw_column_unit_find("min"))))
            return FALSE;
    }
    return TRUE;
}

/* The first row whose date is not that of the first row, or NULL. */
static const CwSpreadsheetRow *find_next_day(const CwSpreadsheet *sheet, int dates)
{
    const char *first = cw_row_cell(cw_spreadsheet_row(sheet, sheet->first), dates);
    for (int i = sheet->first; i < sheet->end; i++) {
        const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
        const char *date = cw_row_cell(row, dates);
        if (!row->is_comment && *date != '\0' && !g_str_equal(date, first))
            return row;
    }
    return NULL;
}

void cw_spreadsheet_note_unused_dates(const CwSpreadsheet *sheet, int column, CwNotes *notes)
{
    const CwColumn *own = &sheet->columns[column];
    const int dates = find_dates(sheet);
    if (dates < 0 || dates == column || own->is_clock || !own->heading.is_time ||
        own->heading.is_duration || find_next_day(sheet, dates) == NULL)
        return;
    cw_note(notes, (CwPlace){sheet->label, find_next_day(sheet, dates)->line},
            _("the dates in column %d are not used; the time is taken from column %d alone"),
            dates + 1, column + 1);
}

static gboolean read_clock(const char *cell, const CwColumnUnit *unit, gboolean has_date,
                           CwPlace place, CwClock *clock, GError **error)
{
    if (!cw_cell_clock(cell, clock))
        clock->seconds = NAN;
    else if (clock->is_short && (has_date || unit == cw_column_unit_find("h")))
        clock->seconds *= 60;
    else if (clock->is_short && unit != cw_column_unit_find("min"))
        return cw_fail(error, place,
                       _("'%s' may be hours and minutes, or minutes and seconds; choose the "
                         "unit h or min"),
                       cell);
    return TRUE;
}

/* @dates is the column of dates that go with the times, or -1. */
static gboolean read_seconds(const CwSpreadsheet *sheet, int column, int dates,
                             const CwColumnUnit *unit, double *seconds, GError **error)
{
    const gboolean adds_dates = dates >= 0 && find_next_day(sheet, dates) != NULL;
    const char *first = NULL;
    const char *date = "";
    for (int i = sheet->first; i < sheet->end; i++) {
        const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, i);
        const CwPlace place = {sheet->label, row->line};
        const char *cell = row->is_comment ? "" : cw_row_cell(row, column);
        CwClock clock;
        if (!read_clock(cell, unit, dates >= 0, place, &clock, error))
            return FALSE;
        seconds[i - sheet->first] = clock.seconds;
        if (isnan(clock.seconds))
            continue;
        first = first != NULL ? first : cell;
        if (strncmp(cell, first, clock.unread_length) != 0)
            return cw_fail(error, place,
                           _("in '%s' the day may come before the month or after it; write dates "
                             "as 2024-12-31"),
                           cell);
        if (!adds_dates)
            continue;
        /* Some loggers give the date only where it changes. */
        date = *cw_row_cell(row, dates) != '\0' ? cw_row_cell(row, dates) : date;
        seconds[i - sheet->first] += cw_cell_date(date);
        if (isnan(seconds[i - sheet->first]))
            return cw_fail(error, place,
                           _("it is not certain which day '%s' is; write dates as 2024-12-31"),
                           date);
    }
    return TRUE;
}

/* Whether the clock runs in @direction, 1 or -1, apart from leaps back by half a day or more. */
static gboolean runs(const double *seconds, int size, int direction)
{
    double last = NAN;
    for (int i = 0; i < size; i++) {
        const double step = direction * (seconds[i] - last);
        if (step < 0 && step > -DAY / 2)
            return FALSE;
        last = isnan(seconds[i]) ? last : seconds[i];
    }
    return TRUE;
}

/* Without dates, such a leap is midnight. Some logs have the newest row first. */
static void pass_midnights(const CwSpreadsheet *sheet, double *seconds, CwNotes *notes)
{
    const int size = sheet->end - sheet->first;
    const int direction = runs(seconds, size, 1) ? 1 : runs(seconds, size, -1) ? -1 : 0;
    double last = NAN;
    int n_days = 0;
    for (int i = 0; i < size; i++) {
        if (direction * (seconds[i] - last) < 0 && n_days++ == 0)
            cw_note(notes,
                    (CwPlace){sheet->label, cw_spreadsheet_row(sheet, sheet->first + i)->line},
                    _("the clock is taken to pass midnight here; if it does not, add the dates"));
        last = isnan(seconds[i]) ? last : seconds[i];
        seconds[i] += direction * n_days * DAY;
    }
}

gboolean cw_spreadsheet_read_times(const CwSpreadsheet *sheet, int column, const CwColumnUnit *unit,
                                   double *times, CwNotes *notes, GError **error)
{
    const gboolean is_of_day = is_time_of_day(sheet, column, unit);
    const int dates = is_of_day ? find_dates(sheet) : -1;
    if (!read_seconds(sheet, column, dates, unit, times, error))
        return FALSE;
    if (is_of_day && (dates < 0 || find_next_day(sheet, dates) == NULL))
        pass_midnights(sheet, times, notes);

    const int size = sheet->end - sheet->first;
    int earliest = 0;
    for (int i = 1; i < size; i++)
        if (times[i] < times[earliest] || isnan(times[earliest]))
            earliest = i;
    const CwSpreadsheetRow *row = cw_spreadsheet_row(sheet, sheet->first + earliest);
    cw_note(notes, (CwPlace){sheet->label, row->line}, _("the time counts from '%s'"),
            cw_row_cell(row, column));
    const double start = times[earliest];
    for (int i = 0; i < size; i++)
        times[i] = (times[i] - start) / (unit->quantity == CW_QUANTITY_TIME ? unit->factor : 1);
    return TRUE;
}
