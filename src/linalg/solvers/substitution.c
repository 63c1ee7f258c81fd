/* A run spends most of its time here, reading L from memory. Two facts make that quicker.
 *
 * Runs of columns share their rows. Such a block needs its row numbers only once, and its columns
 * are dense vectors.
 *
 * The blocks form a tree, in which each changes only the unknowns of its ancestors. Once the trunk
 * is set aside, the branches fall into two halves that two threads can do at the same time. */
#include "linalg/solvers/substitution.h"

#include "base/memory.h"
#include "base/parallel.h"

enum { ENTRIES_FOR_THREADS = 1000000, PER_CACHE_LINE = 8, LOOK_AHEAD = 512 };

typedef enum { LEFT, RIGHT, TRUNK, N_PARTS } Part;

typedef struct {
    int width, height; /* one column, or an even number */
    int rows, values;  /* offsets */
} Block;

struct CwSubstitution {
    int n;
    int *order;
    GArray *blocks[N_PARTS];
    int *rows;
    double *values; /* column after column, each with the inverse of its diagonal entry first */
    /* For each half: the unknowns in L's order, and those of the block in hand. The trunk uses the
     * left half's. */
    double *y[2], *packed[2];
};

/* Or -1. */
static int parent_of(const CwCholesky *l, int column)
{
    return l->length[column] > 1 ? l->row[l->start[column] + 1] : -1;
}

/* The trunk is the columns that carry more than a fifth of all entries. Each branch that leaves it
 * goes to the half that has less so far. */
static guint8 *split_tree(const CwCholesky *l)
{
    g_autofree double *carried = cw_new(double, l->n);
    double total = 0;
    for (int j = 0; j < l->n; j++) {
        total += l->length[j];
        carried[j] += l->length[j];
        if (parent_of(l, j) >= 0)
            carried[parent_of(l, j)] += carried[j];
    }
    guint8 *part = cw_new(guint8, l->n);
    double load[2] = {0, 0};
    for (int j = l->n - 1; j >= 0; j--) {
        const int parent = parent_of(l, j);
        if (total < ENTRIES_FOR_THREADS || carried[j] > total / 5) {
            part[j] = TRUNK;
        } else if (parent >= 0 && part[parent] != TRUNK) {
            part[j] = part[parent];
        } else {
            part[j] = load[LEFT] <= load[RIGHT] ? LEFT : RIGHT;
            load[part[j]] += carried[j];
        }
    }
    return part;
}

/* Of the block that starts at @first. */
static int block_width(const CwCholesky *l, const guint8 *part, int first)
{
    int j = first;
    while (parent_of(l, j) == j + 1 && l->length[j + 1] == l->length[j] - 1 &&
           part[j + 1] == part[j])
        j++;
    const int width = j + 1 - first;
    return width % 2 == 0 ? width : 1;
}

static void copy_blocks(CwSubstitution *self, const CwCholesky *l)
{
    g_autofree guint8 *part = split_tree(l);
    int n_rows = 0;
    int n_values = 0;
    for (int j = 0; j < l->n;) {
        const Block block = {block_width(l, part, j), l->length[j], n_rows, n_values};
        g_array_append_val(self->blocks[part[j]], block);
        memcpy(self->rows + n_rows, l->row + l->start[j], (gsize)block.height * sizeof(int));
        n_rows += block.height;
        for (int c = 0; c < block.width; c++, j++) {
            memcpy(self->values + n_values, l->values + l->start[j],
                   (gsize)l->length[j] * sizeof(double));
            self->values[n_values] = 1 / self->values[n_values];
            n_values += l->length[j];
        }
    }
}

CwSubstitution *cw_substitution_new(CwCholesky l)
{
    int n_entries = 0;
    for (int j = 0; j < l.n; j++)
        n_entries += l.length[j];
    CwSubstitution *self = g_new(CwSubstitution, 1);
    *self = (CwSubstitution){.n = l.n,
                             .order = cw_copy(int, l.order, l.n),
                             .rows = cw_new(int, n_entries),
                             .values = cw_new(double, n_entries + LOOK_AHEAD + 1)};
    for (int i = 0; i < N_PARTS; i++)
        self->blocks[i] = g_array_new(FALSE, FALSE, sizeof(Block));
    for (int half = LEFT; half <= RIGHT; half++) {
        self->y[half] = cw_new(double, l.n);
        self->packed[half] = cw_new(double, l.n);
    }
    copy_blocks(self, &l);
    return self;
}

void cw_substitution_free(CwSubstitution *self)
{
    g_free(self->order);
    g_free(self->rows);
    g_free(self->values);
    for (int i = 0; i < N_PARTS; i++)
        g_array_unref(self->blocks[i]);
    for (int half = LEFT; half <= RIGHT; half++) {
        g_free(self->y[half]);
        g_free(self->packed[half]);
    }
    g_free(self);
}

static void forward_column(const double *u, const int *rows, int height, double *y)
{
    const double known = y[rows[0]] *= u[0];
    for (int i = 1; i < height; i++)
        y[rows[i]] -= u[i] * known;
}

