#include "linalg/lines.h"

static CwLines *new_lines(void)
{
    CwLines *lines = g_new(CwLines, 1);
    *lines =
        (CwLines){g_array_new(FALSE, FALSE, sizeof(int)), g_array_new(FALSE, FALSE, sizeof(int))};
    return lines;
}

void cw_lines_free(CwLines *lines)
{
    g_array_unref(lines->rows);
    g_array_unref(lines->ends);
    g_free(lines);
}

CwLineOfRows cw_lines_get(const CwLines *lines, int index)
{
    const int start = index > 0 ? g_array_index(lines->ends, int, index - 1) : 0;
    return (CwLineOfRows){&g_array_index(lines->rows, int, start),
                          g_array_index(lines->ends, int, index) - start};
}

static void end_line(CwLines *lines)
{
    const int end = (int)lines->rows->len;
    g_array_append_val(lines->ends, end);
}

static int count_couplings(const CwAddressing *at, int row)
{
    return at->row_start[row + 1] - at->row_start[row] - 1;
}

/* A row that is coupled to @row and in no line yet, or -1. */
static int find_next(const CwAddressing *at, int row, const guint8 *is_taken)
{
    for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++)
        if (!is_taken[at->column[k]])
            return at->column[k];
    return -1;
}

CwLines *cw_lines_of_tridiagonal(const CwAddressing *addressing)
{
    g_autoptr(CwLines) lines = new_lines();
    g_autofree guint8 *is_taken = cw_new(guint8, addressing->n_rows);
    for (int first = 0; first < addressing->n_rows; first++) {
        if (count_couplings(addressing, first) > 2)
            return NULL;
        if (is_taken[first] || count_couplings(addressing, first) == 2)
            continue;
        for (int row = first; row >= 0; row = find_next(addressing, row, is_taken)) {
            g_array_append_val(lines->rows, row);
            is_taken[row] = TRUE;
        }
        end_line(lines);
    }
    /* A ring has no end to start from. */
    return (int)lines->rows->len == addressing->n_rows ? g_steal_pointer(&lines) : NULL;
}

/* The coupled row that lies most nearly in @direction, and of those the nearest; or -1. */
static int look_along(const CwAddressing *at, const CwVec *positions, int row, CwVec direction)
{
    int best = -1;
    double best_cosine = 0.5;
    double best_distance = 0;
    for (int k = at->row_start[row]; k < at->row_start[row + 1]; k++) {
        const int other = at->column[k];
        const CwVec d = positions != NULL ? cw_vec_sub(positions[other], positions[row])
                                          : (CwVec){other - row, 0, 0};
        const double distance = cw_vec_length(d);
        const double cosine = distance > 0 ? cw_vec_dot(d, direction) / distance : 0;
        if (cosine > best_cosine + 1e-9 ||
            (cosine > best_cosine - 1e-9 && distance < best_distance)) {
            best = other;
            best_cosine = cosine;
            best_distance = distance;
        }
    }
    return best;
}

/* Two rows are joined if each is the other's choice. Adds nothing if no two are. */
static gboolean add_lines(CwLines *lines, const CwAddressing *at, const CwVec *positions, int axis)
{
    const CwVec ahead = cw_vec_axis(axis);
    g_autofree int *next = cw_new(int, at->n_rows);
    g_autofree guint8 *follows = cw_new(guint8, at->n_rows);
    gboolean has_any = FALSE;
    for (int row = 0; row < at->n_rows; row++) {
        const int choice = look_along(at, positions, row, ahead);
        const gboolean is_mutual =
            choice >= 0 && look_along(at, positions, choice, cw_vec_scale(ahead, -1)) == row;
        next[row] = is_mutual ? choice : -1;
        if (is_mutual)
            follows[choice] = TRUE;
        has_any = has_any || is_mutual;
    }
    for (int first = 0; has_any && first < at->n_rows; first++) {
        for (int row = first; !follows[first] && row >= 0; row = next[row])
            g_array_append_val(lines->rows, row);
        if (!follows[first])
            end_line(lines);
    }
    return has_any;
}

CwLines *cw_lines_along_axes(const CwAddressing *addressing, const CwVec *positions,
                             gboolean takes_all_axes)
{
    static const int axes[] = {1, 2, 0};
    CwLines *lines = new_lines();
    gboolean has_any = FALSE;
    for (int i = 0; i < 3 && (takes_all_axes || !has_any); i++)
        has_any = add_lines(lines, addressing, positions, axes[i]) || has_any;
    for (int row = 0; !has_any && row < addressing->n_rows; row++) {
        g_array_append_val(lines->rows, row);
        end_line(lines);
    }
    return lines;
}
