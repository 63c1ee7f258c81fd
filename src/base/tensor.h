/* Symmetric tensors in three dimensions, passed by value. */
#pragma once

#include "base/vec.h"

#include <glib.h>

typedef struct {
    CwVec rows[3];
} CwTensor;

static inline CwVec cw_tensor_apply(CwTensor t, CwVec v)
{
    return (CwVec){cw_vec_dot(t.rows[0], v), cw_vec_dot(t.rows[1], v), cw_vec_dot(t.rows[2], v)};
}

/* t + factor v vᵀ */
static inline CwTensor cw_tensor_add_square(CwTensor t, double factor, CwVec v)
{
    for (int axis = 0; axis < 3; axis++)
        t.rows[axis] = cw_vec_add_scaled(t.rows[axis], factor * cw_vec_component(v, axis), v);
    return t;
}

static inline double cw_tensor_determinant(CwTensor t)
{
    return cw_vec_dot(t.rows[0], cw_vec_cross(t.rows[1], t.rows[2]));
}

/* The x with t x = b, by Cramer's rule. */
static inline CwVec cw_tensor_solve(CwTensor t, CwVec b)
{
    CwVec x = cw_vec_scale(cw_vec_cross(t.rows[1], t.rows[2]), b.x);
    x = cw_vec_add_scaled(x, b.y, cw_vec_cross(t.rows[2], t.rows[0]));
    x = cw_vec_add_scaled(x, b.z, cw_vec_cross(t.rows[0], t.rows[1]));
    return cw_vec_scale(x, 1 / cw_tensor_determinant(t));
}

gboolean cw_tensor_is_positive_definite(CwTensor t);

/* A tensor whose principal directions are the axes, turned about one of them. */
typedef struct {
    double values[3]; /* along the first and the second of the other two axes, and along @axis */
    double angle;     /* from the first towards the second, in degrees */
    int axis;
} CwPrincipal;

CwTensor cw_tensor_from_principal(CwPrincipal principal);
/* FALSE unless @axis is a principal direction. */
gboolean cw_tensor_to_principal(CwTensor t, int axis, CwPrincipal *principal);