static void back_column(const double *u, const int *rows, int height, double *y)
{
    double rest = y[rows[0]];
    for (int i = height - 1; i > 0; i--)
        rest -= u[i] * y[rows[i]];
    y[rows[0]] = rest * u[0];
}

/* Column @c of the block, indexed by the block's rows. */
static const double *dense_column(const CwSubstitution *self, Block block, int c)
{
    return self->values + block.values + (gssize)c * (2 * block.height - c - 1) / 2;
}

/* The processor cannot foresee the reading of two columns side by side, so it is told. */
static void fetch(const CwSubstitution *self, gssize offset, int count)
{
    for (int i = 0; i < count; i += PER_CACHE_LINE)
        __builtin_prefetch(self->values + MAX(offset, 0) + i);
}

/* Two columns at a time, u and v, which halves the passes over @packed. */
static void forward_block(const CwSubstitution *self, Block block, double *y,
                          double *restrict packed)
{
    const int *rows = self->rows + block.rows;
    for (int i = 0; i < block.height; i++)
        packed[i] = y[rows[i]];
    for (int c = 0; c < block.width; c += 2) {
        const double *u = dense_column(self, block, c);
        const double *v = dense_column(self, block, c + 1);
        fetch(self, u + c - self->values + LOOK_AHEAD, 2 * (block.height - c));
        const double s = packed[c] *= u[c];
        const double t = packed[c + 1] = (packed[c + 1] - u[c + 1] * s) * v[c + 1];
        for (int i = c + 2; i < block.height; i++)
            packed[i] -= u[i] * s + v[i] * t;
    }
    for (int i = 0; i < block.height; i++)
        y[rows[i]] = packed[i];
}

static void back_block(const CwSubstitution *self, Block block, double *y, double *restrict packed)
{
    const int *rows = self->rows + block.rows;
    for (int i = 0; i < block.height; i++)
        packed[i] = y[rows[i]];
    for (int c = block.width - 2; c >= 0; c -= 2) {
        const double *u = dense_column(self, block, c);
        const double *v = dense_column(self, block, c + 1);
        fetch(self, u + c - self->values - LOOK_AHEAD, 2 * (block.height - c));
        double s = 0;
        double t = 0;
#pragma omp simd reduction(+ : s, t)
        for (int i = c + 2; i < block.height; i++) {
            s += u[i] * packed[i];
            t += v[i] * packed[i];
        }
        y[rows[c + 1]] = packed[c + 1] = (packed[c + 1] - t) * v[c + 1];
        y[rows[c]] = packed[c] = (packed[c] - s - u[c + 1] * packed[c + 1]) * u[c];
    }
}

/* Solves L y = b for one part's unknowns. The trunk first takes in what the right half left it. */
static void go_forward(const CwSubstitution *self, Part part, const double *b)
{
    double *y = self->y[part == RIGHT];
    for (guint i = 0; i < self->blocks[part]->len; i++) {
        const Block block = g_array_index(self->blocks[part], Block, i);
        const int *rows = self->rows + block.rows;
        for (int j = rows[0]; j < rows[0] + block.width; j++)
            y[j] += b[self->order[j]] + (part == TRUNK ? self->y[RIGHT][j] : 0);
        if (block.width == 1)
            forward_column(self->values + block.values, rows, block.height, y);
        else
            forward_block(self, block, y, self->packed[part == RIGHT]);
    }
}

/* Solves Lᵀ x = y likewise. The trunk hands its result to the right half too. */
static void go_back(const CwSubstitution *self, Part part, double *x)
{
    double *y = self->y[part == RIGHT];
    for (guint i = self->blocks[part]->len; i-- > 0;) {
        const Block block = g_array_index(self->blocks[part], Block, i);
        const int *rows = self->rows + block.rows;
        if (block.width == 1)
            back_column(self->values + block.values, rows, block.height, y);
        else
            back_block(self, block, y, self->packed[part == RIGHT]);
        for (int j = rows[0]; j < rows[0] + block.width; j++) {
            x[self->order[j]] = y[j];
            if (part == TRUNK)
                self->y[RIGHT][j] = y[j];
        }
    }
}

typedef struct {
    const CwSubstitution *self;
    const double *b;
    double *x;
} Halves;

static void forward_halves(gconstpointer data, int first, int end)
{
    const Halves *halves = data;
    for (int half = first; half < end; half++) {
        memset(halves->self->y[half], 0, (gsize)halves->self->n * sizeof(double));
        go_forward(halves->self, (Part)half, halves->b);
    }
}

static void back_halves(gconstpointer data, int first, int end)
{
    const Halves *halves = data;
    for (int half = first; half < end; half++)
        go_back(halves->self, (Part)half, halves->x);
}

void cw_substitution_solve(CwSubstitution *self, const double *b, double *x)
{
    const Halves halves = {self, b, x};
    const int grain = self->blocks[RIGHT]->len > 0 ? 1 : 2; /* small factors are all trunk */
    cw_parallel_for(2, grain, forward_halves, &halves);
    go_forward(self, TRUNK, b);
    go_back(self, TRUNK, x);
    cw_parallel_for(2, grain, back_halves, &halves);
}
