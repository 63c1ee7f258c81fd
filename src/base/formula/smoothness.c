/* Whether a formula is smooth over a range of T.
 *
 * Samples can step over a narrow peak, so this works from the tree. Each branch is enclosed over
 * the whole range (affine arithmetic), and each function is asked whether its argument stays clear
 * of where it breaks or changes quickly. */
#include "base/formula/tree.h"

/* As T runs through its range, u runs from -1 to 1. The branch stays within @error of the line
 * centre + slope u, and also between @low and @high. */
typedef struct {
    double centre, slope, error;
    double low, high;
} Enclosure;

typedef struct {
    CwSample sample;
    double half_range;
    gboolean is_smooth;
    double cut; /* if it is not: the u at which to cut the range in two */
} Search;

static Enclosure enclose(Search *search, const CwBranch *branch);

static Enclosure exactly(double value)
{
    return (Enclosure){value, 0, 0, value, value};
}

static Enclosure about_line(double centre, double slope, double error, double low, double high)
{
    const double reach = fabs(slope) + error;
    return (Enclosure){centre, slope, error, fmax(low, centre - reach), fmin(high, centre + reach)};
}

static Enclosure between(double a, double b)
{
    return (Enclosure){(a + b) / 2, 0, fabs(a - b) / 2, fmin(a, b), fmax(a, b)};
}

static Enclosure add(Enclosure a, Enclosure b)
{
    return about_line(a.centre + b.centre, a.slope + b.slope, a.error + b.error, a.low + b.low,
                      a.high + b.high);
}

static Enclosure subtract(Enclosure a, Enclosure b)
{
    return add(a, (Enclosure){-b.centre, -b.slope, b.error, -b.high, -b.low});
}

static Enclosure multiply(Enclosure a, Enclosure b)
{
    const Enclosure by_low = between(a.low * b.low, a.low * b.high);
    const Enclosure by_high = between(a.high * b.low, a.high * b.high);
    return about_line(a.centre * b.centre, a.centre * b.slope + b.centre * a.slope,
                      fabs(a.centre) * b.error + fabs(b.centre) * a.error +
                          (fabs(a.slope) + a.error) * (fabs(b.slope) + b.error),
                      fmin(by_low.low, by_high.low), fmax(by_low.high, by_high.high));
}

static void require(Search *search, gboolean holds, double cut)
{
    if (search->is_smooth && !holds) {
        search->is_smooth = FALSE;
        search->cut = cut;
    }
}

/* A straight line tells where it crosses. For anything else, the range is halved. */
static void keep_clear_of(Search *search, Enclosure x, double level)
{
    require(search, !(x.low < level && level < x.high),
            x.error == 0 ? (level - x.centre) / x.slope : 0);
}

static double middle(Enclosure x)
{
    return (x.low + x.high) / 2;
}

static void keep_near(Search *search, Enclosure x, CwFeature feature)
{
    const double width = x.high - x.low;
    const double from_zero = fmax(fmax(x.low, -x.high), 0);
    const double allowed = feature == CW_PERIODIC           ? 1
                           : feature == CW_SINGULAR_AT_ZERO ? from_zero
                                                            : 1 + from_zero / 2;
    /* So far from zero, a function has no features left. */
    require(search, !(width > allowed) || from_zero > 1e30, 0);
}

/* f(x), given f at the ends of x, in its middle and at zero. On one side of zero f must rise or
 * fall, and bend one way only: then it strays from its chord at most twice as far as in the middle.
 */
static Enclosure follow(Enclosure x, double at_low, double at_middle, double at_high,
                        double at_zero)
{
    const Enclosure ends = between(at_low, at_high);
    if (x.low < 0 && x.high > 0)
        return between(fmin(ends.low, at_zero), fmax(ends.high, at_zero));
    const double chord = x.high > x.low ? (at_high - at_low) / (x.high - x.low) : 0;
    return about_line(ends.centre + chord * (x.centre - middle(x)), chord * x.slope,
                      fabs(chord) * x.error + 2 * fabs(at_middle - ends.centre), ends.low,
                      ends.high);
}

static Enclosure apply(Search *search, const CwMathFunction *function, Enclosure x)
{
    double (*const f)(double) = function->at;
    if (function->feature == CW_BREAKS_IN_STEPS) {
        require(search, f(x.low) == f(x.high), 0);
        return exactly(f(middle(x)));
    }
    if (function->feature == CW_BREAKS_AT_ZERO)
        keep_clear_of(search, x, 0);
    else
        keep_near(search, x, function->feature);
    if (function->feature != CW_PERIODIC)
        return follow(x, f(x.low), f(middle(x)), f(x.high), f(0));
    const Enclosure ends = between(f(x.low), f(x.high));
    const double bulge = pow(x.high - x.low, 2) / 8;
    return between(ends.low - bulge, ends.high + bulge);
}

static Enclosure raise_to(Search *search, Enclosure x, Enclosure exponent)
{
    const double n = exponent.low;
    if (exponent.high > n)
        return apply(search, cw_math_function("exp"),
                     multiply(exponent, apply(search, cw_math_function("ln"), x)));
    if (n < 0 || n != floor(n))
        keep_near(search, x, CW_SINGULAR_AT_ZERO);
    return follow(x, pow(x.low, n), pow(middle(x), n), pow(x.high, n), pow(0, n));
}

