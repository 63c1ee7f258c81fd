#include "draw/inspector/page-writer.h"

#include "case/measure/spot.h"

#include <pango/pango.h>
#include <stdlib.h>
#include <string.h>

void cw_write_markup(CwPageWriter *writer, CwLineKind kind, const char *markup)
{
    /* The pages are worded for T. Another equation's unknown takes its place. */
    g_auto(GStrv) parts = writer->is_of_heat ? NULL : g_regex_split_simple("\\bT\\b", markup, 0, 0);
    g_autofree char *renamed =
        parts != NULL ? g_strjoinv(writer->system->equation->name, parts) : NULL;
    const CwLine line = {kind, g_strsplit(renamed != NULL ? renamed : markup, "\t", -1),
                         writer->subject};
    g_array_append_val(writer->page, line);
}

void cw_write(CwPageWriter *writer, CwLineKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    cw_write_markup(writer, kind, markup);
}

void cw_write_quantity(CwPageWriter *writer, const char *name, const char *symbol, double value,
                       const char *unit)
{
    g_autofree char *escaped = g_markup_escape_text(name, -1);
    g_autofree char *markup = g_strdup_printf("%s\t%s\t%s", escaped, symbol,
                                              cw_typeset_with(value, CW_FULL_DIGITS, unit).text);
    cw_write_markup(writer, CW_LINE_ROW, markup);
}

void cw_write_heat_flow(CwPageWriter *writer, double outflow)
{
    const double depth = cw_plate_depth(writer->mesh);
    g_autofree char *unit = cw_dimensions_to_unit(cw_dimensions_multiply(
        cw_dimensions_multiply(writer->system->equation->of_entry, writer->T->dimensions),
        CW_DIMENSIONS(0, -1, 0, 0)));
    cw_write_quantity(writer, outflow > 0 ? _("heat out") : _("heat in"), "", fabs(outflow),
                      writer->heat_unit);
    if (depth > 0)
        cw_write_quantity(writer, _("per metre of depth"), "", fabs(outflow) / depth, unit);
}

void cw_write_share(CwPageWriter *writer, CwShareText text, const CwSymbols *symbols, CwShare share)
{
    cw_write_working(writer, text.diagonal, symbols, share.own);
    cw_write_working(writer, text.rhs, symbols, cw_share_rhs_from(share, writer->zero));
}

void cw_write_working(CwPageWriter *writer, const char *text, const CwSymbols *symbols,
                      double result)
{
    if (text == NULL)
        return;
    g_autofree char *letters = cw_formula_text(text, symbols, CW_AS_SYMBOLS);
    g_autofree char *numbers = cw_formula_text_in(text, symbols, CW_AS_NUMBERS, writer->degrees);
    g_autofree char *markup =
        g_str_equal(numbers, CW_FULL(result))
            ? g_strdup_printf("%s =\u00a0<b>%s</b>", letters, numbers)
            : g_strdup_printf("%s =\u00a0%s =\u00a0<b>%s</b>", letters, numbers, CW_FULL(result));
    cw_write_markup(writer, CW_LINE_TEXT, markup);
}

void cw_write_which_step(CwPageWriter *writer)
{
    const CwSnapshot *snapshot = writer->snapshot;
    const int step = snapshot->state->step;
    if (!snapshot->is_solved)
        cw_write(writer, CW_LINE_HEADING, _("Equation for step %d, about to be solved"), step + 1);
    else
        cw_write(writer, CW_LINE_HEADING, _("Equation solved in step %d"), step);
    if (snapshot->source != snapshot->document)
        cw_write(writer, CW_LINE_REMARK, "%s",
                 _("This step keeps the set-up from before your edit. Reset to use the new one "
                   "from the start."));
}

static void clear_line(gpointer line)
{
    g_strfreev(((CwLine *)line)->cells);
}

void cw_write_temperature(CwPageWriter *writer, const char *name, double value)
{
    cw_write(writer, CW_LINE_ROW, "%s\t<i>T</i>\t%s", name,
             cw_typeset_temperature(value, writer->T_unit, writer->degrees).text);
}

CwPage *cw_page_new_empty(void)
{
    CwPage *page = g_array_new(FALSE, FALSE, sizeof(CwLine));
    g_array_set_clear_func(page, clear_line);
    return page;
}

