/* What a term adds to a cell's equation.
 *
 * Every term is linear in the unknown u. It takes
 *
 *     own u_P + other u_N + constant
 *
 * out of cell P, where N is the cell across a face. The equation says that these add up to zero.
 * So `own` goes to the diagonal, `other` beside it, and minus `constant` to the right-hand side. */
#pragma once

typedef struct {
    double own, other, constant;
} CwShare;

/* A flux through a face as the neighbour sees it: what leaves one cell enters the other. */
static inline CwShare cw_share_reversed(CwShare flux)
{
    return (CwShare){-flux.other, -flux.own, -flux.constant};
}

static inline CwShare cw_share_add(CwShare a, CwShare b)
{
    return (CwShare){a.own + b.own, a.other + b.other, a.constant + b.constant};
}

static inline CwShare cw_share_scaled(CwShare share, double factor)
{
    return (CwShare){factor * share.own, factor * share.other, factor * share.constant};
}

static inline double cw_share_value(CwShare share, double own, double other)
{
    return share.own * own + share.other * other + share.constant;
}

/* How the inspector spells a share, as arithmetic on symbols in braces: "{V}/{dt}". NULL stands
 * for zero. The tests evaluate each one and compare it with the share itself. */
typedef struct {
    const char *diagonal;
    const char *rhs;
} CwShareText;
