#include "draw/inspector/latex.h"

#include <string.h>

typedef struct {
    GString *out;
    gboolean is_math;
} Writer;

typedef struct {
    gunichar character;
    const char *latex;
} Spelt;

static const Spelt in_text[] = {{'\\', "\\textbackslash{}"},
                                {'~', "\\textasciitilde{}"},
                                {'^', "\\textasciicircum{}"},
                                {'#', "\\#"},
                                {'$', "\\$"},
                                {'%', "\\%"},
                                {'&', "\\&"},
                                {'_', "\\_"},
                                {'{', "\\{"},
                                {'}', "\\}"},
                                {'[', "{[}"},
                                {']', "{]}"},
                                {'"', "''"},
                                {'\n', " "},
                                {0xa0, "~"},
                                {0x202f, "\\,"},
                                {L'“', "``"},
                                {L'”', "''"},
                                {L'’', "'"},
                                {L'–', "--"},
                                {L'…', "\\dots{}"},
                                {L'ß', "\\ss{}"},
                                {L'ø', "\\o{}"},
                                {0, NULL}};

static const Spelt in_math[] = {{'|', "|"},
                                {'<', "<"},
                                {'>', ">"},
                                {'*', "^*"},
                                {L'−', "-"},
                                {L'×', "\\times "},
                                {L'·', "\\cdot "},
                                {L'°', "^\\circ "},
                                {L'∞', "\\infty "},
                                {L'∂', "\\partial "},
                                {L'∇', "\\nabla "},
                                {L'±', "\\pm "},
                                {L'≤', "\\le "},
                                {L'≥', "\\ge "},
                                {L'≈', "\\approx "},
                                {L'→', "\\to "},
                                {L'Δ', "\\Delta "},
                                {L'Σ', "\\Sigma "},
                                {L'α', "\\alpha "},
                                {L'δ', "\\delta "},
                                {L'ε', "\\varepsilon "},
                                {L'θ', "\\theta "},
                                {L'λ', "\\lambda "},
                                {L'μ', "\\mu "},
                                {L'µ', "\\mu "},
                                {L'π', "\\pi "},
                                {L'ρ', "\\rho "},
                                {L'σ', "\\sigma "},
                                {L'φ', "\\phi "},
                                {L'ψ', "\\psi "},
                                {0, NULL}};

static const Spelt raised[] = {{L'⁰', "0"}, {L'¹', "1"}, {L'²', "2"}, {L'³', "3"},
                               {L'⁴', "4"}, {L'⁵', "5"}, {L'⁶', "6"}, {L'⁷', "7"},
                               {L'⁸', "8"}, {L'⁹', "9"}, {L'⁻', "-"}, {0, NULL}};

static const Spelt accents[] = {{0x300, "`"}, {0x301, "'"},  {0x302, "^"}, {0x303, "~"},
                                {0x307, "."}, {0x308, "\""}, {0x30a, "r"}, {0x30c, "v"},
                                {0x327, "c"}, {0, NULL}};

static const char *look_up(const Spelt *table, gunichar character)
{
    while (table->latex != NULL && table->character != character)
        table++;
    return table->latex;
}

/* What LaTeX has no glyph for is named by its number. */
static void write_letter(GString *out, gunichar character)
{
    gunichar base = 0;
    gunichar accent = 0;
    g_unichar_decompose(character, &base, &accent);
    if (base < 128 && look_up(accents, accent) != NULL)
        g_string_append_printf(out, "\\%s{%c}", look_up(accents, accent), (char)base);
    else
        g_string_append_printf(out, "(U+%04X)", character);
}

static void write_character(const Writer *writer, gunichar character)
{
    const char *math = look_up(in_math, character);
    const char *text = look_up(in_text, character);
    if (math != NULL)
        g_string_append_printf(writer->out, writer->is_math ? "%s" : "\\ensuremath{%s}", math);
    else if (writer->is_math && g_unichar_isspace(character))
        g_string_append_c(writer->out, ' ');
    else if (text != NULL)
        g_string_append_printf(writer->out, writer->is_math ? "\\mbox{%s}" : "%s", text);
    else if (character < 128 && g_ascii_isprint((char)character))
        g_string_append_c(writer->out, (char)character);
    else {
        g_string_append(writer->out, "\\mbox{");
        write_letter(writer->out, character);
        g_string_append_c(writer->out, '}');
    }
}

