#include "draw/inspector/coefficient-table.h"

#include "base/number.h"
#include "draw/inspector/page-writer.h"

static const CwEquation *equation_of(const CwCoefficientTable *table)
{
    return table->snapshot->system->equation;
}

static void add_column(CwCoefficientTable *table, CwTableColumnKind kind, int index,
                       const char *key, const char *markup)
{
    CwTableColumn column = {.kind = kind, .index = index};
    g_strlcpy(column.key, key, sizeof column.key);
    g_strlcpy(column.markup, markup, sizeof column.markup);
    g_array_append_val(table->columns, column);
}

/* Its key is the letter and the subscript together. */
static void add_symbol(CwCoefficientTable *table, CwTableColumnKind kind, int index, char letter,
                       const char *subscript)
{
    g_autofree char *key = g_strdup_printf("%c%s", letter, subscript);
    g_autofree char *markup = g_strdup_printf("<i>%c</i><sub>%s</sub>", letter, subscript);
    add_column(table, kind, index, key, markup);
}

/* Which cells beyond the neighbours a wide stencil reaches, by their two directions. */
typedef struct {
    gboolean at[CW_N_DIRECTIONS + 1][CW_N_DIRECTIONS + 1];
} Reach;

/* A large mesh takes too long to look through, so there all that can be reached counts. */
static Reach find_reach(const CwSystem *system)
{
    enum { MOST_CELLS_LOOKED_AT = 20000 };
    const gboolean is_large = system->mesh->n_cells > MOST_CELLS_LOOKED_AT;
    Reach reach = {{{FALSE}}};
    if (!cw_equation_is_wide(system->equation))
        return reach;
    for (int side = 0; is_large && side < CW_N_DIRECTIONS; side++)
        for (int then = 0; then <= side; then++)
            reach.at[side][then] =
                then == side || (system->equation->cross != NULL && then / 2 != side / 2);
    for (int cell = 0; !is_large && cell < system->mesh->n_cells; cell++) {
        g_autofree CwTextbookRow *row = cw_textbook_row_new(system, cell, 0);
        for (const CwLink *link = row->neighbours; link < row->neighbours + row->n_neighbours;
             link++)
            reach.at[link->direction][link->then] |= link->a != 0;
    }
    return reach;
}

static void add_link(CwCoefficientTable *table, CwDirection side, CwDirection then)
{
    const CwMesh *mesh = equation_of(table)->mesh;
    if (!cw_axis_is_idle(mesh, (int)side / 2) &&
        (then == CW_NO_DIRECTION || !cw_axis_is_idle(mesh, (int)then / 2)))
        add_symbol(table, CW_COLUMN_COEFFICIENT, 0, 'a',
                   cw_link_subscript(&(CwLink){.direction = side, .then = then}).text);
}

static void add_compass(CwCoefficientTable *table)
{
    const Reach reach = find_reach(table->snapshot->system);
    for (CwDirection side = 0; side < CW_N_DIRECTIONS; side++) {
        if (reach.at[side][side] && side % 2 == 0)
            add_link(table, side, side);
        add_link(table, side, CW_NO_DIRECTION);
        if (reach.at[side][side] && side % 2 == 1)
            add_link(table, side, side);
    }
    for (CwDirection side = 0; side < CW_N_DIRECTIONS; side++)
        for (CwDirection then = 0; then < side; then++)
            if (reach.at[side][then])
                add_link(table, side, then);
}

/* Only a wide stencil has more than its faces tell. */
static int count_links(const CwSystem *system, int cell)
{
    if (cw_equation_is_wide(system->equation)) {
        g_autofree CwTextbookRow *row = cw_textbook_row_new(system, cell, 0);
        return row->n_neighbours;
    }
    const CwLabels faces = cw_mesh_cell_faces(system->mesh, cell);
    int n = 0;
    for (int i = 0; i < faces.n; i++)
        n += cw_mesh_other_cell(system->mesh, faces.at[i], cell) >= 0;
    return n;
}

static void add_neighbours(CwCoefficientTable *table, int most_neighbours)
{
    const CwSystem *system = table->snapshot->system;
    int n = 0;
    for (int cell = 0; cell < system->mesh->n_cells && n <= most_neighbours; cell++) {
        const int n_links = count_links(system, cell);
        n = MAX(n, n_links);
    }
    for (int i = 0; i < MIN(n, most_neighbours); i++) {
        g_autofree char *number = g_strdup_printf("%d", i + 1);
        add_symbol(table, CW_COLUMN_NEIGHBOUR, i, 'N', number);
        add_symbol(table, CW_COLUMN_LINK, i, 'a', number);
    }
    if (n > most_neighbours)
        add_column(table, CW_COLUMN_FURTHER, most_neighbours, "aRest", "Σ<i>a</i><sub>…</sub>");
}

