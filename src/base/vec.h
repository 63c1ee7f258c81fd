/* Vectors in three dimensions, passed by value. */
#pragma once

#include <math.h>

typedef struct {
    double x, y, z;
} CwVec;

static inline CwVec cw_vec_add(CwVec a, CwVec b)
{
    return (CwVec){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline CwVec cw_vec_sub(CwVec a, CwVec b)
{
    return (CwVec){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline CwVec cw_vec_scale(CwVec a, double s)
{
    return (CwVec){s * a.x, s * a.y, s * a.z};
}

/* a + s b */
static inline CwVec cw_vec_add_scaled(CwVec a, double s, CwVec b)
{
    return cw_vec_add(a, cw_vec_scale(b, s));
}

/* The point a share @s of the way from @a to @b. */
static inline CwVec cw_vec_mix(CwVec a, CwVec b, double s)
{
    return cw_vec_add_scaled(a, s, cw_vec_sub(b, a));
}

static inline double cw_vec_dot(CwVec a, CwVec b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline CwVec cw_vec_cross(CwVec a, CwVec b)
{
    return (CwVec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double cw_vec_length(CwVec a)
{
    return sqrt(cw_vec_dot(a, a));
}

static inline double cw_vec_distance(CwVec a, CwVec b)
{
    return cw_vec_length(cw_vec_sub(a, b));
}

/* The zero vector stays zero. */
static inline CwVec cw_vec_unit(CwVec a)
{
    const double length = cw_vec_length(a);
    return length > 0 ? cw_vec_scale(a, 1 / length) : a;
}

static inline CwVec cw_vec_min(CwVec a, CwVec b)
{
    return (CwVec){a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y, a.z < b.z ? a.z : b.z};
}

static inline CwVec cw_vec_max(CwVec a, CwVec b)
{
    return (CwVec){a.x > b.x ? a.x : b.x, a.y > b.y ? a.y : b.y, a.z > b.z ? a.z : b.z};
}

static inline CwVec cw_vec_abs(CwVec a)
{
    return (CwVec){fabs(a.x), fabs(a.y), fabs(a.z)};
}

/* Axes count from 0: x, y, z. */
static inline double cw_vec_component(CwVec a, int axis)
{
    return axis == 0 ? a.x : axis == 1 ? a.y : a.z;
}

static inline CwVec cw_vec_axis(int axis)
{
    return (CwVec){axis == 0, axis == 1, axis == 2};
}