/* Returns where the power ends. */
static const char *write_power(const Writer *writer, const char *at)
{
    g_string_append(writer->out, writer->is_math ? "^{" : "\\ensuremath{^{");
    for (; look_up(raised, g_utf8_get_char(at)) != NULL; at = g_utf8_next_char(at))
        g_string_append(writer->out, look_up(raised, g_utf8_get_char(at)));
    g_string_append(writer->out, writer->is_math ? "}" : "}}");
    return at;
}

static void on_text(GMarkupParseContext *context G_GNUC_UNUSED, const char *text, gsize length,
                    gpointer writer, GError **error G_GNUC_UNUSED)
{
    g_autofree char *piece = g_strndup(text, length);
    for (const char *at = piece; *at != '\0';) {
        if (look_up(raised, g_utf8_get_char(at)) != NULL) {
            at = write_power(writer, at);
        } else {
            write_character(writer, g_utf8_get_char(at));
            at = g_utf8_next_char(at);
        }
    }
}

/* NULL for a tag that needs no command. */
static const char *command_for(const Writer *writer, const char *tag)
{
    static const char *const commands[][3] = {{"i", "\\textit{", NULL},
                                              {"b", "\\textbf{", "\\mathbf{"},
                                              {"sub", "\\textsubscript{", "_\\mathrm{"},
                                              {"sup", "\\textsuperscript{", "^\\mathrm{"}};
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(tag, commands[i][0]))
            return commands[i][writer->is_math ? 2 : 1];
    return NULL;
}

static void on_start(GMarkupParseContext *context G_GNUC_UNUSED, const char *tag,
                     const char **names G_GNUC_UNUSED, const char **values G_GNUC_UNUSED,
                     gpointer data, GError **error G_GNUC_UNUSED)
{
    const Writer *writer = data;
    if (command_for(writer, tag) != NULL)
        g_string_append(writer->out, command_for(writer, tag));
}

static void on_end(GMarkupParseContext *context G_GNUC_UNUSED, const char *tag, gpointer data,
                   GError **error G_GNUC_UNUSED)
{
    const Writer *writer = data;
    if (command_for(writer, tag) != NULL)
        g_string_append_c(writer->out, '}');
}

static void write_markup(GString *out, const char *markup, gboolean is_math)
{
    static const GMarkupParser parser = {
        .start_element = on_start, .end_element = on_end, .text = on_text};
    Writer writer = {out, is_math};
    g_autofree char *valid = g_utf8_make_valid(markup, -1);
    g_autofree char *document = g_strconcat("<line>", valid, "</line>", NULL);
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &writer, NULL);
    g_markup_parse_context_parse(context, document, -1, NULL);
}

static void write_cells(GString *out, const CwLine *line, const char *separator)
{
    for (int k = 0; line->cells[k] != NULL; k++) {
        g_string_append(out, k > 0 ? separator : "");
        write_markup(out, line->cells[k], line->kind == CW_LINE_FORMULA);
    }
}

static void write_table(GString *out, const CwPage *page, guint first, guint end)
{
    g_autofree char *others = g_strnfill(MAX(cw_page_count_columns(page, first), 1) - 1, 'r');
    g_string_append_printf(out, "\\noindent\\begin{tabular}{l%s}\n", others);
    for (guint i = first; i < end; i++) {
        const CwLine *line = &g_array_index(page, CwLine, i);
        g_string_append(out, line->kind == CW_LINE_TOTAL ? "\\hline\n" : "");
        write_cells(out, line, " & ");
        g_string_append(out, line->kind == CW_LINE_COLUMNS ? " \\\\ \\hline\n" : " \\\\\n");
    }
    g_string_append(out, "\\end{tabular}\n\n");
}

char *cw_page_to_latex(const CwPage *page)
{
    /* A formula is set in line, so that a long one can break. */
    static const char *const around[][2] = {
        [CW_LINE_TITLE] = {"\\subsection*{", "}"},
        [CW_LINE_HEADING] = {"\\subsubsection*{", "}"},
        [CW_LINE_TEXT] = {"\\noindent ", ""},
        [CW_LINE_REMARK] = {"\\noindent{\\small ", "}"},
        [CW_LINE_FORMULA] = {"\\begin{center}\n$", "$\n\\end{center}"}};
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < page->len; i = cw_page_end_of_block(page, i)) {
        const CwLine *line = &g_array_index(page, CwLine, i);
        if (cw_line_is_in_table(line)) {
            write_table(out, page, i, cw_page_end_of_block(page, i));
            continue;
        }
        g_string_append(out, around[line->kind][0]);
        write_cells(out, line, "\\quad ");
        g_string_append_printf(out, "%s\n\n", around[line->kind][1]);
    }
    return g_string_free(out, FALSE);
}
