/* A formatted Plot3D grid: perhaps the number of blocks, the size of each, and then for each block
 * all x, all y, perhaps all z and perhaps all iblank. The file does not say which of these it has,
 * but only one choice fits the number of its values. */
#include "base/limits.h"
#include "io/mesh-reading/number-line.h"
#include "io/plot3d/grid.h"

#include <math.h>
#include <string.h>

typedef struct {
    gboolean has_count;
    int n_axes;
    gboolean has_iblank;
} Layout;

/* Fortran may write 3*0.5 for three values. A small file must not grow without bound by it. */
static void read_value(CwScanner *scanner, GArray *values, gint64 limit)
{
    double value = cw_scanner_number(scanner, _("a number"));
    double repeats = 1;
    if (scanner->at < scanner->end && *scanner->at == '*') {
        scanner->at++;
        repeats = value;
        value = cw_scanner_number(scanner, _("a number"));
    }
    if (repeats < 1 || repeats != floor(repeats) || repeats + values->len > (double)limit)
        cw_scanner_fail(scanner, CW_ERROR_INPUT,
                        _("a value cannot be repeated that often; export the grid again"));
    for (int i = 0; cw_scanner_ok(scanner) && i < (int)repeats; i++)
        g_array_append_val(values, value);
}

static GArray *read_values(CwScanner *scanner)
{
    const gint64 limit = MIN(16 * (scanner->end - scanner->at) + 1000000, G_MAXINT / 8);
    GArray *values = g_array_new(FALSE, FALSE, sizeof(double));
    scanner->punctuation = ",*";
    while (cw_scanner_more(scanner))
        if (!cw_scanner_accept(scanner, ","))
            read_value(scanner, values, limit);
    return values;
}

/* The value at @index if it can be a size, or else 0. */
static int size_at(const GArray *values, gint64 index)
{
    const double value = index < values->len ? g_array_index(values, double, index) : 0;
    return value >= 1 && value <= G_MAXINT && value == floor(value) ? (int)value : 0;
}

static int count_blocks(const GArray *values, Layout layout)
{
    return layout.has_count ? size_at(values, 0) : 1;
}

/* How many values a file of that layout has, or 0 if it cannot start like this. */
static double count_expected(const GArray *values, Layout layout)
{
    const int n_blocks = count_blocks(values, layout);
    gint64 at = layout.has_count;
    double n_points = 0;
    for (int b = 0; b < n_blocks; b++) {
        double count = 1;
        for (int axis = 0; axis < layout.n_axes; axis++)
            count *= size_at(values, at++);
        if (count == 0)
            return 0;
        n_points += count;
    }
    return n_points < 2 ? 0 : (double)at + n_points * (layout.n_axes + layout.has_iblank);
}

/* @n_first is how many values the first line has; a count of blocks stands alone there. */
static gboolean find_layout(const GArray *values, int n_first, Layout *layout)
{
    for (int i = 0; i < 8; i++) {
        *layout = (Layout){(n_first == 1) == (i < 4), i % 4 < 2 ? 3 : 2, i % 2};
        if (values->len > 0 && count_expected(values, *layout) == values->len)
            return TRUE;
    }
    return FALSE;
}

static int count_first_line(CwScanner scanner)
{
    g_autofree char *line =
        cw_scanner_more(&scanner) ? cw_span_text(cw_scanner_line(&scanner)) : g_strdup("");
    const CwScanner words = cw_scanner_of_head(g_strdelimit(line, ",", ' '));
    return cw_number_line_peek(&words).n_numbers;
}

