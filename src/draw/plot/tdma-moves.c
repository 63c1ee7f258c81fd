#include "draw/plot/tdma-moves.h"

#include "draw/typeset.h"
#include "fvm/boundary.h"

#define NUMBER(value) (cw_typeset(value, CW_FULL_DIGITS).text)

int cw_tdma_count_moves(const CwLines *lines)
{
    return cw_lines_count(lines) == 1 ? 2 * cw_lines_get(lines, 0).n : cw_lines_count(lines);
}

/* With T counted from @zero, a row's coefficients stay and its known parts change. */
static CwEliminatedRow count_from(CwEliminatedRow row, double zero)
{
    row.known -= zero * (row.a - row.before - row.after);
    row.Q -= zero * (1 - row.P);
    row.known = fabs(row.known) > 1e-12 * zero * fabs(row.a) ? row.known : 0;
    row.Q = fabs(row.Q) > 1e-12 * zero ? row.Q : 0;
    return row;
}

static char *describe_elimination(CwLineOfRows line, const CwEliminatedRow *rows, int i,
                                  double zero)
{
    const CwEliminatedRow row = count_from(rows[i], zero);
    const CwEliminatedRow last = i > 0 ? count_from(rows[i - 1], zero) : (CwEliminatedRow){0};
    const double pivot = row.a - row.before * last.P;
    return g_strdup_printf(
        _("Forward, cell %d: T = P T(next) + Q, with P = %s / (%s − %s · %s) = %s "
          "and Q = (%s + %s · %s) / %s = %s."),
        line.rows[i], NUMBER(row.after), NUMBER(row.a), NUMBER(row.before), NUMBER(last.P),
        NUMBER(row.P), NUMBER(row.known), NUMBER(row.before), NUMBER(last.Q), NUMBER(pivot),
        NUMBER(row.Q));
}

static char *move_by_row(const CwSystem *system, CwLineOfRows line, int move, double zero,
                         double *T)
{
    g_autofree CwEliminatedRow *rows = cw_new(CwEliminatedRow, line.n);
    cw_tdma_eliminate(system->matrix, system->rhs, T, line, rows);
    if (move <= line.n)
        return describe_elimination(line, rows, move - 1, zero);
    const int i = 2 * line.n - move;
    const CwEliminatedRow row = count_from(rows[i], zero);
    cw_tdma_substitute(line, rows, i, T);
    if (i == line.n - 1)
        return g_strdup_printf(_("Back, cell %d: it has no next cell, so T = Q = %s."),
                               line.rows[i], NUMBER(row.Q));
    return g_strdup_printf(_("Back, cell %d: T = P T(next) + Q = %s · %s + %s = %s."), line.rows[i],
                           NUMBER(row.P), NUMBER(T[line.rows[i + 1]] - zero), NUMBER(row.Q),
                           NUMBER(T[line.rows[i]] - zero));
}

static char *move_by_line(const CwSystem *system, const CwLines *lines, int move, double zero,
                          double *T)
{
    enum { MOST_LISTED = 6 };
    const CwLineOfRows line = cw_lines_get(lines, move - 1);
    g_autoptr(GString) values = g_string_new(NULL);
    cw_tdma_sweep(system->matrix, system->rhs, lines, move, T);
    for (int i = 0; i < MIN(line.n, MOST_LISTED); i++)
        g_string_append_printf(values, "%s%s", i > 0 ? ", " : "", NUMBER(T[line.rows[i]] - zero));
    g_string_append(values, line.n > MOST_LISTED ? " …" : "");
    return g_strdup_printf(_("Line %d of %d, from cell %d to cell %d, gets T = %s."), move,
                           cw_lines_count(lines), line.rows[0], line.rows[line.n - 1], values->str);
}

char *cw_tdma_move(const CwSystem *system, const CwLines *lines, int move, CwDegrees degrees,
                   CwField *T)
{
    const double zero = cw_degrees_zero(T->dimensions, degrees);
    char *text = cw_lines_count(lines) == 1
                     ? move_by_row(system, cw_lines_get(lines, 0), move, zero, T->values)
                     : move_by_line(system, lines, move, zero, T->values);
    cw_apply_rules(system->mesh, system->rules, T);
    return text;
}
