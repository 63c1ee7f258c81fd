#include "io/blockmesh/grading.h"

typedef struct {
    double length, cells; /* as shares of the edge, before they are made to add up to 1 */
    double ratio;         /* of the last cell's length to the first's */
} Section;

static gboolean read_ratio(CwCursor *cursor, double *ratio, GError **error)
{
    if (!cw_cursor_number(cursor, CW_RANGE_ANY, ratio, error))
        return FALSE;
    if (*ratio == 0)
        return cw_fail(error, cw_cursor_place(cursor),
                       _("an expansion ratio cannot be zero; use 1 for even cells"));
    if (*ratio < 0)
        *ratio = -1 / *ratio;
    return TRUE;
}

static gboolean read_sections(CwCursor *cursor, GArray *sections, GError **error)
{
    Section section = {1, 1, 1};
    CwCursor list;
    if (cw_cursor_is_at(cursor, CW_NODE_NUMBER)) {
        const gboolean done = read_ratio(cursor, &section.ratio, error);
        g_array_append_val(sections, section);
        return done;
    }
    if (!cw_cursor_list(cursor, &list, error))
        return FALSE;
    do {
        CwCursor numbers;
        if (!cw_cursor_list(&list, &numbers, error) ||
            !cw_cursor_number(&numbers, CW_RANGE_POSITIVE, &section.length, error) ||
            !cw_cursor_number(&numbers, CW_RANGE_POSITIVE, &section.cells, error) ||
            !read_ratio(&numbers, &section.ratio, error) || !cw_cursor_end(&numbers, error))
            return FALSE;
        g_array_append_val(sections, section);
    } while (cw_cursor_peek(&list) != NULL);
    return TRUE;
}

/* Each section gets its share, rounded; the first of the largest makes up the difference. */
static int *share_cells(const Section *sections, guint n_sections, int n_cells, gboolean from_end)
{
    int *counts = cw_new(int, n_sections);
    double total = 0;
    for (guint s = 0; s < n_sections; s++)
        total += sections[s].cells;
    guint largest = 0;
    int left = n_cells;
    for (guint s = 0; s < n_sections; s++) {
        counts[s] = (int)floor(sections[s].cells / total * n_cells + 0.5);
        left -= counts[s];
        if (sections[s].cells > sections[largest].cells ||
            (from_end && sections[s].cells == sections[largest].cells))
            largest = s;
    }
    counts[largest] += left;
    return counts;
}

/* The end of cell @i of @n in a section of some @length, when their lengths grow geometrically. */
static double position_in_section(int i, int n, double length, double ratio)
{
    const double growth = n > 1 ? pow(ratio, 1.0 / (n - 1)) : 1;
    return fabs(growth - 1) < 1e-12 ? length * i / n
                                    : length * (1 - pow(growth, i)) / (1 - pow(growth, n));
}

CwGrading *cw_grading_read(CwCursor *cursor, GError **error)
{
    g_autoptr(GArray) sections = g_array_new(FALSE, FALSE, sizeof(Section));
    return read_sections(cursor, sections, error) ? g_steal_pointer(&sections) : NULL;
}

double *cw_grading_divide(const CwGrading *grading, int n_cells, gboolean from_end)
{
    /* With too few cells to go round, blockMesh spaces them evenly. */
    static const Section even = {1, 1, 1};
    const gboolean is_short = (guint)n_cells < grading->len;
    const Section *sections = is_short ? &even : &g_array_index(grading, Section, 0);
    const guint n_sections = is_short ? 1 : grading->len;
    g_autofree int *counts = share_cells(sections, n_sections, n_cells, from_end);
    double total = 0;
    for (guint s = 0; s < n_sections; s++)
        total += sections[s].length;

    double *positions = cw_new(double, n_cells + 1);
    double start = 0;
    int next = 1;
    for (guint s = 0; s < n_sections; s++) {
        const double length = sections[s].length / total;
        for (int i = 1; i <= counts[s] && next <= n_cells; i++)
            positions[next++] =
                start + position_in_section(i, counts[s], length, sections[s].ratio);
        start = counts[s] > 0 ? positions[next - 1] : start + length;
    }
    /* blockMesh leaves the last position as rounding has it. */
    if (fabs(positions[n_cells] - 1) > 1e-15)
        positions[n_cells] = 1;
    return positions;
}