static CwMesh *build(const GArray *values, Layout layout, const CwMeshInput *input, GError **error)
{
    const int n_blocks = count_blocks(values, layout);
    g_autofree CwGridBlock *blocks = cw_new(CwGridBlock, n_blocks);
    g_autofree CwVec *points = cw_new(CwVec, values->len / (guint)layout.n_axes);
    CwGrid grid = {n_blocks, 0, blocks, points};
    const double *x = &g_array_index(values, double, layout.has_count + n_blocks * layout.n_axes);
    gboolean has_blanks = FALSE;
    for (int b = 0; b < n_blocks; b++) {
        for (int axis = 0; axis < 3; axis++)
            blocks[b].size[axis] =
                axis < layout.n_axes ? size_at(values, layout.has_count + b * layout.n_axes + axis)
                                     : 1;
        blocks[b].first = grid.n_points;
        const gssize n = cw_grid_block_count(&blocks[b]);
        for (gssize i = 0; i < n; i++) {
            points[grid.n_points++] =
                (CwVec){x[i], x[n + i], layout.n_axes == 3 ? x[2 * n + i] : 0};
            has_blanks |= layout.has_iblank && x[layout.n_axes * n + i] == 0;
        }
        x += n * (layout.n_axes + layout.has_iblank);
    }
    if (has_blanks)
        cw_note(input->notes, (CwPlace){input->label, 0},
                _("some points are blanked, but their cells are kept, as plot3dToFoam keeps them"));
    return cw_grid_build(&grid, input, error);
}

static CwMesh *read_plot3d(const CwMeshInput *input, GError **error)
{
    g_auto(CwScanner) scanner = cw_scanner_new(input->text, input->label);
    if (memchr(scanner.at, '\0', MIN((gsize)(scanner.end - scanner.at), 8)) != NULL)
        return cw_unsupported_null(
            error, (CwPlace){input->label, 0},
            _("binary Plot3D files are not supported; export the grid as formatted text"));
    const int n_first = count_first_line(scanner);
    g_autoptr(GArray) values = read_values(&scanner);
    Layout layout;
    if (!find_layout(values, n_first, &layout))
        cw_scanner_fail(&scanner, CW_ERROR_INPUT,
                        _("the file's %u numbers do not fit the sizes of its blocks, in 2D or 3D, "
                          "with or without iblank; export the grid again"),
                        values->len);
    return cw_scanner_finish(&scanner, error) ? build(values, layout, input, error) : NULL;
}

/* Any table of numbers could be a grid, so a short one must fit exactly or be named like one. */
static gboolean recognises(const char *head, const char *name)
{
    if (g_regex_match_simple("\\.(msh|node|ele|face|edge|vrt|cel|csv)$", name, G_REGEX_RAW, 0))
        return FALSE;
    const gboolean is_named =
        g_regex_match_simple("\\.(p[23]d|p3dfmt|plot3d|xyz|xy|x|g|grd|fmt)$", name, G_REGEX_RAW, 0);
    if (strlen(head) <= 2) /* binary: a small integer has zero bytes */
        return is_named;
    g_auto(CwScanner) scanner = cw_scanner_of_head(head);
    const int n_first = count_first_line(scanner);
    g_autoptr(GArray) values = read_values(&scanner);
    Layout layout;
    if (cw_scanner_ok(&scanner) && find_layout(values, n_first, &layout))
        return TRUE;
    /* UTF-16 gives half as much text. */
    const gboolean is_long =
        strlen(head) >= CW_HEAD_BYTES / 2 - 2 && values->len > CW_HEAD_BYTES / 100;
    const gboolean has_sizes =
        g_regex_match_simple("\\A\\s*(?:[1-9]\\d*[ \\t\\r,]*\\n\\s*(?:[1-9]\\d*+[ "
                             "\\t,]*){2,}|(?:[1-9]\\d*+[ \\t,]*){2,3})\\r?\\n",
                             head, G_REGEX_RAW, 0);
    /* Map coordinates in a list of points can pass for sizes, but not for those of any real grid.
     */
    const Layout smallest = {n_first == 1, n_first == 3 ? 3 : 2, FALSE};
    return has_sizes && (is_named || is_long) &&
           count_expected(values, smallest) < 4.0 * CW_MAX_CELLS;
}

const CwMeshFormat cw_plot3d_format = {
    .choice = {.name = "plot3d",
               .title = N_("Plot3D"),
               .explanation = N_("Structured blocks as text; each outer side becomes a patch.")},
    .recognises = recognises,
    .read = read_plot3d,
    .extension = ".p3d",
};