static Enclosure divide(Search *search, Enclosure a, Enclosure b)
{
    return multiply(a, raise_to(search, b, exactly(-1)));
}

/* The middle of a - b, which must keep its sign. */
static double compare(Search *search, Enclosure a, Enclosure b)
{
    const Enclosure difference = subtract(a, b);
    keep_clear_of(search, difference, 0);
    return middle(difference);
}

static void keep_within_interval(Search *search, const CwTableAxis *axis, CwBeyond beyond,
                                 Enclosure x)
{
    const double *points = axis->points;
    const double period = points[axis->size - 1] - points[0];
    const double shift = beyond == CW_BEYOND_REPEAT && period > 0
                             ? period * fmax(floor((middle(x) - points[0]) / period), 0)
                             : 0;
    int below = 0;
    for (int n = axis->size; n > 1; n -= n / 2)
        below += points[below + n / 2] + shift <= middle(x) ? n / 2 : 0;
    keep_clear_of(search, x, points[below] + shift);
    keep_clear_of(search, x, points[MIN(below + 1, axis->size - 1)] + shift);
}

/* Between its points, a table is extreme at the corners. */
static Enclosure look_up(Search *search, const CwName *name, const Enclosure *x)
{
    const int n_axes = MIN(name->table->n_axes, CW_MAX_TABLE_VARIABLES);
    for (int axis = 0; axis < n_axes; axis++)
        keep_within_interval(search, &name->table->axes[axis], name->beyond, x[axis]);
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (int corner = 0; corner < 1 << n_axes; corner++) {
        double at[CW_MAX_TABLE_VARIABLES] = {0};
        for (int axis = 0; axis < n_axes; axis++)
            at[axis] = corner & (1 << axis) ? x[axis].high : x[axis].low;
        const double value = cw_table_at(name->table, at, name->beyond);
        low = fmin(low, value);
        high = fmax(high, value);
    }
    return between(low, high);
}

static Enclosure find_angle(Search *search, Enclosure y, Enclosure x)
{
    const Enclosure ratio = divide(search, y, x);
    keep_clear_of(search, y, 0);
    return add(apply(search, cw_math_function("atan"), ratio),
               exactly(middle(x) < 0 ? copysign(G_PI, middle(y)) : 0));
}

static Enclosure combine(Search *search, const CwBranch *branch, const Enclosure x[3])
{
    switch (branch->operation) {
    case CW_OP_NUMBER:
    case CW_OP_VARIABLE:
        break;
    case CW_OP_ADD:
        return add(x[0], x[1]);
    case CW_OP_SUBTRACT:
        return subtract(x[0], x[1]);
    case CW_OP_MULTIPLY:
        return multiply(x[0], x[1]);
    case CW_OP_DIVIDE:
        return divide(search, x[0], x[1]);
    case CW_OP_POWER:
        return raise_to(search, x[0], x[1]);
    case CW_OP_LESS:
        return exactly(compare(search, x[0], x[1]) < 0);
    case CW_OP_AT_MOST:
        return exactly(compare(search, x[0], x[1]) <= 0);
    case CW_OP_EQUAL:
        return exactly(compare(search, x[0], x[1]) == 0);
    case CW_OP_UNEQUAL:
        return exactly(compare(search, x[0], x[1]) != 0);
    case CW_OP_MIN:
        return x[compare(search, x[0], x[1]) > 0];
    case CW_OP_MAX:
        return x[compare(search, x[0], x[1]) < 0];
    case CW_OP_ATAN2:
        return find_angle(search, x[0], x[1]);
    case CW_OP_CHOICE:
        return enclose(search, branch->operands[compare(search, x[0], exactly(0)) != 0 ? 1 : 2]);
    case CW_OP_FUNCTION:
        return apply(search, branch->function, x[0]);
    case CW_OP_TABLE:
        return look_up(search, branch->table, x);
    }
    return about_line(search->sample.unknown, search->half_range, 0, -HUGE_VAL, HUGE_VAL);
}

static Enclosure enclose(Search *search, const CwBranch *branch)
{
    if (branch->degree == CW_FREE_OF_T)
        return exactly(cw_branch_at(branch, &search->sample));
    Enclosure x[3] = {0};
    const int n_needed = branch->operation == CW_OP_CHOICE ? 1 : 3;
    for (int i = 0; i < n_needed && branch->operands[i] != NULL; i++)
        x[i] = enclose(search, branch->operands[i]);
    return search->is_smooth ? combine(search, branch, x) : exactly(0);
}

gboolean cw_formula_is_smooth(const CwFormula *formula, CwSample sample, double low, double high,
                              double *cut)
{
    sample.unknown = (low + high) / 2;
    Search search = {sample, (high - low) / 2, TRUE, 0};
    enclose(&search, formula->root);
    *cut = sample.unknown + search.half_range * CLAMP(search.cut, -1, 1);
    return search.is_smooth;
}