CwPageWriter cw_page_writer_begin(const CwSnapshot *snapshot, CwDegrees degrees)
{
    const CwEquation *equation = cw_snapshot_get_equation(snapshot);
    const CwDimensions T = cw_snapshot_get_unknown(snapshot)->dimensions;
    const CwDimensions coefficient = equation->of_entry;
    return (CwPageWriter){
        .page = cw_page_new_empty(),
        .snapshot = snapshot,
        .mesh = snapshot->source->mesh,
        .system = snapshot->system,
        .T = cw_snapshot_get_unknown(snapshot),
        .T_unit = cw_dimensions_to_unit(T),
        .gradient_unit =
            cw_dimensions_to_unit(cw_dimensions_multiply(T, CW_DIMENSIONS(0, -1, 0, 0))),
        .coefficient_unit = cw_dimensions_to_unit(coefficient),
        .heat_unit = cw_dimensions_to_unit(cw_dimensions_multiply(T, coefficient)),
        .D = equation->diffusivity->symbol,
        .is_of_heat = equation == snapshot->source->heat->energy,
        .degrees = cw_degrees_for(T, degrees),
        .zero = cw_degrees_zero(T, degrees)};
}

void cw_page_writer_clear(CwPageWriter *writer)
{
    g_clear_pointer(&writer->page, g_array_unref);
    g_free(writer->T_unit);
    g_free(writer->gradient_unit);
    g_free(writer->coefficient_unit);
    g_free(writer->heat_unit);
}

void cw_page_add_copy(CwPage *page, const CwLine *line)
{
    const CwLine copy = {line->kind, g_strdupv(line->cells), line->subject};
    g_array_append_val(page, copy);
}

guint cw_page_end_of_block(const CwPage *page, guint first)
{
    guint end = first + 1;
    while (cw_line_is_in_table(&g_array_index(page, CwLine, first)) && end < page->len &&
           g_array_index(page, CwLine, end).kind > CW_LINE_COLUMNS)
        end++;
    return end;
}

guint cw_page_count_columns(const CwPage *page, guint first)
{
    const guint end = cw_page_end_of_block(page, first);
    guint n = 0;
    for (guint i = first; i < end; i++)
        n = MAX(n, g_strv_length(g_array_index(page, CwLine, i).cells));
    return n;
}

void cw_write_quoted_table(CwPageWriter *writer, const CwPage *from, const char *heading)
{
    g_autofree char *markup = g_markup_escape_text(heading, -1);
    for (guint first = 1; first < from->len; first++) {
        const CwLine *above = &g_array_index(from, CwLine, first - 1);
        if (above->kind != CW_LINE_HEADING || g_strcmp0(above->cells[0], markup) != 0)
            continue;
        const guint end = cw_page_end_of_block(from, first);
        for (guint i = first; i < end; i++)
            cw_page_add_copy(writer->page, &g_array_index(from, CwLine, i));
    }
}

CwPage *cw_page_formulas(const CwPage *page)
{
    CwPage *formulas = cw_page_new_empty();
    for (guint i = 0; i < page->len; i++)
        if (g_array_index(page, CwLine, i).kind == CW_LINE_FORMULA)
            cw_page_add_copy(formulas, &g_array_index(page, CwLine, i));
    return formulas;
}

CwPage *cw_page_new(const CwSnapshot *snapshot, CwPick pick, CwDegrees degrees)
{
    return cw_page_new_in(snapshot, pick, degrees, CW_NOTATION_MATRIX);
}

CwPage *cw_page_new_in(const CwSnapshot *snapshot, CwPick pick, CwDegrees degrees,
                       CwNotation notation)
{
    g_auto(CwPageWriter) writer = cw_page_writer_begin(snapshot, degrees);
    writer.notation = notation;
    switch (pick.kind) {
    case CW_PICK_NOTHING:
        cw_write_overview(&writer);
        break;
    case CW_PICK_CELL:
        cw_write_cell(&writer, pick.index);
        cw_write_cell_connections(&writer, pick.index);
        break;
    case CW_PICK_FACE:
        cw_write_face(&writer, pick.index);
        cw_write_face_connections(&writer, pick.index);
        break;
    case CW_PICK_POINT:
        cw_write_point(&writer, pick.index);
        break;
    case CW_PICK_PATCH:
        cw_write_patch(&writer, pick.index);
        break;
    }
    return g_steal_pointer(&writer.page);
}