/* Only the flow's own divergence counts: advection.c takes out what a varying c would add. */
static gboolean has_net_flow(const CwSystem *system)
{
    for (int cell = 0; system->equation->flow != NULL && cell < system->mesh->n_cells; cell++)
        if (fabs(cw_net_flow(system, cell) + cw_implicit_in_cell(system, CW_TERM_DIV, cell).own) >
            1e-12 * fabs(cw_matrix_diagonal(system->matrix, cell)))
            return TRUE;
    return FALSE;
}

CwCoefficientTable *cw_coefficient_table_new(const CwSnapshot *snapshot, CwDegrees degrees,
                                             int most_neighbours)
{
    const CwEquation *equation = snapshot->system->equation;
    const CwDimensions dimensions = cw_snapshot_get_unknown(snapshot)->dimensions;
    CwCoefficientTable *table = g_new(CwCoefficientTable, 1);
    *table =
        (CwCoefficientTable){cw_snapshot_ref(snapshot), cw_degrees_for(dimensions, degrees),
                             cw_degrees_zero(dimensions, degrees),
                             equation->polynomial == NULL && cw_mesh_has_compass(equation->mesh),
                             g_array_new(FALSE, FALSE, sizeof(CwTableColumn))};
    add_column(table, CW_COLUMN_CELL, 0, "cell", _("cell"));
    if (table->has_compass)
        add_compass(table);
    else
        add_neighbours(table, most_neighbours);
    if (!equation->time_scheme->is_steady)
        add_column(table, CW_COLUMN_COEFFICIENT, 0, "aP0", CW_A_P0);
    if (has_net_flow(snapshot->system))
        add_column(table, CW_COLUMN_COEFFICIENT, 0, "dF", "Δ<i>F</i>");
    add_symbol(table, CW_COLUMN_COEFFICIENT, 0, 'S', "u");
    add_symbol(table, CW_COLUMN_COEFFICIENT, 0, 'S', "p");
    add_symbol(table, CW_COLUMN_COEFFICIENT, 0, 'a', "P");
    g_autofree char *old = g_strconcat(equation->name, "0", NULL);
    g_autofree char *old_markup = g_strdup_printf("<i>%s</i>⁰", equation->name);
    g_autofree char *markup = g_strdup_printf("<i>%s</i>", equation->name);
    if (!equation->time_scheme->is_steady)
        add_column(table, CW_COLUMN_OLD, 0, old, old_markup);
    add_column(table, CW_COLUMN_T, 0, equation->name, markup);
    return table;
}

void cw_coefficient_table_free(CwCoefficientTable *table)
{
    cw_snapshot_unref(table->snapshot);
    g_array_unref(table->columns);
    g_free(table);
}

gboolean cw_coefficient_table_move(CwCoefficientTable *table, const CwSnapshot *snapshot)
{
    if (snapshot->system == NULL || snapshot->system->equation != equation_of(table))
        return FALSE;
    CwSnapshot *before = table->snapshot;
    table->snapshot = cw_snapshot_ref(snapshot);
    cw_snapshot_unref(before);
    return TRUE;
}

CwTextbookRow *cw_coefficient_table_row(const CwCoefficientTable *table, int cell)
{
    return cw_textbook_row_new(table->snapshot->system, cell, table->zero);
}

static double in_degrees(const CwCoefficientTable *table, const CwField *T, int cell)
{
    return table->degrees == CW_CELSIUS ? cw_to_celsius(T->values[cell]) : T->values[cell];
}

double cw_coefficient_table_value(const CwCoefficientTable *table, const CwTextbookRow *row,
                                  const CwTableColumn *column)
{
    const CwSnapshot *snapshot = table->snapshot;
    const gboolean has_neighbour = column->index < row->n_neighbours;
    double further = 0;
    switch (column->kind) {
    case CW_COLUMN_CELL:
        return row->cell;
    case CW_COLUMN_COEFFICIENT:
        return cw_textbook_row_get(row, column->key);
    case CW_COLUMN_NEIGHBOUR:
        return has_neighbour ? row->neighbours[column->index].cell : (double)NAN;
    case CW_COLUMN_LINK:
        return has_neighbour ? row->neighbours[column->index].a : (double)NAN;
    case CW_COLUMN_FURTHER:
        for (int i = column->index; i < row->n_neighbours; i++)
            further += row->neighbours[i].a;
        return further;
    case CW_COLUMN_OLD:
        return in_degrees(table, snapshot->system->past->now, row->cell);
    case CW_COLUMN_T:
        break;
    }
    return snapshot->is_solved ? in_degrees(table, cw_snapshot_get_unknown(snapshot), row->cell)
                               : (double)NAN;
}

