#include "base/tensor.h"

/* Sylvester's criterion. */
gboolean cw_tensor_is_positive_definite(CwTensor t)
{
    return t.rows[0].x > 0 && t.rows[0].x * t.rows[1].y > t.rows[0].y * t.rows[0].y &&
           cw_tensor_determinant(t) > 0;
}

static CwVec first_across(int axis)
{
    return cw_vec_axis(axis == 0 ? 1 : 0);
}

static CwVec second_across(int axis)
{
    return cw_vec_axis(axis == 2 ? 1 : 2);
}

CwTensor cw_tensor_from_principal(CwPrincipal principal)
{
    const double angle = principal.angle * G_PI / 180;
    const CwVec first = first_across(principal.axis);
    const CwVec second = second_across(principal.axis);
    const CwVec directions[] = {
        cw_vec_add_scaled(cw_vec_scale(first, cos(angle)), sin(angle), second),
        cw_vec_add_scaled(cw_vec_scale(second, cos(angle)), -sin(angle), first),
        cw_vec_axis(principal.axis)};
    CwTensor t = {0};
    for (int i = 0; i < 3; i++)
        t = cw_tensor_add_square(t, principal.values[i], directions[i]);
    return t;
}

/* Mohr's circle. */
gboolean cw_tensor_to_principal(CwTensor t, int axis, CwPrincipal *principal)
{
    const CwVec first = first_across(axis);
    const CwVec second = second_across(axis);
    const double a = cw_vec_dot(first, cw_tensor_apply(t, first));
    const double b = cw_vec_dot(second, cw_tensor_apply(t, second));
    const double shear = cw_vec_dot(first, cw_tensor_apply(t, second));
    const double radius = hypot((a - b) / 2, shear);
    *principal = (CwPrincipal){
        {(a + b) / 2 + radius, (a + b) / 2 - radius, cw_vec_component(t.rows[axis], axis)},
        atan2(shear, (a - b) / 2) * 90 / G_PI,
        axis};
    return cw_vec_dot(t.rows[axis], first) == 0 && cw_vec_dot(t.rows[axis], second) == 0;
}