CwPage *cw_page_of_equation(const CwSnapshot *snapshot, int cell, CwDegrees degrees,
                            CwNotation notation)
{
    g_auto(CwPageWriter) writer = cw_page_writer_begin(snapshot, degrees);
    writer.notation = notation;
    cw_write_cell(&writer, cell);
    return g_steal_pointer(&writer.page);
}

CwPick cw_page_follow(const char *link)
{
    static const char *const prefixes[] = {[CW_PICK_CELL] = "cell:",
                                           [CW_PICK_FACE] = "face:",
                                           [CW_PICK_PATCH] = "patch:",
                                           [CW_PICK_POINT] = "point:"};
    for (CwPickKind kind = CW_PICK_CELL; link != NULL && kind < G_N_ELEMENTS(prefixes); kind++)
        if (g_str_has_prefix(link, prefixes[kind]))
            return (CwPick){kind, (int)strtol(link + strlen(prefixes[kind]), NULL, 10)};
    return CW_NO_PICK;
}

char *cw_markup_without_links(const char *markup)
{
    if (strstr(markup, "<a") == NULL)
        return g_utf8_make_valid(markup, -1);
    g_autoptr(GRegex) links = g_regex_new("</?a\\b[^>]*>", 0, 0, NULL);
    g_autofree char *valid = g_utf8_make_valid(markup, -1);
    return g_regex_replace_literal(links, valid, -1, 0, "", 0, NULL);
}

static char *to_plain(const char *markup)
{
    g_autofree char *unlinked = cw_markup_without_links(markup);
    g_autoptr(GString) text = g_string_new(unlinked);
    g_string_replace(text, "<sub>", "_", 0);
    g_string_replace(text, "</sub>", "", 0);
    g_string_replace(text, "<sup>", "^", 0);
    g_string_replace(text, "</sup>", "", 0);
    g_string_replace(text, "\u00a0", " ", 0);
    g_string_replace(text, "\u202f", " ", 0);
    g_string_replace(text, "\n", " ", 0);
    char *plain = NULL;
    return pango_parse_markup(text->str, -1, 0, NULL, &plain, NULL, NULL) ? plain
                                                                          : g_strdup(text->str);
}

/* Of the table from line @first to just before @end. Free with g_free(). */
static long *measure_columns(const CwPage *page, guint first, guint end)
{
    long *widths = cw_new(long, (int)cw_page_count_columns(page, first));
    for (guint i = first; i < end; i++) {
        const CwLine *line = &g_array_index(page, CwLine, i);
        for (guint k = 0; cw_line_is_in_table(line) && line->cells[k] != NULL; k++) {
            g_autofree char *text = to_plain(line->cells[k]);
            widths[k] = MAX(widths[k], g_utf8_strlen(text, -1));
        }
    }
    return widths;
}

static void append_line(GString *out, const CwLine *line, const long *widths)
{
    g_string_append(out, line->kind == CW_LINE_HEADING ? "\n"
                         : line->kind == CW_LINE_TITLE ? ""
                                                       : "  ");
    for (guint k = 0; line->cells[k] != NULL; k++) {
        g_autofree char *text = to_plain(line->cells[k]);
        const long padding = MAX(widths[k] - g_utf8_strlen(text, -1), 0);
        g_string_append_printf(out, "%s%*s", text,
                               line->cells[k + 1] != NULL ? (int)padding + 3 : 0, "");
    }
    g_string_append_c(out, '\n');
}

char *cw_page_to_text(const CwPage *page)
{
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < page->len;) {
        const guint end = cw_page_end_of_block(page, i);
        g_autofree long *widths = measure_columns(page, i, end);
        for (; i < end; i++)
            append_line(out, &g_array_index(page, CwLine, i), widths);
    }
    return g_string_free(out, FALSE);
}

CwTypeset cw_typeset_position(const CwMesh *mesh, CwVec position)
{
    const gboolean is_origin =
        cw_vec_length(position) < 1e-12 * cw_vec_distance(mesh->low, mesh->high);
    return cw_typeset_vector(cw_vec_scale(position, !is_origin), CW_TABLE_DIGITS);
}