char *cw_coefficient_table_text(const CwCoefficientTable *table, const CwTextbookRow *row,
                                const CwTableColumn *column)
{
    const double value = cw_coefficient_table_value(table, row, column);
    if (isnan(value))
        return g_strdup(column->kind == CW_COLUMN_T ? "?" : "");
    if (column->kind == CW_COLUMN_CELL || column->kind == CW_COLUMN_NEIGHBOUR)
        return g_strdup_printf("%d", (int)value);
    return g_strdup(
        cw_typeset(value, column->kind >= CW_COLUMN_OLD ? CW_TEMPERATURE_DIGITS : CW_FULL_DIGITS)
            .text);
}

char *cw_coefficient_table_equation(const CwCoefficientTable *table)
{
    const CwTimeScheme *scheme = equation_of(table)->time_scheme;
    if (scheme->is_explicit)
        return g_strdup(CW_A_P
                        "\u202f<i>T</i><sub>P</sub> =\u00a0Σ\u202f<i>a</i><sub>nb</sub>\u202f"
                        "<i>T</i><sub>nb</sub>⁰ +\u00a0(" CW_A_P0
                        " − Σ\u202f<i>a</i><sub>nb</sub> + <i>S</i><sub>p</sub>)\u202f" CW_T_P0
                        " +\u00a0<i>S</i><sub>u</sub>");
    return g_strconcat(CW_A_P "\u202f<i>T</i><sub>P</sub> =\u00a0Σ\u202f<i>a</i><sub>nb</sub>\u202f"
                              "<i>T</i><sub>nb</sub>",
                       scheme->is_steady ? "" : " +\u00a0" CW_A_P0 "\u202f" CW_T_P0,
                       " +\u00a0<i>S</i><sub>u</sub>", NULL);
}

char *cw_coefficient_table_explain(const CwCoefficientTable *table)
{
    g_auto(CwPageWriter) writer = cw_page_writer_begin(table->snapshot, table->degrees);
    const char *more = cw_explain_known_part(writer.system);
    g_autofree char *units = g_strdup_printf(
        _("a and Sp in %s, Su in %s, T in %s. Walls are in Su and Sp."), writer.coefficient_unit,
        writer.heat_unit, *cw_shown_unit(&writer) != '\0' ? cw_shown_unit(&writer) : "1");
    return g_strjoin(" ", units, more, NULL);
}

char *cw_coefficient_table_to_csv(const CwCoefficientTable *table)
{
    GString *text = g_string_new(NULL);
    for (guint k = 0; k < table->columns->len; k++)
        g_string_append_printf(text, "%s%c", cw_table_column(table, k)->key,
                               k + 1 < table->columns->len ? ',' : '\n');
    for (int cell = 0; cell < equation_of(table)->mesh->n_cells; cell++) {
        g_autofree CwTextbookRow *row = cw_coefficient_table_row(table, cell);
        for (guint k = 0; k < table->columns->len; k++) {
            const double value = cw_coefficient_table_value(table, row, cw_table_column(table, k));
            g_string_append(text, isnan(value) ? "" : cw_digits(value, 12).text);
            g_string_append_c(text, k + 1 < table->columns->len ? ',' : '\n');
        }
    }
    return g_string_free(text, FALSE);
}

CwPage *cw_coefficient_table_to_page(const CwCoefficientTable *table)
{
    g_auto(CwPageWriter) writer = cw_page_writer_begin(table->snapshot, table->degrees);
    g_autofree char *equation = cw_coefficient_table_equation(table);
    g_autofree char *explanation = cw_coefficient_table_explain(table);
    g_autoptr(GString) line = g_string_new(NULL);
    cw_write_markup(&writer, CW_LINE_FORMULA, equation);
    for (guint k = 0; k < table->columns->len; k++)
        g_string_append_printf(line, "%s%s", k > 0 ? "\t" : "", cw_table_column(table, k)->markup);
    cw_write_markup(&writer, CW_LINE_COLUMNS, line->str);
    for (int cell = 0; cell < writer.mesh->n_cells; cell++) {
        g_autofree CwTextbookRow *row = cw_coefficient_table_row(table, cell);
        g_string_truncate(line, 0);
        for (guint k = 0; k < table->columns->len; k++) {
            g_autofree char *text =
                cw_coefficient_table_text(table, row, cw_table_column(table, k));
            g_string_append_printf(line, "%s%s", k > 0 ? "\t" : "", text);
        }
        cw_write_markup(&writer, CW_LINE_ROW, line->str);
    }
    cw_write(&writer, CW_LINE_REMARK, "%s", explanation);
    return g_steal_pointer(&writer.page);
}
