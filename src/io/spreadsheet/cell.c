#include "io/spreadsheet/cell.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

double cw_cell_number(const char *cell, CwDecimal decimal)
{
    const char mark = decimal == CW_DECIMAL_COMMA ? ',' : '.';
    const char *group_marks = decimal == CW_DECIMAL_COMMA ? ". '" : ", '";
    char plain[80];
    if (g_strlcpy(plain, cell, sizeof plain) >= sizeof plain)
        return NAN;
    char *at = plain + (*plain == '-' || *plain == '+');
    const gsize n_leading = strspn(at, DIGITS);
    const gboolean may_group = n_leading >= 1 && n_leading <= 3 && *at != '0';
    at += n_leading;
    const char group_mark = *at;
    while (may_group && *at != '\0' && *at == group_mark && strchr(group_marks, *at) != NULL &&
           strspn(at + 1, DIGITS) == 3) {
        memmove(at, at + 1, strlen(at));
        at += 3;
    }
    if (strpbrk(at, group_marks) != NULL)
        return NAN;
    if (*at == mark)
        *at = '.';
    double number = 0;
    return cw_number_parse(plain, &number) ? number : (double)NAN;
}

/* Reads up to three whole numbers with @mark between them, and returns how many. */
static int read_parts(const char **at, char mark, int parts[3])
{
    int count = 0;
    for (const char *next = *at; count < 3; next = *at + 1) {
        const gsize length = strspn(next, DIGITS);
        if (length == 0 || length > 4)
            break;
        parts[count++] = (int)g_ascii_strtoll(next, NULL, 10);
        *at = next + length;
        if (**at != mark)
            break;
    }
    return count;
}

/* Returns where the time starts. */
static const char *read_date(const char *cell, CwClock *clock)
{
    const gsize length = strspn(cell, DIGITS);
    const char *at = cell;
    int parts[3];
    if (cell[length] == '\0' || strchr("-./", cell[length]) == NULL ||
        read_parts(&at, cell[length], parts) != 3 || (*at != ' ' && *at != 'T'))
        return cell;
    const gboolean starts_with_year = length == 4;
    const int year = starts_with_year ? parts[0] : parts[2] + (parts[2] < 100 ? 2000 : 0);
    const int day = parts[starts_with_year ? 2 : 0];
    g_autoptr(GDateTime) date = starts_with_year || cell[length] == '.'
                                    ? g_date_time_new_utc(year, parts[1], day, 0, 0, 0)
                                    : NULL;
    if (date != NULL)
        clock->seconds = (double)g_date_time_to_unix(date);
    else
        clock->unread_length = (gsize)(at - cell);
    return at + 1;
}

gboolean cw_cell_clock(const char *cell, CwClock *clock)
{
    *clock = (CwClock){0};
    const char *start = read_date(cell, clock);
    const char *at = start;
    int parts[3] = {0};
    const int count = read_parts(&at, ':', parts);
    if (count < 2 || parts[1] > 59 || parts[2] > 60)
        return FALSE;
    double fraction = 0;
    if (*at == '.' || *at == ',')
        for (int place = 1; g_ascii_isdigit(*++at); place++)
            fraction += (*at - '0') * pow(10, -place);
    at += strspn(at, " Z");
    const gboolean is_pm = g_ascii_strcasecmp(at, "pm") == 0;
    const gboolean has_half_day = is_pm || g_ascii_strcasecmp(at, "am") == 0;
    if (has_half_day)
        parts[0] = parts[0] % 12 + (is_pm ? 12 : 0);
    clock->is_short = count == 2 && start == cell && !has_half_day;
    clock->seconds += fraction + (clock->is_short ? parts[0] * 60 + parts[1]
                                                  : parts[0] * 3600 + parts[1] * 60 + parts[2]);
    return *at == '\0' || has_half_day;
}

double cw_cell_date(const char *cell)
{
    g_autofree char *midnight = strlen(cell) == 8 && strspn(cell, DIGITS) == 8
                                    ? g_strdup_printf("%.4s-%.2s-%s 0:00", cell, cell + 4, cell + 6)
                                    : g_strconcat(cell, " 0:00", NULL);
    CwClock clock;
    return cw_cell_clock(midnight, &clock) && !clock.is_short && clock.unread_length == 0
               ? clock.seconds
               : (double)NAN;
}

gboolean cw_cell_is_numeric(const char *cell)
{
    CwClock clock;
    return !isnan(cw_cell_number(cell, CW_DECIMAL_POINT)) ||
           !isnan(cw_cell_number(cell, CW_DECIMAL_COMMA)) || cw_cell_clock(cell, &clock);
}
